//! Rust syntax in, Rust syntax out: the library behind the macros of frex.
//!
//! A goal goes one way: `protocol` fetches the theory that it names, `tokens` parses it, `goal` reflects it as
//! terms and hands them to `frex-runtime`, and its module in `macros` emits code or an error.
//!
//! To run a frexlet of your own while a macro expands, call [`assert_with`].

mod execute;
mod explain;
mod goal;
mod macros;
mod meaning;
mod names;
mod obligations;
mod program;
mod protocol;
mod theory;
mod tokens;

pub use macros::assert_with;
#[doc(hidden)]
pub use macros::{
    attach_assume, attach_ensures, attach_transparent, begin, derive_model, derive_theory, resume,
};
