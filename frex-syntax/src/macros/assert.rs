//! `frex!`: an equation that compiles only if it is proved.

use crate::goal::{self, Statement, Theory};
use crate::protocol::{self, Call, Needs, Task};
use crate::tokens::Tokens;
use frex_runtime::algebra::{Goal, Presentation};
use frex_runtime::frexlet::Frexlet;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Result;

pub(crate) const TASK: Task = Task {
    name: "assert",
    needs: |input| goal::theory_path(input).map(Needs::from),
    run,
    recover: |_, error| error,
};

/// Starts each of the goals, which semicolons separate.
pub(crate) fn start(frex: &TokenStream, input: TokenStream) -> TokenStream {
    let is = |tree: &TokenTree, mark| matches!(tree, TokenTree::Punct(it) if it.as_char() == mark);
    let trees: Vec<TokenTree> = input.into_iter().collect();
    let mut goals: Vec<Vec<TokenTree>> = Vec::new();
    for part in trees.split_inclusive(|tree| is(tree, ';')) {
        // What is no equation is an option of the goal before, such as its budget.
        let is_goal = || part.windows(2).any(|pair| is(&pair[0], '=') && is(&pair[1], '='));
        match goals.last_mut() {
            Some(goal) if !is_goal() => goal.extend_from_slice(part),
            _ => goals.push(part.to_vec()),
        }
    }
    goals.resize_with(goals.len().max(1), Vec::new);
    let start = |mut goal: Vec<TokenTree>| {
        goal.pop_if(|last| is(last, ';'));
        start_goal(frex.clone(), goal.into_iter().collect())
    };
    goals.into_iter().map(start).collect()
}

/// A goal with a model is an item. One without may stand in an `impl` or as an expression, and only an empty
/// expansion is at home in both, so it can have no receipt.
fn start_goal(frex: TokenStream, input: TokenStream) -> TokenStream {
    let says_over =
        input.clone().into_iter().any(|tree| matches!(tree, TokenTree::Ident(word) if word == "over"));
    let has_model = |tokens: Tokens| Statement::parse(&tokens).is_ok_and(|goal| goal.clauses.over.is_some());
    if says_over && Tokens::new(input.clone()).is_ok_and(has_model) {
        let relay = protocol::start(&TASK, frex, input);
        quote!(const _: () = #relay;)
    } else {
        protocol::start_bare(&TASK, frex, input)
    }
}

fn run(call: &Call) -> Result<TokenStream> {
    let tokens = Tokens::new(call.input.clone())?;
    let statement = Statement::parse(&tokens)?;
    let over = &statement.clauses.model(call)?;
    let proved = statement.prove(&call.theories[0], over, None)?;
    Ok(proved.checks(call, &statement.clauses, over))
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
    Tokens::new(input).and_then(prove).err().map(protocol::compile_error).unwrap_or_default()
}
