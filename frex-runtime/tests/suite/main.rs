//! The tests of frex-runtime, in one binary.

mod common;
#[cfg(feature = "library")]
mod conformance;
mod frexlets;
mod hypotheses;
mod imports;
mod kernel;
mod lattices;
mod layers;
#[cfg(feature = "library")]
mod library;
mod naive;
mod properties;
mod recognition;
mod report;
mod rewriting;
mod scale;
mod search;
mod words;
