use generic_array::{GenericArray, typenum::*};

struct Odd;

impl std::ops::Add<U1> for Odd {
    type Output = U2;
    fn add(self, _: U1) -> U2 { U2::new() }
}

fn main() {
    frex::cast!(GenericArray::<u8, U2>::default(), Sum<Odd, U1> == Sum<Odd, U1>);
}
