//! Elaborating a specification, after the function that it speaks of.
//!
//! Where one side of `==` is a tuple, an array or a struct, it is a pattern for the other side. So rustc confirms that
//! the shapes agree and that no part is left out, and the type needs no `PartialEq`.

use super::elaborate::{Elaborator, Name, bare, refuse};
use super::operands::step;
use super::shadow::{Notation, near, support};
use super::{Id, Node, Shadow, Specification, Step, Ty};
use crate::tokens::{Tokens, plain};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::BTreeMap;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, Pat, Result, ReturnType};

/// The nodes of a specification.
#[derive(Clone)]
pub(crate) struct Conditions {
    pub given: Vec<Id>,
    /// The conjuncts.
    pub claims: Vec<Id>,
    /// The variable `result`, and the parameter whose target it is if the function returns nothing.
    pub result: (Id, Option<Id>),
    /// Whether it is one bare equation, whose right side is as on entry.
    pub is_bare: bool,
    /// Where its replays start in the shadow.
    pub position: usize,
}

/// A part of a specification, for a message.
pub(crate) struct Claim {
    /// Its sides, or the whole of it if it is no equation. Each may be only a part of what is written.
    sides: Vec<(TokenStream, String)>,
    /// What to underline.
    pub tokens: TokenStream,
    /// The whole conjunct, if it is one.
    pub written: TokenStream,
}

impl Claim {
    /// Its text, in full.
    pub fn whole(&self) -> String {
        let side = |(tokens, way): &(TokenStream, String)| {
            format!("{}{way}", Tokens::new(tokens.clone()).map(|it| it.text(it.all())).unwrap_or_default())
        };
        self.sides.iter().map(side).collect::<Vec<_>>().join(" == ")
    }

    /// Whether it is an equation whose sides are written alike.
    pub fn is_reflexive(&self) -> bool {
        matches!(&self.sides[..], [a, b] if (a.0.to_string(), &a.1) == (b.0.to_string(), &b.1))
    }

    pub fn text(&self) -> String {
        let side = |(tokens, way): &(TokenStream, String)| {
            let text = Tokens::new(tokens.clone()).map(|it| it.excerpt(it.all())).unwrap_or_default();
            format!("{}{way}", if way.is_empty() { &text } else { text.trim_start_matches('*') })
        };
        self.sides.iter().map(side).collect::<Vec<_>>().join(" == ")
    }
}

/// The parts of a tuple, an array, or a struct or a variant with a capital letter.
fn parts(expr: &Expr) -> Option<Vec<(Step, &Expr)>> {
    let is_capitalised = |callee: &Expr| {
        let last = if let Expr::Path(path) = callee { path.path.segments.last() } else { None };
        last.is_some_and(|last| plain(&last.ident).starts_with(char::is_uppercase))
    };
    Some(match bare(expr) {
        Expr::Tuple(tuple) => (0..).map(Step::number).zip(&tuple.elems).collect(),
        Expr::Array(array) => (0..).map(Step::Index).zip(&array.elems).collect(),
        Expr::Struct(record) => record.fields.iter().map(|it| (step(&it.member), &it.expr)).collect(),
        Expr::Call(call) if is_capitalised(&call.func) => (0..).map(Step::number).zip(&call.args).collect(),
        _ => return None,
    })
}

/// A record as a pattern, with a variable for each of the expressions that are put in `leaves`.
fn pattern<'a>(
    expr: &'a Expr,
    way: &str,
    leaves: &mut Vec<(Ident, String, &'a Expr)>,
) -> Result<TokenStream> {
    let Some(parts) = parts(expr) else {
        let name = Ident::new(&format!("frex_leaf_{}", leaves.len()), near(expr.span()));
        leaves.push((name.clone(), way.to_owned(), expr));
        return Ok(quote!(#name));
    };
    let inner = parts.iter().map(|(step, part)| pattern(part, &format!("{way}{step}"), leaves));
    let inner = inner.collect::<Result<Vec<_>>>()?;
    Ok(match bare(expr) {
        Expr::Struct(syn::ExprStruct { rest: Some(rest), .. }) => {
            return refuse(
                rest,
                "`..` with a value in a specification",
                "write out each field, or end with a bare `..`",
            );
        }
        Expr::Struct(syn::ExprStruct { qself, path, fields, dot2_token, brace_token, .. }) => {
            let path = syn::ExprPath { attrs: Vec::new(), qself: qself.clone(), path: path.clone() };
            let members = fields.iter().map(|field| &field.member);
            quote_spanned!(brace_token.span=> #path { #(#members: #inner,)* #dot2_token })
        }
        Expr::Call(syn::ExprCall { func, paren_token, .. }) => {
            quote_spanned!(paren_token.span=> #func(#(#inner),*))
        }
        Expr::Array(array) => quote_spanned!(array.bracket_token.span=> [#(#inner),*]),
        tuple => quote_spanned!(tuple.span()=> (#(#inner,)*)),
    })
}

fn conjuncts(condition: &Expr) -> Vec<&Expr> {
    let (mut all, mut rest) = (Vec::new(), vec![condition]);
    while let Some(expr) = rest.pop() {
        match bare(expr) {
            Expr::Binary(both) if matches!(both.op, BinOp::And(_)) && !matches!(*both.left, Expr::Let(_)) => {
                rest.extend([&*both.right, &*both.left]);
            }
            _ => all.push(expr),
        }
    }
    all
}

fn sides(expr: &Expr) -> Option<[&Expr; 2]> {
    match bare(expr) {
        Expr::Binary(equation) if matches!(equation.op, BinOp::Eq(_)) => {
            Some([&equation.left, &equation.right])
        }
        _ => None,
    }
}

impl Elaborator {
    /// `may_be_bare` is false to read even a bare equation as any other condition.
    pub fn specification(
        &mut self,
        it: &Specification,
        signature: &syn::Signature,
        may_be_bare: bool,
    ) -> Result<Conditions> {
        let position = self.shadow.position();
        (self.program.mathematics, self.shadow.depth) = (Some(self.program.nodes.len()), 1);
        self.fields.clear();
        let (result, is_named) = self.result(signature)?;
        let mentions = |expr: &Expr, word: &str, next: &str| {
            let tokens = Tokens::new(expr.to_token_stream()).ok()?;
            let is_free = |at: usize| at == 0 || !matches!(tokens.word(at - 1), "." | "::");
            let is_it =
                |&at: &usize| tokens.word(at) == word && tokens.word(at + 1).starts_with(next) && is_free(at);
            tokens.all().find(is_it).map(|at| tokens.span(at))
        };
        let is_taken = self.find("result").is_some();
        let mut given = Vec::new();
        for hypothesis in it.given.iter().flat_map(conjuncts) {
            if let Some(span) = mentions(hypothesis, "result", "").filter(|_| !is_taken) {
                let message = "a hypothesis speaks of the inputs, and one about `result` would assume what is to be proved";
                return Err(Error::new(span, message));
            } else if let Some(span) =
                mentions(hypothesis, "forall", "(").filter(|_| self.is_special("forall"))
            {
                return Err(Error::new(
                    span,
                    "`forall` stands only where it is to be proved, and never after `given`",
                ));
            }
            let id = self.conjunct(hypothesis, false)?;
            given.push(self.node(Node::Old(id), self.program.spans[id], Self::TRUTH));
        }
        match mentions(&it.condition, "result", "") {
            _ if is_named => self.scope.push(("result".to_owned(), Name::Variable(result.0))),
            Some(span) if !is_taken => {
                let message = "this function has no `result`: it returns nothing, and has not exactly one `&mut` parameter\n\
                    help: name what it writes, as in `(*a, *b) == (old(*b), old(*a))`";
                return Err(Error::new(span, message));
            }
            _ => {}
        }
        let has_old = self.is_special("old") && mentions(&it.condition, "old", "(").is_some();
        let is_bare = may_be_bare && sides(&it.condition).is_some() && !has_old;
        let claims = conjuncts(&it.condition).into_iter().map(|claim| {
            let text = |side: &Expr| side.to_token_stream().to_string();
            if sides(claim).is_some_and(|[left, right]| may_be_bare && !is_bare && text(left) == text(right))
            {
                let message = "both sides are read on return, so this says nothing\n\
                    help: to say that it is unchanged, put `old(…)` round the right side";
                return Err(Error::new_spanned(claim, message));
            }
            self.conjunct(claim, is_bare)
        });
        Ok(Conditions { given, claims: claims.collect::<Result<_>>()?, result, is_bare, position })
    }

    /// The variable `result`, and whether that name means it.
    fn result(&mut self, signature: &syn::Signature) -> Result<((Id, Option<Id>), bool)> {
        let (is_taken, span) = (self.find("result").is_some(), signature.ident.span());
        let targets: Vec<Id> = self.program.parameters.iter().filter(|it| it.1).map(|it| it.0).collect();
        let (var, target) = match (&signature.output, &targets[..]) {
            (ReturnType::Type(..), _) if is_taken => {
                return refuse(&signature.inputs, "a parameter called `result`", "rename it");
            }
            (ReturnType::Default, &[target]) if !is_taken => {
                let (var, reference) = (self.var(false), self.ty(target));
                let statement = self.shadow.solve(var, span, quote!(#reference.frex_referent()));
                self.shadow.types.push(statement);
                let stated = self.program.written.iter().find(|it| it.0 == self.program.vars[target]);
                let ty = stated.and_then(|it| it.1.args().first().cloned()).unwrap_or(Ty::Unknown);
                self.program.written.push((var, ty));
                (var, Some(target))
            }
            _ => (self.program.output, None),
        };
        let variable = self.node(Node::Variable { name: "result".to_owned(), is_mutable: false }, span, var);
        Ok(((variable, target), target.is_some() || matches!(signature.output, ReturnType::Type(..))))
    }

    fn conjunct(&mut self, expr: &Expr, is_bare: bool) -> Result<Id> {
        let id = match (sides(expr), bare(expr)) {
            (Some(sides), _) => self.equation(sides, is_bare)?,
            (_, Expr::Assign(assign)) => {
                return Err(Error::new(assign.eq_token.span, "expected `==`, not `=`"));
            }
            _ => self.flowing(expr, Self::TRUTH)?,
        };
        let tokens = expr.to_token_stream();
        let claim = Claim {
            sides: vec![(tokens.clone(), String::new())],
            tokens: tokens.clone(),
            written: TokenStream::new(),
        };
        self.program.claims.entry(id).or_insert(claim).written = tokens;
        Ok(id)
    }

    pub(super) fn is_equation(&self, binary: &syn::ExprBinary) -> bool {
        self.program.mathematics.is_some() && matches!(binary.op, BinOp::Eq(_))
    }

    /// One side of an equation, which may be as on entry.
    fn side(&mut self, expr: &Expr, is_old: bool) -> Result<Id> {
        let id = self.expr(expr)?;
        Ok(if is_old { self.node(Node::Old(id), self.program.spans[id], self.program.vars[id]) } else { id })
    }

    fn both(&mut self, all: Vec<Id>, span: Span) -> Result<Id> {
        let all =
            all.into_iter().reduce(|a, b| self.node(Node::Operator("&&", vec![a, b]), span, Self::TRUTH));
        all.ok_or_else(|| Error::new(span, "this equation has no parts, so it says nothing"))
    }

    pub(super) fn equation(&mut self, [left, right]: [&Expr; 2], is_bare: bool) -> Result<Id> {
        let span = Tokens::new(right.to_token_stream())?.span(0);
        let is_plain = |expr: &Expr| matches!(bare(expr), Expr::Tuple(_) | Expr::Array(_));
        let (whole, shaped, is_left) = match (parts(left), parts(right)) {
            (None, None) => {
                let args = vec![self.expr(left)?, self.side(right, is_bare)?];
                let sides = [left, right].map(|side| (side.to_token_stream(), String::new()));
                return Ok(self.equal(args, sides, right.to_token_stream(), span));
            }
            (Some(a), Some(b)) if is_plain(left) && is_plain(right) => {
                if a.len() != b.len() {
                    return Err(Error::new_spanned(right, "expected the shape of the left side"));
                }
                let all = a
                    .iter()
                    .zip(&b)
                    .map(|(a, b)| self.equation([a.1, b.1], is_bare))
                    .collect::<Result<_>>()?;
                return self.both(all, span);
            }
            (_, Some(_)) => (left, right, true),
            (Some(_), None) => (right, left, false),
        };
        let mut leaves = Vec::new();
        let pattern = Pat::parse_single.parse2(pattern(shaped, "", &mut leaves)?)?;
        let value = self.side(whole, is_bare && !is_left)?;
        let (ty, var) = (self.ty(value), self.var(false));
        let statement = self.shadow.solve(var, span, quote!(#ty.frex_referent().shared()));
        self.shadow.types.push(statement);
        let value = self.node(Node::Borrow(value), span, var);
        self.scoped(&mut |this| {
            let (pattern, mut all) = (this.refutable(&pattern, value)?, Vec::new());
            let variables: Vec<Id> =
                leaves.iter().filter_map(|leaf| this.find(&leaf.0.to_string())?.variable()).collect();
            for ((_, way, leaf), variable) in leaves.iter().zip(variables) {
                let part =
                    this.node(Node::Use(variable), this.program.spans[variable], this.program.vars[variable]);
                let mut args = vec![part, this.side(leaf, is_bare && is_left)?];
                let mut sides =
                    [(whole.to_token_stream(), way.clone()), (leaf.to_token_stream(), String::new())];
                if !is_left {
                    args.reverse();
                    sides.reverse();
                }
                all.push(this.equal(args, sides, leaf.to_token_stream(), this.program.spans[variable]));
            }
            let (test, parts) =
                (this.node(Node::Matches(value, pattern), span, Self::TRUTH), this.both(all, span)?);
            this.both(vec![test, parts], span)
        })
    }

    fn equal(
        &mut self,
        args: Vec<Id>,
        sides: [(TokenStream, String); 2],
        tokens: TokenStream,
        span: Span,
    ) -> Id {
        let id = self.node(Node::Operator("==", args), span, Self::TRUTH);
        self.program.claims.insert(id, Claim { sides: sides.into(), tokens, written: TokenStream::new() });
        id
    }

    fn is_special(&self, name: &str) -> bool {
        self.program.mathematics.is_some()
            && !self.declared.iter().any(|it| it == name)
            && self.find(name).is_none()
    }

    /// `old(e)`, `int(e)` or `forall(|x: T| e)`, if a call is one of them.
    pub(super) fn special(&mut self, path: &syn::ExprPath, call: &syn::ExprCall) -> Result<Option<Id>> {
        let name = path.path.get_ident().map(plain).filter(|name| self.is_special(name));
        let (Some(name), Some(argument), 1) = (name, call.args.first(), call.args.len()) else {
            return Ok(None);
        };
        let span = path.span();
        Ok(Some(match (name.as_str(), bare(argument)) {
            ("old", _) => self.side(argument, true)?,
            ("int", _) => {
                let (operand, support) = (self.expr(argument)?, support(span));
                let var = self.stated(Ty::named(Ty::EXACT), quote!(#support::Exact), span);
                self.node(Node::Exact(operand), span, var)
            }
            ("forall", Expr::Closure(closure)) => self.scoped(&mut |this| {
                let variables = closure.inputs.iter().map(|input| match input {
                    Pat::Type(typed) => {
                        this.written(&typed.ty).and_then(|var| this.irrefutable(&typed.pat, var, None))
                    }
                    _ => Err(Error::new_spanned(
                        input,
                        "`forall` needs the type of each variable, as in `|t: f64|`",
                    )),
                });
                let (variables, body) =
                    (variables.collect::<Result<_>>()?, this.conjunct(&closure.body, false)?);
                Ok(this.node(Node::Forall(variables, body), span, Self::TRUTH))
            })?,
            ("forall", _) => {
                return Err(Error::new_spanned(
                    argument,
                    "`forall` takes a closure, as in `forall(|t: f64| …)`",
                ));
            }
            _ => return Ok(None),
        }))
    }

    /// Gives some nodes their types without replaying them, if `spelt` has the code for those.
    pub fn notation(
        &self,
        mut nodes: Vec<(Id, &Ty)>,
        spelt: &dyn Fn(&Ty, Span) -> Option<TokenStream>,
    ) -> Notation {
        let (program, mut notation, mut firsts) = (&self.program, Notation::default(), BTreeMap::new());
        nodes.sort_by_key(|it| program.vars[it.0]);
        for (id, ty) in nodes {
            let (var, span) = (program.vars[id], program.spans[id]);
            let mut code = match firsts.get(ty) {
                Some(&first) if self.shadow.hoisted.contains(&var) && first != var => {
                    notation.alike.insert(var, first);
                    TokenStream::new()
                }
                _ => {
                    let (Some(code), name) = (spelt(ty, span), self.ty(id)) else { continue };
                    firsts.extend(self.shadow.hoisted.contains(&var).then_some((ty, var)));
                    quote_spanned!(near(span)=> #name.is(#code);)
                }
            };
            let formals = program.arguments(id).into_iter().filter(|&it| it != program.uncoerced(it));
            for unused in formals.map(|it| program.vars[it]).chain(self.shadow.callees.get(&id).copied()) {
                let (unused, unit) = (Shadow::ty(unused, span), Shadow::ty(Self::UNIT, span));
                code.extend(quote_spanned!(near(span)=> #unused.is(#unit);));
            }
            notation.instead.insert(id, code);
        }
        notation
    }
}
