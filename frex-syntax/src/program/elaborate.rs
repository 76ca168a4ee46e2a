//! From syn's expressions to a program and its shadow. What is not listed here is refused.

use super::shadow::{near, respan, support, supported};
use super::{Binding, COMPARISONS, Id, Label, Node, OPERATORS, Program, Shadow, Step, Ty, Var};
use crate::tokens::Tokens;
use frex_runtime::Limit;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use std::collections::BTreeMap;
use syn::spanned::Spanned;
use syn::{Error, Expr, Result, Type};

/// What a name in scope stands for.
#[derive(Clone, Copy)]
pub(super) enum Name {
    Variable(Id),
    Item(Id),
    /// An import, or an item that is not followed.
    Hidden,
}

/// A loop, a labelled block, a closure or the function, as the target of a jump.
#[derive(Clone)]
pub(super) struct Target {
    pub name: Option<String>,
    pub label: Label,
    /// That of `continue`, if it is a loop.
    pub again: Option<Label>,
    pub var: Var,
    pub is_reached: bool,
}

/// Where the value of an expression goes. As in rustc, that can give its parts their types, and so coerce them.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub var: Var,
    /// How it is borrowed on the way.
    pub binding: Binding,
}

#[derive(Default)]
pub(crate) struct Elaborator {
    pub program: Program,
    pub shadow: Shadow,
    /// Innermost last. A glob import is called `*`.
    pub(super) scope: Vec<(String, Name)>,
    /// Innermost last. The first is the function or the closure.
    pub(super) targets: Vec<Target>,
    pub(super) labels: Label,
    /// A field of one type has one type, and is replayed once.
    pub(super) fields: BTreeMap<(Var, Step), Var>,
    /// Whether the expression that comes next is a whole statement, or the last of a block.
    pub(super) is_tail: bool,
    /// Where the expression that comes next goes.
    pub(super) expected: Option<Expected>,
    /// The functions that a theory declares, which win over `old`, `int` and `forall`.
    pub(super) declared: Vec<String>,
    pub(super) blocks: usize,
    size: usize,
    depth: usize,
}

pub(super) fn refuse<T>(tokens: &dyn ToTokens, what: &str, help: &str) -> Result<T> {
    Err(Error::new_spanned(tokens, format!("`ensures` cannot follow {what}\nhelp: {help}")))
}

pub(super) const HELPER: &str =
    "move it to another function, and give that a stand-in with `#[frex::assume]`";

/// An expression without the brackets around it.
pub(crate) fn bare(mut expr: &Expr) -> &Expr {
    while let Expr::Paren(syn::ExprParen { expr: inner, .. })
    | Expr::Group(syn::ExprGroup { expr: inner, .. }) = expr
    {
        expr = inner;
    }
    expr
}

/// The symbol of an operator that does not assign.
pub(super) fn symbol(operator: &syn::BinOp) -> Option<&'static str> {
    known(&operator.to_token_stream().to_string())
}

fn known(text: &str) -> Option<&'static str> {
    OPERATORS.iter().map(|operator| operator.0).chain(COMPARISONS).chain(["&&", "||"]).find(|it| *it == text)
}

impl Elaborator {
    pub(super) fn var(&mut self, is_loose: bool) -> Var {
        self.program.is_loose.push(is_loose);
        self.program.is_loose.len() - 1
    }

    /// A variable that rustc infers from its uses.
    pub(super) fn inferred(&mut self) -> Var {
        let var = self.var(true);
        self.shadow.hoist(var);
        var
    }

    /// A variable for a type that frex knows, and its code.
    pub(super) fn stated(&mut self, ty: Ty, code: TokenStream, span: Span) -> Var {
        let (var, support) = (self.var(false), support(span));
        self.program.written.push((var, ty));
        let statement = self.shadow.solve(var, span, quote!(#support::ty::<#code>()));
        self.shadow.types.push(statement);
        var
    }

    /// A variable for a type that the user wrote.
    pub(super) fn written(&mut self, ty: &Type) -> Result<Var> {
        let tokens = Tokens::new(ty.to_token_stream())?;
        let has = |word: &str| tokens.all().any(|at| tokens.word(at) == word);
        if has("impl") {
            return refuse(ty, "a type with no name", "name the type, or make it a generic parameter");
        } else if let Type::Never(_) = ty {
            return refuse(ty, "a function that never returns", "call `panic!` in its place");
        }
        let var = self.stated(Ty::of(ty), ty.to_token_stream(), ty.span());
        self.program.is_loose[var] = has("_");
        Ok(var)
    }

    /// The first two variables.
    pub(super) const UNIT: Var = 0;
    pub(super) const TRUTH: Var = 1;

    pub(super) fn node(&mut self, node: Node, span: Span, var: Var) -> Id {
        let diverges = |id: &Id| self.program.diverges[*id];
        let diverges = match &node {
            Node::Jump(..) | Node::Panic(_) | Node::Loop(_) => true,
            Node::Coerce(value) | Node::Block(_, Some(value)) => diverges(value),
            Node::Block(statements, None) => statements.iter().any(diverges),
            Node::If(_, then, Some(otherwise)) => diverges(then) && diverges(otherwise),
            Node::Match(_, arms) => arms.iter().all(|arm| diverges(&arm.body)),
            _ => false,
        };
        self.program.diverges.push(diverges);
        self.size += match node {
            Node::Coerce(_) | Node::Pattern(_) | Node::Labelled(..) => 0,
            // rustc sees little of these.
            Node::Operator(..) | Node::Literal(_) if self.program.mathematics.is_some() => 0,
            _ => 1,
        };
        self.program.nodes.push(node);
        self.program.spans.push(span);
        self.program.vars.push(var);
        self.program.nodes.len() - 1
    }

    /// Adds a statement to the shadow, on behalf of a node.
    pub(super) fn replay(&mut self, id: Id, code: TokenStream) {
        let code = if self.program.is_mathematics(id) { self.shadow.postpone(id, code) } else { code };
        self.shadow.types.push(code);
    }

    /// Adds a node, given the shadow's expression for its type.
    pub(super) fn typed(&mut self, node: Node, span: Span, is_loose: bool, ty: TokenStream) -> Id {
        let var = self.var(is_loose);
        let (id, statement) = (self.node(node, span, var), self.shadow.solve(var, span, ty));
        self.replay(id, statement);
        id
    }

    /// Adds a node, given the code that replays it.
    pub(super) fn replayed(&mut self, node: Node, span: Span, is_loose: bool, code: TokenStream) -> Id {
        let ty = supported("of", code, span);
        self.typed(node, span, is_loose, ty)
    }

    pub(super) fn ty(&self, id: Id) -> Ident {
        Shadow::ty(self.program.vars[id], self.program.spans[id])
    }

    pub(super) fn is_loose(&self, id: Id) -> bool {
        self.program.is_loose[self.program.vars[id]]
    }

    /// A conjured value of a node's type.
    pub(super) fn value(&self, id: Id) -> TokenStream {
        let name = self.ty(id);
        quote_spanned!(near(self.program.spans[id])=> #name.value())
    }

    /// The same, but a conjured place where the type may have no size.
    pub(super) fn subject(&self, id: Id) -> TokenStream {
        let (name, span) = (self.ty(id), near(self.program.spans[id]));
        if self.is_place(id) { quote_spanned!(span=> (*#name.place())) } else { self.value(id) }
    }

    pub(super) fn is_place(&self, id: Id) -> bool {
        matches!(self.program.nodes[id], Node::Field(..) | Node::Index(..) | Node::Deref(_))
    }

    /// The statement by which a value goes to a place of some type.
    pub(super) fn flow(&self, from: Id, to: Var) -> TokenStream {
        let span = self.program.spans[from];
        let (place, value) = (Shadow::ty(to, span), self.value(from));
        if self.program.diverges[from] || self.program.vars[from] == to {
            TokenStream::new()
        } else {
            quote_spanned!(near(span)=> *#place.place() = #value;)
        }
    }

    pub(super) fn coerce(&mut self, from: Id, to: Var) -> Id {
        if self.program.vars[from] == to {
            return from;
        }
        let (flow, span) = (self.flow(from, to), self.program.spans[from]);
        let id = self.node(Node::Coerce(from), span, to);
        self.replay(id, flow);
        id
    }

    /// Says where the next expression goes. Nothing in mathematics is coerced.
    pub(super) fn goes_to(&mut self, var: Var) {
        self.expected =
            self.program.mathematics.is_none().then_some(Expected { var, binding: Binding::Value });
    }

    /// The statement by which a value goes where it is expected, before its parts have their types.
    pub(super) fn anticipate(&self, expected: Option<Expected>, ty: TokenStream, span: Span) -> TokenStream {
        let Some(Expected { var, binding }) = expected else { return TokenStream::new() };
        let (place, span) = (Shadow::ty(var, span), near(span));
        match binding {
            Binding::Value => quote_spanned!(span=> *#place.place() = #ty.value();),
            Binding::Shared => quote_spanned!(span=> *#place.place() = #ty.shared().value();),
            Binding::Unique => quote_spanned!(span=> *#place.place() = #ty.unique().value();),
        }
    }

    /// An expression that goes to a place of some type. As in rustc, each of its branches goes there by itself.
    pub(super) fn flowing(&mut self, expr: &Expr, to: Var) -> Result<Id> {
        self.deeper(&mut |this| match bare(expr) {
            Expr::If(branch) => this.branch(branch, Some(to)),
            Expr::Match(cases) => this.cases(cases, Some(to)),
            Expr::Block(block) if block.label.is_none() => this.block(&block.block, Some(to)),
            _ => {
                this.depth -= 1;
                this.goes_to(to);
                let id = this.expr(expr);
                this.depth += 1;
                id.map(|id| this.coerce(id, to))
            }
        })
    }

    /// The statements that some elaboration adds to the shadow, to be put in a block of their own.
    pub(super) fn nested<T>(
        &mut self,
        inside: &mut dyn FnMut(&mut Self) -> Result<T>,
    ) -> Result<(T, Vec<TokenStream>)> {
        let start = self.shadow.types.len();
        self.shadow.depth += 1;
        let result = inside(self)?;
        self.shadow.depth -= 1;
        Ok((result, self.shadow.types.split_off(start)))
    }

    pub(super) fn scoped<T>(&mut self, inside: &mut dyn FnMut(&mut Self) -> Result<T>) -> Result<T> {
        let (variables, names) = (self.scope.len(), self.shadow.names.len());
        let result = inside(self)?;
        self.scope.truncate(variables);
        let inside = self.shadow.names.split_off(names);
        self.shadow.names.extend((!inside.is_empty()).then(|| quote!({ #(#inside)* })));
        Ok(result)
    }

    fn deeper(&mut self, inside: &mut dyn FnMut(&mut Self) -> Result<Id>) -> Result<Id> {
        self.depth += 1;
        Limit::Nesting.check(self.depth).map_err(|error| Error::new(Span::call_site(), error))?;
        let id = inside(self)?;
        self.depth -= 1;
        self.check_size().map(|()| id)
    }

    pub(super) fn check_size(&self) -> Result<()> {
        let span = || self.program.spans.last().copied().unwrap_or_else(Span::call_site);
        Limit::Program.check(self.size).map_err(|error| Error::new(span(), error))
    }

    pub(super) fn expr(&mut self, expr: &Expr) -> Result<Id> {
        // A chain of operators leans left, and can be longer than recursion should be deep.
        let (mut chain, mut first) = (Vec::new(), bare(expr));
        while let Expr::Binary(binary) = first
            && !self.is_equation(binary)
        {
            chain.push(binary);
            first = bare(&binary.left);
        }
        let is_tail = std::mem::take(&mut self.is_tail) && chain.is_empty();
        let expected = self.expected.take().filter(|_| chain.is_empty());
        self.deeper(&mut |this| {
            let mut left = this.operand(first, is_tail, expected)?;
            while let Some(binary) = chain.pop() {
                let right = this.expr(&binary.right)?;
                left = this.binary(&binary.op, left, right)?;
            }
            Ok(left)
        })
    }

    pub(super) fn all(&mut self, exprs: &mut dyn Iterator<Item = &Expr>) -> Result<Vec<Id>> {
        exprs.map(|expr| self.expr(expr)).collect()
    }

    fn binary(&mut self, operator: &syn::BinOp, left: Id, right: Id) -> Result<Id> {
        let (text, span) = (operator.to_token_stream().to_string(), operator.span());
        if let Some(symbol) = known(&text) {
            return Ok(self.operator(symbol, span, left, right));
        }
        let Some(symbol) = text.strip_suffix('=').and_then(known) else {
            return refuse(operator, "this operator", HELPER);
        };
        let (place, value) = (self.ty(left), self.value(right));
        let (id, operator) =
            (self.node(Node::Update(symbol, left, right), span, Self::UNIT), respan(quote!(#operator), span));
        self.replay(id, quote_spanned!(near(span)=> *#place.place() #operator #value;));
        Ok(id)
    }

    pub(super) fn operator(&mut self, symbol: &'static str, span: Span, left: Id, right: Id) -> Id {
        let node = Node::Operator(symbol, vec![left, right]);
        let operator = respan(symbol.parse().unwrap_or_default(), span);
        if COMPARISONS.contains(&symbol) {
            let (id, a, b) = (self.node(node, span, Self::TRUTH), self.subject(left), self.subject(right));
            self.replay(id, quote_spanned!(near(span)=> let _ = #a #operator #b;));
            return id;
        }
        let (a, b) = (self.value(left), self.value(right));
        self.replayed(node, span, self.is_loose(left), quote!(#a #operator #b))
    }

    /// Anything but an infix operator. Each case has a function of its own, to keep the stack shallow.
    fn operand(&mut self, expr: &Expr, is_tail: bool, expected: Option<Expected>) -> Result<Id> {
        match expr {
            Expr::Binary(equation) => self.equation([&equation.left, &equation.right], false),
            Expr::Lit(literal) => self.literal(&literal.lit),
            Expr::Path(path) => self.path(path),
            Expr::Field(field) => self.field(field),
            Expr::Index(index) => self.index(index),
            Expr::Reference(reference) => self.borrow(reference, expected),
            Expr::Unary(unary) => self.unary(unary),
            Expr::Cast(cast) => self.cast(cast),
            Expr::MethodCall(call) => self.method(call, is_tail),
            Expr::Call(call) => self.call(call, is_tail, expected),
            Expr::Closure(closure) => self.closure_alone(closure, expected),
            Expr::Tuple(tuple) => self.tuple(tuple, expected),
            Expr::Array(array) => self.array(array, expected),
            Expr::Repeat(repeat) => self.repeat(repeat),
            Expr::Range(range) => self.range(range),
            Expr::Struct(record) => self.record(record, expected),
            Expr::Assign(assign) => self.assign(assign),
            Expr::Infer(wildcard) => Ok(self.wildcard(wildcard.span())),
            Expr::Block(block) => self.labelled_block(block),
            Expr::Const(block) => {
                block.modifiers.require_empty().and_then(|()| self.block(&block.block, None))
            }
            Expr::If(branch) => self.branch(branch, None),
            Expr::Let(test) => self.test(&test.pat, &test.expr),
            Expr::Match(cases) => self.cases(cases, None),
            Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => self.repetition(expr),
            Expr::Return(_) | Expr::Break(_) | Expr::Continue(_) => self.jump(expr),
            Expr::Try(attempt) => self.question_mark(attempt),
            Expr::Macro(call) => self.standard_macro(&call.mac),
            Expr::Unsafe(_) | Expr::RawAddr(_) => refuse(expr, "unsafe code or raw pointers", HELPER),
            _ => refuse(expr, "this kind of expression", HELPER),
        }
    }
}

impl Name {
    pub fn variable(self) -> Option<Id> {
        if let Name::Variable(id) = self { Some(id) } else { None }
    }
}
