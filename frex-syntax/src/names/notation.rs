//! Notation that a theory need not declare, because it abbreviates the theory's own.
//!
//! A goal is not evaluated, so it rests on nothing but the model, and `f(x) - f(x)` is 0 there. `simplify!` has rustc
//! check the type of each operand. `ensures` reads an operation of the theory through `Entry::confirmed`, which has rustc
//! check the operands, the result, and each operation that an abbreviation is made of.

use super::Over;
use Abbreviation::{Difference, MulAdd, Multiple, Power, Shift, Synonym};
use frex_runtime::algebra::Domain;
use frex_runtime::algebra::Fixity::{self, Constant, Infix, Method, Prefix};

#[derive(Clone, Copy)]
pub(crate) enum Abbreviation {
    Synonym(Fixity, &'static str),
    /// `a * b + c`
    MulAdd,
    /// `a + -b`
    Difference,
    /// `x * x * …`
    Power,
    /// `x + x + …`
    Multiple,
    /// A multiple by a power of two.
    Shift,
}

/// Where notation is read.
#[derive(Clone, Copy)]
pub(crate) enum Context {
    /// In an axiom, in `frex!` or in `simplify!`.
    Term,
    /// Under `ensures`, in code that runs.
    Body,
    Specification,
}

/// A set of kinds of model.
type Models = u8;

const NONE: Models = 0;
const ANY: Models = !NONE;
const AXIOM: Models = 1;
/// There is no `over`.
const FREE: Models = 1 << 1;
const WORDS: Models = 1 << 2;
const BIG: Models = 1 << 3;
/// `bool`, `String` and `Vec`.
const OTHER: Models = 1 << 4;
const ASSUMED: Models = 1 << 5;
/// It vouches only for declared operations, and may mean anything by another name.
const DERIVED: Models = 1 << 6;
/// One that seems derived, but that rustc must confirm to be a primitive integer by another name.
const ALIAS: Models = 1 << 7;
/// Those in which a name has its usual meaning.
const USUAL: Models = FREE | WORDS | BIG | OTHER | ASSUMED;
/// Those whose values may be words. In `big * a.wrapping_add(b)` they are not, and the sum is not theirs.
const SMALL: Models = USUAL & !BIG;
/// Those that have constants of their own. A user's trait could give a standard type any.
const OWN: Models = FREE | ASSUMED | DERIVED;

/// The first row that a theory has the operations for is the one that is read.
#[rustfmt::skip]
const NOTATION: &[(Fixity, &str, usize, Abbreviation, [Models; 3])] = &[
    //  written                    meaning                    in a term       in a body       in a specification
    (Infix,    "&&",           2, Synonym(Infix, "&"),    [ANY,            ANY,            ANY]),
    (Infix,    "||",           2, Synonym(Infix, "|"),    [ANY,            ANY,            ANY]),
    (Infix,    "*",            2, Multiple,               [ANY,            USUAL,          ANY]),
    (Infix,    "-",            2, Difference,             [FREE | ASSUMED, NONE,           ASSUMED]),
    (Infix,    "<<",           2, Shift,                  [NONE,           WORDS,          WORDS]),
    (Method,   "pow",          2, Power,                  [ANY,            USUAL,          ANY]),
    (Method,   "powi",         2, Power,                  [SMALL,          USUAL,          USUAL]),
    (Method,   "mul_add",      3, MulAdd,                 [NONE,           USUAL,          USUAL]),
    // `simplify!` leaves these alone on a type that it does not know, whose operators might panic.
    (Method,   "wrapping_add", 2, Synonym(Infix, "+"),    [SMALL,          USUAL | ALIAS,  USUAL]),
    (Method,   "wrapping_sub", 2, Synonym(Infix, "-"),    [SMALL,          USUAL | ALIAS,  USUAL]),
    (Method,   "wrapping_neg", 1, Synonym(Prefix, "-"),   [SMALL,          USUAL | ALIAS,  USUAL]),
    (Method,   "wrapping_mul", 2, Synonym(Infix, "*"),    [SMALL,          USUAL | ALIAS,  USUAL]),
    (Method,   "wrapping_mul", 2, Multiple,               [SMALL,          NONE,           USUAL]),
    (Method,   "wrapping_pow", 2, Power,                  [SMALL,          USUAL | ALIAS,  USUAL]),
    // Items of the model's type. A curve's identity is its zero and a matrix's is not, so only a derive can say so.
    (Constant, "ZERO",         0, Synonym(Constant, "0"), [NONE,           OWN | BIG,      OWN | BIG]),
    (Constant, "zero()",       0, Synonym(Constant, "0"), [NONE,           OWN,            OWN]),
    (Constant, "ONE",          0, Synonym(Constant, "1"), [NONE,           OWN,            OWN]),
    (Constant, "one()",        0, Synonym(Constant, "1"), [NONE,           OWN,            OWN]),
    (Constant, "IDENTITY",     0, Synonym(Constant, "1"), [NONE,           OWN,            OWN]),
    (Constant, "identity()",   0, Synonym(Constant, "1"), [NONE,           OWN,            OWN]),
    (Constant, "IDENTITY",     0, Synonym(Constant, "0"), [NONE,           DERIVED,        DERIVED]),
    (Constant, "identity()",   0, Synonym(Constant, "0"), [NONE,           DERIVED,        DERIVED]),
];

/// What some notation may abbreviate, and whether it does only for an [`ALIAS`]. An axiom is `over` nothing at all.
pub(crate) fn abbreviations(
    (fixity, symbol, arity): (Fixity, &str, usize),
    context: Context,
    over: Option<&Over>,
) -> impl Iterator<Item = (Abbreviation, bool)> {
    let model = match over {
        None => AXIOM,
        Some(Over::Nothing) => FREE,
        Some(Over::Known(Domain::Words { .. }, ..)) => WORDS,
        Some(Over::Known(Domain::Numbers, ..)) => BIG,
        Some(Over::Known(..)) => OTHER,
        Some(Over::Assumed) => ASSUMED,
        Some(Over::Model) => DERIVED | ALIAS,
    };
    let mut rest = NOTATION;
    std::iter::from_fn(move || {
        while let [row, later @ ..] = rest {
            rest = later;
            let models = row.4[context as usize] & model;
            if models != NONE && row.0 as u8 == fixity as u8 && row.2 == arity && row.1 == symbol {
                return Some((row.3, models == ALIAS));
            }
        }
        None
    })
}

/// What a name abbreviates in any model. That is enough for a guess at its type.
pub(crate) fn guess(fixity: Fixity, symbol: &str) -> Option<Abbreviation> {
    NOTATION.iter().find(|row| row.0 == fixity && row.1 == symbol).map(|row| row.3)
}

/// Whether the second operand is a count, even where a theory declares the operation.
pub(crate) fn has_count(symbol: &str) -> bool {
    matches!(symbol, "<<" | ">>" | "pow" | "shl" | "shr" | "rotate_left" | "rotate_right")
}
