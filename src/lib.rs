//! Algebra for the Rust compiler.
