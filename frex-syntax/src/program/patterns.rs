//! Elaborating patterns.
//!
//! A pattern is replayed whole, for the types of its variables. One that can fail is also replayed a level at a time,
//! for the types of the values that it tests.

use super::elaborate::{Elaborator, Name, refuse};
use super::operands::step;
use super::shadow::{near, respan, support, supported};
use super::{Binding, Id, Node, Pattern, Shadow, Shape, Step, Var};
use crate::tokens::plain;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Pat, QSelf, Result};

/// The variables of a pattern, and whether it can fail.
struct Binders {
    variables: Vec<(Ident, Id)>,
    /// What stands for each in the copy.
    stand_ins: Vec<Ident>,
    is_refutable: bool,
    borrows: bool,
}

/// A pattern's node, and its copy with stand-ins for its names.
type Copied = (Id, TokenStream);

fn stand_in(number: usize, span: Span) -> Ident {
    Ident::new(&format!("frex_bound_{number}"), near(span))
}

impl Elaborator {
    /// Brings the variables of a pattern into scope, given the type that it matches, and perhaps the value.
    pub(super) fn irrefutable(&mut self, pattern: &Pat, var: Var, value: Option<Id>) -> Result<Id> {
        self.pattern(pattern, var, value, false)
    }

    pub(super) fn refutable(&mut self, pattern: &Pat, value: Id) -> Result<Id> {
        self.pattern(pattern, self.program.vars[value], Some(value), true)
    }

    fn pattern(&mut self, pattern: &Pat, var: Var, value: Option<Id>, is_refutable: bool) -> Result<Id> {
        let mut binders =
            Binders { variables: Vec::new(), stand_ins: Vec::new(), is_refutable, borrows: false };
        let ((id, copy), span) = (self.subpattern(pattern, var, &mut binders)?, pattern.span());
        if let Some((variable, _)) = self.program.named(id) {
            self.program.vars[variable] = var;
            // What is assigned later may be what gives it its type.
            let is_called = |id: Id| matches!(self.program.nodes[id], Node::Method(..) | Node::Call(..));
            let is_mutable = matches!(self.program.nodes[variable], Node::Variable { is_mutable: true, .. });
            self.program.is_loose[var] |= is_mutable && value.is_some_and(is_called);
        } else {
            let (whole, support) = (Shadow::ty(var, span), support(span));
            let subject = match value {
                _ if binders.borrows => quote_spanned!(near(span)=> *#whole.place()),
                Some(value) if self.program.vars[value] == var => self.subject(value),
                _ => quote_spanned!(near(span)=> #whole.value()),
            };
            let (_, inside) = self.nested(&mut |this| {
                for ((name, variable), copy) in binders.variables.iter().zip(&binders.stand_ins) {
                    let ty = supported("of", copy.into_token_stream(), span);
                    let statement = this.shadow.solve(this.program.vars[*variable], name.span(), ty);
                    this.shadow.types.push(statement);
                }
                Ok(())
            })?;
            // Only in a specification has rustc not seen already that the pattern cannot fail.
            let code = match !is_refutable && self.program.mathematics.is_some() {
                true => quote_spanned!(near(span)=> match #subject { #copy => { #(#inside)* } }),
                false => {
                    quote_spanned!(near(span)=> match #subject { #copy if #support::any() => { #(#inside)* } _ => {} })
                }
            };
            self.shadow.types.push(code);
        }
        for (name, variable) in binders.variables {
            self.shadow.bind(&name, variable);
            self.scope.push((plain(&name), Name::Variable(variable)));
        }
        self.check_size().map(|()| id)
    }

    fn subpattern(&mut self, pattern: &Pat, var: Var, binders: &mut Binders) -> Result<Copied> {
        let span = pattern.span();
        let (node, copy) = match pattern {
            Pat::Wild(_) => (Pattern::Any, quote!(_)),
            Pat::Paren(paren) => {
                return self.subpattern(&paren.pat, var, binders).map(|(id, copy)| (id, quote!((#copy))));
            }
            Pat::Ident(name) if self.is_constant(name, binders) => {
                let path = syn::ExprPath { attrs: Vec::new(), qself: None, path: name.ident.clone().into() };
                (Pattern::Compare(vec![("==", self.bound(&Expr::Path(path), var)?)]), quote!(#name))
            }
            Pat::Ident(name)
                if binders.is_refutable && matches!(self.find(&plain(&name.ident)), Some(Name::Item(_))) =>
            {
                return refuse(name, "a pattern with the name of an item of the body", "rename one of them");
            }
            Pat::Ident(name) => self.binder(name, var, binders)?,
            Pat::Path(path) => {
                (Pattern::Compare(vec![("==", self.bound(&Expr::Path(path.clone()), var)?)]), quote!(#path))
            }
            Pat::Lit(literal) => {
                let bound = self.bound(&Expr::Lit(literal.clone()), var)?;
                (Pattern::Compare(vec![("==", bound)]), respan(quote!(#literal), span))
            }
            Pat::Range(range) => {
                let upper = if let syn::RangeLimits::Closed(_) = range.limits { "<=" } else { "<" };
                let mut tests = Vec::new();
                for (symbol, bound) in [(">=", &range.start), (upper, &range.end)] {
                    tests.extend(
                        bound.as_ref().map(|it| self.bound(it, var)).transpose()?.map(|id| (symbol, id)),
                    );
                }
                (Pattern::Compare(tests), quote!((#range)))
            }
            Pat::Reference(reference) => {
                let (inner, target) = (self.var(true), Shadow::ty(var, span));
                if binders.is_refutable {
                    let statement = self.shadow.solve(inner, span, quote!(#target.frex_referent()));
                    self.shadow.types.push(statement);
                }
                let ((id, copy), unique) =
                    (self.subpattern(&reference.pat, inner, binders)?, reference.mutability);
                // The edition of a pattern's first and last tokens says where `&` may stand.
                let (and, mut copy) = (reference.and_token, Vec::from_iter(copy));
                if let Some(last) =
                    copy.last_mut().filter(|it| !matches!(it, TokenTree::Ident(name) if name != "_"))
                {
                    last.set_span(and.span);
                }
                (Pattern::Reference(id), quote!(#and #unique #(#copy)*))
            }
            Pat::Or(or) => {
                let cases = or.cases.iter().map(|case| self.subpattern(case, var, binders));
                let (ids, copies): (_, Vec<_>) = cases.collect::<Result<Vec<_>>>()?.into_iter().unzip();
                (Pattern::Or(ids), quote!((#(#copies)|*)))
            }
            Pat::Tuple(_) | Pat::Slice(_) | Pat::TupleStruct(_) | Pat::Struct(_) => {
                self.structure(pattern, var, binders)?
            }
            _ => {
                return refuse(pattern, "this pattern", "match names, constants, tuples, arrays and structs");
            }
        };
        Ok((self.node(Node::Pattern(node), span, var), copy))
    }

    /// Whether a name in a pattern seems to be a constant. If it only seems to be a variable, the skeleton objects.
    fn is_constant(&self, pattern: &syn::PatIdent, binders: &Binders) -> bool {
        let (name, is_bare) =
            (plain(&pattern.ident), pattern.by_ref.is_none() && pattern.mutability.is_none());
        binders.is_refutable && is_bare && pattern.subpat.is_none() && name.starts_with(char::is_uppercase)
    }

    /// A constant in a pattern. It has the type of the value, behind any references.
    fn bound(&mut self, constant: &Expr, var: Var) -> Result<Id> {
        let id = self.expr(constant)?;
        let (ty, span) = (self.ty(id), self.program.spans[id]);
        let (whole, support) = (Shadow::ty(var, span), support(span));
        // Nothing else may have given the value a type.
        if matches!(constant, Expr::Lit(it) if matches!(it.lit, syn::Lit::Char(_) | syn::Lit::Byte(_) | syn::Lit::Int(_)))
            && self.program.is_loose[var]
            && self.program.mathematics.is_none()
        {
            let literal = respan(quote!(#constant), span);
            self.shadow.types.push(quote_spanned!(near(span)=> match *#whole.place() { #literal if #support::any() => {} _ => {} }));
        }
        let constant =
            if let Expr::Lit(_) = constant { respan(quote!(#constant), span) } else { quote!(#constant) };
        let tie =
            quote_spanned!(near(span)=> #whole.frex_referent().frex_referent().beside(#ty).frex_first(););
        // A capitalised name might be a variable after all. A pattern that repeats one does not compile.
        let twice = quote_spanned! {near(span)=>
            match (#ty.value(), #ty.value()) { (#constant, #constant) if #support::any() => {} _ => {} }
        };
        self.shadow.types.extend([tie, twice]);
        Ok(id)
    }

    fn binder(
        &mut self,
        name: &syn::PatIdent,
        var: Var,
        binders: &mut Binders,
    ) -> Result<(Pattern, TokenStream)> {
        let syn::PatIdent { by_ref, mutability, ident, subpat, .. } = name;
        // The cases of an or-pattern bind the same variables.
        let number = binders.variables.iter().position(|(bound, _)| plain(bound) == plain(ident));
        let number = number.unwrap_or_else(|| {
            let node =
                Node::Variable { name: plain(ident), is_mutable: mutability.is_some() && by_ref.is_none() };
            let own = self.var(self.program.is_loose[var]);
            binders.variables.push((ident.clone(), self.node(node, ident.span(), own)));
            // The user's edition says where `ref`, `mut` and `&` may stand.
            let mut copy = stand_in(binders.stand_ins.len(), ident.span());
            copy.set_span(ident.span());
            binders.stand_ins.push(copy);
            binders.variables.len() - 1
        });
        let binding = match (by_ref, mutability) {
            (None, _) => Binding::Value,
            (Some(_), None) => Binding::Shared,
            (Some(_), Some(_)) => Binding::Unique,
        };
        binders.borrows |= by_ref.is_some();
        let inner = subpat.as_ref().map(|(_, inner)| self.subpattern(inner, var, binders)).transpose()?;
        let (copy, rest) = (&binders.stand_ins[number], inner.iter().map(|(_, copy)| copy));
        let keywords = match by_ref {
            // The copy never changes, and must not be warned of that.
            None => respan(quote!(#mutability), ident.span()),
            _ => quote!(#by_ref #mutability),
        };
        let copy = quote!(#keywords #copy #(@ #rest)*);
        Ok((Pattern::Bind(binders.variables[number].1, binding, inner.map(|(id, _)| id)), copy))
    }

    fn structure(
        &mut self,
        pattern: &Pat,
        var: Var,
        binders: &mut Binders,
    ) -> Result<(Pattern, TokenStream)> {
        let path_of = |qself: &Option<QSelf>, path: &syn::Path| {
            Some(syn::ExprPath { attrs: Vec::new(), qself: qself.clone(), path: path.clone() })
        };
        let (path, parts): (_, Vec<&Pat>) = match pattern {
            Pat::Tuple(tuple) => (None, tuple.elems.iter().collect()),
            Pat::Slice(slice) => (None, slice.elems.iter().collect()),
            Pat::TupleStruct(it) => (path_of(&it.qself, &it.path), it.elems.iter().collect()),
            Pat::Struct(it) => {
                (path_of(&it.qself, &it.path), it.fields.iter().map(|field| &*field.pat).collect())
            }
            _ => unreachable!("a pattern with parts"),
        };
        let rest = parts.iter().position(|part| matches!(part, Pat::Rest(_)));
        let is_open = |part: &&Pat| matches!(part, Pat::Ident(it) if it.subpat.iter().any(|it| matches!(*it.1, Pat::Rest(_))));
        if parts.iter().any(is_open) {
            return refuse(
                pattern,
                "a name for `..`",
                "write `..` alone, and take those elements with a range, as in `&a[1..]`",
            );
        } else if rest.is_some_and(|at| at + 1 < parts.len()) && !matches!(pattern, Pat::Slice(_)) {
            return refuse(pattern, "this use of `..`", "write `_` for each part that is skipped");
        }
        let parts: Vec<&Pat> = parts.into_iter().filter(|part| !matches!(part, Pat::Rest(_))).collect();
        let assemble = |mut parts: Vec<TokenStream>| {
            rest.into_iter().for_each(|at| parts.insert(at, quote!(..)));
            match pattern {
                Pat::Slice(_) => quote!([#(#parts),*]),
                Pat::Struct(syn::PatStruct { fields, rest, .. }) => {
                    let members = fields.iter().map(|field| &field.member);
                    quote!(#path { #(#members: #parts,)* #rest })
                }
                _ => quote!(#path (#(#parts,)*)),
            }
        };
        let (span, vars) =
            (pattern.span(), parts.iter().map(|_| self.var(self.program.is_loose[var])).collect::<Vec<_>>());
        let (blanks, whole) = (assemble(vec![quote!(_); parts.len()]), Shadow::ty(var, span));
        if binders.is_refutable {
            let names: Vec<Ident> = (0..parts.len()).map(|number| stand_in(number, span)).collect();
            let level = assemble(names.iter().map(ToTokens::to_token_stream).collect());
            vars.iter().for_each(|&var| self.shadow.hoist(var));
            let (support, types) = (support(span), vars.iter().map(|&var| Shadow::ty(var, span)));
            self.shadow.types.push(quote_spanned! {near(span)=>
                match &*#whole.place() { #level if #support::any() => { #(#types.is(#support::at(#names));)* } _ => {} }
            });
        }
        let inner = parts.iter().zip(vars).map(|(part, var)| self.subpattern(part, var, binders));
        let (ids, copies): (Vec<Id>, _) = inner.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        let shape = match &path {
            Some(path) => {
                Shape::Named(self.global(path.qself.as_ref(), &path.path, path.to_token_stream())?)
            }
            None => Shape::Tuple,
        };
        let node = match pattern {
            Pat::Slice(_) => Pattern::Elements(ids, rest),
            Pat::Struct(it) => {
                Pattern::Parts(shape, it.fields.iter().map(|it| step(&it.member)).zip(ids).collect())
            }
            _ => Pattern::Parts(shape, (0..).map(Step::number).zip(ids).collect()),
        };
        if self.program.mathematics.is_some() {
            let test = quote_spanned!(near(span)=> let #blanks = &*#whole.place(););
            self.shadow.irrefutable.insert(self.program.nodes.len(), test);
        }
        Ok((node, assemble(copies)))
    }
}
