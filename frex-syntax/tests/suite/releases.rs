//! A theory can come from a crate that uses another release of frex.

use frex_runtime::algebra::{Presentation, catalogue};

#[test]
fn a_theory_of_another_release_proves_nothing() {
    let older = Presentation::encode(&catalogue()).replacen("frex-1", "frex-0", 1);
    for text in [older.as_str(), "some other format"] {
        let message = format!("[frex] assert {{ a == b in T }} [] {text:?}");
        let output = frex_syntax::resume(message.parse().unwrap(), 64).to_string();
        assert!(output.contains("another release"), "{output}");
    }
}
