//! Why a computation stopped short, and the limits that keep every computation small.

use std::fmt;

/// The result of a step of reasoning.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a step of reasoning failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The kernel refused an ill-formed use of a rule.
    Refused(Refusal),
    /// The work would pass a limit.
    TooLarge(Limit),
    /// The method does not apply, or ran out of budget.
    Stuck,
}

/// A rule that the kernel would not apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// The two theorems do not meet in the middle.
    Transitivity,
    /// The operation takes another number of arguments.
    Congruence,
    /// The presentation has no such axiom.
    Axiom,
    /// There is no such hypothesis, or it has variables.
    Hypothesis,
    /// The term is not an operation on constants that the model can evaluate.
    Evaluation,
    /// A theorem does not say what was claimed.
    Conclusion,
}

/// A bound on the size of a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Brackets inside brackets, or operators and methods applied one to another.
    Nesting,
    /// Tokens in the input of one macro.
    Tokens,
    /// Bytes in those tokens, with each number written out in full.
    Text,
    /// Bits in an exponent or a multiple.
    Exponent,
    /// Subterms of a goal, or of all the axioms in one derive. A power or a multiple has one or two for each bit of its count.
    Subterms,
    /// Bits in a number, or in the text of a string or an array.
    Constant,
    /// Steps in all the folding of large constants that one goal needs, or in reading those in a user's code.
    Arithmetic,
    /// Operations and axioms in one derive.
    Declarations,
    /// Arguments of a declared operation.
    Arity,
    /// Theories that one derive names. Each takes two of rustc's 128 levels of expansion.
    Theories,
    /// Operands and operations in simplified code. rustc's time for a function grows faster than they do.
    Code,
    /// Expressions and bindings in a function and its specification. rustc checks some code for each.
    Program,
    /// Paths through the body of one function.
    Paths,
    /// Expressions evaluated along all those paths, with loops unrolled.
    Execution,
    /// Parts in one normal form, or in one product before it is collected.
    NormalForm,
    /// Inferences in one proof.
    Inferences,
    /// Bits in the exponent of a factor of a denominator.
    Denominator,
    /// Marked items that one proof reaches, and the levels of `using` on the way. Each takes one of rustc's 128 levels of expansion.
    Items,
}

impl Limit {
    /// The largest size allowed.
    pub const fn value(self) -> usize {
        match self {
            Limit::Nesting => 300,
            Limit::Tokens => 200_000,
            Limit::Text => 1_000_000,
            Limit::Exponent => 1024,
            Limit::Subterms => 300_000,
            Limit::Constant => 65_536,
            Limit::Declarations => 1000,
            Limit::Arity => 32,
            Limit::Theories => 50,
            Limit::Items => 116,
            Limit::Code => 4000,
            Limit::Program => 5000,
            Limit::Paths => 256,
            Limit::Execution => 500_000,
            Limit::Arithmetic => 50_000_000,
            Limit::Denominator => u64::BITS as usize,
            Limit::NormalForm => 50_000,
            Limit::Inferences => 1_500_000,
        }
    }

    /// Fails if `size` is past this limit.
    #[doc(hidden)]
    pub fn check(self, size: usize) -> Result<()> {
        if size > self.value() { Err(Error::TooLarge(self)) } else { Ok(()) }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self {
            Limit::Nesting => "levels of nesting",
            Limit::Tokens => "tokens",
            Limit::Text => "bytes of input, with each number written out in full",
            Limit::Exponent => "bits in an exponent or a multiple",
            Limit::Subterms => "subterms, with powers and multiples built by doubling",
            Limit::Constant => "bits in a constant",
            Limit::Declarations => "operations and axioms in a derive",
            Limit::Arity => "arguments of an operation",
            Limit::Theories => "theories named in a derive",
            Limit::Items => "marked items for a proof, counting one more for each level of `using`",
            Limit::Code => "operands and operations in simplified code",
            Limit::Program => "expressions and bindings in a function and its specification",
            Limit::Paths => "paths through a function",
            Limit::Execution => "steps through a function",
            Limit::Arithmetic => "steps of arithmetic on large constants",
            Limit::Denominator => "bits in the exponent of a divisor",
            Limit::NormalForm => "terms in a normal form",
            Limit::Inferences => "inferences in a proof",
        };
        write!(f, "the limit is {} {unit}", self.value())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Refused(rule) => write!(f, "the kernel refused a step ({rule:?})"),
            Error::TooLarge(limit) => write!(f, "too large: {limit}"),
            Error::Stuck => f.write_str("the method found no way forward"),
        }
    }
}

impl std::error::Error for Error {}
