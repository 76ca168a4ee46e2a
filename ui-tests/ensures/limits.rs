use frex::prelude::*;

#[ensures(result == a in CommutativeRing over i64)]
fn loops(a: i64) -> i64 {
    for _ in 0..30_000 {
        for _ in 0..30_000 {}
    }
    a
}

#[ensures(result == a in CommutativeRing over i64)]
fn squares(a: i64) -> i64 {
    let mut n = 3i64;
    for _ in 0..100 {
        n *= n;
    }
    a + n
}

macro_rules! chain {
    ($last:ident) => {
        #[frex::transparent]
        mod $last {}
    };
    ($first:ident $next:ident $($rest:ident)*) => {
        #[frex::transparent(using $next)]
        mod $first {}
        chain!($next $($rest)*);
    };
}

chain! {
    m0 m1 m2 m3 m4 m5 m6 m7 m8 m9 m10 m11 m12 m13 m14 m15 m16 m17 m18 m19 m20 m21 m22 m23 m24 m25 m26
    m27 m28 m29 m30 m31 m32 m33 m34 m35 m36 m37 m38 m39 m40 m41 m42 m43 m44 m45 m46 m47 m48 m49 m50 m51
    m52 m53 m54 m55 m56 m57 m58
}

#[ensures(result == a in CommutativeRing over i64 using m0)]
fn many_items(a: i64) -> i64 {
    a
}

// One fewer is within rustc's own limit.
frex!(|a: u8| a == a + 0 in frex::Bits using m1);

fn main() {}
