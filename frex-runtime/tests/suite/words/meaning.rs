//! Every operator, cast and method against Rust's own.
//!
//! At 8 bits, the quick tests try every value of one operand with edge values of the others, and the ignored one tries
//! every pair. Other widths have edge and random values.

use super::Random;
use frex_runtime::BigInt;
use frex_runtime::words::{Checked, Evaluation, Method, Shape, Term, Terms, Type, Value, Word};
use std::collections::BTreeSet;
use std::panic::{RefUnwindSafe, catch_unwind};

/// A Rust value as a row of numbers.
trait Flat {
    fn flat(self) -> Vec<BigInt>;
}

trait Operand: Flat + Copy {
    const TYPE: Type;
    fn from_bits(bits: u128) -> Self;
}

macro_rules! operands {
    ($($T:ty)*) => {$(
        impl Flat for $T {
            fn flat(self) -> Vec<BigInt> { vec![self.into()] }
        }
        impl Operand for $T {
            const TYPE: Type = Type::Word(Word { bits: <$T>::BITS, signed: <$T>::MIN != 0 });
            fn from_bits(bits: u128) -> Self { bits as $T }
        }
    )*};
}
operands!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

impl Flat for bool {
    fn flat(self) -> Vec<BigInt> {
        (self as u8).flat()
    }
}

impl Operand for bool {
    const TYPE: Type = Type::Bool;
    fn from_bits(bits: u128) -> Self {
        bits & 1 == 1
    }
}

impl<A: Flat, B: Flat> Flat for (A, B) {
    fn flat(self) -> Vec<BigInt> {
        [self.0.flat(), self.1.flat()].concat()
    }
}

impl<A: Flat> Flat for Option<A> {
    fn flat(self) -> Vec<BigInt> {
        self.map_or(false.flat(), |value| (true, value).flat())
    }
}

impl<const N: usize> Flat for [u8; N] {
    fn flat(self) -> Vec<BigInt> {
        self.map(BigInt::from).into()
    }
}

/// Runs Rust's own operation on the low bits of each argument, and gives the arguments and the result.
type Native<'a> = &'a (dyn Fn(&[u128]) -> (Vec<BigInt>, Option<Vec<BigInt>>) + RefUnwindSafe);

struct Tester {
    every_pair: bool,
    seen: BTreeSet<(String, bool)>,
}

impl Tester {
    fn new(every_pair: bool) -> Tester {
        static QUIET: std::sync::Once = std::sync::Once::new();
        // Rust's own operations panic thousands of times here.
        QUIET.call_once(|| {
            let report = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |panic| {
                if !NATIVE.get() {
                    report(panic);
                }
            }));
        });
        Tester { every_pair, seen: BTreeSet::new() }
    }

    fn inputs(&self, bits: u32, count: usize) -> Vec<Vec<u128>> {
        let random = &mut Random(bits as u64);
        let top = 1u128 << (bits - 1);
        let edges = [0, 1, 2, 3, 10, bits as u128 - 1, bits as u128, top - 1, top, top + 1, !1, !0];
        let mut draw = || match random.below(3) {
            0 => edges[random.below(edges.len())],
            1 => (random.next() as u128) << 64 | random.next() as u128,
            _ => (random.next() as u128) << random.below(bits as usize) >> 60,
        };
        let firsts: Vec<u128> =
            if bits == 8 { (0..256).collect() } else { (0..24).map(|_| draw()).collect() };
        let mut pairs: Vec<_> = firsts.iter().map(|&a| [a, draw()]).collect();
        if count == 1 {
            pairs.extend(edges.map(|a| [a, 0]));
        } else if self.every_pair {
            pairs.extend(firsts.iter().flat_map(|&a| (0..256).map(move |b| [a, b])));
        } else {
            pairs.extend([0, 1, top - 1, top, !0].iter().flat_map(|&a| edges.map(|b| [a, b])));
        }
        pairs.into_iter().map(|pair| pair.into_iter().chain([draw(), draw()]).take(count).collect()).collect()
    }

    fn compare(&mut self, name: &str, types: &[Type], native: Native) {
        let word = types.iter().find_map(|ty| if let Type::Word(word) = ty { Some(*word) } else { None });
        let word = word.unwrap_or(Word::unsigned(8));
        self.seen.insert((name.into(), word.signed));
        let terms = &mut Terms::default();
        let declare = |ty: &Type| match ty {
            Type::Word(word) => terms.word_variable(*word),
            _ => terms.truth_variable(),
        };
        let variables: Vec<Term> = types.iter().map(declare).collect();
        let general = (!name.ends_with("pow")).then(|| build(terms, name, types, &variables));
        for input in self.inputs(word.bits, types.len()) {
            let (assignment, expected) = native(&input);
            let found = match &general {
                Some(general) => run(terms, general, &assignment),
                None => {
                    let terms = &mut terms.clone();
                    let arguments = [variables[0], terms.integer(assignment[1].clone())];
                    let special = build(terms, name, types, &arguments);
                    run(terms, &special, &assignment)
                }
            };
            assert_eq!(found, expected, "{name} on {types:?} at {assignment:?}");
        }
    }
}

thread_local!(static NATIVE: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

fn natively<R: Flat>(operation: impl FnOnce() -> R + std::panic::UnwindSafe) -> Option<Vec<BigInt>> {
    NATIVE.set(true);
    let result = catch_unwind(operation);
    NATIVE.set(false);
    result.ok().map(Flat::flat)
}

fn build(terms: &mut Terms, name: &str, types: &[Type], arguments: &[Term]) -> Checked<Value> {
    let scalar = match (Method::named(name), types, arguments) {
        (Some(method), ..) => {
            let declared: Vec<_> =
                method.parameters.iter().map(|shape| scalar_type(*shape, types[0])).collect();
            assert_eq!(declared, types, "the parameters of {name}");
            return method.on_target(cfg!(target_endian = "big")).apply(terms, types[0], arguments).unwrap();
        }
        (_, &[from, Type::Word(to)], &[a, _]) if name == "as" => {
            Some(Checked { value: terms.cast(a, from, to), checks: vec![] })
        }
        (_, _, &[a]) => terms.unary(name, types[0], a),
        _ => terms.binary(name, types[0], arguments[0], arguments[1]),
    };
    let Checked { value, checks } = scalar.unwrap_or_else(|| panic!("{name} is unknown"));
    Checked { value: Value::Scalar(value), checks }
}

fn scalar_type(shape: Shape, ty: Type) -> Type {
    let Shape::Scalar(scalar) = shape else { panic!("{shape:?} is no scalar") };
    scalar.at(ty)
}

fn run(terms: &Terms, result: &Checked<Value>, assignment: &[BigInt]) -> Option<Vec<BigInt>> {
    let mut evaluation = Evaluation::new(terms, assignment);
    if !result.checks.iter().all(|check| evaluation.holds(check.holds).unwrap()) {
        return None;
    }
    let parts = match result.value {
        Value::Scalar(a) => vec![a],
        Value::Option(some, _) if !evaluation.holds(some).unwrap() => vec![some],
        Value::Pair(a, b) | Value::Option(a, b) => vec![a, b],
        Value::Bytes(ref bytes) => bytes.clone(),
    };
    Some(parts.into_iter().map(|part| evaluation.value(part).unwrap().clone()).collect())
}

macro_rules! compare {
    ($tester:ident, $name:expr, |$($x:ident: $T:ty),*| $body:expr) => {
        $tester.compare($name, &[$(<$T>::TYPE),*], &|input| {
            let mut input = input.iter();
            $(let $x = <$T>::from_bits(*input.next().unwrap());)*
            ([$($x.flat()),*].concat(), natively(move || $body))
        })
    };
}

macro_rules! methods {
    ($tester:ident, $T:ty, $parameters:tt: $($name:ident)*) => { $(methods!(@ $tester, $T, $parameters, $name);)* };
    (@ $tester:ident, $T:ty, ($($x:ident: $U:ty),*), $name:ident) => {
        compare!($tester, stringify!($name), |a: $T $(, $x: $U)*| <$T>::$name(a $(, $x)*))
    };
}

macro_rules! operators {
    ($tester:ident, $T:ty, $U:ty: $($operator:tt)*) => {
        $(compare!($tester, stringify!($operator), |a: $T, b: $U| a $operator b);)*
    };
}

macro_rules! common {
    ($t:ident, $T:ty) => {
        operators!($t, $T, $T: + - * / % & | ^ << >> == != < <= > >=);
        operators!($t, $T, i64: << >>);
        compare!($t, "!", |a: $T| !a);
        common!(@casts $t, $T: u8 i8 u16 i32 u64 i64 u128 i128);
        methods!($t, $T, (): strict_neg checked_neg wrapping_neg overflowing_neg isqrt ilog2 ilog10 checked_ilog2
            checked_ilog10 count_ones count_zeros leading_ones leading_zeros trailing_ones trailing_zeros swap_bytes
            reverse_bits to_le_bytes to_be_bytes to_ne_bytes to_le to_be from_le from_be);
        methods!($t, $T, (b: $T): strict_add checked_add wrapping_add overflowing_add saturating_add strict_sub
            checked_sub wrapping_sub overflowing_sub saturating_sub strict_mul checked_mul wrapping_mul overflowing_mul
            saturating_mul strict_div checked_div wrapping_div overflowing_div saturating_div strict_rem checked_rem
            wrapping_rem overflowing_rem div_euclid strict_div_euclid checked_div_euclid wrapping_div_euclid
            overflowing_div_euclid rem_euclid strict_rem_euclid checked_rem_euclid wrapping_rem_euclid
            overflowing_rem_euclid min max midpoint abs_diff);
        methods!($t, $T, (b: u32): pow strict_pow checked_pow wrapping_pow overflowing_pow saturating_pow strict_shl
            checked_shl wrapping_shl overflowing_shl strict_shr checked_shr wrapping_shr overflowing_shr rotate_left
            rotate_right unbounded_shl unbounded_shr);
        methods!($t, $T, (b: $T, c: $T): clamp);
        let Type::Word(word) = <$T>::TYPE else { unreachable!() };
        let mut call = |name: &str, bytes: &[u8]| {
            $t.seen.insert((name.into(), word.signed));
            let terms = &mut Terms::default();
            let bytes: Vec<_> = bytes.iter().map(|&byte| terms.integer(byte)).collect();
            let method = Method::named(name).unwrap().on_target(cfg!(target_endian = "big"));
            let result = method.apply(terms, <$T>::TYPE, &bytes).unwrap();
            run(terms, &result, &[]).unwrap()
        };
        for value in [0x0123_4567_89ab_cdef_fedc_ba98_7654_3210, 0x80, !0].map(<$T>::from_bits) {
            assert_eq!(call("from_le_bytes", &value.to_le_bytes()), value.flat());
            assert_eq!(call("from_be_bytes", &value.to_be_bytes()), value.flat());
            assert_eq!(call("from_ne_bytes", &value.to_ne_bytes()), value.flat());
        }
        assert_eq!([call("min_value", &[]), call("max_value", &[])], [<$T>::MIN.flat(), <$T>::MAX.flat()]);
        assert_eq!(word.constant("MIN"), Some((<$T>::MIN.into(), word)));
        assert_eq!(word.constant("MAX"), Some((<$T>::MAX.into(), word)));
        assert_eq!(word.constant("BITS"), Some((<$T>::BITS.into(), Word::U32)));
    };
    (@casts $t:ident, $T:ty: $($U:ty)*) => { $(compare!($t, "as", |a: $T, _b: $U| a as $U);)* };
}

macro_rules! widths {
    ($($name:ident $U:ident $I:ident),*) => {$(
        fn $name(t: &mut Tester) {
            common!(t, $U);
            methods!(t, $U, (): next_power_of_two checked_next_power_of_two is_power_of_two cast_signed);
            methods!(t, $U, (b: $U): next_multiple_of checked_next_multiple_of checked_signed_diff div_ceil
                is_multiple_of);
            methods!(t, $U, (b: $I): strict_add_signed checked_add_signed wrapping_add_signed overflowing_add_signed
                saturating_add_signed strict_sub_signed checked_sub_signed wrapping_sub_signed overflowing_sub_signed
                saturating_sub_signed);
            methods!(t, $U, (b: $U, c: bool): carrying_add borrowing_sub);
            methods!(t, $U, (b: $U, c: $U): carrying_mul);
            methods!(t, $U, (b: $U, c: $U, d: $U): carrying_mul_add);
            common!(t, $I);
            compare!(t, "-", |a: $I| -a);
            methods!(t, $I, (): saturating_neg abs strict_abs checked_abs wrapping_abs overflowing_abs saturating_abs
                signum is_negative is_positive unsigned_abs cast_unsigned checked_isqrt);
            methods!(t, $I, (b: $U): strict_add_unsigned checked_add_unsigned wrapping_add_unsigned
                overflowing_add_unsigned saturating_add_unsigned strict_sub_unsigned checked_sub_unsigned
                wrapping_sub_unsigned overflowing_sub_unsigned saturating_sub_unsigned);
        }
    )*};
}
widths!(bits_8 u8 i8, bits_16 u16 i16, bits_32 u32 i32, bits_64 u64 i64, bits_128 u128 i128);

#[test]
fn the_table_agrees_with_rust_at_8_bits_and_has_nothing_else() {
    let tester = &mut Tester::new(false);
    bits_8(tester);
    for name in Method::names() {
        for signed in [false, true] {
            let listed = Method::named(&name).unwrap().exists_on(Type::Word(Word { bits: 8, signed }));
            assert_eq!(listed, tester.seen.contains(&(name.clone(), signed)), "{name}, signed: {signed}");
        }
    }
}

#[test]
#[ignore = "takes over a minute"]
fn the_table_agrees_with_rust_on_every_pair_of_bytes() {
    bits_8(&mut Tester::new(true));
}

#[test]
fn the_table_agrees_with_rust_at_other_widths() {
    for width in [bits_16, bits_32, bits_64, bits_128] {
        width(&mut Tester::new(false));
    }
}

#[test]
#[allow(clippy::bool_comparison)]
fn the_operators_of_bool_agree_with_rust() {
    let tester = &mut Tester::new(false);
    operators!(tester, bool, bool: & | ^ == != < <= > >=);
    compare!(tester, "!", |a: bool| !a);
    compare!(tester, "as", |a: bool, _b: i8| a as i8);
}

#[test]
fn an_exponent_must_be_constant() {
    let terms = &mut Terms::default();
    let x = terms.word_variable(Word::U32);
    assert!(Method::named("pow").unwrap().apply(terms, Type::Word(Word::U32), &[x, x]).is_err());
}
