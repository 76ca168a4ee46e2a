//! The macros, as a user meets them. A goal in these files is a test that passes by compiling.

mod cast;
mod models;
mod proofs;
mod ui;
