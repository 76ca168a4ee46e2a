// Numbers that do not fit where they are put, and arithmetic that cannot be shown to fit.
#![allow(warnings)]

mod exact_unknown_bounded {
    use frex::prelude::*;
    #[ensures(result == (int(x).pow(n) > int(u128::MAX)) in frex::Bits)]
    fn pow_overflows(x: u128, n: u32) -> bool {
        false
    }
    frex!(|n: u32| int(2).pow(n) < int(1) << 128 in frex::Bits);
}

mod spec_literal_wraps {
    use frex::prelude::*;
    #[ensures(result == n as f64 in frex::Field over Assume<f64> given n <= 256)]
    fn to_float(n: u8) -> f64 {
        0.0
    }
    #[ensures(result > 300 in CommutativeRing over u8)]
    fn big() -> u8 {
        100
    }
    #[ensures(result == n in CommutativeRing over u32 given n <= 1 << 32)]
    fn same(n: u32) -> u32 {
        n & 1
    }
}

mod exact_argument_wraps {
    use frex::prelude::*;
    #[ensures(result == x.min(int(1) << 32) in frex::Bits)]
    fn capped(x: u32) -> u32 {
        0
    }
    frex!(|x: u8| x.is_multiple_of(int(257)) in frex::Bits);
    frex!(|x: u8| x.checked_add(int(256)).is_some() in frex::Bits);
    frex!(|x: u8| int(x).pow(int(1) << 32) == 1 in frex::Bits);
}

mod spec_integer_division {
    use frex::prelude::*;
    #[ensures(result == x * (7 / 2) as f64 in frex::Field over Assume<f64>)]
    fn scale(x: f64) -> f64 {
        x * 3.5
    }
    #[ensures(result == f64::from(7 / 2) in frex::Field over Assume<f64>)]
    fn half() -> f64 {
        3.5
    }
}

mod given_panics {
    use frex::prelude::*;
    #[ensures(result == 0 in frex::Bits given x.checked_div(0).unwrap() == 1)]
    fn f(x: u8) -> u8 {
        1
    }
}

mod shift_unchecked {
    use frex::prelude::*;
    const K: u32 = 40;
    struct Table {
        shift: u32,
    }
    #[ensures(result < 8 in frex::Bits)]
    fn bucket(t: &Table, x: u32) -> u32 {
        (x >> t.shift) & 7
    }
    #[allow(arithmetic_overflow)]
    #[ensures(result < 8 in frex::Bits)]
    fn fixed(x: u32) -> u32 {
        (x >> K) & 7
    }
}

mod pow_unchecked {
    use frex::prelude::*;
    #[ensures(result < 7 in frex::Bits)]
    fn ten_to_the(n: u32) -> u32 {
        10u32.pow(n) % 7
    }
}

mod sum_unchecked {
    use frex::prelude::*;
    #[ensures(result < 8 in frex::Bits)]
    fn checksum(v: &[u8]) -> u8 {
        let s: u8 = v.iter().sum();
        s & 7
    }
}

fn main() {}
