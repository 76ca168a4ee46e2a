use frex::prelude::*;

frex!((a * 1) * b == b * (1 * a) in Monoid);
frex!(x + 0 == x in Semigroup);
frex!("a" + x + "b" + "c" == "a" + x + "cb" in Monoid);
frex!((a * b).rev() == a.rev() * b.rev() in InvolutiveMonoid);
frex!(a * a.inv() == 1 in InvolutiveMonoid);
frex!((a * b).inv() == a.inv() * b.inv() in Group);

fn main() {}
