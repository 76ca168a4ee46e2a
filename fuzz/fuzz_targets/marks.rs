//! No mark, and no specification of a function in `Bits`, causes a panic or a hang.

#![no_main]

use frex_fuzz::{expand, tokens};
use frex_runtime::algebra::Presentation;
use quote::quote;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [cut, bytes @ ..] = data else { return };
    let (first, second) = bytes.split_at(usize::from(*cut >> 2).min(bytes.len()));
    let (whole, first, second) = (tokens(bytes), tokens(first), tokens(second));
    let members = quote!(const C: u8 = #first; fn f(self, a: u8, x: &mut [u8; 2]) -> Self { #second });
    match cut & 3 {
        0 => frex_syntax::attach_transparent(first, quote!(mod m { fn f(a: u8) { #second } })),
        1 => frex_syntax::attach_transparent(quote!(as T), quote!(impl<T> Sum<T> { #members })),
        2 => frex_syntax::attach_assume(quote!(), quote!(mod m { impl T { #members } })),
        _ => {
            let function = quote!(fn f(a: u8, mut b: u8, x: &mut [u8; 2]) -> u8 { #whole });
            let input = quote!({ #function } result == a in Bits; budget = 2000);
            expand("ensures", input, &[Presentation::new("Bits", Default::default())])
        }
    };
});
