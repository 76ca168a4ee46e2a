//! What a program can ask of a derived theory.

/// A theory: some operations and axioms, in one or more notations. Derive it.
pub trait Theory {
    #[doc(hidden)]
    const READINGS: &'static str;

    /// The theory in each of its notations, for the [run-time library](crate::runtime).
    ///
    /// ```
    /// use frex::prelude::*;
    ///
    /// let additive = &Monoid::readings()[0];
    /// assert!(additive.op("+", 2).is_some());
    /// assert_eq!(additive.axioms.len(), 3);
    /// ```
    #[cfg(feature = "runtime")]
    fn readings() -> std::vec::Vec<frex_runtime::algebra::Presentation> {
        crate::__private::decode(Self::READINGS)
    }
}
