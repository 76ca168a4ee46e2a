use generic_array::{ArrayLength, GenericArray, typenum::*};
use std::ops::{Add, Div, Mul, Sub};

pub fn grow<N: ArrayLength + Add<U2, Output: ArrayLength>>(a: GenericArray<u8, N>) -> GenericArray<u8, Sum<N, U2>> {
    frex::cast!(a, N == Sum<N, U2>)
}

pub fn swap<N: ArrayLength + Sub<M, Output: ArrayLength>, M: ArrayLength>(a: GenericArray<u8, Diff<N, M>>) -> u8 {
    frex::cast!(a, Diff<N, M> == N)[0]
}

pub fn round<N: ArrayLength + Div<M, Output: Mul<M, Output: ArrayLength>>, M>(a: &GenericArray<u8, N>) {
    frex::cast!(a, N == Prod<Quot<N, M>, M>);
}

type Twice<N> = Sum<N, N>;

pub fn alias<N: ArrayLength + Add<Output: ArrayLength>>(a: GenericArray<u8, Twice<N>>) {
    frex::cast!(a, Twice<N> == Sum<N, N>);
}

fn main() {}
