//! Elaborating calls and closures.

use super::elaborate::{Elaborator, Expected, HELPER, Target, bare, refuse};
use super::operands::last_span;
use super::shadow::{near, support, supported};
use super::{Binding, Closure, Id, Node, Shadow, Shape, Step, Ty, Var};
use crate::tokens::plain;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, Pat, Result, ReturnType, Token};

type Arguments = Punctuated<Expr, Token![,]>;

/// A call, but for its arguments.
struct Callee<'a> {
    /// The statements that must come before it, and what stands before its brackets.
    preamble: TokenStream,
    code: TokenStream,
    span: Span,
    /// Whether it stands where a call that never returns would.
    is_tail: bool,
    is_loose: bool,
    /// Where its value goes, if the callee is one function that can be called again.
    expected: Option<Expected>,
    is_constructor: bool,
    node: &'a mut dyn FnMut(Vec<Id>) -> Node,
}

impl Elaborator {
    /// As in rustc, the callee is found before the arguments are inferred, and they are coerced to what it takes.
    fn applied(&mut self, callee: Callee<'_>, arguments: &Arguments) -> Result<Id> {
        let Callee { preamble, code, span, is_tail, is_loose, expected, is_constructor, node } = callee;
        let (mut args, mut values, mut flows) = (Vec::new(), Vec::new(), TokenStream::new());
        // A closure learns the types of its parameters only by standing in the call, after the other arguments.
        let has_closure = arguments.iter().any(|argument| matches!(bare(argument), Expr::Closure(_)));
        let start = self.shadow.types.len();
        for argument in arguments {
            let (id, value) = match bare(argument) {
                Expr::Closure(closure) => self.closure(closure)?,
                _ if has_closure => self.expr(argument).map(|id| (id, self.value(id)))?,
                _ => {
                    let formal = self.inferred();
                    self.goes_to(formal);
                    let inner = self.expr(argument)?;
                    // What it takes may give a later argument its type. Mathematics may turn out to be no call.
                    let flow = self.flow(inner, formal);
                    if self.program.mathematics.is_some() {
                        flows.extend(flow)
                    } else {
                        self.shadow.types.push(flow)
                    }
                    self.program.is_loose[formal] = self.is_loose(inner);
                    let id = self.node(Node::Coerce(inner), self.program.spans[inner], formal);
                    (id, self.value(id))
                }
            };
            args.push(id);
            values.push(value);
        }
        let later = if has_closure { Vec::new() } else { self.shadow.types.split_off(start) };
        let is_loose = is_loose || args.iter().any(|&arg| self.is_loose(arg));
        let (mut call, mut first) = (quote_spanned!(near(span)=> #code(#(#values),*)), TokenStream::new());
        // In `Box::new(|x| …)`, only where the value goes says what `x` is. A second call gives its type before that.
        if let (true, Some(Expected { var, .. })) = (has_closure, expected) {
            let (place, support) = (Shadow::ty(var, span), support(span));
            let delayed = Shadow::delayed(call);
            first = quote_spanned!(near(span)=> #place.returns(#delayed););
            let is_closure = |arg: Id| matches!(self.program.nodes[arg], Node::Closure(_));
            let values = args
                .iter()
                .map(|&arg| if is_closure(arg) { quote!(#support::any()) } else { self.value(arg) });
            call = quote_spanned!(near(span)=> #code(#(#values),*));
        }
        // In a closure, a call that diverges does not take the rest of the shadow with it.
        let ty = match is_tail {
            true => supported("returned", Shadow::delayed(call), span),
            false => supported("of", call, span),
        };
        let var = self.var(is_loose);
        let (id, statement) = (self.node(node(args), span, var), self.shadow.solve(var, span, ty));
        let flow = match expected {
            _ if is_constructor => self.anticipate(expected, self.ty(id).into_token_stream(), span),
            // In `slice::from_ref(boxed)`, only where the value goes says how to coerce the argument.
            Some(Expected { var: to, binding: Binding::Value })
                if self.program.written.iter().any(|it| it.0 == to && it.1.is_reference()) =>
            {
                let (result, place) = (self.ty(id), Shadow::ty(to, span));
                quote_spanned!(near(span)=> #result.beside(#place).frex_first();)
            }
            _ => TokenStream::new(),
        };
        self.replay(id, quote!(#preamble #first #statement #flow));
        self.shadow.types.extend(later);
        self.replay(id, flows);
        Ok(id)
    }

    /// The receiver of a call, and the statement that declares it. The result may borrow from it, so it must last.
    fn receiver(&self, id: Id) -> [TokenStream; 2] {
        let (span, subject) = (near(self.program.spans[id]), self.subject(id));
        match self.is_place(id) {
            true => [TokenStream::new(), subject],
            false => [
                quote_spanned!(span=> let mut frex_receiver = #subject;),
                quote_spanned!(span=> frex_receiver),
            ],
        }
    }

    pub(super) fn method(&mut self, call: &syn::ExprMethodCall, is_tail: bool) -> Result<Id> {
        let receiver = self.expr(&call.receiver)?;
        let (method, turbofish, span) = (&call.method, &call.turbofish, call.method.span());
        let generics = turbofish.as_ref().map(Ty::turbofish).unwrap_or_default();
        let ([preamble, subject], is_loose) = (self.receiver(receiver), self.is_loose(receiver));
        let code = quote_spanned!(near(span)=> #subject.#method #turbofish);
        let node = &mut |args| Node::Method(plain(method), generics.clone(), [vec![receiver], args].concat());
        let callee = Callee {
            preamble: preamble.clone(),
            code: code.clone(),
            span,
            is_tail,
            is_loose,
            expected: None,
            is_constructor: false,
            node,
        };
        let id = self.applied(callee, &call.args)?;
        // An integer has its traits' methods before its type is inferred, and its own afterwards.
        let args = self.program.arguments(id);
        let has_closure = args.iter().any(|&arg| matches!(self.program.nodes[arg], Node::Closure(_)));
        if is_loose && !has_closure && !self.program.is_mathematics(id) {
            let (first, values) = (self.ty(id), args[1..].iter().map(|&arg| self.value(arg)));
            let again = supported("returned", Shadow::delayed(quote!(#code(#(#values),*))), span);
            let settled = supported("settled", quote_spanned!(near(span)=> frex_types), span);
            let late = quote_spanned!(near(span)=> #preamble let frex_types = (#first, #again); #settled;);
            self.shadow.late.push(late);
        }
        Ok(id)
    }

    pub(super) fn call(
        &mut self,
        call: &syn::ExprCall,
        is_tail: bool,
        expected: Option<Expected>,
    ) -> Result<Id> {
        let path = match bare(&call.func) {
            Expr::Path(path) if self.local(path).is_none() => path,
            callee => {
                let (function, span) = (self.expr(callee)?, call.paren_token.span.join());
                let [preamble, code] = self.receiver(function);
                let node = &mut |args| Node::Apply([vec![function], args].concat());
                let (is_loose, expected, is_constructor) = (true, None, false);
                let callee =
                    Callee { preamble, code, span, is_tail, is_loose, expected, is_constructor, node };
                return self.applied(callee, &call.args);
            }
        };
        if let Some(id) = self.special(path, call)? {
            return Ok(id);
        }
        let span = last_span(&path.path);
        let mut global = Some(self.global(path.qself.as_ref(), &path.path, path.to_token_stream())?);
        let is_constructor = !call.args.is_empty()
            && global.as_ref().is_some_and(|path| path.name.starts_with(char::is_uppercase));
        let node = &mut |args: Vec<Id>| {
            let path = global.take().expect("there is one node");
            match is_constructor {
                true => Node::Record(Shape::Named(path), (0..).map(Step::number).zip(args).collect(), None),
                false => Node::Call(path, args),
            }
        };
        let (function, is_loose) = (self.var(false), call.args.is_empty());
        let preamble = self.shadow.solve(function, span, supported("of", quote!(#path), span));
        let name = Shadow::ty(function, span);
        let code = quote_spanned!(near(span)=> #name.value());
        let callee = Callee { preamble, code, span, is_tail, is_loose, expected, is_constructor, node };
        let id = self.applied(callee, &call.args)?;
        self.shadow.callees.insert(id, function);
        if is_constructor {
            // Only a constructor can be matched against, so no function passes for one.
            let (whole, support) = (self.ty(id), support(span));
            let test = quote_spanned!(near(span)=> match &*#whole.place() { #path(..) if #support::any() => {} _ => {} });
            self.replay(id, test);
        }
        Ok(id)
    }

    /// A closure that is not an argument.
    pub(super) fn closure_alone(
        &mut self,
        closure: &syn::ExprClosure,
        expected: Option<Expected>,
    ) -> Result<Id> {
        let (id, code) = self.closure(closure)?;
        let span = self.program.spans[id];
        let (var, ty) = (self.program.vars[id], self.ty(id));
        let statement = match expected {
            // The reference may be to a `dyn Fn`, which gives the closure its signature.
            Some(Expected { var: to, binding: binding @ (Binding::Shared | Binding::Unique) }) => {
                let (place, lend) = (
                    Shadow::ty(to, span),
                    if binding == Binding::Shared { quote!(lent) } else { quote!(lent_mut) },
                );
                self.shadow.hoist(var);
                quote_spanned!(near(span)=> *#place.place() = #ty.#lend(#code);)
            }
            _ => self.shadow.solve(var, span, supported("of", code, span)),
        };
        self.shadow.types.push(statement);
        Ok(id)
    }

    /// A closure, and its replay.
    fn closure(&mut self, closure: &syn::ExprClosure) -> Result<(Id, TokenStream)> {
        closure.modifiers.require_empty()?;
        if closure.asyncness.is_some() || closure.constness.is_some() || closure.lifetimes.is_some() {
            return refuse(closure, "this kind of closure", HELPER);
        }
        let (span, first, mut formals) = (closure.inputs_begin.span(), self.program.nodes.len(), Vec::new());
        let ((parameters, body, output), inside) = self.nested(&mut |this| {
            this.scoped(&mut |this| {
                let mut parameters = Vec::new();
                for (number, input) in closure.inputs.iter().enumerate() {
                    let name = Ident::new(&format!("frex_argument_{number}"), near(span));
                    let (pattern, var) = match input {
                        Pat::Type(typed) => (&*typed.pat, this.written(&typed.ty)?),
                        _ => (input, this.inferred()),
                    };
                    let ty =
                        if let Pat::Type(typed) = input { typed.ty.to_token_stream() } else { quote!(_) };
                    formals.push(quote!(#name: #ty));
                    let statement = this.shadow.solve(var, span, supported("of", quote!(#name), span));
                    this.shadow.types.push(statement);
                    parameters.push(this.irrefutable(pattern, var, None)?);
                }
                let output = match &closure.output {
                    ReturnType::Type(_, ty) => this.written(ty)?,
                    ReturnType::Default => this.inferred(),
                };
                let body = this.returning(output, span, &mut |this| {
                    this.is_tail = true;
                    this.flowing(&closure.body, output)
                })?;
                Ok((parameters, body, output))
            })
        })?;
        let (is_move, var) = (closure.capture.is_some(), self.var(true));
        let node = Node::Closure(Closure { parameters, body, first, is_move, is_constant: false });
        let (output, support) = (Shadow::ty(output, span), support(span));
        // The result first takes the type that is expected of it, so that any coercion is one that the program shows.
        let early = quote_spanned!(near(span)=> if #support::any() { return #output.value(); });
        let replay = Shadow::unchecked(quote_spanned!(near(span)=> #early #(#inside)* #output.value()));
        let code = quote_spanned!(near(span)=> move |#(#formals),*| #replay);
        Ok((self.node(node, span, var), code))
    }

    /// The body of a function or a closure, which no jump leaves.
    pub(super) fn returning(
        &mut self,
        var: Var,
        span: Span,
        body: &mut dyn FnMut(&mut Self) -> Result<Id>,
    ) -> Result<Id> {
        let label = self.label();
        let target = Target { name: None, label, again: None, var, is_reached: false };
        let outer = std::mem::replace(&mut self.targets, vec![target]);
        let body = body(self)?;
        self.targets = outer;
        Ok(self.node(Node::Labelled(label, body), span, var))
    }
}
