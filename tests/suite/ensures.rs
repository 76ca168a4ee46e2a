//! Functions that `ensures` must accept. Each is run too, since the attribute must not change it.

// Some bodies are written the long way round on purpose.
#![allow(clippy::suspicious_arithmetic_impl, clippy::needless_late_init, clippy::ptr_arg)]

use core::num::Wrapping;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub};
use frex::prelude::*;
use num_bigint::BigInt;

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum WithHelpers {
    #[op(a.square())]
    Square,
    #[op(a.double_in_place())]
    Double,
    #[op(triple(a))]
    Triple,
    #[axiom(a.square() == a * a)]
    SquareDef,
    #[axiom(a.double_in_place() == a + a)]
    DoubleDef,
    #[axiom(triple(a) == a + a + a)]
    TripleDef,
}

/// Integers modulo 7. They are not `Copy`, so the shadow may move nothing that the body does not.
#[derive(Clone, Debug, PartialEq, Model)]
#[model(WithHelpers, 0 => Self::ZERO, 1 => F7::one())]
struct F7(u8);

macro_rules! operators {
    ($($trait:ident $method:ident $formula:expr;)*) => {$(
        impl $trait<&F7> for &F7 {
            type Output = F7;
            fn $method(self, other: &F7) -> F7 {
                F7($formula(self.0, other.0) % 7)
            }
        }

        impl $trait for F7 {
            type Output = F7;
            fn $method(self, other: F7) -> F7 {
                $trait::$method(&self, &other)
            }
        }
    )*};
}

operators! { Add add |a, b| a + b; Sub sub |a, b| a + 7 - b; Mul mul |a, b| a * b; }

impl Neg for F7 {
    type Output = F7;
    fn neg(self) -> F7 {
        F7::ZERO - self
    }
}

impl AddAssign<&F7> for F7 {
    fn add_assign(&mut self, other: &F7) {
        *self = &*self + other;
    }
}

impl MulAssign<&F7> for F7 {
    fn mul_assign(&mut self, other: &F7) {
        *self = &*self * other;
    }
}

impl F7 {
    const ZERO: F7 = F7(0);

    fn one() -> F7 {
        F7(1)
    }

    fn square(&self) -> F7 {
        self * self
    }

    fn double_in_place(&mut self) -> &mut F7 {
        *self = &*self + &*self;
        self
    }
}

fn triple(a: &F7) -> F7 {
    a * &F7(3)
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Point {
    x: i64,
    y: i64,
}

#[derive(Debug, PartialEq)]
struct Pair(i64, i64);

#[test]
fn bindings() {
    #[ensures(result == (a + b).pow(2) in CommutativeRing over i64)]
    fn shadowed(mut a: i64, b: i64) -> i64 {
        let cross = {
            let a = 2 * a;
            a * b
        };
        a *= a;
        let b: i64 = b * b;
        let later;
        later = a + cross;
        later + b
    }

    #[ensures(result == [y, x + u, v] in CommutativeMonoid over i64)]
    fn patterns(Point { x, y }: Point, &[u, v, ..]: &[i64; 3]) -> [i64; 3] {
        let (mut first, Pair(mut second, _)) = (x, Pair(y, 0));
        (first, second) = (second, first);
        [first, second + u, v]
    }

    assert_eq!(shadowed(2, 3), 25);
    assert_eq!(patterns(Point { x: 1, y: 2 }, &[3, 4, 5]), [2, 4, 4]);
}

impl Point {
    const SCALE: i64 = 10;

    #[ensures(result == Self { x: self.x * Self::SCALE, y: self.y } in CommutativeRing over i64)]
    #[inline]
    const fn stretched(&self) -> Self {
        Point { x: Self::SCALE * self.x, ..*self }
    }

    #[ensures(*self == Point { x: -self.y, y: self.x } in CommutativeRing over i64)]
    #[ensures(result == self.x + self.y in CommutativeRing over i64)]
    fn turn(&mut self) -> i64 {
        let Point { x, y } = self;
        *x += *y;
        let sum = *x;
        *y = *x - *y;
        *x = *y - *x;
        sum
    }
}

impl Add for Point {
    type Output = Pair;

    #[ensures(result == Pair(self.x + other.x, self.y + other.y) in CommutativeMonoid over i64)]
    fn add(self, other: Self) -> Self::Output {
        Pair(other.x + self.x, other.y + self.y)
    }
}

#[test]
fn methods_and_structs() {
    const STRETCHED: Point = Point { x: 1, y: 2 }.stretched();
    let mut point = STRETCHED;
    assert_eq!((point.turn(), point), (12, Point { x: -2, y: 10 }));
    assert_eq!(point + STRETCHED, Pair(8, 12));
}

#[test]
fn out_parameters() {
    #[ensures(result == [a[0] * b[0], a[0] * b[1] + a[1] * b[0], a[1] * b[1]] in CommutativeRing over i32)]
    fn convolve(out: &mut [i32; 3], a: &[i32], b: &Vec<i32>) {
        *out = [0; 3];
        for i in 0..2 {
            for j in (0..=1).rev() {
                out[i + j] += a[i] * b[j];
            }
        }
    }

    #[ensures((*a, *b) == (*b, *a) in BooleanAlgebra over u8)]
    fn swap(a: &mut u8, b: &mut u8) {
        *a ^= *b;
        let alias = &mut *b;
        *alias ^= *a;
        *a ^= *b;
    }

    let (mut out, mut a, mut b) = ([9; 3], 1, 2);
    convolve(&mut out, &[1, 2], &vec![3, 4]);
    swap(&mut a, &mut b);
    assert_eq!((out, a, b), ([3, 10, 8], 2, 1));
}

#[test]
fn branches() {
    #[ensures(result == a * b + c in CommutativeRing over i64)]
    fn shortcuts(a: i64, b: i64, c: i64, count: usize) -> i64 {
        if a == 0 || b == 0 {
            return c;
        }
        if count > 3 && !count.is_power_of_two() {
            c + b * a
        } else if a != 1 {
            a * (b + 1) + c - a
        } else {
            b + c
        }
    }

    #[ensures(result == x.pow(13) in Monoid over u64)]
    fn ladder(x: u64) -> u64 {
        let mut power = 1u64;
        for bit in (0..4).rev() {
            power = power.wrapping_mul(power);
            if (13 >> bit) & 1 == 1 {
                power = power.wrapping_mul(x);
            }
        }
        power
    }

    #[ensures(result == ((a && b) || (!a && c)) in BooleanAlgebra over bool)]
    fn select(a: bool, b: bool, c: bool) -> bool {
        if a { b } else { c }
    }

    assert_eq!([shortcuts(0, 2, 3, 0), shortcuts(1, 2, 3, 0), shortcuts(2, 2, 3, 5)], [3, 5, 7]);
    assert_eq!(ladder(2), 8192);
    assert!(select(false, false, true));
}

#[test]
fn helpers_and_borrows() {
    #[ensures(result == 2 * (a + b).pow(2) + 3 * a - 1 in WithHelpers over F7)]
    fn formula(a: &F7, b: F7) -> F7 {
        let mut sum = F7::ZERO;
        sum += a;
        sum.add_assign(&b);
        let mut twice = sum.clone().square();
        twice.double_in_place();
        (&twice).add(&triple(a)) + F7::one().neg()
    }

    #[ensures(result == a.pow(3) in WithHelpers over F7)]
    fn cube(a: &mut F7) {
        let copy = a.clone();
        a.mul_assign(&copy.square());
    }

    frex::check_laws::<F7>(&[0, 1, 2, 3, 4, 5, 6].map(F7)).unwrap();
    let mut three = F7(3);
    cube(&mut three);
    assert_eq!((formula(&F7(1), F7(2)), three), (F7(6), F7(6)));
}

#[test]
fn other_models() {
    #[ensures(result == a * a - b * b in CommutativeRing over T)]
    fn generic<T>(a: T, b: T) -> T
    where
        T: Model<CommutativeRing, Value = T> + frex::Operators + Clone,
        T: Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
    {
        (a.clone() + b.clone()) * (a - b)
    }

    #[ensures(result == (x + 1.0).pow(2) * 0.5 in CommutativeRing over Assume<f64>)]
    fn real(x: f64) -> f64 {
        x.powi(2).mul_add(0.5, x) + 0.5
    }

    #[ensures(result == x + 44 in CommutativeRing over Wrapping<u8>)]
    fn wraps(x: Wrapping<u8>) -> Wrapping<u8> {
        Wrapping(200) + x + Wrapping(100)
    }

    #[ensures(result == 3 * n * n in CommutativeRing over BigInt)]
    fn big(n: &BigInt) -> BigInt {
        n.pow(2) * 2 + n * n
    }

    #[ensures(result == 2 * n + 1 in CommutativeRing over usize)]
    fn length(n: usize) -> usize {
        n + 1 + n
    }

    #[ensures(result == a.max(b.max(c)) in Semilattice over i8)]
    fn largest(a: i8, b: i8, c: i8) -> i8 {
        c.max(a).max(b).max(a)
    }

    #[ensures(result == x * x + y * y in CommutativeRing over i64 given c * c + s * s == 1)]
    fn rotated(x: i64, y: i64, c: i64, s: i64) -> i64 {
        (c * x - s * y).pow(2) + (s * x + c * y).pow(2)
    }

    assert_eq!((generic(3, 2), generic(F7(3), F7(1))), (5, F7(1)));
    assert_eq!((real(3.0), wraps(Wrapping(1)), big(&2.into())), (8.0, Wrapping(45), 12.into()));
    assert_eq!((length(3), largest(1, 3, 2), rotated(3, 4, 0, 1)), (7, 3, 25));
}

#[test]
fn unknowns_that_do_not_matter() {
    #[ensures(result == a in AbelianGroup over i64)]
    fn masked(a: i64, log: &mut Vec<i64>) -> i64 {
        log.push(a / 2);
        let mask = log.len() as i64 + i64::from(a.is_negative()) + ((1 << 20) - 1) as i64;
        (a + mask) - mask
    }

    let mut log = Vec::new();
    assert_eq!((masked(8, &mut log), log), (8, vec![4]));
}

#[test]
fn inside_macros() {
    macro_rules! doubled {
        ($name:ident, $type:ty, $x:ident, $e:expr) => {
            #[ensures(result == $e + $e in CommutativeRing over $type)]
            fn $name($x: $type) -> $type {
                let two = <$type>::pow(0, 0) * 0 + 2;
                $e * two
            }
        };
    }

    doubled!(successor, i32, x, x + 1);
    assert_eq!(successor(4), 10);
}

#[test]
fn statements_from_a_macro_end_where_rustc_ends_them() {
    macro_rules! assembled {
        ($out:ident, $two:ident, $binding:stmt, $block:block, $choice:expr) => {
            #[ensures(*$out == 2 * $out + 3 in CommutativeRing over i64)]
            fn assembled($out: &mut i64) {
                $binding;
                $block
                *$out += $choice - 1;
                if $two > 3 $block
            }
        };
    }

    assembled!(out, two, let two: i64 = 2, { *out *= two; }, if two > 1 { 4 } else { 0 });
    let mut n = 1;
    assembled(&mut n);
    assert_eq!(n, 5);
}

#[test]
fn a_struct_from_a_macro_may_end_a_condition() {
    #[derive(PartialEq)]
    struct Flag {
        is_set: bool,
    }

    macro_rules! doubling {
        ($flag:expr) => {
            #[ensures(result == 2 * a in Ring over i64)]
            fn double(flag: Flag, a: i64) -> i64 {
                if flag == $flag { a + a } else { a * 2 }
            }
        };
    }

    doubling!(Flag { is_set: true });
    assert_eq!(double(Flag { is_set: true }, 3), 6);
}

#[test]
fn fragments_of_a_macro_keep_their_meanings() {
    struct Offset<const N: i64>;

    impl<const N: i64> Offset<N> {
        const VALUE: i64 = N;
    }

    macro_rules! assembled {
        ($(#[$attribute:meta])* $a:ident, $b:ident, $n:literal, $binding:stmt, $assignment:expr) => {
            #[ensures(result == $a + Offset::<$n>::VALUE in Ring over i64)]
            $(#[$attribute])*
            fn assembled($a: i64) -> i64 {
                $binding
                -$a;
                let _ = $assignment == ();
                $b
            }
        };
    }

    assembled! {
        /// An attribute is no assignment.
        #[allow(unused_must_use, clippy::no_effect, clippy::unit_cmp, clippy::assign_op_pattern)]
        a, b, -1, let mut b = a, b = b + Offset::<-1>::VALUE
    }
    assert_eq!(assembled(300), 299);
}

#[test]
fn a_field_from_a_macro_is_called_as_a_field() {
    struct Counter {
        count: i64,
        step: fn(),
    }

    impl Counter {
        fn step(&mut self) {
            self.count += 1;
        }
    }

    macro_rules! unchanged {
        ($counter:ident, $callee:expr) => {
            #[ensures(result == $counter.count in Monoid over i64)]
            fn unchanged($counter: &mut Counter) -> i64 {
                $callee();
                $counter.count
            }
        };
    }

    unchanged!(counter, counter.step);
    let mut counter = Counter { count: 0, step: || {} };
    counter.step();
    assert_eq!(unchanged(&mut counter), 1);
}

#[test]
fn a_mutable_reference_can_be_a_receiver() {
    #[ensures(*a == (a * b).pow(2) in CommutativeRing over u32)]
    fn word(a: &mut u32, b: u32) {
        *a = a.wrapping_mul(b);
        *a = a.pow(2);
    }

    #[ensures(*x == 2 * x + 1 in CommutativeRing over Assume<f32>)]
    fn real(x: &mut f32) {
        *x = x.mul_add(2.0, 1.0);
    }

    #[ensures(*a == a * a in WithHelpers over F7)]
    fn declared(a: &mut F7) {
        *a = a.square();
    }

    let (mut a, mut x, mut f) = (2, 1.0, F7(3));
    word(&mut a, 3);
    real(&mut x);
    declared(&mut f);
    assert_eq!((a, x, f), (36, 3.0, F7(2)));
}

#[test]
fn wrapping_methods_can_be_called_as_functions() {
    macro_rules! difference {
        ($name:ident, $type:ty) => {
            #[ensures(result == b - 2 * a in CommutativeRing over $type)]
            const fn $name(a: $type, b: $type) -> $type {
                <$type>::wrapping_sub(b, <$type>::wrapping_mul(a, 2))
            }
        };
    }

    #[ensures(result == b - a in AbelianGroup over u32)]
    fn word(a: u32, b: u32, other: u8) -> u32 {
        let _ = u8::wrapping_add(other, 1);
        u32::wrapping_add(u32::wrapping_neg(a), b)
    }

    difference!(byte, u8);
    assert_eq!((word(1, 0, 0), byte(1, 0)), (u32::MAX, 254));
}

#[test]
fn a_constant_of_a_module_is_not_the_models() {
    mod inches {
        pub const ONE: f32 = 25.4;
    }

    #[ensures(result == x * inches::ONE in CommutativeRing over Assume<f32>)]
    fn millimetres(x: f32) -> f32 {
        inches::ONE * x
    }

    assert_eq!(millimetres(1.0), 25.4);
}

#[test]
fn signatures() {
    trait Doubling: Copy + Add<Output = Self> {
        const ZERO: Self;

        #[ensures(result == 2 * self in CommutativeMonoid over Assume<Self>)]
        fn twice(self) -> Self {
            self + Self::ZERO + self
        }
    }

    impl Doubling for u8 {
        const ZERO: u8 = 0;
    }

    #[ensures(*result == *pair.1 in Monoid over i64)]
    fn second<'a, const N: usize>(pair: &([i64; N], &'a i64)) -> &'a i64 {
        #![allow(clippy::needless_return)]
        return pair.1;
    }

    #[ensures(*result == a * a in CommutativeRing over u64)]
    fn square(a: u64, result: &mut u64) {
        *result = a.wrapping_pow(2);
    }

    let mut squared = 0;
    square(3, &mut squared);
    assert_eq!((4.twice(), *second(&([1], &2)), squared), (8, 2, 9));
}

#[test]
fn a_model_may_have_any_reading_that_proves_it() {
    #[derive(Clone, Copy, Debug, PartialEq, Model)]
    #[model(Monoid(*), 1 => Turn(0), a * b => Turn((a.0 + b.0) % 4))]
    struct Turn(u8);

    #[ensures(result == 1 * a in Monoid over Turn)]
    fn same(a: Turn) -> Turn {
        a
    }

    #[ensures(result == a + b in InvolutiveMonoid over String)]
    fn joined(a: String, b: String) -> String {
        a + &b
    }

    assert_eq!((same(Turn(1)), joined("a".into(), "b".into())), (Turn(1), "ab".into()));
}

#[test]
fn the_identity_of_a_type_on_trust_can_be_given() {
    trait Curve: Add<Output = Self> + Sized {
        const IDENTITY: Self;

        #[ensures(result == self in AbelianGroup over Assume<Self> given Self::IDENTITY == 0)]
        fn unmoved(self) -> Self {
            self + Self::IDENTITY
        }
    }

    impl Curve for u8 {
        const IDENTITY: u8 = 0;
    }

    assert_eq!(3.unmoved(), 3);
}

#[test]
fn the_shadow_infers_and_coerces_as_the_body_does() {
    const NOTHING: Option<String> = None;

    fn fail() -> ! {
        panic!()
    }

    #[ensures(result == 1 + a in Monoid over i64)]
    fn noisy(a: i64, text: &mut String, other: &String) -> i64 {
        let (_, _, zeros): ([Option<String>; 2], [Option<String>; 2], [u8; 2]) =
            ([NOTHING; 2], [None, None], [0; _]);
        let _: u32 = if a > 0 { zeros[0].into() } else { fail() };
        text.push(65 as char);
        text.push_str(other);
        text.extend(other.chars().rev().take(zeros[0].into()));
        let (first, _) = text.split_at(3_000_000_000_u64.min(a as _) as usize);
        if first.parse::<u8>().is_ok() {
            fail()
        }
        for _ in (0..2).rev() {
            text.push('.')
        }
        1i64.wrapping_add(a)
    }

    let mut text = String::new();
    assert_eq!((noisy(1, &mut text, &"b".into()), text.as_str()), (2, "Ab.."));
}

#[test]
fn any_integer_can_count_a_shift() {
    #[derive(Theory)]
    #[theory(extends = BooleanAlgebra)]
    enum Shifts {
        #[op(a >> b)]
        Right,
    }

    #[ensures(result == a ^ (a >> 4) ^ (a >> 8) in Shifts over u64)]
    fn folded(a: u64) -> u64 {
        let mut sum = a;
        for i in 1..3 {
            sum ^= a >> (4 * i);
        }
        sum
    }

    assert_eq!(folded(0x100), 0x111);
}

#[test]
fn a_specification_can_hold_code_with_untyped_literals() {
    #[ensures(result == x + Wrapping(3) in Ring over Wrapping<u8>)]
    fn plus_three(x: Wrapping<u8>) -> Wrapping<u8> {
        x + Wrapping(3)
    }

    assert_eq!(plus_three(Wrapping(1)), Wrapping(4));
}
