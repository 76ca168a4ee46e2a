pub fn swap<A, B>(pair: (A, (B, ()))) -> (B, A) {
    frex::cast!(pair, (A, (B, ())) == (B, A))
}

pub fn holes<A, B>(pair: (A, B)) {
    frex::cast!(pair, (A, B) == (_, A));
    frex::cast!(pair, (A, B) == (_, (_, _)));
}

fn main() {}
