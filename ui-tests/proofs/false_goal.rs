use frex::prelude::*;

fn main() {
    let lemma = prove!(a * b == b * a in Monoid);
    println!("{lemma} has {} steps", lemma.steps().len());
}
