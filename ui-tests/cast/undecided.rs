use generic_array::{ArrayLength, GenericArray, typenum::*};
use std::ops::Rem;

pub fn twice<N: Rem<M, Output: ArrayLength>, M>(a: GenericArray<u8, Mod<N, M>>) {
    frex::cast!(a, Mod<N, M> == Mod<Mod<N, M>, M>);
}

fn main() {}
