//! The last lines of an error: what was not understood, and what would help.

use super::prove::Attempt;
use super::{Over, Reflection, Statement, Theory};
use crate::names::{Abbreviation, Context, abbreviations};
use crate::tokens::{Expr, Form};
use frex_runtime::algebra::{Fixity, Goal, Head, Notation};
use frex_runtime::search::{Failure, Verdict};

/// How many atoms an error remarks on.
const REMARKS: usize = 3;
/// Past this many tokens, trying a goal in every built-in theory would keep the user waiting.
const SMALL_GOAL: usize = 2_000;
/// The budget for each of those tries.
const GLANCE: u64 = 20_000;

impl Statement<'_> {
    pub(super) fn advice(
        &self,
        attempt: &Attempt<'_>,
        goal: &Goal,
        failure: &Failure,
        over: &Over,
    ) -> Vec<String> {
        if let Verdict::TooLarge(_) = failure.verdict() {
            return Vec::new();
        }
        let mut lines = attempt.reflection.remarks(goal);
        let is_field = goal.theory.field().is_some();
        if matches!(over, Over::Model) && goal.constants.is_some() && !is_field {
            lines.push(
                "note: integers are read as sums of `1`; they wrap only in types that frex knows by name"
                    .to_owned(),
            );
        }
        lines.extend((!is_field).then(|| self.holds_in(attempt, goal, over)).flatten());
        let cause = if let Failure::Divisor { cause, .. } = failure { cause } else { failure };
        if let Failure::Exhausted { .. } = cause {
            let more = goal.budget.max(Goal::BUDGET / 10).saturating_mul(10);
            lines.push(format!("help: to search for longer, end the goal with `; budget = {more}`"));
        }
        lines
    }

    /// The weakest built-in theory in which the goal holds, and the weakest with all the notation of its own.
    fn holds_in(&self, failed: &Attempt<'_>, goal: &Goal, over: &Over) -> Option<String> {
        if self.parser.tokens.all().len() > SMALL_GOAL {
            return None;
        }
        let (terms, signature) = (&goal.theory.terms, goal.theory.signature());
        let declared: Vec<&Notation> = signature.ops().map(|op| &signature[op].notation).collect();
        let used: Vec<&Notation> = (terms.subterms(&goal.roots()).into_iter())
            .filter_map(|term| {
                if let Head::Op(op) = terms.head(term) { Some(&signature[op].notation) } else { None }
            })
            .collect();
        let (built_in, mut weakest) = (Theory::built_in(), None);
        for reading in &built_in.readings {
            let (name, signature) = (&reading.theory().name, reading.theory().signature());
            let has =
                |notations: &[&Notation]| notations.iter().all(|notation| signature.find(notation).is_some());
            if !has(&used) || (weakest.is_some() && !has(&declared)) {
                continue;
            }
            let attempt = self.attempt(reading, over);
            let (Ok(mut goal), true) =
                (attempt.goal, attempt.reflection.understood >= failed.reflection.understood)
            else {
                continue;
            };
            goal.budget = GLANCE;
            goal.marked.clear();
            match (reading.solver.solve(&goal), weakest) {
                (Ok(_), Some(weakest)) => {
                    return Some(format!("help: it holds in `{name}`, and even in `{weakest}`"));
                }
                (Ok(_), None) if has(&declared) => return Some(format!("help: it holds in `{name}`")),
                (Ok(_), None) => weakest = Some(name),
                (Err(failure), _) if matches!(failure.verdict(), Verdict::TooLarge(_)) => break,
                (Err(_), _) => {}
            }
        }
        weakest.map(|name| format!("help: it holds in `{name}`"))
    }
}

impl Reflection<'_> {
    /// Notes on the atoms that the user may not have meant as atoms.
    pub fn remarks(&self, goal: &Goal) -> Vec<String> {
        let mut lines = Vec::new();
        for &(expr, _) in &self.atoms {
            if let Some(remark) = self.remark(expr).filter(|remark| !lines.contains(remark)) {
                lines.push(remark);
            }
            if lines.len() == REMARKS {
                break;
            }
        }
        lines.extend(self.near_twins(goal));
        lines
    }

    fn remark(&self, expr: Expr) -> Option<String> {
        let (parser, tokens, theory) = (self.parser, self.parser.tokens, &self.builder.theory.name);
        let (over, has) = (self.builder.over(), |symbol| self.builder.op(Fixity::Infix, symbol, 2).is_some());
        let reason = match parser.form(expr) {
            Form::Infix(at, ..) => match tokens.word(*at) {
                "^" if has("*") => {
                    "`^` is exclusive or, and binds looser than `+`\nhelp: write a square as `.pow(2)`".into()
                }
                "-" => format!("`{theory}` has no subtraction"),
                "/" if has("+") && has("*") => {
                    format!("`{theory}` has no division, though `frex::Field` has")
                }
                "/" => format!("`{theory}` has no division"),
                "*" if has("+") => {
                    "with `+`, a product is understood only as a multiple that the theory has, like `3 * x`"
                        .into()
                }
                symbol => format!("this reading of `{theory}` has no `{symbol}`"),
            },
            Form::Prefix(at, _) if tokens.word(*at) == "-" => {
                format!("`{theory}` has no negation or subtraction")
            }
            Form::Prefix(at, _) => format!("`{theory}` has no `{}`", tokens.word(*at)),
            Form::Method(at, args)
                if abbreviations((Fixity::Method, tokens.word(*at), args.len()), Context::Term, over)
                    .any(|it| matches!(it.0, Abbreviation::Power)) =>
            {
                match super::counts::value(parser, args[1], self.is_evaluated) {
                    None => "its exponent is not an integer literal".into(),
                    Some(_) => format!("this reading of `{theory}` has no such power"),
                }
            }
            Form::Method(at, _) => format!("this reading of `{theory}` has no `.{}()`", tokens.word(*at)),
            Form::Literal(literal) if literal.is_float => {
                "floats fold only with `over Assume<f64>` and the like".into()
            }
            Form::Cast(..) if self.builder.has_characteristic_zero && self.is_opaque_count(expr) => {
                "a cast is moved only through `+`, `-` and `*`".into()
            }
            Form::Const if !matches!(over, Some(Over::Model)) => {
                "marked constants are computed only `over` a type that derives `Model`".into()
            }
            _ => return None,
        };
        Some(format!("note: `{}` is read as an atom: {reason}", tokens.excerpt(parser.range(expr))))
    }

    fn is_opaque_count(&self, cast: Expr) -> bool {
        let tokens = self.parser.tokens;
        self.parser.range(cast).any(|at| matches!(tokens.word(at), "/" | "%" | "<<" | ">>" | "&" | "|" | "^"))
    }

    /// A note on two atoms, one from each side, that differ only inside brackets or in the order of their tokens.
    fn near_twins(&self, goal: &Goal) -> Option<String> {
        let (tokens, terms) = (self.parser.tokens, &goal.theory.terms);
        let outline = |expr: Expr| {
            let mut words: Vec<&str> =
                tokens.outer(self.parser.range(expr)).map(|at| tokens.word(at)).collect();
            words.sort_unstable();
            words
        };
        let [mut left, mut right] = goal.equation.sides().map(|side| terms.subterms(&[side]));
        left.sort_unstable();
        right.sort_unstable();
        let mut seen = [const { std::collections::BTreeMap::new() }; 2];
        for &(expr, term) in &self.atoms {
            let side = match (left.binary_search(&term).is_ok(), right.binary_search(&term).is_ok()) {
                (true, false) => 0,
                (false, true) => 1,
                _ => continue,
            };
            let outline = outline(expr);
            if let Some(&twin) = seen[1 - side].get(&outline) {
                let [a, b] = [twin, expr].map(|expr| tokens.excerpt(self.parser.range(expr)));
                return Some(format!(
                    "note: atoms are compared by their tokens, so `{a}` and `{b}` are different unknowns"
                ));
            }
            seen[side].entry(outline).or_insert(expr);
        }
        None
    }
}
