//! Asking whether a type has an operation, which a derive cannot see.
//!
//! A probe is a value whose method `frex_find` has two answers. Rust prefers the one that needs no further reference.

/// The type has this operation.
pub struct Found<F>(pub F);

/// It does not.
pub struct Missing;

/// The answer where the type has the operation.
pub trait Has<F> {
    /// The operation.
    fn frex_find(self) -> Found<F>;
}

/// The answer where it does not.
pub trait Lacks {
    /// Nothing.
    fn frex_find(&mut self) -> Missing {
        Missing
    }
}

impl<T> Lacks for T {}

/// [`Found`] or [`Missing`].
pub trait Answer<F> {
    /// The operation, if there is one.
    fn get(self) -> Option<F>;
}

impl<F> Answer<F> for Found<F> {
    fn get(self) -> Option<F> {
        Some(self.0)
    }
}

impl<F> Answer<F> for Missing {
    fn get(self) -> Option<F> {
        None
    }
}
