use frex::prelude::*;

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Binary {
    #[op(a << b)]
    Shift,
    #[axiom(a + a == 0)]
    CharacteristicTwo,
}

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Powers {
    #[op(a.pow(b))]
    Power,
}

struct Polynomial;

frex!(p << 3 == p << 1 in Binary over Assume<Polynomial>);
frex!(x.pow(256) == x.pow(0) in Powers over u8);
frex!(0_x10 + x == x + 16 in CommutativeMonoid);

frex! {
    a + b == b + a in CommutativeMonoid;
    a + b == b in CommutativeMonoid;
    a + 0 == a;
}

fn main() {}
