use generic_array::{ArrayLength, GenericArray, typenum::*};
use std::ops::{Add, Mul};

mod own {
    pub type Sum<A, B> = <(A, B) as First>::Output;
    pub type U0 = generic_array::typenum::U1;
    pub trait First { type Output; }
    impl<A, B> First for (A, B) { type Output = A; }
}

pub fn operator<N: ArrayLength + Add<M>, M: ArrayLength + Add<N, Output: ArrayLength>>(a: GenericArray<u8, N>) {
    frex::cast!(a, own::Sum<N, M> == Sum<M, N>);
}

pub fn constant<N: ArrayLength + Mul<U0, Output: ArrayLength>>(a: GenericArray<u8, Prod<N, U0>>) {
    frex::cast!(a, Prod<N, U0> == own::U0);
}

fn main() {}
