//! Runs the frexlet in `bands` at compile time, with the reflection and the errors of `frex!`.

use proc_macro::TokenStream;

/// `band!(LHS == RHS)` compiles only if the equation holds in every left-regular band.
#[proc_macro]
pub fn band(goal: TokenStream) -> TokenStream {
    frex_syntax::assert_with(goal.into(), bands::theory(), &|_| bands::frexlet()).into()
}
