//! Proofs that look into other items. Each function is run too, since no mark may change it.

use core::ops::{Add, Deref, DerefMut, Index, IndexMut, Neg, Sub};
use frex::prelude::*;

#[frex::transparent]
mod plane {
    use core::ops::{Add, AddAssign, Mul, Neg, Sub};

    pub const SCALE: i64 = 2 * HALF;
    const HALF: i64 = 5;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Vec2 {
        x: i64,
        y: i64,
    }

    fn square(a: i64) -> i64 {
        a * a
    }

    impl Vec2 {
        pub const ZERO: Self = Self::new(0, 0);

        pub const fn new(x: i64, y: i64) -> Self {
            Self { x, y }
        }

        pub fn x(&self) -> i64 {
            self.x
        }

        pub fn y(self) -> i64 {
            self.y
        }

        pub fn dot(&self, other: &Self) -> i64 {
            self.x * other.x() + self.y * other.y()
        }

        pub fn norm(self) -> i64 {
            square(self.x) + square(self.y)
        }

        pub fn scale(&mut self, by: impl Into<Factor>) {
            let by: Factor = by.into();
            *self = *self * by.0;
        }

        /// frex cannot follow this, which spoils nothing.
        pub fn describe(&self) -> String {
            format!("({}, {})", self.x, self.y)
        }

        #[cfg(any())]
        pub fn turned(self) -> Self {
            self
        }

        #[cfg(not(any()))]
        pub fn turned(self) -> Self {
            #[cfg(any())]
            let self_ = 0;
            Self::new(-self.y, self.x)
        }
    }

    pub struct Factor(pub i64);

    impl From<i64> for Factor {
        fn from(by: i64) -> Self {
            Factor(by)
        }
    }

    impl From<(i64, i64)> for Vec2 {
        fn from((x, y): (i64, i64)) -> Self {
            Vec2 { x, y }
        }
    }

    impl Add for Vec2 {
        type Output = Self;
        fn add(self, other: Self) -> Self::Output {
            Self::new(self.x + other.x, self.y + other.y)
        }
    }

    impl Neg for Vec2 {
        type Output = Self;
        fn neg(self) -> Self {
            self * -1
        }
    }

    impl Sub<&Vec2> for &Vec2 {
        type Output = Vec2;
        fn sub(self, other: &Vec2) -> Vec2 {
            self.add(other.neg())
        }
    }

    impl Mul<i64> for Vec2 {
        type Output = Self;
        fn mul(self, by: i64) -> Self {
            Vec2 { x: self.x.mul(by), y: by * self.y }
        }
    }

    impl Mul<Vec2> for i64 {
        type Output = Vec2;
        fn mul(self, vector: Vec2) -> Vec2 {
            vector * self
        }
    }

    impl AddAssign for Vec2 {
        fn add_assign(&mut self, other: Self) {
            *self = *self + other;
        }
    }
}

use plane::Vec2;

#[test]
fn a_module_is_seen_whole() {
    #[ensures(result == a.norm() + 2 * a.dot(&b) + b.norm() in CommutativeRing over i64 using plane)]
    fn expanded(a: Vec2, b: Vec2) -> i64 {
        let mut sum = Vec2::ZERO;
        sum += a;
        (sum + b).norm()
    }

    #[ensures(result == Vec2::new(10 * a.y(), -10 * a.x()) in CommutativeRing over i64 using plane)]
    fn clockwise(a: Vec2) -> Vec2 {
        let mut turned = -a.turned();
        turned.scale(plane::SCALE);
        turned
    }

    #[ensures(result == 2 * (x, y).0 in CommutativeRing over i64 using plane)]
    fn converted(x: i64, y: i64) -> i64 {
        let a: Vec2 = (x, y).into();
        (2 * a + Vec2::from((0, 1))).x()
    }

    let (a, b) = (Vec2::new(1, 2), Vec2::new(3, 4));
    assert_eq!((expanded(a, b), clockwise(a), converted(3, 4)), (52, Vec2::new(20, -10), 6));
    assert_eq!(((&b - &a).describe()), "(2, 2)");
}

#[frex::transparent]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Complex<T> {
    re: T,
    im: T,
}

#[frex::transparent(as Parts using Complex)]
impl<T: Copy + Neg<Output = T>> Complex<T> {
    fn new(re: T, im: T) -> Self {
        Complex { re, im }
    }

    #[ensures(result == Complex { re: self.re, im: -self.im } in Ring over Assume<T> using Parts)]
    fn conjugate(&self) -> Self {
        Self::new(self.re, -self.im)
    }

    fn map<U>(self, each: impl Fn(T) -> U) -> Complex<U> {
        Complex { re: each(self.re), im: each(self.im) }
    }
}

macro_rules! componentwise {
    ($($Op:ident $method:ident)*) => {$(
        #[frex::transparent(as Complex $Op)]
        impl<T: $Op<Output = T>> $Op for Complex<T> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self { re: self.re.$method(other.re), im: self.im.$method(other.im) }
            }
        }
    )*};
}

componentwise!(Add add Sub sub);

#[frex::transparent(using crate::helpers::Parts, crate::helpers::ComplexAdd, crate::helpers::ComplexSub)]
mod all {}

#[test]
fn generic_items_are_marked_one_by_one() {
    #[ensures(result == Complex { re: 2.0 * z.re, im: 0.0 } in CommutativeRing over Assume<f64> using all)]
    fn trace(z: Complex<f64>) -> Complex<f64> {
        z + z.conjugate()
    }

    #[ensures(result == z.map(|part| part * (k - 1)) in CommutativeRing over i32 using all)]
    fn scaled(z: Complex<i32>, k: i32) -> Complex<i32> {
        z.map(|part| k * part) - z
    }

    assert_eq!(trace(Complex::new(1.0, 2.0)), Complex::new(2.0, 0.0));
    assert_eq!(scaled(Complex::new(1, 2), 3), Complex::new(2, 4));
}

#[frex::transparent]
const DEGREE: usize = 3;

#[frex::transparent]
fn slow<const N: usize>(coefficients: &[i64; N], x: i64) -> i64 {
    coefficients.iter().enumerate().map(|(n, &c)| c * power(x, n)).sum()
}

#[frex::transparent]
fn power(x: i64, n: usize) -> i64 {
    if n == 0 { 1 } else { x * power(x, n - 1) }
}

#[test]
fn a_slow_version_specifies_a_fast_one() {
    #[ensures(result == slow(c, x) in CommutativeRing over i64 for N in [0, 1, 4] using slow, power)]
    fn horner<const N: usize>(c: &[i64; N], x: i64) -> i64 {
        let (mut sum, mut n) = (0, N);
        while n > 0 {
            n -= 1;
            sum = sum * x + c[n];
        }
        sum
    }

    #[ensures(result == slow(&c, x) in CommutativeRing over i64 using slow, power, DEGREE)]
    fn folded(c: [i64; DEGREE], x: i64) -> i64 {
        (0..DEGREE).rev().fold(0, |sum, n| sum * x + c[n])
    }

    assert_eq!((horner(&[1, 2, 3, 4], 10), folded([1, 2, 3], 10), slow(&[1, 2], 10)), (4321, 321, 21));
}

#[frex::transparent]
mod matrices {
    use super::{Deref, DerefMut, Index, IndexMut};

    pub struct Matrix(pub(crate) [i64; 4]);

    impl Index<(usize, usize)> for Matrix {
        type Output = i64;
        fn index(&self, (row, column): (usize, usize)) -> &i64 {
            &self.0[2 * row + column]
        }
    }

    impl IndexMut<(usize, usize)> for Matrix {
        fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Self::Output {
            &mut self.0[2 * row + column]
        }
    }

    pub struct Coordinates {
        pub x: i64,
        pub y: i64,
    }

    pub struct Point(Coordinates);

    impl Point {
        pub fn new(x: i64, y: i64) -> Self {
            Point(Coordinates { x, y })
        }
    }

    impl Deref for Point {
        type Target = Coordinates;
        fn deref(&self) -> &Coordinates {
            &self.0
        }
    }

    impl DerefMut for Point {
        fn deref_mut(&mut self) -> &mut Coordinates {
            &mut self.0
        }
    }
}

#[test]
fn index_and_deref_are_followed() {
    use matrices::{Matrix, Point};

    #[ensures(m[(0, 1)] == old(m[(1, 0)]) && m[(1, 0)] == old(m.0[1]) in Ring over i64 using matrices)]
    fn transpose(m: &mut Matrix) {
        let kept = m[(0, 1)];
        m[(0, 1)] = m[(1, 0)];
        m[(1, 0)] -= m[(0, 1)] - kept;
    }

    #[ensures(p.x == old(p.x + p.y) && p.y == old(p.y) in Ring over i64 using matrices)]
    fn shear(p: &mut Point) {
        p.x += p.y;
    }

    let (mut m, mut p) = (Matrix([1, 2, 3, 4]), Point::new(1, 2));
    transpose(&mut m);
    shear(&mut p);
    assert_eq!((m.0, p.x), ([1, 3, 2, 4], 3));
}

#[frex::transparent]
#[derive(Clone, Copy)]
enum Shape {
    Dot,
    Square(i64),
    Rectangle { width: i64, height: i64 },
}

#[frex::transparent(as Measures using Shape)]
impl Shape {
    fn sides(self) -> (i64, i64) {
        match self {
            Self::Dot => (0, 0),
            Self::Square(side) => (side, side),
            Shape::Rectangle { width, height } => (width, height),
        }
    }
}

#[test]
fn enums_are_matched() {
    #[ensures(result == shape.sides().0 * shape.sides().1 in CommutativeRing over i64 using Measures)]
    fn area(shape: &Shape) -> i64 {
        match shape {
            Shape::Square(side) => side * side,
            &Shape::Rectangle { height, width } => height * width,
            _ => 0,
        }
    }

    assert_eq!(
        [Shape::Dot, Shape::Square(2), Shape::Rectangle { width: 2, height: 3 }].map(|it| area(&it)),
        [0, 4, 6]
    );
}

/// As if from another crate.
mod foreign {
    pub trait Element: Copy + core::ops::Add<Output = Self> + core::ops::Mul<Output = Self> {
        const TWO: Self;
        fn double_it(&mut self) -> &mut Self;
        fn times(&self, count: u32) -> Self;
        fn root(&self) -> Self;
        fn is_zero(&self) -> bool;
        fn dot<const N: usize>(a: [Self; N], b: [Self; N]) -> Self;
    }

    impl Element for u8 {
        const TWO: u8 = 2;

        fn double_it(&mut self) -> &mut u8 {
            *self *= 2;
            self
        }

        fn times(&self, count: u32) -> u8 {
            self * count as u8
        }

        fn root(&self) -> u8 {
            self.isqrt()
        }

        fn is_zero(&self) -> bool {
            *self == 0
        }

        fn dot<const N: usize>(a: [u8; N], b: [u8; N]) -> u8 {
            (0..N).map(|n| a[n] * b[n]).sum()
        }
    }
}

use foreign::Element;

#[frex::assume]
mod elements {
    impl<E: Element> E {
        const TWO: Self = 2;

        fn double_it(&mut self) -> &mut Self {
            *self = 2 * *self;
            self
        }

        fn times(&self, count: u32) -> Self {
            self * count
        }

        fn root(&self) -> Self;

        fn is_zero(&self) -> bool {
            *self == 0
        }

        fn dot<const N: usize>(a: [Self; N], b: [Self; N]) -> Self {
            (0..N).map(|n| a[n] * b[n]).sum()
        }
    }
}

#[test]
fn stand_ins_speak_for_what_is_not_seen() {
    #[ensures(result == 12 * a * b + a.root() * b in CommutativeRing over Assume<E> using elements)]
    fn formula<E: Element>(mut a: E, b: E) -> E {
        if b.is_zero() {
            return b;
        }
        let root = a.root();
        a.double_it().double_it();
        E::dot([a, root, a], [b, b, b * E::TWO]).times(1)
    }

    assert_eq!((formula(4u8, 1), formula(4u8, 0)), (50, 0));
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Counter(i64);

impl Counter {
    fn advance(&mut self, by: &i64) -> i64 {
        self.0 += by;
        self.0 << 1
    }
}

#[frex::assume]
mod sampled {
    impl Counter {
        #[samples([(Counter(0), 1), (Counter(5), -2)])]
        fn advance(&mut self, by: &i64) -> i64 {
            self.0 += *by;
            2 * self.0
        }
    }
}

macro_rules! methods {
    ($($name:ident)*) => {
        #[frex::transparent(as Many)]
        impl Counter {$(
            /// Attributes stand between one method and the next.
            #[inline]
            fn $name(&self) -> Option<Option<Option<[i64; 1]>>> { Some(Some(Some([self.0]))) }
        )*}
    };
}
methods!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag ah ai aj ak al am an);

#[test]
fn a_large_impl_can_be_marked() {
    #[ensures(result == x.0 in Ring over i64 using Many)]
    fn last(x: Counter) -> i64 {
        x.an().and_then(|it| it).and_then(|it| it).map(|it| it[0]).unwrap()
    }

    assert_eq!(last(Counter(3)), 3);
}

#[test]
fn a_helper_takes_several_closures() {
    #[frex::transparent]
    fn total(each: impl Fn(usize) -> i64) -> i64 {
        each(0) + each(1)
    }

    #[ensures(result == old(total(|i| a[i])) + b[0] + b[1] && a[0] == 0 in CommutativeRing over i64 using total)]
    fn drain(a: &mut [i64; 2], b: [i64; 2]) -> i64 {
        let both = total(|i| a[i]) + total(|i| b[i]);
        *a = [0, 0];
        both
    }

    assert_eq!(drain(&mut [1, 2], [3, 4]), 10);
}

mod names {
    use frex::prelude::*;

    #[frex::transparent]
    mod small {
        pub fn scaled(x: i64) -> i64 {
            2 * x
        }

        pub fn square(x: i64) -> i64 {
            x * x
        }
    }

    #[frex::transparent]
    mod large {
        use super::small::square as second_power;

        pub trait Curve {
            const B: i64;
        }

        pub struct Koblitz;

        impl Curve for Koblitz {
            const B: i64 = 7;
        }

        pub fn scaled(x: i64) -> i64 {
            3 * second_power(x)
        }

        fn twice(step: impl Fn(i64) -> i64, x: i64) -> i64 {
            step(step(x))
        }

        pub fn lent(step: impl Fn(&i64) -> i64, x: i64) -> i64 {
            step(&x)
        }

        fn same<T>(x: T) -> T {
            x
        }

        pub fn fourth_powers(v: [i64; 2]) -> [i64; 2] {
            core::array::from_fn(|i| twice(|x| lent(|y| x * y, same(x)), v[i]))
        }
    }

    use large::{Curve, Koblitz};

    #[frex::transparent]
    fn negative(x: i64) -> i64 {
        -x
    }

    use negative as opposite;

    #[ensures(result == 2 * x + 3 * x * x - x + 14 in CommutativeRing over i64 using small, large, opposite)]
    fn through_names(x: i64) -> i64 {
        small::scaled(x) + large::scaled(x) + opposite(x) + Koblitz::B + <Koblitz as Curve>::B
    }

    #[ensures(result == [v[0].pow(4), v[1].pow(4)] in CommutativeRing over i64 using large)]
    fn through_closures(v: [i64; 2]) -> [i64; 2] {
        large::fourth_powers(v)
    }

    #[test]
    fn what_was_proved_is_what_runs() {
        assert_eq!((through_names(2), through_closures([2, 3])), (28, [16, 81]));
    }
}

mod derived {
    use frex::prelude::*;

    #[frex::transparent]
    #[derive(Clone, Copy, PartialEq)]
    struct Pair<T>(T, T);

    #[frex::transparent]
    #[derive(Clone, Copy, PartialEq)]
    enum Point {
        Infinity,
        Affine { x: i64 },
    }

    #[ensures(result == a.0 - b.0 + a.1 - b.1 in CommutativeRing over i64 using Pair)]
    fn difference(a: Pair<i64>, b: Pair<i64>) -> i64 {
        if a == b { 0 } else { (a.0 + a.1) - (b.0 + b.1) }
    }

    #[ensures(match p { Point::Infinity => result == 0, Point::Affine { x } => result == x * x }
        in CommutativeRing over i64 using Point)]
    fn square(p: Point) -> i64 {
        match p {
            _ if p == (Point::Affine { x: 1 }) => 1,
            Point::Affine { x } if p != Point::Infinity => x * x,
            _ => 0,
        }
    }

    #[test]
    fn what_was_proved_is_what_runs() {
        assert_eq!(
            [difference(Pair(3, 4), Pair(1, 2)), square(Point::Affine { x: 3 }), square(Point::Infinity)],
            [4, 9, 0]
        );
    }
}

mod nested_enums {
    use frex::prelude::*;

    #[frex::transparent]
    enum Fault {
        Busy,
        Timeout,
        Corrupt,
    }

    #[ensures(result == 0 in frex::Bits using Fault)]
    fn code(outcome: Result<Option<u8>, Fault>) -> u32 {
        match outcome {
            Err(Fault::Timeout) => 0,
            Ok(value) => u32::from(value.is_some() == value.is_none()),
            Err(_) => 0,
        }
    }

    #[ensures(result > 0 in frex::Bits)]
    fn longer(bytes: Option<&[u8]>) -> usize {
        if let Some(bytes) = bytes { bytes.len() + 1 } else { 1 }
    }

    #[test]
    fn what_was_proved_is_what_runs() {
        assert_eq!([Err(Fault::Busy), Err(Fault::Timeout), Err(Fault::Corrupt), Ok(None)].map(code), [0; 4]);
        assert_eq!(longer(Some(&[1])), 2);
    }
}
