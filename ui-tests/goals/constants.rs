use frex::prelude::*;

#[derive(Theory)]
#[theory(extends = Semigroup(*))]
enum Band {
    #[axiom(a * a == a)]
    Idempotence,
}

frex!("a" + "b" == "b" + "a" in CommutativeMonoid);
frex!(2 == 4 in Band);
frex!(2 * x.inv() == 2 * y.inv() * y * x.inv() in Group);
frex!(2.inv() * 2 == 4 in InvolutiveMonoid);
frex!("a" + 1 == x in Monoid);

fn main() {}
