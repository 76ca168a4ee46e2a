//! Each of these would be proved if its receiver were read late, or taken to be left alone.
#![allow(unused_assignments)]
use frex::prelude::*;
use std::ops::{AddAssign, Index, IndexMut};

#[derive(Theory)]
enum Blend {
    #[op(a.mix(b))]
    Mix,
    #[op(a.double())]
    Double,
}

#[derive(Clone, Copy)]
struct Paint(i64);

impl Paint {
    fn mix(self, other: Paint) -> Paint {
        Paint(10 * self.0 + other.0)
    }

    fn double(&mut self) -> Paint {
        self.0 *= 2;
        *self
    }
}

trait Double {
    fn double(&self) -> Paint {
        Paint(0)
    }
}

impl Double for Paint {}

#[ensures(result == b.mix(b) in Blend over Assume<Paint>)]
fn overwritten(a: &mut Paint, b: Paint) -> Paint {
    a.mix({ *a = b; b })
}

#[ensures(*out == *out in Monoid over i64)]
fn redirected<'a>(mut out: &'a mut i64, other: &'a mut i64) -> &'a i64 {
    out.add_assign({ out = other; 1 });
    &0
}

#[ensures(*a == *a in Blend over Assume<Paint>)]
fn prefers_to_mutate(a: &mut Paint) {
    a.double();
}

struct Growing {
    length: i64,
    item: i64,
}

impl Index<usize> for Growing {
    type Output = i64;
    fn index(&self, _: usize) -> &i64 {
        &self.item
    }
}

impl IndexMut<usize> for Growing {
    fn index_mut(&mut self, _: usize) -> &mut i64 {
        self.length += 1;
        &mut self.item
    }
}

#[ensures(result == v.length in Monoid over i64)]
fn only_borrowed(v: &mut Growing, i: usize) -> i64 {
    let _item = &mut v[i];
    v.length
}

fn main() {}
