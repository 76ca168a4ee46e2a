use frex::prelude::*;

frex!(
    (a + b + c + d + e).pow(4) * (a - b) * (c - d) * (1 + 0) * (e + 0 * a)
        == (a + b + c + d - e).pow(4) * (a * c - a * d - b * c + b * d) * e in CommutativeRing
);

fn main() {}
