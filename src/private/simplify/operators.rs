//! A model's operations, by reference where that saves a clone.

use super::Held::{self, Lent, Owned};
use crate::__private::Native;
use core::marker::PhantomData;

/// The operator that a symbol stands for, on these operands.
pub trait Apply<A, B, T> {
    /// The result.
    fn apply(a: A, b: B) -> T;
}

/// A type for each infix operator, with the name of its trait.
pub mod symbols {
    macro_rules! symbols {
        ($($name:ident $symbol:tt)*) => {$(
            #[doc = stringify!($symbol)]
            pub struct $name;

            impl<A: core::ops::$name<B, Output = T>, B, T> super::Apply<A, B, T> for $name {
                #[inline]
                fn apply(a: A, b: B) -> T {
                    a $symbol b
                }
            }
        )*};
    }

    symbols!(Add + Sub - Mul * Div / Rem % BitAnd & BitOr | BitXor ^ Shl << Shr >>);
}

type Left<T> = Option<fn(&T, T) -> T>;
type Right<T> = Option<fn(T, &T) -> T>;
type Both<T> = Option<fn(&T, &T) -> T>;

/// Asks rustc about the values `T` of a model `M`, and about the operator `O`, whose fingerprint is `ID`.
///
/// A path finds an inherent item if the bounds of its `impl` hold, and the item of [`Otherwise`] if not.
pub struct Probe<T, M = (), O = (), const ID: u128 = 0>(PhantomData<(T, M, O)>);

/// What a [`Probe`] finds when the answer is no.
pub trait Otherwise<T> {
    /// Whether the values are `Copy`.
    const IS_COPY: bool = false;
    /// `&a + b`
    const LEFT: Left<T> = None;
    /// `a + &b`
    const RIGHT: Right<T> = None;
    /// `&a + &b`
    const BOTH: Both<T> = None;

    /// Ends a borrow, if that is free.
    #[inline]
    fn release(held: Held<'_, T>) -> Held<'_, T> {
        held
    }
}

impl<T, M, O, const ID: u128> Otherwise<T> for Probe<T, M, O, ID> {}

impl<T: Copy> Probe<T> {
    /// As in [`Otherwise`].
    pub const IS_COPY: bool = true;

    /// As in [`Otherwise`].
    #[inline]
    pub fn release<'a>(held: Held<'_, T>) -> Held<'a, T> {
        Owned(*held.get())
    }
}

impl<T, M: Native<ID>, O: for<'a> Apply<&'a T, T, T>, const ID: u128> Probe<T, M, O, ID> {
    /// As in [`Otherwise`].
    pub const LEFT: Left<T> = Some(|a, b| O::apply(a, b));
}

impl<T, M: Native<ID>, O: for<'a> Apply<T, &'a T, T>, const ID: u128> Probe<T, M, O, ID> {
    /// As in [`Otherwise`].
    pub const RIGHT: Right<T> = Some(|a, b| O::apply(a, b));
}

impl<T, M: Native<ID>, O: for<'a> Apply<&'a T, &'a T, T>, const ID: u128> Probe<T, M, O, ID> {
    /// As in [`Otherwise`].
    pub const BOTH: Both<T> = Some(|a, b| O::apply(a, b));
}

/// Which of `&a + b`, `a + &b` and `&a + &b` may be called.
#[derive(Clone, Copy)]
pub struct Borrowing([bool; 3]);

impl Borrowing {
    /// For a type whose impls are known to agree.
    pub const ALL: Self = Borrowing([true; 3]);

    /// The forms of some operations, given whether each operand is a reference.
    #[inline(always)]
    pub fn of(operations: &[(bool, bool)]) -> Self {
        Borrowing([(true, false), (false, true), (true, true)].map(|form| operations.contains(&form)))
    }

    /// Those of some forms that may be called.
    #[inline(always)]
    fn keep<T>(self, forms: (Left<T>, Right<T>, Both<T>)) -> (Left<T>, Right<T>, Both<T>) {
        let Borrowing([left, right, both]) = self;
        (forms.0.filter(|_| left), forms.1.filter(|_| right), forms.2.filter(|_| both))
    }
}

/// A model's infix operation, and the forms of it that borrow.
pub struct Operator<T> {
    /// The operation itself.
    pub own: fn(Held<'_, T>, Held<'_, T>) -> T,
    /// `Copy` values gain nothing by borrowing, and the operators of integers do not wrap as the model does.
    pub is_copy: bool,
    /// What a [`Probe`] found.
    pub forms: (Left<T>, Right<T>, Both<T>),
    /// Which of them the source shows. Another impl may compute something else.
    pub borrowing: Borrowing,
}

impl<T> Operator<T> {
    /// The operation, with as few clones as the type allows.
    #[inline(always)]
    pub fn apply(&self, a: Held<'_, T>, b: Held<'_, T>) -> T {
        match (a, b, if self.is_copy { (None, None, None) } else { self.borrowing.keep(self.forms) }) {
            (a @ Owned(_), b @ Owned(_), _) => (self.own)(a, b),
            (Owned(a), b, (_, Some(right), _)) => right(a, b.get()),
            (a, Owned(b), (Some(left), ..)) => left(a.get(), b),
            (a, b, (.., Some(both))) => both(a.get(), b.get()),
            (a, Lent(b, _), (_, Some(right), _)) => right(a.own(), b),
            (Lent(a, _), b, (Some(left), ..)) => left(a, b.own()),
            (a, b, _) => (self.own)(a, b),
        }
    }

    /// The operation on a value and itself, for which `&a * &a` serves whatever the source shows.
    #[inline(always)]
    pub fn twice(&self, a: Held<'_, T>) -> T
    where
        T: Clone,
    {
        match self.forms {
            (.., Some(both)) if !self.is_copy => both(a.get(), a.get()),
            _ => self.apply(Owned(a.get().clone()), a),
        }
    }
}
