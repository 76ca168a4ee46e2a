use frex::prelude::*;

type Real = f64;

frex!(a + b == b + a in CommutativeMonoid over f32);
frex!(a + b == b + a in CommutativeMonoid over Real);

fn main() {}
