//! Operations that have no laws. Terms are their own normal forms, once constants are folded.

use super::conditions::{Conditions, Regrouping, Skeleton};
use super::family::Family;
use super::normaliser::{Known, Rules, Step};
use crate::algebra::{Head, Op, Term};
use crate::derived::laws::Laws;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

pub(super) struct Free;

impl Family for Free {
    fn ops(&self) -> Vec<Op> {
        Vec::new()
    }

    fn rules(&self, _: &mut Kernel, _: Laws) -> Result<Box<dyn Rules>> {
        Ok(Box::new(Free))
    }

    /// One slot, if there is nothing unknown.
    fn conditions(&self, regrouping: &mut Regrouping, _: Laws) -> Result<Option<Conditions>> {
        let normal = regrouping.normal;
        let whole = Conditions::Slots(Skeleton { sum: None, product: None, rows: vec![vec![normal]] });
        Ok(normal.sides().iter().all(|&side| regrouping.is_known(side)).then_some(whole))
    }
}

impl Rules for Free {
    fn step(&mut self, kernel: &mut Kernel, term: Term, _: &Known) -> Result<Step> {
        Ok(evaluate(kernel, term)?.map_or(Step::Normal, Step::Rewrite))
    }

    fn is_complete(&self) -> bool {
        true
    }

    fn present(&mut self, _: &mut Kernel, normal: Term) -> Result<Term> {
        Ok(normal)
    }
}

/// Proves an operation on constants and units equal to its value, if the model of constants gives it one.
pub(super) fn evaluate(kernel: &mut Kernel, term: Term) -> Result<Option<Theorem>> {
    let mut attempt = || {
        let (mut lifted, mut place) = (None, 0);
        while place < kernel.terms().arity(term) {
            let arg = kernel.terms().arg(term, place);
            if !matches!(kernel.terms().head(arg), Head::Constant(_)) {
                let value = kernel.evaluation(arg)?;
                let step = kernel.inside(lifted.map_or(term, |lifted| kernel.rhs(lifted)), place, value)?;
                lifted = Some(lifted.map_or(Ok(step), |lifted| kernel.transitivity(lifted, step))?);
            }
            place += 1;
        }
        let Some(lifted) = lifted else { return kernel.evaluation(term) };
        let value = kernel.evaluation(kernel.rhs(lifted))?;
        kernel.transitivity(lifted, value)
    };
    match attempt() {
        Err(Error::Refused(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}
