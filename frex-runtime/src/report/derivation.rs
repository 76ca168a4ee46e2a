//! A side's way to its normal form, at the grain that people read.
//!
//! The subterms that the user wrote are taken from the leaves up. A step replaces one of them, whose
//! arguments have been replaced already, by its presented normal form, and cites what the kernel's proof of
//! that used. A side that fits on a line is shown whole after each step; of a longer one, only the first
//! few steps are shown, each by itself. The work is bounded, and a gap is marked where it stops.

use super::reasons::Reasons;
use super::text::{COLUMNS, width};
use crate::algebra::{Goal, Spelling, Term, Terms, Value};
use crate::base::table::TermMap;
use crate::frexlet::Normaliser;
use crate::kernel::{Kernel, Theorem};
use crate::{Budget, Error, Result};

/// The width of a term that has reasons beside it, and of one that has none.
const ROOM: usize = 64;
const WIDE: usize = COLUMNS - 12;
/// How many steps are shown on either side of a gap.
const STEPS: usize = 3;
/// The [`bulk`] that may be visited for the steps of one side.
const BULK: u64 = 5_000;

/// A goal's terms and their normal forms.
pub(super) struct Forms<'a> {
    pub goal: &'a Goal,
    pub kernel: Kernel,
    normaliser: Normaliser,
    /// How each normal form has been presented. A large one takes longer to present than to find.
    presented: TermMap<Term>,
}

/// A line of a derivation: its margin, its term, and the reasons for it.
struct Row(&'static str, String, Option<Reasons>);

const GAP: Row = Row("      ⋮", String::new(), None);

/// A step: how many subterms had been passed when it was done, the last of them as it stood, and why.
type Stage = (usize, Term, Reasons);

impl<'a> Forms<'a> {
    pub fn new(goal: &'a Goal, mut kernel: Kernel, normaliser: Normaliser) -> Self {
        // Brackets that the user put round one subterm would turn up in every normal form that shares it.
        kernel.build(|terms| terms.notes.bracketed = TermMap::default());
        Forms { goal, kernel, normaliser, presented: TermMap::default() }
    }

    fn normalise(&mut self, term: Term) -> Result<Theorem> {
        self.normaliser.normalise(&mut self.kernel, term)
    }

    pub fn normal(&mut self, term: Term) -> Result<Term> {
        self.normalise(term).map(|theorem| self.kernel.rhs(theorem))
    }

    /// A term's normal form, as people would write it.
    pub fn presented(&mut self, term: Term) -> Result<Term> {
        let normal = self.normal(term)?;
        if let Some(presented) = self.presented.get(normal) {
            return Ok(presented);
        }
        let presented = self.normaliser.present(&mut self.kernel, normal)?;
        self.presented.set(normal, presented);
        Ok(presented)
    }

    /// The derivations of both sides, with their reasons in one column.
    pub fn derivations(&mut self) -> Result<Vec<String>> {
        let mut rows = self.rows("left:  ", self.goal.equation.lhs)?;
        rows.extend(self.rows("right: ", self.goal.equation.rhs)?);
        let column = rows.iter().filter(|row| row.2.is_some()).map(|row| width(&row.1)).max().unwrap_or(0);
        let line = |Row(margin, term, reasons): &Row| {
            let room = COLUMNS.saturating_sub(column + 13);
            let reasons = reasons.as_ref().map(|reasons| reasons.cite(room)).unwrap_or_default();
            format!("  {margin} {term:column$}   {reasons}").trim_end().to_owned()
        };
        Ok(rows.iter().map(line).collect())
    }

    fn rows(&mut self, margin: &'static str, side: Term) -> Result<Vec<Row>> {
        let source = &self.goal.theory.terms;
        let (start, order) = (source.show(side, WIDE), written(source, side));
        let is_short = width(&start) < WIDE - 1;
        let mut done = Vec::new();
        let steps = self.steps(&order, is_short, &mut done)?;
        let (mut rows, total) = (vec![Row(margin, start, None)], steps.len());
        for (place, (count, before, reasons)) in steps.into_iter().enumerate() {
            if !is_short {
                rows.push(Row("  where", self.local(before, done[count - 1].1), Some(reasons)));
            } else if place < STEPS || place + STEPS >= total || total == 2 * STEPS + 1 {
                let whole = self.rebuilt(side, &done[..count])?;
                rows.push(Row("      =", self.show(whole, ROOM), Some(reasons)));
            } else if place == STEPS {
                rows.push(GAP);
            }
        }
        let end = self.presented(side)?;
        if end != side && (!is_short || done.len() < order.len()) {
            rows.extend([GAP, Row("      =", self.show(end, WIDE), None)]);
        }
        Ok(rows)
    }

    /// The steps worth showing. `done` gets each subterm that was passed, with its presented normal form.
    fn steps(&mut self, order: &[Term], is_short: bool, done: &mut Vec<(Term, Term)>) -> Result<Vec<Stage>> {
        let (mut steps, mut budget) = (Vec::<Stage>::new(), Budget::new(BULK));
        for &subterm in order {
            if budget.is_empty() || (!is_short && steps.len() == STEPS) {
                break;
            }
            let (before, after) = (self.rebuilt(subterm, done)?, self.presented(subterm)?);
            done.push((subterm, after));
            budget.charge(bulk(self.kernel.terms(), &[subterm, after]) as u64);
            let is_legible = || is_short || width(&self.local(before, after)) <= ROOM;
            if before == after || self.show(before, WIDE) == self.show(after, WIDE) || !is_legible() {
                continue;
            }
            let mut reasons = self.reasons(subterm, before, after)?;
            if reasons.only_shuffle() {
                if !is_short {
                    continue;
                } else if let Some(last) = steps.pop_if(|last| last.2.only_shuffle()) {
                    reasons = last.2.and(reasons);
                }
            }
            steps.push((done.len(), before, reasons));
        }
        Ok(steps)
    }

    fn local(&self, before: Term, after: Term) -> String {
        format!("{} = {}", self.show(before, ROOM), self.show(after, ROOM))
    }

    pub fn show(&self, term: Term, room: usize) -> String {
        self.kernel.terms().show(term, room)
    }

    /// A term of the goal, with some of its subterms replaced.
    fn rebuilt(&mut self, term: Term, replacements: &[(Term, Term)]) -> Result<Term> {
        let mut images = TermMap::default();
        replacements.iter().for_each(|&(subterm, image)| images.set(subterm, image));
        let mut replace = |_: &mut Terms, subterm| images.get(subterm);
        let copied = self.kernel.build(|terms| terms.copy(&self.goal.theory.terms, &[term], &mut replace));
        Ok(copied.ok_or(Error::Stuck)?[0])
    }

    /// What a step used. Its proof starts from the true normal forms of the arguments, since getting to
    /// those from the presented ones is no part of the step.
    fn reasons(&mut self, subterm: Term, before: Term, after: Term) -> Result<Reasons> {
        let parts = parts(&self.goal.theory.terms, subterm).into_iter();
        let normal: Vec<_> = parts.map(|part| Ok((part, self.normal(part)?))).collect::<Result<_>>()?;
        let redex = self.rebuilt(subterm, &normal)?;
        let step = self.normalise(redex)?;
        let reasons = Reasons::of(&self.kernel, &[step]);
        if !reasons.is_empty() {
            return Ok(reasons);
        }
        let both = [self.normalise(before)?, self.normalise(after)?];
        Ok(Reasons::of(&self.kernel, &both))
    }
}

/// How many subterms some terms have, and how many words their long names and constants fill.
fn bulk(terms: &Terms, roots: &[Term]) -> usize {
    let bits = |term| terms.value(term).map_or_else(|| 8 * terms.name(term).map_or(0, str::len), Value::bits);
    terms.subterms(roots).into_iter().map(|term| 1 + bits(term) / 64).sum()
}

/// The subterms that a term's text shows at its top level.
pub(super) fn parts(terms: &Terms, term: Term) -> Vec<Term> {
    match terms.spelling(term) {
        Some(Spelling::Power(base, _) | Spelling::Multiple(base, _)) => vec![*base],
        Some(_) => Vec::new(),
        None => terms.args(term).to_vec(),
    }
}

/// The subterms that a term's text shows, each after its parts. A power's repeated squares are not there.
fn written(terms: &Terms, root: Term) -> Vec<Term> {
    let (mut order, mut seen, mut pending) = (Vec::new(), TermMap::default(), vec![(root, false)]);
    while let Some((term, is_open)) = pending.pop() {
        if is_open {
            order.push(term);
        } else if seen.get(term).is_none() {
            seen.set(term, ());
            pending.push((term, true));
            pending.extend(parts(terms, term).into_iter().rev().map(|part| (part, false)));
        }
    }
    order
}
