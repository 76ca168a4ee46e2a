pub fn swap<A, B>(pair: (A, (B, ()))) -> (B, A) {
    frex::cast!(pair, (A, (B, ())) == (B, A))
}

pub fn holes<A, B>(pair: (A, B)) {
    frex::cast!(pair, (A, B) == (_, A));
    frex::cast!(pair, (A, B) == (_, (_, _)));
}

pub fn coerced(bytes: &Vec<u8>) -> (&[u8], u8) {
    frex::cast!(((bytes, ()), 1), ((&Vec<u8>, ()), u8) == (&[_], u8))
}

fn main() {}
