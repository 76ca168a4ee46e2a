//! Which literals may fold in a theory. The kernel trusts the answer.
//!
//! Folding in a domain is sound if the domain is a model of the whole theory: in a band, where
//! `a * a == a`, folding numbers would prove `2 == 4`. Each axiom is checked at finitely many points that
//! stand for all the others:
//!
//! | Operations | Points | Why they suffice |
//! |---|---|---|
//! | concatenation, reversal | two fresh letters a variable | they generate a free algebra |
//! | `+`, `-`, `*` | 0 up to each variable's degree | a polynomial is fixed by its finite differences |
//! | `&`, `\|`, `^`, `!` | no bits and all bits | each bit is computed alone |
//! | `min`, `max`, `0` | -1, 0 and 1 | they commute with every threshold |
//!
//! An axiom that mixes rows of this table is refused.

use super::definitions::definitions;
use super::{Constants, Domain, Equation, Head, Literals, Meaning, Meaning::*, Op};
use super::{Presentation, Signature, Term, Terms, Value};

/// The most evaluations that one axiom may take.
const EFFORT: usize = 100_000;

/// A domain as a model of a theory, or the reason that it is not one.
///
/// An operation that only definitions mention gets no meaning, so its own definition needs no check. The caller
/// says which operations have `roles`, and so no definitions, and may `suggest` meanings. Neither can make it unsound.
pub(crate) fn model(
    theory: &Presentation,
    domain: Domain,
    roles: &[Op],
    suggest: &dyn Fn(Op) -> Option<Meaning>,
) -> Result<Literals, String> {
    let (terms, signature, definitions) = (&theory.terms, theory.signature(), definitions(theory, roles));
    let mut literals = Literals { domain, meanings: vec![None; signature.ops().count()] };
    let is_law = |index: &usize| definitions.iter().all(|definition| definition.1 != *index);
    let (mut axioms, mut next): (Vec<usize>, _) = ((0..theory.axioms.len()).filter(is_law).collect(), 0);
    while let Some(&index) = axioms.get(next) {
        for term in terms.subterms(&theory.axioms[index].equation.sides()) {
            if let Head::Op(op) = terms.head(term)
                && literals.meanings[op.index()].is_none()
            {
                let meaning = Meaning::of(&signature[op].notation).or_else(|| suggest(op));
                literals.meanings[op.index()] = Some(meaning.ok_or_else(|| lacks(domain, signature, op))?);
                axioms.extend(definitions.iter().filter(|it| it.0 == op).map(|it| it.1));
            }
        }
        check(theory, &literals, index)?;
        next += 1;
    }
    Ok(literals)
}

fn check(theory: &Presentation, literals: &Literals, index: usize) -> Result<(), String> {
    let (terms, axiom) = (&theory.terms, theory.axioms[index].equation);
    let unchecked =
        || format!("{} cannot be shown to satisfy {}", plural(literals.domain), theory.label(index));
    for point in points(terms, literals, axiom).ok_or_else(unchecked)? {
        let sides = terms.fold(&axiom.sides(), |term, args: &[Value]| match terms.head(term) {
            Head::Op(op) => {
                (literals.evaluate(op, &args.iter().collect::<Vec<_>>()).map_err(|_| unchecked())?)
                    .ok_or_else(|| lacks(literals.domain, theory.signature(), op))
            }
            Head::Variable(number) => Ok(point[number as usize].clone()),
            _ => Err(unchecked()),
        })?;
        if sides[0] != sides[1] {
            let mut terms = terms.clone();
            let values: Vec<Term> = point.into_iter().map(|value| terms.constant(value)).collect();
            let [lhs, rhs] = axiom.sides().map(|side| terms.substitute(side, &values));
            let (domain, law) = (plural(literals.domain), theory.label(index));
            return Err(format!(
                "{domain} do not satisfy {law}: {} is not {}",
                terms.show(lhs, 40),
                terms.show(rhs, 40)
            ));
        }
    }
    Ok(())
}

/// Values for the variables of an axiom, such that it holds everywhere if it holds at each.
fn points(terms: &Terms, literals: &Literals, axiom: Equation) -> Option<Vec<Vec<Value>>> {
    let (domain, subterms) = (literals.domain, terms.subterms(&axiom.sides()));
    let meaning =
        |term| if let Head::Op(op) = terms.head(term) { literals.meanings[op.index()] } else { None };
    let only =
        |these: &[Meaning]| subterms.iter().filter_map(|&term| meaning(term)).all(|it| these.contains(&it));
    let number = |&term: &Term| if let Head::Variable(number) = terms.head(term) { number + 1 } else { 0 };
    let variables = 0..subterms.iter().map(number).max()?;
    if let Domain::Strings | Domain::Lists = domain {
        // One letter a variable makes the clearer counterexample, but does not notice reversal.
        let word = |length: u32, number: u32| {
            let text: String =
                (0..length).map(|i| char::from_u32(97 + number * length + i)).collect::<Option<_>>()?;
            Some(if domain == Domain::Strings {
                Value::Text(text)
            } else {
                Value::List(text.chars().map(String::from).collect())
            })
        };
        return [1, 2]
            .into_iter()
            .map(|length| variables.clone().map(|number| word(length, number)).collect())
            .collect();
    }
    let mut points = vec![Vec::new()];
    for variable in variables {
        let range = if domain == Domain::Booleans || only(&[False, True, Zero, And, Or, Xor, Not]) {
            -1..=0
        } else if only(&[Zero, Min, Max]) {
            -1..=1
        } else if only(&[Zero, One, Add, Sub, Mul, Neg, Rev]) {
            let degrees = terms.fold(&axiom.sides(), |term, args: &[i64]| match meaning(term) {
                Some(Mul) => args[0].checked_add(args[1]).ok_or(()),
                _ => Ok(args
                    .iter()
                    .copied()
                    .max()
                    .unwrap_or((terms.head(term) == Head::Variable(variable)).into())),
            });
            0..=degrees.ok()?.into_iter().max()?
        } else {
            return None;
        };
        let mut longer = Vec::new();
        for n in range {
            let value =
                if domain == Domain::Booleans { Value::Bool(n != 0) } else { domain.integer(n.into()) };
            longer.extend(points.iter().map(|point| [point, std::slice::from_ref(&value)].concat()));
            if longer.len() * subterms.len() > EFFORT {
                return None;
            }
        }
        points = longer;
    }
    Some(points)
}

fn lacks(domain: Domain, signature: &Signature, op: Op) -> String {
    format!("{} have no operation `{}`", plural(domain), signature[op].notation)
}

fn plural(domain: Domain) -> &'static str {
    match domain {
        Domain::Numbers => "numbers",
        Domain::Words { .. } => "machine integers",
        Domain::Booleans => "truth values",
        Domain::Strings => "strings",
        Domain::Lists => "arrays",
    }
}
