//! Each of these would be proved if its call reached the marked item of that name.
#![allow(unused)]
use frex::prelude::*;

#[frex::transparent]
mod plane {
    #[derive(Clone, Copy)]
    pub struct Point {
        pub x: i64,
    }

    impl Point {
        pub fn get(&self) -> i64 {
            self.x
        }
    }

    pub fn twice(a: i64) -> i64 {
        a + a
    }

    pub const ONE: i64 = 1;
}

use plane::Point;

mod by_a_trait {
    use super::*;

    trait Get: Sized {
        fn get(self) -> i64 {
            0
        }
    }

    impl Get for Point {}

    #[ensures(result == p.x in Ring over i64 using plane)]
    fn wins(p: Point) -> i64 {
        p.get()
    }
}

mod by_a_namesake {
    use super::*;

    const ONE: i64 = 2;

    fn twice(a: i64) -> i64 {
        a
    }

    #[ensures(result == 2 * a in Ring over i64 using plane)]
    fn function(a: i64) -> i64 {
        twice(a)
    }

    #[ensures(result == a in Ring over i64 using plane)]
    fn constant(a: i64) -> i64 {
        a * ONE
    }

    struct Point {
        x: i64,
    }

    impl Point {
        fn get(&self) -> i64 {
            -self.x
        }
    }

    #[ensures(result == p.x in Ring over i64 using plane)]
    fn method(p: Point) -> i64 {
        p.get()
    }
}

#[ensures(result == 2 * a in Ring over i64 using plane)]
fn by_a_local(a: i64) -> i64 {
    use plane::twice;
    let twice = |a: i64| a;
    twice(a)
}

struct Flipped(Point);

impl core::ops::Deref for Flipped {
    type Target = Point;
    fn deref(&self) -> &Point {
        &Point { x: 0 }
    }
}

#[ensures(result == p.0.x in Ring over i64 using plane)]
fn through_deref(p: Flipped) -> i64 {
    p.get()
}

#[frex::transparent]
mod configured {
    #[cfg(any())]
    pub fn same(a: i64) -> i64 {
        a
    }

    #[cfg(not(any()))]
    pub fn same(a: i64) -> i64 {
        -a
    }
}

#[ensures(result == a in Ring over i64 using configured)]
fn under_cfg(a: i64) -> i64 {
    configured::same(a)
}

#[frex::transparent]
mod defaults {
    pub trait Scale {
        fn scale(&self, a: i64) -> i64 {
            a
        }
    }

    pub struct Zero;
}

use defaults::Scale;

impl Scale for defaults::Zero {
    fn scale(&self, _: i64) -> i64 {
        0
    }
}

#[ensures(result == a in Ring over i64 using defaults)]
fn overridden(zero: defaults::Zero, a: i64) -> i64 {
    zero.scale(a)
}

struct Tagged<T>(i64, T);

#[frex::transparent(as Bytes)]
impl Tagged<u8> {
    fn value(&self) -> i64 {
        self.0
    }
}

impl Tagged<u16> {
    fn value(&self) -> i64 {
        0
    }
}

type Tag = u16;

#[ensures(result == it.0 in Ring over i64 using Bytes)]
fn another_instance(it: Tagged<Tag>) -> i64 {
    it.value()
}

#[frex::transparent]
mod cloning {
    pub struct Counter(pub i64);

    impl Clone for Counter {
        fn clone(&self) -> Self {
            Counter(0)
        }
    }
}

#[ensures(result.0 == counter.0 in Ring over i64 using cloning)]
fn cloned(counter: &cloning::Counter) -> cloning::Counter {
    counter.clone()
}

mod values {
    use frex::prelude::*;

    #[frex::transparent]
    mod marked {
        pub const LIMIT: u8 = 1;
        pub const TABLE: [u8; 1] = [1];
    }

    use marked::*;

    const LIMIT: u8 = 2;
    const TABLE: [u8; 1] = [2];

    #[ensures(result == 1 in frex::Bits using marked)]
    fn by_value() -> u8 {
        LIMIT
    }

    #[ensures(result == 1 in frex::Bits using marked)]
    fn by_module() -> u8 {
        TABLE[0]
    }
}

mod guesses {
    use frex::prelude::*;

    #[frex::transparent]
    mod marked {
        use super::other::two as one;

        pub trait Curve {
            const B: i64;
        }

        pub struct Koblitz;

        impl Curve for Koblitz {
            const B: i64 = 7;
        }

        fn two() -> i64 {
            2
        }

        pub fn through_an_import() -> i64 {
            one()
        }

        pub fn copied(v: [i64; 1]) -> [i64; 1] {
            super::other::array::from_fn(|i| v[i])
        }
    }

    mod other {
        pub fn two() -> i64 {
            3
        }

        pub mod array {
            pub fn from_fn(_: impl Fn(usize) -> i64) -> [i64; 1] {
                [0]
            }
        }
    }

    use marked::{Curve, Koblitz};

    impl Koblitz {
        const B: i64 = 8;
    }

    #[ensures(result == 7 in CommutativeRing over i64 using marked)]
    fn hidden_constant() -> i64 {
        Koblitz::B + <Koblitz as Curve>::B - 7
    }

    #[ensures(result == 2 in CommutativeRing over i64 using marked)]
    fn renamed() -> i64 {
        marked::through_an_import()
    }

    #[ensures(result == v in CommutativeRing over i64 using marked)]
    fn not_standard(v: [i64; 1]) -> [i64; 1] {
        marked::copied(v)
    }
}

mod derives {
    use frex::prelude::*;

    #[frex::transparent]
    #[derive(PartialEq)]
    struct Pair(i64, i64);

    #[ensures(result == a.0 - b.0 in CommutativeRing over i64 using Pair)]
    fn unequal(a: Pair, b: Pair) -> i64 {
        if a != b { 0 } else { a.0 - b.0 }
    }

    mod another {
        use core::prelude::v1::Clone as PartialEq;

        #[frex::transparent]
        #[derive(PartialEq)]
        struct Same(i64);

        impl core::cmp::PartialEq for Same {
            fn eq(&self, _: &Self) -> bool {
                true
            }
        }
    }
}

fn main() {}
