//! The frexlets that the macros use, seen as representations.

use super::representation::Syntax;
use super::{Free, Representation};
use crate::algebra::{Algebra, Notation, Term, Terms, Value, evaluate};
use crate::frexlet::Normaliser;
use crate::kernel::Kernel;
use std::cell::RefCell;
use std::fmt;

/// The frexlet of a [`Free`] algebra as a [`Representation`], to test or to build others from.
///
/// ```
/// use frex_runtime::library::{Builtin, Conformance, Free, theory};
///
/// let groups = Free::algebra(theory("Group", "*").unwrap());
/// Conformance::default().check(&groups, &Builtin::new(&groups).unwrap()).unwrap();
/// ```
pub struct Builtin(RefCell<(Kernel, Normaliser)>);

/// An element of a [`Builtin`] representation: a term in normal form.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let words = Builtin::new(&Free::algebra(theory("Monoid", "+").unwrap())).unwrap();
/// assert_eq!(format!("{:?}", words.variable(2).unwrap()), "x2");
/// ```
#[derive(Clone)]
pub struct Normal {
    term: Term,
    text: String,
}

impl fmt::Debug for Normal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Builtin {
    /// The frexlet, if one decides the theory.
    pub fn new<A: Algebra>(free: &Free<A>) -> Option<Self> {
        let goal = free.goal(free.variables(["x0"; 2])).ok()?;
        let frexlet = free.solver.normaliser(&goal).filter(|_| free.solver.recognised().is_complete())?;
        Some(Builtin(RefCell::new(frexlet)))
    }

    fn normalise(&self, build: &dyn Fn(&mut Terms) -> Option<Term>) -> Option<Normal> {
        let (kernel, normaliser) = &mut *self.0.borrow_mut();
        let term = kernel.build(build)?;
        let theorem = normaliser.normalise(kernel, term).ok()?;
        let term = kernel.rhs(theorem);
        Some(Normal { term, text: kernel.terms().show(term, 80) })
    }
}

impl Algebra for Builtin {
    type Carrier = Normal;

    fn apply(&self, op: &Notation, args: &[Normal]) -> Option<Normal> {
        let args: Vec<Term> = args.iter().map(|arg| arg.term).collect();
        self.normalise(&|terms| Syntax(RefCell::new(terms)).apply(op, &args))
    }

    fn equivalent(&self, a: &Normal, b: &Normal) -> bool {
        a.term == b.term
    }

    fn constant(&self, value: &Value) -> Option<Normal> {
        self.0.borrow().0.constants()?;
        self.normalise(&|terms| Some(terms.constant(value.clone())))
    }
}

impl Representation for Builtin {
    fn variable(&self, index: usize) -> Option<Normal> {
        self.normalise(&|terms| Some(terms.atom(&format!("x{index}"))))
    }

    fn map_out<B: Algebra>(&self, normal: &Normal, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        // The model may be this very one, so the kernel must not stay borrowed.
        let mut terms = Terms::new(self.0.borrow().0.terms().signature().clone());
        let term = terms.copy(self.0.borrow().0.terms(), &[normal.term], &mut |_, _| None)?[0];
        evaluate(to, &terms, term, &|leaf| {
            env.get(terms.name(leaf)?.get(1..)?.parse::<usize>().ok()?).cloned()
        })
    }
}
