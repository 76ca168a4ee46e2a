use frex::Field;
use frex::prelude::*;

frex!(1 / a + 1 / b == 2 / (a + b) in Field given a != 0, b != 0, a + b != 0);
frex!(a == b in Field given a * c == b * c);
frex!(x == 1 in Field over Assume<f64> given 2 * x * x == 1, x != 0);
frex!(a == b in Field given 3 * a == 3 * b);
frex!((n / 2) as f64 == n as f64 / 2.0 in Field over Assume<f64>);
frex!(a * b == a in CommutativeRing given a != 0, a != 1, b != 0);
frex!(a == b in Monoid given c != c);

#[derive(Theory)]
#[theory(extends = Field)]
enum Roots {
    #[op(a.sqrt())]
    Root,
}

frex!((a / b).sqrt() == a.sqrt() in Roots given b != 0);

fn main() {}
