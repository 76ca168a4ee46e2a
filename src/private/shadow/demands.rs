//! What a shadow can demand of a type: a trait that words the error, and a function that needs it.

#![allow(missing_docs)]

use super::{Passed, Ty, Variable, Witness};
use crate::__private::Native;

#[diagnostic::on_unimplemented(
    message = "the proof reads this as a value of `{V}`, but its type is `{Self}`",
    note = "the theory's operations apply only to the type after `over`, and to shared references to it"
)]
pub trait Operand<V: ?Sized, When> {}
macro_rules! operands {
    ($($when:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<V> Operand<V, $when> for V {}
        #[diagnostic::do_not_recommend]
        impl<V> Operand<V, $when> for &V {}
        #[diagnostic::do_not_recommend]
        impl<V> Operand<V, $when> for &&V {}
    )*};
}
operands!(i32 u8);
/// Given an untyped `0`, rustc can choose no `impl` until it has made such literals `i32`. Otherwise this
/// would give the model's type to a literal that the body leaves untyped.
pub fn operand<T: ?Sized + Operand<V, When>, V: ?Sized, When>(_: (Ty<T>, Ty<V>, When)) {}

/// Neither type is `Self`, or rustc would not infer it from the other. `Self` makes it wait for the argument.
#[diagnostic::on_unimplemented(
    message = "`ensures` does not follow the coercion from `{T}` to `{U}`",
    label = "this is `{T}`",
    note = "a coercion can run any code: give both the same type"
)]
pub trait Uncoerced<T: ?Sized, U: ?Sized> {}
#[diagnostic::do_not_recommend]
impl<U: ?Sized> Uncoerced<U, U> for () {}
pub fn uncoerced<T: ?Sized, U: ?Sized, S: Uncoerced<T, U>>(_: (Ty<T>, Ty<U>, S)) {}

#[diagnostic::on_unimplemented(
    message = "this method gives `{Self}` before the type of its receiver is inferred, and `{U}` afterwards",
    note = "write the type of the receiver"
)]
pub trait Settled<U> {}
#[diagnostic::do_not_recommend]
impl<U> Settled<U> for U {}
pub fn settled<T: Settled<U>, U>(_: (Ty<T>, Ty<U>)) {}

#[diagnostic::on_unimplemented(
    message = "this is read as a constant of `{V}`, but it belongs to `{Self}`",
    note = "name the constant through the model's type"
)]
pub trait Owner<V: ?Sized> {}
#[diagnostic::do_not_recommend]
impl<V> Owner<V> for V {}
pub fn owner<T: ?Sized + Owner<V>, V: ?Sized>(_: (Ty<T>, Ty<V>)) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this for a function of the model's type",
    note = "something else has the type's name here: call it as a method"
)]
pub trait Associated<F> {}
#[diagnostic::do_not_recommend]
impl<F> Associated<F> for F {}
pub fn associated<T: Associated<F>, F>(_: (Ty<T>, Ty<F>)) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` follows `*` only through references, and this is `{Self}`",
    note = "`Deref` can run any code"
)]
pub trait Reference {}
#[diagnostic::do_not_recommend]
impl<U: ?Sized> Reference for &U {}
#[diagnostic::do_not_recommend]
impl<U: ?Sized> Reference for &mut U {}
pub fn reference<T: ?Sized + Reference>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this for a mutable reference, but it is `{Self}`",
    note = "write the type or the pattern with `&mut`"
)]
pub trait Unique {}
#[diagnostic::do_not_recommend]
impl<U: ?Sized> Unique for &mut U {}
pub fn unique<T: ?Sized + Unique>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(message = "`ensures` took this to give `()`, but it gives `{Self}`")]
pub trait Unit {}
#[diagnostic::do_not_recommend]
impl Unit for () {}
pub fn unit<T: Unit>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` follows constant indices only into arrays, slices and `Vec`, and this is `{Self}`",
    note = "`Index` can run any code"
)]
pub trait Elements {}
#[diagnostic::do_not_recommend]
impl<U> Elements for [U] {}
#[diagnostic::do_not_recommend]
impl<U, const N: usize> Elements for [U; N] {}
#[diagnostic::do_not_recommend]
#[cfg(feature = "std")]
impl<U> Elements for std::vec::Vec<U> {}
pub fn elements<T: ?Sized + Elements>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` counts past 127 here, where `{Self}` may have wrapped",
    note = "count in a type of at least 16 bits"
)]
pub trait Wide {}
macro_rules! wide {
    ($($type:ty)*) => {$(#[diagnostic::do_not_recommend] impl Wide for $type {})*};
}
wide!(i16 i32 i64 i128 isize u16 u32 u64 u128 usize);
pub fn wide<T: ?Sized + Wide>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` does not follow the fields of `{Self}`, which implements `Deref`",
    note = "`Deref` can run any code, and can give one place two names"
)]
pub trait Direct {}
#[diagnostic::do_not_recommend]
impl Direct for Passed {}
pub fn direct<T: ?Sized + Direct>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` cannot tell what this `{Self}` points to",
    note = "it follows a parameter that is written with `&mut`, and a `let` that binds `&mut PLACE`"
)]
pub trait Tracked {}
#[diagnostic::do_not_recommend]
impl Tracked for Passed {}
pub fn tracked<T: ?Sized + Tracked>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this for the method of a standard trait, which is not in scope",
    note = "import the trait from `core::ops`, or use the operator"
)]
pub trait InScope {}
#[diagnostic::do_not_recommend]
impl InScope for Witness {}
#[diagnostic::do_not_recommend]
impl InScope for () {}
pub fn in_scope<T: InScope>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this method to leave its receiver alone, but it borrows it mutably",
    note = "a method that updates its receiver must be declared with a name that ends in `_in_place`"
)]
pub trait Unchanged {}
#[diagnostic::do_not_recommend]
impl Unchanged for Passed {}
pub fn unchanged<T: Unchanged>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this method to update its receiver, but it does not borrow it mutably",
    note = "a declared method whose name ends in `_in_place` must take `&mut self`"
)]
pub trait Updated {}
#[diagnostic::do_not_recommend]
impl Updated for Passed {}
pub fn updated<T: Updated>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` cannot confirm that this is the constant of the model `{Self}`",
    note = "define the constant by this name, as in `#[model(…, 0 => Self::ZERO)]`"
)]
pub trait Constant<const ID: u128> {}
#[diagnostic::do_not_recommend]
impl<M: Native<ID>, const ID: u128> Constant<ID> for M {}
pub fn constant<M: Constant<ID>, const ID: u128>(_: Ty<M>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this for the model's own, but any trait can give it to `{Self}`",
    note = "write `{Self}` itself after `over`, not an alias"
)]
pub trait Unaliased {}
#[diagnostic::do_not_recommend]
impl Unaliased for Passed {}
pub fn unaliased<T: Unaliased>(_: Ty<T>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this name for another variable",
    note = "the two are spelt alike, but come from different macros: rename one"
)]
pub trait Means<const NUMBER: usize> {}
#[diagnostic::do_not_recommend]
impl<const NUMBER: usize> Means<NUMBER> for Variable<NUMBER> {}
pub fn means<T: Means<NUMBER>, const NUMBER: usize>(_: Ty<T>) {}
