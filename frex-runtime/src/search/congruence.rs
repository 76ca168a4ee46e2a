//! Leaving alone what both sides share.
//!
//! A frexlet normalises all of each side, though they may differ in one corner. So go down both sides together
//! for as long as their arguments have equal [fingerprints](crate::algebra::fingerprint), and ask the frexlet only about
//! the pairs where that stops. In each, first try a variable in the place of every subterm that both have.

use super::{Proof, Solver};
use crate::algebra::fingerprint::Prints;
use crate::algebra::{Equation, Goal, Head, Term, Terms};
use crate::base::table::{PairMap, TermMap};
use crate::frexlet::Normaliser;
use crate::kernel::{Kernel, Theorem};

/// The frexlet is asked about no more pairs than this.
const PAIRS: usize = 64;
/// The sizes from which shared subterms are hidden, in each attempt at a pair.
const HIDDEN: [u32; 2] = [2, 12];

impl Proof {
    /// The same proof, or one with no more steps that leaves alone what both sides share.
    #[doc(hidden)]
    pub fn by_congruence(self, solver: &Solver) -> Proof {
        let (kernel, bound) = (&self.kernel, steps(&self.kernel, self.theorem));
        let mut goal = kernel.goal(kernel.equation(self.theorem));
        match (bound > 2).then(|| descend(solver, &goal)).flatten() {
            Some((kernel, theorem)) if steps(&kernel, theorem) <= bound => {
                goal.given.truncate(goal.given.len() - self.conditions.len());
                goal.marked = goal
                    .theory
                    .terms
                    .subterms(&self.conditions.iter().flat_map(|it| it.sides()).collect::<Vec<_>>());
                kernel.conclude(theorem, &goal).unwrap_or(self)
            }
            _ => self,
        }
    }
}

/// The length of a proof as one chain, which saturates.
fn steps(kernel: &Kernel, theorem: Theorem) -> usize {
    let mut lengths = vec![0_usize; kernel.inferences()];
    for line in kernel.ancestors(&[theorem]) {
        if kernel.lhs(line) != kernel.rhs(line) {
            let premises = kernel.premises(line).iter().map(|premise| lengths[premise.index()]);
            lengths[line.index()] = premises.reduce(usize::saturating_add).unwrap_or(1);
        }
    }
    lengths[theorem.index()]
}

/// Another proof of a goal, in a kernel whose store extends the goal's.
fn descend(solver: &Solver, goal: &Goal) -> Option<(Kernel, Theorem)> {
    let (mut kernel, mut frexlet) = solver.normaliser(goal)?;
    // A solver may bring constants of its own, which the lemma does not assume.
    (kernel.constants().is_some() == goal.constants.is_some()).then_some(())?;
    let (mut prints, mut proved, mut asked) = (Prints::default(), PairMap::default(), 0);
    let mut pending = vec![goal.equation];
    while let Some(&pair @ Equation { lhs, rhs }) = pending.last() {
        let terms = kernel.terms();
        let args = terms.args(lhs).iter().zip(terms.args(rhs)).map(|(&lhs, &rhs)| Equation::new(lhs, rhs));
        let mut are_alike =
            |arg: Equation| prints.of(terms, arg.lhs).value == prints.of(terms, arg.rhs).value;
        let theorem = match terms.head(lhs) {
            _ if lhs == rhs => kernel.reflexivity(lhs).ok()?,
            Head::Op(op) if terms.is(rhs, op) && args.clone().all(&mut are_alike) => {
                if let Some(arg) = args.clone().find(|arg| proved.get(arg.lhs, arg.rhs).is_none()) {
                    pending.push(arg);
                    continue;
                }
                let premises: Vec<Theorem> = args.filter_map(|arg| proved.get(arg.lhs, arg.rhs)).collect();
                kernel.congruence(op, &premises).ok()?
            }
            _ if asked == PAIRS => return None,
            _ => {
                asked += 1;
                let general = HIDDEN.iter().find_map(|&size| {
                    let (general, values) = kernel.build(|terms| hide(terms, &mut prints, pair, size))?;
                    let theorem = equate(&mut kernel, &mut frexlet, general)?;
                    kernel.instance(theorem, &values).ok()
                });
                general
                    .or_else(|| (pair != goal.equation).then(|| equate(&mut kernel, &mut frexlet, pair))?)?
            }
        };
        proved.set(lhs, rhs, kernel.confirm(theorem, pair).ok()?);
        pending.pop();
    }
    Some((kernel, proved.get(goal.equation.lhs, goal.equation.rhs)?))
}

fn equate(kernel: &mut Kernel, frexlet: &mut Normaliser, equation: Equation) -> Option<Theorem> {
    frexlet.equate(kernel, equation).ok()?
}

/// A ground equation with variables for its shared subterms of some size, if it has any, and their values.
fn hide(terms: &mut Terms, prints: &mut Prints, pair: Equation, size: u32) -> Option<(Equation, Vec<Term>)> {
    (terms.is_ground(pair.lhs) && terms.is_ground(pair.rhs)).then_some(())?;
    let (mut images, mut values) = (TermMap::default(), Vec::new());
    let (mut left, right) = (terms.subterms(&[pair.lhs]), terms.subterms(&[pair.rhs]));
    left.sort_unstable();
    for &term in &right {
        if prints.of(terms, term).size >= size && left.binary_search(&term).is_ok() {
            images.set(term, terms.variable(values.len() as u32));
            values.push(term);
        }
    }
    values.first()?;
    for term in left.into_iter().chain(right) {
        if let (None, Head::Op(op)) = (images.get(term), terms.head(term)) {
            let args: Vec<Term> =
                terms.args(term).iter().map(|&arg| images.get(arg).unwrap_or(arg)).collect();
            images.set(term, terms.apply(op, &args));
        }
    }
    let [lhs, rhs] = pair.sides().map(|side| images.get(side).unwrap_or(side));
    Some((Equation::new(lhs, rhs), values))
}
