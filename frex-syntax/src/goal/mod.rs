//! From the expressions of a goal to its verdict.

mod abbreviations;
mod advice;
mod builder;
mod conditions;
mod counts;
mod division;
mod over;
mod prove;
mod reflect;
mod statement;

pub(crate) use crate::names::Over;
pub(crate) use crate::theory::{Reading, Theory, written_with};
pub(crate) use abbreviations::Algebraic;
pub(crate) use builder::{Builder, Folding};
pub(crate) use counts::count_of;
pub(crate) use reflect::{Naming, Reflection};
pub(crate) use statement::{Clauses, Statement, equation, theory_path};
