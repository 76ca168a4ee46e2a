//! Specifications that are proved, but may not say what their authors think.
#![deny(deprecated)]
use frex::prelude::*;

struct Order {
    net: i64,
    tax: i64,
    gross: i64,
}

impl Order {
    #[ensures(self.gross == self.net + self.tax in CommutativeRing over i64)]
    fn adds_too_soon(&mut self, net: i64) {
        self.gross = self.net + self.tax;
        self.net = net;
    }

    #[ensures(self.net + self.tax == self.tax + self.net in CommutativeRing over i64)]
    fn by_value(mut self, amount: i64) -> Self {
        self.net += amount;
        self
    }
}

#[ensures(result == *serial in CommutativeRing over i64)]
fn issue(serial: &mut i64) -> i64 {
    *serial += 1;
    *serial - 1
}

#[ensures(a + b == b + a in CommutativeRing over i64)]
fn no_result(a: i64, b: i64) -> i64 {
    a * b
}

#[ensures(result == 360 * turns in CommutativeRing over u8)]
fn degrees(turns: u8) -> u8 {
    turns.wrapping_mul(104)
}

trait Shape {
    #[ensures(result == 4 * side in CommutativeRing over i64)]
    fn perimeter(&self, side: i64) -> i64 {
        side << 2
    }
}

fn main() {}
