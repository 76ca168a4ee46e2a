//! What the names of types and of operations mean, to every macro.

mod notation;
mod operators;
mod types;

pub(crate) use notation::{Abbreviation, Context, abbreviations, guess, has_count};
pub(crate) use operators::{COMPARISONS, OPERATORS, is_of_ord, operator_method, operator_trait};
pub(crate) use types::{Over, Sort, is_primitive, name_of, primitive, word};
