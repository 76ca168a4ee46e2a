use frex::prelude::*;

fn main() {
    let (x, s) = (1.0, String::new());
    let _ = simplify!(x + x in Ring over f64);
    let _ = simplify!(&s + "a" + &s in CommutativeMonoid over String);
}
