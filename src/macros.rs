//! The function-like macros. Each is a front that hands `$crate` to a procedural macro.

/// Proves an equation while it expands, or stops the build with the reason that it cannot.
///
/// A goal is `LHS == RHS in THEORY [over TYPE] [given EQUATION, …] [; budget = STEPS]`. Nothing in it is
/// evaluated, its names need not be in scope, and it leaves no code. Semicolons separate several goals.
///
/// ```
/// use frex::prelude::*;
///
/// frex!((a + b) + (0 + c) == c + (b + a) in CommutativeMonoid);
/// frex!(200 + x + 100 == x + 44 in CommutativeMonoid over u8);
/// frex!((a * c).pow(2) + (a * s).pow(2) == a * a in CommutativeRing given c * c + s * s == 1);
/// ```
///
/// ```compile_fail
/// # use frex::prelude::*;
/// frex!(a * b == b * a in Monoid);
/// ```
#[macro_export]
macro_rules! frex {
    ($($goal:tt)*) => {
        $crate::__private::begin! { [$crate] assert { $($goal)* } }
    };
}

/// Proves an equation as [`frex!`] does, and gives the proof as a [`Lemma`](crate::Lemma).
///
/// A goal that does not follow still stops the build. Each time that the expression runs, the kernel checks
/// the proof again, so keep the lemma if you need it twice.
///
/// ```
/// use frex::prelude::*;
///
/// let lemma = prove!((x + 3) + 2 == 5 + x in CommutativeMonoid);
/// assert_eq!(lemma.steps().len(), 3);
/// println!("{lemma}");
/// println!("{}", lemma.latex());
/// println!("{}", lemma.rocq_certificate("five"));
/// ```
#[cfg(feature = "runtime")]
#[macro_export]
macro_rules! prove {
    ($($goal:tt)*) => {
        $crate::__private::begin! { [$crate] prove { $($goal)* } }
    };
}

/// Needs the feature `runtime`.
#[cfg(not(feature = "runtime"))]
#[macro_export]
macro_rules! prove {
    ($($goal:tt)*) => {
        ::core::compile_error!(
            "`prove!` needs the feature `runtime` of frex; `frex!` checks a goal without it"
        )
    };
}

/// Converts a value between two types that it proves equal: lengths of arrays, or nested pairs.
///
/// With the feature `generic-array` or `hybrid-array`, it converts an array, or a `&` or `&mut` to one, whose
/// length is the left side. A false equation fails in `cargo check`, in generic code too.
///
/// ```
/// # #[cfg(feature = "generic-array")] {
/// use generic_array::{ArrayLength, GenericArray, typenum::Sum};
/// use std::ops::Add;
///
/// fn commute<N, M>(bytes: GenericArray<u8, Sum<N, M>>) -> GenericArray<u8, Sum<M, N>>
/// where
///     N: ArrayLength + Add<M, Output: ArrayLength>,
///     M: ArrayLength + Add<N, Output: ArrayLength>,
/// {
///     frex::cast!(bytes, Sum<N, M> == Sum<M, N>)
/// }
/// # }
/// ```
///
/// It reads typenum's `Sum`, `Diff`, `Prod`, `Quot`, `Mod`, `Add1`, `Sub1`, `Double`, `Square` and constants.
/// Any other type is an unknown, and must be `Unsigned`.
///
/// With no feature, it rebrackets pairs, and adds or removes `()`:
///
/// ```
/// let nested = ((1, ()), ("two", 3.0));
/// let flat = frex::cast!(nested, ((u8, ()), (&str, f32)) == ((u8, &str), f32));
/// assert_eq!(flat, ((1, "two"), 3.0));
/// ```
#[macro_export]
macro_rules! cast {
    ($value:expr, $($equation:tt)+) => {
        $crate::__private::begin! { [$crate] cast { ($value) $($equation)+ } }
    };
    ($($input:tt)*) => {
        ::core::compile_error!("expected a value and an equation, such as `cast!(array, Sum<N, M> == Sum<M, N>)`")
    };
}

/// Expands to the cheapest code that it finds for an expression, and that the kernel proves equal to it.
///
/// **It changes what overflow does.** Integers wrap where the source would panic, and a type that checks for
/// overflow can panic where the source would not.
///
/// The input is `EXPR in THEORY over TYPE [; budget = STEPS]`. Constants fold, terms cancel, common factors
/// are taken out, and nothing is computed twice. Each call in the expression is still made once, in order.
///
/// ```
/// use frex::prelude::*;
///
/// const fn cubic(x: i64, [a, b, c, d]: [i64; 4]) -> i64 {
///     // Three multiplications, by Horner's rule.
///     simplify!(a * x * x * x + b * x * x + c * x + d in CommutativeRing over i64)
/// }
/// assert_eq!(cubic(10, [1, 2, 3, 4]), 1234);
///
/// // One allocation.
/// let name = "world";
/// assert_eq!(simplify!("Hello" + ", " + name + "!" in Monoid over String), "Hello, world!");
/// ```
///
/// An operand is a value of the model or a reference to one. The [manual](crate::manual::simplify) has the rest.
#[macro_export]
macro_rules! simplify {
    ($($input:tt)*) => {
        $crate::__private::begin! { [$crate] simplify { $($input)* } }
    };
}
