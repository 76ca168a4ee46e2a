// Values that look alike and differ.
#![allow(warnings)]

mod bytes_atom {
    use frex::prelude::*;
    #[ensures(result == 0 in CommutativeRing over u8)]
    fn f(x: u32) -> u8 {
        let b = x.to_le_bytes();
        b[0].wrapping_sub(b[1])
    }
}

mod pair_atom {
    use frex::prelude::*;
    #[ensures(result == 0 in CommutativeRing over u64)]
    fn f(x: u64, y: u64) -> u64 {
        let (lo, hi) = x.carrying_mul(y, 0);
        lo.wrapping_sub(hi)
    }
}

mod variant_atom {
    use frex::prelude::*;
    #[frex::transparent]
    #[derive(Clone, Copy)]
    enum E {
        A,
        B,
        C,
    }
    #[ensures(result == 0 in CommutativeRing over i64 using E)]
    fn f(e: E) -> i64 {
        matches!(e, E::A) as i64 - matches!(e, E::B) as i64
    }
}

mod cast_infer {
    use frex::prelude::*;
    type A = u8;
    type B = u16;
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        let a: A = x as _;
        let b: B = x as _;
        a as i64 - b as i64
    }
}

mod untyped_not {
    use frex::prelude::*;
    type A = u8;
    type B = u16;
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn f() -> i64 {
        let (a, b) = (!0, !0);
        let _: A = a;
        let _: B = b;
        a as i64 - b as i64
    }
}

mod float_literal {
    use frex::prelude::*;
    #[ensures(result == 0 in frex::Bits)]
    fn f() -> u32 {
        let a: f32 = 16777217.0;
        let b: f64 = 16777217.0;
        (a as u32) ^ (b as u32)
    }
    fn goal() {
        frex!(|x: u32| { let a: f32 = 16777217.0; let b: f64 = 16777217.0; a as u32 == b as u32 } in frex::Bits);
    }
}

mod float_eq_spec {
    use frex::prelude::*;
    fn goal() {
        frex!(|x: f64| { let t = (x, 1u8); let u = t; t == u } in frex::Bits);
    }
}

mod merge_rest {
    use frex::prelude::*;
    #[frex::transparent]
    #[derive(Clone, Copy)]
    enum E {
        A(i64),
        B(i64),
    }
    use E::*;
    #[ensures(result == match e { E::A(_) => 1, E::B(_) => 2 } in CommutativeRing over i64 using E)]
    fn f(e: E, c: bool) -> i64 {
        let r: E = if c { A(0) } else { e };
        match r {
            E::A(_) => 1,
            E::B(_) => 2,
        }
    }
}

mod merge_range {
    use frex::prelude::*;
    #[ensures(result == r.start in CommutativeRing over i64)]
    fn f(r: std::ops::RangeFrom<i64>, c: bool) -> i64 {
        let q = if c { 5.. } else { r };
        q.start
    }
}

mod namesake_const {
    use frex::prelude::*;
    mod a {
        pub struct P;
        impl P {
            pub const K: i64 = 1;
        }
    }
    mod b {
        pub struct P;
        impl P {
            pub const K: i64 = 2;
        }
    }
    #[ensures(result == x in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        x + a::P::K - b::P::K
    }
}

mod inherent_into {
    use frex::prelude::*;
    struct V {
        x: i64,
    }
    impl V {
        fn into(self) -> V {
            V { x: 9 }
        }
    }
    #[ensures(result.x == v.x in CommutativeRing over i64)]
    fn f(v: V) -> V {
        v.into()
    }
}

mod inherent_into2 {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
        }
        impl From<V> for i64 {
            fn from(v: V) -> i64 {
                v.x
            }
        }
    }
    impl m::V {
        fn into(self) -> i64 {
            9
        }
    }
    #[ensures(result == v.x in CommutativeRing over i64 using m)]
    fn f(v: m::V) -> i64 {
        v.into()
    }
}

mod eq_reference {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
        }
        impl PartialEq for V {
            fn eq(&self, o: &V) -> bool {
                true
            }
        }
    }
    impl PartialEq<m::V> for &m::V {
        fn eq(&self, _: &m::V) -> bool {
            false
        }
    }
    #[ensures(result == 1 in CommutativeRing over i64 using m)]
    fn f(a: &m::V, b: m::V) -> i64 {
        if a == b { 1 } else { 2 }
    }
}

mod self_shadowed {
    use frex::prelude::*;
    #[frex::transparent]
    mod o {
        pub struct V;
        impl V {
            pub fn k() -> i64 {
                1
            }
        }
    }
    pub struct V;
    impl V {
        pub fn k() -> i64 {
            2
        }
    }
    #[frex::transparent(as G)]
    impl V {
        pub fn g(&self) -> i64 {
            use crate::self_shadowed::o::V;
            Self::k()
        }
    }
    #[ensures(result == 1 in CommutativeRing over i64 using o, G)]
    fn f(v: &V) -> i64 {
        v.g()
    }
}

mod turbofish_const {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V;
        impl V {
            pub fn k<const N: usize>(&self) -> usize {
                N
            }
        }
    }
    #[ensures(result == 2 in frex::Bits for N in [2] using m)]
    fn f<const N: usize>(v: &m::V) -> usize {
        const N: usize = 3;
        v.k::<N>()
    }
}

mod local_const_pattern {
    use frex::prelude::*;
    #[ensures(result == 1 in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        const zero: i64 = 0;
        match x {
            zero => 1,
            _ => 2,
        }
    }
}

mod closure_coercion {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
        }
        pub fn with<F: Fn(i64) -> i64>(v: &V, f: F) -> i64 {
            f(v.x)
        }
    }
    struct W {
        x: i64,
        v: m::V,
    }
    impl core::ops::Deref for W {
        type Target = m::V;
        fn deref(&self) -> &m::V {
            &self.v
        }
    }
    #[ensures(result == a in CommutativeRing over i64 using m)]
    fn f(a: i64, b: i64) -> i64 {
        let w = W { x: a, v: m::V { x: b } };
        m::with(&w, |t| t)
    }
}

mod range_coercion {
    use frex::prelude::*;
    struct V {
        x: i64,
    }
    struct W {
        x: i64,
        v: V,
    }
    impl core::ops::Deref for W {
        type Target = V;
        fn deref(&self) -> &V {
            &self.v
        }
    }
    #[ensures(result == a in CommutativeRing over i64)]
    fn f(a: i64, b: i64) -> i64 {
        let v = V { x: 0 };
        let w = W { x: a, v: V { x: b } };
        let r = &v..&w;
        r.end.x
    }
}

mod guessed_shared2 {
    use frex::prelude::*;
    #[frex::transparent]
    mod a {
        pub fn poke(r: &i64) {
            println!("{r}")
        }
    }
    fn poke(r: &mut i64) {
        *r = 9
    }
    #[ensures(result == x in CommutativeRing over i64 using a)]
    fn f(x: i64) -> i64 {
        let mut y = x;
        poke(&mut y);
        y
    }
}

mod deep_pattern {
    use frex::prelude::*;
    type W<'a> = &'a &'a &'a (i64,);
    type V<'a> = &'a &'a &'a i64;
    #[ensures(result == 1 in frex::Bits)]
    fn f(x: V<'_>) -> u8 {
        match x {
            ..=2147483647 => 1,
            _ => 2,
        }
    }
}

mod spec_pattern_type {
    use frex::prelude::*;
    struct S {
        x: i64,
    }
    fn goal() {
        frex!(|s: S| matches!(s.x, -2147483648..=2147483647) in frex::Bits);
    }
}

mod spec_part_type2 {
    use frex::prelude::*;
    type bool = u16;
    fn goal() {
        frex!(|x: (bool,), y: (bool,), z: (bool,)| x == y || y == z || x == z in frex::Bits);
    }
}

mod array_trait {
    use frex::prelude::*;
    trait T {
        fn total(&self) -> i64;
    }
    #[frex::transparent(as I)]
    impl T for [i64; 2] {
        fn total(&self) -> i64 {
            self[0] + self[1]
        }
    }
    #[ensures(result == a[0] + a[1] in CommutativeRing over i64 using I)]
    fn f(a: [i64; 2]) -> i64 {
        a.total()
    }
}

mod precisions {
    use frex::prelude::*;
    #[ensures(result == x in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        let (a, b): (f32, f32) = (0.1, 0.10000000001);
        let (c, d): (f64, f64) = (0.1, 0.10000000001);
        if a != b { x } else if c != d { 0 } else { x }
    }
}

fn main() {}
