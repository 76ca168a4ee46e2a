//! Vectors with their lengths in their types: append, reverse and merge.
//!
//! A function by recursion on a length is a trait, with one `impl` for zero and one for the rest. Each case
//! returns a vector of the right length in the wrong form, and `cast!` proves the two equal. The `where`
//! bounds that remain say only that lengths exist.

use frex::cast;
use generic_array::sequence::{Concat, Split};
use generic_array::typenum::{Diff, Sum, U0, U1, UInt};
use generic_array::{ArrayLength, GenericArray as Vector, arr};
use std::ops::{Add, Sub};

/// `Sum<Self, M>` is a length.
trait Plus<M>: ArrayLength + Add<M, Output: ArrayLength> {}
impl<N: ArrayLength + Add<M, Output: ArrayLength>, M> Plus<M> for N {}

/// `Pred<Self>` is a length.
trait Positive: ArrayLength + Sub<U1, Output: ArrayLength> {}
impl<N: ArrayLength + Sub<U1, Output: ArrayLength>> Positive for N {}

type Pred<N> = Diff<N, U1>;

fn uncons<T, N: Positive>(xs: Vector<T, N>) -> (Vector<T, U1>, Vector<T, Diff<N, U1>>) {
    xs.split()
}

/// Appends `ys` to `xs`, for a caller who counts the other way round.
fn append<T, N: Plus<M>, M: Plus<N>>(xs: Vector<T, N>, ys: Vector<T, M>) -> Vector<T, Sum<M, N>> {
    cast!(xs.concat(ys), Sum<N, M> == Sum<M, N>)
}

fn reverse<T, N: Reverse<U0>>(xs: Vector<T, N>) -> Vector<T, N> {
    cast!(N::reverse_onto(xs, arr![]), Sum<N, U0> == N)
}

trait Reverse<K: ArrayLength>: Plus<K> {
    fn reverse_onto<T>(xs: Vector<T, Self>, done: Vector<T, K>) -> Vector<T, Sum<Self, K>>;
}

impl<K: ArrayLength> Reverse<K> for U0 {
    fn reverse_onto<T>(_: Vector<T, Self>, done: Vector<T, K>) -> Vector<T, Sum<Self, K>> {
        cast!(done, K == Sum<U0, K>)
    }
}

impl<U, B, K: ArrayLength> Reverse<K> for UInt<U, B>
where
    Self: Positive + Plus<K>,
    U1: Plus<K>,
    Pred<Self>: Reverse<Sum<U1, K>>,
{
    fn reverse_onto<T>(xs: Vector<T, Self>, done: Vector<T, K>) -> Vector<T, Sum<Self, K>> {
        let (x, rest) = uncons(xs);
        let all = Reverse::reverse_onto(rest, x.concat(done));
        cast!(all, Sum<Diff<Self, U1>, Sum<U1, K>> == Sum<Self, K>)
    }
}

/// Merges two sorted vectors.
fn merge<T: Ord, N: Merge<M>, M: ArrayLength>(xs: Vector<T, N>, ys: Vector<T, M>) -> Vector<T, Sum<N, M>> {
    N::merge(xs, ys)
}

trait Merge<M: ArrayLength>: Plus<M> {
    fn merge<T: Ord>(xs: Vector<T, Self>, ys: Vector<T, M>) -> Vector<T, Sum<Self, M>>;
}

impl<M: ArrayLength> Merge<M> for U0 {
    fn merge<T: Ord>(_: Vector<T, Self>, ys: Vector<T, M>) -> Vector<T, Sum<Self, M>> {
        cast!(ys, M == Sum<U0, M>)
    }
}

impl<U, B> Merge<U0> for UInt<U, B>
where
    Self: Plus<U0>,
{
    fn merge<T: Ord>(xs: Vector<T, Self>, _: Vector<T, U0>) -> Vector<T, Sum<Self, U0>> {
        cast!(xs, Self == Sum<Self, U0>)
    }
}

impl<U, B, V, C> Merge<UInt<V, C>> for UInt<U, B>
where
    Self: Positive + Plus<UInt<V, C>> + Merge<Pred<UInt<V, C>>>,
    UInt<V, C>: Positive,
    Pred<Self>: Merge<UInt<V, C>>,
    U1: Plus<Sum<Pred<Self>, UInt<V, C>>> + Plus<Sum<Self, Pred<UInt<V, C>>>>,
{
    fn merge<T: Ord>(xs: Vector<T, Self>, ys: Vector<T, UInt<V, C>>) -> Vector<T, Sum<Self, UInt<V, C>>> {
        if xs[0] <= ys[0] {
            let (x, xs) = uncons(xs);
            cast!(x.concat(merge(xs, ys)), Sum<U1, Sum<Diff<Self, U1>, UInt<V, C>>> == Sum<Self, UInt<V, C>>)
        } else {
            let (y, ys) = uncons(ys);
            cast!(y.concat(merge(xs, ys)), Sum<U1, Sum<Self, Diff<UInt<V, C>, U1>>> == Sum<Self, UInt<V, C>>)
        }
    }
}

fn main() {
    let (odd, even) = (arr![1, 3, 5], arr![2, 4]);
    println!("append:  {:?}", append(odd, even));
    println!("reverse: {:?}", reverse(odd));
    println!("merge:   {:?}", merge(odd, even));
}

#[test]
fn the_elements_are_in_order() {
    assert_eq!(append(arr![1, 3, 5], arr![2, 4]), arr![1, 3, 5, 2, 4]);
    assert_eq!(reverse(arr![1, 2, 3, 4]), arr![4, 3, 2, 1]);
    assert_eq!(merge(arr![1, 3, 5], arr![2, 4]), arr![1, 2, 3, 4, 5]);
}
