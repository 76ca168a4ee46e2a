//! From a kernel's record to chains of links.
//!
//! A record is a graph, and can be exponentially longer as a chain. So a first pass, from the axioms up,
//! measures the chain of each theorem, and may cut the graph: a theorem that is cut off becomes a lemma, and
//! counts as one link wherever it is used. A second pass walks down from a theorem to the laws that it rests
//! on, pushing symmetry, congruence and instantiation inwards as it goes.

use super::Reason;
use super::link::{Link, descent, replace, variables};
use crate::algebra::{Equation, Term, Terms};
use crate::base::table::PairMap;
use crate::kernel::{Kernel, Rule, Theorem};

/// A chain is cut off when it is longer than this,
const LONG: usize = 48;
/// or longer than this and used twice,
const WORTH_SHARING: usize = 12;
/// or has a focus deeper than this.
const DEEP: usize = 16;

/// How many links a chain has, and the depth of its deepest focus.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub length: usize,
    pub depth: usize,
}

/// A proof, divided into lemmas.
pub(super) struct Outline<'a> {
    pub kernel: &'a Kernel,
    /// The theorems that are cut off, each after those that it cites.
    pub lemmas: Vec<Theorem>,
    /// For each line of the record, the lemma that stands for it.
    citations: Vec<Option<usize>>,
    /// That of the theorem's own chain.
    pub extent: Extent,
}

impl<'a> Outline<'a> {
    pub fn new(kernel: &'a Kernel, theorem: Theorem, may_cut: bool) -> Self {
        let (lines, count) = (kernel.ancestors(&[theorem]), kernel.inferences());
        // The length past which each line is worth citing.
        let (mut bounds, mut used) = (vec![LONG; count], vec![false; count]);
        for &line in &lines {
            for premise in kernel.premises(line) {
                if std::mem::replace(&mut used[premise.index()], true) {
                    bounds[premise.index()] = WORTH_SHARING;
                }
            }
        }
        for (lemma, _) in kernel.names() {
            bounds[lemma.index()] = 1;
        }
        let (mut lemmas, mut citations, mut known) = (Vec::new(), vec![None; count], PairMap::default());
        let (mut extents, goal) = (vec![Extent::default(); count], kernel.equation(theorem));
        for line in lines {
            let (Equation { lhs, rhs }, premises) = (kernel.equation(line), kernel.premises(line));
            if lhs == rhs {
                continue;
            }
            let mut extent = Extent { length: usize::from(premises.is_empty()), depth: 0 };
            for premise in premises {
                let Extent { length, depth } = extents[premise.index()];
                extent =
                    Extent { length: extent.length.saturating_add(length), depth: extent.depth.max(depth) };
            }
            extent.depth += usize::from(matches!(kernel.rule(line), Rule::Congruence));
            let is_goal = goal == Equation::new(lhs, rhs) || goal == Equation::new(rhs, lhs);
            if may_cut && !is_goal && (extent.length > bounds[line.index()] || extent.depth > DEEP) {
                citations[line.index()] = known.get(lhs, rhs).or_else(|| {
                    known.set(lhs, rhs, lemmas.len());
                    lemmas.push(line);
                    Some(lemmas.len() - 1)
                });
                extent = Extent { length: 1, depth: 0 };
            }
            extents[line.index()] = extent;
        }
        Outline { kernel, lemmas, citations, extent: extents[theorem.index()] }
    }

    /// What each lemma says.
    pub fn equations(&self) -> Vec<Equation> {
        self.lemmas.iter().map(|&lemma| self.kernel.equation(lemma)).collect()
    }

    /// The chain of a theorem, in a store that extends the kernel's.
    pub fn chain(&self, terms: &mut Terms, theorem: Theorem) -> Vec<Link> {
        let kernel = self.kernel;
        let (mut links, mut path) = (Vec::new(), Vec::new());
        let mut from = kernel.lhs(theorem);
        // A line, the instance of it that is wanted, its direction, and the depth and place of its focus.
        let mut pending = vec![(theorem, kernel.equation(theorem), false, 0_usize, 0)];
        while let Some((line, wanted @ Equation { lhs, rhs }, backward, depth, place)) = pending.pop() {
            if lhs == rhs {
                continue;
            }
            path.truncate(depth.saturating_sub(1));
            path.resize(depth, place);
            let (start, premises) = (pending.len(), kernel.premises(line));
            let mut next = |line, wanted, backward| pending.push((line, wanted, backward, depth, place));
            let reason = match (self.citations[line.index()], kernel.rule(line)) {
                (Some(lemma), _) if line != theorem => Some(Reason::Lemma(lemma)),
                (_, Rule::Axiom(index)) => Some(Reason::Axiom(index as usize)),
                (_, Rule::Hypothesis(index)) => Some(Reason::Hypothesis(index as usize)),
                (_, Rule::Evaluation) => Some(Reason::Evaluation),
                (_, Rule::Inverse) => Some(Reason::Inverse),
                (_, Rule::Reflexivity) => None,
                (_, Rule::Symmetry) => {
                    next(premises[0], Equation::new(rhs, lhs), !backward);
                    None
                }
                (_, Rule::Instance) => {
                    next(premises[0], wanted, backward);
                    None
                }
                (_, Rule::Transitivity) => {
                    let middle = specialise(terms, kernel.rhs(premises[0]), kernel.equation(line), wanted);
                    next(premises[0], Equation::new(lhs, middle), backward);
                    next(premises[1], Equation::new(middle, rhs), backward);
                    None
                }
                (_, Rule::Congruence) => {
                    for (place, &premise) in premises.iter().enumerate() {
                        let wanted = Equation::new(terms.arg(lhs, place), terms.arg(rhs, place));
                        pending.push((premise, wanted, backward, depth + 1, place));
                    }
                    None
                }
            };
            if let Some(reason) = reason {
                let (above, focus) = (descent(terms, from, &path), if backward { lhs } else { rhs });
                let to = (0..depth).rfold(focus, |arg, level| replace(terms, above[level], path[level], arg));
                links.push(Link { from, to, depth, reason, backward });
                from = to;
            } else if !backward {
                pending[start..].reverse();
            }
        }
        settle_strays(terms, kernel.equation(theorem), links)
    }
}

/// A term under the substitution that makes `general` into `special`.
fn specialise(terms: &mut Terms, term: Term, general: Equation, special: Equation) -> Term {
    if terms.is_ground(term) || general == special {
        return term;
    }
    let values = terms.matching(&[(general.lhs, special.lhs), (general.rhs, special.rhs)]);
    terms.substitute(term, &values.unwrap_or_default())
}

/// Puts a leaf of the equation for each variable that only the middle of its chain has. Any term would do.
fn settle_strays(terms: &mut Terms, equation: Equation, mut links: Vec<Link>) -> Vec<Link> {
    let own = variables(terms, &equation.sides());
    let all = variables(terms, &links.iter().map(|link| link.to).collect::<Vec<_>>());
    if let Some(&last) = all.last().filter(|_| all.iter().any(|number| !own.contains(number))) {
        let mut leaf = equation.lhs;
        while let [first, ..] = terms.args(leaf) {
            leaf = *first;
        }
        let values: Vec<Term> = (0..=last)
            .map(|number| if own.contains(&number) { terms.variable(number) } else { leaf })
            .collect();
        for link in &mut links {
            (link.from, link.to) = (terms.substitute(link.from, &values), terms.substitute(link.to, &values));
        }
        links.retain(|link| link.from != link.to);
    }
    links
}
