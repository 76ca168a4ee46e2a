//! Integers that count, as in `x.pow(3)` and `x << 3`, and so are not values of the model.

use super::{Builder, Folding, Over, Reading};
use crate::names::has_count;
use crate::tokens::{Expr, Form, Parser};
use frex_runtime::algebra::{Equation, Fixity, Head, Term};
use frex_runtime::search::{Solver, Verdict};
use frex_runtime::{BigInt, Limit};
use std::collections::BTreeSet;

/// How deeply the arithmetic in a count, such as `x.pow(2 * 8 + 1)`, is followed.
const DEPTH: usize = 8;

/// The budget for finding that a theory identifies two counts, and how many it is asked about.
const GLANCE: u64 = 10_000;
const COMPARED: usize = 12;

/// The value of arithmetic on integer literals. If it `is_evaluated`, it is the value that Rust gives.
pub(super) fn value(parser: &Parser<'_>, expr: Expr, is_evaluated: bool) -> Option<BigInt> {
    evaluate(parser, expr, is_evaluated, DEPTH)
}

fn evaluate(parser: &Parser<'_>, expr: Expr, is_evaluated: bool, depth: usize) -> Option<BigInt> {
    let (tokens, value) = (parser.tokens, |expr| evaluate(parser, expr, is_evaluated, depth.checked_sub(1)?));
    let (symbol, left, right) = match *parser.form(parser.bare(expr)) {
        Form::Literal(ref literal) => return literal.integer().cloned(),
        Form::Prefix(at, operand) if tokens.word(at) == "-" => return Some(-value(operand)?),
        Form::Infix(at, left, right) => (tokens.word(at), left, right),
        Form::Method(at, ref args) if args.len() == 2 => (tokens.word(at), args[0], args[1]),
        _ => return None,
    };
    let (b, a) = (value(right)?, value(left)?);
    let small = || u16::try_from(&b).ok().map(usize::from);
    let fits = |bits: usize| Limit::Constant.check(bits).ok();
    let result = match symbol {
        "+" => return Some(a + b),
        "-" => return Some(a - b),
        "*" => return Some(a * b),
        "/" if b != BigInt::ZERO && &a % &b == BigInt::ZERO => a / b,
        ">>" => a >> small()?,
        "<<" => fits(a.bits() as usize + small()?).and(small()).map(|places| a << places)?,
        "pow" => fits(a.bits() as usize * small()?).and(small()).map(|power| a.pow(power as u32))?,
        _ => return None,
    };
    // These can lose bits without rustc's complaint, in a type that the macro cannot see.
    let is_narrow = |at| tokens.word(at).contains(['i', 'u']) && tokens.word(at).ends_with(['8', '6']);
    let room = if parser.range(expr).any(is_narrow) { i8::BITS } else { i32::BITS };
    (!is_evaluated || result.bits() < room.into()).then_some(result)
}

/// The count of a shift, a rotation or a power, if the expression is one.
pub(crate) fn count_of(parser: &Parser<'_>, expr: Expr) -> Option<Expr> {
    match *parser.form(expr) {
        Form::Infix(at, _, count) if has_count(parser.tokens.word(at)) => Some(count),
        Form::Method(at, ref args) if args.len() == 2 && has_count(parser.tokens.word(at)) => Some(args[1]),
        _ => None,
    }
}

/// The counts of a goal that must be atoms.
///
/// A theory can declare `a << b`, and its axioms then speak of counts as values. That is harmless until it makes
/// two of them one: in a ring of characteristic two, `3 == 1`, but `p << 3` is not `p << 1`.
pub(super) fn confusable(parser: &Parser<'_>, reading: &Reading, over: &Over) -> Vec<Expr> {
    let is_declared = |expr: &Expr| match *parser.form(*expr) {
        Form::Infix(at, ..) | Form::Method(at, _) => reading.theory().op(parser.tokens.word(at), 2).is_some(),
        _ => false,
    };
    let counts = parser.exprs().filter_map(|expr| count_of(parser, expr).filter(|_| is_declared(&expr)));
    let counts: Vec<_> = counts.filter_map(|count| Some((count, value(parser, count, false)?))).collect();
    if counts.is_empty() {
        return Vec::new();
    }
    let mut builder = Builder::new(reading, over);
    let numbers: BTreeSet<BigInt> =
        counts.iter().map(|it| it.1.clone()).chain([0.into(), 1.into()]).collect();
    let terms: Vec<_> = numbers.into_iter().filter_map(|n| builder.literal(&n.into()).ok()?).collect();
    let are_one = |a, b| {
        builder.goal(Equation::new(a, b), Vec::new()).is_ok_and(|mut goal| {
            goal.budget = GLANCE;
            reading.solver.solve(&goal).is_ok()
        })
    };
    let is_confused =
        terms.len() > COMPARED || (0..terms.len()).any(|i| terms[..i].iter().any(|&a| are_one(a, terms[i])));
    let is_constant = |n: &BigInt| builder.op(Fixity::Constant, &n.to_string(), 0).is_some();
    counts.into_iter().filter(|(_, n)| is_confused && !is_constant(n)).map(|(count, _)| count).collect()
}

/// The error for a goal that has no proof once a [`confusable`] count is an atom.
pub(super) fn undecided(parser: &Parser<'_>, count: Expr, theory: &str) -> syn::Error {
    let message = format!(
        "could not decide this equation: `{}` is a count, which `{theory}` would read as a value of the model\n\
         note: different counts can be one value there, as 3 and 1 are in characteristic two\n\
         help: declare the operation for one count, as in `#[op(a.double())]`",
        parser.text(count)
    );
    parser.error(count, message)
}

impl Builder<'_> {
    /// Whether the theory has a model in which no two counts below 256 are one value. If two were, so would be
    /// some multiple of all their differences and its double.
    ///
    /// Axioms about shifts speak of counts, and seldom have a model that can be found, so they need only not prove that.
    pub fn tells_counts_apart(&self) -> bool {
        let Folding::Goal(reading, over) = self.folding else { return false };
        let (mut builder, all) = (Builder::new(reading, over), least_multiple(256));
        let [Ok(Some(once)), Ok(Some(twice))] = [all.clone(), all * 2].map(|n| builder.literal(&n.into()))
        else {
            return false;
        };
        builder.goal(Equation::new(once, twice), Vec::new()).is_ok_and(|mut goal| {
            goal.budget = GLANCE;
            if reading.solver.solve(&goal).is_ok() {
                return false;
            }
            let mut rest = reading.theory().clone();
            let (shifts, terms) = (["<<", ">>"].map(|it| rest.op(it, 2).map(Head::Op)), &rest.terms);
            let is_shift = |&term: &Term| shifts.contains(&Some(terms.head(term)));
            rest.axioms.retain(|axiom| !terms.subterms(&axiom.equation.sides()).iter().any(is_shift));
            goal.theory.axioms.clone_from(&rest.axioms);
            Solver::new(rest).solve(&goal).is_err_and(|failure| failure.verdict() == Verdict::Refuted)
        })
    }
}

/// The least number that each one below a bound divides.
fn least_multiple(bound: u32) -> BigInt {
    let is_prime = |n: &u32| (2..*n).all(|factor| !n.is_multiple_of(factor));
    (2..bound).filter(is_prime).map(|prime| BigInt::from(prime.pow(bound.ilog(prime)))).product()
}
