//! The questions of which method a call reaches.
//!
//! Rust looks for a method on the receiver's type, then on references to that, and so on; at each step an inherent
//! method wins, and two traits' methods are ambiguous. So a *rival* trait, with a method of the same name for every
//! type, shows whether some other trait offers one at a given step.

use super::shadow::{near, support};
use super::{Elaborator, Id, Node, Shadow};
use crate::names::OPERATORS;
use crate::theory::fingerprint;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// How a method takes its receiver. These are the names of the shadow's markers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Receiver {
    ByValue,
    ByShared,
    ByUnique,
    /// It is a slice's, and is called on an array, which it borrows in either way, or on the slice itself.
    ByUnsizing,
    ByUnsizingMut,
    OnSlice,
}

/// The number by which a type says that it has a marked method of some name.
pub(crate) fn name_id(name: &str) -> u128 {
    fingerprint(name)
}

impl Receiver {
    pub fn marker(self, span: Span) -> Ident {
        Ident::new(&format!("{self:?}"), near(span))
    }

    /// That of the method of a standard trait with this name.
    pub fn of_trait(name: &str) -> Option<Self> {
        let is_operator = |name: &str| OPERATORS.iter().any(|it| it.3 == name);
        match name.strip_suffix("_assign") {
            Some(stem) => {
                Some(Receiver::ByUnique).filter(|_| is_operator(stem) && !matches!(stem, "neg" | "not"))
            }
            None if name == "clone" => Some(Receiver::ByShared),
            None => Some(Receiver::ByValue).filter(|_| is_operator(name)),
        }
    }
}

impl Elaborator {
    /// That of the method of a standard trait.
    pub fn arity(&self, name: &str, receiver: Receiver) -> usize {
        if receiver == Receiver::ByShared || matches!(name, "neg" | "not") { 1 } else { 2 }
    }

    pub(super) fn has_closure(&self, id: Id) -> bool {
        self.program.arguments(id).iter().any(|&arg| matches!(self.program.nodes[arg], Node::Closure(_)))
    }

    /// A method's name, and conjured values for its arguments. Only a rival could take a closure's.
    pub fn invocation(&self, id: Id) -> (Ident, TokenStream) {
        let Node::Method(name, _, args) = &self.program.nodes[id] else {
            unreachable!("a question on a method")
        };
        let value = |&arg: &Id| match self.program.nodes[arg] {
            Node::Closure(_) => quote!(()),
            _ if self.program.is_mathematics(id) => self.value(self.program.uncoerced(arg)),
            _ => self.value(arg),
        };
        let values = args[1..].iter().map(value);
        (Ident::new_raw(name, near(self.program.spans[id])), quote!(#(#values),*))
    }

    /// A block in which a method, of so many arguments after its receiver, has a rival.
    pub fn rivalled(&self, method: &Ident, arity: usize, span: Span, code: TokenStream) -> TokenStream {
        let support = support(span);
        let types = argument_types(arity);
        quote_spanned! {span=> {
            trait NotWhatEnsuresTookItFor: ::core::marker::Sized {
                fn #method<#(#types),*>(self, #(_: #types),*) -> #support::Passed { #support::Passed }
            }
            impl<FrexType> NotWhatEnsuresTookItFor for FrexType {}
            #code
        }}
    }

    pub(super) fn method_name(&self, id: Id) -> &str {
        let Node::Method(name, ..) = &self.program.nodes[id] else { unreachable!("a question on a method") };
        name
    }

    /// Some trait takes the witness as it is, and importing the standard one brings no second.
    pub(super) fn in_scope(&self, id: Id) -> TokenStream {
        let Node::Method(name, _, args) = &self.program.nodes[id] else {
            unreachable!("a question on a method")
        };
        let (span, (method, _)) = (near(self.program.spans[id]), self.invocation(id));
        let support = support(span);
        let others = args[1..].iter().map(|_| quote_spanned!(span=> #support::any::<#support::Witness>()));
        let reference = match Receiver::of_trait(name) {
            Some(Receiver::ByShared) => quote!(&),
            Some(Receiver::ByUnique) => quote!(&mut),
            _ => quote!(),
        };
        let call = quote_spanned!(span=> #support::of(#support::any::<#reference #support::Witness>().#method(#(#others),*)));
        quote_spanned!(span=> { { use #support::standard::*; #call; } #call })
    }

    /// How the marked method takes its receiver, or else the standard one, if that is as `usual`.
    pub(super) fn lookup(&self, id: Id, usual: Option<Receiver>) -> TokenStream {
        let (name, args, span) =
            (self.method_name(id), self.program.arguments(id), near(self.program.spans[id]));
        let (support, receiver, number) = (support(span), self.ty(args[0]), name_id(name));
        let marker = usual.map(|it| it.marker(span)).map_or(quote!(()), |it| quote!(#support::#it));
        let mut found = quote_spanned!(span=> let frex_found = #receiver.frex_shape().named::<#number, #marker>().frex_lookup(););
        // A rival can only object, with an error. Where valid code is likely to meet that, the answer is "unknown".
        let unless = |method: &str, tests: Vec<TokenStream>| {
            let (steps, method) = (step_names(span), Ident::new(method, span));
            quote_spanned! {span=>
                let ((#(#steps),*), _) = frex_found.steps(#support::of(()), #support::of(()));
                #(let frex_found = #tests.#method(frex_found);)*
            }
        };
        if let Some((.., name, _)) = OPERATORS.iter().find(|it| it.3 == name && it.1 == args.len()) {
            let (operator, in_scope) = (Ident::new(name, span), self.in_scope(id));
            let operand = match args[1..] {
                [operand] if !self.has_closure(id) && !self.program.is_mathematics(id) => {
                    let ty = self.ty(operand);
                    quote!(#ty)
                }
                _ => quote_spanned!(span=> #support::of(())),
            };
            found.extend(quote_spanned!(span=> let frex_operator = #support::operator(#support::operators::#operator, #in_scope, #operand);));
            let test = |step: Ident| quote_spanned!(span=> #step.beside(frex_operator));
            found.extend(unless("frex_unless_operator", step_names(span).into_iter().map(test).collect()));
        }
        // Iterators have methods of these names that are not the slice's.
        if matches!(name, "last" | "chunks") {
            found.extend(unless(
                "frex_unless_iterator",
                vec![quote_spanned!(span=> #receiver.frex_referent())],
            ));
        }
        if self.shadow.rival.as_deref() == Some(name) {
            let (this, first) = (self.ty(self.program.parameters[0].0), &step_names(span)[0]);
            // It has the type of `self`, but for a reference, and some step comes before the marked method's.
            let test = quote_spanned!(span=> #this.frex_referent().beside(#first).beside(#receiver.frex_referent().beside(#receiver)));
            found.extend(unless("frex_unless_same", vec![test]));
        }
        let is_loose = usual.is_some() && self.is_loose(args[0]) && !self.program.is_mathematics(id);
        let (earlier, answer) =
            (self.earlier(id, usual == Some(Receiver::ByUnique)), quote_spanned!(span=> frex_found.answer()));
        let answer = if is_loose { self.unless_untyped(id, answer) } else { answer };
        quote_spanned!(span=> { #found #earlier #answer })
    }

    /// A block that compiles only if no method is found before one that takes its receiver so.
    pub(super) fn unhidden(&self, id: Id, receiver: Receiver) -> TokenStream {
        let (span, given) = (near(self.program.spans[id]), self.ty(self.program.arguments(id)[0]));
        let (support, marker, earlier) =
            (support(span), receiver.marker(span), self.earlier(id, receiver == Receiver::ByUnsizingMut));
        quote_spanned!(span=> { let frex_found = #given.frex_shape().receiving::<#support::#marker>(); #earlier frex_found.answer() })
    }

    /// Calls a method at each step before the one where it should be found, and then at that one.
    ///
    /// If it is a slice's and `is_unique`, an array has one step more, as a shared slice.
    fn earlier(&self, id: Id, is_unique: bool) -> TokenStream {
        let Node::Method(_, generics, args) = &self.program.nodes[id] else {
            unreachable!("a question on a method")
        };
        let (span, (method, arguments)) = (near(self.program.spans[id]), self.invocation(id));
        let (support, result, steps) = (support(span), self.ty(id), step_names(span));
        let types = argument_types(args.len() - 1);
        // A private method that is out of reach is passed over, and then the rival is found.
        let last = (generics.is_empty() && !self.has_closure(id))
            .then(|| quote_spanned!(span=> #result.is(#support::of(frex_last.value().#method(#arguments)));));
        let given = self.ty(args[0]);
        let slice = is_unique.then(|| {
            quote_spanned!(span=> let _ = #given.frex_referent().frex_slice(#support::ty::<FrexDecoy<()>>()).value().#method(#arguments);)
        });
        let code = quote_spanned! {span=>
            struct FrexDecoy<FrexType>(#support::Ty<FrexType>);
            impl<FrexType> FrexDecoy<FrexType> {
                fn #method<#(#types),*>(self, #(_: #types),*) -> FrexType { self.0.value() }
            }
            let ((#(#steps),*), frex_last) = frex_found.steps(#support::ty::<FrexDecoy<()>>(), #support::of(FrexDecoy(#result)));
            #(let _ = #steps.value().#method(#arguments);)*
            #slice
            #last
        };
        self.rivalled(&method, args.len() - 1, span, code)
    }

    /// An answer, or "unknown" if the receiver is a number and some trait has the method for its kind.
    ///
    /// Until its type is inferred, a number has no inherent methods, so a trait's wins at any step. The rival is at
    /// the last, and each argument is given its type only if the trait's method leaves that open.
    fn unless_untyped(&self, id: Id, answer: TokenStream) -> TokenStream {
        let (args, span) = (self.program.arguments(id), near(self.program.spans[id]));
        let (support, receiver, (method, _)) = (support(span), self.ty(args[0]), self.invocation(id));
        let formals: Vec<_> =
            (1..args.len()).map(|n| format_ident!("frex_formal_{n}", span = span)).collect();
        let types = argument_types(args.len() - 1);
        let actual = |&arg: &Id| match self.program.nodes[arg] {
            Node::Closure(_) => Shadow::ty(Self::UNIT, span),
            _ => self.ty(arg),
        };
        let actuals = args[1..].iter().map(actual);
        quote_spanned! {span=> {
            trait NotWhatEnsuresTookItFor {
                fn #method<#(#types),*>(&mut self, #(_: #types),*) -> #support::Passed { #support::Passed }
            }
            impl<FrexType> NotWhatEnsuresTookItFor for FrexType {}
            use #support::Failed as _;
            let frex_number = #receiver.frex_referent().frex_referent();
            let frex_untyped = frex_number.frex_if_integer(#support::of(0), frex_number.frex_if_float(#support::of(0.0)));
            #(let #formals = #support::ty();)*
            let frex_result = frex_untyped.value().#method(#(#formals.value()),*);
            frex_untyped.beside(frex_number).frex_first();
            #(#formals.beside(#actuals).frex_first();)*
            frex_result.frex_then(#answer)
        }}
    }
}

/// The variables for the steps before a method's own.
fn step_names(span: Span) -> Vec<Ident> {
    (0..5).map(|n| format_ident!("frex_step_{n}", span = span)).collect()
}

/// A type parameter for each argument of a method that takes anything.
fn argument_types(count: usize) -> Vec<Ident> {
    (0..count).map(|n| format_ident!("FrexArgument{n}")).collect()
}
