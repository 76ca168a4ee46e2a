//! Values on which the two sides of a goal differ.
//!
//! Each [`Model`] of the theory gets a few trials: values for the unknowns are drawn from a small pool, and
//! the goal and its hypotheses are evaluated. An unknown is an atom, or a free operation at some arguments.
//! The first trial that satisfies the hypotheses and separates the sides is shrunk towards the simplest
//! values. So whatever is reported has been evaluated, and if nothing is found then nothing is said.

use super::model::Element;
use super::roles::{Model, Role};
use super::text::{cut, flow, parting, width};
use crate::Budget;
use crate::algebra::{Equation, Goal, Head, Op, Term, Terms, Value};
use crate::base::table::mix;

/// How many operations may be evaluated in one model, beyond those of a few trials.
const OPERATIONS: usize = 12_000;
/// How many more a large goal may have in all, to find values and again to shrink them.
pub(super) const EXTRA: usize = 100_000;
/// How many unknowns are listed before those with the commonest value are left out.
const FEW: usize = 6;
/// The room for the values of the unknowns.
const ROOM: usize = 240;

/// The lines that show a counterexample in the first of some models to have one.
pub(super) fn counterexample(
    goal: &Goal,
    models: &[Model],
    hint: &[Term],
    mut extra: usize,
) -> Option<Vec<String>> {
    let terms = &goal.theory.terms;
    // An axiom without variables constrains the theory's own constants, just as a hypothesis does atoms.
    let facts = goal.theory.axioms.iter().map(|axiom| axiom.equation.sides());
    let facts = facts.filter(|sides| sides.iter().all(|&side| terms.is_ground(side))).flatten();
    let mut roots = goal.roots();
    roots.splice(2..2, facts);
    let subterms = terms.subterms(&roots);
    let constants: Vec<&Value> = subterms.iter().filter_map(|&term| terms.value(term)).collect();
    models.iter().find_map(|model| {
        let share = extra.min(12 * subterms.len());
        extra -= share;
        let budget =
            (OPERATIONS + share > subterms.len()).then(|| Budget::new((OPERATIONS + share) as u64))?;
        let pool = model.carrier.pool(&constants);
        let mut search = Search {
            terms,
            roots: &roots,
            distinct: goal.distinct.len(),
            model,
            pool,
            budget,
            choices: Vec::new(),
            met: Vec::new(),
        };
        let found = search.find(hint)?;
        Some(search.shrink(found).lines(&search))
    })
}

struct Search<'a> {
    terms: &'a Terms,
    /// The goal's sides, then those of equations that must hold, and last some pairs that must differ.
    roots: &'a [Term],
    /// How many such pairs there are.
    distinct: usize,
    model: &'a Model,
    pool: Vec<Element>,
    budget: Budget,
    /// A place in the pool for each unknown, in the order that evaluation meets them.
    choices: Vec<usize>,
    met: Vec<Unknown>,
}

/// A term with an atom or a free operation at its root, and the values of its arguments.
type Unknown = (Term, Vec<Element>);

/// A trial that succeeded.
struct Found {
    unknowns: Vec<Unknown>,
    choices: Vec<usize>,
    sides: [Element; 2],
}

impl Search<'_> {
    fn find(&mut self, hint: &[Term]) -> Option<Found> {
        let size = self.pool.len();
        let trials = if self.roots.len() > 2 { 400 } else { 60 };
        let mut found = self.trial(Vec::new());
        for trial in 0..trials {
            if found.is_some() || self.budget.is_empty() {
                break;
            }
            let choice = |(slot, (term, _)): (usize, &Unknown)| {
                let dice = mix(mix(5, trial), slot as u32) as usize >> 8;
                let (is_usual, dice) = (dice % 8 < 7, dice / 8);
                match trial % 4 {
                    _ if trial == 0 && !hint.is_empty() => usize::from(hint.contains(term)),
                    _ if trial < 2 => 1 + slot % (size - 1),
                    // A long product is zero unless no factor is, and a long join is true if any part is.
                    0 if is_usual => 1 + dice % (size - 1),
                    1 if is_usual => dice % size.min(3) * (dice / 8 % 2),
                    _ => dice % size,
                }
            };
            let mut choices: Vec<usize> = self.met.iter().enumerate().map(choice).collect();
            // Other values may make a free operation meet more arguments than these did.
            choices.extend((0..4).map(|more| (mix(trial, more) as usize >> 8) % size));
            found = self.trial(choices);
        }
        found
    }

    /// Gives runs of unknowns the simplest value, halving the runs, and then simplifies each in turn.
    fn shrink(&mut self, mut best: Found) -> Found {
        self.budget
            .allow((OPERATIONS + EXTRA.min(self.budget.left() as usize + 60 * best.choices.len())) as u64);
        let mut run = best.choices.len();
        while run > 0 {
            for start in (0..best.choices.len()).step_by(run) {
                let end = (start + run).min(best.choices.len());
                let highest = best.choices.get(start..end).and_then(|run| run.iter().max().copied());
                for simpler in 0..highest.unwrap_or(0).min(if run == 1 { 8 } else { 1 }) {
                    let mut choices = best.choices.clone();
                    choices[start..end].fill(simpler);
                    if let Some(found) = self.trial(choices) {
                        best = found;
                        break;
                    }
                }
                if self.budget.is_empty() {
                    return best;
                }
            }
            run = if run == 1 { 0 } else { run.div_ceil(2) };
        }
        best
    }

    fn trial(&mut self, choices: Vec<usize>) -> Option<Found> {
        (self.choices, self.met) = (choices, Vec::new());
        let values = self.evaluate(self.roots, &[])?;
        let ([left, right], assumed) = values.split_first_chunk()?;
        let (equal, distinct) = assumed.split_at(assumed.len() - 2 * self.distinct);
        let holds = equal.chunks(2).all(|sides| sides[0] == sides[1])
            && distinct.chunks(2).all(|sides| self.model.carrier.differ(&sides[0], &sides[1]));
        self.choices.resize(self.met.len(), 0);
        (holds && self.model.carrier.differ(left, right)).then(|| Found {
            unknowns: self.met.clone(),
            choices: self.choices.clone(),
            sides: [left.clone(), right.clone()],
        })
    }

    /// The values of some terms. It recurses only into definitions, which are not recursive.
    fn evaluate(&mut self, roots: &[Term], variables: &[(Term, &Element)]) -> Option<Vec<Element>> {
        let (terms, model) = (self.terms, self.model);
        let mut visit = |term: Term, args: &[Element]| {
            self.budget.charge(model.carrier.cost(args) as u64);
            match terms.head(term) {
                _ if self.budget.is_empty() => None,
                Head::Variable(_) => {
                    variables.iter().find(|entry| entry.0 == term).map(|entry| entry.1.clone())
                }
                Head::Constant(_) => model.carrier.constant(terms.value(term)?),
                Head::Atom(_) => Some(self.unknown(term, args)),
                Head::Op(op) => match model.roles[op.index()] {
                    Role::Means(meaning) => model.carrier.apply(meaning, args),
                    Role::Defined(Equation { lhs, rhs }) => {
                        let variables: Vec<_> = terms.args(lhs).iter().copied().zip(args).collect();
                        self.evaluate(&[rhs], &variables)?.pop()
                    }
                    Role::Free => Some(self.free(op, term, args)),
                },
            }
        };
        terms.fold(roots, |term, args| visit(term, args).ok_or(())).ok()
    }

    /// A free operation is any function at all, so long as it gives one result for the same arguments.
    fn free(&mut self, op: Op, term: Term, args: &[Element]) -> Element {
        self.budget.charge((self.met.len() / 16) as u64);
        let same = |(other, values): &Unknown| {
            self.terms.is(*other, op)
                && values.iter().zip(args).all(|(a, b)| !self.model.carrier.differ(a, b))
        };
        match self.met.iter().position(same) {
            Some(slot) => self.chosen(slot),
            None => self.unknown(term, args),
        }
    }

    fn unknown(&mut self, term: Term, args: &[Element]) -> Element {
        self.met.push((term, args.to_vec()));
        self.chosen(self.met.len() - 1)
    }

    fn chosen(&self, slot: usize) -> Element {
        self.pool[self.choices.get(slot).copied().unwrap_or(0)].clone()
    }

    /// An atom by its name, and a free operation with the values of its arguments.
    fn name(&self, (term, args): &Unknown) -> String {
        let Head::Op(op) = self.terms.head(*term) else { return self.terms.show(*term, 32) };
        let mut scratch = Terms::new(self.terms.signature().clone());
        let args: Vec<Term> = args.iter().map(|arg| scratch.atom(&self.model.carrier.show(arg))).collect();
        let applied = scratch.apply(op, &args);
        scratch.show(applied, 48)
    }
}

impl Found {
    fn lines(&self, search: &Search) -> Vec<String> {
        let carrier = search.model.carrier;
        let value = |choice: usize| cut(&carrier.show(&search.pool[choice]), 40);
        let share = |choice: usize| self.choices.iter().filter(|&&other| other == choice).count();
        let usual = (0..search.pool.len()).rev().max_by_key(|&choice| share(choice));
        let usual = usual.filter(|&choice| self.choices.len() > FEW && share(choice) > 2);
        let listed = self.unknowns.iter().zip(&self.choices).filter(|(_, choice)| Some(**choice) != usual);
        let mut room = ROOM;
        let fitting = listed.clone().map_while(|(unknown, &choice)| {
            let item = format!("{} = {}", search.name(unknown), value(choice));
            room = room.checked_sub(width(&item))?;
            Some(item)
        });
        let mut items: Vec<String> = fitting.collect();
        items.sort_by_key(|item| (item.find(" = "), item.clone()));
        let (unlisted, others) =
            (listed.count() - items.len(), if items.is_empty() { "all" } else { "all the rest" });
        items.extend((unlisted > 0).then(|| format!("values for {unlisted} more")));
        items.extend(usual.map(|choice| format!("{others} = {}", value(choice))));
        let mut words = vec![format!("counterexample: {}", search.model.title)];
        words.extend(items);
        let last = words.len() - 1;
        (0..=last).for_each(|place| words[place].push(if place == last { ':' } else { ',' }));
        let [left, right] = self.sides.each_ref().map(|side| carrier.show(side));
        words.push(parting([&left, &right], 42).join(" versus "));
        flow(&words[0], &words[1..])
    }
}
