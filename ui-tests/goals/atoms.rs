use frex::prelude::*;

frex!((k - 1) + 1 == k in CommutativeSemiring);
frex!(u / 3 * 3 == u in CommutativeRing);
frex!(u.pow(k - 1) * u == u.pow(k) in CommutativeRing);
frex!(u ^ 2 == u * u in CommutativeRing);
frex!(trace(a * b * c) == trace(a * c * b) in CommutativeRing);
frex!(a * b + c == c + b * a in CommutativeMonoid);
frex!(2.0 * x == x + x in CommutativeRing);

fn main() {}
