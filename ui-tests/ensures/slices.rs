// Wrong functions on slices, and right ones that frex cannot follow.
use frex::prelude::*;

#[ensures(result == a[0] + a[1] in CommutativeRing over i64)]
fn off_by_one(a: &[i64; 3]) -> i64 {
    a[1..].iter().sum()
}

#[ensures(result == [a[0], a[1], 0] in CommutativeRing over i64)]
fn copied_elsewhere(a: [i64; 2]) -> [i64; 3] {
    let mut r = [0; 3];
    r[1..].copy_from_slice(&a);
    r
}

#[ensures(a[2] == old(a[2]) in CommutativeRing over i64)]
fn both_halves(a: &mut [i64; 3]) {
    let (low, high) = a.split_at_mut(1);
    high[1] += low[0];
}

#[ensures(a[1] == old(a[1]) in CommutativeRing over i64)]
fn lent(a: &mut [i64; 3]) {
    a[1..].sort_unstable();
}

#[ensures(a[2] == old(a[2]) in CommutativeRing over i64)]
fn remainder(a: &mut [i64; 3]) {
    a.chunks_exact_mut(2).into_remainder().fill(0);
}

#[ensures(result == a[0] + a[1] + a[2] in CommutativeRing over i64)]
fn short_chunk(a: [i64; 3]) -> i64 {
    a.chunks_exact(2).map(|w| w[0] + w[1]).sum()
}

#[ensures(result == a[0] * a[1] in CommutativeRing over i64)]
fn filtered(a: [i64; 3]) -> i64 {
    (0..3).filter(|&j| j != 1).map(|j| a[j]).reduce(|x, y| x * y).unwrap()
}

#[ensures(result == a[0] + a[1] in CommutativeRing over i64)]
fn filtered_by_value(a: [i64; 2]) -> i64 {
    a.into_iter().filter(|&x| x != 0).sum()
}

#[ensures(*a == old(*a) in CommutativeRing over i64)]
fn taken(a: &mut i64) -> i64 {
    core::mem::take(a)
}

#[ensures(result == a[1] in frex::Bits given a.len() >= 2)]
fn too_long(a: &[u8]) -> u8 {
    a[1..3][0]
}

#[ensures(result == a[0] in frex::Bits)]
fn other_length(a: [u8; 2]) -> u8 {
    let mut r = [0; 3];
    r.copy_from_slice(&a);
    r[0]
}

#[ensures(result == a[n] in CommutativeRing over i64)]
fn open(a: [i64; 3], n: usize) -> i64 {
    a[n..][0]
}

#[ensures(result == a[..] in CommutativeRing over i64)]
fn shorter(a: [i64; 3]) -> [i64; 2] {
    [a[0], a[1]]
}

#[ensures(a[..] == [0, 0] in CommutativeRing over i64)]
fn longer(a: &mut [i64; 3]) {
    a.fill(0);
}

// A method that borrows the slice as shared is found before the standard one.
mod hidden {
    use frex::prelude::*;

    trait Idle {
        fn reverse(&self) {}
    }

    impl Idle for [i64] {}

    #[ensures(result == [a[1], a[0]] in CommutativeRing over i64)]
    fn reversed(mut a: [i64; 2]) -> [i64; 2] {
        a.reverse();
        a
    }
}

// A stand-in for slices does not speak for a method of arrays.
mod of_arrays {
    use frex::prelude::*;

    #[frex::assume]
    mod pairs {
        impl [i64] {
            fn rotate_left(&mut self, _: usize) {
                self.swap(0, 1)
            }
        }
    }

    trait Idle {
        fn rotate_left(&mut self, _: usize) {}
    }

    impl Idle for [i64; 2] {}

    #[ensures(result == [a[1], a[0]] in CommutativeRing over i64 using pairs)]
    fn rotated(mut a: [i64; 2]) -> [i64; 2] {
        a.rotate_left(1);
        a
    }
}

fn main() {}
