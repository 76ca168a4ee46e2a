use generic_array::{arr, typenum::*};

fn main() {
    frex::cast!(arr![1, 2], Add1<U0> == U1);
    frex::cast!((1u8, 2u8), (u8, ()) == u8);
}
