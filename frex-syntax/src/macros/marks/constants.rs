//! How rustc confirms that a name means a marked constant. A function has a type of its own, and a constant has not.
//!
//! A macro of the constant's name, which `use` brings along with it, says which way applies.

use super::entries::Marking;
use crate::names::{Sort, name_of};
use crate::program::bare;
use crate::tokens::plain;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{BinOp, Block, Expr, ItemImpl, Lit, ReturnType, Signature, Stmt, Type, Visibility};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Identity {
    /// An integer, a `bool` or a `char` can be put in a type, and any namesake with that value is as good.
    Value,
    /// Any other has a module of its name. That would hide one that can be a generic argument, as in `Uint<LIMBS>`.
    Module,
}

fn is_discrete(ty: &Type) -> bool {
    name_of(ty)
        .is_some_and(|(name, _)| matches!(Sort::of(&name), Sort::Integer | Sort::Bool) || name == "char")
}

/// Whether a constant expression shows that its type is one of those. There, operators are the language's own.
fn looks_discrete(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Lit(it) => match &it.lit {
            Lit::Int(number) => !number.suffix().starts_with('f'),
            other => matches!(other, Lit::Bool(_) | Lit::Byte(_) | Lit::Char(_)),
        },
        Expr::Cast(it) => is_discrete(&it.ty),
        Expr::Unary(it) => match it.op {
            syn::UnOp::Neg(_) => looks_discrete(&it.expr),
            ref other => matches!(other, syn::UnOp::Not(_)),
        },
        Expr::Binary(it) => match it.op {
            BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_) | BinOp::Rem(_) => {
                looks_discrete(&it.right) || looks_discrete(&it.left)
            }
            _ => true,
        },
        _ => false,
    }
}

impl Identity {
    /// That of a constant, written as a function of nothing. A type's own is known by the type.
    pub fn of(signature: &Signature, body: &Block, block: Option<&ItemImpl>) -> Option<Self> {
        let is_stated = matches!(&signature.output, ReturnType::Type(_, ty) if is_discrete(ty));
        let is_shown = matches!(&body.stmts[..], [Stmt::Expr(value, None)] if looks_discrete(value));
        let is_evident =
            matches!(&body.stmts[..], [Stmt::Expr(value, None)] if !matches!(bare(value), Expr::Macro(_)));
        match block {
            None => Some(if is_stated || is_shown { Identity::Value } else { Identity::Module }),
            // To be put in a type, it is evaluated, so it must not be generic, nor a `panic!` that is never meant to be.
            Some(block) => {
                let is_plain = block.trait_.is_some() && block.generics.params.is_empty() && is_evident;
                (is_plain && (is_stated || is_shown)).then_some(Identity::Value)
            }
        }
    }

    /// What its macro calls it.
    pub fn word(self) -> Ident {
        format_ident!("{}", if self == Identity::Value { "by_value" } else { "by_module" })
    }
}

impl Marking<'_> {
    /// Adds what goes by a constant's name, and gives the type in its module, if it has one.
    pub fn identify(
        &mut self,
        identity: Identity,
        constant: &Ident,
        visibility: &Visibility,
        has_carrier: bool,
    ) -> Option<TokenStream> {
        let (frex, word) = (self.frex, identity.word());
        let outer = format_ident!("frex_constant_{}", plain(constant));
        let name = Ident::new_raw(&plain(constant), Span::call_site());
        // They must go just where the constant does, or a glob would put them beside a namesake.
        let (own, visibility) = (
            visibility,
            if let Visibility::Public(_) = visibility { quote!(pub) } else { quote!(pub(crate)) },
        );
        let up = quote!(super);
        // Where the dependency is renamed, `frex` is a name that the user's module has imported.
        let carrier = (!has_carrier).then(
            || quote!(use #up::*; #[doc(hidden)] #visibility use #frex::__private::shadow::#word as #name;),
        );
        let module = (identity == Identity::Module).then(|| {
            quote! {
                #[doc(hidden)] #visibility mod #name { pub enum FrexConstant {} pub use #up::#up::*; }
            }
        });
        self.beside.extend(quote!(mod #outer { #carrier #module } #[doc(hidden)] #own use #outer::*;));
        module.map(|_| quote!(#outer::#name::FrexConstant))
    }
}
