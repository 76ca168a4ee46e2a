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

mod arguments {
    use frex::prelude::*;

    pub struct Uint<const N: usize>(pub [u64; N]);
    struct Flag<const IS_SET: bool, const LETTER: char>;

    #[frex::transparent]
    type Count = usize;
    #[frex::transparent]
    pub const LIMBS: usize = 2;
    #[frex::transparent]
    const WIDE: Count = LIMBS * 2;
    #[frex::transparent]
    const TABLE: [u8; 2] = [1, 2];

    #[frex::transparent]
    mod inner {
        pub const IS_SET: bool = true;
        pub const LETTER: char = 'a';
        pub const THREE: usize = 3;

        pub fn five(_: super::Uint<THREE>) -> usize {
            THREE + super::LIMBS
        }
    }

    use inner::{IS_SET, LETTER, THREE};

    #[ensures(result == 2 + 4 + 3 + 5 + 2 in frex::Bits using Count, LIMBS, WIDE, TABLE, inner)]
    fn sum(_: Uint<LIMBS>, _: Uint<WIDE>, _: Flag<IS_SET, LETTER>, three: Uint<THREE>) -> usize {
        LIMBS + WIDE + THREE + inner::five(three) + TABLE[1] as usize
    }
}

/// A function that has the name of its module.
mod double {
    #[frex::transparent(as Double)]
    pub fn double(x: i64) -> i64 {
        2 * x
    }
}

use double::double;

#[ensures(result == x + x in CommutativeRing over i64 using double::Double)]
fn doubled(x: i64) -> i64 {
    double(x)
}

#[frex::transparent]
mod hidden {
    use core::ops::{BitAnd, Not};

    #[derive(Clone, Copy)]
    pub struct Limb(u8);
    struct Wrapper(Limb);

    impl Limb {
        pub fn bitand(&self, other: &Self) -> Self {
            Limb(self.0 & other.0)
        }

        pub fn not(&self) -> Self {
            Limb(!self.0)
        }

        pub fn power(&self, _: u32) -> Self {
            *self
        }
    }

    impl BitAnd<&Limb> for Limb {
        type Output = Self;
        fn bitand(self, other: &Self) -> Self {
            (&self).bitand(other)
        }
    }

    impl Not for Limb {
        type Output = Self;
        fn not(self) -> Self {
            (&self).not()
        }
    }

    fn by_operators(a: Wrapper, b: Wrapper) -> Limb {
        a.0.bitand(&b.0).not()
    }

    trait Power<N> {
        fn power(self, count: N) -> Limb;
    }

    impl Power<u8> for Limb {
        fn power(self, _: u8) -> Limb {
            self
        }
    }

    impl Power<u16> for &Limb {
        fn power(self, count: u16) -> Limb {
            (*self).power(count as u8)
        }
    }

    trait Integer {
        fn wrapping_sub(self, other: Self) -> Self;
        fn wrapping_mul(&self, other: &Self) -> Self;
    }

    impl Integer for u32 {
        fn wrapping_sub(self, _: u32) -> u32 {
            self
        }

        fn wrapping_mul(&self, _: &u32) -> u32 {
            *self
        }
    }

    fn beside_a_trait(a: u32) -> u32 {
        let mut b = a.reverse_bits();
        b = b.wrapping_sub(1);
        b.wrapping_mul(a)
    }
}

#[frex::transparent]
mod others {
    fn one_of(boxed: &Box<u8>) -> &[u8] {
        core::slice::from_ref(boxed)
    }

    fn wrapped(a: Option<u8>) -> Option<Result<u8, ()>> {
        a.map(Ok)
    }

    macro_rules! declare {
        ($name:ident) => {
            let $name = 1;
        };
    }

    fn declared() -> u8 {
        declare!(one);
        one
    }

    struct Borrowed<'a, 'b: 'a>(&'a u8, &'b u8);

    fn implied<'a, 'b>(both: Borrowed<'a, 'b>) -> &'a u8 {
        both.1
    }

    enum Err {
        Error,
    }

    #[derive(PartialEq)]
    enum OwnResult {
        Ok,
    }

    fn beside_a_type() -> Result<(), Err> {
        Err(Err::Error)
    }

    fn same<T>(_: &T, _: &T) {}

    fn by_an_earlier_argument(a: u8) {
        let b = a.into();
        same::<u16>(&b, &b.swap_bytes())
    }

    fn compared(test: impl Fn(&u8) -> bool) -> bool {
        test(&0)
    }

    fn lent() -> bool {
        compared(|a| *a == 0)
    }

    struct View<'a>(&'a u8);

    impl View<'_> {
        fn bounded(self)
        where
            Self: Sized,
        {
        }
    }
}

mod private {
    pub struct Limb(i64);

    mod arithmetic {
        use crate::marks::private::Limb as Word;
        type Limb = Word;

        #[frex::transparent(as Negation)]
        impl Limb {
            fn negated(self) -> Self {
                let Self(value) = self;
                if Self(0).0 == value { Self(0) } else { Self(-value) }
            }
        }

        #[frex::ensures(result.0 == -a.0 in frex::theories::CommutativeRing over i64 using Negation)]
        fn negated(a: Limb) -> Limb {
            a.negated()
        }
    }
}

#[allow(non_snake_case)]
fn Maj(a: i64) -> i64 {
    a
}

#[frex::transparent(except capitalised)]
mod excepted {
    pub fn capitalised(a: i64) -> i64 {
        super::Maj(a)
    }

    pub fn same(a: i64) -> i64 {
        a
    }
}

#[frex::assume]
mod instead {
    use excepted::capitalised;

    fn capitalised(a: i64) -> i64 {
        a
    }
}

#[ensures(result == a in CommutativeRing over i64 using excepted, instead)]
fn beside_an_exception(a: i64) -> i64 {
    excepted::same(excepted::capitalised(a))
}

macro_rules! as_many_as_allowed {
    ($($name:ident)*) => {
        $(#[frex::transparent] mod $name {})*
        frex!(|a: u8| a == a + 0 in frex::Bits using $($name),*);
    };
}

as_many_as_allowed! {
    m0 m1 m2 m3 m4 m5 m6 m7 m8 m9 m10 m11 m12 m13 m14 m15 m16 m17 m18 m19 m20 m21 m22 m23 m24 m25 m26
    m27 m28 m29 m30 m31 m32 m33 m34 m35 m36 m37 m38 m39 m40 m41 m42 m43 m44 m45 m46 m47 m48 m49 m50 m51
    m52 m53 m54 m55 m56 m57 m58 m59 m60 m61 m62 m63 m64 m65 m66 m67 m68 m69 m70 m71 m72 m73 m74 m75 m76
    m77 m78 m79 m80 m81 m82 m83 m84 m85 m86 m87 m88 m89 m90 m91 m92 m93 m94 m95 m96 m97 m98 m99 m100
    m101 m102 m103 m104 m105 m106 m107 m108 m109 m110 m111 m112 m113 m114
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
