use frex::prelude::*;

frex!((2 + x) + (y + 0x3) == x + (y + 6) in CommutativeMonoid);
frex!(b + b == b in CommutativeSemigroup);
frex!(a - (b - c) == a - b - c in AbelianGroup);
frex!(a.min(b).min(a) == a in Semilattice);

fn main() {}
