use frex::prelude::*;

frex!(x == 0 in CommutativeRing given 2 * x == 0);
frex!(x == y in CommutativeRing given x * x == y * y);
frex!(y * y == 1 in CommutativeRing given x * x == 1);
frex!(a == b in AbelianGroup given 2 * a == 2 * b);
frex!(a == b in BooleanAlgebra given a & c == b & c);
frex!(a == b in Monoid given a * c == b * c);

fn main() {}
