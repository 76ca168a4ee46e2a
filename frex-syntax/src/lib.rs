//! Rust syntax in, Rust syntax out.
