//! A proof as chains of steps, each of which the kernel has checked.

use super::linear::Outline;
use super::link::{Link, descent, is_own_converse};
use super::shorten::Shortener;
use crate::Result;
use crate::algebra::{Equation, Goal, Presentation, Signature, Term, Terms};
use crate::kernel::{Kernel, Theorem};
use std::collections::BTreeMap;
use std::mem::swap;
use std::rc::Rc;

/// A proof is tried as one chain if that has at most so many links before it is shortened,
const RAW_LENGTH: usize = 1_500;
/// and no focus deeper than this. It stays one chain if it then has at most
const RAW_DEPTH: usize = 64;
/// so many.
const FLAT_LENGTH: usize = 200;

/// Why a step holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Reason {
    /// The theory's axiom at this index.
    Axiom(usize),
    /// The hypothesis at this index of [`Lemma::given`](super::Lemma::given).
    Hypothesis(usize),
    /// An operation on constants has this value.
    Evaluation,
    /// The chain at this index of [`Lemma::cited`](super::Lemma::cited).
    Lemma(usize),
    /// In a field, `t * t.inv() == 1` for a `t` that is assumed not to be zero.
    Inverse,
}

/// Which way a step uses its law.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From the left side to the right.
    Forward,
    /// From the right side to the left.
    Backward,
}

/// One use of one law, at one place in a term. Its terms belong to [`Lemma::terms`](super::Lemma::terms).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The law.
    pub reason: Reason,
    /// What printed proofs call the law.
    pub label: Rc<str>,
    /// Which way it is used.
    pub direction: Direction,
    /// Where it is used: the place of each argument on the way down from the root.
    pub position: Vec<usize>,
    /// The instance of the law, with its sides in the law's order.
    pub instance: Equation,
    /// The whole term before the step.
    pub from: Term,
    /// The whole term after it.
    pub to: Term,
}

/// An equation with the steps that lead from its left side to its right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Chain {
    /// What the steps that cite it call it.
    pub name: Rc<str>,
    /// What it proves, for all values of its variables.
    pub equation: Equation,
    /// The proof.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(super) struct Derivation {
    /// What is assumed and claimed. Its store holds the terms of every step.
    pub goal: Goal,
    /// Each chain cites only those before it, and the last proves the goal.
    pub chains: Vec<Chain>,
}

impl Derivation {
    /// Lays out the proof of a theorem, shortens it and checks it.
    pub fn new(kernel: &Kernel, theorem: Theorem) -> Result<Self> {
        let goal = kernel.goal(kernel.equation(theorem));
        let whole = Outline::new(kernel, theorem, false);
        let mut shortener = Shortener::new(goal);
        let flat = if whole.extent.length <= RAW_LENGTH && whole.extent.depth <= RAW_DEPTH {
            let links = whole.chain(shortener.terms(), theorem);
            Some(shortener.shorten(links, 1)).filter(|links| links.len() <= FLAT_LENGTH)
        } else {
            shortener.afresh(whole.extent.length.min(FLAT_LENGTH))
        };
        let drafts = match flat {
            Some(links) => vec![Some((theorem, links))],
            None => divide(Outline::new(kernel, theorem, true), theorem, &mut shortener),
        };
        let mut derivation = Derivation { goal: shortener.finish(), chains: Vec::new() };
        derivation.adopt(kernel, drafts);
        derivation.check()?;
        Ok(derivation)
    }

    pub fn terms(&self) -> &Terms {
        &self.goal.theory.terms
    }

    /// The chains that are cited, and the one that proves the goal.
    pub fn split(&self) -> (&[Chain], &Chain) {
        (&self.chains[..self.chains.len() - 1], &self.chains[self.chains.len() - 1])
    }

    /// The law that a step is an instance of.
    pub fn law(&self, step: &Step) -> Equation {
        match step.reason {
            Reason::Axiom(index) => self.goal.theory.axioms[index].equation,
            Reason::Lemma(index) => self.chains[index].equation,
            Reason::Hypothesis(_) | Reason::Evaluation | Reason::Inverse => step.instance,
        }
    }

    /// The terms that the hypotheses `s != t` say are not zero, in a field.
    fn nonzero(&mut self) -> Vec<Term> {
        let Goal { theory, distinct, .. } = &mut self.goal;
        distinct
            .iter()
            .filter_map(|&sides| Some(theory.field()?.difference(&mut theory.terms, sides)))
            .collect()
    }

    /// Numbers and names the chains that are left, and spells out their steps.
    fn adopt(&mut self, kernel: &Kernel, drafts: Vec<Draft>) {
        let names: BTreeMap<Theorem, &str> = kernel.names().collect();
        let (given, nonzero) = (self.goal.given.len(), self.nonzero());
        let Presentation { terms, axioms, .. } = &mut self.goal.theory;
        let symmetric: Vec<bool> =
            axioms.iter().map(|axiom| is_own_converse(terms, axiom.equation)).collect();
        let theory = &self.goal.theory;
        let axioms: Vec<Rc<str>> = (0..theory.axioms.len()).map(|index| theory.label(index).into()).collect();
        let (evaluation, mut numbers): (Rc<str>, _) = ("evaluation".into(), Vec::new());
        for draft in drafts {
            numbers.push(self.chains.len());
            let Some((theorem, links)) = draft else { continue };
            let step = |mut link: Link| {
                let (from, to, mut position) = (link.from, link.to, Vec::new());
                while link.depth > 0 {
                    let place;
                    (place, link) = link.inner(&theory.terms);
                    position.push(place);
                }
                link.backward &= !matches!(link.reason, Reason::Axiom(index) if symmetric[index]);
                let (reason, label) = match link.reason {
                    Reason::Axiom(index) => (link.reason, axioms[index].clone()),
                    Reason::Hypothesis(index) => (link.reason, format!("hypothesis {}", index + 1).into()),
                    Reason::Evaluation => (link.reason, evaluation.clone()),
                    Reason::Inverse => {
                        let term = theory.terms.arg(link.instance().lhs, 0);
                        let label = match nonzero.iter().position(|&other| other == term) {
                            Some(index) => format!("inverse, with hypothesis {}", given + index + 1),
                            None => "inverse, in characteristic zero".to_owned(),
                        };
                        (link.reason, label.into())
                    }
                    Reason::Lemma(old) => {
                        (Reason::Lemma(numbers[old]), self.chains[numbers[old]].name.clone())
                    }
                };
                let direction = if link.backward { Direction::Backward } else { Direction::Forward };
                Step { reason, label, direction, position, instance: link.instance(), from, to }
            };
            let steps = links.into_iter().map(step).collect();
            let remark = names
                .get(&theorem)
                .filter(|name| **name != "lemma")
                .map(|name| format!(" ({name})"))
                .unwrap_or_default();
            let name = format!("lemma {}{remark}", self.chains.len() + 1).into();
            self.chains.push(Chain { name, equation: kernel.equation(theorem), steps });
        }
    }

    /// Has the kernel prove each chain from its steps.
    ///
    /// Chains take more inferences than the graph that they came from, so each has a record of its own, in
    /// which those that were proved before it are axioms.
    fn check(&mut self) -> Result<()> {
        let mut theory = Presentation::new("", Signature::default());
        swap(&mut theory, &mut self.goal.theory);
        let axioms = theory.axioms.len();
        for chain in &self.chains {
            let kernel = Kernel::assuming(theory, self.goal.given.clone(), self.goal.constants.clone());
            let mut kernel = kernel.distinguishing(&self.goal);
            let mut so_far = kernel.reflexivity(chain.equation.lhs)?;
            for step in &chain.steps {
                let theorem = replay(&mut kernel, step, axioms)?;
                so_far = kernel.transitivity(so_far, theorem)?;
            }
            kernel.confirm(so_far, chain.equation)?;
            theory = kernel.into_theory();
            theory.assume("", chain.equation);
        }
        theory.axioms.truncate(axioms);
        self.goal.theory = theory;
        Ok(())
    }
}

/// A theorem with its links, unless shortening has left no use for it.
type Draft = Option<(Theorem, Vec<Link>)>;

/// The chain of each lemma of an outline, and then that of the theorem.
fn divide(outline: Outline, theorem: Theorem, shortener: &mut Shortener) -> Vec<Draft> {
    let theorems = [&outline.lemmas[..], &[theorem]].concat();
    shortener.cite(outline.equations());
    let (mut drafts, mut wanted) = (vec![None; theorems.len()], vec![false; theorems.len()]);
    wanted[theorems.len() - 1] = true;
    for (index, &theorem) in theorems.iter().enumerate().rev() {
        if wanted[index] {
            let links = outline.chain(shortener.terms(), theorem);
            let links = shortener.shorten(links, theorems.len());
            for link in &links {
                if let Reason::Lemma(cited) = link.reason {
                    wanted[cited] = true;
                }
            }
            drafts[index] = Some((theorem, links));
        }
    }
    drafts
}

/// Proves what a step says, in a kernel whose axioms go on past the theory's with the lemmas.
fn replay(kernel: &mut Kernel, step: &Step, axioms: usize) -> Result<Theorem> {
    let law = match step.reason {
        Reason::Axiom(index) => kernel.axiom(index),
        Reason::Hypothesis(index) => kernel.hypothesis(index),
        Reason::Evaluation => kernel.evaluation(step.instance.lhs),
        Reason::Inverse => kernel.inverse(kernel.terms().arg(step.instance.lhs, 0)),
        Reason::Lemma(index) => kernel.axiom(axioms + index),
    }?;
    let mut theorem = kernel.specialise(law, step.instance)?;
    if step.direction == Direction::Backward {
        theorem = kernel.symmetry(theorem)?;
    }
    let above = descent(kernel.terms(), step.from, &step.position);
    for (level, &place) in step.position.iter().enumerate().rev() {
        theorem = kernel.inside(above[level], place, theorem)?;
    }
    kernel.confirm(theorem, Equation::new(step.from, step.to))
}
