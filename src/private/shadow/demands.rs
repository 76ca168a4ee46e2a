//! What a proof can demand of a type: a trait that words the error, and a function that needs it.
//!
//! Each function takes `0` first. Given an untyped one, rustc can look at no type until it has made such literals `i32`.
//! Otherwise a demand would give its type to a literal that the body leaves untyped.

#![allow(missing_docs)]

use super::{Passed, Ty, Variable, Witness};
use crate::__private::Native;
use core::{array, iter, ops, slice};

pub trait Later {
    type Then<T: ?Sized>: ?Sized;
}

impl Later for i32 {
    type Then<T: ?Sized> = T;
}

impl Later for u8 {
    type Then<T: ?Sized> = T;
}

/// Declares each demand, with the types that meet it.
macro_rules! demands {
    ($(
        fn $function:ident: $trait:ident $(<$other:ident>)? ($message:literal $(, $note:literal)?)
        { $([$($generics:tt)*] $type:ty $(=> $argument:ty)?;)* }
    )*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "the proof relies on this" $(, note = $note)?)]
        pub trait $trait $(<$other: ?Sized>)? {}
        $(#[diagnostic::do_not_recommend] impl<$($generics)*> $trait $(<$argument>)? for $type {})*
        pub fn $function<When: Later, T: ?Sized $(, $other: ?Sized)?>(_: When, _: Ty<T> $(, _: Ty<$other>)?)
        where
            When::Then<T>: $trait $(<$other>)?,
        {
        }
    )*};
}

/// The integer types that hold any number of so many bits.
pub struct Room<const BITS: u32, const IS_SIGNED: bool>;

pub struct OptionKind;
pub struct ResultKind;
pub struct IterKind;
pub struct ArrayIterKind;

/// Two types, side by side.
pub struct Coercion<From: ?Sized, To: ?Sized>(Ty<From>, Ty<To>);

demands! {
    fn operand: Operand<V> (
        "the proof reads this as a value of `{V}`, but its type is `{Self}`",
        "the theory's operations apply only to the type after `over`; to compute with another, mark the struct or the function that it comes from with `#[frex::transparent]`"
    ) { [V] V => V; [V] &V => V; [V] &&V => V; }

    fn receiver: Receiver<V> (
        "the proof reads this as a value of `{V}`, but its type is `{Self}`",
        "the theory's operations apply only to the type after `over`; to compute with another, mark the struct or the function that it comes from with `#[frex::transparent]`"
    ) { [V] V => V; [V] &V => V; [V] &&V => V; [V] &&&V => V; [V] &mut V => V; [V] &mut &V => V; [V] &mut &&V => V; [V] &&mut V => V; }

    fn typed: Typed<V> (
        "the proof reads this as `{V}`, but its type is `{Self}`",
        "a macro must guess a type that it cannot see: mark the struct, alias or function that gives it with `#[frex::transparent]`"
    ) { [V] V => V; [V] &V => V; [V] &&V => V; [V] &mut V => V; [V] &&mut V => V; }

    fn holds: Holds<R> (
        "`ensures` computes with this as an integer that has not wrapped, which it cannot confirm of `{Self}`",
        "write its type where it is declared"
    ) { [T: Holds<R>, R] &T => R; }

    fn same: Same<U> (
        "`ensures` took this for a use of a marked item that has `{U}` here, but the type is `{Self}`",
        "something else has the item's name, or another impl applies: mark that too"
    ) { [U: ?Sized] U => U; }

    fn sliced: Sliced<U> (
        "`ensures` took this for an array whose slice is `{U}`, but it is `{Self}`",
        "something else has the method's name: give that a stand-in too"
    ) { [T, const N: usize] [T; N] => [T]; }

    fn marked: Marked<U> (
        "`ensures` took this for `{U}`, but it is `{Self}`",
        "another type has the same name: mark that one, and name it first after `using`"
    ) { [U: ?Sized] U => U; }

    fn callee: Callee<F> (
        "`ensures` took this for `{F}`, but it reaches `{Self}`",
        "something else has its name here"
    ) { [F] F => F; }

    fn same_constant: SameConstant<C> (
        "`ensures` took this for a marked constant, but it is another of the same name",
        "mark this one too, and name it first after `using`"
    ) { [C] C => C; }

    fn owner: Owner<V> (
        "this is read as an item of `{V}`, but it belongs to `{Self}`",
        "name it through that type"
    ) { [V] V => V; }

    fn lookup: Lookup<R> (
        "`ensures` took this for a marked method or a standard one, but it is some other",
        "a trait's method, or one that is reached through `Deref`, may have its name; if the receiver is a number, write its type where it is declared"
    ) { [R] R => R; }

    fn uncoerced: Uncoerced (
        "`ensures` does not follow the coercion `{Self}`",
        "a coercion can run any code: give both the same type"
    ) { [] Passed; }

    fn passed: Confirmed ("`ensures` took this for a variant of `Option` or `Result`") { [] Passed; }

    fn no_integer: NoInteger (
        "`ensures` cannot show that this arithmetic does not overflow, since it could not see that the type is `{Self}`",
        "mark the alias with `#[frex::transparent]`, and name it after `using`"
    ) { [] Passed; }

    fn anything: Anything ("") { [T] T; }

    fn reference: Reference (
        "`ensures` follows `*` only through references, and this is `{Self}`",
        "`Deref` can run any code: mark its impl with `#[frex::transparent(as …)]`, and name that after `using`"
    ) { [U: ?Sized] &U; [U: ?Sized] &mut U; }

    fn unique: Unique (
        "`ensures` took this for a mutable reference, but it is `{Self}`",
        "write the type or the pattern with `&mut`"
    ) { [U: ?Sized] &mut U; }

    fn unit: Unit ("`ensures` took this to give `()`, but it gives `{Self}`") { [] (); }

    fn elements: Elements (
        "`ensures` follows indices only into arrays, slices and `Vec`, and this is `{Self}`",
        "`Index` can run any code: mark its impl with `#[frex::transparent(as …)]`, and name that after `using`"
    ) { [U] [U]; [U, const N: usize] [U; N]; [T: ?Sized + Elements] &T; [T: ?Sized + Elements] &mut T; }

    fn length: Length<L> ("`ensures` took this for an array as long as `{L}`, but it is `{Self}`") {
        [U, const N: usize] [U; N] => [(); N];
        [T: Length<L>, L] &T => L;
        [T: Length<L>, L] &mut T => L;
    }

    fn standard: Kind<K> ("`ensures` took this for a type of the standard library, but it is `{Self}`") {
        [T] Option<T> => OptionKind;
        [T, E] Result<T, E> => ResultKind;
        [T, const N: usize] array::IntoIter<T, N> => ArrayIterKind;
        [T: Kind<K>, K] &T => K;
        [T: Kind<K>, K] &mut T => K;
    }

    fn iterator: Sequence ("`ensures` took this for an iterator over an array or a range, but it is `{Self}`") {}

    fn items: Items<V> ("the proof reads the items of this as `{V}`, but it is `{Self}`") {
        [T: Operand<V>, V] [T] => V;
        [T: Operand<V>, V, const N: usize] [T; N] => V;
        [T: ?Sized + Items<V>, V] &T => V;
        [T: ?Sized + Items<V>, V] &mut T => V;
    }

    fn direct: Direct (
        "`ensures` does not follow the fields of `{Self}`, which implements `Deref`",
        "`Deref` can run any code: mark the struct and the impl with `#[frex::transparent]`, and name them after `using`"
    ) { [] Passed; }

    fn tracked: Tracked (
        "`ensures` cannot tell what this `{Self}` points to",
        "it follows a parameter that is written with `&mut`, and a `let` that binds `&mut PLACE`"
    ) { [] Passed; }

    fn in_scope: InScope (
        "`ensures` took this for the method of a standard trait, which is not in scope",
        "import the trait from `core::ops`, or use the operator"
    ) { [] Witness; [] (); }

    fn unchanged: Borrowed (
        "`ensures` took this method to leave its receiver alone, but it borrows it mutably",
        "a method that updates its receiver must be declared with a name that ends in `_in_place`"
    ) { [] Passed; }

    fn updated: Updated (
        "`ensures` took this method to update its receiver, but it does not borrow it mutably",
        "a declared method whose name ends in `_in_place` must take `&mut self`"
    ) { [] Passed; }

    fn unaliased: Unaliased (
        "`ensures` took this for the model's own, but any trait can give it to `{Self}`",
        "write `{Self}` itself after `over`, not an alias"
    ) { [] Passed; }

    fn aliased: Integer (
        "`ensures` reads literals and `wrapping_` methods only in primitive integers, and the model is `{Self}`",
        "use a constant that `#[model(…)]` names, or an operation that the theory declares"
    ) {}
}

#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<U> Elements for std::vec::Vec<U> {}

#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<U> Sliced<[U]> for std::vec::Vec<U> {}

/// Gives some integer types a trait.
macro_rules! integers {
    ($($trait:ty: $($type:ident)*;)*) => {$($(#[diagnostic::do_not_recommend] impl $trait for $type {})*)*};
}

integers! {
    Integer: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize;
    Holds<Room<7, false>>: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize;
    Holds<Room<15, false>>: i16 i32 i64 i128 isize u16 u32 u64 u128 usize;
    Holds<Room<31, false>>: i32 i64 i128 u32 u64 u128;
    Holds<Room<7, true>>: i8 i16 i32 i64 i128 isize;
    Holds<Room<15, true>>: i16 i32 i64 i128 isize;
    Holds<Room<31, true>>: i32 i64 i128;
}

/// Names the iterators that frex has stand-ins for.
macro_rules! iterators {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Sequence for $type {}
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Kind<IterKind> for $type {}
        #[diagnostic::do_not_recommend]
        impl<$($generics)*, V> Items<V> for $type where Self: Iterator<Item: Operand<V>> {}
        impl<$($generics)*> super::Standard<super::ByUnique> for $type { type Steps = super::ByUnique; }
    )*};
}

iterators! {
    [T] ops::Range<T>; [T] ops::RangeInclusive<T>;
    [T] slice::Iter<'_, T>; [T] slice::IterMut<'_, T>; [T, const N: usize] array::IntoIter<T, N>;
    [I] iter::Rev<I>; [I] iter::Copied<I>; [I] iter::Cloned<I>; [I] iter::Enumerate<I>;
    [I] iter::Skip<I>; [I] iter::Take<I>; [I] iter::StepBy<I>;
    [I, J] iter::Zip<I, J>; [I, J] iter::Chain<I, J>; [I, F] iter::Map<I, F>; [I, F] iter::Filter<I, F>;
    [T] slice::Chunks<'_, T>; [T] slice::ChunksMut<'_, T>; [T] slice::Windows<'_, T>;
    [T] slice::ChunksExact<'_, T>; [T] slice::ChunksExactMut<'_, T>;
}

#[diagnostic::on_unimplemented(
    message = "this method gives `{Self}` before the type of its receiver is inferred, and `{U}` afterwards",
    note = "write the type of the receiver"
)]
pub trait Settled<U> {}
#[diagnostic::do_not_recommend]
impl<U> Settled<U> for U {}
pub fn settled<T: Settled<U>, U>(_: (Ty<T>, Ty<U>)) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` cannot confirm that this is the constant of the model `{Self}`",
    note = "define the constant by this name, as in `#[model(…, 0 => Self::ZERO)]`"
)]
pub trait Constant<const ID: u128> {}
#[diagnostic::do_not_recommend]
impl<M: Native<ID>, const ID: u128> Constant<ID> for M {}
pub fn constant<M: Constant<ID>, const ID: u128>(_: Ty<M>) {}

#[diagnostic::on_unimplemented(
    message = "`ensures` took this name for another variable",
    note = "the two are spelt alike, but come from different macros: rename one"
)]
pub trait Means<const NUMBER: usize> {}
#[diagnostic::do_not_recommend]
impl<const NUMBER: usize> Means<NUMBER> for Variable<NUMBER> {}
pub fn means<T: Means<NUMBER>, const NUMBER: usize>(_: &T) {}
