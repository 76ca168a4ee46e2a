//! Free algebras and free extensions: terms, quotiented by provability.

use super::constructions::View;
use super::representation::Syntax;
use super::{Element, Interned, Malformed};
use crate::algebra::{
    Algebra, Constants, Domain, Equation, Goal, Notation, Presentation, Term, Terms, Value, evaluate,
};
use crate::frexlet::{Frexlet, Normaliser};
use crate::kernel::Kernel;
use crate::search::{Failure, Proof, Solver};
use crate::{BigInt, report};
use std::cell::RefCell;
use std::rc::Rc;

/// The free algebra of a theory, or the free extension of one of its models `A`, on any variables.
///
/// Its elements are terms, and two are equivalent when the kernel has a proof that they are equal. The
/// proofs come from the solver and the frexlets that the macros use.
///
/// ```
/// use frex_runtime::library::{Free, theory};
///
/// let rings = Free::algebra(theory("CommutativeRing", "+").unwrap());
/// let [x, y] = rings.variables(["x", "y"]);
/// assert!(rings.solve((x + y) * (x - y), x * x - y * y).is_ok());
/// ```
pub struct Free<A: Algebra = Domain> {
    pub(super) solver: Solver,
    store: RefCell<Terms>,
    pub(super) constants: Option<Rc<dyn Constants>>,
    model: Option<Rc<Interned<A>>>,
    frexlet: Option<Box<dyn Fn() -> Box<dyn Frexlet>>>,
}

/// Why [`Free::solve`] or [`Free::simplify`] has no proof to give.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let monoids = Free::algebra(theory("Monoid", "+").unwrap());
/// let [x] = monoids.variables(["x"]);
/// assert!(matches!(monoids.solve(x, x + x), Err(Unsolved::Failed { .. })));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Unsolved {
    /// An element is no term of the theory.
    #[error(transparent)]
    Malformed(#[from] Malformed),
    /// The solver failed.
    #[error("{report}")]
    #[non_exhaustive]
    Failed {
        /// How it failed, which gives the [verdict](Failure::verdict).
        failure: Box<Failure>,
        /// What a macro would have said.
        report: String,
    },
}

impl Free {
    /// The free algebra of a theory. If the theory extends a semiring, it has the integers as numerals.
    pub fn algebra(theory: Presentation) -> Self {
        let mut free = Free::new(theory, None);
        free.constants = free.solver.numerals().map(|numerals| Rc::new(numerals.into_numerals()) as _);
        free
    }
}

impl<A: Algebra + 'static> Free<A> {
    /// The free extension of a model, which is taken on trust to be one.
    ///
    /// ```
    /// use frex_runtime::algebra::{Domain, Value};
    /// use frex_runtime::library::{Free, theory};
    ///
    /// let strings = Free::extension(theory("Monoid", "+").unwrap(), Domain::Strings);
    /// let [ab, a, b] = ["ab", "a", "b"].map(|text| strings.embed(Value::Text(text.into())));
    /// let [x] = strings.variables(["x"]);
    /// assert!(strings.solve(x + ab, (x + a) + b).is_ok());
    /// ```
    pub fn extension(theory: Presentation, model: A) -> Self {
        let model = Rc::new(Interned::new(theory.signature(), model));
        Free { constants: Some(model.clone()), ..Free::new(theory, Some(model)) }
    }
}

impl<A: Algebra> Free<A> {
    fn new(theory: Presentation, model: Option<Rc<Interned<A>>>) -> Self {
        let store = RefCell::new(theory.terms.clone());
        Free { solver: Solver::new(theory), store, constants: None, model, frexlet: None }
    }

    /// Uses a frexlet of your own, made afresh for each goal. See [`Adapter`](super::Adapter).
    pub fn with_frexlet(self, frexlet: impl Fn() -> Box<dyn Frexlet> + 'static) -> Self {
        Free { frexlet: Some(Box::new(frexlet)), ..self }
    }

    /// The model that this extends.
    pub fn model(&self) -> Option<&Rc<Interned<A>>> {
        self.model.as_ref()
    }

    /// The variables with these names.
    pub fn variables<const N: usize>(&self, names: [&str; N]) -> [Element<'_>; N] {
        names.map(|name| self.element(Ok(self.store.borrow_mut().atom(name))))
    }

    /// An element of the model that this extends.
    pub fn embed(&self, element: A::Carrier) -> Element<'_> {
        self.value(self.model.as_ref().map(|model| model.intern(element)))
    }

    /// A numeral.
    pub fn integer(&self, n: impl Into<BigInt>) -> Element<'_> {
        self.value(self.canonical(&Value::Integer(n.into())))
    }

    /// An operation by its symbol: `free.op("1", &[])`.
    pub fn op<'f>(&'f self, symbol: &'static str, args: &[Element<'f>]) -> Element<'f> {
        Element::apply(&self.store, symbol, args)
    }

    fn element(&self, term: Result<Term, Malformed>) -> Element<'_> {
        Element { store: &self.store, term }
    }

    fn value(&self, value: Option<Value>) -> Element<'_> {
        self.element(value.map(|value| self.store.borrow_mut().constant(value)).ok_or(Malformed::Constant))
    }

    fn canonical(&self, value: &Value) -> Option<Value> {
        match &self.model {
            Some(model) => model.constant(value),
            None => self.constants.as_ref()?.literals()?.is_numeral(value).then(|| value.clone()),
        }
    }

    /// A goal in a store of its own, so that its cost and its normal forms owe nothing to earlier goals.
    pub(super) fn goal(&self, sides: [Element; 2]) -> Result<Goal, Malformed> {
        let sides = [sides[0].term_in(&self.store)?, sides[1].term_in(&self.store)?];
        let mut theory = self.solver.theory().clone();
        let sides =
            theory.terms.copy(&self.store.borrow(), &sides, &mut |_, _| None).ok_or(Malformed::Mixed)?;
        Ok(Goal { constants: self.constants.clone(), ..Goal::new(theory, Equation::new(sides[0], sides[1])) })
    }

    fn normaliser(&self, goal: &Goal) -> Result<(Kernel, Normaliser), Failure> {
        match &self.frexlet {
            Some(frexlet) => Ok((Kernel::of(goal), Normaliser::new(frexlet()))),
            None => self.solver.normaliser(goal).ok_or(Failure::Incomplete),
        }
    }

    fn prove(&self, goal: &Goal) -> Result<Proof, Failure> {
        match &self.frexlet {
            Some(frexlet) => self.solver.solve_with(goal, frexlet()),
            None => self.solver.solve(goal),
        }
    }

    /// Proves two elements equal.
    ///
    /// ```
    /// use frex_runtime::library::{Free, theory};
    ///
    /// let monoids = Free::algebra(theory("Monoid", "*").unwrap());
    /// let [x, y] = monoids.variables(["x", "y"]);
    /// let proof = monoids.solve(x * monoids.op("1", &[]), x).unwrap();
    /// assert_eq!(proof.kernel.terms().show_equation(proof.kernel.equation(proof.theorem), 80), "x * 1 == x");
    /// assert!(monoids.solve(x * y, y * x).unwrap_err().to_string().contains("does not follow from"));
    /// ```
    pub fn solve(&self, lhs: Element, rhs: Element) -> Result<Proof, Unsolved> {
        let goal = self.goal([lhs, rhs])?;
        self.prove(&goal).map_err(|failure| {
            let lines = match &self.frexlet {
                Some(frexlet) => report::explain_with(&self.solver, &goal, &failure, frexlet()),
                None => report::explain(&self.solver, &goal, &failure),
            };
            let report = [vec![report::headline(&goal, &failure)], lines].concat().join("\n  ");
            Unsolved::Failed { failure: Box::new(failure), report }
        })
    }

    /// An element's normal form, as people would write it, and a proof that they are equal.
    ///
    /// Outside lattices, axioms without variables are used too. Other axioms that the frexlet does not know are not,
    /// so with those, equal elements can have different results.
    ///
    /// ```
    /// use frex_runtime::library::{Free, theory};
    ///
    /// let rings = Free::algebra(theory("CommutativeRing", "+").unwrap());
    /// let [x] = rings.variables(["x"]);
    /// let (simpler, _proof) = rings.simplify(rings.integer(-6) + (x + rings.integer(3)) + x).unwrap();
    /// assert_eq!(simpler.to_string(), "2 * x - 3");
    /// ```
    pub fn simplify(&self, element: Element) -> Result<(Element<'_>, Proof), Unsolved> {
        let goal = self.goal([element; 2])?;
        let simplify = || -> Result<Proof, Failure> {
            let (mut kernel, mut normaliser) = self.normaliser(&goal)?;
            let mut forwards = normaliser.normalise(&mut kernel, goal.equation.lhs)?;
            if self.frexlet.is_none() {
                let normal = kernel.rhs(forwards);
                let least = self.solver.least(&goal, &mut kernel, &mut normaliser, normal)?;
                forwards = kernel.transitivity(forwards, least)?;
            }
            let normal = kernel.rhs(forwards);
            let presented = normaliser.present(&mut kernel, normal)?;
            let backwards = normaliser.normalise(&mut kernel, presented)?;
            let theorem = kernel.join(forwards, backwards)?;
            let found =
                Goal { theory: kernel.theory().clone(), equation: kernel.equation(theorem), ..goal.clone() };
            Ok(kernel.conclude(theorem, &found)?)
        };
        let proof = simplify().map_err(|failure| {
            let report = match &failure {
                Failure::Error(error) if *error != crate::Error::Stuck => error.to_string(),
                _ => format!("no frexlet gives normal forms for `{}`", goal.theory.name),
            };
            Unsolved::Failed { failure: Box::new(failure), report }
        })?;
        let simpler = [proof.kernel.rhs(proof.theorem)];
        let copied = self.store.borrow_mut().copy(proof.kernel.terms(), &simpler, &mut |_, _| None);
        Ok((self.element(copied.map(|terms| terms[0]).ok_or(Malformed::Mixed)), proof))
    }

    /// The universal map of the free algebra: the one homomorphism to a model that agrees with `env`.
    /// It is `None` where `env` misses a variable, or the model an operation.
    ///
    /// ```
    /// use frex_runtime::algebra::{Domain, Value};
    /// use frex_runtime::library::{Free, theory};
    ///
    /// let monoids = Free::algebra(theory("Monoid", "+").unwrap());
    /// let [x] = monoids.variables(["x"]);
    /// let image = monoids.interpret(x + x, &Domain::Strings, &[("x", Value::Text("ab".into()))]);
    /// assert_eq!(image, Some(Value::Text("abab".into())));
    /// ```
    pub fn interpret<B: Algebra>(
        &self,
        element: Element,
        to: &B,
        env: &[(&str, B::Carrier)],
    ) -> Option<B::Carrier> {
        // The model may be this very algebra, so its store must not stay borrowed.
        let Goal { theory: Presentation { terms, .. }, equation, .. } = self.goal([element; 2]).ok()?;
        let leaf =
            |term| env.iter().find(|entry| Some(entry.0) == terms.name(term)).map(|entry| entry.1.clone());
        evaluate(to, &terms, equation.lhs, &leaf)
    }

    /// The universal map of the free extension: the one homomorphism that agrees with `env` on variables
    /// and with the homomorphism `embed` on constants.
    ///
    /// ```
    /// use frex_runtime::algebra::{Domain, Value};
    /// use frex_runtime::library::{Free, theory};
    ///
    /// let strings = Free::extension(theory("Monoid", "+").unwrap(), Domain::Strings);
    /// let ([x], abc) = (strings.variables(["x"]), strings.embed(Value::Text("abc".into())));
    /// let length = |text: &Value| Value::Integer((text.bits() / 8).into());
    /// let image = strings.extend(x + abc, &Domain::Numbers, &[("x", Value::Integer(10.into()))], &length);
    /// assert_eq!(image, Some(Value::Integer(13.into())));
    /// ```
    pub fn extend<B: Algebra>(
        &self,
        element: Element,
        to: &B,
        env: &[(&str, B::Carrier)],
        embed: &dyn Fn(&A::Carrier) -> B::Carrier,
    ) -> Option<B::Carrier> {
        let constant = |value: &Value| Some(embed(&self.model.as_ref()?.element(value)?));
        self.interpret(element, &View { base: to, is_opposite: false, constant: &constant }, env)
    }
}

/// The quotient itself. Elements that the solver cannot prove equal count as different.
impl<'f, A: Algebra> Algebra for &'f Free<A> {
    type Carrier = Element<'f>;

    fn apply(&self, op: &Notation, args: &[Element<'f>]) -> Option<Element<'f>> {
        let args: Vec<Term> = args.iter().map(|arg| arg.term_in(&self.store).ok()).collect::<Option<_>>()?;
        let term = Syntax(RefCell::new(&mut self.store.borrow_mut())).apply(op, &args)?;
        Some(self.element(Ok(term)))
    }

    fn equivalent(&self, a: &Element, b: &Element) -> bool {
        self.goal([*a, *b]).is_ok_and(|goal| a.term == b.term || self.prove(&goal).is_ok())
    }

    fn constant(&self, value: &Value) -> Option<Element<'f>> {
        Some(self.value(Some(self.canonical(value)?)))
    }
}
