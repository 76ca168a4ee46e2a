//! What the macros name when they expand for an editor. None of it runs.

/// A value of whatever type is wanted.
pub fn any<T>() -> T {
    unreachable!("only an editor sees this call")
}

/// Holds the code in a `#[model(…)]`.
pub trait Mentions {
    /// The code.
    fn mentions();
}

/// The words of a specification.
pub mod specification {
    /// The value of an expression on entry to the function.
    pub fn old<T>(expression: T) -> T {
        expression
    }

    /// The exact value of an integer or a `bool`.
    pub fn int<T>(_word: T) -> i128 {
        super::any()
    }

    /// Holds if a closure is true of all its arguments.
    pub fn forall<F>(_condition: F) -> bool {
        super::any()
    }
}
