//! Testing that an algebra is a model, and that a function is a homomorphism.

use super::total::Total;
use crate::algebra::signature::variable_name;
use crate::algebra::{Algebra, Head, Notation, Presentation, Signature, evaluate};
use std::fmt::{self, Debug};

/// A law that fails on some values.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let (theory, texts) = (theory("CommutativeMonoid", "+").unwrap(), ["x", "y"].map(|t| Value::Text(t.into())));
/// let violation = check_model(&theory, &Domain::Strings, &texts).unwrap_err();
/// assert_eq!(violation.values, [r#"Text("x")"#, r#"Text("y")"#]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which law it is.
    pub law: Law,
    /// The values of its variables `a`, `b` and so on, as `Debug` shows them.
    pub values: Vec<String>,
    /// The two results that should have been equivalent, unless one of them is undefined.
    pub sides: Option<[String; 2]>,
}

/// What is asked of a model or a homomorphism.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let violation = check_model(&theory("Group", "+").unwrap(), &Domain::Strings, &[Value::Text("x".into())]);
/// assert_eq!(violation.unwrap_err().law, Law::Operation(Notation::prefix("-")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// An axiom holds.
    Axiom {
        /// What the theory calls it.
        name: String,
        /// What it says.
        equation: String,
    },
    /// The algebra's equivalence is reflexive, symmetric and transitive.
    Relation,
    /// An operation has a result, and equivalent results on equivalent arguments.
    Operation(Notation),
    /// A function commutes with an operation.
    Preserves(Notation),
    /// A function takes equivalent values to equivalent values.
    Equivalence,
    /// A representation has a variable or a constant, and its map out sends it where it should.
    Generator,
    /// A representation's map out into itself is the identity.
    Identity,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.law, &self.sides) {
            (Law::Axiom { name, equation }, _) => write!(f, "the axiom `{name}`, `{equation}`, fails"),
            (Law::Relation, _) => write!(f, "the equivalence is not reflexive, symmetric and transitive"),
            (Law::Operation(op), None) => write!(f, "the operation `{op}` is undefined"),
            (Law::Operation(op), _) => write!(f, "`{op}` tells equivalent arguments apart"),
            (Law::Preserves(op), _) => write!(f, "the function does not preserve `{op}`"),
            (Law::Equivalence, _) => write!(f, "the function tells equivalent values apart"),
            (Law::Generator, _) => write!(f, "a variable or a constant goes astray"),
            (Law::Identity, _) => write!(f, "the map out into the representation is not the identity"),
        }?;
        for (number, value) in (0..).zip(&self.values) {
            write!(f, "{} {} = {value}", if number == 0 { " at" } else { "," }, variable_name(number))?;
        }
        match (&self.law, &self.sides) {
            (_, Some([left, right])) => write!(f, ": {left} versus {right}"),
            (Law::Operation(_), None) => Ok(()),
            (_, None) => f.write_str(": an operation or a constant is undefined"),
        }
    }
}

impl std::error::Error for Violation {}

type Checked = Result<(), Violation>;

/// Requires two results to be defined and equivalent.
pub(crate) fn compare<A: Algebra + ?Sized>(
    algebra: &A,
    sides: [Option<A::Carrier>; 2],
    values: &[impl Debug],
    law: &dyn Fn() -> Law,
) -> Checked {
    let sides = match sides {
        [Some(left), Some(right)] if algebra.equivalent(&left, &right) => return Ok(()),
        [Some(left), Some(right)] => Some([format!("{left:?}"), format!("{right:?}")]),
        _ => None,
    };
    Err(Violation { law: law(), values: values.iter().map(|value| format!("{value:?}")).collect(), sides })
}

/// Checks every tuple of some length.
fn each_tuple<T: Clone>(values: &[T], length: usize, check: &mut dyn FnMut(&[T]) -> Checked) -> Checked {
    if values.is_empty() && length > 0 {
        return Ok(());
    }
    let mut digits = vec![0; length];
    loop {
        check(&digits.iter().map(|&digit| values[digit].clone()).collect::<Vec<_>>())?;
        let Some(place) = digits.iter().rposition(|&digit| digit + 1 < values.len()) else { return Ok(()) };
        digits[place] += 1;
        digits[place + 1..].fill(0);
    }
}

/// The pairs of values that stand for one element.
pub(crate) fn twins<A: Algebra + ?Sized>(algebra: &A, values: &[A::Carrier]) -> Vec<[A::Carrier; 2]> {
    let pairs = values.iter().enumerate().flat_map(|(i, a)| values[..i].iter().map(move |b| (b, a)));
    pairs.filter(|(a, b)| algebra.equivalent(a, b)).map(|(a, b)| [a.clone(), b.clone()]).collect()
}

/// How many values an axiom needs.
fn variables(theory: &Presentation, axiom: usize) -> usize {
    let subterms = theory.terms.subterms(&theory.axioms[axiom].equation.sides());
    let count = |term| if let Head::Variable(n) = theory.terms.head(term) { n as usize + 1 } else { 0 };
    subterms.into_iter().map(count).max().unwrap_or(0)
}

fn check_axiom<A: Algebra + ?Sized>(
    theory: &Presentation,
    axiom: usize,
    algebra: &A,
    values: &[A::Carrier],
) -> Checked {
    let (terms, equation) = (&theory.terms, theory.axioms[axiom].equation);
    let leaf =
        |term| if let Head::Variable(n) = terms.head(term) { values.get(n as usize).cloned() } else { None };
    let law = || Law::Axiom { name: theory.label(axiom), equation: terms.show_equation(equation, 100) };
    compare(algebra, equation.sides().map(|side| evaluate(algebra, terms, side, &leaf)), values, &law)
}

/// Checks that the equivalence is one: it relates each value to itself, and any two that it relates a third to.
fn check_relation<A: Algebra + ?Sized>(algebra: &A, values: &[A::Carrier]) -> Checked {
    let relates = |a: &A::Carrier, b: &A::Carrier, at: &[&A::Carrier]| {
        compare(algebra, [Some(a.clone()), Some(b.clone())], at, &|| Law::Relation)
    };
    values.iter().try_for_each(|a| {
        relates(a, a, &[a])?;
        let class: Vec<_> = values.iter().filter(|b| algebra.equivalent(a, b)).collect();
        each_tuple(&class, 2, &mut |pair| relates(pair[0], pair[1], &[a, pair[0], pair[1]]))
    })
}

/// Checks that each operation is defined on the values, and respects the algebra's equivalence.
pub(crate) fn check_operations<A: Algebra + ?Sized>(
    signature: &Signature,
    algebra: &A,
    values: &[A::Carrier],
) -> Checked {
    let twins = twins(algebra, values);
    for op in signature.ops().map(|op| &signature[op].notation) {
        let law = || Law::Operation(op.clone());
        each_tuple(values, op.arity, &mut |args| {
            let result = algebra.apply(op, args);
            compare(algebra, [result.clone(), result], args, &law)
        })?;
        for (place, twins) in (0..op.arity).flat_map(|place| twins.iter().map(move |twins| (place, twins))) {
            each_tuple(values, op.arity - 1, &mut |others| {
                let with = |twin: &A::Carrier| {
                    [&others[..place], std::slice::from_ref(twin), &others[place..]].concat()
                };
                let args = twins.each_ref().map(with);
                compare(algebra, args.each_ref().map(|args| algebra.apply(op, args)), &args[0], &law)
            })?;
        }
    }
    Ok(())
}

/// Checks every axiom once, with `values[i]` for variable `i`. The values repeat if there are too few.
///
/// This is the step of a property test; [`check_model`] tries every choice.
///
/// ```
/// use frex_runtime::algebra::{Domain, Value, catalogue};
///
/// let theory = catalogue().into_iter().find(|theory| theory.name == "CommutativeMonoid").unwrap();
/// let values = ["x", "y"].map(|text| Value::Text(text.into()));
/// let violation = frex_runtime::algebra::check_axioms(&theory, &Domain::Strings, &values).unwrap_err();
/// assert!(violation.to_string().starts_with("the axiom `commutativity`, `a + b == b + a`, fails at a = "));
/// ```
pub fn check_axioms<A: Algebra + ?Sized>(
    theory: &Presentation,
    algebra: &A,
    values: &[A::Carrier],
) -> Result<(), Violation> {
    let algebra = &Total::new(theory, algebra);
    algebra.check_inverses(values)?;
    (0..theory.axioms.len()).try_for_each(|axiom| {
        let values: Vec<_> = values.iter().cycle().take(variables(theory, axiom)).cloned().collect();
        check_axiom(theory, axiom, algebra, &values)
    })
}

/// Checks that an algebra is a model of a theory, on every choice among some values: its equivalence is
/// one, its operations are defined and respect it, and the axioms hold.
///
/// ```
/// use frex_runtime::algebra::{Domain, Value, catalogue};
///
/// let ring = catalogue().into_iter().find(|theory| theory.name == "CommutativeRing").unwrap();
/// let bytes = [0, 1, 200].map(|n| Value::Integer(n.into()));
/// frex_runtime::algebra::check_model(&ring, &Domain::Words { bits: 8, signed: false }, &bytes).unwrap();
/// ```
pub fn check_model<A: Algebra + ?Sized>(
    theory: &Presentation,
    algebra: &A,
    values: &[A::Carrier],
) -> Result<(), Violation> {
    let algebra = &Total::new(theory, algebra);
    check_relation(algebra, values)?;
    check_operations(theory.signature(), algebra, values)?;
    algebra.check_inverses(values)?;
    (0..theory.axioms.len()).try_for_each(|axiom| {
        each_tuple(values, variables(theory, axiom), &mut |values| {
            check_axiom(theory, axiom, algebra, values)
        })
    })
}

/// Checks that a function between algebras preserves equivalence and each operation, on some values.
///
/// ```
/// use frex_runtime::algebra::{Domain, Value, catalogue};
///
/// let monoid = catalogue().into_iter().find(|theory| theory.name == "Monoid").unwrap();
/// let length = |text: &Value| Value::Integer((text.bits() / 8).into());
/// let texts = ["", "a", "bc"].map(|text| Value::Text(text.into()));
/// let (from, to) = (Domain::Strings, Domain::Numbers);
/// frex_runtime::algebra::check_homomorphism(monoid.signature(), &from, &to, &length, &texts).unwrap();
/// ```
pub fn check_homomorphism<A: Algebra + ?Sized, B: Algebra + ?Sized>(
    signature: &Signature,
    from: &A,
    to: &B,
    function: &dyn Fn(&A::Carrier) -> B::Carrier,
    values: &[A::Carrier],
) -> Result<(), Violation> {
    for twins in twins(from, values) {
        compare(to, twins.each_ref().map(|twin| Some(function(twin))), &twins, &|| Law::Equivalence)?;
    }
    signature.ops().map(|op| &signature[op].notation).try_for_each(|op| {
        each_tuple(values, op.arity, &mut |args| {
            let images: Vec<_> = args.iter().map(function).collect();
            let sides = [from.apply(op, args).as_ref().map(function), to.apply(op, &images)];
            compare(to, sides, args, &|| Law::Preserves(op.clone()))
        })
    })
}
