//! Testing a model's claim.

use crate::__private::forms::FORMS;
use crate::__private::{Operations, decode};
use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;
use frex_runtime::algebra::{
    Algebra, Law, Notation, Presentation, Signature, Total, Value, Violation, by_operations,
    check_homomorphism, check_model,
};
use std::{format, string::String, string::ToString, vec::Vec};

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
    /// Two ways to write one thing give different results, as `a += b` and `a + b` may.
    #[non_exhaustive]
    Form {
        /// The way that was tested.
        notation: String,
        /// The way that it should agree with.
        expected: String,
        /// The arguments, and what each way gave.
        example: String,
    },
}

// Not derived: thiserror would add two seconds to every user's cold build.
impl Display for LawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LawError::Violated(violation) => write!(f, "{violation}"),
            LawError::Inconsistent { notation, values } => {
                write!(f, "the `const` definition of `{notation}` differs from the operation at {values}")
            }
            LawError::Form { notation, expected, example } => {
                write!(f, "`{notation}` differs from `{expected}` at {example}")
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
    /// Which other form of each operator to run, where the type has it.
    form: Option<usize>,
    model: PhantomData<M>,
}

impl<M: Operations<Value: Clone + Debug>> Algebra for Derived<M> {
    type Carrier = M::Value;

    fn apply(&self, op: &Notation, args: &[M::Value]) -> Option<M::Value> {
        if let Some(form) = self.form.and_then(|form| M::form(&op.to_string(), form)) {
            return Some(form(&|place| args[place].clone()));
        }
        let apply = |in_const: bool| M::apply(&op.to_string(), in_const, &|place| args[place].clone());
        (args.len() == op.arity).then(|| apply(self.in_const).or_else(|| apply(false)))?
    }

    fn equivalent(&self, a: &M::Value, b: &M::Value) -> bool {
        M::equivalent(self.in_const, &|place| [a, b][place].clone())
    }

    fn constant(&self, value: &Value) -> Option<M::Value> {
        if let Value::Text(text) = value { M::text(text) } else { by_operations(self, value) }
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
    Derived::<M> { in_const: false, form: None, model: PhantomData }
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
    check_values::<M>(values)?;
    let [model, in_const] =
        [false, true].map(|in_const| Derived::<M> { in_const, form: None, model: PhantomData });
    for claim in claims {
        check_model(claim, &model, values).map_err(LawError::Violated)?;
        check_forms::<M>(claim, values)?;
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

fn form_error([notation, expected]: [&str; 2], values: &[String], [left, right]: [String; 2]) -> LawError {
    let values: Vec<_> =
        ["a", "b"].iter().zip(values).map(|(name, value)| format!("{name} = {value}")).collect();
    let example = format!("{}: {left} versus {right}", values.join(", "));
    LawError::Form { notation: notation.into(), expected: expected.into(), example }
}

/// Checks `Clone` and `!=`, which every other check relies on. An equivalence of the model's own takes clones itself.
fn check_values<M: Operations<Value: Clone + Debug>>(values: &[M::Value]) -> Result<(), LawError> {
    let error = |forms: [&str; 2], values: &[&M::Value], results: [&dyn Debug; 2]| {
        let values: Vec<_> = values.iter().map(|value| format!("{value:?}")).collect();
        form_error(forms, &values, results.map(|result| format!("{result:?}")))
    };
    // A value that is not even equal to itself breaks another law, which says so better.
    let differ = |copy: &M::Value, a| {
        M::compare(copy, a).zip(M::compare(a, a)).is_some_and(|(it, own)| own[0] && !it[0])
    };
    if let Some((a, copy)) = values.iter().map(|a| (a, a.clone())).find(|(a, copy)| differ(copy, a)) {
        return Err(error(["a.clone()", "a"], &[a], [&copy, a]));
    }
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let mut copy = a.clone();
        copy.clone_from(b);
        if differ(&copy, b) {
            return Err(error(["a.clone_from(&b)", "b"], &[a, b], [&copy, b]));
        } else if let Some([equal, unequal]) = M::compare(a, b).filter(|it| it[0] == it[1]) {
            return Err(error(["a != b", "!(a == b)"], &[a, b], [&unequal, &!equal]));
        }
    }
    Ok(())
}

/// Checks that each other form of an operator agrees with the plain one.
fn check_forms<M: Operations<Value: Clone + Debug>>(
    claim: &Presentation,
    values: &[M::Value],
) -> Result<(), LawError> {
    let signature = claim.signature();
    for (place, text) in FORMS.iter().enumerate() {
        let mut operators = Signature::default();
        for notation in signature.ops().map(|op| &signature[op].notation) {
            if M::form(&notation.to_string(), place).is_some() {
                operators.declare("", notation.clone());
            }
        }
        let [other, plain] =
            [Some(place), None].map(|form| Derived::<M> { in_const: false, form, model: PhantomData });
        let [other, plain] = [&other, &plain].map(|algebra| Total::new(claim, algebra));
        match check_homomorphism(&operators, &other, &plain, &Clone::clone, values) {
            Err(Violation { law: Law::Preserves(op), values, sides: Some(results), .. }) => {
                let form = if op.arity == 1 { "@&a" } else { text }.replace('@', &op.symbol);
                return Err(form_error([&form, &op.to_string()], &values, results));
            }
            outcome => outcome.map_err(LawError::Violated)?,
        }
    }
    Ok(())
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
