//! The tests of frex-runtime, in one binary.

mod common;
mod frexlets;
mod report;
