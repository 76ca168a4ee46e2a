//! The families of built-in frexlets. To add one, give it a folder, and name it here.

use super::family::Family;
use super::free::Free;
use super::lattices::Lattice;
use super::monoids::Monoid;
use super::rewriting::Shape;
use super::semirings::Semiring;
use crate::algebra::Field;
use crate::derived::laws::{Laws, of_arity};
use crate::kernel::Kernel;

/// How many associative operations are considered. They are tried in pairs.
const MONOIDS: usize = 12;

/// The roles that some operations play. Any others are free, or defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Structure {
    /// No laws: terms are their own normal forms.
    Free,
    /// Words, or bags if it commutes.
    Monoid(Monoid),
    /// Polynomials.
    Semiring(Semiring),
    /// Decision diagrams.
    Lattice(Lattice),
}

impl Structure {
    /// The structures whose laws hold, strongest first.
    pub fn find(kernel: &mut Kernel, laws: Laws) -> Vec<Structure> {
        let binary = of_arity(kernel, 2).into_iter();
        let monoids: Vec<Monoid> =
            binary.filter_map(|op| Monoid::find(kernel, op, laws)).take(MONOIDS).collect();
        let lattices = Lattice::among(kernel, &monoids, laws).into_iter().map(Structure::Lattice);
        let semirings = Semiring::find(kernel, &monoids, laws).into_iter().map(Structure::Semiring);
        lattices.chain(semirings).chain(monoids.into_iter().map(Structure::Monoid)).collect()
    }

    /// The ring that a field is. Its inverse is left to [`fields`](super::fields).
    pub fn of_field(field: Field) -> Self {
        let commutative = |op, unit| Monoid { unit: Some(unit), commutative: true, ..Monoid::semigroup(op) };
        let sum = Monoid { inverse: Some(field.neg), ..commutative(field.add, field.zero) };
        Structure::Semiring(Semiring { sum, product: commutative(field.mul, field.one) })
    }

    /// What it can do.
    pub fn family(&self) -> &dyn Family {
        match self {
            Structure::Free => &Free,
            Structure::Monoid(monoid) => monoid,
            Structure::Semiring(semiring) => semiring,
            Structure::Lattice(lattice) => lattice,
        }
    }

    /// How its normal forms are read as sums of words, if they can be.
    pub fn shape(self) -> Option<Shape> {
        match self {
            Structure::Monoid(monoid) if monoid.idempotent => None,
            Structure::Monoid(sum) if sum.commutative => Some(Shape { sum: Some(sum), product: None }),
            Structure::Monoid(product) => Some(Shape { sum: None, product: Some(product) }),
            Structure::Semiring(Semiring { sum, product }) => {
                Some(Shape { sum: Some(sum), product: Some(product) })
            }
            _ => None,
        }
    }

    /// Its only monoid, or its sum.
    pub fn sum(mut self) -> Option<Monoid> {
        self.sum_mut().copied()
    }

    pub fn sum_mut(&mut self) -> Option<&mut Monoid> {
        match self {
            Structure::Monoid(sum) | Structure::Semiring(Semiring { sum, .. }) => Some(sum),
            _ => None,
        }
    }

    pub fn semiring(self) -> Option<Semiring> {
        if let Structure::Semiring(semiring) = self { Some(semiring) } else { None }
    }

    pub fn is_free(self) -> bool {
        self == Structure::Free
    }

    pub fn is_lattice(self) -> bool {
        matches!(self, Structure::Lattice(_))
    }

    /// Its associative operations, a sum before a product.
    pub fn monoids(self) -> impl Iterator<Item = Monoid> {
        self.sum().into_iter().chain(self.semiring().map(|semiring| semiring.product))
    }
}
