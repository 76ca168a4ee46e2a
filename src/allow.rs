//! Import one of these to allow a kind of warning, in a module or in the body of one function.
//!
//! ```
//! # #[allow(unused_imports)]
//! use frex::allow::VacuousSpecification;
//! ```
//!
//! A macro can warn only through the lint `deprecated`, so `#[allow(deprecated)]` allows every kind.

macro_rules! warnings {
    ($($(#[$doc:meta])* $name:ident $method:ident)*) => {$(
        $(#[$doc])*
        pub trait $name: Sized {
            #[doc(hidden)]
            fn $method(self) {}
        }

        impl $name for () {}
    )*};
}

warnings! {
    /// The right side of a bare equation reads, as it was on entry, something that the body changes.
    AmbiguousEquation ambiguous_equation
    /// A specification is on a trait's default method, which an impl may replace.
    DefaultMethod default_method
    /// A variable in an axiom looks like one of the theory's constants.
    MisspeltConstant misspelt_constant
    /// A literal in a specification does not fit its type.
    OverflowingLiteral overflowing_literal
    /// A theory's axioms make all values equal, so every goal follows from them.
    TrivialTheory trivial_theory
    /// A specification, or a part of one, holds whatever the body does.
    VacuousSpecification vacuous_specification
}
