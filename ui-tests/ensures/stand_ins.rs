//! A stand-in is taken on trust, but its signature is not, and one with no body says nothing of its value.
#![allow(unused)]
use frex::prelude::*;

#[derive(Clone, Copy)]
struct Cell(i64);

impl Cell {
    fn take(&mut self) -> i64 {
        core::mem::take(&mut self.0)
    }

    fn scaled(&self, by: u8) -> i64 {
        self.0 * i64::from(by)
    }

    fn root(&self) -> i64 {
        self.0.isqrt()
    }
}

#[frex::assume]
mod loses_a_write {
    impl Cell {
        fn take(&self) -> i64 {
            self.0
        }
    }
}

#[frex::assume]
mod another_parameter {
    impl Cell {
        fn scaled(&self, by: i64) -> i64 {
            self.0 * by
        }
    }
}

#[frex::assume]
mod misspelt {
    impl Cell {
        fn rot(&self) -> i64;
    }
}

#[frex::assume]
mod opaque {
    impl Cell {
        fn root(&self) -> i64;
    }
}

#[ensures(result == cell.0 in Ring over i64 using opaque)]
fn squared(cell: Cell) -> i64 {
    cell.root() * cell.root()
}

#[ensures(result == 0 in Ring over i64 using opaque)]
fn changed_between(mut cell: Cell) -> i64 {
    let before = cell.root();
    cell.0 += 1;
    cell.root() - before
}

fn main() {}
