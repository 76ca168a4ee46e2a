//! What a certificate assumes of a field, beyond equations: the law of inverses, and that some terms are not zero.

use super::{Scribe, Statement};
use crate::algebra::{Equation, Op};

impl Scribe<'_> {
    /// The proof of `t * t.inv() = 1`, by the law and the assumption `t != 0`. Each is stated when it is first met.
    pub(super) fn inverse(&mut self, instance: Equation) -> String {
        let (goal, terms) = (&self.derivation.goal, self.derivation.terms());
        let (Some(field), term) = (goal.theory.field(), terms.arg(instance.lhs, 0)) else {
            unreachable!("only a field has the rule")
        };
        let (law, zero) =
            (self.names.get("inverse law".to_owned(), "inverse_law"), self.apply(field.zero, &[]));
        if self.module.inverse.is_none() {
            let variables = vec![self.variable(0)];
            let inverse = self.apply(field.inv, &variables);
            let sides = [self.apply(field.mul, &[variables[0].clone(), inverse]), self.apply(field.one, &[])];
            let remark = "Axiom: a * a.inv() == 1, if a != 0".to_owned();
            self.module.inverse =
                Some((Statement { name: law.clone(), remark, variables, sides }, zero.clone()));
        }
        let (text, wish) = (self.term(term), format!("nonzero_{}", self.module.distinct.len() + 1));
        let name = self.names.get(format!("nonzero {text} in {}", self.module.name), &wish);
        if self.module.declared.insert(name.clone()) {
            let is_numeral = goal.has_characteristic_zero && terms.value(term).is_some();
            let what = if is_numeral { "Characteristic zero" } else { "Hypothesis" };
            let (remark, sides) = (format!("{what}: {} != 0", terms.show(term, 60)), [text, zero]);
            self.module.distinct.push(Statement { name: name.clone(), remark, variables: Vec::new(), sides });
        }
        self.language.discharge(&law, &name)
    }

    fn apply(&mut self, op: Op, args: &[String]) -> String {
        let notation = &self.derivation.terms().signature()[op].notation;
        self.language.apply(&self.operation(op), Some(notation), args)
    }
}
