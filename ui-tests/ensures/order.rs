// Code that Rust runs in another order, or another number of times, than it is written.
#![allow(warnings)]

mod update_order {
    use frex::prelude::*;
    #[ensures(result == [x, 0] in CommutativeRing over i64)]
    fn f(x: i64) -> [i64; 2] {
        let mut a = [0, 0];
        let mut i = 0;
        a[i] += {
            i += 1;
            x
        };
        a
    }
}

mod update_order2 {
    use frex::prelude::*;
    fn next(i: &mut usize) -> i64 {
        *i += 1;
        1
    }
    #[ensures(result[1] == 0 in CommutativeRing over i64)]
    fn f() -> [i64; 2] {
        let mut a = [0, 0];
        let mut i = 0;
        a[i] += next(&mut i);
        a
    }
}

mod index_rebinds {
    use frex::prelude::*;
    #[ensures(result == x in CommutativeRing over i64)]
    fn f(x: i64, y: i64) -> i64 {
        let (mut a, mut b) = ([x], [y]);
        let mut p = &mut a;
        p[{
            p = &mut b;
            0
        }]
    }
}

mod index_mut_twice {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
            pub n: i64,
        }
        impl core::ops::Index<usize> for V {
            type Output = i64;
            fn index(&self, _: usize) -> &i64 {
                &self.x
            }
        }
        impl core::ops::IndexMut<usize> for V {
            fn index_mut(&mut self, _: usize) -> &mut i64 {
                self.n += 1;
                &mut self.x
            }
        }
    }
    #[ensures(v.n == old(v.n) + 2 in CommutativeRing over i64 using m)]
    fn f(v: &mut m::V) {
        v[0] += 1;
    }
}

mod index_mut_unrun {
    use frex::prelude::*;
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
            pub dirty: i64,
        }
        impl core::ops::Index<usize> for V {
            type Output = i64;
            fn index(&self, _: usize) -> &i64 {
                &self.x
            }
        }
        impl core::ops::IndexMut<usize> for V {
            fn index_mut(&mut self, _: usize) -> &mut i64 {
                self.dirty = 1;
                &mut self.x
            }
        }
    }
    #[ensures(v.dirty == 1 in CommutativeRing over i64 using m)]
    fn f(v: &mut m::V) {
        v[0].to_string();
    }
}

mod guard_twice {
    use frex::prelude::*;
    #[ensures(result <= 1 in frex::Bits)]
    fn f(a: bool, b: bool) -> u32 {
        let mut n = 0u32;
        match (a, b) {
            (true, _) | (_, true)
                if {
                    n += 1;
                    false
                } => {}
            _ => {}
        }
        n
    }
}

mod guard_writes {
    use frex::prelude::*;
    #[ensures(result == x in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        let mut t = x;
        match t {
            _ if {
                t = t + 1;
                false
            } =>
            {
                x
            }
            y => y,
        }
    }
}

mod closure_clone {
    use frex::prelude::*;
    #[derive(Clone)]
    struct S {
        x: i64,
    }
    #[ensures(result == x + 2 in CommutativeRing over i64)]
    fn f(x: i64) -> i64 {
        let mut s = S { x };
        let c = || {
            s.x += 1;
            s
        };
        let d = c.clone();
        c();
        d().x
    }
}

mod spec_mutation {
    use frex::prelude::*;
    fn goal() {
        frex!(|x: u32| { let mut y = [1u32, 0]; y.sort(); y[0] == 1 } in frex::Bits);
    }
}

mod spec_mutation2 {
    use frex::prelude::*;
    fn goal() {
        frex!(|x: u32| { let mut y = Some(x); let z = y.take(); y.is_some() } in frex::Bits);
    }
}

mod spec_mutation3 {
    use frex::prelude::*;
    fn poke(x: &mut u32) -> bool {
        *x = 1;
        true
    }
    fn goal() {
        frex!(|x: u32| { let mut y = 0u32; poke(&mut y); y == 0 } in frex::Bits);
    }
}

mod empty_match {
    use frex::prelude::*;
    fn goal() {
        frex!(|x: u32| { if x != 0 { match x {} }; x == 0 } in frex::Bits);
    }
}

fn main() {}
