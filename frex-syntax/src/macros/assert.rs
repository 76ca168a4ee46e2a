//! `frex!`: an equation that compiles only if it is proved.

use crate::goal::{self, Statement, Theory};
use crate::protocol::{self, Call, Needs, Task};
use crate::tokens::{Tokens, is_mark, is_word};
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
pub(crate) fn start(frex: &TokenStream, input: TokenStream, trees: &[TokenTree]) -> TokenStream {
    // What is no equation is an option of the goal before, such as its budget.
    let is_goal = |part: &[TokenTree]| {
        part.first().is_some_and(|it| is_mark(it, '|'))
            || part.windows(2).any(|pair| is_mark(&pair[0], '=') && is_mark(&pair[1], '='))
    };
    let (mut starts, mut at) = (vec![0], 0);
    for part in trees.split(|tree| is_mark(tree, ';')) {
        starts.extend((at > 0 && is_goal(part)).then_some(at));
        at += part.len() + 1;
    }
    if let [_] = starts[..]
        && trees.last().is_none_or(|last| !is_mark(last, ';'))
    {
        return start_goal(frex, input, trees);
    }
    starts.push(trees.len() + usize::from(trees.last().is_some_and(|last| !is_mark(last, ';'))));
    let goals = starts.windows(2).map(|ends| &trees[ends[0]..ends[1] - 1]);
    goals.map(|goal| start_goal(frex, goal.iter().cloned().collect(), goal)).collect()
}

/// A goal with a model is an item. One without may stand in an `impl` or as an expression, and only an empty
/// expansion is at home in both, so it can have no receipt.
fn start_goal(frex: &TokenStream, input: TokenStream, trees: &[TokenTree]) -> TokenStream {
    if let Some(input) = super::ensures::quantified(trees) {
        let relay = protocol::start(&super::ensures::TASK, frex.clone(), input);
        quote!(const _: () = { let _ = || { #relay }; };)
    } else if has_model(trees) {
        let relay = protocol::start(&TASK, frex.clone(), input);
        quote!(const _: () = #relay;)
    } else {
        protocol::start_bare(&TASK, frex.clone(), input)
    }
}

/// Whether `over` follows the theory. This reads from the end, since the equation may be long.
fn has_model(trees: &[TokenTree]) -> bool {
    let after_path = |keyword: usize| {
        let ends = |at: &usize| !is_mark(&trees[*at], ':') && !is_mark(&trees[*at - 1], ':');
        (keyword + 2..trees.len()).find(ends).map(|at| &trees[at])
    };
    // The `in` of a loop, in a hypothesis, is followed by none of these.
    let is_clause = |next: &Option<&TokenTree>| {
        next.is_none_or(|next| is_word(next, "over") || is_word(next, "given") || is_mark(next, ';'))
    };
    let mut followers = (0..trees.len()).rev().filter(|&at| is_word(&trees[at], "in")).map(after_path);
    followers.find(is_clause).flatten().is_some_and(|next| is_word(next, "over"))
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
