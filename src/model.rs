//! What it is for a type to be a model.

use crate::__private::{Admits, Held, Law, Native};
use core::marker::PhantomData;

/// A type that can be named after `over`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a model of any theory",
    note = "claim one with `#[derive(Model)]`, or take the laws on trust with `over Assume<{Self}>`"
)]
pub trait Carrier {
    /// The type of the model's values, which is usually `Self`.
    type Value;

    /// The operation whose notation has this fingerprint.
    #[doc(hidden)]
    fn __compute<const ID: u128, const N: usize>(_: [Held<'_, Self::Value>; N]) -> Self::Value {
        const { panic!("this model has no operations of its own: write `Assume<…>` itself after `over`") }
    }
}

/// A model of the theory `T`, in the reading with this number. Derive it, or use it as a bound.
///
/// Readings are numbered in the order of their declaration: in the built-in theories, `+` is 0 and `*` is 1.
///
/// ```
/// use frex::prelude::*;
///
/// fn needs_a_product<M: Model<Monoid, 1>>() {}
/// needs_a_product::<u8>();
/// ```
pub trait Model<T, const READING: usize = 0>: Carrier {}

impl<M: Carrier, T: Admits<M, READING>, const READING: usize> Model<T, READING> for M {}

/// A model whose operations and equality are the operators and methods that its theories name.
///
/// Deriving [`Model`] implements it, unless `#[model(…)]` overrides one of them; defining a constant such as
/// `0` overrides nothing. Generic code needs this bound before [`ensures`](crate::ensures) will read `a * b`
/// as the model's product.
pub trait Operators: Carrier {}

/// `T` as a model of every theory, on trust: for other crates' types, and for floats read as reals.
///
/// ```
/// use frex::prelude::*;
///
/// frex!(0.5 * (x + x) == x in CommutativeRing over Assume<f64>);
/// ```
#[derive(Debug)]
pub struct Assume<T>(PhantomData<fn() -> T>);

impl<T> Carrier for Assume<T> {
    type Value = T;
}

impl<T, const ID: u128> Law<ID> for Assume<T> {}

impl<T, const ID: u128> Native<ID> for Assume<T> {}

impl<T> Operators for Assume<T> {}
