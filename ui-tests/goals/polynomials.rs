use frex::prelude::*;

frex!((a + b).pow(2) == a.pow(2) + b.pow(2) in CommutativeRing);
frex!((a - b) * (a + b) == a * a - b * b in Ring);
frex!(u * w == 7 in CommutativeRing);
frex!(u + 4294967295 + 3 == u + 2 in CommutativeSemiring);

fn main() {}
