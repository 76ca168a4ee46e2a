//! Operators between a value and a primitive, as in `a + 5`.
//!
//! A type that has one may mean something else by `From`: five cents, and five dollars. The source called the
//! operator, so that is what gives a constant its value, as `zero + 5`.

use core::marker::PhantomData;
use core::ops::{Add, Deref, Mul, Sub};

/// Asks rustc whether `T` has one operator. If not, the method call goes on to the next, through `Deref`.
///
/// `frex_mix(value, constant, otherwise)` adds the constant to the value, or for [`PRODUCTS`] multiplies by it.
/// Where the type has no operator for that, it calls `otherwise`.
pub struct Mixed<T, const OPERATOR: u8>(PhantomData<fn() -> T>);

impl<T, const OPERATOR: u8> Mixed<T, OPERATOR> {
    /// The only value.
    pub const NEW: Self = Mixed(PhantomData);
}

/// Where the search starts for an integer summand.
pub const INTEGERS: u8 = 0;
/// For a fractional summand.
pub const REALS: u8 = 48;
/// For a fractional factor.
pub const PRODUCTS: u8 = 56;
/// For a string.
pub const TEXTS: u8 = 60;
/// Where it ends.
pub const NO_OPERATOR: u8 = u8::MAX;

macro_rules! operator {
    ($this:expr, $next:expr, [$($bounds:tt)*], |$value:ident, $constant:ident: $type:ty| $result:expr) => {
        impl<T> Mixed<T, { $this }> where $($bounds)* {
            /// As in [`Mixed`].
            #[inline]
            pub fn frex_mix(&self, $value: T, $constant: $type, _: impl FnOnce(T, $type) -> T) -> T {
                $result
            }
        }

        impl<T> Deref for Mixed<T, { $this }> {
            type Target = Mixed<T, { $next }>;

            fn deref(&self) -> &Self::Target {
                &Mixed(PhantomData)
            }
        }
    };
}

/// The four ways to add a number of each type. One that is too large for the type is added in parts.
macro_rules! sums {
    ($($first:expr, $next:expr, $type:ty;)*) => {$(
        operator!($first, $first + 1, [T: Add<$type, Output = T>], |zero, n: f64| {
            in_parts(zero, n, <$type>::MAX as f64, |sum, part| sum + part as $type)
        });
        operator!($first + 1, $first + 2, [$type: Add<T, Output = T>], |zero, n: f64| {
            in_parts(zero, n, <$type>::MAX as f64, |sum, part| <$type as Add<T>>::add(part as $type, sum))
        });
        operator!($first + 2, $first + 3, [T: Sub<$type, Output = T> + Sub<Output = T> + Clone], |zero, n: f64| {
            in_parts(zero.clone(), n, <$type>::MAX as f64, |sum, part| sum - (zero.clone() - part as $type))
        });
        operator!($first + 3, $next, [$type: Sub<T, Output = T>, T: Sub<Output = T> + Clone], |zero, n: f64| {
            in_parts(zero.clone(), n, <$type>::MAX as f64, |sum, part| {
                <$type as Sub<T>>::sub(part as $type, zero.clone() - sum)
            })
        });
    )*};
}

#[inline]
fn in_parts<T>(mut sum: T, mut n: f64, most: f64, add: impl Fn(T, f64) -> T) -> T {
    while n > most {
        (sum, n) = (add(sum, most), n - most);
    }
    add(sum, n)
}

// A literal is an `i32` if it can be.
sums! {
    INTEGERS, 4, i32; 4, 8, i64; 8, 12, u64; 12, 16, u32; 16, 20, i128; 20, 24, u128; 24, 28, isize; 28, 32, usize;
    32, 36, i16; 36, 40, u16; 40, 44, i8; 44, REALS, u8;
    REALS, 52, f64; 52, NO_OPERATOR, f32;
}

operator!(PRODUCTS, 57, [T: Mul<f64, Output = T>], |value, factor: f64| value * factor);
operator!(57, 58, [f64: Mul<T, Output = T>], |value, factor: f64| factor * value);
operator!(58, 59, [T: Mul<f32, Output = T>], |value, factor: f64| value * factor as f32);
operator!(59, NO_OPERATOR, [f32: Mul<T, Output = T>], |value, factor: f64| factor as f32 * value);
operator!(TEXTS, NO_OPERATOR, [T: Add<&'static str, Output = T>], |empty, text: &'static str| empty + text);

impl<T> Mixed<T, NO_OPERATOR> {
    /// As in [`Mixed`].
    #[inline]
    pub fn frex_mix<C>(&self, value: T, constant: C, otherwise: impl FnOnce(T, C) -> T) -> T {
        otherwise(value, constant)
    }
}
