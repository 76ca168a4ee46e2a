//! Models that count what is done to them.

use frex::prelude::*;
use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bill {
    pub sums: u32,
    pub products: u32,
    pub clones: u32,
}

thread_local!(static BILL: Cell<Bill> = Cell::default());

fn charge(sums: u32, products: u32, clones: u32) {
    let bill = BILL.get();
    BILL.set(Bill {
        sums: bill.sums + sums,
        products: bill.products + products,
        clones: bill.clones + clones,
    });
}

/// A result, and the sums, products and clones that it took.
pub fn metered<T>(work: impl FnOnce() -> T) -> (T, [u32; 3]) {
    BILL.take();
    let (result, bill) = (work(), BILL.take());
    (result, [bill.sums, bill.products, bill.clones])
}

/// An integer that is not `Copy`, whose operators consume it.
#[derive(Debug, PartialEq, Model)]
#[model(CommutativeRing, 0 => Owned(0), 1 => Owned(1))]
pub struct Owned(pub i64);

/// The same, with operators for references too.
#[derive(Debug, PartialEq, Model)]
#[model(CommutativeRing, 0 => Lendable(0), 1 => Lendable(1))]
pub struct Lendable(pub i64);

macro_rules! operators {
    ($name:ident: $a:ty, $b:ty) => {
        operators!($name: $a, $b, Add add wrapping_add 1 0, Sub sub wrapping_sub 1 0, Mul mul wrapping_mul 0 1);
    };
    ($name:ident: $a:ty, $b:ty, $($trait:ident $method:ident $wrapping:ident $sums:tt $products:tt),*) => {$(
        impl $trait<$b> for $a {
            type Output = $name;

            fn $method(self, other: $b) -> $name {
                charge($sums, $products, 0);
                $name(self.0.$wrapping(other.0))
            }
        }
    )*};
    ($name:ident) => {
        operators!($name: $name, $name);

        impl Neg for $name {
            type Output = Self;

            fn neg(self) -> Self {
                charge(1, 0, 0);
                $name(self.0.wrapping_neg())
            }
        }

        impl Clone for $name {
            fn clone(&self) -> Self {
                charge(0, 0, 1);
                $name(self.0)
            }
        }
    };
}

operators!(Owned);
operators!(Lendable);
operators!(Lendable: &Lendable, &Lendable);
operators!(Lendable: Lendable, &Lendable);

/// A ring whose products do not commute.
#[derive(Clone, Copy, Debug, PartialEq, Model)]
#[model(Ring, 0 => Matrix([0; 4]), 1 => Matrix([1, 0, 0, 1]))]
pub struct Matrix(pub [i64; 4]);

impl Add for Matrix {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        charge(1, 0, 0);
        Matrix(std::array::from_fn(|i| self.0[i].wrapping_add(other.0[i])))
    }
}

impl Neg for Matrix {
    type Output = Self;

    fn neg(self) -> Self {
        charge(1, 0, 0);
        Matrix(self.0.map(i64::wrapping_neg))
    }
}

impl Sub for Matrix {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        charge(1, 0, 0);
        Matrix(std::array::from_fn(|i| self.0[i].wrapping_sub(other.0[i])))
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        charge(0, 1, 0);
        let term = |i: usize, k: usize| self.0[i / 2 * 2 + k].wrapping_mul(other.0[k * 2 + i % 2]);
        Matrix(std::array::from_fn(|i| term(i, 0).wrapping_add(term(i, 1))))
    }
}
