//! Lowering what binds names: parameters, `let`, and their patterns.

use super::lower::{Lowering, refuse, step};
use super::program::{Id, Node, Pattern, Step};
use super::shadow::near;
use crate::tokens::Tokens;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::BTreeSet;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{FnArg, Pat, ReceiverKind, Result, ReturnType, Type};

/// A name in a pattern, whether it is `mut`, and the way to its part.
type Binder = (Ident, bool, Vec<Step>);

fn is_unique(ty: &Type) -> bool {
    match ty {
        Type::Paren(paren) => is_unique(&paren.elem),
        Type::Reference(reference) => reference.mutability.is_some(),
        _ => false,
    }
}

/// The shadow's name for a pattern's variable with this number.
fn stand_in(number: usize, span: Span) -> Ident {
    Ident::new(&format!("frex_bound_{number}"), near(span))
}

impl Lowering {
    pub fn function(support: TokenStream, function: &syn::ItemFn) -> Result<Self> {
        let (signature, mut this) = (&function.sig, Lowering::default());
        if let Some(keyword) = &signature.asyncness {
            return refuse(keyword, "an `async` function", "prove a function that it calls");
        } else if let syn::Safety::Unsafe(keyword) = &signature.safety {
            return refuse(keyword, "unsafe code", "prove a safe function that it calls");
        }
        this.shadow.support = support;
        for input in &signature.inputs {
            this.parameter(input)?;
        }
        // A parameter's name is that of its atom, so two from different macros would be one value.
        let mut names = BTreeSet::new();
        if let Some((name, id)) = this.scope.iter().find(|(name, _)| !names.insert(name)) {
            let message =
                format!("`ensures` cannot tell two parameters called `{name}` apart\nhelp: rename one");
            return Err(this.program.error(*id, message));
        }
        this.output = match &signature.output {
            ReturnType::Type(_, ty) => this.written(ty)?,
            ReturnType::Default => this.written(&quote!(()))?,
        };
        let value = this.block(&function.block)?;
        this.program.body = this.exit(Some(value), signature.ident.span());
        this.shadow.types.append(&mut this.shadow.late);
        Ok(this)
    }

    /// Brings `result` into scope. A function that returns nothing has one if it has one place to write it.
    pub fn result(&mut self, signature: &syn::Signature) -> Result<()> {
        let is_taken = self.scope.iter().any(|(name, _)| name == "result");
        let targets: Vec<Id> =
            self.program.parameters.iter().filter(|entry| entry.1).map(|entry| entry.0).collect();
        let (ty, target) = match (&signature.output, &targets[..]) {
            (ReturnType::Default, _) if is_taken => return Ok(()),
            _ if is_taken => return refuse(&signature.inputs, "a parameter called `result`", "rename it"),
            (ReturnType::Default, &[target]) => {
                let reference = self.ty(target);
                (quote!(#reference.frex_referent()), Some(target))
            }
            _ => (self.output.clone(), None),
        };
        self.has_no_result = matches!(signature.output, ReturnType::Default) && target.is_none();
        let variable = Node::Variable { name: "result".to_owned(), is_mutable: false };
        let id = self.typed(variable, signature.ident.span(), ty);
        self.scope.push(("result".to_owned(), id));
        self.program.result = Some((id, target));
        Ok(())
    }

    /// The shadow's expression for a type that the user wrote.
    fn written(&self, ty: &dyn ToTokens) -> Result<TokenStream> {
        let (tokens, support) = (Tokens::new(ty.to_token_stream())?, &self.shadow.support);
        if tokens.all().any(|at| tokens.word(at) == "impl") {
            return refuse(ty, "a type with no name", "name the type, or make it a generic parameter");
        }
        Ok(quote!(#support::ty::<#ty>()))
    }

    fn parameter(&mut self, input: &FnArg) -> Result<()> {
        match input {
            FnArg::Typed(typed) => {
                for (id, way) in self.pattern(&typed.pat, self.written(&typed.ty)?)? {
                    self.program.parameters.push((id, way.is_empty() && is_unique(&typed.ty)));
                }
            }
            FnArg::Receiver(receiver) => {
                let (ty, is_unique) = match &receiver.kind {
                    ReceiverKind::Value => (quote!(Self), false),
                    ReceiverKind::Reference(_, _, unique) => (quote!(&#unique Self), unique.is_some()),
                    ReceiverKind::Typed(_, ty) => (quote!(#ty), is_unique(ty)),
                    _ => return refuse(receiver, "this receiver", "take `self`, `&self` or `&mut self`"),
                };
                let variable =
                    Node::Variable { name: "self".to_owned(), is_mutable: receiver.mutability.is_some() };
                let id = self.typed(variable, receiver.self_token.span, self.written(&ty)?);
                self.scope.push(("self".to_owned(), id));
                self.program.parameters.push((id, is_unique));
            }
        }
        Ok(())
    }

    pub fn local(&mut self, local: &syn::Local) -> Result<Id> {
        if let Some((keyword, _)) = local.init.as_ref().and_then(|init| init.diverge.as_ref()) {
            return refuse(keyword, "a pattern that can fail", "use `if`");
        }
        let value = local.init.as_ref().map(|init| self.expr(&init.expr)).transpose()?;
        let (pattern, ty) = match (&local.pat, value) {
            (Pat::Type(typed), _) => (&*typed.pat, self.written(&typed.ty)?),
            (pattern, Some(value)) => (pattern, self.ty(value)),
            (pattern, None) => (pattern, self.written(&quote!(_))?),
        };
        // Each `_` in a written type is inferred once, so the type gets a node of its own.
        let whole = self.typed(Node::Wildcard, local.let_token.span, ty);
        if let Some(value) = value {
            self.flows(value, self.ty(whole));
        }
        let pattern = self.pattern(pattern, self.ty(whole))?;
        Ok(self.unit(Node::Let(pattern, value), local.let_token.span))
    }

    /// Brings the variables of a pattern into scope, given the type that it matches.
    pub fn pattern(&mut self, pattern: &Pat, ty: TokenStream) -> Result<Pattern> {
        let mut binders = Vec::new();
        let copy = copy(pattern, &mut Vec::new(), &mut binders)?;
        self.shadow.types.push(quote_spanned!(near(pattern.span())=> let #copy = #ty.value();));
        let bind = |(number, (name, is_mutable, way)): (usize, Binder)| {
            let (text, span) = (name.unraw().to_string(), name.span());
            let variable = Node::Variable { name: text.clone(), is_mutable };
            let id = self.replayed(variable, span, "of", stand_in(number, span).into_token_stream());
            self.shadow.bind(&name, id);
            self.scope.push((text, id));
            (id, way)
        };
        let variables = binders.into_iter().enumerate().map(bind).collect();
        self.check_size().map(|()| variables)
    }
}

/// A pattern with stand-ins for its names. The way to it, and its names, are kept in the two lists.
fn copy(pattern: &Pat, way: &mut Vec<Step>, binders: &mut Vec<Binder>) -> Result<TokenStream> {
    let mut parts = |parts: &mut dyn Iterator<Item = (Step, &Pat)>| {
        let (mut copies, mut is_open) = (Vec::new(), false);
        for (step, part) in parts {
            if is_open {
                return refuse(part, "a pattern after `..`", "write `_` for each part that is skipped");
            }
            is_open = matches!(part, Pat::Rest(_));
            way.push(step);
            copies.push(copy(part, way, binders)?);
            way.pop();
        }
        Ok(copies)
    };
    Ok(match pattern {
        Pat::Wild(_) => quote!(_),
        Pat::Rest(_) => quote!(..),
        Pat::Paren(paren) => copy(&paren.pat, way, binders)?,
        Pat::Ident(syn::PatIdent { by_ref: None, subpat: None, mutability, ident, .. }) => {
            let (name, keyword) = (stand_in(binders.len(), ident.span()), mutability.map(|_| quote!(mut)));
            binders.push((ident.clone(), mutability.is_some(), way.clone()));
            quote!(#keyword #name)
        }
        Pat::Reference(reference) if reference.mutability.is_none() => {
            let target = copy(&reference.pat, way, binders)?;
            quote!(&(#target))
        }
        Pat::Tuple(tuple) => {
            let parts = parts(&mut (0..).map(|n| format!(".{n}")).zip(&tuple.elems))?;
            quote!((#(#parts,)*))
        }
        Pat::Slice(slice) => {
            let parts = parts(&mut (0..).map(|n| format!("[{n}]")).zip(&slice.elems))?;
            quote!([#(#parts),*])
        }
        Pat::TupleStruct(syn::PatTupleStruct { qself: None, path, elems, .. }) => {
            let parts = parts(&mut (0..).map(|n| format!(".{n}")).zip(elems))?;
            quote!(#path(#(#parts),*))
        }
        Pat::Struct(syn::PatStruct { qself: None, path, fields, rest, .. }) => {
            let parts = parts(&mut fields.iter().map(|field| (step(&field.member), &*field.pat)))?;
            let members = fields.iter().map(|field| &field.member);
            quote!(#path { #(#members: #parts,)* #rest })
        }
        _ => {
            return refuse(
                pattern,
                "this pattern",
                "bind names, tuples, arrays and structs, without `ref` or `@`",
            );
        }
    })
}
