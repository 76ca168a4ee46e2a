//! Testing that a representation is the free algebra or the free extension that it claims to be.
//!
//! The kit builds random elements from variables and constants, and tests the five obligations on them in
//! order. The model that it maps them out to is the quotient of terms by provability, which is itself free:
//! a map that is a homomorphism into that model is one into every model.

use super::representation::{prove, reify};
use super::{Free, Representation};
use crate::algebra::laws::{check_operations, compare, twins};
use crate::algebra::{Algebra, Equation, Law, Notation, Op, Value, Violation, check_axioms};
use crate::base::table::mix;
use crate::kernel::Kernel;
use std::fmt;

/// How many variables the elements are made of.
const VARIABLES: [&str; 3] = ["x0", "x1", "x2"];
/// How many leaves an element's term may have. Steps on larger ones may be past the general solver.
const LEAVES: usize = 4;

/// A seeded property test of the five [obligations](Obligation) of a [`Representation`] with carrier `C`.
///
/// ```
/// use frex_runtime::library::{Builtin, Conformance, Free, Obligation, theory};
///
/// let [monoids, commutative] = ["Monoid", "CommutativeMonoid"].map(|name| Free::algebra(theory(name, "+").unwrap()));
/// let lists = Builtin::new(&monoids).unwrap();
/// assert!(Conformance::default().seed(7).check(&monoids, &lists).is_ok());
/// assert_eq!(Conformance::default().check(&commutative, &lists).unwrap_err().obligation, Obligation::Axioms);
/// ```
#[derive(Clone, Debug)]
pub struct Conformance<C> {
    seed: u32,
    cases: usize,
    constants: Vec<Value>,
    elements: Vec<C>,
}

/// What makes a representation free.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let [words, bags] = ["Monoid", "CommutativeMonoid"].map(|name| Free::algebra(theory(name, "+").unwrap()));
/// let too_coarse = Conformance::default().check(&words, &Builtin::new(&bags).unwrap());
/// assert_eq!(too_coarse.unwrap_err().obligation, Obligation::Homomorphism);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obligation {
    /// It has the variables, the constants and every operation, and these respect its equivalence.
    Algebra,
    /// It satisfies the axioms, and folds constants as their model does.
    Axioms,
    /// The map out is a function on elements, and sends variables and constants where it should.
    MapOut,
    /// The map out preserves the operations.
    Homomorphism,
    /// There is no other such map: mapped out into the representation itself, an element comes back.
    Uniqueness,
}

/// An obligation that a representation fails, and where.
///
/// ```
/// # use frex_runtime::{algebra::*, library::*};
/// let [words, bags] = ["Monoid", "CommutativeMonoid"].map(|name| Free::algebra(theory(name, "+").unwrap()));
/// let too_fine = Conformance::default().check(&bags, &Builtin::new(&words).unwrap()).unwrap_err();
/// assert!(too_fine.to_string().starts_with("the obligation Axioms is not met: the axiom `commutativity`"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the obligation {obligation:?} is not met: {violation}")]
#[non_exhaustive]
pub struct Broken {
    /// The first obligation to fail.
    pub obligation: Obligation,
    /// The law and the elements.
    pub violation: Box<Violation>,
}

impl<C> Default for Conformance<C> {
    fn default() -> Self {
        Conformance { seed: 0, cases: 48, constants: Vec::new(), elements: Vec::new() }
    }
}

impl<C: Clone + fmt::Debug> Conformance<C> {
    /// Chooses other random elements.
    pub fn seed(self, seed: u32) -> Self {
        Conformance { seed, ..self }
    }

    /// Sets how many elements are built, and how often each law is tried.
    pub fn cases(self, cases: usize) -> Self {
        Conformance { cases, ..self }
    }

    /// Builds elements from these constants too, as a free extension must allow.
    pub fn constants(self, constants: impl IntoIterator<Item = Value>) -> Self {
        Conformance { constants: constants.into_iter().collect(), ..self }
    }

    /// Adds values of the carrier, in the variables 0, 1 and 2. Junk that no term reaches is found only so.
    pub fn elements(self, elements: impl IntoIterator<Item = C>) -> Self {
        Conformance { elements: elements.into_iter().collect(), ..self }
    }

    /// Tests a representation against the algebra that it should be.
    pub fn check<A: Algebra, R: Representation<Carrier = C>>(
        &self,
        free: &Free<A>,
        form: &R,
    ) -> Result<(), Broken> {
        let broken = |obligation| move |violation| Broken { obligation, violation: Box::new(violation) };
        let mut trial =
            Trial { kit: self, free, form, dice: self.seed, generators: Vec::new(), elements: Vec::new() };
        trial.algebra().map_err(broken(Obligation::Algebra))?;
        trial.axioms().map_err(broken(Obligation::Axioms))?;
        trial.map_out().map_err(broken(Obligation::MapOut))?;
        trial.homomorphism().map_err(broken(Obligation::Homomorphism))?;
        trial.uniqueness().map_err(broken(Obligation::Uniqueness))
    }
}

struct Trial<'a, A: Algebra, R: Representation> {
    kit: &'a Conformance<R::Carrier>,
    free: &'a Free<A>,
    form: &'a R,
    dice: u32,
    /// The variables, then the constants.
    generators: Vec<R::Carrier>,
    elements: Vec<R::Carrier>,
}

fn undefined(law: Law, values: &[impl fmt::Debug]) -> Violation {
    Violation { law, values: values.iter().map(|value| format!("{value:?}")).collect(), sides: None }
}

impl<A: Algebra, R: Representation> Trial<'_, A, R> {
    fn roll(&mut self, sides: usize) -> usize {
        self.dice = self.dice.wrapping_add(0x9E37_79B9);
        mix(mix(1, self.dice), 2) as usize % sides
    }

    fn pick(&mut self, count: usize) -> Vec<R::Carrier> {
        let places: Vec<usize> = (0..count).map(|_| self.roll(self.elements.len())).collect();
        places.into_iter().map(|place| self.elements[place].clone()).collect()
    }

    fn ops(&self) -> Vec<Notation> {
        let signature = self.free.solver.theory().signature();
        signature.ops().map(|op| signature[op].notation.clone()).collect()
    }

    /// Each operation in turn, until there have been enough cases and all have had one.
    fn rounds(&self) -> Vec<Op> {
        let ops: Vec<Op> = self.free.solver.theory().signature().ops().collect();
        ops.repeat(self.kit.cases.div_ceil(ops.len().max(1)))
    }

    /// The value of a random term with about this many leaves. An operation uses one up, so it ends.
    fn build(&mut self, leaves: usize, ops: &[Notation]) -> Result<R::Carrier, Violation> {
        if leaves <= 1 || ops.is_empty() {
            let place = self.roll(self.generators.len());
            return Ok(self.generators[place].clone());
        }
        let op = &ops[self.roll(ops.len())];
        let share = |place| (leaves + place) / op.arity.max(1) - usize::from(op.arity == 1);
        let args: Vec<_> =
            (0..op.arity).map(|place| self.build(share(place), ops)).collect::<Result<_, _>>()?;
        self.form.apply(op, &args).ok_or_else(|| undefined(Law::Operation(op.clone()), &args))
    }

    fn algebra(&mut self) -> Result<(), Violation> {
        for index in 0..VARIABLES.len() {
            self.generators
                .push(self.form.variable(index).ok_or_else(|| undefined(Law::Generator, &[index]))?);
        }
        for value in &self.kit.constants {
            self.generators
                .push(self.form.constant(value).ok_or_else(|| undefined(Law::Generator, &[value]))?);
        }
        self.elements = [&self.generators[..], &self.kit.elements].concat();
        for case in 0..self.kit.cases {
            let element = self.build(2 + case % (LEAVES - 1), &self.ops())?;
            self.elements.push(element);
        }
        // All the elements at once would be too many tuples, so each is tried with a twin if it has one.
        let signature = self.free.solver.theory().signature();
        let mut twins = twins(self.form, &self.elements);
        twins.retain(|[a, b]| format!("{a:?}") != format!("{b:?}"));
        (0..self.kit.cases).try_for_each(|case| {
            let mut few = self.pick(2);
            few.extend(twins.get(case).into_iter().flatten().cloned());
            check_operations(signature, self.form, &few)
        })
    }

    fn axioms(&mut self) -> Result<(), Violation> {
        let theory = self.free.solver.theory();
        (0..self.kit.cases).try_for_each(|_| check_axioms(theory, self.form, &self.pick(8)))?;
        let (Some(model), values @ [_, ..]) = (&self.free.constants, &self.kit.constants[..]) else {
            return Ok(());
        };
        for op in self.rounds() {
            let notation = &theory.signature()[op].notation;
            let args: Vec<&Value> = (0..notation.arity).map(|_| &values[self.roll(values.len())]).collect();
            let Ok(Some(folded)) = model.evaluate(op, &args) else { continue };
            let embedded: Vec<_> = args.iter().filter_map(|arg| self.form.constant(arg)).collect();
            let sides = [self.form.constant(&folded), self.form.apply(notation, &embedded)];
            compare(self.form, sides, &args, &|| Law::Preserves(notation.clone()))?;
        }
        Ok(())
    }

    fn map_out(&mut self) -> Result<(), Violation> {
        let (free, env) = (self.free, self.free.variables(VARIABLES));
        let image = |element: &R::Carrier| self.form.map_out(element, &free, &env);
        let constants = self.kit.constants.iter().map(|value| free.constant(value));
        for (generator, wanted) in self.generators.iter().zip(env.into_iter().map(Some).chain(constants)) {
            compare(&free, [image(generator), wanted], &[generator], &|| Law::Generator)?;
        }
        self.elements.iter().enumerate().try_for_each(|(place, element)| {
            let twin = self.elements[..place].iter().find(|other| self.form.equivalent(other, element));
            let twins = [twin.unwrap_or(element), element];
            compare(&free, twins.map(image), &twins, &|| Law::Equivalence)
        })
    }

    /// Proves steps just as the adapter would, so proofs by hand are tested too.
    fn homomorphism(&mut self) -> Result<(), Violation> {
        let (solver, signature) = (&self.free.solver, self.free.solver.theory().signature());
        let goal = self.free.goal(self.free.variables([VARIABLES[0]; 2]));
        let mut kernel = goal.map_or_else(|_| Kernel::new(solver.theory().clone()), |goal| Kernel::of(&goal));
        let env = VARIABLES.map(|name| kernel.atom(name));
        for op in self.rounds() {
            let notation = &signature[op].notation;
            let args = self.pick(notation.arity);
            let broken = || undefined(Law::Preserves(notation.clone()), &args);
            let result = self.form.apply(notation, &args).ok_or_else(broken)?;
            let step = kernel.build(|terms| {
                let images: Option<Vec<_>> =
                    args.iter().map(|arg| reify(self.form, arg, terms, &env)).collect();
                Some(Equation::new(terms.apply(op, &images?), reify(self.form, &result, terms, &env)?))
            });
            let step = step.ok_or_else(broken)?;
            if prove(self.form, solver, &mut kernel, step).is_err() {
                let sides = Some([step.rhs, step.lhs].map(|side| kernel.terms().show(side, 100)));
                return Err(Violation { sides, ..broken() });
            }
        }
        Ok(())
    }

    fn uniqueness(&mut self) -> Result<(), Violation> {
        self.elements.iter().try_for_each(|element| {
            let back = self.form.map_out(element, self.form, &self.generators[..VARIABLES.len()]);
            compare(self.form, [back, Some(element.clone())], &[element], &|| Law::Identity)
        })
    }
}
