//! `over TYPE`: what frex assumes from the type's name, and the code that has rustc confirm it.

use super::{Builder, Clauses, Reading, written_with};
use crate::names::{Over, Sort, name_of, primitive};
use crate::protocol::Call;
use frex_runtime::algebra::Domain;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Result, Type};

impl Clauses {
    /// What frex takes the type after `over` for. Integers are refused as a field, even on trust.
    pub fn model(&self, call: &Call) -> Result<Over> {
        let width = call.pointer_width.expect("clauses name a theory");
        let Some(ty) = &self.over else { return Ok(Over::Nothing) };
        let values = self.assumed().unwrap_or(ty);
        if call.theories[0].is_field()
            && let Ok(Over::Known(domain, ..)) = Over::of(values, &call.frex, width)
        {
            let name = name_of(values).unwrap_or_default().0;
            let reason = match domain {
                Domain::Numbers | Domain::Words { .. } => {
                    "its division rounds, so `1 / 2 * 2` is `0`, not `1`"
                }
                _ => "it has no division",
            };
            let message = format!(
                "`{name}` is not a field: {reason}\n\
                 help: use `CommutativeRing`, and multiply through by the divisors; for reals, write `over Assume<f64>`"
            );
            return Err(syn::Error::new_spanned(ty, message));
        }
        Over::of(ty, &call.frex, width)
    }

    /// The `T` of `over Assume<T>`.
    pub fn assumed(&self) -> Option<&Type> {
        name_of(self.over.as_ref()?).filter(|(name, _)| Sort::of(name) == Sort::Assumed)?.1
    }

    /// The float that is read as the real numbers, in `over Assume<f32>` or `over Assume<f64>`.
    pub fn float(&self) -> Option<TokenStream> {
        let (name, argument) = name_of(self.assumed()?)?;
        (argument.is_none() && Sort::of(&name).is_float()).then(|| primitive(&name))
    }

    /// A builder for goals under these clauses. It knows that a field of floats has characteristic zero, and
    /// [`Self::model_checks`] has rustc confirm the float.
    pub fn builder<'a>(&self, reading: &'a Reading, over: &'a Over) -> Builder<'a> {
        let mut builder = Builder::new(reading, over);
        builder.has_characteristic_zero = reading.theory().field().is_some() && self.float().is_some();
        builder
    }

    /// Statements that compile only if the type after `over` is what frex took it for, and is a model of
    /// the theory's reading at `index` or of one of the `others`. They may stand where the type names
    /// generics, and do nothing.
    pub fn model_checks(
        &self,
        call: &Call,
        over: &Over,
        index: usize,
        reading: &Reading,
        others: &[usize],
    ) -> TokenStream {
        let (Some(ty), frex, theory) = (&self.over, &call.frex, &self.theory) else {
            return TokenStream::new();
        };
        let span = ty.span();
        let meant = match over {
            Over::Known(.., path) => Some(path.clone()),
            Over::Assumed if let Some(float) = reading.theory().field().and(self.float()) => {
                Some(quote!(#frex::Assume<#float>))
            }
            Over::Assumed => Some(quote!(#frex::Assume<_>)),
            Over::Nothing | Over::Model => None,
        };
        let is_meant =
            meant.map(|meant| quote_spanned!(span=> let _ = #frex::__private::same::<#ty, #meant>;));
        let escape = |text: String| text.replace('{', "{{").replace('}', "}}");
        let (name, notation) = (&reading.theory().name, escape(written_with(reading.theory())));
        let message = format!("`{{Self}}` is not a model of `{name}`, written with {notation}");
        // rustc remarks on traits that share a name, so each reading's has its own.
        let is_model =
            format_ident!("{}Reading{index}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        let demand = if others.is_empty() {
            quote!(const fn frex_model<FrexType: #is_model>() {} let _ = frex_model::<#ty>;)
        } else {
            any_reading(ty, &quote!(#frex::Model), theory, others, &is_model)
        };
        let (index, id) = (Literal::usize_unsuffixed(index), call.theories[0].id);
        quote! {
            #is_meant
            let _ = #frex::__private::declares::<#theory, #id>;
            {
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = "not known to satisfy these axioms",
                    note = "claim them with `#[derive(Model)]`, if they hold: floats round, so never for those",
                    note = "to take them on trust, write `over Assume<{Self}>`",
                )]
                trait #is_model {}
                #[diagnostic::do_not_recommend]
                impl<FrexType: #frex::Model<#theory, #index>> #is_model for FrexType {}
                #demand
            }
        }
    }
}

/// Demands a model of one of some readings, or else the trait `last`.
///
/// Bounds have no "or". But a method call strips references until an `impl` applies, so each reading gets a
/// depth of its own.
fn any_reading(
    ty: &Type,
    model: &TokenStream,
    theory: &TokenStream,
    readings: &[usize],
    last: &Ident,
) -> TokenStream {
    let (mut references, mut impls) = (TokenStream::new(), TokenStream::new());
    for index in readings.iter().map(|&index| Literal::usize_unsuffixed(index)) {
        references.extend(quote!(&));
        impls.extend(quote! {
            impl<FrexType: #model<#theory, #index>> FrexOther for #references ::core::marker::PhantomData<FrexType> {}
        });
    }
    let call = quote_spanned!(ty.span()=> frex_model());
    quote! {
        trait FrexOther: ::core::marker::Sized { fn frex_model(self) {} }
        trait FrexLast<FrexType>: ::core::marker::Sized { fn frex_model(self) where FrexType: #last {} }
        #impls
        impl<FrexType> FrexLast<FrexType> for ::core::marker::PhantomData<FrexType> {}
        let _ = || (#references ::core::marker::PhantomData::<#ty>).#call;
    }
}
