//! Dropping the units that normal forms carry about.
//!
//! A frexlet may write `x` as `1 * (x * 1) + 0`, and spend most of its steps moving those units. Call a term
//! bare when no law of a unit or a zero applies in it. Each link is rebuilt to join the bare forms of its
//! ends: it vanishes if they are equal, and otherwise keeps only the units that its own law mentions, which are
//! put in just before it and taken out just after.

use super::Shortener;
use crate::algebra::Term;
use crate::proof::link::{Link, lift, replace, reverse};

/// Chains with deeper or larger terms are left as they are, since this pass recurses on terms as trees.
const DEPTH: usize = 100;
const SIZE: u32 = 5_000;

impl Shortener {
    /// Another chain with the same ends, which is usually shorter once it is tidied, unless this has no units.
    pub(super) fn lighten(&mut self, links: &[Link]) -> Option<Vec<Link>> {
        let (start, end) = (links.first()?.from, links.last()?.to);
        let terms = &self.rewrites.goal.theory.terms;
        let mut fits = |term| terms.depth(term) <= DEPTH && self.search.size(terms, term) <= SIZE;
        if !fits(start) || !links.iter().all(|link| fits(link.to)) {
            return None;
        }
        links.iter().find(|link| self.bare(link.to) != link.to)?;
        let mut light = self.baring(start);
        for &link in links {
            if self.bare(link.from) != self.bare(link.to) {
                let link = self.strip(link)?;
                light.extend(reverse(&self.baring(link.from)));
                light.push(link);
                light.append(&mut self.baring(link.to));
            }
        }
        light.extend(reverse(&self.baring(end)));
        Some(light)
    }

    /// The link with its context, and the values of its law's variables, made bare.
    fn strip(&mut self, link: Link) -> Option<Link> {
        if link.depth > 0 {
            let (place, inner) = link.inner(self.terms());
            let (inner, context) = (self.strip(inner)?, self.bare_args(link.from));
            let [from, to] = [inner.from, inner.to].map(|arg| replace(self.terms(), context, place, arg));
            return Some(Link { from, to, ..link });
        }
        let Some(law) = self.rewrites.general(link.reason) else { return Some(link) };
        let (before, after) = if link.backward { (law.rhs, law.lhs) } else { (law.lhs, law.rhs) };
        let mut values = self.terms().matching(&[(before, link.from), (after, link.to)])?;
        for value in &mut values {
            *value = self.bare(*value);
        }
        let [from, to] = [before, after].map(|side| self.terms().substitute(side, &values));
        Some(Link { from, to, ..link })
    }

    fn bare(&mut self, term: Term) -> Term {
        self.bare.get(term).unwrap_or_else(|| {
            let inside = self.bare_args(term);
            let bare = self.rewrites.erase(inside).map_or(inside, |link| link.to);
            self.bare.set(term, bare);
            bare
        })
    }

    fn bare_args(&mut self, mut term: Term) -> Term {
        for place in 0..self.terms().arity(term) {
            let arg = self.terms().arg(term, place);
            let bare = self.bare(arg);
            if bare != arg {
                term = replace(self.terms(), term, place, bare);
            }
        }
        term
    }

    /// The chain from a term to its bare form.
    fn baring(&mut self, mut term: Term) -> Vec<Link> {
        let mut links = Vec::new();
        if self.bare(term) != term {
            for place in 0..self.terms().arity(term) {
                let arg = self.terms().arg(term, place);
                let mut inner = self.baring(arg);
                term = lift(self.terms(), term, place, &mut inner);
                links.append(&mut inner);
            }
            links.extend(self.rewrites.erase(term));
        }
        links
    }
}
