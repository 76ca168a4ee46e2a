//! A strict crate with no allocator, which calls frex by another name and marks items for other crates' proofs.

#![no_std]
#![forbid(unsafe_code)]
#![deny(unused)]

use algebra::prelude::*;

/// Vectors, whose fields no other crate can name.
#[algebra::transparent]
pub mod plane {
    use algebra::prelude::*;
    use core::ops::Add;

    /// The length of a step.
    pub const STEP: i64 = 2 * HALF;
    const HALF: i64 = 3;

    /// A vector.
    #[derive(Clone, Copy)]
    pub struct Vec2 {
        x: i64,
        y: i64,
    }

    fn product(a: i64, b: i64) -> i64 {
        a * b
    }

    impl Vec2 {
        /// The vector with these parts.
        #[must_use]
        pub fn new(x: i64, y: i64) -> Self {
            Self { x, y }
        }

        /// The inner product.
        #[must_use]
        pub fn dot(&self, other: &Self) -> i64 {
            product(self.x, other.x) + product(self.y, other.y)
        }
    }

    impl Add for Vec2 {
        type Output = Self;
        fn add(self, other: Self) -> Self {
            Self::new(self.x + other.x, self.y + other.y)
        }
    }
}

/// The square of the length.
#[algebra::transparent(using crate::plane)]
#[must_use]
pub fn norm(v: plane::Vec2) -> i64 {
    v.dot(&v)
}

/// A counter, which proofs know only by its stand-in.
pub struct Counter(pub i64);

impl Counter {
    /// Counts one more.
    pub fn tick(&mut self) {
        self.0 = core::hint::black_box(self.0 + 1);
    }
}

/// The stand-in.
#[algebra::assume]
pub mod counting {
    impl Counter {
        fn tick(&mut self) {
            self.0 += 1;
        }
    }
}
