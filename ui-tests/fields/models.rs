use frex::Field;
use frex::prelude::*;

frex!(a / b * b == a in Field over i64 given b != 0);
frex!(a / b * b == a in Field over Assume<i64> given b != 0);
frex!(a / b * b == a in CommutativeRing over Assume<f64>);

#[derive(Model)]
#[model(CommutativeRing, carrier = i8, 0 => 0, 1 => 1)]
struct OnlyRing;

frex!(a / b * b == a in Field over OnlyRing given b != 0);

#[derive(Clone, PartialEq, Model)]
#[model(Field, 0 => Bit(false), 1 => Bit(true), -a => a)]
#[model(a + b => Bit(a.0 ^ b.0), a - b => Bit(a.0 ^ b.0), a * b => Bit(a.0 & b.0))]
struct Bit(bool);

fn cancel(a: f64) -> f64 {
    simplify!(a / a in Field over Assume<f64>)
}

mod shadowed {
    #[allow(non_camel_case_types)]
    struct f64;
    frex::frex!(x / 2 * 2 == x in frex::Field over frex::Assume<f64>);
}

fn main() {}
