//! Rust syntax in, Rust syntax out: the library behind the macros of frex.
//!
//! A goal goes one way: `parse` turns its tokens into expressions, `goal` reflects those as terms and
//! hands them to `frex-runtime`, and the macro's own module emits code or an error. `relay` carries a
//! theory from its derive to the macro that names it.
//!
//! To run a frexlet of your own while a macro expands, call [`assert_with`].

mod assert;
mod cast;
mod ensures;
mod goal;
mod lemma;
mod model;
mod parse;
mod relay;
mod simplify;
mod theory;

pub use assert::assert_with;
#[doc(hidden)]
pub use relay::{attach_ensures, begin, derive_model, derive_theory, resume};
