use frex::prelude::*;

frex!((a + b + c + d).pow(1000) == 0 in CommutativeRing);
frex!((a * b).pow(1000000000) == a in Monoid);
frex!(2.pow(1000000000000) == 0 in CommutativeRing);
frex!(x.pow(3).pow(1e400) == 1e99999999 in CommutativeRing over Assume<f64>);

fn main() {}
