bands_macros::band!(x * y * x == y * (x * y));

fn main() {}
