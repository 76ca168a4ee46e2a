//! From tokens to expressions.
//!
//! A goal can be far longer than syn can parse without overflowing the stack, and syn is slow in an
//! unoptimised build. So the operators of an expression are parsed here, into a flat list, and syn sees
//! only small pieces that [`Tokens::parse`] has measured.

mod expr;
mod fragments;
mod list;
mod literal;
mod text;
mod trees;

pub(crate) use expr::{Expr, Form, Parser};
pub(crate) use list::{Kind, Range, Tokens, parse_item, plain};
pub(crate) use literal::Literal;
pub(crate) use trees::{is_mark, is_word, without_docs};
