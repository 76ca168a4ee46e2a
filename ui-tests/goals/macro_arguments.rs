use frex::prelude::*;

macro_rules! doubled {
    ($e:expr) => {
        frex!($e * 2 == a + b * 2 in CommutativeRing);
        frex!(f($e * 2) == f(a + b * 2) in CommutativeRing);
    };
}

doubled!(a + b);

fn main() {}
