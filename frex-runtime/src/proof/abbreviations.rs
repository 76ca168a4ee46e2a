//! Names for the parts of terms that are too large to write out.
//!
//! A term can be exponentially larger as a tree than it is in the store. From the leaves up, whenever a term
//! outgrows a line, its largest arguments are given names. So each term fits a line, and each name is defined
//! in one. A name gets its number when it is first printed, and the others are never defined.

use super::derivation::Derivation;
use crate::algebra::{Head, Spelling, Term, Terms};
use crate::base::table::TermMap;

pub(super) struct Abbreviations {
    /// For each term that has a name, its number, or zero if it has not been printed yet.
    numbers: TermMap<usize>,
    /// About how many characters each term takes.
    sizes: TermMap<usize>,
    /// The terms whose names have been printed, in order.
    pub used: Vec<Term>,
}

impl Abbreviations {
    /// For lines of about `width` characters, in which terms are written as they were spelt, or not.
    pub fn new(derivation: &Derivation, width: usize, as_spelt: bool) -> Self {
        let (terms, goal) = (derivation.terms(), &derivation.goal);
        let mut roots = goal.roots();
        roots.extend(goal.theory.axioms.iter().flat_map(|axiom| axiom.equation.sides()));
        for chain in &derivation.chains {
            roots.push(chain.equation.lhs);
            roots.extend(chain.steps.iter().map(|step| step.to));
        }
        let mut this =
            Abbreviations { numbers: TermMap::default(), sizes: TermMap::default(), used: Vec::new() };
        let mut order = terms.subterms(&roots);
        order.sort_unstable();
        for term in order {
            let (own, parts) = match (this.spelling(terms, term).filter(|_| as_spelt), terms.head(term)) {
                (Some(Spelling::Text(text)), _) => (text.len(), &[][..]),
                (Some(Spelling::Power(base, n) | Spelling::Multiple(base, n)), _) => {
                    (6 + n.bits() as usize / 3, std::slice::from_ref(base))
                }
                (_, Head::Op(op)) => {
                    (terms.signature()[op].notation.symbol.len() + 2 * terms.arity(term), terms.args(term))
                }
                (_, Head::Constant(_)) => {
                    (1 + terms.value(term).map_or(0, |value| value.bits() / 4), &[][..])
                }
                _ => (terms.name(term).map_or(1, str::len), &[][..]),
            };
            let size = |this: &Self| parts.iter().fold(own, |sum, &part| sum + this.size(part));
            while size(&this) > width
                && let Some(&part) =
                    parts.iter().filter(|&&p| terms.arity(p) > 0).max_by_key(|&&p| this.size(p))
                && this.size(part) > width / 4
            {
                this.numbers.set(part, 0);
                this.sizes.set(part, 3);
            }
            this.sizes.set(term, size(&this));
        }
        this
    }

    fn size(&self, term: Term) -> usize {
        self.sizes.get(term).unwrap_or_default()
    }

    /// How a term was spelt, unless that brings in a term from outside the proof.
    pub fn spelling<'a>(&self, terms: &'a Terms, term: Term) -> Option<&'a Spelling> {
        terms.spelling(term).filter(|spelling| match spelling {
            Spelling::Power(base, _) | Spelling::Multiple(base, _) => self.sizes.get(*base).is_some(),
            Spelling::Text(_) => true,
        })
    }

    /// The number in a term's name, counting from one, if it has a name.
    pub fn number(&mut self, term: Term) -> Option<usize> {
        if self.numbers.get(term)? == 0 {
            self.used.push(term);
            self.numbers.set(term, self.used.len());
        }
        self.numbers.get(term)
    }
}
