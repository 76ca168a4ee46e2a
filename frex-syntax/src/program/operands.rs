//! Elaborating the expressions that have no control flow and call nothing: names, places and records.

use super::elaborate::{Elaborator, Expected, HELPER, Name, bare, refuse};
use super::shadow::{near, respan, support, supported};
use super::types::is_type;
use super::{Binding, Id, Node, Path, Shadow, Shape, Step, Ty};
use crate::names::is_primitive;
use crate::tokens::{Literal, Tokens, plain};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Member, QSelf, Result};

pub(super) fn step(member: &Member) -> Step {
    match member {
        Member::Named(name) => Step::Field(plain(name).into()),
        Member::Unnamed(index) => Step::number(index.index as usize),
    }
}

pub(super) fn last_span(path: &syn::Path) -> Span {
    path.segments.last().map_or_else(Span::call_site, |segment| segment.ident.span())
}

/// Whether `..` stands for some elements on the left of `=`.
fn skips_parts(place: &Expr) -> bool {
    match bare(place) {
        Expr::Range(_) => true,
        Expr::Tuple(syn::ExprTuple { elems: parts, .. })
        | Expr::Array(syn::ExprArray { elems: parts, .. })
        | Expr::Call(syn::ExprCall { args: parts, .. }) => parts.iter().any(skips_parts),
        Expr::Struct(record) => record.fields.iter().any(|it| skips_parts(&it.expr)),
        _ => false,
    }
}

impl Elaborator {
    pub(super) fn literal(&mut self, literal: &syn::Lit) -> Result<Id> {
        let (tokens, span) = (Tokens::new(literal.to_token_stream())?, literal.span());
        let value = match (literal, tokens.all().len()) {
            (syn::Lit::Byte(byte), _) => Literal::number(&format!("{}u8", byte.value())).ok().flatten(),
            (_, 1) => Literal::at(&tokens, 0)?,
            _ => Literal::at(&tokens, 1)?.and_then(|literal| literal.negated()),
        };
        let is_loose =
            matches!(literal, syn::Lit::Int(_) | syn::Lit::Float(_)) && literal.suffix().is_empty();
        // A specification's numbers may be longer than rustc reads.
        let is_long = matches!(literal, syn::Lit::Int(it) if is_loose && it.base10_digits().len() > 38);
        let code =
            if is_long && self.program.mathematics.is_some() { quote!(0) } else { literal.to_token_stream() };
        let node = value.map_or(Node::Unknown("literal"), Node::Literal);
        let id = self.replayed(node, span, is_loose, respan(code, span));
        let name = match literal {
            syn::Lit::Bool(_) => "bool",
            syn::Lit::Byte(_) => "u8",
            _ => literal.suffix(),
        };
        self.program.written.extend(is_primitive(name).then(|| (self.program.vars[id], Ty::named(name))));
        Ok(id)
    }

    pub(super) fn find(&self, name: &str) -> Option<Name> {
        self.scope.iter().rev().find(|(bound, _)| bound == name).map(|entry| entry.1)
    }

    /// Whether an item or an import of the body has some name. A variable hides it only as a value.
    pub(super) fn declares(&self, name: &str) -> bool {
        self.scope.iter().any(|(bound, it)| bound == name && it.variable().is_none())
    }

    /// The variable or the item of the body that a path names, if it names one. `x::<>` does.
    pub(super) fn local(&self, path: &syn::ExprPath) -> Option<Name> {
        let syn::Path { leading_colon: None, segments } = &path.path else { return None };
        let name = plain(&segments.first().filter(|_| segments.len() == 1)?.ident);
        // A glob in an inner block may hide it.
        let (bound, found) = self.scope.iter().rev().find(|(bound, _)| *bound == name || bound == "*")?;
        let found = if bound == "*" {
            self.find(&name).filter(|it| matches!(it, Name::Variable(_)))?
        } else {
            *found
        };
        Some(found).filter(|found| !matches!(found, Name::Hidden))
    }

    pub(super) fn path(&mut self, path: &syn::ExprPath) -> Result<Id> {
        let (span, path) = (last_span(&path.path), &syn::ExprPath { attrs: Vec::new(), ..path.clone() });
        let node = match self.local(path) {
            Some(Name::Variable(variable)) => {
                // Neither can be bound in the skeleton, and there is only one of each.
                let name = &path.path.segments[0].ident;
                if name != "self" && !(name == "result" && self.program.mathematics == Some(variable)) {
                    self.shadow.refer(name, variable);
                }
                return Ok(self.node(Node::Use(variable), span, self.program.vars[variable]));
            }
            Some(Name::Item(item)) => Node::Item(item),
            _ => Node::Path(self.global(path.qself.as_ref(), &path.path, path.to_token_stream())?),
        };
        let ty = supported("at", quote!(&#path), span);
        // As with `None`, a part of its type may come from a later literal.
        let is_loose = matches!(&node, Node::Path(it) if it.name.contains(char::is_lowercase));
        Ok(self.typed(node, span, is_loose, ty))
    }

    pub(super) fn global(&self, qself: Option<&QSelf>, path: &syn::Path, code: TokenStream) -> Result<Path> {
        let (tokens, segments) = (Tokens::new(code.clone())?, path.segments.iter().collect::<Vec<_>>());
        let (last, before) = segments.split_last().expect("a path has a segment");
        let qualifier = qself.filter(|qself| qself.position == before.len()).and(before.last());
        let owner = match (qself, before.last()) {
            (Some(qself), _) if qself.position == before.len() => {
                let ty = &qself.ty;
                Some((Ty::of(ty), quote!(<#ty>)))
            }
            // `core::u32` is a module.
            (_, Some(owner))
                if is_type(&plain(&owner.ident))
                    && (before.len() == 1 || !is_primitive(&plain(&owner.ident))) =>
            {
                let whole = tokens.visible(tokens.all());
                let length = Tokens::new(last.to_token_stream())?.all().len();
                Some((Ty::path(qself, before), tokens.stream(whole.start..whole.end - length - 1)))
            }
            _ => None,
        };
        Ok(Path {
            text: tokens.text(tokens.visible(tokens.all())),
            name: plain(&last.ident),
            generics: Ty::arguments(&last.arguments),
            owner,
            qualifier: qualifier.map(|segment| plain(&segment.ident)),
            is_local: self.declares("*") || tokens.all().any(|at| self.declares(tokens.word(at))),
            tokens: code,
        })
    }

    /// Adds a node for a place, given the code that replays it.
    fn place(&mut self, node: Node, base: Id, span: Span, code: TokenStream) -> Id {
        let ty = supported("at", quote!(&#code), span);
        self.typed(node, span, self.is_loose(base), ty)
    }

    pub(super) fn field(&mut self, field: &syn::ExprField) -> Result<Id> {
        let (base, member) = (self.expr(&field.base)?, &field.member);
        let (key, node) = ((self.program.vars[base], step(member)), Node::Field(base, step(member)));
        if let Some(&var) = self.fields.get(&key) {
            return Ok(self.node(node, member.span(), var));
        }
        let place = self.ty(base);
        // A field of a packed struct cannot be borrowed.
        let ty = supported("pointee", quote!(&raw const #place.place().#member), member.span());
        let id = self.typed(node, member.span(), self.is_loose(base), ty);
        // The fields of a union overlap. To read one takes `unsafe`, which no body here has.
        if self.program.mathematics.is_some() {
            self.replay(id, quote_spanned!(near(member.span())=> let _ = #place.place().#member;));
        }
        self.fields.insert(key, self.program.vars[id]);
        Ok(id)
    }

    pub(super) fn index(&mut self, index: &syn::ExprIndex) -> Result<Id> {
        let (base, position) = (self.expr(&index.expr)?, self.expr(&index.index)?);
        let (place, value, span) = (self.ty(base), self.value(position), index.bracket_token.span.join());
        Ok(self.place(Node::Index(base, position), base, span, quote!((*#place.place())[#value])))
    }

    pub(super) fn borrow(
        &mut self,
        reference: &syn::ExprReference,
        expected: Option<Expected>,
    ) -> Result<Id> {
        // A reference to anything else may be coerced by `Deref`.
        if let Expr::Array(_) | Expr::Tuple(_) | Expr::Closure(_) = bare(&reference.expr) {
            let binding = if reference.mutability.is_some() { Binding::Unique } else { Binding::Shared };
            self.expected = expected.map(|it| Expected { binding, ..it });
        }
        let (target, span) = (self.expr(&reference.expr)?, reference.and_token.span);
        let (place, is_loose) = (self.ty(target), self.is_loose(target));
        Ok(match reference.mutability {
            Some(_) => self.typed(Node::BorrowMut(target), span, is_loose, quote!(#place.unique())),
            None => self.typed(Node::Borrow(target), span, is_loose, quote!(#place.shared())),
        })
    }

    pub(super) fn unary(&mut self, unary: &syn::ExprUnary) -> Result<Id> {
        let (first, operand, span) = (self.program.nodes.len(), self.expr(&unary.expr)?, unary.op.span());
        let (place, value) = (self.ty(operand), self.value(operand));
        let (symbol, code) = match unary.op {
            syn::UnOp::Deref(_) => {
                return Ok(self.place(Node::Deref(operand), operand, span, quote!(**#place.place())));
            }
            syn::UnOp::Neg(_) => ("-", quote!(-#value)),
            syn::UnOp::Not(_)
                if self.program.nodes[first..].iter().any(|it| matches!(it, Node::Forall(..))) =>
            {
                return Err(syn::Error::new(
                    span,
                    "`forall` stands only where it is to be proved, and never under `!`",
                ));
            }
            syn::UnOp::Not(_) => ("!", quote!(!#value)),
            _ => return refuse(&unary.op, "this operator", HELPER),
        };
        Ok(self.replayed(Node::Operator(symbol, vec![operand]), span, self.is_loose(operand), code))
    }

    pub(super) fn cast(&mut self, cast: &syn::ExprCast) -> Result<Id> {
        let (operand, span) = (self.expr(&cast.expr)?, cast.as_token.span);
        let (var, ty) = (self.var(false), &cast.ty);
        let text = Tokens::new(ty.to_token_stream()).map(|tokens| tokens.type_text(tokens.all()))?;
        self.program.written.push((var, Ty::of(ty)));
        self.program.is_loose[var] = text.contains('_');
        let (target, support) = (Shadow::ty(var, span), support(span));
        let declaration = self.shadow.solve(var, span, quote!(#support::ty::<#ty>()));
        // A literal takes its type from the cast, as in `65 as char`.
        let hint = self.program.cast_literal(operand).map(|literal| self.ty(literal)).into_iter();
        let value = self.value(operand);
        let id = self.node(Node::Cast(operand, text), span, var);
        let code = quote_spanned!(near(span)=> #(#target.frex_hint(#hint).frex_first();)* #target.is(#support::of(#value as #ty)););
        self.shadow.types.push(declaration);
        self.replay(id, code);
        Ok(id)
    }

    pub(super) fn record(&mut self, record: &syn::ExprStruct, expected: Option<Expected>) -> Result<Id> {
        let path =
            syn::ExprPath { attrs: Vec::new(), qself: record.qself.clone(), path: record.path.clone() };
        let span = last_span(&path.path);
        let shape = Shape::Named(self.global(path.qself.as_ref(), &path.path, path.to_token_stream())?);
        let formals: Vec<_> = record.fields.iter().map(|_| self.inferred()).collect();
        let (members, types) = (
            record.fields.iter().map(|field| &field.member),
            formals.iter().map(|&var| Shadow::ty(var, span)),
        );
        let (var, support) = (self.var(true), support(span));
        let base = record.dot2_token.map(|_| quote!(..#support::any()));
        let code = quote_spanned!(near(span)=> #support::of(#path { #(#members: #types.value(),)* #base }));
        let statement = self.shadow.solve(var, span, code);
        let flow = self.anticipate(expected, Shadow::ty(var, span).into_token_stream(), span);
        self.shadow.types.extend([statement, flow]);
        let mut parts = Vec::new();
        for (field, formal) in record.fields.iter().zip(formals) {
            parts.push((step(&field.member), self.flowing(&field.expr, formal)?));
        }
        let rest = match (&record.rest, record.dot2_token) {
            (Some(rest), _) => Some(self.flowing(rest, var)?),
            // In a specification, the other fields may be anything.
            (None, Some(dots)) => Some(self.node(Node::Wildcard, dots.span(), var)),
            _ => None,
        };
        Ok(self.node(Node::Record(shape, parts, rest), span, var))
    }

    pub(super) fn tuple(&mut self, tuple: &syn::ExprTuple, expected: Option<Expected>) -> Result<Id> {
        let items = match expected {
            Some(_) if !tuple.elems.is_empty() => self.coerced_fields(tuple, expected)?,
            _ => self.all(&mut tuple.elems.iter())?,
        };
        let values: Vec<_> = items.iter().map(|&item| self.value(item)).collect();
        let is_loose = items.iter().any(|&item| self.is_loose(item));
        let node = Node::Record(Shape::Tuple, (0..).map(Step::number).zip(items).collect(), None);
        Ok(self.replayed(node, tuple.paren_token.span.join(), is_loose, quote!((#(#values,)*))))
    }

    /// The fields of a tuple, each of which goes where its part of the tuple is expected.
    fn coerced_fields(&mut self, tuple: &syn::ExprTuple, expected: Option<Expected>) -> Result<Vec<Id>> {
        let (formals, span): (Vec<_>, _) =
            (tuple.elems.iter().map(|_| self.inferred()).collect(), tuple.paren_token.span.join());
        let types = formals.iter().map(|&var| Shadow::ty(var, span));
        let ty = supported("of", quote!((#(#types.value(),)*)), span);
        self.shadow.types.push(self.anticipate(expected, ty, span));
        let mut field = |(field, formal)| {
            let id = self.flowing(field, formal)?;
            self.program.is_loose[formal] = self.is_loose(self.program.uncoerced(id));
            Ok(id)
        };
        tuple.elems.iter().zip(formals).map(&mut field).collect()
    }

    pub(super) fn array(&mut self, array: &syn::ExprArray, expected: Option<Expected>) -> Result<Id> {
        let (each, span, length) = (self.inferred(), array.bracket_token.span.join(), array.elems.len());
        let ty = Shadow::ty(each, span);
        let ty = quote!(#ty.repeated::<#length>());
        self.shadow.types.push(self.anticipate(expected, ty.clone(), span));
        let items = array.elems.iter().map(|item| self.flowing(item, each)).collect::<Result<Vec<_>>>()?;
        let is_loose = items.iter().all(|&item| self.is_loose(self.program.uncoerced(item)));
        let node = Node::Record(Shape::Array, (0..).map(Step::Index).zip(items).collect(), None);
        Ok(self.typed(node, span, is_loose, ty))
    }

    pub(super) fn repeat(&mut self, repeat: &syn::ExprRepeat) -> Result<Id> {
        let (item, length) = (self.expr(&repeat.expr)?, &repeat.len);
        let (each, span, is_loose) = (self.ty(item), repeat.bracket_token.span.join(), self.is_loose(item));
        let node = Node::Repeat(item, Ty::constant(length));
        // A constant need not be `Copy`.
        if !matches!(bare(&repeat.expr), Expr::Const(_))
            && !matches!(self.program.nodes[item], Node::Path(_) | Node::Item(_))
        {
            return Ok(self.replayed(node, span, is_loose, quote!([#each.value(); #length])));
        }
        let length = if let Expr::Infer(_) = **length { quote!(_) } else { quote!({ #length }) };
        Ok(self.typed(node, span, is_loose, quote!(#each.repeated::<#length>())))
    }

    pub(super) fn range(&mut self, range: &syn::ExprRange) -> Result<Id> {
        let (span, limits) =
            (range.limits.span(), respan(range.limits.to_token_stream(), range.limits.span()));
        let start = range.start.as_ref().map(|start| self.expr(start)).transpose()?;
        let end = range.end.as_ref().map(|end| self.expr(end)).transpose()?;
        let [a, b] = [start, end].map(|bound| bound.map(|bound| self.value(bound)));
        let node = Node::Range([start, end], matches!(range.limits, syn::RangeLimits::Closed(_)));
        Ok(self.replayed(node, span, true, quote!(#a #limits #b)))
    }

    pub(super) fn wildcard(&mut self, span: Span) -> Id {
        let var = self.inferred();
        self.node(Node::Wildcard, span, var)
    }

    pub(super) fn assign(&mut self, assign: &syn::ExprAssign) -> Result<Id> {
        let (place, value) = match bare(&assign.left) {
            // rustc infers the types of a place first, but those of a pattern last.
            Expr::Field(_) | Expr::Index(_) | Expr::Unary(_) | Expr::Path(_) => {
                let place = self.expr(&assign.left)?;
                (place, self.flowing(&assign.right, self.program.vars[place])?)
            }
            left if skips_parts(left) => {
                return refuse(left, "this use of `..`", "write `_` for each part that is skipped");
            }
            _ => {
                let (value, place) = (self.expr(&assign.right)?, self.expr(&assign.left)?);
                (place, self.coerce(value, self.program.vars[place]))
            }
        };
        Ok(self.node(Node::Assign(place, value), assign.eq_token.span, Self::UNIT))
    }
}

impl super::Program {
    /// The literal that a cast of a node gives its type to, if there is one.
    pub fn cast_literal(&self, operand: Id) -> Option<Id> {
        match &self.nodes[operand] {
            Node::Literal(_) => Some(operand).filter(|_| self.is_loose[self.vars[operand]]),
            Node::Operator(_, args) if args.len() == 1 => self.cast_literal(args[0]),
            Node::Block(_, Some(value)) => self.cast_literal(*value),
            _ => None,
        }
    }
}
