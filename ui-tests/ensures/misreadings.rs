//! Each module has a function that running would show to be wrong.

#![allow(warnings)]

mod address_of_equal_values {
    use frex::prelude::*;
    #[ensures(result == 0 in CommutativeRing over usize)]
    fn g(x: u8) -> usize {
        let v = [x, x];
        (&v[1] as *const u8 as usize) - (&v[0] as *const u8 as usize)
    }
}

mod all_at_variable_index {
    use frex::prelude::*;
    #[ensures(result == 0 in frex::Bits given i == 0)]
    fn g(i: usize) -> u32 {
        let r = 0u32..3;
        let mut rs = [r.clone(), r.clone()];
        let _ = rs[i].all(|k| k < 9);
        rs[0].start
    }
}

mod body_import_captures_checks {
    use frex::prelude::*;
    #[frex::transparent]
    pub enum Sign {
        Plus,
        Minus,
    }
    mod wire {
        pub enum Sign {
            Plus,
            Minus,
            Zero,
        }
        pub fn read(b: u8) -> Sign {
            match b {
                0 => Sign::Zero,
                1 => Sign::Plus,
                _ => Sign::Minus,
            }
        }
    }
    #[ensures(result * result == 1 in CommutativeRing over i64 using Sign)]
    fn g(b: u8) -> i64 {
        use wire::Sign;
        let s: Sign = wire::read(b);
        match s {
            Sign::Plus => 1,
            Sign::Minus => -1,
            _ => 0,
        }
    }
}

mod body_import_captures_const {
    use frex::prelude::*;
    mod consts {
        pub const N: usize = 8;
    }
    #[ensures(result == N in frex::Bits for N in [2])]
    fn g<const N: usize>() -> usize {
        use consts::*;
        let a = [0u8; N];
        a.len()
    }
}

mod cfg_eats_next_statement {
    use frex::prelude::*;
    macro_rules! mk {
        ($trace:block) => {
            #[frex::transparent]
            mod m {
                pub fn h(x: i64) -> i64 {
                    let mut y = x;
                    #[cfg(false)]
                    if y > 0 $trace
                    y += 1;
                    y
                }
            }
        };
    }
    mk!({
        println!("pos");
    });
    #[ensures(result == x in CommutativeRing over i64 using m)]
    fn g(x: i64) -> i64 {
        m::h(x)
    }
}

mod closure_result_coerced {
    use frex::prelude::*;
    struct Inner {
        x: i64,
    }
    struct W {
        x: i64,
        inner: Inner,
    }
    impl std::ops::Deref for W {
        type Target = Inner;
        fn deref(&self) -> &Inner {
            &self.inner
        }
    }
    #[ensures(result == a in CommutativeRing over i64)]
    fn g(a: i64) -> i64 {
        let w = W { x: a, inner: Inner { x: a + 1 } };
        let o: Option<&Inner> = None;
        o.unwrap_or_else(|| &w).x
    }
}

mod closure_result_coerced_helper {
    use frex::prelude::*;
    struct In {
        x: i64,
    }
    struct W {
        x: i64,
        inner: In,
    }
    impl std::ops::Deref for W {
        type Target = In;
        fn deref(&self) -> &In {
            &self.inner
        }
    }
    #[frex::transparent]
    fn get<'a, F: Fn(&'a W) -> &'a In>(w: &'a W, f: F) -> i64 {
        f(w).x
    }
    #[ensures(result == a in CommutativeRing over i64 using get)]
    fn g(a: i64) -> i64 {
        let w = W { x: a, inner: In { x: a + 1 } };
        get(&w, |w| w)
    }
}

mod contains_consumes_iterator {
    use frex::prelude::*;
    trait Consuming: Iterator<Item = i64> + Sized {
        fn contains(&mut self, wanted: &i64) -> bool {
            self.any(|x| x == *wanted)
        }
    }
    impl<T: Iterator<Item = i64>> Consuming for T {}
    #[ensures(result.1 == v[0] + v[1] in CommutativeRing over i64)]
    fn g(v: [i64; 2]) -> (bool, i64) {
        let mut it = v.into_iter();
        let z = it.contains(&0);
        (z, it.sum())
    }
}

mod float_literal_two_precisions {
    use frex::prelude::*;
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn g(c: bool, d: bool, x: f32, y: f64) -> i64 {
        let a: f32 = if c { 16777217.0 } else { x };
        let b: f64 = if d { 16777217.0 } else { y };
        let r = b as i64 - a as i64;
        if c && d { r } else { 0 }
    }
}

mod generic_helper_specialised_call {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct U<const N: usize>;
        pub trait Cost {
            fn cost() -> i64;
        }
        impl<const N: usize> Cost for U<N> {
            fn cost() -> i64 {
                1
            }
        }
        impl U<1> {
            fn cost() -> i64 {
                8
            }
        }
        impl<const N: usize> U<N> {
            pub fn helper() -> i64 {
                Self::cost()
            }
        }
    }
    #[ensures(result == 8 in CommutativeRing over i64 using m)]
    fn g() -> i64 {
        m::U::<1>::helper()
    }
}

mod generic_helper_specialised_method {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct W<T>(pub T);
        pub trait Size {
            fn size(&self) -> i64;
        }
        impl<T> Size for W<T> {
            fn size(&self) -> i64 {
                1
            }
        }
        impl W<i64> {
            pub fn size(&self) -> i64 {
                8
            }
        }
        pub fn helper<T>(w: &W<T>) -> i64 {
            w.size()
        }
    }
    use m::*;
    #[ensures(result == 8 in CommutativeRing over i64 using m)]
    fn g(w: &W<i64>) -> i64 {
        helper(w)
    }
}

mod import_hides_parameter {
    use frex::prelude::*;
    #[ensures(array[0] == old(array[0]) in CommutativeRing over i64)]
    fn g(array: &mut [i64; 2]) {
        use std::array;
        *array = array::from_fn(|_| 0);
    }
}

mod import_hides_parameter_bits {
    use frex::prelude::*;
    mod other {
        pub struct Fp(pub i64);
    }
    #[frex::transparent]
    mod a {
        pub struct S {
            pub x: i64,
            pub y: i64,
        }
    }
    mod b {
        pub struct In {
            pub y: i64,
        }
        pub struct S {
            pub x: i64,
            pub i: In,
        }
    }
    #[ensures(result == x in CommutativeRing over i64)]
    fn g(x: i64, mut cmp: i64) -> i64 {
        use std::cmp;
        cmp += 1;
        x
    }
    #[ensures(*ptr == old(*ptr) in frex::Bits)]
    fn h(ptr: &mut u32) {
        use std::ptr;
        let _ = ptr::null::<u8>();
        *ptr = 0;
    }
}

mod private_constant_namesake {
    use frex::prelude::*;
    #[frex::transparent]
    mod a {
        const K: f64 = 2.0;
        pub fn twice(x: f64) -> f64 {
            K * x
        }
    }
    use a::*;
    const K: f64 = 3.0;
    #[ensures(result == twice(x) in CommutativeRing over Assume<f64> using a)]
    fn g(x: f64) -> f64 {
        K * x
    }
}

mod private_constant_namesake_path {
    use frex::prelude::*;
    #[frex::transparent]
    mod a {
        const K: f64 = 2.0;
        pub fn twice(x: f64) -> f64 {
            K * x
        }
    }
    mod b {
        pub use super::a::*;
        pub const K: f64 = 3.0;
    }
    #[ensures(result == a::twice(x) in CommutativeRing over Assume<f64> using a)]
    fn g(x: f64) -> f64 {
        b::K * x
    }
}

mod slice_swap_hidden {
    use frex::prelude::*;
    trait Swapped {
        fn swap(&self, i: usize, j: usize);
    }
    impl Swapped for [i64] {
        fn swap(&self, _: usize, _: usize) {}
    }
    #[ensures(result == v[1] in CommutativeRing over i64)]
    fn g(mut v: [i64; 2]) -> i64 {
        v.swap(0, 1);
        v[0]
    }
}

mod spec_alias_from_unchecked {
    use frex::prelude::*;
    #[frex::transparent]
    mod narrow {
        pub type Limb = u32;
    }
    #[frex::transparent]
    mod wide {
        pub type Limb = u64;
    }
    #[ensures(result == wide::Limb::from(x).leading_zeros() in frex::Bits using narrow, wide)]
    fn g(x: u8) -> u32 {
        x.leading_zeros() + 24
    }
}

mod spec_coercion {
    use frex::prelude::*;
    struct Inner {
        x: i64,
    }
    struct W {
        x: i64,
        inner: Inner,
    }
    impl std::ops::Deref for W {
        type Target = Inner;
        fn deref(&self) -> &Inner {
            &self.inner
        }
    }
    #[ensures({ let i: &Inner = &result; i.x == a } in CommutativeRing over i64)]
    fn g(a: i64) -> W {
        W { x: a, inner: Inner { x: a + 1 } }
    }
}

mod spec_private_method {
    use frex::prelude::*;
    #[frex::transparent]
    mod a {
        pub struct S {
            pub n: i64,
        }
        impl S {
            pub(in crate::spec_private_method::a) fn get(&self) -> i64 {
                1
            }
        }
    }
    trait G {
        fn get(&self) -> i64;
    }
    impl G for a::S {
        fn get(&self) -> i64 {
            2
        }
    }
    #[ensures(result == s.get() in CommutativeRing over i64 using a)]
    fn g(s: &a::S) -> i64 {
        1
    }
}

mod spec_trait_method {
    use frex::prelude::*;
    trait Signed {
        fn signum(&self) -> Self;
    }
    impl Signed for i32 {
        fn signum(&self) -> i32 {
            if *self < 0 { -1 } else { 1 }
        }
    }
    #[ensures(result == x.signum() in frex::Bits)]
    fn g(x: &i32) -> i32 {
        (*x > 0) as i32 - (*x < 0) as i32
    }
}

mod stale_closure_swap {
    use frex::prelude::*;
    #[ensures(result == *q in CommutativeRing over i64)]
    fn g<'a>(mut r: &'a i64, mut q: &'a i64) -> i64 {
        let f = || *r + 0 + 0 + 0 + 0 + 0 + 0 + 0;
        std::mem::swap(&mut r, &mut q);
        f()
    }
}

mod stale_closure_unknown_call {
    use frex::prelude::*;
    #[ensures(result == 0 in frex::Bits given !s.is_empty())]
    fn g(mut s: &[u8]) -> u8 {
        let first = || s[0];
        s.split_off_first();
        if s.is_empty() { 0 } else { first() ^ s[0] }
    }
}

mod union_fields {
    use frex::prelude::*;
    union U {
        a: i64,
        b: i64,
    }
    #[ensures(result.a == x in CommutativeRing over i64)]
    fn g(x: i64) -> U {
        let mut u = U { a: x };
        u.b = 0;
        u
    }
}

mod untyped_float_trait_method {
    use frex::prelude::*;
    trait Ext {
        fn recip(self) -> Self;
    }
    impl Ext for f64 {
        fn recip(self) -> f64 {
            77.0
        }
    }
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn g() -> i64 {
        let x = 0.5;
        let a = x.recip();
        let y: f64 = x;
        let a: f64 = a;
        a as i64 - y.recip() as i64
    }
}

mod untyped_integer_through_none {
    use frex::prelude::*;
    #[ensures(result == 3 in frex::Bits)]
    fn g() -> i32 {
        let mut best = None;
        for k in [-3] {
            best = Some(k);
        }
        best.unwrap().abs()
    }
    trait Ext {
        fn abs(self) -> Self;
    }
    impl Ext for i32 {
        fn abs(self) -> i32 {
            77
        }
    }
}

mod variant_check_merged {
    use Result::Ok as Err;
    use frex::prelude::*;
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn g(x: i64) -> i64 {
        let r: Result<i64, i64> = Ok(x);
        match r {
            Ok(0) => 0,
            Err(_) => 1,
            _ => 0,
        }
    }
}

fn main() {}
