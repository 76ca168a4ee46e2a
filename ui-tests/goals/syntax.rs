use frex::prelude::*;

frex!();
frex!(a + b == b + a);
frex!(a + b in Monoid);
frex!(a + b = b + a in Monoid);
frex!(a == b == c in Monoid);
frex!(a + == b in Monoid);
frex!(a b == b in Monoid);
frex!(a && b == b && a in BooleanAlgebra);
frex!(a == a in);
frex!(a == a in Monoid over);
frex!(a == a in Monoid given);
frex!(a == a in Monoid given a == b over u8);
frex!(a == a in Monoid; budget = lots);
frex!(a == a in Monid);
frex!(a + 0 == a in Monoid(*));
frex!(a + 0 == a in Monoid<u8>);

fn main() {}
