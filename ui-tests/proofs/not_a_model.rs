use frex::prelude::*;

fn main() {
    let lemma = prove!(a + b == b + a in CommutativeMonoid over String);
    println!("{lemma}");
}
