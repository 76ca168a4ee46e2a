//! Axioms that only define an operation. Any model of the others can be given it, so they need no check in one.

use super::{Equation, Head, Op, Presentation, Term, Terms};

/// The axioms that can be read as definitions of operations that have no role, with no cycle among them.
pub(crate) fn definitions(theory: &Presentation, roles: &[Op]) -> Vec<(Op, usize)> {
    let terms = &theory.terms;
    let mut found: Vec<(Op, usize, Term)> = Vec::new();
    let defined = |call, body| match terms.head(call) {
        Head::Op(op) if !roles.contains(&op) && binds(terms, call, body) => Some(op),
        _ => None,
    };
    // `f(a) == g(a)` could define either, so it waits to see which has no other definition.
    let mut axioms: Vec<(usize, Equation)> =
        theory.axioms.iter().map(|axiom| axiom.equation).enumerate().collect();
    axioms.sort_by_key(|&(_, Equation { lhs, rhs })| {
        defined(lhs, rhs).is_some() && defined(rhs, lhs).is_some()
    });
    for (index, Equation { lhs, rhs }) in axioms {
        for (call, body) in [(lhs, rhs), (rhs, lhs)] {
            if let Some(op) = defined(call, body)
                && found.iter().all(|other| other.0 != op && other.1 != index)
                && !reaches(terms, body, op, &found)
            {
                found.push((op, index, body));
            }
        }
    }
    found.into_iter().map(|(op, index, _)| (op, index)).collect()
}

/// Whether the arguments of `call` are distinct variables, among them all those of `body`.
fn binds(terms: &Terms, call: Term, body: Term) -> bool {
    let (args, is_variable) = (terms.args(call), |term: Term| matches!(terms.head(term), Head::Variable(_)));
    args.iter().enumerate().all(|(place, &arg)| is_variable(arg) && !args[..place].contains(&arg))
        && terms.subterms(&[body]).into_iter().all(|term| !is_variable(term) || args.contains(&term))
}

/// Whether unfolding a term would come to an operation.
fn reaches(terms: &Terms, body: Term, op: Op, definitions: &[(Op, usize, Term)]) -> bool {
    let (mut pending, mut unused) = (vec![body], definitions.to_vec());
    while let Some(body) = pending.pop() {
        for term in terms.subterms(&[body]) {
            if terms.is(term, op) {
                return true;
            }
            if let Some(place) = unused.iter().position(|definition| terms.is(term, definition.0)) {
                pending.push(unused.swap_remove(place).2);
            }
        }
    }
    false
}
