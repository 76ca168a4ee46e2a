//! New algebras and representations from old, whatever their carriers.

use super::Representation;
use crate::algebra::{Algebra, Notation, Value};

/// An algebra with another meaning for constants, and perhaps with each operation's arguments reversed.
pub(super) struct View<'a, B: Algebra> {
    pub base: &'a B,
    pub is_opposite: bool,
    pub constant: &'a dyn Fn(&Value) -> Option<B::Carrier>,
}

impl<B: Algebra> Algebra for View<'_, B> {
    type Carrier = B::Carrier;

    fn apply(&self, op: &Notation, args: &[B::Carrier]) -> Option<B::Carrier> {
        let mut args = args.to_vec();
        if self.is_opposite {
            args.reverse();
        }
        self.base.apply(op, &args)
    }

    fn equivalent(&self, a: &B::Carrier, b: &B::Carrier) -> bool {
        self.base.equivalent(a, b)
    }

    fn constant(&self, value: &Value) -> Option<B::Carrier> {
        (self.constant)(value)
    }
}

/// Tuples of one length, with the operations done place by place. A power of a model is a model.
///
/// ```
/// use frex_runtime::algebra::{Domain, Notation, Value};
/// use frex_runtime::{algebra::Algebra, library::Power};
///
/// let pairs = Power { base: Domain::Booleans, length: 2 };
/// let pair = |a, b| vec![Value::Bool(a), Value::Bool(b)];
/// assert_eq!(pairs.apply(&Notation::prefix("!"), &[pair(true, false)]), Some(pair(false, true)));
/// ```
#[derive(Clone, Debug)]
pub struct Power<A> {
    /// The algebra at each place.
    pub base: A,
    /// How many places there are.
    pub length: usize,
}

impl<A: Algebra> Algebra for Power<A> {
    type Carrier = Vec<A::Carrier>;

    fn apply(&self, op: &Notation, args: &[Self::Carrier]) -> Option<Self::Carrier> {
        let column = |place| args.iter().map(|arg| arg.get(place).cloned()).collect::<Option<Vec<_>>>();
        (0..self.length).map(|place| self.base.apply(op, &column(place)?)).collect()
    }

    fn equivalent(&self, a: &Self::Carrier, b: &Self::Carrier) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.base.equivalent(a, b))
    }

    fn constant(&self, value: &Value) -> Option<Self::Carrier> {
        Some(vec![self.base.constant(value)?; self.length])
    }
}

/// The coproduct of two commutative monoids or abelian groups, whose carrier is their product.
///
/// With a model of constants on the left and the free algebra on the right, it is the free extension.
///
/// ```
/// use frex_runtime::algebra::{Domain, Notation, Value};
/// use frex_runtime::library::{Builtin, Conformance, Coproduct, Free, theory};
///
/// let monoid = theory("CommutativeMonoid", "+").unwrap();
/// let fral = Builtin::new(&Free::algebra(monoid.clone())).unwrap();
/// let (op, unit) = (Notation::infix("+"), Notation::constant("0"));
/// let frex = Coproduct { left: Domain::Numbers, right: fral, op, unit };
/// let kit = Conformance::default().constants([Value::Integer(3.into())]);
/// kit.check(&Free::extension(monoid, Domain::Numbers), &frex).unwrap();
/// ```
#[derive(Clone, Debug)]
pub struct Coproduct<A, B> {
    /// The first summand.
    pub left: A,
    /// The second.
    pub right: B,
    /// The commutative operation.
    pub op: Notation,
    /// Its unit.
    pub unit: Notation,
}

impl<A: Algebra, B: Algebra> Coproduct<A, B> {
    /// The injection of the first summand.
    pub fn from_left(&self, element: A::Carrier) -> Option<(A::Carrier, B::Carrier)> {
        Some((element, self.right.apply(&self.unit, &[])?))
    }

    /// The injection of the second summand.
    pub fn from_right(&self, element: B::Carrier) -> Option<(A::Carrier, B::Carrier)> {
        Some((self.left.apply(&self.unit, &[])?, element))
    }

    /// The universal map: the one homomorphism that agrees with a homomorphism from each summand.
    pub fn copair<C: Algebra>(
        &self,
        (a, b): &(A::Carrier, B::Carrier),
        to: &C,
        left: impl Fn(&A::Carrier) -> Option<C::Carrier>,
        right: impl Fn(&B::Carrier) -> Option<C::Carrier>,
    ) -> Option<C::Carrier> {
        to.apply(&self.op, &[left(a)?, right(b)?])
    }
}

impl<A: Algebra, B: Algebra> Algebra for Coproduct<A, B> {
    type Carrier = (A::Carrier, B::Carrier);

    fn apply(&self, op: &Notation, args: &[Self::Carrier]) -> Option<Self::Carrier> {
        let (lefts, rights): (Vec<_>, Vec<_>) = args.iter().cloned().unzip();
        Some((self.left.apply(op, &lefts)?, self.right.apply(op, &rights)?))
    }

    fn equivalent(&self, a: &Self::Carrier, b: &Self::Carrier) -> bool {
        self.left.equivalent(&a.0, &b.0) && self.right.equivalent(&a.1, &b.1)
    }

    fn constant(&self, value: &Value) -> Option<Self::Carrier> {
        self.from_left(self.left.constant(value)?)
    }
}

impl<A: Algebra<Carrier = Value>, F: Representation> Representation for Coproduct<A, F> {
    fn variable(&self, index: usize) -> Option<Self::Carrier> {
        self.from_right(self.right.variable(index)?)
    }

    fn map_out<B: Algebra>(&self, normal: &Self::Carrier, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        self.copair(normal, to, |value| to.constant(value), |rest| self.right.map_out(rest, to, env))
    }
}

/// The free algebra, as the free extension of the initial algebra.
///
/// The initial algebra is a representation with no variables. It has one homomorphism to any model, so the
/// map out of its extension needs to be told nothing about constants.
///
/// ```
/// use frex_runtime::algebra::{Domain, Notation, Value};
/// use frex_runtime::algebra::Algebra;
/// use frex_runtime::library::{Builtin, Conformance, Free, OfInitial, Representation, theory};
///
/// /// The initial monoid has one element.
/// struct Point;
///
/// impl Algebra for Point {
///     type Carrier = Value;
///
///     fn apply(&self, _: &Notation, _: &[Value]) -> Option<Value> {
///         Some(Value::Text(String::new()))
///     }
///
///     fn equivalent(&self, _: &Value, _: &Value) -> bool {
///         true
///     }
/// }
///
/// impl Representation for Point {
///     fn variable(&self, _: usize) -> Option<Value> {
///         None
///     }
///
///     fn map_out<B: Algebra>(&self, _: &Value, to: &B, _: &[B::Carrier]) -> Option<B::Carrier> {
///         to.apply(&Notation::constant("1"), &[])
///     }
/// }
///
/// let monoid = theory("Monoid", "*").unwrap();
/// let frex = Builtin::new(&Free::extension(monoid.clone(), Point)).unwrap();
/// Conformance::default().check(&Free::algebra(monoid), &OfInitial { initial: Point, frex }).unwrap();
/// ```
#[derive(Clone, Debug)]
pub struct OfInitial<I, F> {
    /// The initial algebra.
    pub initial: I,
    /// Its free extension.
    pub frex: F,
}

impl<I, F: Algebra> Algebra for OfInitial<I, F> {
    type Carrier = F::Carrier;

    fn apply(&self, op: &Notation, args: &[F::Carrier]) -> Option<F::Carrier> {
        self.frex.apply(op, args)
    }

    fn equivalent(&self, a: &F::Carrier, b: &F::Carrier) -> bool {
        self.frex.equivalent(a, b)
    }
}

impl<I: Representation<Carrier = Value>, F: Representation> Representation for OfInitial<I, F> {
    fn variable(&self, index: usize) -> Option<F::Carrier> {
        self.frex.variable(index)
    }

    fn map_out<B: Algebra>(&self, normal: &F::Carrier, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        let constant = |value: &Value| self.initial.map_out(value, to, &[]);
        self.frex.map_out(normal, &View { base: to, is_opposite: false, constant: &constant }, env)
    }
}

/// The free extension of an involutive monoid, from that of its monoid on twice the variables.
///
/// Variable `2i` of the monoid stands for `xᵢ`, and `2i + 1` for its involution. The involution of a normal
/// form is then the map out of it, into the opposite monoid, that swaps the two.
///
/// ```
/// use frex_runtime::algebra::{Domain, Notation, Value};
/// use frex_runtime::library::{Builtin, Conformance, Free, Involutive, theory};
///
/// let monoid = Builtin::new(&Free::extension(theory("Monoid", "+").unwrap(), Domain::Strings)).unwrap();
/// let involution = Notation::method("rev", 1);
/// let frex = Involutive { monoid, constants: Domain::Strings, involution, variables: 3 };
/// let strings = Free::extension(theory("InvolutiveMonoid", "rev").unwrap(), Domain::Strings);
/// Conformance::default().constants([Value::Text("ab".into())]).check(&strings, &frex).unwrap();
/// ```
#[derive(Clone, Debug)]
pub struct Involutive<F, A> {
    /// The free extension of the monoid of constants.
    pub monoid: F,
    /// The constants, with their involution.
    pub constants: A,
    /// How the involution is written.
    pub involution: Notation,
    /// How many variables there are.
    pub variables: usize,
}

impl<F: Representation, A: Algebra<Carrier = Value>> Algebra for Involutive<F, A> {
    type Carrier = F::Carrier;

    fn apply(&self, op: &Notation, args: &[F::Carrier]) -> Option<F::Carrier> {
        let ([arg], true) = (args, *op == self.involution) else { return self.monoid.apply(op, args) };
        let swapped: Option<Vec<_>> =
            (0..2 * self.variables).map(|index| self.monoid.variable(index ^ 1)).collect();
        let constant =
            |value: &Value| self.monoid.constant(&self.constants.apply(op, std::slice::from_ref(value))?);
        self.monoid.map_out(
            arg,
            &View { base: &self.monoid, is_opposite: true, constant: &constant },
            &swapped?,
        )
    }

    fn equivalent(&self, a: &F::Carrier, b: &F::Carrier) -> bool {
        self.monoid.equivalent(a, b)
    }

    fn constant(&self, value: &Value) -> Option<F::Carrier> {
        self.monoid.constant(value)
    }
}

impl<F: Representation, A: Algebra<Carrier = Value>> Representation for Involutive<F, A> {
    fn variable(&self, index: usize) -> Option<F::Carrier> {
        if index < self.variables { self.monoid.variable(2 * index) } else { None }
    }

    fn map_out<B: Algebra>(&self, normal: &F::Carrier, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        let both = |x: &B::Carrier| [Some(x.clone()), to.apply(&self.involution, std::slice::from_ref(x))];
        self.monoid.map_out(normal, to, &env.iter().flat_map(both).collect::<Option<Vec<_>>>()?)
    }
}
