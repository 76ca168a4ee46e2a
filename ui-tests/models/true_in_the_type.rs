use frex::prelude::*;

frex!(256 * x == 0 in CommutativeMonoid over u8);
frex!(128 * x * (x + 1) == 0 in CommutativeRing over u8);

fn main() {}
