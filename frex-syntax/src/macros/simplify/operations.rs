//! A term as straight-line code, with a variable for each distinct subterm.
//!
//! Primitive values are copied, in code that a `const fn` can hold. Any other is lent to each of its uses
//! but the last, which may consume it.

use super::atoms::{Need, Passing};
use super::values::real;
use super::{Context, name, variable};
use crate::macros::model::{native, symbol};
use crate::names::{Sort, operator_trait};
use crate::theory::notation_id;
use frex_runtime::BigInt;
use frex_runtime::algebra::{Fixity, Head, Meaning, Notation, Op, Term, Value};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

impl Context<'_> {
    pub fn operations(&self, root: Term) -> Result<TokenStream, String> {
        let order = self.terms.subterms(&[root]);
        if self.values.is_primitive() { self.by_copy(root, &order) } else { self.by_loan(root, &order) }
    }

    fn by_copy(&self, root: Term, order: &[Term]) -> Result<TokenStream, String> {
        let (private, ty) = (&self.private, &self.values.ty);
        let mut result = TokenStream::new();
        for &term in order {
            let code = match (self.terms.head(term), self.terms.value(term)) {
                (Head::Op(op), _) => self.primitive(op, self.terms.args(term))?,
                (_, Some(value)) => self.constant(value)?,
                _ => continue,
            };
            let name = name(term);
            result.extend(quote!(let #name: #ty = #code;));
        }
        result.extend([name(root)]);
        let value = variable("operand", 0);
        let check = |_, operand, hole| quote!(match #private::operand::<#ty, #hole>(#operand) { #value => #private::copy::<#ty>(&#value) });
        Ok(self.bind(&|_| Need::Copy, &check, &result))
    }

    fn primitive(&self, op: Op, args: &[Term]) -> Result<TokenStream, String> {
        let (notation, ty) = (&self.terms.signature()[op].notation, &self.values.ty);
        let args: Vec<_> = args.iter().map(|&arg| name(arg)).collect();
        let meaning = Meaning::of(notation);
        let symbol = symbol(notation, self.scope(notation)).map_err(|error| error.to_string())?;
        Ok(match (meaning.filter(|_| self.values.sort == Sort::Integer), notation.fixity, &args[..]) {
            _ if let Some(value) = unit(notation) => self.constant(&value)?,
            (Some(Meaning::Add), ..) => quote!(#ty::wrapping_add(#(#args),*)),
            (Some(Meaning::Sub), ..) => quote!(#ty::wrapping_sub(#(#args),*)),
            (Some(Meaning::Mul), ..) => quote!(#ty::wrapping_mul(#(#args),*)),
            (Some(Meaning::Neg), ..) => quote!(#ty::wrapping_neg(#(#args),*)),
            (_, Fixity::Prefix, [a]) => quote!(#symbol #a),
            (_, Fixity::Infix, [a, b]) => quote!(#a #symbol #b),
            (_, Fixity::Method, [receiver, rest @ ..]) => quote!(#receiver.#symbol(#(#rest),*)),
            (_, Fixity::Function, _) => quote!(#symbol(#(#args),*)),
            _ => symbol,
        })
    }

    fn by_loan(&self, root: Term, order: &[Term]) -> Result<TokenStream, String> {
        let (private, ty, terms) = (&self.private, &self.values.ty, self.terms);
        let multiples = self.multiples(order);
        let args_of =
            |term| multiples.get(&term).map_or(terms.args(term), |(base, _)| std::slice::from_ref(base));
        let mut last_user = BTreeMap::from([(root, root)]);
        for &term in order.iter().rev() {
            for &arg in if last_user.contains_key(&term) { args_of(term) } else { &[] } {
                last_user.entry(arg).or_insert(term);
            }
        }
        let otherwise = quote!(use #private::Otherwise as _;);
        let (mut result, mut operators) = (otherwise.clone(), Vec::new());
        result.extend(self.borrowing(&|atom| last_user.contains_key(&atom)));
        for &term in order.iter().filter(|term| last_user.contains_key(term)) {
            let args = args_of(term);
            let held = |arg: Term, may_move: bool| {
                let name = name(arg);
                if may_move && last_user[&arg] == term {
                    quote!(#name)
                } else {
                    quote!(#private::Held::lend(&#name))
                }
            };
            let is_single = |arg: Term| args.iter().filter(|&&other| other == arg).count() == 1;
            let operands: Vec<_> = args.iter().map(|&arg| held(arg, is_single(arg))).collect();
            let code = match (terms.head(term), terms.value(term)) {
                _ if let Some((_, count)) = multiples.get(&term) => {
                    let count = self.constant(&Value::Integer(count.clone()))?;
                    quote!(#(#operands)*.own() * #count)
                }
                (Head::Op(op), _) if let Some(place) = self.scalar(op, args) => {
                    let (scalar, value) =
                        (terms.value(args[place]).expect("it is a constant"), variable("operand", 0));
                    let (scalar, scaled) = (real(scalar, "f64")?, &operands[1 - place]);
                    let mut operands = operands.clone();
                    operands[1 - place] = quote!(#private::Held::Owned(#value));
                    let otherwise = self.operation(op, &operands)?;
                    quote!(#private::Mixed::<#ty, { #private::PRODUCTS }>::NEW.frex_mix(#scaled.own(), #scalar, |#value, _| #otherwise))
                }
                (Head::Op(op), _) if terms.signature()[op].notation.fixity == Fixity::Infix => {
                    if !operators.contains(&op) {
                        operators.push(op);
                        result.extend(self.operator(op)?);
                    }
                    let (operator, both) = (variable("operator", op.index()), held(args[0], true));
                    // As a method call, this would find any `apply(self, …)` that the user has imported.
                    if is_single(args[0]) {
                        quote!(#private::Operator::apply(&#operator, #(#operands),*))
                    } else {
                        quote!(#private::Operator::twice(&#operator, #both))
                    }
                }
                (Head::Op(op), _) => self.operation(op, &operands)?,
                (_, Some(value)) => self.constant(value)?,
                _ => continue,
            };
            let name = name(term);
            result.extend(quote!(let #name = #private::Held::<#ty>::Owned(#code);));
        }
        let root = name(root);
        result.extend(quote!(#root.own()));
        let need = |atom| if last_user.contains_key(&atom) { Need::Take } else { Need::Nothing };
        let check = |atom, operand, hole| match need(atom) {
            Need::Nothing => quote!(#private::cancelled::<#ty, #hole>(#operand)),
            _ => {
                quote!(({ #otherwise <#private::Probe<#ty>>::release })(#private::Hold::<#ty>::hold(#operand)))
            }
        };
        Ok(self.bind(&need, &check, &result))
    }

    /// A statement that says which forms of the operators may be called: those that the source shows. Another
    /// impl may compute something else.
    fn borrowing(&self, is_held: &dyn Fn(Term) -> bool) -> TokenStream {
        let (private, borrowing) = (&self.private, variable("borrowing", 0));
        if matches!(self.values.sort, Sort::Big { .. }) {
            return quote!(let #borrowing = #private::Borrowing::ALL;);
        }
        let is_lent = |passing| match passing {
            Passing::Reference => Some(quote!(true)),
            Passing::AsGiven(atom) if is_held(atom) => {
                let name = name(atom);
                Some(quote!(#private::Held::is_lent(&#name)))
            }
            _ => None,
        };
        let shown = self.atoms.passings().into_iter().filter_map(|operands| match operands.map(is_lent) {
            [None, None] => None,
            lent => {
                let [left, right] = lent.map(|lent| lent.unwrap_or(quote!(false)));
                Some(quote!((#left, #right)))
            }
        });
        quote!(let #borrowing = #private::Borrowing::of(&[#(#shown),*]);)
    }

    /// The place of the fraction in a product such as `0.5 * x`, for which an unknown type may have its own impl.
    fn scalar(&self, op: Op, args: &[Term]) -> Option<usize> {
        let is_product = Meaning::of(&self.terms.signature()[op].notation) == Some(Meaning::Mul);
        let place = args.iter().position(|&arg| matches!(self.terms.value(arg), Some(Value::Decimal(..))));
        place.filter(|_| is_product && self.values.sort == Sort::Assumed && args[0] != args[1])
    }

    /// The sums that repeat one term. A big integer is multiplied faster than it is added up, even where
    /// the theory has no product.
    fn multiples(&self, order: &[Term]) -> BTreeMap<Term, (Term, BigInt)> {
        let (terms, mut found) = (self.terms, BTreeMap::new());
        for &term in order.iter().filter(|_| matches!(self.values.sort, Sort::Big { .. })) {
            if let (Head::Op(op), &[a, b]) = (terms.head(term), terms.args(term))
                && Meaning::of(&terms.signature()[op].notation) == Some(Meaning::Add)
                && let [(a, m), (b, n)] =
                    [a, b].map(|arg| found.get(&arg).cloned().unwrap_or((arg, BigInt::from(1))))
                && a == b
            {
                found.insert(term, (a, m + n));
            }
        }
        found.retain(|_, (_, count)| *count > BigInt::from(2));
        found
    }

    /// A statement that finds the forms of an infix operation.
    fn operator(&self, op: Op) -> Result<TokenStream, String> {
        let (private, ty, model) = (&self.private, &self.values.ty, self.model);
        let notation = &self.terms.signature()[op].notation;
        let (symbol, id) = (operator_trait(notation), notation_id(notation));
        let probe = quote!(<#private::Probe<#ty, #model, #private::symbols::#symbol, #id>>);
        let [name, a, b] = [variable("operator", op.index()), variable("operand", 0), variable("operand", 1)];
        let (own, borrowing) = (self.operation(op, &[quote!(#a), quote!(#b)])?, variable("borrowing", 0));
        Ok(quote! {
            let #name = #private::Operator::<#ty> {
                own: |#a, #b| #own,
                is_copy: <#private::Probe<#ty>>::IS_COPY,
                forms: (#probe::LEFT, #probe::RIGHT, #probe::BOTH),
                borrowing: #borrowing,
            };
        })
    }

    /// An operation on some `Held` values.
    fn operation(&self, op: Op, args: &[TokenStream]) -> Result<TokenStream, String> {
        let (frex, model, notation) = (self.frex, self.model, &self.terms.signature()[op].notation);
        let id = notation_id(notation);
        match (self.values.sort, unit(notation)) {
            (Sort::Assumed, Some(value)) => self.constant(&value),
            (Sort::Assumed, None) => {
                native(frex, notation, self.scope(notation), args).map_err(|error| error.to_string())
            }
            _ => Ok(quote!(<#model as #frex::Carrier>::__compute::<#id, _>([#(#args),*]))),
        }
    }

    /// The span for a symbol. Names are the user's; operators are not, or they would draw the user's lints.
    fn scope(&self, notation: &Notation) -> proc_macro2::Span {
        if matches!(notation.fixity, Fixity::Prefix | Fixity::Infix) {
            proc_macro2::Span::call_site()
        } else {
            self.atoms.callee(&notation.symbol).unwrap_or(self.span)
        }
    }
}

/// The value of `0`, `1`, `false` or `true`.
fn unit(notation: &Notation) -> Option<Value> {
    match Meaning::of(notation)? {
        meaning @ (Meaning::Zero | Meaning::One) => Some(Value::Integer((meaning == Meaning::One).into())),
        meaning @ (Meaning::False | Meaning::True) => Some(Value::Bool(meaning == Meaning::True)),
        _ => None,
    }
}
