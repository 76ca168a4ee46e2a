use frex::prelude::*;

#[derive(Theory)]
enum Pointed {
    #[op(origin())]
    Origin,
}

#[derive(Model)]
#[model(Pointed, carrier = u8, origin() => 0)]
struct Bytes;

fn has_its_operators<M: frex::Operators>() {}

fn main() {
    has_its_operators::<Bytes>();
}
