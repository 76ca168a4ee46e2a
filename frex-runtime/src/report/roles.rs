//! Which familiar models a theory has.
//!
//! The solver knows the role of each operation, whatever it is called. A carrier gives each role a meaning,
//! and is then a model of the whole theory if every other axiom is a definition, or has no variables and so
//! can be checked with the goal. It must contain the goal's constants too, with their own arithmetic.

use super::model::Carrier;
use super::text::list;
use crate::algebra::{Domain, Equation, Goal, Meaning, Meaning::*, Op};
use crate::frexlet::{Lattice, Monoid, Semiring, Structure};
use crate::search::Solver;

/// A carrier, and what each operation of a theory does in it.
pub(super) struct Model {
    pub title: String,
    pub carrier: Carrier,
    pub roles: Vec<Role>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Means(Meaning),
    /// By an equation with the operation, applied to variables, on its left.
    Defined(Equation),
    Free,
}

const INTEGERS: Carrier = Carrier::Literals(Domain::Numbers);
const TRUTH: Carrier = Carrier::Literals(Domain::Booleans);
const MODULI: [i64; 7] = [2, 3, 4, 5, 7, 11, 101];

/// The models in which to look for a counterexample to a goal, most familiar first.
pub(super) fn models(solver: &Solver, goal: &Goal) -> Vec<Model> {
    let (theory, found) = (&goal.theory, solver.recognised());
    let (terms, literals) = (&theory.terms, goal.constants.as_ref().map(|constants| constants.literals()));
    let is_ground =
        |&index: &usize| theory.axioms[index].equation.sides().iter().all(|&side| terms.is_ground(side));
    // The values of marked atoms, and the arithmetic of a foreign model, are not ours to choose.
    if !found.residue.iter().all(is_ground) || !goal.marked.is_empty() || matches!(literals, Some(None)) {
        return Vec::new();
    }
    let role =
        |op: Op, meaning: Option<Meaning>| match (found.definitions.iter().find(|it| it.0 == op), meaning) {
            (Some(&(_, index)), _) => {
                let Equation { lhs, rhs } = theory.axioms[index].equation;
                Role::Defined(if terms.is(lhs, op) { Equation { lhs, rhs } } else { Equation::new(rhs, lhs) })
            }
            (_, meaning) => meaning.map_or(Role::Free, Role::Means),
        };
    let native = |op: Op| Meaning::of(&theory.signature()[op].notation);
    let model = |mut title: String, carrier, meaning: &dyn Fn(Op) -> Option<Meaning>| {
        // A title can name one operation. Where there are two, it must say which is which.
        let ops = if let Structure::Monoid(_) = found.structure {
            Vec::new()
        } else {
            found.structure.family().ops()
        };
        let symbol = |op| {
            [(Add, '+'), (Mul, '*'), (And, '&'), (Or, '|')].into_iter().find(|it| Some(it.0) == meaning(op))
        };
        let legend = ops.into_iter().filter(|&op| native(op) != meaning(op));
        let legend = legend.filter_map(|op| {
            Some(format!("`{}` as `{}`", theory.signature()[op].notation.symbol, symbol(op)?.1))
        });
        if let legend @ [_, ..] = &legend.collect::<Vec<_>>()[..] {
            title += &format!(" with {}", list(legend));
        }
        Model { title, carrier, roles: theory.signature().ops().map(|op| role(op, meaning(op))).collect() }
    };

    let mut models = Vec::new();
    if let Some(Some(literals)) = literals {
        let own = model(title(literals.domain), Carrier::Literals(literals.domain), &|op| {
            *literals.meanings.get(op.index())?
        });
        let has_role = |op: Op| found.structure.family().ops().contains(&op);
        let folds_more = theory
            .signature()
            .ops()
            .any(|op| matches!(own.roles[op.index()], Role::Means(_)) && !has_role(op));
        let is_whole = found.structure.family().ops().iter().all(|op| own.roles[op.index()] != Role::Free);
        models.extend(is_whole.then_some(own));
        if folds_more || matches!(literals.domain, Domain::Words { .. } | Domain::Booleans) {
            return models;
        }
    }
    let has_constants = terms.subterms(&goal.roots()).into_iter().any(|term| terms.value(term).is_some());
    let candidates = match found.structure {
        Structure::Monoid(monoid) => of_monoid(&monoid, native(monoid.op), has_constants),
        Structure::Semiring(semiring) => of_semiring(&semiring),
        Structure::Lattice(lattice) if !has_constants => vec![of_lattice(&lattice, native(lattice.ops[0]))],
        _ => Vec::new(),
    };
    // Constants that fold in no model are unknowns, which have no business being given their usual values.
    // Those of a semiring are numerals in its candidates, which is wrong if they fold as bits.
    let keeps_constants = match found.structure {
        Structure::Semiring(_) => literals.is_none() || solver.numerals().is_some(),
        _ => literals.is_some(),
    };
    if !has_constants || keeps_constants {
        models.extend(candidates.into_iter().map(|(title, carrier, meanings)| {
            model(title, carrier, &|op| meanings.iter().find(|it| it.0 == Some(op)).map(|it| it.1))
        }));
    }
    models
}

fn title(domain: Domain) -> String {
    match domain {
        Domain::Words { bits, signed: true } => format!("wrapping {bits}-bit integers"),
        Domain::Words { bits, .. } => format!("wrapping {bits}-bit unsigned integers"),
        Domain::Booleans => "truth values".to_owned(),
        Domain::Strings => "strings under concatenation".to_owned(),
        Domain::Lists => "arrays under concatenation".to_owned(),
        _ => "integers".to_owned(),
    }
}

type Candidate = (String, Carrier, Vec<(Option<Op>, Meaning)>);

fn meanings(monoid: &Monoid, [op, unit, inverse]: [Meaning; 3]) -> Vec<(Option<Op>, Meaning)> {
    vec![(Some(monoid.op), op), (monoid.unit, unit), (monoid.inverse.or(monoid.involution), inverse)]
}

/// `native` is what the operation means in Rust, and so what it does to any constants.
fn of_monoid(monoid: &Monoid, native: Option<Meaning>, has_constants: bool) -> Vec<Candidate> {
    let (mut all, is_group) = (Vec::new(), monoid.inverse.is_some());
    let mut add = |fits: bool, title: &str, carrier, roles| {
        all.extend(fits.then(|| (title.to_owned(), carrier, meanings(monoid, roles))));
    };
    let is_free = !has_constants && !monoid.idempotent;
    let is_scaled = native == Some(Mul) && !is_group && !monoid.idempotent;
    let (is_word, has_rev) = (is_free && !monoid.commutative, monoid.involution.is_some());
    let title = format!("strings under concatenation{}", if has_rev { " and reversal" } else { "" });
    add(is_word && !is_group, &title, Carrier::Literals(Domain::Strings), [Add, Zero, Rev]);
    for carrier in [3, 5].map(Carrier::Permutations) {
        add(is_word && is_group, "permutations composed left to right", carrier, [Mul, One, Rev]);
    }
    add(is_free && is_scaled, "integers under multiplication", INTEGERS, [Mul, One, Rev]);
    add(is_free, "integers under addition", INTEGERS, [Add, Zero, Neg]);
    let title = format!("matrices under multiplication{}", if has_rev { " and transposition" } else { "" });
    add(is_scaled && !monoid.commutative, &title, Carrier::Matrices(2), [Mul, One, Rev]);
    let is_shifted = has_constants && native == Some(Add) && !monoid.commutative && !has_rev;
    let title = "maps composed left to right, where a number adds itself";
    add(is_shifted, title, Carrier::Isometries, [Mul, One, Rev]);
    for modulus in MODULI {
        let title = format!("integers modulo {modulus} under addition");
        add(is_free && monoid.commutative, &title, Carrier::Residues(modulus), [Add, Zero, Neg]);
    }
    let is_order = monoid.idempotent && !has_rev && !has_constants;
    match native {
        Some(op @ (Min | Max)) if monoid.unit.is_none() => add(is_order, "integers", INTEGERS, [op; 3]),
        Some(Or | Max) => add(is_order, "truth values under `|`", TRUTH, [Or, False, Not]),
        _ => add(is_order, "truth values under `&`", TRUTH, [And, True, Not]),
    }
    all
}

fn of_semiring(Semiring { sum, product }: &Semiring) -> Vec<Candidate> {
    let roles = [meanings(sum, [Add, Zero, Neg]), meanings(product, [Mul, One, Rev])].concat();
    let matrices = [2, 3].map(|rows| ("matrices".to_owned(), Carrier::Matrices(rows)));
    let residues = MODULI.map(|modulus| (format!("integers modulo {modulus}"), Carrier::Residues(modulus)));
    let carriers = [("integers".to_owned(), INTEGERS)].into_iter();
    let carriers = carriers.chain(matrices.into_iter().filter(|_| !product.commutative)).chain(residues);
    carriers.map(|(title, carrier)| (title, carrier, roles.clone())).collect()
}

/// A lattice's dual is as good a model, so the one is chosen that agrees with the notation.
fn of_lattice(Lattice { ops, units, not }: &Lattice, native: Option<Meaning>) -> Candidate {
    let meet = usize::from(matches!(native, Some(Or | Max)));
    let roles =
        [(Some(ops[meet]), And), (Some(ops[1 - meet]), Or), (units[meet], True), (units[1 - meet], False)];
    ("truth values".to_owned(), TRUTH, [&roles[..], &[(*not, Not)]].concat())
}
