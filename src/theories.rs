//! The built-in theories. They are derived like anyone's, and reach their solvers by the same recognition.

use crate::Theory;

/// An associative operation, written `+` or `*`.
#[derive(Theory)]
#[non_exhaustive]
pub enum Semigroup {
    /// `a + b` or `a * b`
    #[op(a + b, a * b)]
    Combine,
    /// `(a * b) * c == a * (b * c)`
    #[axiom(associative(Combine), name = "associativity")]
    Associativity,
}

/// A [`Semigroup`](enum@Semigroup) in which order does not matter.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Semigroup)]
pub enum CommutativeSemigroup {
    /// `a * b == b * a`
    #[axiom(commutative(Combine), name = "commutativity")]
    Commutativity,
}

/// A [`Semigroup`](enum@Semigroup) with a unit.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Semigroup)]
pub enum Monoid {
    /// `0` or `1`
    #[op(0 if +, 1 if *)]
    Unit,
    /// `1 * a == a`
    #[axiom(left_unit(Combine, Unit), name = "left unit")]
    LeftUnit,
    /// `a * 1 == a`
    #[axiom(right_unit(Combine, Unit), name = "right unit")]
    RightUnit,
}

/// A [`Monoid`](enum@Monoid) in which order does not matter.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Monoid, CommutativeSemigroup)]
pub enum CommutativeMonoid {}

/// A [`Monoid`](enum@Monoid) whose elements can be reversed.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Monoid)]
pub enum InvolutiveMonoid {
    /// `a.inv()` or `a.rev()`
    #[op(a.inv(), a.rev())]
    Reverse,
    /// `a.rev().rev() == a`
    #[axiom(involutive(Reverse), name = "involution")]
    Involution,
    /// `(a * b).rev() == b.rev() * a.rev()`
    #[axiom(antidistributive(Combine, Reverse), name = "antidistributivity")]
    Antidistributivity,
}

/// A [`Monoid`](enum@Monoid) whose elements can be undone.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Monoid)]
pub enum Group {
    /// `-a` or `a.inv()`
    #[op(-a if +, a.inv() if *)]
    Inverse,
    /// `a - b`
    #[op(a - b if +)]
    Subtract,
    /// `a.inv() * a == 1`
    #[axiom(left_inverse(Combine, Inverse, Unit), name = "left inverse")]
    LeftInverse,
    /// `a * a.inv() == 1`
    #[axiom(right_inverse(Combine, Inverse, Unit), name = "right inverse")]
    RightInverse,
    /// `a - b == a + -b`
    #[axiom(a - b == a + -b if +, name = "subtraction")]
    Subtraction,
}

/// A [`Group`](enum@Group) in which order does not matter.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Group, CommutativeMonoid)]
pub enum AbelianGroup {}

/// Sums that commute, and products that distribute over them.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = CommutativeMonoid(+), Monoid(*))]
pub enum Semiring {
    /// `a * (b + c) == a * b + a * c`
    #[axiom(left_distributive(*, +), name = "left distributivity")]
    LeftDistributivity,
    /// `(a + b) * c == a * c + b * c`
    #[axiom(right_distributive(*, +), name = "right distributivity")]
    RightDistributivity,
    /// `0 * a == 0`
    #[axiom(left_zero(*, 0), name = "left zero")]
    LeftZero,
    /// `a * 0 == 0`
    #[axiom(right_zero(*, 0), name = "right zero")]
    RightZero,
}

/// A [`Semiring`](enum@Semiring) whose products commute.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Semiring, CommutativeMonoid(*))]
pub enum CommutativeSemiring {}

/// A [`Semiring`](enum@Semiring) with subtraction.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Semiring, AbelianGroup(+))]
pub enum Ring {}

/// A [`Ring`](enum@Ring) whose products commute.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Ring, CommutativeSemiring)]
pub enum CommutativeRing {}

/// An operation for which neither order nor repetition matters.
#[derive(Theory)]
#[non_exhaustive]
pub enum Semilattice {
    /// `a & b`, `a | b`, `a.min(b)` or `a.max(b)`
    #[op(a & b, a | b, a.min(b), a.max(b))]
    Combine,
    /// `(a & b) & c == a & (b & c)`
    #[axiom(associative(Combine), name = "associativity")]
    Associativity,
    /// `a & b == b & a`
    #[axiom(commutative(Combine), name = "commutativity")]
    Commutativity,
    /// `a & a == a`
    #[axiom(idempotent(Combine), name = "idempotence")]
    Idempotence,
}

/// `&` and `|`, each distributing over the other, between `false` and `true`.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = Semilattice(&), Semilattice(|))]
pub enum DistributiveLattice {
    /// `true`
    #[op(true)]
    Top,
    /// `false`
    #[op(false)]
    Bottom,
    /// `a & true == a`
    #[axiom(right_unit(&, Top), name = "unit")]
    MeetUnit,
    /// `a | false == a`
    #[axiom(right_unit(|, Bottom), name = "unit")]
    JoinUnit,
    /// `a & (a | b) == a`
    #[axiom(absorptive(&, |), name = "absorption")]
    MeetAbsorption,
    /// `a | (a & b) == a`
    #[axiom(absorptive(|, &), name = "absorption")]
    JoinAbsorption,
    /// `a & (b | c) == (a & b) | (a & c)`
    #[axiom(left_distributive(&, |), name = "distributivity")]
    MeetDistributivity,
    /// `a | (b & c) == (a | b) & (a | c)`
    #[axiom(left_distributive(|, &), name = "distributivity")]
    JoinDistributivity,
}

/// A [`DistributiveLattice`](enum@DistributiveLattice) with complements: truth values, or bits.
#[derive(Theory)]
#[non_exhaustive]
#[theory(extends = DistributiveLattice)]
pub enum BooleanAlgebra {
    /// `!a`
    #[op(!a)]
    Not,
    /// `a ^ b`
    #[op(a ^ b)]
    Xor,
    /// `a | !a == true`
    #[axiom(a | !a == true, name = "complement")]
    JoinComplement,
    /// `a & !a == false`
    #[axiom(a & !a == false, name = "complement")]
    MeetComplement,
    /// `a ^ b == (a & !b) | (!a & b)`
    #[axiom(a ^ b == (a & !b) | (!a & b), name = "exclusive or")]
    ExclusiveOr,
}
