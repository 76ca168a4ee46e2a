//! Each module has a function that running would show to be wrong.

#![allow(warnings)]

mod address_through_alias {
    use frex::prelude::*;
    struct S<'a> {
        a: &'a u8,
        b: &'a u8,
    }
    type P = *const u8;
    #[ensures(result == 0 in CommutativeRing over usize)]
    fn g(x: u8) -> usize {
        let v = [x, x];
        let s = S { a: &v[0], b: &v[1] };
        (s.b as P as usize) - (s.a as P as usize)
    }
}

mod bits_alias_overflow {
    use frex::prelude::*;
    type Limb = u8;
    #[ensures(result == c in frex::Bits)]
    fn g(c: bool, a: Limb) -> bool {
        let _x = a + a;
        c
    }
}

mod bits_folded_check_unconfirmed {
    use frex::prelude::*;
    fn log(_: u8) {}
    #[ensures(result == n in frex::Bits)]
    fn g(n: u32) -> u32 {
        let mut count = 0;
        for _ in 0..300 {
            count += 1;
        }
        log(count);
        n
    }
}

mod cfg_eats_statement_after_item {
    use frex::prelude::*;
    macro_rules! mk { ($i:item) => {
    #[frex::transparent]
    mod m { pub fn h(x: i64) -> i64 { let mut y = x; #[cfg(false)] #[allow(unused)] $i y += 1; y } }
} }
    mk!(
        const Z: i64 = 0;
    );
    #[ensures(result == x in CommutativeRing over i64 using m)]
    fn g(x: i64) -> i64 {
        m::h(x)
    }
}

mod float_literal_through_alias {
    use frex::prelude::*;
    type Real = f32;
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn g(c: bool, d: bool, x: Real, y: f64) -> i64 {
        let a: Real = if c { 16777217.0 } else { x };
        let b: f64 = if d { 16777217.0 } else { y };
        let r = b as i64 - a as i64;
        if c && d { r } else { 0 }
    }
}

mod index_mut_on_temporary {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct Two {
            pub front: i64,
            pub back: i64,
        }
        impl std::ops::Index<usize> for Two {
            type Output = i64;
            fn index(&self, _: usize) -> &i64 {
                &self.front
            }
        }
        impl std::ops::IndexMut<usize> for Two {
            fn index_mut(&mut self, _: usize) -> &mut i64 {
                &mut self.back
            }
        }
    }
    #[ensures(result == a in CommutativeRing over i64 using m)]
    fn g(a: i64, b: i64) -> i64 {
        std::mem::replace(&mut m::Two { front: a, back: b }[0], 0)
    }
}

mod integer_literal_two_widths {
    use frex::prelude::*;
    struct S {
        small: u8,
        big: u32,
    }
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn g(c: bool, s: S) -> i64 {
        let a = if c { 0 } else { s.small };
        let b = if c { 0 } else { s.big };
        let r = (!b) as i64 - (!a) as i64;
        if c { r } else { 0 }
    }
}

mod nested_enums_share_a_tag {
    use frex::prelude::*;
    #[frex::transparent]
    pub enum Fault {
        Busy,
        Timeout,
        Corrupt,
    }
    #[ensures(result <= 2 in frex::Bits using Fault)]
    fn code(r: Result<Option<u8>, Fault>) -> u32 {
        match r {
            Ok(Some(_)) => 0,
            Ok(None) => 1,
            Err(Fault::Busy) => 2,
            Err(Fault::Timeout) => 2,
            Err(Fault::Corrupt) => 99,
        }
    }
}

mod nested_enums_share_a_tag_ring {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub enum Side {
            Buy,
            Sell,
        }
        pub enum Fee {
            Free,
            Flat,
            Double,
        }
        pub enum Event {
            Trade(Side),
            Charge(Fee),
        }
    }
    use m::*;
    #[ensures(*cash + *other == old(*cash + *other) in CommutativeRing over i64 using m)]
    fn apply(e: Event, n: i64, cash: &mut i64, other: &mut i64) {
        match e {
            Event::Trade(Side::Sell) => {
                *cash += n;
                *other -= n;
            }
            Event::Trade(Side::Buy) => {
                *cash -= n;
                *other += n;
            }
            Event::Charge(Fee::Free) => {}
            Event::Charge(Fee::Flat) => {
                *cash -= 1;
                *other += 1;
            }
            Event::Charge(Fee::Double) => {
                *cash -= 2;
                *other += 1;
            }
        }
    }
}

mod nested_enums_share_a_tag_spec {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        #[derive(Clone, Copy, PartialEq, Debug)]
        pub enum Level {
            Low,
            Mid,
            High,
        }
    }
    use m::*;
    #[ensures(result.is_ok() == r.is_ok() && !matches!(result, Err(Level::High)) in frex::Bits using m)]
    fn g(r: Result<Option<u8>, Level>) -> Result<Option<u8>, Level> {
        if let Ok(Some(_)) = r {
            return Ok(None);
        }
        r
    }
}

mod question_mark_lends_error {
    use frex::prelude::*;
    struct Er;
    impl From<&mut i64> for Er {
        fn from(r: &mut i64) -> Er {
            *r = 0;
            Er
        }
    }
    #[ensures(*a == old(*a) in CommutativeRing over i64)]
    fn g(a: &mut i64) -> Result<(), Er> {
        let r: Result<(), &mut i64> = Err(&mut *a);
        r?;
        Ok(())
    }
}

mod self_captured_by_local_const {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub const K: usize = 2;
        pub struct W<const N: usize>;
        impl<const N: usize> W<N> {
            pub const LEN: usize = N;
        }
        impl W<K> {
            pub fn f() -> bool {
                const K: usize = 5;
                Self::LEN == W::<K>::LEN
            }
        }
    }
    #[ensures(result in frex::Bits using m)]
    fn g() -> bool {
        m::W::<2>::f()
    }
}

mod spec_coercion_through_alias {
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
    type View<'a> = &'a Inner;
    #[ensures({ let i: View = &result; i.x == a } in CommutativeRing over i64)]
    fn g(a: i64) -> W {
        W { x: a, inner: Inner { x: a + 1 } }
    }
}

mod specialised_by_alias {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct W<T>(pub T);
        pub type Wide = W<i64>;
        impl Wide {
            pub fn size(&self) -> i64 {
                8
            }
        }
        pub trait Size {
            fn size(&self) -> i64;
        }
        impl<T> Size for W<T> {
            fn size(&self) -> i64 {
                1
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

mod specialised_by_alias_call {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct U<const N: usize = 1>;
        pub trait Cost {
            fn cost() -> i64;
        }
        impl<const N: usize> Cost for U<N> {
            fn cost() -> i64 {
                1
            }
        }
        pub type One = U<1>;
        impl One {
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

mod specialised_by_default_parameter {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct W<T = i64>(pub T);
        impl W {
            pub fn size(&self) -> i64 {
                8
            }
        }
        pub trait Size {
            fn size(&self) -> i64;
        }
        impl<T> Size for W<T> {
            fn size(&self) -> i64 {
                1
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

mod specialised_by_sized {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct W<T: ?Sized>(pub T);
        impl<T> W<T> {
            pub fn size(&self) -> i64 {
                8
            }
        }
        pub trait Size {
            fn size(&self) -> i64;
        }
        impl<T: ?Sized> Size for W<T> {
            fn size(&self) -> i64 {
                1
            }
        }
        pub fn helper<T: ?Sized>(w: &W<T>) -> i64 {
            w.size()
        }
    }
    use m::*;
    #[ensures(result == 8 in CommutativeRing over i64 using m)]
    fn g(w: &W<i64>) -> i64 {
        helper(w)
    }
}

mod stale_closure_nested_reference {
    use frex::prelude::*;
    #[ensures(result == b in CommutativeRing over i64)]
    fn g(a: i64, b: i64) -> i64 {
        let mut r = &a;
        let t = (&mut r, 0);
        let f = || **t.0;
        *t.0 = &b;
        f()
    }
}

mod stale_closure_stand_in {
    use frex::prelude::*;
    fn advance(s: &mut &[u8]) {
        *s = &s[1..];
    }
    #[frex::assume]
    mod st {
        fn advance(s: &mut &[u8]);
    }
    #[ensures(result == 0 in CommutativeRing over u8 using st)]
    fn g(mut s: &[u8]) -> u8 {
        let first = || s[0];
        advance(&mut s);
        first() - s[0]
    }
}

mod variant_hides_constant {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        #[derive(Clone, Copy)]
        pub enum Unit {
            KB,
            MB,
        }
        impl Unit {
            pub const KB: Unit = Unit::MB;
            pub fn bytes(self) -> u32 {
                match self {
                    Unit::MB => 2,
                    _ => 1,
                }
            }
        }
    }
    #[ensures(result == 2 in frex::Bits using m)]
    fn g() -> u32 {
        m::Unit::KB.bytes()
    }
}

mod variant_hides_function {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub enum E {
            of(u8),
            B,
        }
        impl E {
            fn of(_: u8) -> E {
                E::B
            }
            pub fn mk() -> E {
                Self::of(1)
            }
        }
    }
    use m::E;
    #[ensures(matches!(result, E::B) in frex::Bits using m)]
    fn g() -> E {
        E::mk()
    }
}

mod variants_share_a_length {
    use frex::prelude::*;
    #[ensures(result <= usize::MAX / 2 in frex::Bits)]
    fn g(r: Result<&[u64], &[()]>) -> usize {
        match r {
            Ok(a) => a.len(),
            Err(b) => b.len(),
        }
    }
}

mod bits_open_range_out_of_bounds {
    use frex::prelude::*;
    #[ensures(result == 1 in frex::Bits)]
    fn tail(a: &[u8]) -> u8 {
        let _rest = &a[4..];
        1
    }
    #[ensures(result == 1 in frex::Bits)]
    fn head(a: [u8; 4], n: usize) -> u8 {
        let _s = &a[..n];
        1
    }
    #[ensures(result == 1 in frex::Bits given n <= 4)]
    fn inclusive(a: [u8; 4], n: usize) -> u8 {
        let _s = &a[..=n];
        1
    }
    #[ensures(result == 1 in frex::Bits)]
    fn split(a: [u8; 4], n: usize) -> u8 {
        let _s = a.split_at(n);
        1
    }
    #[ensures(result == 1 in frex::Bits)]
    fn named(a: [u8; 4]) -> u8 {
        let r = 0..9usize;
        let _s = &a[r];
        1
    }
}

mod derived_eq_field_order {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct T {
            pub unit: i32,
            pub v: i32,
        }
        impl PartialEq for T {
            fn eq(&self, o: &T) -> bool {
                assert!(self.unit == o.unit);
                self.v == o.v
            }
        }
        #[derive(PartialEq)]
        pub struct S {
            pub t: T,
            pub a: i32,
        }
    }
    use m::*;
    #[ensures(result == x.t.unit in CommutativeRing over i32 using m)]
    fn f(x: &S, y: &S) -> i32 {
        if *x == *y { x.t.unit } else { y.t.unit }
    }
}

fn main() {}
