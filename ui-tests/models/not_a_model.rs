use frex::prelude::*;

#[derive(Clone, PartialEq, Model)]
#[model(Ring, 0 => Mat2, 1 => Mat2, a + b => a, a * b => a, -a => a, a - b => a)]
struct Mat2;

struct Stranger;

frex!(a * b == b * a in CommutativeMonoid over Mat2);
frex!(a * 1 == a in Monoid over String);
frex!(a + b == b + a in CommutativeMonoid over String);
frex!(a + 0 == a in Monoid over Stranger);
frex!(a * a.inv() == 1 in Group over u8);

fn main() {}
