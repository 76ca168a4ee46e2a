//! How a macro comes to see what was declared elsewhere, and how it speaks to rustc.
//!
//! A declaration leaves a *carrier* beside it: a `macro_rules!` macro of the same name, which appends what it
//! holds to a message and passes the message on. So a macro that needs some declarations expands to a call of a
//! carrier, and the [`relay`] does its task when the last has answered. Rust's name resolution does the rest,
//! and there is no global state.

mod carrier;
mod diagnostics;
mod items;
mod relay;

pub(crate) use carrier::theory_carrier;
pub(crate) use diagnostics::{Warning, warning, warning_on};
pub(crate) use diagnostics::{allow_deprecated, compile_error};
pub(crate) use items::{Item, ItemCarrier, ItemKind};
pub(crate) use relay::{Call, Needs, Task, contents, misuse, resume, start, start_bare, start_expression};
