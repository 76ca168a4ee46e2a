//! What the table's abbreviations come to, in one reading of a theory.

use super::{Builder, Folding};
use crate::names::Abbreviation;
use crate::theory::Repetition;
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Fixity, Op, Spelling, Term};

/// What an expression is in the theory.
#[derive(Clone, Copy)]
pub(crate) enum Algebraic {
    Op(Op),
    Literal,
    Equal,
    /// Its argument, as a cast to the same type gives.
    Same,
    /// Each [`Abbreviation`] has the operations that it names, and a shift the width of the words.
    MulAdd(Op, Op),
    Difference(Op, Op),
    Power,
    Multiple,
    Shift(u32),
    /// An integer, as a real number.
    Embed,
}

impl Builder<'_> {
    /// An abbreviation, if the theory has what it is made of.
    pub fn resolve(&self, abbreviation: Abbreviation, arity: usize) -> Option<Algebraic> {
        let infix = |symbol| self.op(Fixity::Infix, symbol, 2);
        match abbreviation {
            Abbreviation::Synonym(fixity, symbol) => self.op(fixity, symbol, arity).map(Algebraic::Op),
            Abbreviation::MulAdd => Some(Algebraic::MulAdd(infix("*")?, infix("+")?)),
            Abbreviation::Difference => {
                self.repetition(false).and_then(|it| Some(Algebraic::Difference(it.op, it.inverse?)))
            }
            Abbreviation::Power => self.repetition(true).and(Some(Algebraic::Power)),
            Abbreviation::Multiple => self.repetition(false).and(Some(Algebraic::Multiple)),
            Abbreviation::Shift => {
                let Domain::Words { bits, .. } = self.over()?.domain()? else { return None };
                self.repetition(false).and(Some(Algebraic::Shift(bits)))
            }
        }
    }

    /// How to repeat with `*`, or else with `+`.
    fn repetition(&self, is_power: bool) -> Option<Repetition> {
        if let Folding::Goal(reading, _) = self.folding {
            return if is_power { reading.product() } else { reading.sum() };
        }
        let op = self.op(Fixity::Infix, if is_power { "*" } else { "+" }, 2)?;
        Some(Repetition { op, unit: None, inverse: None })
    }

    /// How often a power, a multiple or a shift by some count repeats its operand, if the theory can do that.
    pub fn times(&self, algebraic: Algebraic, mut count: BigInt) -> Option<BigInt> {
        if let Algebraic::Shift(bits) = algebraic {
            count = BigInt::from(1) << u32::try_from(count).ok().filter(|&n| n < bits)?;
        }
        let Repetition { unit, inverse, .. } = self.repetition(matches!(algebraic, Algebraic::Power))?;
        let needed = if count < BigInt::ZERO { inverse } else { unit };
        (count > BigInt::ZERO || needed.is_some()).then_some(count)
    }

    /// The term for an operation, from those of its operands. What repeats one does so as [`Self::times`] said.
    pub fn expand(
        &mut self,
        algebraic: Algebraic,
        args: &[Term],
        times: Option<&BigInt>,
    ) -> Result<Term, String> {
        Ok(match algebraic {
            Algebraic::Op(op) => self.apply(op, args),
            Algebraic::MulAdd(product, sum) => {
                let product = self.apply(product, &args[..2]);
                self.apply(sum, &[product, args[2]])
            }
            Algebraic::Difference(sum, inverse) => {
                let negated = self.apply(inverse, &args[1..]);
                self.apply(sum, &[args[0], negated])
            }
            _ => {
                let found = self.repetition(matches!(algebraic, Algebraic::Power)).zip(times);
                let (repetition, times) = found.expect("only a repetition is left");
                self.repeat(repetition, args[0], times)?
            }
        })
    }

    /// `count * base` or `base.pow(count)`.
    fn repeat(&mut self, repetition: Repetition, base: Term, count: &BigInt) -> Result<Term, String> {
        let letter = match repetition {
            _ if let Some(field) =
                self.theory.field().filter(|it| it.mul == repetition.op && count.bits() == 0) =>
            {
                return Ok(self.zeroth_power(field, base));
            }
            Repetition { unit: Some(unit), .. } if *count == BigInt::ZERO => {
                return Ok(self.apply(unit, &[]));
            }
            Repetition { inverse: Some(inverse), .. } if *count < BigInt::ZERO => {
                self.apply(inverse, &[base])
            }
            _ => base,
        };
        let (term, terms) = (self.doubled(repetition.op, letter, count)?, &mut self.theory.terms);
        let spelling = if terms.signature()[repetition.op].notation.symbol == "+" {
            Spelling::Multiple
        } else {
            Spelling::Power
        };
        if term != letter {
            terms.spell(term, spelling(base, count.clone()));
        }
        Ok(term)
    }
}
