//! What the fuzz targets share: tokens from bytes, and a stand-in for rustc's part in an expansion.

use frex_runtime::algebra::{Presentation, catalogue};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// A byte picks one of these, so that nearly every input gets past the lexer.
const WORDS: &str = r#"a b c x y result self f T EMPTY Mul One 0 1 2 3 255 1000000 0x10 2.5 1e9 "s" true false
    + - * / % & | ^ ! && || << >> == = < > , ; : :: . .. ? => += # 'l .pow(2) .pow(9) .pow(-3) .inv() .rev() .min .join .pow
    in over given budget as if else match for let mut const return u8 i64 usize String Assume<f32> Sum Diff U2 name
    associative left_unit extends carrier bound #[op(a*b)] #[op(1)] #[axiom(a*a==a)] op axiom
    Self Some None _ while loop break continue using except old int .iter() .map .sum() .len() #[cfg(a)] assert!"#;

/// Tokens, in brackets of all four kinds.
pub fn tokens(bytes: &[u8]) -> TokenStream {
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let mut open = vec![(Delimiter::None, TokenStream::new())];
    for byte in bytes.iter().map(|&byte| usize::from(byte) % (words.len() + 8)) {
        match byte.checked_sub(words.len()) {
            None => open.last_mut().unwrap().1.extend(words[byte].parse::<TokenStream>().unwrap()),
            Some(kind @ 0..4) => {
                let delimiter =
                    [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace, Delimiter::None][kind];
                open.push((delimiter, TokenStream::new()));
            }
            Some(_) => close(&mut open),
        }
    }
    while open.len() > 1 {
        close(&mut open);
    }
    open.remove(0).1
}

fn close(open: &mut Vec<(Delimiter, TokenStream)>) {
    if open.len() > 1 {
        let (delimiter, stream) = open.pop().unwrap();
        open.last_mut().unwrap().1.extend([TokenTree::Group(Group::new(delimiter, stream))]);
    }
}

/// The readings of one built-in theory.
pub fn theory(choice: u8) -> Vec<Presentation> {
    thread_local!(static ALL: Vec<Presentation> = catalogue());
    ALL.with(|all| {
        let name = &all[usize::from(choice) % all.len()].name;
        all.iter().filter(|reading| reading.name == *name).cloned().collect()
    })
}

/// Runs the second half of a macro, as if every theory that it named were this one.
pub fn expand(task: &str, input: TokenStream, readings: &[Presentation]) -> TokenStream {
    let (task, text) = (Ident::new(task, Span::call_site()), Presentation::encode(readings));
    frex_syntax::resume(quote!([frex] #task { #input } [] #text #text #text), 64)
}
