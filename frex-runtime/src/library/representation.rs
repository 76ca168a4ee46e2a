//! Frexlets from data: a type of normal forms, made into a [`Frexlet`] through the term model.
//!
//! Terms are an algebra, so a representation's map out of a normal form writes it as a term. To reduce an
//! operation on normal forms, the adapter does the operation on the data, writes the result as a term, and
//! has the two proved equal. A wrong representation therefore loses proofs, and cannot make a false one.

use crate::algebra::{Algebra, Equation, Goal, Head, Notation, Presentation, Term, Terms, Value};
use crate::base::table::TermMap;
use crate::frexlet::Frexlet;
use crate::kernel::{Kernel, Theorem};
use crate::search::{Failure, Solver};
use crate::{Error, Result};
use std::cell::RefCell;

/// A free algebra or a free extension as a data structure: an algebra of normal forms, with its variables
/// and its universal map. A free extension also gives [`Algebra::constant`].
///
/// [`Conformance`](super::Conformance) tests an implementation, and [`Adapter`] runs it.
///
/// ```
/// use frex_runtime::algebra::Notation;
/// use frex_runtime::algebra::Algebra;
/// use frex_runtime::library::{Conformance, Free, Representation, theory};
///
/// /// The free semigroup: lists of variables, never empty.
/// struct Lists;
///
/// impl Algebra for Lists {
///     type Carrier = Vec<usize>;
///
///     fn apply(&self, op: &Notation, args: &[Vec<usize>]) -> Option<Vec<usize>> {
///         (op.symbol == "*").then(|| args.concat())
///     }
///
///     fn equivalent(&self, a: &Vec<usize>, b: &Vec<usize>) -> bool {
///         a == b
///     }
/// }
///
/// impl Representation for Lists {
///     fn variable(&self, index: usize) -> Option<Vec<usize>> {
///         Some(vec![index])
///     }
///
///     fn map_out<B: Algebra>(&self, list: &Vec<usize>, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
///         to.fold(&Notation::infix("*"), list.iter().map(|&index| env[index].clone()))
///     }
/// }
///
/// let semigroups = Free::algebra(theory("Semigroup", "*").unwrap());
/// Conformance::default().check(&semigroups, &Lists).unwrap();
/// ```
pub trait Representation: Algebra {
    /// The normal form of a variable, if there is such a variable.
    fn variable(&self, index: usize) -> Option<Self::Carrier>;

    /// The homomorphism to another model that sends variable `i` to `env[i]`, and each constant to that
    /// model's. `env` covers every variable of the normal form.
    fn map_out<B: Algebra>(&self, normal: &Self::Carrier, to: &B, env: &[B::Carrier]) -> Option<B::Carrier>;

    /// Proves one step by hand: on the left an operation on normal forms, on the right its normal form.
    /// [`Error::Stuck`], the default, leaves the step to the general [`Solver`].
    fn prove(&self, _kernel: &mut Kernel, _step: Equation) -> Result<Theorem> {
        Err(Error::Stuck)
    }
}

/// The term model: operations only build terms, and no two terms are equivalent.
pub(super) struct Syntax<'a>(pub RefCell<&'a mut Terms>);

impl Algebra for Syntax<'_> {
    type Carrier = Term;

    fn apply(&self, op: &Notation, args: &[Term]) -> Option<Term> {
        let mut terms = self.0.borrow_mut();
        let op = terms.signature().find(op).filter(|&op| terms.takes(op, args.len()))?;
        Some(terms.apply(op, args))
    }

    fn equivalent(&self, a: &Term, b: &Term) -> bool {
        a == b
    }

    fn constant(&self, value: &Value) -> Option<Term> {
        Some(self.0.borrow_mut().constant(value.clone()))
    }
}

/// A normal form as a term, with `env[i]` for variable `i`.
pub(super) fn reify<R: Representation>(
    from: &R,
    normal: &R::Carrier,
    terms: &mut Terms,
    env: &[Term],
) -> Option<Term> {
    from.map_out(normal, &Syntax(RefCell::new(terms)), env)
}

/// A [`Representation`] as a [`Frexlet`], for [`Free::with_frexlet`](super::Free::with_frexlet) or a macro.
///
/// ```
/// use frex_runtime::library::{Adapter, Builtin, Free, theory};
///
/// let monoid = theory("Monoid", "*").unwrap();
/// let free = Free::algebra(monoid.clone()).with_frexlet(move || {
///     let normal_forms = Builtin::new(&Free::algebra(monoid.clone())).unwrap();
///     Box::new(Adapter::new(&monoid, normal_forms))
/// });
/// let [x, y] = free.variables(["x", "y"]);
/// assert!(free.solve(x * (y * x), (x * y) * x).is_ok());
/// ```
pub struct Adapter<R: Representation> {
    representation: R,
    solver: Solver,
    /// The leaf that each variable of the representation stands for.
    leaves: Vec<Term>,
    /// The normal forms met so far, as data and as terms.
    forms: Vec<(R::Carrier, Term)>,
    places: TermMap<usize>,
    /// Whether a constant has been taken for an unknown.
    is_blind: bool,
}

impl<R: Representation> Adapter<R> {
    /// A frexlet for a theory. It serves one goal.
    pub fn new(theory: &Presentation, representation: R) -> Self {
        let (solver, places) = (Solver::new(theory.clone()), TermMap::default());
        Adapter { representation, solver, leaves: Vec::new(), forms: Vec::new(), places, is_blind: false }
    }

    fn leaf(&mut self, terms: &Terms, term: Term) -> Option<R::Carrier> {
        if let Some(constant) = terms.value(term).and_then(|value| self.representation.constant(value)) {
            return Some(constant);
        }
        self.is_blind |= terms.value(term).is_some();
        let known = self.leaves.iter().position(|&leaf| leaf == term);
        self.leaves.extend(known.is_none().then_some(term));
        self.representation.variable(known.unwrap_or(self.leaves.len() - 1))
    }

    /// The one term that stands for all the data equivalent to this.
    fn normal_form(&mut self, terms: &mut Terms, term: Term) -> Option<Term> {
        let data = match terms.head(term) {
            Head::Op(op) => {
                let data = |&arg: &Term| Some(self.forms[self.places.get(arg)?].0.clone());
                let args: Vec<R::Carrier> = terms.args(term).iter().map(data).collect::<Option<_>>()?;
                self.representation.apply(&terms.signature()[op].notation, &args)?
            }
            _ => self.leaf(terms, term)?,
        };
        if let Some((_, normal)) =
            self.forms.iter().find(|form| self.representation.equivalent(&form.0, &data))
        {
            return Some(*normal);
        }
        let normal = reify(&self.representation, &data, terms, &self.leaves)?;
        self.places.set(normal, self.forms.len());
        self.forms.push((data, normal));
        Some(normal)
    }
}

impl<R: Representation> Frexlet for Adapter<R> {
    fn reduce(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem> {
        let normal = kernel.build(|terms| self.normal_form(terms, term)).ok_or(Error::Stuck)?;
        prove(&self.representation, &self.solver, kernel, Equation::new(term, normal))
            .map_err(|failure| if let Failure::Error(error) = failure { error } else { Error::Stuck })
    }

    fn is_complete(&self) -> bool {
        !self.is_blind
    }
}

/// Proves a step by hand if the representation can, and otherwise as a small goal of its own.
pub(super) fn prove(
    representation: &impl Representation,
    solver: &Solver,
    kernel: &mut Kernel,
    step: Equation,
) -> Result<Theorem, Failure> {
    if step.lhs == step.rhs {
        return Ok(kernel.reflexivity(step.lhs)?);
    }
    let theorem = match representation.prove(kernel, step) {
        Err(Error::Stuck) => {
            let mut theory = solver.theory().clone();
            let sides =
                theory.terms.copy(kernel.terms(), &step.sides(), &mut |_, _| None).ok_or(Error::Stuck)?;
            let mut goal = Goal::new(theory, Equation::new(sides[0], sides[1]));
            goal.constants = kernel.constants().cloned();
            let proof = solver.solve(&goal)?;
            kernel.import(&proof.kernel, &[proof.theorem], &mut |_, _| None)?[0]
        }
        by_hand => by_hand?,
    };
    Ok(kernel.confirm(theorem, step)?)
}
