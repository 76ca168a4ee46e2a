pub fn swap<A, B>(pair: (A, (B, ()))) -> (B, A) {
    frex::cast!(pair, (A, (B, ())) == (B, A))
}

fn main() {}
