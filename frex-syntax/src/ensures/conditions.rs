//! Branches, and what a path learns from them.
//!
//! At a condition that it cannot compute, the machine follows the next of the decisions that it was given,
//! or takes the first branch and notes that it did. Running it again with the last such decision reversed
//! visits every path in turn, with no state to copy or merge.

use super::demand::{Demand, Demands};
use super::machine::{Machine, Run};
use super::program::{Id, Node};
use super::value::Value;
use crate::theory::equality_id;
use frex_runtime::Limit;
use frex_runtime::algebra::{self, Domain, Equation, Goal, Term, Terms};
use std::collections::BTreeSet;

/// An equation that holds on a path, and what rustc must confirm if a proof is to use it.
pub(super) struct Fact {
    pub equation: Equation,
    pub demands: Demands,
    atoms: BTreeSet<Term>,
}

fn atoms(terms: &Terms, roots: &[Term]) -> BTreeSet<Term> {
    terms.subterms(roots).into_iter().filter(|&term| terms.name(term).is_some()).collect()
}

/// The facts that shared atoms link to a goal. The others may well be about values of another type.
pub(super) fn relevant<'a>(facts: &'a [Fact], goal: &Goal) -> Vec<&'a Fact> {
    let mut others: Vec<_> = facts.iter().collect();
    let (mut reached, mut linked) = (atoms(&goal.theory.terms, &goal.roots()), Vec::new());
    while let Some(place) = others.iter().position(|fact| !fact.atoms.is_disjoint(&reached)) {
        let fact = others.remove(place);
        reached.extend(&fact.atoms);
        linked.push(fact);
    }
    linked
}

impl Machine<'_, '_> {
    /// Whether a condition holds on this path.
    pub fn decide(&mut self, id: Id) -> Run<bool> {
        // A chain of `&&` and `||` leans left, and can be longer than recursion should be deep.
        let (mut chain, mut first) = (Vec::new(), id);
        while let Node::Operator(symbol, args) = &self.program.nodes[first]
            && matches!(symbol.as_str(), "&&" | "||")
        {
            chain.push((symbol == "&&", args[1]));
            first = args[0];
        }
        let mut holds = self.test(first)?;
        while let Some((is_and, next)) = chain.pop() {
            if holds == is_and {
                holds = self.decide(next)?;
            }
        }
        Ok(holds)
    }

    fn test(&mut self, id: Id) -> Run<bool> {
        let (value, comparison) = match &self.program.nodes[id] {
            Node::Operator(symbol, args) if symbol == "!" => {
                self.demand(args[0], Demand::Truth);
                return self.decide(args[0]).map(|holds| !holds);
            }
            Node::Operator(symbol, args) if matches!(symbol.as_str(), "==" | "!=") => {
                let values = self.arguments(args)?;
                let sides = [0, 1].map(|side| (args[side], values[side].clone()));
                (self.operator(id, symbol, args, values)?, Some((symbol == "==", sides)))
            }
            _ => (self.evaluate(id)?, None),
        };
        if let Value::Literal(literal) = &value
            && let algebra::Value::Bool(holds) = literal.value
        {
            return Ok(holds);
        }
        let (decisions, place) = (&mut self.exploration.decisions, self.branches.len());
        decisions.extend((place == decisions.len()).then_some(true));
        let holds = decisions[place];
        self.branches.push((id, holds));
        self.limit(id, Limit::Paths, self.branches.len())?;
        match comparison {
            Some((if_equal, sides)) if if_equal == holds => self.equalities.push((id, sides)),
            None if self.over.domain() == Some(Domain::Booleans) => {
                self.equalities.push((id, [(id, value), (id, Value::truth(holds))]));
            }
            _ => {}
        }
        Ok(holds)
    }

    /// The equalities that the path has met, as equations of the model.
    pub fn facts(&mut self) -> Vec<Fact> {
        let (kept, mut facts) = (std::mem::take(&mut self.exploration.demands), Vec::new());
        for (id, [(a, left), (b, right)]) in std::mem::take(&mut self.equalities) {
            let is_stale = matches!(left, Value::Unique(_)) || matches!(right, Value::Unique(_));
            let sides = (self.term(a, left), self.term(b, right));
            self.demand(id, Demand::Native(equality_id()));
            let demands = std::mem::take(&mut self.exploration.demands);
            if let ((Ok(left), Ok(right)), false) = (sides, is_stale) {
                let atoms = atoms(&self.builder.theory.terms, &[left, right]);
                facts.push(Fact { equation: Equation::new(left, right), demands, atoms });
            }
        }
        self.exploration.demands = kept;
        facts
    }
}
