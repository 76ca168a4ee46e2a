// `for` lists the values of a const parameter, and cannot change a constant.
#![allow(warnings)]

mod for_not_param {
    use frex::prelude::*;
    const K: i64 = 5;
    #[ensures(result == 4 * x in CommutativeRing over i64 for K in [4])]
    fn f(x: i64) -> i64 {
        K * x
    }
}

fn main() {}
