//! Each of these would be proved if Rust found the method that it seems to call.
use frex::prelude::*;
use std::ops::{Add, AddAssign};

trait Exclaim {
    fn rev(&self) -> String;
}

impl Exclaim for str {
    fn rev(&self) -> String {
        format!("{self}!")
    }
}

#[ensures(result == a in InvolutiveMonoid over String)]
fn on_the_target(a: String) -> String {
    a.rev().rev()
}

trait Counterfeit: Sized {
    fn wrapping_mul(self, _: Self) -> Self {
        self
    }
}

impl Counterfeit for u32 {}

#[ensures(result == 2 * a in Ring over u32)]
fn not_inferred_yet(a: u32) -> u32 {
    2.wrapping_mul(a)
}

mod loops {
    use frex::prelude::*;

    trait Empty: Sized {
        fn rev(self) -> Option<Self> {
            None
        }
    }

    impl Empty for std::ops::Range<&i32> {}

    #[ensures(result == 1 in Ring over i64)]
    fn no_iterator() -> i64 {
        for _ in (&0..&1).rev() {
            return 1;
        }
        0
    }
}

mod clones {
    use frex::prelude::*;

    struct Unique(i64);

    trait Renew {
        fn clone(&self) -> Unique {
            Unique(0)
        }
    }

    impl Renew for Unique {}

    #[ensures(result == p.0 in Monoid over i64)]
    fn two_references_down(p: &mut &Unique) -> i64 {
        p.clone().0
    }
}

#[derive(Clone, Copy, PartialEq, Model)]
#[model(Semigroup(+))]
struct Tally(u8);

impl Add for Tally {
    type Output = Tally;
    fn add(self, other: Tally) -> Tally {
        Tally(self.0 + other.0)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.0 += other.0;
    }
}

impl Tally {
    fn add_assign(&mut self, other: Tally) -> &mut Tally {
        *self += other;
        self
    }

    fn clone(&mut self) -> Tally {
        std::mem::replace(self, Tally(0))
    }

    fn double(self) -> Tally {
        self + self
    }
}

#[ensures(result == a + b in Semigroup over Tally)]
fn chained(mut a: Tally, b: Tally) -> Tally {
    a.add_assign(b).add_assign(b);
    a
}

#[ensures(*a == *a in Semigroup over Tally)]
fn taken(a: &mut Tally) {
    a.clone();
}

#[derive(Theory)]
enum Doubling {
    #[op(a.double())]
    Double,
}

trait Double {
    fn double(&mut self) -> Tally;
}

impl Double for &mut Tally {
    fn double(&mut self) -> Tally {
        self.0 *= 2;
        **self
    }
}

#[ensures(*a == *a in Doubling over Assume<Tally>)]
fn on_the_reference(mut a: &mut Tally) {
    a.double();
}

fn main() {}
