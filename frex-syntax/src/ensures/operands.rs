//! Lowering the expressions that have no control flow: places, calls and records.

use super::lower::{HELPER, Lowering, bare, refuse, step};
use super::program::{Id, Node, Path, Step};
use super::shadow::{near, respan};
use crate::tokens::{Kind, Literal, Tokens};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Expr, Member, Result};

impl Lowering {
    pub fn literal(&mut self, literal: &syn::Lit) -> Result<Id> {
        let (tokens, span) = (Tokens::new(literal.to_token_stream())?, literal.span());
        let value = Literal::at(&tokens, 0)?.filter(|_| tokens.all().len() == 1);
        let node = value.map_or(Node::Opaque("literal", Vec::new()), Node::Literal);
        Ok(self.replayed(node, span, "of", respan(literal.to_token_stream(), span)))
    }

    /// The variable that a path names, if it names one. `x::<>` does.
    fn variable(&self, path: &syn::ExprPath) -> Option<Id> {
        let syn::Path { leading_colon: None, segments } = &path.path else { return None };
        let name = segments.first().filter(|_| segments.len() == 1)?.ident.unraw().to_string();
        self.scope.iter().rev().find(|(bound, _)| *bound == name).map(|&(_, id)| id)
    }

    pub fn path(&mut self, path: &syn::ExprPath) -> Result<Id> {
        let span = last_span(path);
        let Some(variable) = self.variable(path) else {
            return Ok(self.replayed(Node::Global(global(path)?), span, "at", quote!(&#path)));
        };
        // Neither can be bound in the skeleton, and there is only one of each.
        let name = &path.path.segments[0].ident;
        let is_result = self.program.result.is_some_and(|(result, _)| result == variable);
        if is_result && self.has_no_result {
            let message = "this function has no `result`: it returns nothing, and has not exactly one `&mut` parameter\n\
                help: name what it writes, as in `(*a, *b) == (*b, *a)`";
            return Err(syn::Error::new(span, message));
        } else if name != "self" && !is_result {
            self.shadow.refer(name, variable);
        }
        Ok(self.typed(Node::Use(variable), span, self.ty(variable)))
    }

    pub fn field(&mut self, field: &syn::ExprField) -> Result<Id> {
        let (base, member) = (self.expr(&field.base)?, &field.member);
        let place = self.ty(base);
        Ok(self.replayed(
            Node::Field(base, step(member)),
            member.span(),
            "at",
            quote!(&#place.place().#member),
        ))
    }

    pub fn index(&mut self, index: &syn::ExprIndex) -> Result<Id> {
        let (base, position) = (self.expr(&index.expr)?, self.expr(&index.index)?);
        let (place, value, span) = (self.ty(base), self.value(position), index.bracket_token.span.join());
        Ok(self.replayed(Node::Index(base, position), span, "at", quote!(&(*#place.place())[#value])))
    }

    pub fn borrow(&mut self, reference: &syn::ExprReference) -> Result<Id> {
        let (target, span) = (self.expr(&reference.expr)?, reference.and_token.span);
        let place = self.ty(target);
        Ok(match reference.mutability {
            Some(_) => self.typed(Node::BorrowMut(target), span, quote!(#place.unique())),
            None => self.typed(Node::Borrow(target), span, quote!(#place.shared())),
        })
    }

    pub fn unary(&mut self, unary: &syn::ExprUnary) -> Result<Id> {
        let (operand, span) = (self.expr(&unary.expr)?, unary.op.span());
        let (place, value) = (self.ty(operand), self.value(operand));
        let operator = |symbol: &str| Node::Operator(symbol.to_owned(), vec![operand]);
        Ok(match unary.op {
            syn::UnOp::Deref(_) => self.replayed(Node::Deref(operand), span, "at", quote!(&**#place.place())),
            syn::UnOp::Neg(_) => self.replayed(operator("-"), span, "of", quote!(-#value)),
            syn::UnOp::Not(_) => self.replayed(operator("!"), span, "of", quote!(!#value)),
            _ => return refuse(&unary.op, "this operator", HELPER),
        })
    }

    pub fn cast(&mut self, cast: &syn::ExprCast) -> Result<Id> {
        let (operand, target, span) = (self.expr(&cast.expr)?, &cast.ty, cast.as_token.span);
        // A literal takes its type from the cast, as in `65 as char`.
        let value = match bare(&cast.expr) {
            Expr::Lit(literal) => respan(literal.to_token_stream(), span),
            _ => self.value(operand),
        };
        let code = quote_spanned!(near(span)=> #value as #target);
        // What names nothing has no effect, and `(1 << 20) - 1` need not be of the model's type.
        let tokens = Tokens::new(cast.expr.to_token_stream())?;
        let has_names = tokens.all().any(|at| tokens.kind(at) == Kind::Ident);
        Ok(self.replayed(
            Node::Opaque("cast", if has_names { vec![operand] } else { Vec::new() }),
            span,
            "of",
            code,
        ))
    }

    /// An integer has its traits' methods before its type is inferred, and its own afterwards. So the shadow
    /// looks for a method once before the arguments, as rustc does, and again when it knows all that it can.
    pub fn method(&mut self, call: &syn::ExprMethodCall) -> Result<Id> {
        let (receiver, start) = (self.expr(&call.receiver)?, self.shadow.types.len());
        let (args, values) = self.all(&mut call.args.iter())?;
        let arguments = self.shadow.types.split_off(start);
        let (method, turbofish, span) = (&call.method, &call.turbofish, call.method.span());
        let formals: Vec<Ident> =
            args.iter().map(|id| Ident::new(&format!("frex_formal_{id}"), near(span))).collect();
        let (value, support) = (self.value(receiver), self.shadow.support(span));
        // The result may borrow from the receiver, which therefore has to last.
        let lasting = quote_spanned!(near(span)=> let mut frex_receiver = #value;);
        self.shadow.types.push(quote_spanned!(near(span)=> #lasting #(let #formals = #support::ty();)*));
        let name = format!("{}{}", method.unraw(), if turbofish.is_some() { "::<…>" } else { "" });
        let code = quote_spanned!(near(span)=> || frex_receiver.#method #turbofish(#(#formals.value()),*));
        let id = self.replayed(
            Node::Method(name, [vec![receiver], args].concat()),
            span,
            "returned",
            code.clone(),
        );
        self.shadow.types.extend(arguments);
        self.shadow.types.push(quote_spanned!(near(span)=> #(*#formals.place() = #values;)*));
        let (first, again) = (self.ty(id), self.shadow.call("returned", code, span));
        self.shadow.late.extend([lasting, self.shadow.demand("settled", quote!((#first, #again)), span)]);
        Ok(id)
    }

    pub fn call(&mut self, call: &syn::ExprCall) -> Result<Id> {
        let path = match bare(&call.func) {
            Expr::Path(path) if self.variable(path).is_none() => path,
            callee => {
                let (args, values) = self.all(&mut std::iter::once(callee).chain(&call.args))?;
                let (callee, rest, span) = (&values[0], &values[1..], call.paren_token.span.join());
                let code = quote_spanned!(near(span)=> || #callee(#(#rest),*));
                // Like a receiver, the callee may be borrowed mutably without a word.
                let tokens = Tokens::new(bare(&call.func).to_token_stream())?;
                let name = format!("({})", tokens.excerpt(tokens.all()));
                return Ok(self.replayed(Node::Method(name, args), span, "returned", code));
            }
        };
        let (callee, span, (args, values)) =
            (global(path)?, last_span(path), self.all(&mut call.args.iter())?);
        let code = quote_spanned!(near(span)=> #path(#(#values),*));
        if !callee.name.starts_with(char::is_uppercase) {
            return Ok(self.replayed(Node::Call(callee, args), span, "returned", quote!(|| #code)));
        }
        let members = args.into_iter().enumerate().map(|(n, id)| (format!(".{n}"), id)).collect();
        Ok(self.construct(members, None, code, span, &|names| quote!(#path(#(#names),*))))
    }

    pub fn record(&mut self, record: &syn::ExprStruct) -> Result<Id> {
        let (fields, values) = self.all(&mut record.fields.iter().map(|field| &field.expr))?;
        let rest = record.rest.as_ref().map(|rest| self.expr(rest)).transpose()?;
        let path =
            syn::ExprPath { attrs: Vec::new(), qself: record.qself.clone(), path: record.path.clone() };
        let members: Vec<Member> = record.fields.iter().map(|field| field.member.clone()).collect();
        let (base, span) = (rest.map(|rest| self.value(rest)).into_iter(), last_span(&path));
        let code = quote_spanned!(near(span)=> #path { #(#members: #values,)* #(..#base)* });
        let parts = members.iter().map(step).zip(fields).collect();
        Ok(self.construct(parts, rest, code, span, &|names| quote!(#path { #(#members: #names,)* .. })))
    }

    /// A struct, or a variant. Only a constructor can be matched against, so no function passes for one.
    fn construct(
        &mut self,
        parts: Vec<(Step, Id)>,
        rest: Option<Id>,
        code: TokenStream,
        span: Span,
        pattern: &dyn Fn(&[Ident]) -> TokenStream,
    ) -> Id {
        let names: Vec<Ident> =
            parts.iter().map(|(_, id)| Ident::new(&format!("frex_part_{id}"), near(span))).collect();
        let (support, outer) = (self.shadow.support.clone(), std::mem::take(&mut self.shadow.types));
        for ((_, part), name) in parts.iter().zip(&names) {
            self.flows(*part, quote!(#support::at(#name)));
        }
        let checks = std::mem::replace(&mut self.shadow.types, outer);
        let id = self.replayed(Node::Record(parts, rest), span, "of", code);
        let (whole, pattern) = (self.ty(id), pattern(&names));
        self.shadow.types.push(quote_spanned! {near(span)=>
            match &*#whole.place() { #pattern if #support::any() => { #(#checks)* } _ => {} }
        });
        id
    }

    pub fn tuple(&mut self, tuple: &syn::ExprTuple) -> Result<Id> {
        let (items, values) = self.all(&mut tuple.elems.iter())?;
        let parts = items.into_iter().enumerate().map(|(n, id)| (format!(".{n}"), id)).collect();
        Ok(self.replayed(
            Node::Record(parts, None),
            tuple.paren_token.span.join(),
            "of",
            quote!((#(#values,)*)),
        ))
    }

    pub fn array(&mut self, array: &syn::ExprArray) -> Result<Id> {
        let (items, values) = self.all(&mut array.elems.iter())?;
        for &item in &items {
            self.flows(item, self.ty(items[0]));
        }
        let parts = items.into_iter().enumerate().map(|(n, id)| (format!("[{n}]"), id)).collect();
        Ok(self.replayed(
            Node::Record(parts, None),
            array.bracket_token.span.join(),
            "of",
            quote!([#(#values),*]),
        ))
    }

    pub fn repeat(&mut self, repeat: &syn::ExprRepeat) -> Result<Id> {
        let (item, length) = (self.expr(&repeat.expr)?, &repeat.len);
        let (each, span) = (self.ty(item), repeat.bracket_token.span.join());
        // A constant need not be `Copy`.
        let Node::Global(_) = self.program.nodes[item] else {
            return Ok(self.replayed(Node::Repeat(item), span, "of", quote!([#each.value(); #length])));
        };
        let length = if let Expr::Infer(_) = **length { quote!(_) } else { quote!({ #length }) };
        Ok(self.typed(Node::Repeat(item), span, quote!(#each.repeated::<#length>())))
    }
}

fn last_span(path: &syn::ExprPath) -> Span {
    path.path.segments.last().map_or_else(Span::call_site, |segment| segment.ident.span())
}

fn global(path: &syn::ExprPath) -> Result<Path> {
    let tokens = Tokens::new(path.to_token_stream())?;
    let whole = tokens.visible(tokens.all());
    let last = path.path.segments.last().filter(|segment| segment.arguments.is_none());
    // `<T as Trait>::ZERO` need not be `T::ZERO`, so it has no owner.
    let owner = match &path.qself {
        Some(qself) if path.path.segments.len() == 1 => Some(qself.ty.to_token_stream()),
        None if last.is_some() && path.path.segments.len() > 1 => {
            Some(tokens.stream(whole.start..whole.end - 2))
        }
        _ => None,
    };
    let name = path.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default();
    Ok(Path { tokens: path.to_token_stream(), text: tokens.text(whole), name, owner })
}
