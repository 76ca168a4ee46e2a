//! A string or a vector as code that measures it, allocates once, and fills the buffer from left to right.
//!
//! A subterm that comes again is copied from earlier in the buffer, so the code is as small as the term.

use super::atoms::Need;
use super::{Context, name, variable};
use crate::names::Sort;
use frex_runtime::algebra::{Head, Meaning, Term};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::BTreeMap;

/// A subterm, and whether it is reversed.
type Part = (Term, bool);

/// A part, and whether it has come before.
type Visit = (Part, bool);

impl Context<'_> {
    pub fn sequence(&self, root: Term) -> Result<TokenStream, String> {
        let (private, ty, terms) = (&self.private, &self.values.ty, self.terms);
        let (piece, buffer) = (quote!(#private::Piece::<#ty>), variable("buffer", 0));
        let length = |term: Term| variable("length", term.index());
        let start =
            |(term, is_reversed): Part| variable("start", 2 * term.index() + usize::from(is_reversed));
        let is_piece = |term: Term| !matches!(terms.head(term), Head::Op(_));

        let mut result = TokenStream::new();
        for term in terms.subterms(&[root]) {
            let (name, lengths) = (name(term), terms.args(term).iter().map(|&arg| length(arg)));
            if let Some(value) = terms.value(term) {
                let constant = self.constant(value)?;
                result.extend(quote!(let #name = #constant;));
            }
            let (length, sum) = (length(term), quote!(0usize #(.saturating_add(#lengths))*));
            let measure = if is_piece(term) { quote!(#piece::view(&#name).len()) } else { sum };
            result.extend(quote!(let #length = #measure;));
        }

        let (visits, counts) = self.visits(root)?;
        let first = visits.iter().map(|visit| visit.0).find(|part| is_piece(part.0)).filter(|part| !part.1);
        let (total, seed) = (length(root), first.map(|part| name(part.0)));
        result.extend(match seed {
            Some(seed) => quote!(let mut #buffer = #piece::begin(#seed, #total);),
            None => quote!(let mut #buffer = <#ty>::with_capacity(#total);),
        });
        let mut is_begun = first.is_none();
        for &(part @ (term, is_reversed), is_repeat) in &visits {
            let (name, start, length) = (name(term), start(part), length(term));
            if is_repeat {
                result.extend(quote!(#buffer.extend_from_within(#start..#start + #length);));
                continue;
            } else if counts[&part] > 1 {
                result.extend(if is_begun {
                    quote!(let #start = #buffer.len();)
                } else {
                    quote!(let #start = 0;)
                });
            }
            if is_piece(term) && is_reversed {
                result
                    .extend(quote!(#private::Sequence::push_backwards(&mut #buffer, #piece::view(&#name));));
            } else if is_piece(term) && std::mem::replace(&mut is_begun, true) {
                result.extend(quote!(#piece::append_to(#name, &mut #buffer);));
            }
        }
        result.extend([buffer]);

        // The first piece may give its buffer, and those of a vector their elements.
        let need =
            |atom: Term| match (counts.contains_key(&(atom, false)), counts.contains_key(&(atom, true))) {
                (true, false) if self.values.sort == Sort::List || first == Some((atom, false)) => Need::Take,
                (false, false) => Need::Nothing,
                _ => Need::Look,
            };
        Ok(self.bind(&need, &|_, operand, hole| quote!(#private::piece::<#ty, #hole>(#operand)), &result))
    }

    /// The parts from left to right, each before those inside it, and how often each comes.
    fn visits(&self, root: Term) -> Result<(Vec<Visit>, BTreeMap<Part, usize>), String> {
        let (mut visits, mut counts, mut pending) = (Vec::new(), BTreeMap::new(), vec![(root, false)]);
        while let Some(part @ (term, is_reversed)) = pending.pop() {
            let count = counts.entry(part).or_insert(0);
            *count += 1;
            visits.push((part, *count > 1));
            let (Head::Op(op), 1) = (self.terms.head(term), *count) else { continue };
            let notation = &self.terms.signature()[op].notation;
            match (Meaning::of(notation), self.terms.args(term)) {
                (Some(Meaning::Zero), _) => {}
                (Some(Meaning::Add), &[a, b]) if is_reversed => pending.extend([(a, true), (b, true)]),
                (Some(Meaning::Add), &[a, b]) => pending.extend([(b, false), (a, false)]),
                (Some(Meaning::Rev), &[a]) if notation.symbol == "rev" => pending.push((a, !is_reversed)),
                _ => {
                    return Err(format!("this model has no `{notation}`: it has `a + b`, `0` and `a.rev()`"));
                }
            }
        }
        Ok((visits, counts))
    }
}
