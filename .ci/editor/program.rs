use frex::prelude::*;
use std::ops::{Add, Mul};

/// A ring with halves.
#[derive(Theory)]
#[theory(extends = CommutativeRing)]
pub enum Dyadic {
    #[op(a.halve())]
    Halve,
    #[axiom(a.halve() + a.halve() == a)]
    Halves,
}

#[derive(Theory)]
#[theory(extends = Dyadic)]
pub enum Joins {
    #[op(a | b)]
    Join,
    #[axiom(commutative(Join))]
    Commutes,
}

#[derive(Clone, Copy, PartialEq, Debug, Model)]
#[model(CommutativeSemiring, 0 => Fp::ZERO, 1 => Fp { limb: 1 }, a == b => a.limb == b.limb)]
pub struct Fp {
    limb: u8,
}

impl Fp {
    const ZERO: Fp = Fp { limb: 0 };
}

impl Add for Fp {
    type Output = Fp;
    fn add(self, other: Fp) -> Fp {
        Fp { limb: self.limb.wrapping_add(other.limb) }
    }
}

impl Mul for Fp {
    type Output = Fp;
    fn mul(self, other: Fp) -> Fp {
        Fp { limb: self.limb.wrapping_mul(other.limb) }
    }
}

frex!(x.halve() + x.halve() == x in Dyadic);

pub struct Point {
    pub across: Fp,
    pub down: Fp,
}

impl Point {
    frex!(a + 0 == a in Monoid);

    #[ensures(result == (self.across + 0) * 2 * scale + self.down.pow(2) in CommutativeSemiring over Fp given scale * scale == 1)]
    pub fn measure(&self, scale: Fp) -> Fp {
        let part = self.across * scale;
        part + part + self.down * self.down
    }

    #[ensures(result.across == self.down in CommutativeSemiring over Fp)]
    #[ensures(result == Point { across: self.down, down: 0 } in CommutativeSemiring over Fp)]
    pub fn turn(&self) -> Point {
        Point { across: self.down, down: Fp::ZERO }
    }
}

pub fn cheap(point: &Point, factor: Fp) -> u8 {
    let product = simplify!(point.across * factor + 2 * point.down * factor in CommutativeSemiring over Fp);
    product.limb
}

pub fn regroup(nested: ((Fp, u8), bool)) -> (Fp, (u8, bool)) {
    cast!(nested, ((Fp, u8), bool) == (Fp, (u8, bool)))
}

pub fn steps() -> usize {
    prove!(x.halve() + 0 == x.halve() in Dyadic).steps().len()
}

pub fn last() {
    frex!(a + b == b + a in CommutativeMonoid)
}

#[frex::transparent(as Doubling)]
impl Fp {
    pub fn twice(self) -> Fp {
        self + self
    }
}

impl Fp {
    pub fn thrice(&self, _magnitude: u32) -> Fp {
        Fp { limb: self.limb.wrapping_mul(3) }
    }
}

#[frex::assume]
mod stand_ins {
    impl Fp {
        fn thrice(&self, _magnitude: u32) -> Self {
            self.twice() + *self * 1
        }
    }
}

#[frex::transparent(using crate::Doubling, crate::stand_ins)]
mod helpers {}

impl Point {
    #[ensures(self.across == 6 * old(self.across) && self.down == old(self.down) in CommutativeSemiring over Fp using helpers)]
    pub fn stretch(&mut self) {
        self.across = self.across.twice().thrice(1);
    }
}

#[ensures(int(result) == (int(low) + int(high)) / 2 in frex::Bits)]
pub fn middle(low: u32, high: u32) -> u32 {
    (low & high) + ((low ^ high) >> 1)
}

frex!(|x: u8| x & x == x in frex::Bits);
