//! Frexlets: normal forms, with proofs.
//!
//! A [`Normaliser`] takes whole terms to their normal forms in some [`Frexlet`]. The built-in frexlets come
//! in a few families, each of which serves several theories, and a [`Solver`](crate::search::Solver) picks
//! among them.

mod bags;
mod centre;
mod chain;
pub(crate) mod lattices;
mod lemmas;
mod monoid;
mod normaliser;
mod polynomials;
mod powers;
mod present;
mod structure;
mod words;

pub(crate) use lattices::{JOIN, Lattice, MEET};
pub use normaliser::Normaliser;
pub(crate) use present::{Factor, Monomial};
pub(crate) use structure::{Laws, Monoid, Semiring, Structure};

use crate::Result;
use crate::algebra::Term;
use crate::kernel::{Kernel, Theorem};

/// A free algebra or a free extension, whose elements are the terms in some normal form.
///
/// A frexlet is not trusted: the kernel checks each step that it takes. It serves one kernel.
pub trait Frexlet {
    /// Proves a term equal to its normal form. The term is a leaf, or an operation on normal forms.
    fn reduce(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem>;

    /// Whether terms with different normal forms, among those seen so far, differ in some model.
    fn is_complete(&self) -> bool {
        true
    }

    /// A normal form as people would write it: a term that has this normal form.
    fn present(&mut self, _kernel: &mut Kernel, normal: Term) -> Result<Term> {
        Ok(normal)
    }
}
