//! The top of a term, with variables for what lies below.
//!
//! A level is a cluster of like operations. One level of `(a + b) * x + (a + b) * y - z + z` shows that `z`
//! cancels, two show the common factor, and all of them show whatever else the axioms can.

use super::Search;
use crate::algebra::{Head, Op, Term};
use crate::base::table::TermMap;
use crate::frexlet::Semiring;

const LEVELS: [usize; 3] = [1, 2, usize::MAX];

/// The most products of monomials that expanding a cut may take.
const EXPANSION: u64 = 2_000;

/// The most letters in a cut of a lattice term: of one level, and of more, whose diagram can be exponential.
const LETTERS: [usize; 2] = [256, 12];

/// What looking at a term costs, beyond a step for each of its subterms.
const OVERHEAD: usize = 50;

/// Notes on the subterms of one term at a time. They are overwritten and never cleared, since making a
/// new map takes time in proportion to the whole store.
#[derive(Default)]
pub(super) struct Notes {
    levels: TermMap<usize>,
    images: TermMap<Term>,
    /// Bounds on the number of a term's monomials, and on their degree.
    sizes: TermMap<(u64, u64)>,
}

impl Search {
    /// Like operations have the same family. Leaves have none.
    pub(super) fn family(&self, term: Term) -> Option<Op> {
        let Head::Op(op) = self.kernel.terms().head(term) else { return None };
        match self.structure.sum() {
            Some(sum) if sum.has(op) => Some(sum.op),
            _ => Some(op).filter(|_| self.kernel.terms().arity(term) > 0),
        }
    }

    /// The cuts that are worth normalising, each with the values of its variables.
    pub(super) fn cuts(&mut self, root: Term) -> Vec<(Term, Vec<Term>)> {
        let order = self.kernel.terms().subterms(&[root]);
        self.spend(OVERHEAD + LEVELS.len() * order.len());
        let (mut notes, mut deepest) = (std::mem::take(&mut self.notes), 0);
        let Notes { levels, images, sizes } = &mut notes;
        for &term in &order {
            levels.set(term, if term == root { 0 } else { usize::MAX });
        }
        for &term in order.iter().rev() {
            let (level, family) = (levels.get(term).unwrap_or(0), self.family(term));
            deepest = if family.is_some() { deepest.max(level) } else { deepest };
            for &arg in self.kernel.terms().args(term) {
                let below = level + usize::from(self.family(arg) != family);
                levels.set(arg, levels.get(arg).map_or(below, |known| known.min(below)));
            }
        }
        let mut cuts = Vec::new();
        for limit in LEVELS.into_iter().filter(|&limit| limit <= deepest || limit == usize::MAX) {
            let mut parts = Vec::new();
            for &term in &order {
                let terms = self.kernel.terms();
                let image = match terms.head(term) {
                    Head::Op(_) if terms.arity(term) > 0 && levels.get(term).unwrap_or(0) >= limit => {
                        parts.push(term);
                        self.kernel.variable(parts.len() as u32 - 1)
                    }
                    Head::Op(op) => {
                        let args: Vec<Term> =
                            terms.args(term).iter().filter_map(|&arg| images.get(arg)).collect();
                        self.kernel.apply(op, &args)
                    }
                    _ => term,
                };
                images.set(term, image);
            }
            cuts.extend(
                images
                    .get(root)
                    .filter(|&cut| self.is_small(cut, limit == 1 || deepest == 0, sizes))
                    .map(|cut| (cut, parts)),
            );
        }
        self.notes = notes;
        cuts
    }

    /// Whether a normal form is likely to be found soon.
    fn is_small(&self, root: Term, is_flat: bool, sizes: &mut TermMap<(u64, u64)>) -> bool {
        let terms = self.kernel.terms();
        let order = terms.subterms(&[root]);
        let is_letter = |term: &&Term| matches!(terms.head(**term), Head::Atom(_) | Head::Variable(_));
        let letters = order.iter().filter(is_letter).count();
        let Some(Semiring { sum, product }) = self.structure.semiring() else {
            return !self.structure.is_lattice() || letters <= LETTERS[usize::from(!is_flat)];
        };
        let mut work = 0u64;
        for term in order {
            let args = terms.args(term).iter().filter_map(|&arg| sizes.get(arg));
            let times = |a: (u64, u64), b: (u64, u64)| (a.0.saturating_mul(b.0), a.1.saturating_add(b.1));
            let (count, degree) = match terms.head(term) {
                Head::Op(_)
                    if terms.arity(term) == 2
                        && terms.arg(term, 0) == terms.arg(term, 1)
                        && terms.is(term, sum.op) =>
                {
                    args.max().unwrap_or_default()
                }
                Head::Op(op) if sum.has(op) => {
                    args.fold((0, 0), |a, b| (b.0.saturating_add(a.0), b.1.max(a.1)))
                }
                Head::Op(op) => {
                    // Any other operation may be defined, and is taken to be a square at worst.
                    let size = args.fold((1, 0), times);
                    let size = if op == product.op { size } else { times(size, size) };
                    work = work.saturating_add(size.0 - 1);
                    size
                }
                head => (1, u64::from(!matches!(head, Head::Constant(_)))),
            };
            let count =
                if product.commutative { count.min(monomials(letters as u64, degree)) } else { count };
            sizes.set(term, (count, degree));
        }
        work <= EXPANSION
    }
}

/// The number of commutative monomials in some letters, up to a degree. It saturates.
fn monomials(letters: u64, degree: u64) -> u64 {
    let (fewer, more) = (letters.min(degree), letters.max(degree));
    (1..=fewer)
        .try_fold(1u64, |count, i| Some(count.checked_mul(more.checked_add(i)?)? / i))
        .unwrap_or(u64::MAX)
}
