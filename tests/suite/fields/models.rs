//! A prime field is a model in one derive, however it divides.

#![allow(clippy::modulo_one, reason = "one model is the trivial ring")]

use frex::prelude::*;
use frex::{Field, check_laws};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The inverse modulo `p`, if that is prime. Like most, it refuses zero.
fn invert(a: u32, p: u32) -> u32 {
    assert_ne!(a, 0);
    (1..p).find(|b| a * b % p == 1).unwrap_or(0)
}

macro_rules! residues {
    ($name:ident, $p:literal $(, $($more:tt)*)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Model)]
        #[model(Field, 0 => $name(0), 1 => $name(u32::from($p > 1)) $(, $($more)*)?)]
        struct $name(u32);

        residues!(@ $name, Add add |a, b| (a + b) % $p, Sub sub |a, b| (a + $p - b) % $p, Mul mul |a, b| a * b % $p);

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                $name(0) - self
            }
        }

        impl $name {
            fn check() -> Result<(), String> {
                check_laws::<Self>(&Vec::from_iter((0..$p).map($name))).map_err(|error| error.to_string())
            }
        }
    };
    (@ $name:ident, $($trait:ident $method:ident $how:expr),*) => {$(
        impl $trait for $name {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                let how: fn(u32, u32) -> u32 = $how;
                $name(how(self.0, other.0))
            }
        }
    )*};
}

residues!(ByOperator, 5);
residues!(@ ByOperator, Div div |a, b| a * invert(b, 5) % 5);

residues!(ByMethod, 7);
impl ByMethod {
    fn recip(&self) -> Self {
        ByMethod(invert(self.0, 7))
    }

    /// Not the field's operation, since it gives no value of the field.
    fn inv(self) -> Option<Self> {
        (self.0 != 0).then(|| self.recip())
    }
}

residues!(ByDefinition, 3, a.inv() => ByDefinition(invert(a.0, 3)));

frex!(a / b * b == a in Field over ByOperator given b != 0);
frex!(a.inv() == 1 / a in Field over ByMethod given a != 0);
frex!(a * b == b * a in CommutativeRing over ByDefinition);

#[test]
fn one_way_to_divide_is_enough() {
    assert_eq!([ByOperator::check(), ByMethod::check(), ByDefinition::check()], [Ok(()), Ok(()), Ok(())]);
    assert_eq!(ByMethod(3).inv(), Some(ByMethod(5)));
}

residues!(Composite, 6, a.inv() => Composite(if a.0 == 2 { 2 } else { invert(a.0, 6) }));
residues!(Trivial, 1, a.inv() => a);
residues!(Rounding, 5, a.inv() => Rounding(invert(a.0, 5)));
residues!(@ Rounding, Div div |a, b| a / b);

#[test]
fn law_checks_cover_the_inverse() {
    let inverse = "the axiom `inverse`, `a * a.inv() == 1`, fails at a = Composite(2): Composite(4) versus Composite(1)";
    assert_eq!(Composite::check().unwrap_err(), inverse);
    assert!(Trivial::check().unwrap_err().contains("`0 != 1`"));
    assert!(
        Rounding::check()
            .unwrap_err()
            .contains("`a / b == a * b.inv()`, fails at a = Rounding(1), b = Rounding(2)")
    );
}

/// A generic field needs `Div` only where it has it.
#[derive(Clone, Debug, PartialEq, Model)]
#[model(Field, carrier = T, bound(T: From<u32>), 0 => T::from(0), 1 => T::from(1))]
struct Any<T>(T);

impl From<u32> for ByOperator {
    fn from(n: u32) -> Self {
        ByOperator(n % 5)
    }
}

#[test]
fn a_generic_type_is_a_field() {
    fn is_field<M: Model<Field>>(_: M) {}
    is_field(Any(ByOperator(0)));
    check_laws::<Any<ByOperator>>(&[0, 1, 2, 3].map(ByOperator)).unwrap();
}
