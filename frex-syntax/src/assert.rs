//! `frex!`: an equation that compiles only if it is proved.

use crate::goal::{self, Statement, Theory};
use crate::parse::Tokens;
use crate::relay::{Call, Task};
use frex_runtime::algebra::{Goal, Presentation};
use frex_runtime::frexlet::Frexlet;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

pub(crate) const TASK: Task =
    Task { name: "assert", needs: goal::theory_path, run, recover: |_, error| error };

fn run(call: &Call) -> Result<TokenStream> {
    let tokens = Tokens::new(call.input.clone())?;
    let statement = Statement::parse(&tokens)?;
    let over = &statement.clauses.model(call)?;
    let proved = statement.prove(&call.theories[0], over, None)?;
    let checks = proved.checks(call, &statement.clauses, over);
    // Only an empty expansion is at home in every position.
    Ok(if checks.is_empty() { checks } else { quote!(const _: () = { #checks };) })
}

/// Expands a macro whose input is `LHS == RHS`, proving the equation with a frexlet of your own.
///
/// The result is empty if the kernel accepts the frexlet's proof, and otherwise the error that `frex!`
/// would give.
pub fn assert_with(
    input: TokenStream,
    theory: Presentation,
    frexlet: &dyn Fn(&Goal) -> Box<dyn Frexlet>,
) -> TokenStream {
    let theory = Theory::new(vec![theory]);
    let prove = |tokens: Tokens| {
        Statement::bare(&tokens)?.prove(&theory, &goal::Over::Nothing, Some(frexlet)).map(drop)
    };
    Tokens::new(input).and_then(prove).err().map(syn::Error::into_compile_error).unwrap_or_default()
}
