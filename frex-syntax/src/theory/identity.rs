//! Numbers that stand for notations and laws, as the arguments of marker traits.

use frex_runtime::algebra::{Equation, Field, Head, Notation, Presentation};
use std::convert::Infallible;
use std::hash::{DefaultHasher, Hasher};

/// A hash wide enough that two texts will not share one. Every crate of a build is expanded by the same
/// macros, so it need not be stable beyond that.
pub(crate) fn fingerprint(text: &str) -> u128 {
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    let high = hasher.finish();
    hasher.write_u8(0);
    u128::from(high) << 64 | u128::from(hasher.finish())
}

pub(crate) fn notation_id(notation: &Notation) -> u128 {
    fingerprint(&notation.to_string())
}

pub(crate) fn equality_id() -> u128 {
    notation_id(&super::equality())
}

/// For a constant that is defined as an item of the carrier, such as `ZERO` or `zero()`.
pub(crate) fn constant_id(notation: &Notation, item: &str) -> u128 {
    fingerprint(&format!("{notation} => {item}"))
}

/// The same for two axioms that differ only in their orientation and the names of their variables.
pub(crate) fn law_id(theory: &Presentation, Equation { lhs, rhs }: Equation) -> u128 {
    let oriented = |sides| {
        let mut variables = 0;
        let Ok(sides) = theory.terms.fold(sides, |term, args: &[u128]| {
            Ok::<_, Infallible>(if let Head::Op(op) = theory.terms.head(term) {
                fingerprint(&format!("{}{args:?}", theory.signature()[op].notation))
            } else {
                variables += 1;
                variables
            })
        });
        fingerprint(&format!("{sides:?}"))
    };
    let (forwards, backwards) = ([lhs, rhs], [rhs, lhs]);
    oriented(&forwards).min(oriented(&backwards))
}

/// All that a model of a reading must claim.
pub(crate) fn law_ids(theory: &Presentation) -> impl Iterator<Item = u128> {
    let field = theory.field().map(|_| fingerprint("0 != 1, and a * a.inv() == 1 unless a == 0"));
    let id = |law: Equation| {
        // A field's model may do anything with a zero divisor, so it does not claim the equation as it stands.
        let terms = &theory.terms;
        let divides =
            |field: Field| terms.subterms(&law.sides()).iter().any(|&it| field.divisor(terms, it).is_some());
        let id = law_id(theory, law);
        if theory.field().is_some_and(divides) { fingerprint(&format!("{id} in a field")) } else { id }
    };
    theory.axioms.iter().map(move |axiom| id(axiom.equation)).chain(field)
}
