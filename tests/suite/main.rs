//! The macros, as a user meets them. A goal in these files is a test that passes by compiling.

mod cast;
mod ensures;
mod ensures_lints;
mod fields;
mod forms;
mod fragments;
mod models;
mod paper;
mod proofs;
mod reflection;
mod simplify;
mod theories;
mod ui;
