// In a generic helper, an item is that of a bound, whatever the type that is passed has of its own.
#![allow(warnings)]

mod generic_method {
    use frex::prelude::*;
    trait Get {
        fn get(&self) -> i64;
    }
    #[frex::transparent]
    mod m {
        pub struct V {
            pub x: i64,
        }
        impl V {
            pub fn get(&self) -> i64 {
                self.x
            }
        }
        pub fn via<T: super::Get>(t: &T) -> i64 {
            t.get()
        }
    }
    impl Get for m::V {
        fn get(&self) -> i64 {
            99
        }
    }
    #[ensures(result == v.x in CommutativeRing over i64 using m)]
    fn f(v: &m::V) -> i64 {
        m::via(v)
    }
}

mod generic_const {
    use frex::prelude::*;
    trait Has {
        const K: i64;
    }
    #[frex::transparent]
    mod m {
        pub struct V;
        impl V {
            pub const K: i64 = 1;
        }
        pub fn k<T: super::Has>(_t: &T) -> i64 {
            T::K
        }
    }
    impl Has for m::V {
        const K: i64 = 2;
    }
    #[ensures(result == 1 in CommutativeRing over i64 using m)]
    fn f(v: &m::V) -> i64 {
        m::k(v)
    }
}

mod generic_global {
    use frex::prelude::*;
    trait Has {
        const K: i64;
    }
    struct V;
    impl V {
        const K: i64 = 1;
    }
    impl Has for V {
        const K: i64 = 2;
    }
    #[frex::transparent]
    fn k<T: Has>(_t: &T) -> i64 {
        T::K
    }
    #[ensures(result == V::K in CommutativeRing over i64 using k)]
    fn f(v: &V) -> i64 {
        k(v)
    }
}

mod generic_max {
    use frex::prelude::*;
    trait Lim {
        const MAX: Self;
    }
    impl Lim for u32 {
        const MAX: u32 = 7;
    }
    #[frex::transparent]
    fn top<T: Lim>(_x: T) -> T {
        T::MAX
    }
    #[ensures(result == u32::MAX in frex::Bits using top)]
    fn f(x: u32) -> u32 {
        top(x)
    }
}

mod generic_min {
    use frex::prelude::*;
    mod t {
        pub trait Lat {
            fn min(self, o: Self) -> Self;
        }
        impl Lat for u32 {
            fn min(self, o: u32) -> u32 {
                self | o
            }
        }
    }
    #[frex::transparent]
    fn low<T: t::Lat>(a: T, b: T) -> T {
        a.min(b)
    }
    #[ensures(result <= a in frex::Bits using low)]
    fn f(a: u32, b: u32) -> u32 {
        low(a, b)
    }
}

mod generic_into {
    use frex::prelude::*;
    mod t {
        pub trait Conv {
            fn into(self) -> Self;
        }
        impl Conv for u32 {
            fn into(self) -> u32 {
                0
            }
        }
    }
    #[frex::transparent]
    fn c<T: t::Conv>(a: T) -> T {
        a.into()
    }
    #[ensures(result == a in frex::Bits using c)]
    fn f(a: u32) -> u32 {
        c(a)
    }
}

mod generic_rev {
    use frex::prelude::*;
    mod t {
        pub trait R {
            fn rev(self) -> std::ops::Range<i64>;
        }
        impl R for std::ops::Range<i64> {
            fn rev(self) -> Self {
                0..0
            }
        }
    }
    #[frex::transparent]
    fn total<T: t::R>(a: T) -> i64 {
        let mut s = 0i64;
        for i in a.rev() {
            s += i;
        }
        s
    }
    #[ensures(result == 3 in CommutativeRing over i64 using total)]
    fn f() -> i64 {
        total(0i64..3)
    }
}

fn main() {}
