//! Each of these would be proved if its name were taken for the model's.
use frex::prelude::*;
use std::ops::Add;

type Fixed = i32;

trait Scaled {
    const ONE: Self;
}

impl Scaled for Fixed {
    const ONE: Fixed = 1 << 16;
}

#[ensures(result == a in CommutativeRing over Fixed)]
fn scaled(a: Fixed) -> Fixed {
    a * Fixed::ONE
}

type Text = String;

trait Revise {
    fn rev(self) -> Self;
}

impl Revise for Text {
    fn rev(self) -> Text {
        self + "!"
    }
}

#[ensures(result == a in InvolutiveMonoid over Text)]
fn revised(a: Text) -> Text {
    a.rev().rev()
}

struct Matrix(i64);

impl Matrix {
    const IDENTITY: Matrix = Matrix(1);
}

impl Add for Matrix {
    type Output = Matrix;
    fn add(self, other: Matrix) -> Matrix {
        Matrix(self.0 + other.0)
    }
}

#[ensures(result == a in AbelianGroup over Assume<Matrix>)]
fn shifted(a: Matrix) -> Matrix {
    a + Matrix::IDENTITY
}

#[ensures(v + [*n] == v + [*n] in Monoid over Vec<i64>)]
fn same_text(v: Vec<i64>, n: &mut i64) {
    *n = 9;
}

mod u32 {
    pub fn wrapping_add(a: u32, _: u32) -> u32 {
        a
    }
}

#[ensures(result == a + b in Monoid over u32)]
fn from_a_module(a: u32, b: u32) -> u32 {
    u32::wrapping_add(a, b)
}

fn main() {}
