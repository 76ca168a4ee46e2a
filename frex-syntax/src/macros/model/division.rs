//! The code for a field's `/`, `inv` and `recip`, of which a model needs only one.

use super::claims::Claims;
use crate::theory::notation_id;
use frex_runtime::algebra::Notation;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Result;
use syn::spanned::Spanned;

pub(super) fn ways() -> [Notation; 3] {
    [Notation::infix("/"), Notation::method("inv", 1), Notation::method("recip", 1)]
}

impl Claims {
    /// Whether the type's own `/` is the only way to divide that the derive can be sure of.
    pub(super) fn needs_div(&self) -> bool {
        !self.is_field || ways().iter().all(|way| self.is_native(way))
    }

    /// The way to divide at some place among [`ways`], on some `Held` values.
    pub(super) fn division(
        &self,
        frex: &TokenStream,
        place: usize,
        args: &[TokenStream],
    ) -> Result<TokenStream> {
        let (value, private) = (&self.carrier, quote!(#frex::__private::division));
        let [a, b] = ["a", "b"].map(|name| Ident::new(name, Span::mixed_site()));
        let held = |place: usize| {
            let name = [&a, &b][place];
            quote!(#frex::__private::Held::Owned(#name))
        };
        let answer = |way: &Notation| {
            let (names, types) = (&[&a, &b][..way.arity], &[value, value][..way.arity]);
            Ok(if !self.is_native(way) {
                let body = self.body(frex, way, &held)?;
                quote!(#frex::__private::probe::Found::<fn(#(#types),*) -> #value>(|#(#names),*| #body))
            } else if way.arity == 2 {
                quote!(#private::Operator::<#value>(::core::marker::PhantomData).frex_find())
            } else {
                let method = Ident::new(&way.symbol, Span::call_site());
                quote!(#private::Method::<#value, _>(|mut #a| #a.#method()).frex_find())
            })
        };
        let answers = ways().iter().map(answer).collect::<Result<Vec<_>>>()?;
        let compute = |notation: Notation| {
            let (id, args) = (notation_id(&notation), (0..notation.arity).map(held));
            quote!(<Self as #frex::Carrier>::__compute::<#id, _>([#(#args),*]))
        };
        // rustc blames the claim if every answer is that the type lacks the operation.
        let found = Ident::new("frex_answers", Span::mixed_site().located_at(self.theories[0].path.span()));
        let call = if let Some(method) = place.checked_sub(1) {
            let one = compute(Notation::constant("1"));
            quote!(invert(#method, #(#args.own()),*, || #one))
        } else {
            let product = compute(Notation::infix("*"));
            quote!(divide(#(#args.own()),*, |#a, #b| #product))
        };
        Ok(quote!({
            use #frex::__private::probe::{Has as _, Lacks as _};
            use #private::LacksMethods as _;
            let #found = (#(#answers),*);
            #private::Division::<#value>::new(#found).#call
        }))
    }
}
