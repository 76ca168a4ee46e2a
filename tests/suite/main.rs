//! The macros, as a user meets them. A goal in these files is a test that passes by compiling.

mod cast;
mod conditions;
mod differential;
// One of its bare equations draws a warning.
#[allow(deprecated)]
mod ensures;
mod ensures_lints;
mod fields;
mod forms;
// One of its macros multiplies by a negative literal.
#[allow(clippy::neg_multiply)]
mod fragments;
mod helpers;
mod marks;
mod marks_lints;
mod models;
mod ordinary;
mod paper;
mod proofs;
mod reflection;
mod simplify;
mod slices;
mod standard;
mod theories;
mod ui;
mod unneeded;
mod words;
