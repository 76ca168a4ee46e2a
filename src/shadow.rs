//! What the shadow of a function is written with. `ensures` leaves one in a closure that is never called,
//! for rustc to confirm what the macro took on sight.
//!
//! Some questions are negative, such as whether a type lacks `Deref`. They are asked by method resolution:
//! [`Ty`] has a method for the types that do, and dereferences to [`Otherwise`], which answers for the rest.

use super::Native;
use crate::{Carrier, Operators};
use core::marker::PhantomData;
use core::ops;

/// The type of an expression.
pub struct Ty<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Clone for Ty<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Ty<T> {}

/// A type that is written, or left to inference.
pub fn ty<T: ?Sized>() -> Ty<T> {
    Ty(PhantomData)
}

/// The type of a value.
pub fn of<T>(_: T) -> Ty<T> {
    ty()
}

/// The type of a place.
pub fn at<T: ?Sized>(_: &T) -> Ty<T> {
    ty()
}

/// The type of a call. In a closure, one that diverges does not take the rest of the shadow with it.
pub fn returned<T>(_: impl FnOnce() -> T) -> Ty<T> {
    ty()
}

/// A model's values.
pub type Values<M> = <M as Carrier>::Value;

/// The type of a model's values.
pub fn values<M: Carrier>() -> Ty<Values<M>> {
    ty()
}

/// A value of any type, for code that never runs.
pub fn any<T>() -> T {
    unreachable!("a shadow is never run")
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<T> {
    pub fn value(self) -> T
    where
        T: Sized,
    {
        any()
    }

    pub fn place<'a>(self) -> &'a mut T {
        any()
    }

    pub fn shared<'a>(self) -> Ty<&'a T> {
        ty()
    }

    pub fn unique<'a>(self) -> Ty<&'a mut T> {
        ty()
    }

    pub fn repeated<const N: usize>(self) -> Ty<[T; N]>
    where
        T: Sized,
    {
        ty()
    }
}

/// Declares a trait for its error, and a function that demands it of a type.
macro_rules! demand {
    ($function:ident: $trait:ident $(<$other:ident>)?, $message:literal, $note:literal;
     $([$($generics:tt)*] $(<$argument:ty>)? for $type:ty;)*) => {
        #[doc = $note]
        #[diagnostic::on_unimplemented(message = $message, label = "`ensures` relies on this", note = $note)]
        pub trait $trait $(<$other: ?Sized>)? {}

        $(#[diagnostic::do_not_recommend] impl<$($generics)*> $trait $(<$argument>)? for $type {})*

        #[doc = $note]
        #[allow(unused_parens)]
        pub fn $function<T: ?Sized + $trait $(<$other>)?, $($other: ?Sized)?>(_: (Ty<T> $(, Ty<$other>)?)) {}
    };
}

demand! {
    operand: Operand<V>, "the proof reads this as a value of `{V}`, but its type is `{Self}`",
    "the theory's operations apply only to values of the type after `over`, and to shared references to them";
    [V] <V> for V;
    [V] <V> for &V;
    [V] <V> for &&V;
}

demand! {
    uncoerced: Uncoerced<U>, "`ensures` does not follow the coercion from `{Self}` to `{U}`",
    "a coercion can run any code: give both the same type";
    [U: ?Sized] <U> for U;
}

demand! {
    owner: Owner<V>, "this is read as a constant of the model `{V}`, but it belongs to `{Self}`",
    "name the constant through the model's type";
    [V] <V> for V;
}

demand! {
    reference: Reference, "`ensures` follows `*` only through references, and this is `{Self}`",
    "`Deref` can run any code";
    [U: ?Sized] for &U;
    [U: ?Sized] for &mut U;
}

demand! {
    unique: Unique, "`ensures` took this for a mutable reference, but it is `{Self}`",
    "write the type or the pattern with `&mut`";
    [U: ?Sized] for &mut U;
}

demand! {
    elements: Elements, "`ensures` follows constant indices only into arrays, slices and `Vec`, and this is `{Self}`",
    "`Index` can run any code";
    [U] for [U];
    [U, const N: usize] for [U; N];
}

#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<U> Elements for std::vec::Vec<U> {}

demand! {
    wide: Wide, "`ensures` counts past 127 here, where `{Self}` may have wrapped",
    "count in a type of at least 16 bits";
    [] for i16; [] for i32; [] for i64; [] for i128; [] for isize;
    [] for u16; [] for u32; [] for u64; [] for u128; [] for usize;
}

demand! {
    direct: Direct, "`ensures` does not follow the fields of `{Self}`, which implements `Deref`",
    "`Deref` can run any code, and can give one place two names";
    [] for Passed;
}

demand! {
    tracked: Tracked, "`ensures` cannot tell what this `{Self}` points to",
    "it follows a mutable reference that is a parameter written with `&mut`, or that `let` binds to `&mut PLACE`";
    [] for Passed;
}

/// The answer for a type that raises no objection.
pub struct Passed;

/// The answers for the types that have none in [`Ty`].
pub struct Otherwise<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> ops::Deref for Ty<T> {
    type Target = Otherwise<T>;

    fn deref(&self) -> &Otherwise<T> {
        any()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Otherwise<T> {
    pub fn frex_referent(&self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_unique(&self) -> Ty<Passed> {
        ty()
    }

    pub fn frex_if_deref(&self) -> Ty<Passed> {
        ty()
    }

    pub fn frex_native<const ID: u128>(&self)
    where
        T: Native<ID>,
    {
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<&T> {
    pub fn frex_referent(self) -> Ty<T> {
        ty()
    }
}

#[allow(missing_docs)]
impl<T: ?Sized> Ty<&mut T> {
    pub fn frex_referent(self) -> Ty<T> {
        ty()
    }

    pub fn frex_if_unique(self) -> Self {
        self
    }
}

#[allow(missing_docs)]
impl<T: ?Sized + ops::Deref> Ty<T> {
    pub fn frex_if_deref(self) -> Self {
        self
    }
}

#[allow(missing_docs)]
impl<M: Operators> Ty<M> {
    pub fn frex_native<const ID: u128>(self) {}
}

/// Demands that a model's constant be the associated item with this fingerprint.
pub fn constant<M: NativeConstant<ID>, const ID: u128>() {}

/// [`Native`], with an error about constants.
#[diagnostic::on_unimplemented(
    message = "`ensures` cannot confirm that this is the constant of the model `{Self}`",
    note = "define the constant by this name, as in `#[model(…, 0 => Self::ZERO)]`"
)]
pub trait NativeConstant<const ID: u128> {}

#[diagnostic::do_not_recommend]
impl<M: Native<ID>, const ID: u128> NativeConstant<ID> for M {}

/// Stands for the variable with this number, in a copy of a function that keeps only its names.
pub struct Variable<const NUMBER: usize>;

/// The name means the variable with this number.
#[diagnostic::on_unimplemented(
    message = "`ensures` took this name for another variable",
    note = "the two are spelt alike, but come from different macros: rename one"
)]
pub trait Means<const NUMBER: usize> {}

#[diagnostic::do_not_recommend]
impl<const NUMBER: usize> Means<NUMBER> for Variable<NUMBER> {}

/// Demands that a name mean the variable with this number.
pub fn means<T: Means<NUMBER>, const NUMBER: usize>(_: &T) {}

/// Has a standard trait's method only where that trait is in scope, and no other trait can imitate it.
#[derive(Clone)]
pub struct InScope(());

macro_rules! operators {
    ($($trait:ident $method:ident $assigning:ident $assign:ident,)*) => {$(
        impl ops::$trait for InScope {
            type Output = Self;

            fn $method(self, _: Self) -> Self {
                self
            }
        }

        impl ops::$assigning for InScope {
            fn $assign(&mut self, _: Self) {}
        }
    )*};
}

operators! {
    Add add AddAssign add_assign,
    Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign,
    Rem rem RemAssign rem_assign,
    BitAnd bitand BitAndAssign bitand_assign,
    BitOr bitor BitOrAssign bitor_assign,
    BitXor bitxor BitXorAssign bitxor_assign,
    Shl shl ShlAssign shl_assign,
    Shr shr ShrAssign shr_assign,
}

impl ops::Neg for InScope {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl ops::Not for InScope {
    type Output = Self;

    fn not(self) -> Self {
        self
    }
}
