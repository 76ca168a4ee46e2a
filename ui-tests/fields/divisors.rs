use frex::Field;
use frex::prelude::*;

frex!(a / b * b == a in Field);
frex!(a / (x - y) == a / (x - y) in Field given x != 0, y != 0);
frex!((1 / a).pow(0) == 1 in Field);
frex!(a == b * c in Field given a / b == c);
frex!(x / 2 + x / 2 == x in Field);
frex!(0.1 * x * 10 == x in Field given 2 != 0);
frex!(1 / (x * x + 1) * (x * x + 1) == 1 in Field over Assume<f64>);
frex!(x / (y - y) == 0 in Field over Assume<f64>);

fn main() {}
