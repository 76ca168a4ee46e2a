//! Doubling a point of `y² = x³ + b` in Jacobian coordinates, where `(x, y, z)` is `(x / z², y / z³)`.
//!
//! The tangent has the slope `3x² / 2y`; the specification is its formula with the denominators cleared.

use core::num::Wrapping;
use frex::prelude::*;

/// A ring with the helpers that the code calls. Each is tied to its meaning by an axiom.
#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum WithHelpers {
    #[op(a.square())]
    Square,
    #[op(a.double_in_place())]
    Double,
    #[axiom(a.square() == a * a)]
    Squaring,
    #[axiom(a.double_in_place() == a + a)]
    Doubling,
}

/// A stand-in for a field: the formulas hold in any commutative ring.
type F = Wrapping<u64>;

#[derive(Model)]
#[model(WithHelpers, carrier = F, 0 => Wrapping(0), 1 => Wrapping(1))]
struct Coordinates;

trait Helpers {
    fn square(&self) -> Self;
    fn double_in_place(&mut self);
}

impl Helpers for F {
    fn square(&self) -> F {
        self * self
    }

    fn double_in_place(&mut self) {
        *self <<= 1;
    }
}

#[derive(Debug, PartialEq)]
struct Point {
    x: F,
    y: F,
    z: F,
}

impl Point {
    /// Two multiplications and five squarings.
    #[ensures(*self == Point {
        x: 9 * self.x.pow(4) - 8 * self.x * self.y.pow(2),
        y: 3 * self.x.pow(2) * (12 * self.x * self.y.pow(2) - 9 * self.x.pow(4)) - 8 * self.y.pow(4),
        z: 2 * self.y * self.z,
    } in WithHelpers over Coordinates)]
    fn double(&mut self) {
        let (xx, yy) = (self.x.square(), self.y.square());
        let mut yyyy = yy.square();
        let mut d = (self.x + yy).square() - xx - yyyy;
        d.double_in_place();
        let slope = xx + xx + xx;
        for _ in 0..3 {
            yyyy.double_in_place();
        }
        self.z *= self.y;
        self.z.double_in_place();
        self.x = slope.square() - d - d;
        self.y = slope * (d - self.x) - yyyy;
    }
}

fn main() {
    frex::check_laws::<Coordinates>(&[0, 1, 2, 1 << 63, u64::MAX].map(Wrapping)).unwrap();

    // On `y² = x³ + 1`, twice (2, 3) is (0, 1).
    let mut point = Point { x: Wrapping(2), y: Wrapping(3), z: Wrapping(1) };
    point.double();
    assert_eq!(point, Point { x: Wrapping(0), y: Wrapping(216), z: Wrapping(6) });
    println!("{point:?}");
}

#[test]
fn runs() {
    main();
}
