//! The fourteen built-in theories, for programs and errors that cannot see their derives.
//!
//! They are written once, in frex's `src/theories.rs`. `catalogue.txt` has the text that those derives give, one
//! reading a line. A test of frex's writes it, and fails if it says anything else.

use super::Presentation;

/// Each built-in theory in each of its readings. No theory comes before a weaker one.
pub fn catalogue() -> Vec<Presentation> {
    let decode = |line| Presentation::decode(line).expect("a derive wrote the text");
    include_str!("catalogue.txt").lines().flat_map(decode).collect()
}
