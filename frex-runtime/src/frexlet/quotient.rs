//! Goals with hypotheses, in the theories where they can be decided.
//!
//! Hypotheses divide the free extension by the congruence that they generate: an ideal of a ring, a
//! subgroup of an abelian group, a filter of a Boolean algebra. To that quotient an application of a free
//! operation is a letter. Two such letters are made equal whenever their arguments are, until no more can be.

use super::normaliser::Normaliser;
use crate::algebra::{Equation, Head, Literals, Op, Term};
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Result};

/// What a quotient works with.
pub(crate) struct Context<'a> {
    pub kernel: &'a mut Kernel,
    pub normaliser: &'a mut Normaliser,
    pub budget: Budget,
    /// The operations of the algebra. The others are free.
    pub roles: Vec<Op>,
    /// Whether an equation that is not proved fails in some model of the hypotheses.
    pub is_complete: bool,
}

impl Context<'_> {
    pub fn normalise(&mut self, term: Term) -> Result<Theorem> {
        self.normaliser.normalise(self.kernel, term)
    }

    /// From `s = t`, the equation between their normal forms.
    pub fn normalised(&mut self, theorem: Theorem) -> Result<Theorem> {
        self.normaliser.normalised(self.kernel, theorem)
    }
}

/// A free extension, divided by some equations.
pub(crate) trait Quotient {
    /// Divides by an equation between normal forms.
    fn assume(&mut self, cx: &mut Context, hypothesis: Theorem) -> Result<()>;

    /// Proves an equation between normal forms, if it follows.
    fn decide(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Theorem>>;

    /// How many equations it has to work with.
    fn rules(&self) -> usize;

    /// A term for how the sides of such an equation still differ, if it does not.
    fn remainder(&mut self, cx: &mut Context, equation: Equation) -> Result<Option<Term>>;
}

/// Decides an equation, drawing what follows for free operations only while it stays unproved.
pub(crate) fn close(
    cx: &mut Context,
    quotient: &mut dyn Quotient,
    hypotheses: &[Theorem],
    equation: Equation,
) -> Result<Option<Theorem>> {
    let mut roots = Vec::new();
    for &hypothesis in hypotheses {
        let hypothesis = cx.normalised(hypothesis)?;
        roots.extend(cx.kernel.equation(hypothesis).sides());
        quotient.assume(cx, hypothesis)?;
    }
    let (left, right) = (cx.normalise(equation.lhs)?, cx.normalise(equation.rhs)?);
    let normal = Equation::new(cx.kernel.rhs(left), cx.kernel.rhs(right));
    roots.extend(normal.sides());
    let mut letters = Vec::new();
    for term in cx.kernel.terms().subterms(&roots) {
        if let Head::Op(op) = cx.kernel.terms().head(term)
            && !cx.roles.contains(&op)
        {
            // An operation that the constants interpret is not free on arguments that are equal to constants.
            let is_free = |literals: &Literals| literals.meanings.get(op.index()).is_none_or(Option::is_none);
            cx.is_complete &= cx.kernel.constants().is_none_or(|model| model.literals().is_some_and(is_free));
            letters.push((op, term));
        }
    }
    loop {
        if let Some(middle) = quotient.decide(cx, normal)? {
            return cx.kernel.across(left, middle, right).map(Some);
        }
        let mut distinct: Vec<(Op, Term)> = Vec::new();
        'letters: for &(op, letter) in &letters {
            for &(_, other) in distinct.iter().filter(|other| other.0 == op) {
                if let Some(equal) = congruent(cx, quotient, op, letter, other)? {
                    let equal = cx.normalised(equal)?;
                    quotient.assume(cx, equal)?;
                    continue 'letters;
                }
            }
            distinct.push((op, letter));
        }
        if distinct.len() == letters.len() {
            return Ok(None);
        }
        letters = distinct;
    }
}

/// Proves two applications of a free operation equal, if their arguments are.
fn congruent(
    cx: &mut Context,
    quotient: &mut dyn Quotient,
    op: Op,
    s: Term,
    t: Term,
) -> Result<Option<Theorem>> {
    let mut args = Vec::new();
    for i in 0..cx.kernel.terms().arity(s) {
        let (a, b) = (cx.kernel.terms().arg(s, i), cx.kernel.terms().arg(t, i));
        cx.budget.spend(if a == b { 1 } else { 20 })?;
        let outcome = if a == b {
            Some(cx.kernel.reflexivity(a)?)
        } else {
            quotient.decide(cx, Equation::new(a, b))?
        };
        let Some(equal) = outcome else { return Ok(None) };
        args.push(equal);
    }
    cx.kernel.congruence(op, &args).map(Some)
}
