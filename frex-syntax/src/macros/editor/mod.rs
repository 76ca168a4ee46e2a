//! What the macros expand to in rust-analyzer.
//!
//! An editor shows, for a token, all that an expansion makes of it. A proof copies the user's tokens many times,
//! is slow to make at each keystroke, and cannot be made of half-typed code. So here nothing is proved, and each
//! name is written once, as the plain Rust that it is. Verdicts reach the editor from `cargo check`.
//!
//! No proof can be skipped in this way: rustc would refuse each expansion that stands for one.

mod calls;
mod clauses;
mod derives;
mod ensures;
mod marks;

pub(super) use calls::{call, cast};
pub(super) use derives::{model, theory};
pub(super) use ensures::ensures;
pub(super) use marks::{assume, transparent};

use proc_macro2::TokenStream;
use quote::quote;
use std::sync::LazyLock;

/// Whether rust-analyzer's server, and not a compiler, has loaded the macros.
pub(super) fn is_asking() -> bool {
    static IS_SERVER: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_SERVER
}

/// An item that fails once a compiler evaluates it, which an editor does not.
fn refusal() -> TokenStream {
    quote!(
        const _: () = ::core::panic!("frex took this compiler for rust-analyzer");
    )
}
