//! Strings and vectors, which are put together in one buffer.

use std::{string::String, vec::Vec};

/// A buffer.
pub trait Sequence: Default {
    /// What it is a buffer of.
    type Slice: ?Sized;

    /// Makes room for this length in all.
    fn make_room(&mut self, length: usize);

    /// Adds a slice.
    fn push_forwards(&mut self, slice: &Self::Slice);

    /// Adds a slice, last element first.
    fn push_backwards(&mut self, slice: &Self::Slice);
}

/// Something to put in a buffer.
#[diagnostic::on_unimplemented(
    message = "this operand is not a value of the model",
    label = "expected `{S}`, a slice of one, or a reference to either",
    note = "whatever the theory's notation does not cover is an operand, even if it cancels"
)]
pub trait Piece<S: Sequence> {
    /// Its elements.
    fn view(&self) -> &S::Slice;

    /// Adds it to a buffer, moving its elements if it owns them.
    fn append_to(self, buffer: &mut S)
    where
        Self: Sized,
    {
        buffer.push_forwards(self.view());
    }

    /// A buffer that starts with it, and has room for this length.
    fn begin(self, length: usize) -> S
    where
        Self: Sized,
    {
        let mut buffer = S::default();
        buffer.make_room(length);
        self.append_to(&mut buffer);
        buffer
    }
}

/// Can be called only with a piece of the right type.
pub fn piece<S: Sequence, P: Piece<S>>(piece: P) -> P {
    piece
}

#[diagnostic::do_not_recommend]
impl<S: Sequence, P: Piece<S> + ?Sized> Piece<S> for &P {
    fn view(&self) -> &S::Slice {
        P::view(self)
    }
}

impl Sequence for String {
    type Slice = str;

    #[inline]
    fn make_room(&mut self, length: usize) {
        self.reserve(length - self.len());
    }

    #[inline]
    fn push_forwards(&mut self, slice: &str) {
        self.push_str(slice);
    }

    #[inline]
    fn push_backwards(&mut self, slice: &str) {
        self.extend(slice.chars().rev());
    }
}

#[diagnostic::do_not_recommend]
impl Piece<String> for str {
    #[inline]
    fn view(&self) -> &str {
        self
    }
}

#[diagnostic::do_not_recommend]
impl Piece<String> for String {
    #[inline]
    fn view(&self) -> &str {
        self
    }

    #[inline]
    fn begin(mut self, length: usize) -> String {
        self.make_room(length);
        self
    }
}

impl<T: Clone> Sequence for Vec<T> {
    type Slice = [T];

    fn make_room(&mut self, length: usize) {
        self.reserve(length - self.len());
    }

    fn push_forwards(&mut self, slice: &[T]) {
        self.extend_from_slice(slice);
    }

    fn push_backwards(&mut self, slice: &[T]) {
        self.extend(slice.iter().rev().cloned());
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Piece<Vec<T>> for [T] {
    fn view(&self) -> &[T] {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone, const N: usize> Piece<Vec<T>> for [T; N] {
    fn view(&self) -> &[T] {
        self
    }

    fn append_to(self, buffer: &mut Vec<T>) {
        buffer.extend(self);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Piece<Vec<T>> for Vec<T> {
    fn view(&self) -> &[T] {
        self
    }

    fn append_to(self, buffer: &mut Vec<T>) {
        buffer.extend(self);
    }

    fn begin(mut self, length: usize) -> Vec<T> {
        self.make_room(length);
        self
    }
}
