//! No input to a macro that takes a goal causes a panic or a hang.

#![no_main]

use frex_fuzz::{expand, theory, tokens};
use quote::quote;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, cut, bytes @ ..] = data else { return };
    let (first, second) = bytes.split_at(usize::from(*cut >> 3).min(bytes.len()));
    let (whole, first, second) = (tokens(bytes), tokens(first), tokens(second));
    let (task, input) = match cut & 7 {
        0 => ("assert", whole),
        1 => ("assert", quote!(#first == #second in T; budget = 2000)),
        2 => ("simplify", quote!(#whole in T over u8)),
        3 => ("prove", quote!(#first == #second in T over u8; budget = 2000)),
        4 => (
            "ensures",
            quote!({ fn f(a: u8, mut b: u8, x: &mut u8) -> u8 { #second } } result == #first in T over u8),
        ),
        5 => (
            "ensures",
            quote!({ fn f(a: u8, mut b: u8, x: &mut u8) -> u8 { #whole } } result == a in T over u8),
        ),
        _ => ("cast", quote!(x, #first == #second)),
    };
    frex_syntax::begin(quote!([frex] assert { #input }));
    expand(task, input, &theory(*choice));
});
