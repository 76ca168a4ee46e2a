#![cfg_attr(all(doc, not(doctest)), doc = frex_macros::manual!(README))]
#![cfg_attr(any(not(doc), doctest), doc = include_str!("../README.md"))]
#![no_std]

/// A page of the manual. rustdoc needs its links rewritten, and a doctest needs its file and line.
#[cfg(all(doc, not(doctest)))]
macro_rules! page {
    ($name:ident) => {
        frex_macros::manual!($name)
    };
}

#[cfg(any(not(doc), doctest))]
macro_rules! page {
    ($name:ident) => {
        include_str!(concat!("../docs/", stringify!($name), ".md"))
    };
}

use page;

#[cfg(feature = "std")]
extern crate std;

// The derives call this crate `frex`. Importing the macro of that name brings this in with it, so they
// work whatever the user's manifest calls the crate.
#[doc(hidden)]
pub extern crate self as frex;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
pub mod allow;
mod bits;
mod field;
#[cfg(feature = "runtime")]
mod laws;
mod macros;
mod model;
mod models;
pub mod theories;
mod theory;

/// Claims that a type satisfies some theories.
///
/// ```
/// use frex::prelude::*;
///
/// #[derive(Clone, Copy, PartialEq, Debug, Model)]
/// #[model(CommutativeMonoid, 0 => Parity(false))]
/// struct Parity(bool);
///
/// impl std::ops::Add for Parity {
///     type Output = Self;
///     fn add(self, other: Self) -> Self {
///         Parity(self.0 != other.0)
///     }
/// }
///
/// frex!(a + b + 0 == b + a in CommutativeMonoid over Parity);
/// frex::check_laws::<Parity>(&[Parity(false), Parity(true)]).unwrap();
/// ```
///
/// `#[model(…)]` holds any of these, and may be repeated:
///
/// | Entry | Meaning |
/// |---|---|
/// | `Monoid`, `Monoid(*)` | a theory, and a symbol of its reading if the definitions do not show which |
/// | `1 => EXPR`, `a * b => EXPR` | an operation, in place of the operator or method that its notation names |
/// | `a == b => EXPR` | the model's equivalence, in place of `PartialEq` |
/// | `const a * b => EXPR` | the same operation or equivalence, in code that a `const` can run |
/// | `carrier = TYPE` | the type of the values, if it is not this one |
/// | `bound(T: Trait)` | what a generic type needs of its parameters |
///
pub use frex_macros::Model;

/// Turns an enum of operations and axioms into a theory.
///
/// ```
/// use frex::prelude::*;
///
/// #[derive(Theory)]
/// enum Band {
///     #[op(a * b)]
///     Mul,
///     #[axiom(associative(Mul))]
///     Associativity,
///     #[axiom(a * a == a)]
///     Idempotence,
/// }
///
/// frex!(x * y * x * y == x * y in Band);
/// ```
///
/// | Attribute | Meaning |
/// |---|---|
/// | `#[op(a * b)]` | an operation; also `-a`, `a.join(b)`, `mix(a, b, c)`, `1` or `EMPTY` |
/// | `#[op(a + b, a * b)]`, `#[op(0 if +, 1 if *)]` | an operation with a notation for each reading |
/// | `#[axiom(a * a == a)]` | an equation, whose variables are in lower case |
/// | `#[axiom(associative(Mul), name = "…")]` | a scheme; either kind may say what proofs call it |
/// | `#[theory(extends = Group, Monoid(*))]` | parents, each in every reading or in the one with a symbol |
///
pub use frex_macros::Theory;

/// Proves a function equal to its specification while it expands, and leaves its code as it is.
///
/// ```
/// use frex::prelude::*;
///
/// #[frex::ensures(result == (a * c - b * d, a * d + b * c) in CommutativeRing over i64)]
/// fn gauss(a: i64, b: i64, c: i64, d: i64) -> (i64, i64) {
///     let (ac, bd) = (a * c, b * d);
///     (ac - bd, (a + b) * (c + d) - ac - bd)
/// }
///
/// assert_eq!(gauss(1, 2, 3, 4), (-5, 10));
/// ```
///
#[doc = crate::page!(ensures)]
pub use frex_macros::ensures;

/// Lets proofs look into an item: a module, an impl, a function, a constant or a type.
///
#[doc = crate::page!(helpers)]
pub use frex_macros::transparent;

/// Gives proofs stand-ins for what they cannot look into. A stand-in is trusted, and is never run by the program.
///
/// ```
/// #[frex::assume]
/// mod floats {
///     impl f64 {
///         #[samples([0.0, 1.5, -4.0])]
///         fn to_degrees(self) -> f64 { self * (180.0 / std::f64::consts::PI) }
///     }
/// }
/// # fn main() {}
/// ```
///
/// The page of [`transparent`](macro@transparent#stand-ins) has the rules.
pub use frex_macros::assume;

pub use bits::Bits;
pub use field::Field;
/// The mathematics that the macros run on, for use in programs.
#[cfg(feature = "runtime")]
pub use frex_runtime as runtime;
#[cfg(feature = "runtime")]
pub use frex_runtime::proof::{Certificate, Lemma};
#[cfg(feature = "proptest")]
pub use laws::check_laws_with;
#[cfg(feature = "runtime")]
pub use laws::{LawError, algebra, check_laws};
pub use model::{Assume, Carrier, Model, Operators};
pub use theory::Theory;

/// The macros, the derives and the built-in theories.
pub mod prelude {
    pub use crate::theories::*;
    pub use crate::{Assume, Model, Theory, cast, ensures, frex, prove, simplify};
}

/// The manual. These modules hold only its pages.
#[cfg(any(doc, doctest))]
pub mod manual {
    macro_rules! pages {
        ($($(#[$condition:meta])? $page:ident)*) => {$(
            $(#[$condition])?
            #[doc = crate::page!($page)]
            pub mod $page {}
        )*};
    }

    pages!(tutorial reference theories models search library frexlets simplify cast proofs editor);
    pages!(architecture paper figures);
    // These are tested on the items that show them too.
    pages!(#[cfg(not(doctest))] ensures #[cfg(not(doctest))] helpers #[cfg(not(doctest))] fields);
    pages!(
        #[cfg(not(doctest))]
        bits
    );
}
