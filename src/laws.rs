//! Testing a model's claim.

use crate::__private::{Operations, decode};
use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;
use frex_runtime::algebra::{
    Algebra, Law, Notation, Presentation, Total, Violation, check_homomorphism, check_model,
};
use std::{format, string::String, string::ToString};

/// Why a type is not the model that it claims to be.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LawError {
    /// A law fails on some values.
    Violated(Violation),
    /// A `const` definition differs from the operation that it stands for.
    #[non_exhaustive]
    Inconsistent {
        /// The operation.
        notation: String,
        /// The arguments.
        values: String,
    },
    /// There was nothing to test.
    NoValues,
}

// Not derived: thiserror would add two seconds to every user's cold build.
impl Display for LawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LawError::Violated(violation) => write!(f, "{violation}"),
            LawError::Inconsistent { notation, values } => {
                write!(f, "the `const` definition of `{notation}` differs from the operation at {values}")
            }
            LawError::NoValues => f.write_str("there are no values to check the laws on"),
        }
    }
}

impl core::error::Error for LawError {}

/// The same as `Display`, since this is what `unwrap` prints.
impl Debug for LawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

struct Derived<M> {
    /// Whether to run the `const` definitions, where there are any.
    in_const: bool,
    model: PhantomData<M>,
}

impl<M: Operations<Value: Clone + Debug>> Algebra for Derived<M> {
    type Carrier = M::Value;

    fn apply(&self, op: &Notation, args: &[M::Value]) -> Option<M::Value> {
        let apply = |in_const: bool| M::apply(&op.to_string(), in_const, &|place| args[place].clone());
        (args.len() == op.arity).then(|| apply(self.in_const).or_else(|| apply(false)))?
    }

    fn equivalent(&self, a: &M::Value, b: &M::Value) -> bool {
        M::equivalent(self.in_const, &|place| [a, b][place].clone())
    }
}

/// A model, as an [`Algebra`] of the run-time library.
///
/// ```
/// use frex::runtime::algebra::{Algebra, Notation};
///
/// assert_eq!(frex::algebra::<u8>().apply(&Notation::infix("+"), &[200, 100]), Some(44));
/// ```
pub fn algebra<M: Operations<Value: Clone + Debug>>() -> impl Algebra<Carrier = M::Value> {
    Derived::<M> { in_const: false, model: PhantomData }
}

/// Tests everything that a model claims, on every choice among some values.
///
/// ```
/// use frex::prelude::*;
///
/// #[derive(Model)]
/// #[model(Monoid, carrier = i32, 0 => 0, a + b => a - b)]
/// struct Subtraction;
///
/// let error = frex::check_laws::<Subtraction>(&[0, 1]).unwrap_err();
/// assert!(error.to_string().contains("associativity"));
/// ```
///
/// # Errors
/// Names the first law that fails, and the values.
pub fn check_laws<M: Operations<Value: Clone + Debug>>(values: &[M::Value]) -> Result<(), LawError> {
    check::<M>(&decode(M::CLAIMS), values)
}

fn check<M: Operations<Value: Clone + Debug>>(
    claims: &[Presentation],
    values: &[M::Value],
) -> Result<(), LawError> {
    if values.is_empty() {
        return Err(LawError::NoValues);
    }
    let [model, in_const] = [false, true].map(|in_const| Derived::<M> { in_const, model: PhantomData });
    for claim in claims {
        check_model(claim, &model, values).map_err(LawError::Violated)?;
        // The identity is a homomorphism just if the `const` definitions agree with the operations.
        let [model, in_const] = [&model, &in_const].map(|algebra| Total::new(claim, algebra));
        check_homomorphism(claim.signature(), &in_const, &model, &Clone::clone, values).map_err(
            |violation| {
                let notation = match &violation.law {
                    Law::Preserves(op) => op.to_string(),
                    _ => "a == b".to_string(),
                };
                LawError::Inconsistent { notation, values: format!("({})", violation.values.join(", ")) }
            },
        )?;
    }
    let mut pairs = values.iter().flat_map(|a| values.iter().map(move |b| (a, b)));
    match pairs.find(|(a, b)| model.equivalent(a, b) != in_const.equivalent(a, b)) {
        Some(pair) => {
            Err(LawError::Inconsistent { notation: "a == b".to_string(), values: format!("{pair:?}") })
        }
        None => Ok(()),
    }
}

/// Tests everything that a model claims, on values from a proptest strategy. The seed is fixed.
///
/// ```
/// frex::check_laws_with::<u64>(proptest::num::u64::ANY).unwrap();
/// ```
///
/// # Errors
/// Names the first law that fails, and the values, after shrinking them.
#[cfg(feature = "proptest")]
pub fn check_laws_with<M: Operations<Value: Clone + Debug>>(
    values: impl proptest::strategy::Strategy<Value = M::Value>,
) -> Result<(), LawError> {
    use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
    let claims = decode(M::CLAIMS);
    let config =
        Config { cases: 64, failure_persistence: None, rng_seed: RngSeed::Fixed(0), ..Config::default() };
    // An operation that depends on chance, such as the order of a hash map, need not fail twice.
    let last = core::cell::Cell::new(None);
    let test = |values: [M::Value; 3]| {
        check::<M>(&claims, &values).map_err(|error| {
            last.set(Some(error));
            TestCaseError::fail("a law fails")
        })
    };
    match TestRunner::new(config).run(&proptest::array::uniform3(values), test) {
        Ok(()) => Ok(()),
        Err(TestError::Fail(reason, values)) => {
            check::<M>(&claims, &values)?;
            Err(last.take().unwrap_or_else(|| panic!("an operation panicked at {values:?}: {reason}")))
        }
        Err(TestError::Abort(_)) => Err(LawError::NoValues),
    }
}
