//! `#[samples(…)]` on a stand-in: a test that holds its body against the real function.

use super::standalone::replaced;
use super::witness::Helper;
use crate::tokens::{parse_item, plain};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Error, FnArg, Result, Signature, Type};

/// The test. Its name has `number`, since two impls may have methods of one name.
pub(super) fn test(attribute: &Attribute, helper: &Helper<'_>, number: usize) -> Result<TokenStream> {
    let samples = &attribute.meta.require_list()?.tokens;
    let receiver = Ident::new("frex_self", Span::call_site());
    let free = |tokens: &TokenStream| {
        replaced(tokens.clone(), &|name, _| (name == "self").then(|| (receiver.to_token_stream(), 0)))
    };
    let Signature { generics, inputs, output, .. } = parse_item(&free(helper.signature))?;
    if helper.body.is_empty() || helper.is_constant || generics.params.len() > generics.lifetimes().count() {
        let message = "only a function that has a body, and is not generic, can be compared on samples";
        return Err(Error::new_spanned(attribute, message));
    }
    let types: Vec<&Type> =
        inputs.iter().filter_map(|it| if let FnArg::Typed(it) = it { Some(&*it.ty) } else { None }).collect();
    let [real, assumed] = ["real", "assumed"].map(|side| {
        let names: Vec<Ident> = (0..types.len()).map(|n| format_ident!("frex_{side}_{n}")).collect();
        let (mut passed, mut written) = (Vec::new(), Vec::new());
        for (name, ty) in names.iter().zip(&types) {
            let unique = if let Type::Reference(it) = ty { Some(it.mutability) } else { None };
            passed.push(unique.map_or_else(|| quote!(#name), |unique| quote!(&#unique #name)));
            written.extend(unique.flatten().map(|_| name));
        }
        [quote!((#(mut #names),*)), quote!((#(#passed),*)), quote!((#(#written,)*))]
    });
    let ([real_names, real_call, real_state], [names, call, state]) = (real, assumed);
    let (name, path, body) = (plain(helper.name), helper.path(), free(helper.body));
    let owner = helper.implementor.to_string().replace(|it: char| !it.is_alphanumeric(), "");
    let test = format_ident!("stand_in_{number}_agrees_with_{owner}_{name}");
    let [returns, writes] = ["returns", "writes"]
        .map(|verb| format!("on sample {{}}, `{name}` (left) {verb} what its stand-in (right) does not"));
    Ok(quote! {
        #[test]
        #[allow(unused, non_snake_case, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        fn #test() {
            fn frex_stand_in #generics(#inputs) #output #body
            let mut frex_count = 0_usize;
            for (#real_names, #names) in ::core::iter::zip(#samples, #samples) {
                frex_count += 1;
                ::core::assert_eq!(#path #real_call, frex_stand_in #call, #returns, frex_count);
                ::core::assert_eq!(#real_state, #state, #writes, frex_count);
            }
            ::core::assert!(frex_count > 0, "there are no samples");
        }
    })
}
