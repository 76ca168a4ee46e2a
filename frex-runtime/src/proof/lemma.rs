//! A proof as a value.

use super::derivation::Derivation;
use super::{Certificate, Chain, Step, print};
use crate::algebra::{Algebra, Equation, Presentation, Term, Terms, evaluate};
use crate::kernel::{Kernel, Theorem};
#[cfg(feature = "solver")]
use crate::search::{Proof, Solver};
use crate::{Error, Result};
use std::cell::OnceCell;
use std::fmt;

/// An equation with its proof, which can be read, printed, certified and used again.
///
/// The proof is shortened when its steps are first wanted. `Display` prints them all.
///
/// ```
/// use frex_runtime::{algebra::catalogue, kernel::Kernel, proof::Lemma};
///
/// let mut kernel = Kernel::new(catalogue().remove(1));
/// let (plus, commutativity) = (kernel.theory().op("+", 2).unwrap(), kernel.axiom(1)?);
/// let (x, y) = (kernel.atom("x"), kernel.atom("y"));
/// let sum = kernel.apply(plus, &[x, y]);
/// let thrice = kernel.calculate(sum, &[(&[][..], commutativity); 3])?;
///
/// let lemma = Lemma::new(kernel, thrice);
/// assert_eq!(lemma.steps().len(), 1);
/// assert!(lemma.to_string().ends_with("= y + x     by commutativity →"));
/// # Ok::<(), frex_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Lemma {
    kernel: Kernel,
    theorem: Theorem,
    equation: Equation,
    derivation: OnceCell<Derivation>,
}

#[cfg(feature = "solver")]
impl From<Proof> for Lemma {
    fn from(proof: Proof) -> Self {
        let solver = Solver::new(proof.kernel.theory().clone());
        let proof = proof.by_congruence(&solver);
        Lemma::new(proof.kernel, proof.theorem)
    }
}

impl Lemma {
    /// A theorem, with the kernel that proved it.
    pub fn new(kernel: Kernel, theorem: Theorem) -> Self {
        Lemma { equation: kernel.equation(theorem), kernel, theorem, derivation: OnceCell::new() }
    }

    pub(super) fn derivation(&self) -> &Derivation {
        self.derivation.get_or_init(|| {
            Derivation::new(&self.kernel, self.theorem).expect("frex has a bug: the kernel refused a chain")
        })
    }

    /// What it says.
    pub fn equation(&self) -> Equation {
        self.equation
    }

    /// The theory that it holds in, whose store has the terms of its equation and hypotheses.
    pub fn theory(&self) -> &Presentation {
        self.kernel.theory()
    }

    /// The hypotheses that it may rest on: the goal's own, then any conditions on marked constants.
    pub fn given(&self) -> &[Equation] {
        self.kernel.given()
    }

    /// The kernel that proved it. A clone assumes all that the lemma does, so it suits a later proof.
    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    /// The steps from the left side to the right.
    pub fn steps(&self) -> &[Step] {
        &self.derivation().split().1.steps
    }

    /// The lemmas that a proof cites if it would be too long as one chain. Each cites only earlier ones.
    pub fn cited(&self) -> &[Chain] {
        self.derivation().split().0
    }

    /// The theory's store, with the terms of every step added.
    pub fn terms(&self) -> &Terms {
        self.derivation().terms()
    }

    /// The steps as text, with each run of reassociating and reordering as one.
    pub fn summary(&self) -> String {
        print::unicode(self.derivation(), true)
    }

    /// The steps as an aligned chain, for the body of a LaTeX document that uses `amsmath`.
    pub fn latex(&self) -> String {
        print::latex(self.derivation(), false)
    }

    /// The steps as running text, for the body of a LaTeX document that uses `amsmath`.
    pub fn latex_compact(&self) -> String {
        print::latex(self.derivation(), true)
    }

    /// A file that `rustc` checks on its own. See [`Certificate::rust`].
    pub fn rust_certificate(&self, name: &str) -> String {
        Certificate::new().with(name, self).rust()
    }

    /// A file that `coqc` checks on its own. See [`Certificate::rocq`].
    pub fn rocq_certificate(&self, name: &str) -> String {
        Certificate::new().with(name, self).rocq()
    }

    /// Proves the equation in another kernel, with a term of that kernel for each atom that is named.
    ///
    /// # Errors
    /// If the lemma has no atom of some name, or the kernel lacks an operation, an axiom, a hypothesis or an
    /// evaluation that the proof then needs.
    ///
    /// # Panics
    /// It may, if a term is not one of `kernel`'s: a [`Term`] is only a place in its store.
    pub fn instantiate(&self, kernel: &mut Kernel, atoms: &[(&str, Term)]) -> Result<Theorem> {
        let terms = self.kernel.terms();
        let hypotheses = self.given().iter().chain(self.kernel.distinct());
        let stated: Vec<Term> = hypotheses.chain([&self.equation]).flat_map(|e| e.sides()).collect();
        let own: Vec<&str> =
            terms.subterms(&stated).into_iter().filter_map(|term| terms.name(term)).collect();
        if !atoms.iter().all(|(name, _)| own.contains(name)) {
            return Err(Error::Stuck);
        }
        let mut replace = |_: &mut Terms, term| named(terms, term, atoms).copied();
        Ok(kernel.import(&self.kernel, &[self.theorem], &mut replace)?[0])
    }

    /// The values of both sides in an algebra, or `None` if an atom or an operation has no value there.
    ///
    /// They are equivalent if the algebra is a model of the theory and its constants, and the values of the
    /// atoms satisfy the hypotheses.
    pub fn evaluate<A: Algebra>(&self, algebra: &A, atoms: &[(&str, A::Carrier)]) -> Option<[A::Carrier; 2]> {
        let terms = self.kernel.terms();
        let value = |side| evaluate(algebra, terms, side, &|term| named(terms, term, atoms).cloned());
        Some([value(self.equation.lhs)?, value(self.equation.rhs)?])
    }
}

fn named<'a, T>(terms: &Terms, term: Term, atoms: &'a [(&str, T)]) -> Option<&'a T> {
    let name = terms.name(term)?;
    atoms.iter().find(|atom| atom.0 == name).map(|atom| &atom.1)
}

impl fmt::Display for Lemma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&print::unicode(self.derivation(), false))
    }
}

impl fmt::Debug for Lemma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Lemma({} in {})",
            self.kernel.terms().show_equation(self.equation, 200),
            self.theory().name
        )
    }
}
