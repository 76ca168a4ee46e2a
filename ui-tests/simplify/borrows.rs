use frex::prelude::*;

fn main() {
    let mut s = String::from("a");
    let _ = simplify!(&s + std::mem::take(&mut s) in Monoid over String);
}
