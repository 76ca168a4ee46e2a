use frex::prelude::*;

mod hidden {
    use frex::prelude::*;

    type CommutativeMonoid = Monoid;

    frex!(a + b == b + a in CommutativeMonoid over String);
}

// Both readings prove it, and the type has neither.
frex!(1 * a == a in Monoid over bool);

fn main() {}
