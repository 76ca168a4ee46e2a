//! A mark never breaks valid Rust. Each module here passes by compiling, and each proof shows that a helper is followed.

#![allow(dead_code, clippy::all)]

use frex::prelude::*;

#[frex::transparent]
mod names {
    use self::Letter::*;

    pub struct U;
    pub static STATIC: u8 = 1;
    pub const SEVEN: i64 = 7;

    pub enum Letter {
        A,
        B(u8),
    }

    pub trait Zero {
        const ZERO: Self;

        #[allow(non_snake_case)]
        fn PI() -> Self;
    }

    fn values() -> (U, Letter, u8, char) {
        (U, A, STATIC, char::MAX)
    }

    fn functions(a: Option<u8>, b: Option<Vec<u8>>) -> (Option<u32>, Vec<u8>) {
        (a.map(Into::into), b.unwrap_or_else(Vec::new))
    }

    fn pi<T: Zero>() -> T {
        T::PI()
    }

    enum Either<L, R> {
        Left(L),
        Right(R),
    }

    fn constructor(a: Option<u8>) -> Option<Either<u8, ()>> {
        a.map(Either::Left)
    }

    fn attributed() -> u8 {
        #[allow(deprecated)]
        u8::MAX
    }

    fn of_a_trait<T: Zero>() -> T {
        Zero::ZERO
    }

    #[allow(non_snake_case)]
    fn G(x: u8) -> u8 {
        x
    }

    fn capitalised() -> u8 {
        G(1)
    }
}

#[frex::transparent]
fn beside_a_unit_struct(x: i64) -> i64 {
    let _unit = names::U;
    x * names::SEVEN
}

#[ensures(result == 7 * x in CommutativeRing over i64 using names, beside_a_unit_struct)]
fn sevenfold(x: i64) -> i64 {
    beside_a_unit_struct(x)
}

#[frex::transparent]
mod namesakes {
    use self::Reply::*;

    macro_rules! assert {
        ($any:expr) => {
            ()
        };
    }

    enum Reply {
        Ok,
        None,
    }

    fn reply(_sure: bool) -> Reply {
        None
    }

    fn check(_sure: bool) {
        assert!(_sure);
    }
}

#[frex::transparent]
mod coercions {
    pub const BYTES: &[u8] = &[1, 2];
    pub const ROWS: &[&[u8]] = &[&[1], &[1, 2]];
    pub const POINTER: fn(u8) -> u8 = |x| x;

    struct Named<T> {
        value: T,
    }

    fn inside(a: &[u8; 2]) -> (Option<&[u8]>, [&[u8]; 2], Named<&[u8]>) {
        (Some(a), [&[1], a], Named { value: a })
    }

    fn passed(a: &[u8; 2]) -> usize {
        fn length(pair: Result<(&[u8], u8), ()>) -> usize {
            pair.map_or(0, |it| it.0.len())
        }
        length(Ok((a, 1)))
    }

    fn boxed(a: u8) -> Box<dyn Fn(u8) -> u8> {
        Box::new(move |x| x.wrapping_add(a))
    }

    fn borrowed(a: u8) -> u8 {
        let function: &dyn Fn(u8) -> u8 = &|x| x.wrapping_add(a);
        function(1)
    }

    fn from_patterns(letter: char) -> bool {
        let is_small = |c| matches!(c, 'a'..='z');
        is_small(letter)
    }

    fn write(_: impl Fn(&mut core::fmt::Formatter<'_>) -> core::fmt::Result) {}

    fn for_every_lifetime() {
        write(|f| f.write_str("a"))
    }

    fn one() {}
    fn other() {}

    fn either(is_first: bool) {
        let function = if is_first { one } else { other };
        function()
    }

    pub fn sliced(a: &[i64; 2], x: i64) -> (&[i64], i64) {
        (a, x)
    }
}

#[ensures(result == a[1] + x in CommutativeRing over i64 using coercions)]
fn through_a_tuple(a: &[i64; 2], x: i64) -> i64 {
    let (slice, y) = coercions::sliced(a, x);
    slice[1] + y
}

#[frex::transparent]
mod never {
    fn stop() -> ! {
        std::process::exit(1)
    }

    fn at_the_end(is_done: bool) -> u8 {
        if is_done {
            return 1;
        }
        stop();
    }

    macro_rules! leave {
        () => {
            return 0
        };
    }

    fn in_a_macro() -> u8 {
        leave!();
    }

    fn in_a_branch(a: Option<u8>) -> u8 {
        let b = match a {
            None => {
                stop();
            }
            Some(0) => stop(),
            Some(b) => b,
        };
        b.count_ones() as u8
    }
}

#[frex::transparent]
mod impls {
    pub struct Cell<T>(pub T);

    impl<T> Cell<T> {
        pub fn get<'a>(&'a self) -> &'a T {
            &self.0
        }

        fn map<U>(self, function: impl FnOnce(T) -> U) -> Cell<U> {
            Cell(function(self.0))
        }
    }

    impl<'a, T: Clone> From<&'a T> for Cell<T> {
        fn from(value: &T) -> Self {
            Cell(value.clone())
        }
    }

    struct Callback<F>(F);

    impl<F: Fn(u8) -> u8> Callback<F> {
        fn call(&self) -> u8 {
            (self.0)(1)
        }
    }

    enum Text<'a> {
        Borrowed { text: &'a str },
    }

    impl<'a> Text<'a> {
        fn new(text: &'a str) -> Self {
            Self::Borrowed { text }
        }
    }

    struct Byte(u8);
    type Alias = Byte;

    impl Alias {
        fn new() -> Self {
            Self(1)
        }
    }

    impl core::fmt::Display for Byte {
        fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            self.0.fmt(f)
        }
    }

    trait Lender {
        type Whole;
        type Loan<'a>
        where
            Self: 'a;

        fn lend<'a>(&'a self) -> Self::Loan<'a>;
    }

    trait Taker: Lender {
        fn take(whole: Self::Whole);
    }

    impl Lender for Byte {
        type Whole = u8;
        type Loan<'a> = &'a u8;

        fn lend<'a>(&'a self) -> Self::Loan<'a> {
            &self.0
        }
    }

    impl Taker for Byte {
        fn take(_: Self::Whole) {}
    }
}

#[ensures(result == x in CommutativeRing over i64 using impls)]
fn with_a_lifetime(x: i64) -> i64 {
    let cell = impls::Cell(x);
    *cell.get()
}

#[frex::transparent]
mod places {
    #[repr(C, packed)]
    struct Packed(u8, u32);

    struct Unsized {
        head: u8,
        tail: [u8],
    }

    fn fields(packed: &Packed, whole: &Unsized) -> (u32, usize) {
        (packed.1, whole.tail.len())
    }

    fn unaligned(packed: &Packed) -> u32 {
        packed.1
    }

    fn first(all: (u8, u8, u8)) -> u8 {
        let first;
        (first, ..) = all;
        first
    }
}

#[cfg(target_arch = "x86_64")]
#[frex::transparent]
mod features {
    #[target_feature(enable = "avx")]
    fn inner() {}

    #[target_feature(enable = "avx")]
    fn outer() {
        inner()
    }
}

fn takes_a_function(_: fn() -> Vec<u8>) {}

#[ensures(result == x in CommutativeRing over i64)]
fn passes_a_generic_function(x: i64) -> i64 {
    takes_a_function(Vec::new);
    x
}

#[test]
fn what_was_proved_is_what_runs() {
    assert_eq!([sevenfold(2), through_a_tuple(&[1, 2], 3)], [14, 5]);
    assert_eq!([with_a_lifetime(4), passes_a_generic_function(5)], [4, 5]);
}
