// Each of these is correct, and frex cannot follow it. None may be refuted.
use core::cmp::Ordering;
use core::ops::{Deref, DerefMut};
use frex::prelude::*;

#[frex::transparent]
struct Marked([i64; 2]);

struct Unmarked([i64; 2]);

struct Point {
    x: i64,
}

struct Wrapper(Point);

macro_rules! deref {
    ($($type:ty => $target:ty),*) => {$(
        impl Deref for $type {
            type Target = $target;

            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl DerefMut for $type {
            fn deref_mut(&mut self) -> &mut $target {
                &mut self.0
            }
        }
    )*};
}

deref!(Marked => [i64; 2], Unmarked => [i64; 2], Wrapper => Point);

#[ensures(p.0[0] == old(p.0[0] + p.0[1]) in CommutativeRing over i64 using Marked)]
fn marked(p: &mut Marked) {
    p[0] += p[1];
}

#[ensures(result == b in CommutativeRing over i64)]
fn built(a: i64, b: i64) -> i64 {
    let mut p = Unmarked([a, a]);
    p[0] = b;
    p.0[0]
}

impl Unmarked {
    #[ensures(self.0[0] == 0 in CommutativeRing over i64)]
    fn clear(&mut self) {
        self[0] = 0;
    }
}

#[ensures(p.0.x == 0 in CommutativeRing over i64)]
fn field(p: &mut Wrapper) {
    p.x = 0;
}

#[frex::transparent]
#[derive(Clone, Copy)]
enum Axis {
    X,
    Y,
}

#[ensures(result == a[1] in CommutativeRing over i64 using Axis)]
fn cast(a: [i64; 2]) -> i64 {
    a[Axis::Y as usize]
}

#[ensures(result == a[1] in CommutativeRing over i64)]
fn rest(a: [i64; 2]) -> i64 {
    let [_, others @ ..] = a;
    others[0]
}

#[ensures(result == a[0] + a[1] in CommutativeRing over i64)]
fn next(a: [i64; 2]) -> i64 {
    let (mut items, mut sum) = (a.iter(), 0);
    while let Some(x) = items.next() {
        sum += x;
    }
    sum
}

#[ensures(result <= a in frex::Bits)]
fn ordering(a: u32, b: u32) -> u32 {
    match a.cmp(&b) {
        Ordering::Less => a,
        _ => b,
    }
}

fn main() {}
