//! From syn's blocks and expressions to a program and its shadow. What is not listed here is refused.

use super::program::{Counter, Id, Node, Program, Step};
use super::shadow::{Shadow, near, respan, ty};
use frex_runtime::Limit;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Expr, Member, Result, Stmt};

#[derive(Default)]
pub(super) struct Lowering {
    pub program: Program,
    pub shadow: Shadow,
    /// The variables in scope, innermost last.
    pub scope: Vec<(String, Id)>,
    /// For each node, whether it always returns from the function, and so has no type of its own.
    diverges: Vec<bool>,
    /// The type that the function returns.
    pub output: TokenStream,
    /// Whether the function leaves nothing for `result` to mean.
    pub has_no_result: bool,
    depth: usize,
}

pub(super) fn refuse<T>(tokens: &dyn ToTokens, what: &str, help: &str) -> Result<T> {
    Err(Error::new_spanned(tokens, format!("`ensures` cannot follow {what}\nhelp: {help}")))
}

pub(super) const HELPER: &str = "move it to another function; a call gives an unknown value";

pub(super) fn step(member: &Member) -> Step {
    match member {
        Member::Named(name) => format!(".{}", name.unraw()),
        Member::Unnamed(index) => format!(".{}", index.index),
    }
}

/// An expression without the brackets around it.
pub(super) fn bare(mut expr: &Expr) -> &Expr {
    while let Expr::Paren(syn::ExprParen { expr: inner, .. })
    | Expr::Group(syn::ExprGroup { expr: inner, .. }) = expr
    {
        expr = inner;
    }
    expr
}

impl Lowering {
    /// Adds a node, given the shadow's expression for its type.
    pub fn typed(&mut self, node: Node, span: Span, value: TokenStream) -> Id {
        let diverges = match &node {
            Node::Return(_) => true,
            // A value that is never reached still has a type, from which rustc infers others.
            Node::Block(_, Some(value)) => self.diverges[*value],
            Node::Block(statements, None) => statements.iter().any(|&id| self.diverges[id]),
            Node::If(_, then, Some(otherwise)) => self.diverges[*then] && self.diverges[*otherwise],
            _ => false,
        };
        self.diverges.push(diverges);
        self.shadow.declare(self.program.nodes.len(), span, value);
        self.program.nodes.push(node);
        self.program.spans.push(span);
        self.program.nodes.len() - 1
    }

    /// Adds a node, given the code that replays it and the function that takes the type of that code.
    pub fn replayed(&mut self, node: Node, span: Span, function: &str, code: TokenStream) -> Id {
        let value = self.shadow.call(function, code, span);
        self.typed(node, span, value)
    }

    pub fn unit(&mut self, node: Node, span: Span) -> Id {
        self.replayed(node, span, "of", quote!(()))
    }

    pub fn ty(&self, id: Id) -> TokenStream {
        ty(id, self.program.spans[id]).into_token_stream()
    }

    /// A conjured value of a node's type.
    pub fn value(&self, id: Id) -> TokenStream {
        let name = self.ty(id);
        quote_spanned!(near(self.program.spans[id])=> #name.value())
    }

    pub fn flows(&mut self, from: Id, to: TokenStream) {
        if !self.diverges[from] {
            self.shadow.flows(from, to, self.program.spans[from]);
        }
    }

    /// An expression whose type must be `()`.
    fn statement(&mut self, id: Id) -> Id {
        let support = &self.shadow.support;
        self.flows(id, quote!(#support::ty::<()>()));
        id
    }

    pub fn scoped<T>(&mut self, inside: &mut dyn FnMut(&mut Self) -> Result<T>) -> Result<T> {
        let (variables, names) = (self.scope.len(), self.shadow.names.len());
        let result = inside(self)?;
        self.scope.truncate(variables);
        self.shadow.enclose(names);
        Ok(result)
    }

    pub fn block(&mut self, block: &syn::Block) -> Result<Id> {
        self.scoped(&mut |this| {
            let (mut statements, mut value) = (Vec::new(), None);
            for statement in &block.stmts {
                statements.extend(value.take().map(|id| this.statement(id)));
                match statement {
                    Stmt::Local(local) => statements.push(this.local(local)?),
                    Stmt::Expr(expr, None) => value = Some(this.expr(expr)?),
                    Stmt::Expr(expr, Some(_)) => statements.push(this.expr(expr)?),
                    Stmt::Macro(call) => return refuse(&call.mac, "a macro", HELPER),
                    Stmt::Item(item) => {
                        return refuse(item, "an item, which can change what names mean", "move it outside");
                    }
                }
            }
            let node = Node::Block(statements, value);
            Ok(match value {
                Some(value) => this.typed(node, this.program.spans[value], this.ty(value)),
                None => this.unit(node, block.brace_token.span.close()),
            })
        })
    }

    pub fn expr(&mut self, expr: &Expr) -> Result<Id> {
        // A chain of operators leans left, and can be longer than recursion should be deep.
        let (mut chain, mut first) = (Vec::new(), bare(expr));
        while let Expr::Binary(binary) = first {
            chain.push(binary);
            first = bare(&binary.left);
        }
        self.depth += 1;
        Limit::Nesting.check(self.depth).map_err(|error| Error::new(Span::call_site(), error))?;
        let mut left = self.operand(first)?;
        while let Some(binary) = chain.pop() {
            let right = self.expr(&binary.right)?;
            left = self.binary(&binary.op, left, right);
        }
        self.depth -= 1;
        self.check_size().map(|()| left)
    }

    pub fn check_size(&self) -> Result<()> {
        let Some(&span) = self.program.spans.get(Limit::Program.value()) else { return Ok(()) };
        Err(Error::new(span, frex_runtime::Error::TooLarge(Limit::Program)))
    }

    pub fn all(&mut self, exprs: &mut dyn Iterator<Item = &Expr>) -> Result<(Vec<Id>, Vec<TokenStream>)> {
        let ids: Vec<Id> = exprs.map(|expr| self.expr(expr)).collect::<Result<_>>()?;
        let values = ids.iter().map(|&id| self.value(id)).collect();
        Ok((ids, values))
    }

    fn binary(&mut self, operator: &syn::BinOp, left: Id, right: Id) -> Id {
        let (symbol, span) = (operator.to_token_stream().to_string(), operator.span());
        let (place, a, b) = (self.ty(left), self.value(left), self.value(right));
        let operator = respan(operator.to_token_stream(), span);
        match symbol.strip_suffix('=').filter(|rest| !matches!(*rest, "=" | "!" | "<" | ">")) {
            Some(symbol) => {
                self.shadow.types.push(quote_spanned!(near(span)=> *#place.place() #operator #b;));
                self.unit(Node::Update(symbol.to_owned(), left, right), span)
            }
            None => {
                self.replayed(Node::Operator(symbol, vec![left, right]), span, "of", quote!(#a #operator #b))
            }
        }
    }

    /// Anything but an infix operator. Each case has a function of its own, to keep the stack shallow.
    fn operand(&mut self, expr: &Expr) -> Result<Id> {
        match expr {
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(path) => self.path(path),
            Expr::Field(field) => self.field(field),
            Expr::Index(index) => self.index(index),
            Expr::Reference(reference) => self.borrow(reference),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Cast(cast) => self.cast(cast),
            Expr::MethodCall(call) => self.method(call),
            Expr::Call(call) => self.call(call),
            Expr::Tuple(tuple) => self.tuple(tuple),
            Expr::Array(array) => self.array(array),
            Expr::Repeat(repeat) => self.repeat(repeat),
            Expr::Struct(record) => self.record(record),
            Expr::Assign(assign) => self.assign(assign),
            Expr::Infer(wildcard) => Ok(self.replayed(Node::Wildcard, wildcard.span(), "ty", quote!())),
            Expr::Block(block) if block.label.is_none() => self.block(&block.block),
            Expr::If(branch) => self.branch(branch),
            Expr::ForLoop(repetition) => self.repetition(repetition),
            Expr::Return(exit) => {
                let value = exit.expr.as_ref().map(|expr| self.expr(expr)).transpose()?;
                Ok(self.exit(value, exit.return_token.span))
            }
            Expr::Macro(_) => refuse(expr, "a macro", HELPER),
            Expr::Closure(_) => refuse(expr, "a closure", HELPER),
            Expr::Unsafe(_) | Expr::RawAddr(_) => refuse(expr, "unsafe code or raw pointers", HELPER),
            Expr::Try(_) => {
                refuse(expr, "`?`, which returns a value that it cannot see", "apply it in the caller")
            }
            Expr::Match(_) | Expr::Let(_) => refuse(expr, "a pattern that can fail", "use `if`, or `let`"),
            Expr::While(_) | Expr::Loop(_) | Expr::Block(_) | Expr::Break(_) | Expr::Continue(_) => {
                refuse(expr, "this kind of loop or jump", "use `for` over a literal range, `if` and `return`")
            }
            _ => refuse(expr, "this kind of expression", HELPER),
        }
    }

    pub fn exit(&mut self, value: Option<Id>, span: Span) -> Id {
        if let Some(value) = value {
            self.flows(value, self.output.clone());
        }
        self.unit(Node::Return(value), span)
    }

    fn branch(&mut self, branch: &syn::ExprIf) -> Result<Id> {
        let (condition, then) = (self.expr(&branch.cond)?, self.block(&branch.then_branch)?);
        let otherwise = branch.else_branch.as_ref().map(|(_, expr)| self.expr(expr)).transpose()?;
        let (support, span) = (&self.shadow.support, branch.if_token.span);
        self.flows(condition, quote!(#support::ty::<::core::primitive::bool>()));
        let typical = otherwise.filter(|_| self.diverges[then]).unwrap_or(then);
        match otherwise {
            Some(otherwise) => self.flows(otherwise, self.ty(typical)),
            None => _ = self.statement(then),
        }
        Ok(self.typed(Node::If(condition, then, otherwise), span, self.ty(typical)))
    }

    fn repetition(&mut self, repetition: &syn::ExprForLoop) -> Result<Id> {
        let (range, is_reversed) = match bare(&repetition.expr) {
            Expr::MethodCall(call) if call.method == "rev" && call.args.is_empty() => {
                (bare(&call.receiver), true)
            }
            range => (range, false),
        };
        let Expr::Range(syn::ExprRange { start: Some(start), end: Some(end), limits, .. }) = range else {
            return refuse(&repetition.expr, "this loop", "loop over a literal range, such as `0..4`");
        };
        let bounds = [self.expr(start)?, self.expr(end)?];
        self.flows(bounds[1], self.ty(bounds[0]));
        if is_reversed {
            // A range that is no iterator can have any trait's `rev`.
            let (start, span) = (self.value(bounds[0]), near(limits.span()));
            self.shadow.types.push(quote_spanned!(span=> for _ in #start..#start {}));
        }
        let is_inclusive = matches!(limits, syn::RangeLimits::Closed(_));
        self.scoped(&mut |this| {
            let pattern = this.pattern(&repetition.pat, this.ty(bounds[0]))?;
            let (counter, body) =
                (Counter { pattern, bounds, is_inclusive, is_reversed }, this.block(&repetition.body)?);
            let body = this.statement(body);
            Ok(this.unit(Node::For(counter, body), repetition.for_token.span))
        })
    }

    fn assign(&mut self, assign: &syn::ExprAssign) -> Result<Id> {
        // rustc infers the types of a place first, but those of a pattern last.
        let is_place = matches!(bare(&assign.left), Expr::Field(_) | Expr::Index(_) | Expr::Unary(_));
        let place = is_place.then(|| self.expr(&assign.left)).transpose()?;
        let value = self.expr(&assign.right)?;
        let place = place.map_or_else(|| self.expr(&assign.left), Ok)?;
        self.flows(value, self.ty(place));
        Ok(self.unit(Node::Assign(place, value), assign.eq_token.span))
    }
}
