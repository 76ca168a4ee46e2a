//! No attribute of a derive causes a panic or a hang.

#![no_main]

use frex_fuzz::{expand, theory, tokens};
use quote::quote;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, cut, bytes @ ..] = data else { return };
    let (first, second) = bytes.split_at(usize::from(*cut >> 2).min(bytes.len()));
    let (whole, first, second) = (tokens(bytes), tokens(first), tokens(second));
    let (task, input) = match cut & 3 {
        0 => (
            "theory",
            quote!(
                enum E {
                    #[op(a * b)]
                    Mul,
                    #[op(#first)]
                    One,
                    #[axiom(#second)]
                    Law,
                }
            ),
        ),
        1 => (
            "theory",
            quote!(
                #[theory(extends = T #first)]
                enum E {
                    #[axiom(#second)]
                    Law,
                }
            ),
        ),
        2 => ("theory", quote!(enum E { #whole })),
        _ => (
            "model",
            quote!(
                #[model(T #first, #second)]
                struct S<T>(T);
            ),
        ),
    };
    expand(task, input, &theory(*choice));
});
