//! The equations that words, bags and polynomials rewrite by, each proved when it is first needed.

use super::chain::Symbols;
use super::normaliser::Step;
use crate::Result;
use crate::algebra::Term;
use crate::kernel::{Kernel, Theorem};

#[derive(Clone, Copy)]
pub(super) enum Lemma {
    GroupLeft,
    GroupRight,
    GroupMiddle,
    LeftUnit,
    RightUnit,
    Idempotence,
    Commute,
    CommuteLeft,
    CommuteRight,
    Medial,
    LeftInverse,
    RightInverse,
    Involution,
    Antidistribute,
    InverseOfUnit,
    DoubleInverse,
    InverseOfProduct,
    FixedUnit,
    LeftZero,
    RightZero,
    DistributeLeft,
    DistributeRight,
    Square,
    Collect,
    CollectLeft,
    CollectRight,
    Double,
    Negate,
    SignLeft,
    SignRight,
}

impl Lemma {
    const COUNT: usize = Lemma::SignRight as usize + 1;

    /// Its name, unless it is a law as it stands; the lemmas that it needs; and its proof.
    fn derivation(self) -> (&'static str, &'static [Lemma], &'static str) {
        use Lemma::*;
        match self {
            GroupLeft => ("", &[], "a*(b*c) = (a*b)*c"),
            GroupRight => ("", &[], "(a*b)*c = a*(b*c)"),
            GroupMiddle => ("", &[], "(a*b)*(c*d) = a*(b*(c*d)) = a*((b*c)*d)"),
            LeftUnit => ("", &[], "1*a = a"),
            RightUnit => ("", &[], "a*1 = a"),
            Idempotence => ("", &[], "a*a = a"),
            Commute => ("", &[], "a*b = b*a"),
            CommuteLeft => ("left commutativity", &[], "a*(b*c) = (a*b)*c = (b*a)*c = b*(a*c)"),
            CommuteRight => ("right commutativity", &[], "(a*b)*c = a*(b*c) = a*(c*b) = (a*c)*b"),
            Medial => ("medial law", &[CommuteRight], "(a*b)*(c*d) = a*b*c*d = a*c*b*d = (a*c)*(b*d)"),
            LeftInverse => ("", &[], "a'*a = 1"),
            RightInverse => ("", &[], "a*a' = 1"),
            Involution => ("", &[], "a'' = a"),
            Antidistribute => ("", &[], "(a*b)' = b'*a'"),
            InverseOfUnit => ("inverse of the unit", &[], "1' = 1'*1 = 1"),
            DoubleInverse => ("double inverse", &[], "a'' = a''*1 = a''*(a'*a) = (a''*a')*a = 1*a = a"),
            InverseOfProduct => (
                "inverse of a product",
                &[GroupMiddle],
                "(a*b)' = (a*b)'*1 = (a*b)'*(a*a') = (a*b)'*(a*(1*a')) = (a*b)'*(a*((b*b')*a')) \
                 = (a*b)'*((a*b)*(b'*a')) = ((a*b)'*(a*b))*(b'*a') = 1*(b'*a') = b'*a'",
            ),
            FixedUnit => ("involution of the unit", &[], "1' = 1'*1 = 1'*1'' = (1'*1)' = 1'' = 1"),
            LeftZero => ("", &[], "0*a = 0"),
            RightZero => ("", &[], "a*0 = 0"),
            DistributeLeft => ("", &[], "a*(b + c) = a*b + a*c"),
            DistributeRight => ("", &[], "(a + b)*c = a*c + b*c"),
            Square => (
                "square of a sum",
                &[],
                "(a + b)*(a + b) = a*(a + b) + b*(a + b) = (a*a + a*b) + (b*a + b*b) = (a*a + a*b) + (a*b + b*b) \
                 = a*a + (a*b + (a*b + b*b)) = a*a + ((a*b + a*b) + b*b)",
            ),
            Collect => ("", &[], "b*a + c*a = (b + c)*a"),
            CollectLeft => ("like terms", &[], "b*a + a = b*a + 1*a = (b + 1)*a"),
            CollectRight => ("like terms", &[], "a + b*a = 1*a + b*a = (1 + b)*a"),
            Double => ("like terms", &[], "a + a = 1*a + 1*a = (1 + 1)*a"),
            Negate => ("sign rule", &[SignLeft], "-a = -(1*a) = -1*a"),
            SignLeft => (
                "sign rule",
                &[],
                "-(a*b) = -(a*b) + 0 = -(a*b) + 0*b = -(a*b) + (a + -a)*b = -(a*b) + (a*b + -a*b) \
                 = (-(a*b) + a*b) + -a*b = 0 + -a*b = -a*b",
            ),
            SignRight => (
                "sign rule",
                &[],
                "-(a*b) = -(a*b) + 0 = -(a*b) + a*0 = -(a*b) + a*(b + -b) = -(a*b) + (a*b + a*-b) \
                 = (-(a*b) + a*b) + a*-b = 0 + a*-b = a*-b",
            ),
        }
    }
}

/// The laws of a structure in some kernel, and the lemmas proved from them so far.
pub(super) struct Lemmas {
    pub symbols: Symbols,
    pub laws: Vec<Theorem>,
    proved: [Option<Theorem>; Lemma::COUNT],
}

impl Lemmas {
    pub fn new(symbols: Symbols, laws: Vec<Theorem>) -> Self {
        Lemmas { symbols, laws, proved: [None; Lemma::COUNT] }
    }

    pub fn get(&mut self, kernel: &mut Kernel, lemma: Lemma) -> Result<Theorem> {
        if let Some(theorem) = self.proved[lemma as usize] {
            return Ok(theorem);
        }
        let (name, needs, chain) = lemma.derivation();
        let mut by = self.laws.clone();
        for &need in needs {
            by.push(self.get(kernel, need)?);
        }
        let theorem = kernel.chain(chain, &self.symbols, &[], &by)?;
        if !name.is_empty() {
            kernel.name(theorem, name);
        }
        self.proved[lemma as usize] = Some(theorem);
        Ok(theorem)
    }

    /// The step that applies a lemma, with `values` for its letters.
    #[inline(always)]
    pub fn by(&mut self, kernel: &mut Kernel, lemma: Lemma, values: &[Term]) -> Result<Step> {
        let theorem = match self.proved[lemma as usize] {
            Some(theorem) => theorem,
            None => self.get(kernel, lemma)?,
        };
        Ok(Step::Rewrite(kernel.instance(theorem, values)?))
    }
}
