//! What to say that a step was done by.
//!
//! A proof is followed down to the axioms, named lemmas and evaluations that it rests on. Nearly every
//! proof shuffles brackets and drops units, so those laws are cited only when nothing more telling was used.

use super::difference::operands;
use super::text::{cut, list, width};
use crate::algebra::{Equation, Head, Terms};
use crate::kernel::{Kernel, Rule, Theorem};

/// How much a law tells the reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    /// It only regroups or reorders.
    #[default]
    Shuffle,
    /// It drops a unit.
    Unit,
    Telling,
}

/// The most interesting of the laws that some proofs used, in the order that they were met.
#[derive(Default)]
pub(super) struct Reasons {
    interest: Interest,
    names: Vec<String>,
}

impl Reasons {
    pub fn of(kernel: &Kernel, theorems: &[Theorem]) -> Self {
        let mut named = vec![None; kernel.inferences()];
        kernel.names().for_each(|(lemma, name)| named[lemma.index()] = Some(name));
        let (mut reasons, mut seen, mut pending) =
            (Self::default(), vec![false; named.len()], theorems.to_vec());
        while let Some(theorem) = pending.pop() {
            if std::mem::replace(&mut seen[theorem.index()], true) {
                continue;
            }
            let interest = || interest(kernel.terms(), kernel.equation(theorem));
            let name = match (named[theorem.index()], kernel.rule(theorem)) {
                (_, Rule::Axiom(index)) => kernel.theory().label(index as usize),
                // A lemma that only shuffles, or has no name of its own, is better known by its axioms.
                (Some(name), _) if name != "lemma" && interest() == Interest::Telling => name.to_owned(),
                // Nobody sees a step in `0 = 0`.
                (_, Rule::Evaluation) if kernel.terms().arity(kernel.lhs(theorem)) == 0 => continue,
                (_, Rule::Evaluation) => "evaluation".to_owned(),
                _ => {
                    pending.extend(kernel.premises(theorem).iter().rev());
                    continue;
                }
            };
            reasons = reasons.and(Reasons { interest: interest(), names: vec![name] });
        }
        reasons
    }

    pub fn and(mut self, other: Reasons) -> Self {
        if other.interest > self.interest {
            return other;
        }
        for name in other.names {
            if other.interest == self.interest && !self.names.contains(&name) {
                self.names.push(name);
            }
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn only_shuffle(&self) -> bool {
        self.interest == Interest::Shuffle
    }

    /// `by …`, with as many of the laws as fit in `room`. A left law and its right twin are cited as one.
    pub fn cite(&self, room: usize) -> String {
        let mut names: Vec<String> = Vec::new();
        for name in &self.names {
            let both = name.strip_prefix("left ").or(name.strip_prefix("right ")).filter(|law| {
                ["left", "right"].iter().all(|side| self.names.contains(&format!("{side} {law}")))
            });
            let name = both.unwrap_or(name).to_owned();
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let text = |count: usize| match count == names.len() {
            true => format!("by {}", list(&names)),
            false => format!("by {}, …", names[..count].join(", ")),
        };
        let fitting = (1..=names.len()).rev().map(text).find(|text| width(text) <= room);
        fitting.or(names.first().map(|_| cut(&text(1), room))).unwrap_or_default()
    }
}

/// Judges a law by its shape, so that a user's axioms and the frexlets' lemmas are judged alike.
fn interest(terms: &Terms, law: Equation) -> Interest {
    if terms.args(law.lhs).contains(&law.rhs) && terms.value(law.rhs).is_some() {
        return Interest::Unit;
    }
    // Each side as a bag of the operands of its one operation.
    let Some(Head::Op(op)) =
        law.sides().into_iter().find(|&side| terms.arity(side) == 2).map(|side| terms.head(side))
    else {
        return Interest::Telling;
    };
    let bags = law.sides().map(|side| {
        operands(terms, op, side).map(|mut bag| {
            bag.sort_unstable();
            bag
        })
    });
    let [Some(mut left), Some(mut right)] = bags else { return Interest::Telling };
    if left == right {
        return Interest::Shuffle;
    }
    for bag in [&mut left, &mut right] {
        bag.retain(|&operand| !terms.is_ground(operand));
    }
    if left == right && !left.is_empty() { Interest::Unit } else { Interest::Telling }
}
