//! The errors and warnings of a proof of code. Nothing here is trusted.
//!
//! A failure is called a refutation only if frex has understood all that it depends on.

mod inputs;
mod overloaded;
mod unseen;
mod warnings;

pub(crate) use warnings::warnings;

use crate::execute::{Form, Kind, Obligation, Sym};
use crate::meaning::{Instance, Origin, Setting, Site};
use crate::obligations::{BUDGETS, Cause, Failure, Names, Prover};
use crate::program::{Claim, Id};
use frex_runtime::algebra::Goal;
use frex_runtime::report;
use frex_runtime::search::{self, Verdict};
use std::collections::BTreeMap;
use syn::Error;

/// What an error needs to know of a proof.
pub(crate) struct Report<'a> {
    pub prover: &'a Prover<'a>,
    pub proved: &'a Instance,
    /// The function's name, unless the proof is of a bare goal.
    pub name: Option<&'a syn::Ident>,
    pub obligation: &'a Obligation,
    /// The obligations before it.
    pub earlier: &'a [Obligation],
    pub failure: &'a Failure,
}

/// An error about a node. One in a helper is shown at the call that led there.
pub(crate) fn located(
    setting: &Setting<'_>,
    proved: &Instance,
    entries: &BTreeMap<usize, Id>,
    site: Site,
    message: &str,
) -> Error {
    let instance = setting.instance(site.instance);
    match setting.function(&instance) {
        None => instance.program().error(site.node, message),
        Some(function) => {
            let (first, rest) = message
                .split_once('\n')
                .map_or((message, String::new()), |(first, rest)| (first, format!("\n{rest}")));
            let entry = entries.get(&site.instance).copied().unwrap_or(proved.program().body);
            let note = match function.origin {
                Origin::Standard => String::new(),
                _ => format!("\nnote: that is in `{}`, which this leads to", function.title()),
            };
            proved.program().error(entry, format!("{first}{note}{rest}"))
        }
    }
}

impl Report<'_> {
    fn text(&self, sym: Sym) -> String {
        Names::default().text(&self.prover.symbols, sym)
    }

    fn at(&self, site: Site, lines: Vec<String>) -> Error {
        located(self.prover.setting, self.proved, &self.prover.ledger.entries, site, &lines.join("\n"))
    }

    /// The part of the specification that failed, if it is one, and its text.
    fn claim(&self) -> Option<(&Claim, String)> {
        let (symbols, claims) = (&self.prover.symbols, &self.proved.program().claims);
        let own = symbols[self.failure.claim]
            .site
            .filter(|it| it.instance == self.proved.number)
            .and_then(|it| claims.get(&it.node));
        let claim =
            own.or(claims.get(&self.obligation.site.node)).filter(|_| self.obligation.kind == Kind::Claim)?;
        let way = symbols.ways.get(&self.failure.claim).filter(|way| !way.is_empty());
        Some((
            claim,
            format!(
                "`{}`{}",
                claim.text(),
                way.map(|way| format!(", in its part `{way}`")).unwrap_or_default()
            ),
        ))
    }

    fn error(&self, lines: Vec<String>) -> Error {
        match self.claim() {
            Some((claim, _)) => Error::new_spanned(&claim.tokens, lines.join("\n")),
            None => self.at(self.obligation.site, lines),
        }
    }

    /// What was to be shown, for "could not decide …".
    fn subject(&self) -> String {
        match (self.obligation.kind, self.claim()) {
            (Kind::Divisor(divisor), _) => format!("whether the divisor `{}` is zero", self.text(divisor)),
            (Kind::Safety(failure), _) => format!("whether this can fail with \"{failure}\""),
            (_, claim) => claim.map_or_else(|| "this specification".to_owned(), |it| it.1),
        }
    }

    fn path(&self) -> Option<String> {
        let symbols = &self.prover.symbols;
        let condition = |&(sym, holds): &(Sym, bool)| {
            let variant = symbols.tested(sym).and_then(|(tag, n)| Some((tag, self.variant(tag, &n.into())?)));
            match variant {
                Some((tag, (_, name))) => {
                    format!(
                        "`{}` is {}`{name}`",
                        self.text(symbols[tag].args[0]),
                        if holds { "" } else { "not " }
                    )
                }
                None => format!("`{}` is {holds}", self.text(sym)),
            }
        };
        let all: Vec<String> = self.failure.conditions.iter().take(4).map(condition).collect();
        (!all.is_empty()).then(|| format!("note: on the path where {}", all.join(" and ")))
    }

    /// What frex could not see into, if that is why it failed.
    pub fn cause(&self) -> Option<String> {
        self.unseen().map(|it| it.what)
    }

    pub fn explain(&self) -> Error {
        let unseen = self.unseen();
        match (&self.failure.cause, unseen) {
            (Cause::Error(message), _) => self.error(vec![message.clone()]),
            (Cause::Theory(failed, _), _)
                if matches!(failed.1.verdict(), Verdict::TooLarge(_))
                    || self.is_starved(&failed.0, &failed.1) =>
            {
                self.in_theory(&failed.0, &failed.1)
            }
            (cause, Some(unseen)) => {
                let mut lines =
                    vec![format!("could not decide {}: it depends on {}", self.subject(), unseen.what)];
                if let (Cause::Theory(failed, _), Some(reading), Kind::Claim) =
                    (cause, self.prover.reading, self.obligation.kind)
                {
                    // That they differ settles nothing here, so only what is left over is of use.
                    let forms = report::normal_forms_of(&reading.solver, &failed.0);
                    let end =
                        forms.iter().position(|it| it.starts_with("the normal forms")).unwrap_or(forms.len());
                    let rest = forms[end..].iter().filter(|it| it.contains("left minus right"));
                    lines.extend(forms[..end].iter().chain(rest).cloned());
                }
                lines.extend(self.path().into_iter().chain(unseen.help).chain(self.hypothesis()));
                unseen.site.map_or_else(|| self.error(lines.clone()), |site| self.at(site, lines.clone()))
            }
            (Cause::Theory(failed, _), None) if is_imaginary(&failed.0, &failed.1) => {
                let mut lines = vec![format!(
                    "could not decide {}: the only counterexample found is not real",
                    self.subject()
                )];
                lines.push("note: frex reads floats as any field of characteristic zero, where a square may be negative".to_owned());
                lines.extend(self.path().into_iter().chain(self.hypothesis()));
                self.error(lines)
            }
            (Cause::Theory(failed, _), None) => self.in_theory(&failed.0, &failed.1),
            (Cause::Input(assignment), None) => {
                self.error(self.refutation(assignment).into_iter().chain(self.alias()).collect())
            }
            (Cause::Undecided(reason, culprit), None) => {
                let symbols = &self.prover.symbols;
                let cone = symbols.cone(&[self.failure.claim], &mut |sym| symbols[sym].args.clone());
                let culprit = cone.into_iter().find(|&sym| {
                    symbols[sym].word.is_some_and(|it| Some(it.1) == *culprit) && symbols[sym].site.is_some()
                });
                let mut lines = vec![format!("could not decide {}: {reason}", self.subject())];
                lines.extend(
                    culprit.map(|sym| format!("note: what could not be shown concerns `{}`", self.text(sym))),
                );
                lines.extend(self.path());
                lines.push(match cfg!(feature = "bits") {
                    true => format!(
                        "help: to search for longer, end with `; budget = {}`",
                        self.prover.clauses.budget.max(Goal::BUDGET / 10).saturating_mul(10)
                    ),
                    false => {
                        "help: frex reasons about machine words with its cargo feature `bits`".to_owned()
                    }
                });
                match culprit.and_then(|sym| symbols[sym].site) {
                    Some(site) => self.at(site, lines),
                    None => self.error(lines),
                }
            }
        }
    }

    /// The hypothesis to add, if a divisor may be zero.
    fn hypothesis(&self) -> Option<String> {
        let divisor = match (self.obligation.kind, &self.failure.cause) {
            (Kind::Divisor(divisor), _) => self.text(divisor),
            (_, Cause::Theory(failed, _)) if let search::Failure::Divisor { divisor, .. } = &failed.1 => {
                return Some(format!("help: if it cannot be zero, add `given {divisor} != 0`"));
            }
            _ => return None,
        };
        Some(format!("help: add `given {divisor} != 0`, or test it before dividing"))
    }

    /// Whether a search gave up early, because others had used the budget.
    fn is_starved(&self, goal: &Goal, failure: &search::Failure) -> bool {
        matches!(failure, search::Failure::Exhausted(_)) && goal.budget < self.prover.clauses.budget
    }

    fn in_theory(&self, goal: &Goal, failure: &search::Failure) -> Error {
        let solver = &self.prover.reading.expect("it failed in a theory").solver;
        // The solver takes the conditions of a path for hypotheses, but the user wrote none.
        let mut premises = report::headline(goal, failure);
        if self.prover.given.is_empty() {
            premises = premises.replace("the hypothesis", "the path").replace("the hypotheses", "the path");
        }
        let reasons = report::explain(solver, goal, failure);
        let has_sides = reasons.iter().any(|it| it.trim_start().starts_with("left:"));
        let sides = if has_sides { ", with what the body computes put in" } else { "" };
        let mut lines = match (self.obligation.kind, self.claim()) {
            (Kind::Divisor(divisor), _) => {
                let (text, premises) =
                    (self.text(divisor), premises.split_once(" from ").map_or("", |it| it.1));
                let is_refuted = failure.verdict() == Verdict::Refuted;
                vec![if is_refuted {
                    format!("`{text} != 0` does not follow from {premises}, and this divides by it")
                } else {
                    format!("could not decide {}", self.subject())
                }]
            }
            (_, claim) => {
                [premises].into_iter().chain(claim.map(|it| format!("for {}{sides}:", it.1))).collect()
            }
        };
        lines.extend(reasons);
        lines.extend(self.path().into_iter().chain(self.alias()));
        lines.extend(self.hypothesis().filter(|_| self.obligation.kind != Kind::Claim));
        if self.is_starved(goal, failure) {
            lines.push(format!("note: the searches for one function share {BUDGETS} times the budget"));
        }
        self.error(lines)
    }

    /// Whether a symbol is an input, or a part of one.
    fn is_input(&self, mut sym: Sym) -> bool {
        while let Form::Part(_) = self.prover.symbols[sym].form {
            sym = self.prover.symbols[sym].args[0];
        }
        matches!(self.prover.symbols[sym].form, Form::Input(_))
    }
}

/// The values in a field that refute a goal, or make one of its divisors zero.
fn counterexample(failure: &search::Failure) -> Option<&search::Counterexample> {
    match failure {
        search::Failure::Counterexample(found) => Some(found),
        search::Failure::Divisor { cause, .. } => counterexample(cause),
        _ => None,
    }
}

/// Whether a goal about floats was refuted by values that no float stands for.
fn is_imaginary(goal: &Goal, failure: &search::Failure) -> bool {
    goal.has_characteristic_zero && counterexample(failure).is_some_and(|found| !found.is_real)
}
