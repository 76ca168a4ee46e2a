//! Specifications as conditions, and the ordinary Rust that a body may hold.

use frex::prelude::*;

#[frex::transparent]
#[derive(Debug, PartialEq)]
struct Ledger {
    cash: i64,
    savings: i64,
    total: i64,
    transfers: u32,
    is_dirty: bool,
}

impl Ledger {
    #[ensures(self.cash + self.savings == old(self.cash + self.savings) && self.total == self.cash + self.savings
        in CommutativeRing over i64 given self.total == self.cash + self.savings)]
    #[ensures(self.transfers == old(self.transfers) + 1 && self.is_dirty in CommutativeRing over i64 using Ledger)]
    fn save(&mut self, amount: i64) {
        self.cash -= amount;
        self.savings += amount;
        self.transfers += 1;
        self.is_dirty = true;
    }

    #[ensures({ self.total == self.cash + self.savings } in CommutativeRing over i64)]
    #[ensures({ let before = old(self.cash); if amount == 0 { self.cash == before } else { self.cash - before == amount } }
        in CommutativeRing over i64)]
    fn earn(&mut self, amount: i64) {
        if amount != 0 {
            self.cash += amount;
        }
        self.total = self.savings + self.cash;
    }
}

#[test]
fn invariants_speak_of_the_state_on_return() {
    let mut ledger = Ledger { cash: 5, savings: 0, total: 5, transfers: 0, is_dirty: false };
    ledger.save(2);
    ledger.earn(4);
    assert_eq!(ledger, Ledger { cash: 7, savings: 2, total: 9, transfers: 1, is_dirty: true });
}

#[test]
fn a_struct_may_leave_fields_out() {
    #[ensures(result == Ledger { cash, total: cash, .. } in Ring over i64)]
    fn opened(cash: i64) -> Ledger {
        Ledger { cash, savings: 0, total: cash, transfers: 0, is_dirty: false }
    }

    assert_eq!(opened(3).total, 3);
}

#[test]
fn the_same_pure_expression_is_the_same_value() {
    #[ensures(result == 2 * (a as i64) + x / n + 2 * v[i] + 8 * x in CommutativeRing over i64)]
    fn twice(a: u8, x: i64, n: i64, v: &[i64], i: usize) -> i64 {
        a as i64 + v[i] + x / n + v[i] + (x << 3) + a as i64
    }

    #[ensures(result == x / 3.0 + x.sqrt() in CommutativeRing over Assume<f64>)]
    fn real(x: f64) -> f64 {
        x.sqrt() + x / 3.0
    }

    assert_eq!((twice(1, 6, 2, &[4], 0), real(9.0)), (61, 6.0));
}

#[test]
fn items_assertions_and_attributes_stand_in_a_body() {
    #[deprecated]
    const OLD: i64 = 1;

    #[ensures(result == 3 * a * a in CommutativeRing over i64)]
    fn tripled(a: i64, mut log: Vec<i64>) -> i64 {
        use core::ops::Mul;
        const THREE: i64 = 1 + 2;
        fn square(a: i64) -> i64 {
            a.mul(a)
        }

        log.push(a);
        debug_assert!(!log.is_empty(), "{} was pushed", a);
        #[allow(deprecated, non_snake_case)]
        let Old = OLD;
        #[cfg_attr(test, allow(unused))]
        let r#final = square(a) + Old - Old;
        THREE * r#final
    }

    #[ensures(result == a in CommutativeRing over i64)]
    fn asserted(a: i64, b: i64, c: i64) -> i64 {
        assert_eq!(b, 1);
        assert!(c == 0, "not {c}");
        if a == 7 {
            unreachable!()
        } else if a == 8 {
            panic!("eight");
        }
        a * b + c
    }

    assert_eq!((tripled(2, Vec::new()), asserted(3, 1, 0)), (12, 3));
}

#[test]
fn an_alias_is_a_model() {
    type Digit = u64;

    #[ensures(result == a * b + 2 * a in CommutativeRing over Digit)]
    fn low(a: Digit, b: Digit) -> Digit {
        a.wrapping_mul(b.wrapping_add(2))
    }

    assert_eq!(low(2, 3), 10);
}

#[test]
fn branches_merge() {
    #[ensures(result == a in CommutativeRing over i64)]
    fn irrelevant(a: i64, log: &mut [i64; 40]) -> i64 {
        for (n, entry) in log.iter_mut().enumerate() {
            if a > n as i64 {
                *entry += a;
            }
        }
        a
    }

    #[ensures(result == a + b + 1 in CommutativeRing over i64)]
    fn either(mut a: i64, mut b: i64, is_first: bool) -> i64 {
        let (chosen, n) = if is_first { (&mut a, 0) } else { (&mut b, 1) };
        *chosen += 1;
        let both = [a, b];
        both[n] + both[1 - n]
    }

    assert_eq!((irrelevant(1, &mut [0; 40]), either(1, 2, true), either(1, 2, false)), (1, 4, 4));
}

#[test]
fn options_and_results_are_followed() {
    #[ensures(match (a, b) { (Some(a), Some(b)) => result == Some(a + b), _ => result == None } in Ring over i64)]
    fn sum(a: Option<i64>, b: Option<i64>) -> Option<i64> {
        #[allow(clippy::question_mark)]
        let Some(a) = a else { return None };
        Some(b? + a)
    }

    #[ensures(result == 2 * a.unwrap_or(1) in Ring over i64)]
    fn doubled(a: Result<i64, u8>) -> i64 {
        if let Ok(a) = a { a + a } else { a.ok().map_or(2, |a| a) }
    }

    #[ensures(result == x.pow(2) in Ring over i64 given n == 2)]
    fn small_power(x: i64, n: u8) -> i64 {
        match n {
            0 => 1,
            1 | 3..=9 => x,
            n if n > 9 => 0,
            _ => x * x,
        }
    }

    assert_eq!(
        (sum(Some(1), Some(2)), sum(None, Some(2)), doubled(Err(0)), small_power(3, 2)),
        (Some(3), None, 2, 9)
    );
}

#[test]
fn loops_closures_and_iterators_are_unrolled() {
    #[ensures(result == x.pow(11) in CommutativeRing over i64)]
    fn ladder(x: i64) -> i64 {
        let (mut power, mut square, mut n) = (1, x, 11u32);
        let mut multiply = |by: i64| power *= by;
        'bits: loop {
            if n & 1 == 1 {
                multiply(square);
            }
            n >>= 1;
            match n {
                0 => break 'bits,
                _ => square *= square,
            }
        }
        power
    }

    #[ensures(result == [a[0] * b[2], a[1] * b[1], a[2] * b[0]] in CommutativeRing over i64)]
    fn reversed(a: [i64; 3], mut b: [i64; 3]) -> [i64; 3] {
        let [first, .., last] = &mut b;
        core::mem::swap(first, last);
        let mut out: [i64; 3] = core::array::from_fn(|n| a[n]);
        for (out, b) in out.iter_mut().zip(b.map(|b| b + 1)) {
            let old = core::mem::replace(out, 0);
            *out += old * b - old;
        }
        out
    }

    #[ensures((0..3).all(|n| result[n] == 2 * a[n]) in CommutativeRing over i64)]
    fn doubled(mut a: [i64; 3]) -> [i64; 3] {
        a.iter_mut().for_each(|a| *a *= 2);
        a
    }

    assert_eq!(
        (ladder(2), reversed([1, 2, 3], [4, 5, 6]), doubled([1, 2, 3])),
        (2048, [6, 10, 12], [2, 4, 6])
    );
}

#[test]
fn a_field_divides() {
    #[ensures(match result { Some(r) => r * d == n, None => d == 0.0 } in frex::Field over Assume<f64>)]
    fn quotient(n: f64, d: f64) -> Option<f64> {
        if d == 0.0 { None } else { Some(n * d.recip()) }
    }

    #[ensures(forall(|t: f64| result.0 * t + result.1 == a + (b - a) * (t - u) / (v - u)) in frex::Field over Assume<f64> given u != v)]
    fn line(u: f64, a: f64, v: f64, b: f64) -> (f64, f64) {
        let slope = (a - b) / (u - v);
        (slope, b - slope * v)
    }

    #[ensures(result * (n + 1) as f64 == mean * n as f64 + x in frex::Field over Assume<f64> given n as f64 + 1.0 != 0.0)]
    fn running(mean: f64, n: u32, x: f64) -> f64 {
        mean + (x - mean) / (n + 1) as f64
    }

    assert_eq!(
        (quotient(1.0, 2.0), line(0.0, 1.0, 1.0, 3.0), running(1.0, 1, 3.0)),
        (Some(0.5), (2.0, 1.0), 2.0)
    );
}

#[test]
fn a_slice_is_shorter_than_half_of_memory() {
    #[ensures(result > payload.len() && (result == 4) == payload.is_empty() in frex::Bits)]
    fn framed(payload: &[u32]) -> usize {
        4 * payload.len() + 4
    }

    assert_eq!((framed(&[]), framed(&[7])), (4, 8));
}

#[test]
fn conversions_between_numbers() {
    #[ensures(result * 2.0 == f64::from(x) in frex::Field over Assume<f64>)]
    fn half(x: u32) -> f64 {
        f64::from(x) / 2.0
    }

    #[ensures(pair.0 <= pair.1 in frex::Bits)]
    fn capped(pair: &mut (u32, u32), wanted: u64) {
        pair.0 = wanted.min(pair.1.into()) as u32;
    }

    let mut pair = (0, 5);
    capped(&mut pair, 9);
    assert_eq!((half(3), pair), (1.5, (5, 5)));
}

#[test]
fn a_number_beside_a_field_is_a_value_of_the_model() {
    use core::num::Wrapping;
    struct Pair {
        a: Wrapping<u8>,
        b: Wrapping<u8>,
    }

    #[ensures(result == Pair { a, b: 0 } in CommutativeRing over Wrapping<u8>)]
    fn pair(a: Wrapping<u8>) -> Pair {
        Pair { a, b: a + -a }
    }

    assert_eq!(pair(Wrapping(3)).a + pair(Wrapping(3)).b, Wrapping(3));
}
