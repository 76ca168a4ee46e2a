//! Marks that are misplaced, and `using` of what has none.
#![allow(unused)]
use frex::prelude::*;

struct Point(i64);

#[frex::transparent]
impl Point {}

impl Point {
    #[frex::transparent]
    fn get(&self) -> i64 {
        self.0
    }
}

#[frex::transparent]
static ORIGIN: i64 = 0;

#[frex::assume]
fn alone(a: i64) -> i64 {
    a
}

/// A macro that could rewrite the function once the mark has read it.
use frex::transparent as rewrite;

#[frex::transparent(as Rewritten)]
#[rewrite]
fn same(a: i64) -> i64 {
    a
}

#[ensures(result == a in Ring over i64 using Rewritten)]
fn below_the_mark(a: i64) -> i64 {
    same(a)
}

fn unmarked(a: i64) -> i64 {
    a
}

#[ensures(result == a in Ring over i64 using unmarked)]
fn no_mark(a: i64) -> i64 {
    unmarked(a)
}

#[frex::transparent]
fn outer(a: i64) -> i64 {
    inner(a)
}

#[frex::transparent]
fn inner(a: i64) -> i64 {
    a
}

#[ensures(result == a in Ring over i64 using outer)]
fn not_listed(a: i64) -> i64 {
    outer(a)
}

#[ensures(result == a + 1 in Ring over i64 using outer, inner)]
fn wrong_helper(a: i64) -> i64 {
    outer(a)
}

#[frex::transparent(except left_out)]
mod partly {
    pub fn left_out(a: i64) -> i64 {
        a
    }
}

#[ensures(result == a in Ring over i64 using partly)]
fn excepted(a: i64) -> i64 {
    partly::left_out(a)
}

#[frex::transparent(except absent)]
mod misspelt {}

type Word = u8;

#[ensures(result == b + a in frex::Bits)]
fn unmarked_alias(a: Word, b: Word) -> Word {
    a + b
}

fn main() {}
