// What is read at one moment, or in one configuration, and might be taken for what holds in another.
#![allow(warnings)]

mod old_of_bound_variable {
    use frex::prelude::*;
    #[ensures(v.iter().all(|x| *x == old(*x)) in CommutativeRing over i64)]
    fn unchanged(v: &mut [i64; 2]) {
        v[0] += 1;
    }
    #[ensures(match o { Some(x) => *x == old(*x), None => true } in CommutativeRing over i64)]
    fn kept(o: &mut Option<i64>) {
        if let Some(x) = o {
            *x += 1;
        }
    }
    #[ensures(result == old(result) && *v == result in CommutativeRing over i64)]
    fn same(v: &mut i64) {
        *v += 1;
    }
}

mod old_closure_through_helper {
    use frex::prelude::*;
    #[frex::transparent]
    fn total(g: impl Fn(usize) -> i64) -> i64 {
        g(0) + g(1)
    }
    #[ensures(v[0] + v[1] == old(total(|i| v[i])) in CommutativeRing over i64 using total)]
    fn transfer(v: &mut [i64; 2], amount: i64) {
        v[0] -= amount;
        v[1] += 2 * amount;
    }
}

mod lazy_map_cloned {
    use frex::prelude::*;
    use std::cell::Cell;
    fn next(c: &Cell<i64>) -> i64 {
        c.set(c.get() + 1);
        c.get()
    }
    #[ensures(result == 0 in CommutativeRing over i64)]
    fn f(c: &Cell<i64>) -> i64 {
        let it = (0..2).map(|_| next(c));
        let a: i64 = it.clone().sum();
        let b: i64 = it.sum();
        a - b
    }
}

mod cfg_block_fragment {
    use frex::prelude::*;
    macro_rules! helper { ($trace:block) => {
    #[frex::transparent]
    fn h(mut x: i64) -> i64 {
        #[cfg(feature = "trace")]
        $trace
        x += 1;
        x
    }
} }
    helper!({
        println!("called");
    });
    #[ensures(result == x in CommutativeRing over i64 using h)]
    fn f(x: i64) -> i64 {
        h(x)
    }
}

mod cfg_inner_attribute {
    use frex::prelude::*;
    #[frex::transparent]
    mod h {
        #[derive(Clone, Copy)]
        pub struct P(pub u8);
        impl P {
            pub fn g(self) -> u8 {
                #![cfg(feature = "off")]
                0
            }
        }
    }
    impl h::P {
        pub fn g(self) -> u8 {
            1
        }
    }
    #[ensures(result == 0 in frex::Bits using h)]
    fn f(p: h::P) -> u8 {
        p.g()
    }
}

fn main() {}
