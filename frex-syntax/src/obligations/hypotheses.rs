//! Looks for hypotheses that no input satisfies, under which any body at all would be accepted.

use super::Prover;
use super::cases::Case;
use crate::goal::Over;
use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Equation};
use frex_runtime::words::{self, Term, Verdict};

/// The budget for each search. Finding nothing is the usual outcome.
const GLANCE: u64 = 20_000;

impl Prover<'_> {
    pub fn is_vacuous(&mut self) -> bool {
        let conditions: Vec<_> = self.given.iter().map(|it| (it.condition, it.holds)).collect();
        let Some(case) = Case::of(&self.symbols, &conditions) else { return true };
        // Elsewhere, a number in a hypothesis is a value of the model, which may be of any size.
        let is_word = |it: &(usize, bool)| !self.is_equation(it.0) || self.symbols[it.0].word.is_some();
        let are_words = case.atoms.iter().all(is_word);
        let terms: Vec<Term> = conditions.iter().map(|&it| self.term(it)).collect();
        let budget = if self.reading.is_none() { self.clauses.budget } else { GLANCE };
        match words::decide(&mut self.symbols.words, &terms, &[Term::FALSE], budget) {
            Verdict::Proved => true,
            Verdict::Refuted { .. } if are_words => false,
            _ => self.reading.is_some() && self.collapses(&case).is_some(),
        }
    }

    /// Whether the hypotheses make equal two values that differ in the model.
    fn collapses(&self, case: &Case) -> Option<()> {
        let (mut reflection, solver) = (self.reflection(), &self.reading?.solver);
        let facts = self.facts(&mut reflection, case, &|sym| !self.is_about_words(sym));
        let mut facts: Vec<(Equation, bool)> = facts.into_iter().filter_map(|it| it.1.ok()).collect();
        let (builder, sides) =
            (&mut reflection.builder, facts.iter().flat_map(|it| it.0.sides()).collect::<Vec<_>>());
        let terms = &builder.theory.terms;
        let atoms: Vec<_> =
            terms.subterms(&sides).into_iter().filter(|&it| terms.name(it).is_some()).collect();
        // Where there are the integers, no two of them are one.
        let has_integers =
            self.clauses.float().is_some() || self.setting.over.domain() == Some(Domain::Numbers);
        let is_closed =
            |it: &Equation| terms.subterms(&it.sides()).iter().all(|&it| terms.name(it).is_none());
        let closed: Vec<Equation> =
            facts.iter().filter(|it| it.1 && has_integers && is_closed(&it.0)).map(|it| it.0).collect();
        let any = Equation::new(builder.theory.terms.atom("one value"), builder.theory.terms.atom("another"));
        let mut number = |n: BigInt| builder.literal(&n.into()).ok().flatten();
        let domain = self.setting.over.domain();
        let half = if let Some(Domain::Words { bits, .. }) = domain {
            number(BigInt::from(1) << (bits - 1)).zip(number(0.into()))
        } else {
            None
        };
        let parity = matches!(self.setting.over, Over::Known(Domain::Words { .. } | Domain::Numbers, ..))
            .then(|| number(2.into()).zip(number(0.into())))
            .flatten();
        let goal =
            |reflection: &super::reflect::Reflection<'_>, equation: Equation, facts: &[(Equation, bool)]| {
                self.goal(reflection, equation, facts).ok().map(|mut goal| {
                    goal.budget = GLANCE;
                    goal
                })
            };
        let is_refuted = |it: &Equation| {
            goal(&reflection, *it, &[]).is_some_and(|it| {
                solver.solve(&it).is_err_and(|it| it.verdict() == frex_runtime::search::Verdict::Refuted)
            })
        };
        let whole = goal(&reflection, half.map_or(any, |(half, zero)| Equation::new(half, zero)), &facts)
            .filter(|_| !facts.is_empty())?;
        let is_field = whole.theory.field().is_some();
        if closed.iter().any(is_refuted)
            || ((is_field || !whole.distinct.is_empty()) && solver.contradict(&whole).is_ok())
            || (!is_field && solver.solve(&whole).is_ok())
        {
            return Some(());
        }
        // Integers that satisfy some equations do so modulo two, where each is its own square.
        let ((two, zero), product) =
            (parity?, self.setting.operator("*", 2).filter(|_| self.setting.operator("+", 2).is_some())?);
        facts.retain(|it| it.1);
        facts.push((Equation::new(two, zero), true));
        // An operation of the user's need not respect parity.
        let signature = reflection.builder.theory.signature();
        signature
            .ops()
            .all(|op| ["+", "-", "*", "0", "1"].contains(&&*signature[op].notation.symbol))
            .then_some(())?;
        facts.extend(
            atoms
                .into_iter()
                .map(|atom| (Equation::new(reflection.builder.apply(product, &[atom, atom]), atom), true)),
        );
        solver.solve(&goal(&reflection, any, &facts)?).ok().map(drop)
    }
}
