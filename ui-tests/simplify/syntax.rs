use frex::prelude::*;

fn main() {
    let (a, b) = (1i64, 2i64);
    simplify!(a + b).count_ones();
    let _ = simplify!(a + in Ring over i64);
    let _: u8 = simplify!(a + b in Ring);
    let _ = simplify!(a * b in Ring over i64 given a == 1) + 1;
    let _ = simplify!(a + "b" in Monoid over i64);
    let _ = simplify!(a.pow(1e400) + 1e99999 in Ring over i64);
}
