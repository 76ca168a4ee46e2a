//! Values of a model, owned or borrowed.

/// `T`, or a reference to it.
#[diagnostic::on_unimplemented(
    message = "this operand is not a value of the model",
    label = "expected `{T}` or a reference to it",
    note = "whatever the theory's notation does not cover is an operand, even if it cancels"
)]
pub trait Operand<T> {}

/// An [`Operand`] that the result needs.
#[diagnostic::on_unimplemented(
    message = "this operand is not a value of the model",
    label = "expected `{T}`, or a reference to it if it is `Clone`",
    note = "whatever the theory's notation does not cover is an operand, even if it cancels"
)]
pub trait Hold<'a, T> {
    /// The operand, as it was given.
    fn hold(self) -> Held<'a, T>;
}

#[diagnostic::do_not_recommend]
impl<T> Operand<T> for T {}

#[diagnostic::do_not_recommend]
impl<'a, T> Hold<'a, T> for T {
    #[inline]
    fn hold(self) -> Held<'a, T> {
        Held::Owned(self)
    }
}

macro_rules! references {
    ($($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T> Operand<T> for $reference {}

        #[diagnostic::do_not_recommend]
        impl<'a, T: Clone> Hold<'a, T> for $reference {
            #[inline]
            fn hold(self) -> Held<'a, T> {
                Held::Lent(self, T::clone)
            }
        }
    )*};
}

references!(&'a T, &'a &T, &'a &mut T);

/// Can be called only with an operand of the right type.
#[inline]
pub const fn operand<T, A: Operand<T>>(operand: A) -> A {
    operand
}

/// The same, for an operand that the result does not need.
#[inline]
pub fn cancelled<T, A: Operand<T>>(_: A) {}

/// The value behind any number of references.
#[inline]
pub const fn copy<T: Copy>(value: &T) -> T {
    *value
}

/// A value that is cloned only if it is borrowed and an operation must own it.
pub enum Held<'a, T> {
    /// Nothing else needs it.
    Owned(T),
    /// It is needed again, and this is how to clone it.
    Lent(&'a T, fn(&T) -> T),
}

impl<T> Held<'_, T> {
    /// The value, to keep.
    #[inline]
    pub fn own(self) -> T {
        match self {
            Held::Owned(value) => value,
            Held::Lent(value, clone) => clone(value),
        }
    }

    /// The value, for a use that is not its last.
    #[inline]
    pub fn lend(&self) -> Held<'_, T>
    where
        T: Clone,
    {
        Held::Lent(self.get(), T::clone)
    }

    /// Whether it is borrowed.
    #[inline]
    pub fn is_lent(&self) -> bool {
        matches!(self, Held::Lent(..))
    }

    #[inline]
    pub(super) fn get(&self) -> &T {
        match self {
            Held::Owned(value) => value,
            Held::Lent(value, _) => value,
        }
    }
}

/// Passes an argument by value or by reference, whichever the callee takes.
pub trait Pass<'a, Parameter> {
    /// The argument. It is asked for once.
    fn pass(&'a mut self) -> Parameter;
}

impl<T> Pass<'_, T> for Option<Held<'_, T>> {
    #[inline]
    fn pass(&mut self) -> T {
        self.take().expect("an argument is passed once").own()
    }
}

impl<'a, T> Pass<'a, &'a T> for Option<Held<'_, T>> {
    #[inline]
    fn pass(&'a mut self) -> &'a T {
        self.as_ref().expect("an argument is passed once").get()
    }
}
