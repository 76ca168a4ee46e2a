//! The invisible brackets around a fragment of a `macro_rules!` macro, such as `$e:expr` or `$t:ty`.
//!
//! rustc heeds them only until they have been through a procedural macro, while syn always does. The two must
//! read the same program, so tokens that go to either have none: those that matter have become real.

use super::{Kind, Range, Tokens};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Stmt, Type};

impl Tokens {
    /// A range without the invisible brackets around the whole of it.
    pub fn visible(&self, mut range: Range) -> Range {
        while self.kind(range.start) == Kind::Open(Delimiter::None, range.end) {
            range = range.start + 1..range.end - 1;
        }
        range
    }

    /// An expression, to be compiled. Brackets further in are left whole, and rustc still heeds what they hold.
    pub fn code(&self, range: Range) -> TokenStream {
        let token = |at: usize| match self.kind(at) {
            Kind::Open(Delimiter::None, end) if self.needs_brackets(at, end) => {
                self.group(Delimiter::Parenthesis, at, self.code(at + 1..end - 1))
            }
            _ => self.stream(at..self.after(at)),
        };
        self.outer(range).flat_map(token).collect()
    }

    /// The tokens of a measured range, with no invisible brackets at any depth.
    pub(super) fn explicit(&self, range: Range) -> TokenStream {
        if !range.clone().any(|at| self.is_invisible(at)) {
            return self.stream(range);
        }
        let token = |at: usize| match self.kind(at) {
            Kind::Open(Delimiter::None, end) => self.fragment(at, end),
            Kind::Open(delimiter, end) if (at..end).any(|inside| self.is_invisible(inside)) => {
                let mut group = Group::new(delimiter, self.explicit(at + 1..end - 1));
                group.set_span(self.span(at));
                group.into_token_stream()
            }
            _ => self.stream(at..self.after(at)),
        };
        self.outer(range).flat_map(token).collect()
    }

    fn is_invisible(&self, at: usize) -> bool {
        matches!(self.kind(at), Kind::Open(Delimiter::None, _))
    }

    /// Real brackets in place of those at some token. Lints pass over what a macro of another crate wrote.
    fn group(&self, delimiter: Delimiter, at: usize, inside: TokenStream) -> TokenStream {
        let mut group = Group::new(delimiter, inside);
        group.set_span(Span::call_site().located_at(self.span(at)));
        group.into_token_stream()
    }

    /// What means the same as the fragment from `start` to `end`, where it stands.
    fn fragment(&self, start: usize, end: usize) -> TokenStream {
        let range = self.visible(start..end);
        let inside = self.explicit(range.clone());
        if !self.needs_brackets(start, end) {
            return inside;
        }
        let (before, first, after) =
            (start.checked_sub(1).map_or("", |at| self.word(at)), self.word(range.start), self.word(end));
        let is_ended = matches!(after, ";" | ",") || self.kind(end) == Kind::Close;
        // `Foo<-1>` and the pattern `-1..=1` allow no parentheses, and need none.
        let is_number =
            range.len() == 2 && first == "-" && self.kind(range.end - 1) == Kind::Literal && after != ".";
        let is_loose = match syn::parse2(quote!(#inside;)) {
            Ok(Stmt::Local(_)) if !is_ended => return quote!(#inside;),
            Ok(Stmt::Expr(Expr::Assign(_) | Expr::Return(_) | Expr::Break(_), _)) => !is_ended,
            Ok(Stmt::Expr(Expr::Binary(_), _)) if before == "<" && after == ">" => {
                return self.group(Delimiter::Brace, start, inside);
            }
            Ok(Stmt::Expr(expr, _)) if is_operation(&expr) => !is_number,
            // `&(mut y)` is not `&mut y`.
            _ if matches!(first, "mut" | "ref") || self.word(range.start + 1) == "@" => {
                matches!(before, "&" | "&&")
            }
            _ => match syn::parse2(inside.clone()) {
                Ok(Type::Path(mut path)) if matches!(after, "::" | "(" | "{") => {
                    for segment in &mut path.path.segments {
                        if let syn::PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
                            arguments.colon2_token.get_or_insert_default();
                        }
                    }
                    return path.into_token_stream();
                }
                Ok(Type::TraitObject(_) | Type::ImplTrait(_)) => first == "dyn" || first == "impl",
                Ok(_) => before == "as" && matches!(after, "<" | "<<"),
                Err(_) => false,
            },
        };
        if is_loose { self.group(Delimiter::Parenthesis, start, inside) } else { inside }
    }

    /// Whether dropping the invisible brackets from `start` to `end` could change what the text means.
    pub(super) fn needs_brackets(&self, start: usize, end: usize) -> bool {
        let separates = |at: usize| matches!(self.word(at), "," | ";");
        let is_whole = (start == 0 || separates(start - 1) || matches!(self.word(start - 1), "(" | "["))
            && (separates(end) || matches!(self.word(end), ")" | "]"));
        let inside = self.visible(start..end);
        let is_tight = |at: usize| match self.kind(at) {
            // `(a.b)(c)` calls a field, and `a.b(c)` a method.
            Kind::Punct => self.word(at) == "::" || (self.word(at) == "." && self.word(end) != "("),
            Kind::Ident => self.ends_operand(at),
            _ => self.word(at) != "{",
        };
        // In `x as u8 << 2`, rustc looks for generic arguments.
        let is_cast = start > 0 && self.word(start - 1) == "as" && matches!(self.word(end), "<" | "<<");
        is_cast || (!is_whole && !self.outer(inside).all(is_tight))
    }
}

/// Whether an expression's neighbours could pull it apart.
fn is_operation(expr: &Expr) -> bool {
    use Expr::*;
    matches!(
        expr,
        Binary(_)
            | Unary(_)
            | Cast(_)
            | Range(_)
            | Reference(_)
            | RawAddr(_)
            | Closure(_)
            | Field(_)
            | Struct(_)
    )
}
