//! `prove!`: an equation whose proof the program keeps.

use crate::goal::{self, Statement};
use crate::protocol::{Call, Needs, Task};
use crate::tokens::Tokens;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

pub(crate) const TASK: Task =
    Task { name: "prove", needs: |input| goal::theory_path(input).map(Needs::from), run, recover };

fn run(call: &Call) -> Result<TokenStream> {
    let (frex, tokens) = (&call.frex, Tokens::new(call.input.clone())?);
    let statement = Statement::parse(&tokens)?;
    let over = &statement.clauses.model(call)?;
    let proved = statement.prove(&call.theories[0], over, None)?;
    let checks = proved.checks(call, &statement.clauses, over);
    let proof = proved.proof.by_congruence(&proved.reading.solver);
    let text = proof.kernel.encode(proof.theorem).map_err(|error| tokens.error(statement.range(), error))?;
    Ok(quote!({ #checks #frex::__private::lemma(#text) }))
}

/// A block that ends in an error has whatever type its user expects.
fn recover(_: &TokenStream, error: TokenStream) -> TokenStream {
    if error.is_empty() {
        quote!(::core::compile_error!("this theory has errors"))
    } else {
        quote!({ #error })
    }
}
