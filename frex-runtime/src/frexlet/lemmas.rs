//! The equations that a frexlet rewrites by, each proved when it is first needed.

use super::normaliser::Step;
use crate::Result;
use crate::algebra::Term;
use crate::derived::chain::Symbols;
use crate::kernel::{Kernel, Theorem};
use std::marker::PhantomData;

/// A frexlet's list of lemmas.
pub(super) trait Derivable: Copy + 'static {
    const COUNT: usize;

    /// Its place in the list.
    fn index(self) -> usize;

    /// Its name, unless it is a law as it stands; the lemmas that it needs; and its proof.
    fn derivation(self) -> (&'static str, &'static [Self], &'static str);
}

/// The laws of a structure in some kernel, and the lemmas proved from them so far.
pub(super) struct Lemmas<L> {
    pub symbols: Symbols,
    pub laws: Vec<Theorem>,
    proved: Box<[Option<Theorem>]>,
    list: PhantomData<L>,
}

impl<L: Derivable> Lemmas<L> {
    pub fn new(symbols: Symbols, laws: Vec<Theorem>) -> Self {
        Lemmas { symbols, laws, proved: vec![None; L::COUNT].into(), list: PhantomData }
    }

    pub fn get(&mut self, kernel: &mut Kernel, lemma: L) -> Result<Theorem> {
        if let Some(theorem) = self.proved[lemma.index()] {
            return Ok(theorem);
        }
        let (name, needs, chain) = lemma.derivation();
        let mut by = self.laws.clone();
        for &need in needs {
            by.push(self.get(kernel, need)?);
        }
        let theorem = kernel.chain(chain, &self.symbols, &[], &by)?;
        if !name.is_empty() {
            kernel.name(theorem, name);
        }
        self.proved[lemma.index()] = Some(theorem);
        Ok(theorem)
    }

    /// The step that applies a lemma, with `values` for its letters.
    #[inline(always)]
    pub fn by(&mut self, kernel: &mut Kernel, lemma: L, values: &[Term]) -> Result<Step> {
        let theorem = match self.proved[lemma.index()] {
            Some(theorem) => theorem,
            None => self.get(kernel, lemma)?,
        };
        Ok(Step::Rewrite(kernel.instance(theorem, values)?))
    }
}
