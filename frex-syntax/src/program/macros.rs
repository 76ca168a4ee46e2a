//! Elaborating the standard macros that assert, panic and match. The shadow confirms that they are the standard ones.

use super::elaborate::{Elaborator, HELPER, bare, refuse};
use super::{Arm, Id, Node};
use crate::tokens::{Literal, plain};
use frex_runtime::algebra::Value;
use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Pat, Result, Token};

const PANICS: [&str; 4] = ["panic", "unreachable", "todo", "unimplemented"];
const ASSERTIONS: [(&str, Option<&str>); 3] =
    [("assert", None), ("assert_eq", Some("==")), ("assert_ne", Some("!="))];

impl Elaborator {
    /// The name of a macro that is not one of these.
    pub(super) fn unknown_macro(&self, call: &syn::Macro) -> Option<proc_macro2::Ident> {
        let name = &call.path.segments.last()?.ident;
        let text = plain(name);
        let is_assertion = ASSERTIONS.iter().any(|it| it.0 == text.strip_prefix("debug_").unwrap_or(&text));
        (!is_assertion && !PANICS.contains(&&*text) && text != "matches").then(|| name.clone())
    }

    pub(super) fn standard_macro(&mut self, call: &syn::Macro) -> Result<Id> {
        self.is_tail = false;
        let name = call.path.get_ident().filter(|_| self.find("*").is_none());
        let text = name.map(plain).filter(|text| !self.declares(text)).unwrap_or_default();
        let assertion = ASSERTIONS.iter().find(|it| it.0 == text.strip_prefix("debug_").unwrap_or(&text));
        let Some(name) =
            name.filter(|_| assertion.is_some() || PANICS.contains(&&*text) || text == "matches")
        else {
            return refuse(&call.path, "this macro, which could expand to anything", HELPER);
        };
        let span = name.span();
        self.shadow.macros.entry(text.clone()).or_insert_with(|| name.clone());
        if text == "matches" {
            return self.matches(call, span);
        }
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
        let arguments: Vec<&Expr> = arguments.iter().collect();
        let first = self.program.nodes.len();
        let (condition, message) = match (assertion, &arguments[..]) {
            (None, message) => return self.panic(message, span),
            (Some((_, None)), [condition, message @ ..]) => (self.flowing(condition, Self::TRUTH)?, message),
            (Some(&(_, Some(symbol))), [left, right, message @ ..]) => {
                let (left, right) = (self.expr(left)?, self.expr(right)?);
                (self.operator(symbol, span, left, right), message)
            }
            _ => return refuse(call, "an assertion of nothing", "give it a condition"),
        };
        let is_method = |&id: &Id| matches!(self.program.nodes[id], Node::Method(..));
        let methods: Vec<Id> = (first..self.program.nodes.len()).filter(is_method).collect();
        self.program.asserted.extend(methods);
        let failure = self.panic(message, span)?;
        let nothing = self.node(Node::Block(Vec::new(), None), span, Self::UNIT);
        let checked = self.node(Node::If(condition, nothing, Some(failure)), span, Self::UNIT);
        if !text.starts_with("debug_") {
            return Ok(checked);
        }
        // A macro cannot learn the profile, so the proof covers both.
        let is_on = self.node(Node::Unknown("cfg!(debug_assertions)"), span, Self::TRUTH);
        Ok(self.node(Node::If(is_on, checked, None), span, Self::UNIT))
    }

    /// The arguments of a message are evaluated first, and could even return.
    fn panic(&mut self, message: &[&Expr], span: Span) -> Result<Id> {
        let mut values = message.iter().filter_map(|&argument| match argument {
            Expr::Assign(named) => Some(&*named.right),
            _ if matches!(bare(argument), Expr::Lit(_)) => None,
            _ => Some(argument),
        });
        let args = self.all(&mut values)?;
        Ok(self.node(Node::Panic(args), span, Self::UNIT))
    }

    fn matches(&mut self, call: &syn::Macro, span: Span) -> Result<Id> {
        let (value, pattern, guard) = call.parse_body_with(|input: ParseStream<'_>| {
            let (value, _) = (input.parse::<Expr>()?, input.parse::<Token![,]>()?);
            let pattern = Pat::parse_multi_with_leading_vert(input)?;
            let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()?;
            input.parse::<Option<Token![,]>>().map(|_| (value, pattern, guard))
        })?;
        let value = self.expr(&value)?;
        let (pattern, guard) = self.scoped(&mut |this| {
            let pattern = this.refutable(&pattern, value)?;
            Ok((pattern, guard.as_ref().map(|guard| this.flowing(guard, Self::TRUTH)).transpose()?))
        })?;
        let [yes, no] = [true, false].map(|truth| {
            let literal = Literal { value: Value::Bool(truth), is_float: false, text: truth.to_string() };
            self.node(Node::Literal(literal), span, Self::TRUTH)
        });
        let other = self.node(Node::Pattern(super::Pattern::Any), span, self.program.vars[value]);
        let arms = vec![Arm { pattern, guard, body: yes }, Arm { pattern: other, guard: None, body: no }];
        Ok(self.node(Node::Match(value, arms), span, Self::TRUTH))
    }
}
