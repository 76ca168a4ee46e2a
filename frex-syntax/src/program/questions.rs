//! What only a function's own scope can answer. Each answer is a type.
//!
//! A proof asks its own function what it needs. A helper cannot know who will ask, so it answers everything, and
//! objects to nothing that its caller might not care about.
//!
//! Rust looks for a method on the receiver's type, then on references to that, and so on; at each step an inherent
//! method wins, and two traits' methods are ambiguous. So a *rival* trait, with a method of the same name for every
//! type, shows whether some other trait offers one at a given step.

use super::shadow::{importable, near, support};
use super::{Elaborator, Id, Node, OPERATORS, Pattern, Shadow, Var, is_primitive};
use crate::theory::fingerprint;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::BTreeSet;

/// How a method takes its receiver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[expect(clippy::enum_variant_names, reason = "they are the names of the shadow's markers")]
pub(crate) enum Receiver {
    ByValue,
    ByShared,
    ByUnique,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Question {
    /// The helper as a function, or its marker if it is a constant.
    Itself,
    /// The type whose `impl` the helper is in.
    Implementor,
    Type(Var),
    /// The type behind one reference, if it is one.
    Referent(Var),
    /// The type, or one like it with no closure in it if it is a standard iterator. No closure's type can be exported.
    Outline(Var),
    /// `Passed`, unless it is a mutable reference.
    Tracked(Var),
    /// `Passed`, unless it implements `Deref`.
    Direct(Var),
    /// `Passed`, if going from one type to the other keeps the value.
    Coercion(Var, Var),
    /// `Passed`, if the path is `None`, or is the constructor `Ok` or `Err` that it is called.
    Variant(Id),
    /// The function that a path calls.
    Callee(Id),
    /// The type that a path belongs to.
    Owner(Id),
    /// The marker of the transparent constant that a path names.
    Companion(Id),
    /// `Witness` or `()`, if the standard trait with a method of this name is in scope.
    InScope(Id),
    /// How the marked or standard method of this name takes its receiver. Nothing at an earlier step hides it.
    Lookup(Id),
    /// The same for a method that takes its receiver so, whosever it is.
    Unhidden(Id, Receiver),
    /// A closure that makes the call, which is `Fn` unless the receiver is borrowed mutably.
    Borrowing(Id),
}

/// The number by which a type says that it has a marked method of some name.
pub(crate) fn name_id(name: &str) -> u128 {
    fingerprint(name)
}

/// Whether a path seems to run through modules alone. Some types are spelt as modules are, such as `char` and `u256`.
fn is_importable(path: &str) -> bool {
    let is_number =
        |name: &str| name.strip_prefix(['i', 'u', 'f']).is_some_and(|it| it.starts_with(char::is_numeric));
    let is_type = |name: &str| matches!(name, "char" | "str") || name.starts_with("c_") || is_number(name);
    !path.contains('<') && !path.rsplit("::").nth(1).is_some_and(is_type)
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
    /// All that a helper answers, in order.
    pub fn questions(&self) -> Vec<Question> {
        let (program, mut all) = (&self.program, BTreeSet::from([Question::Itself, Question::Implementor]));
        let signature = program.parameters.iter().map(|it| program.vars[it.0]).chain([program.output]);
        all.extend(signature.flat_map(|var| [Question::Type(var), Question::Referent(var)]));
        if program.mathematics.is_some() {
            return all.into_iter().collect();
        }
        all.extend(self.shadow.declared.iter().map(|&var| Question::Type(var)));
        all.insert(Question::Direct(program.output));
        let callbacks = self.callbacks();
        for (id, node) in program.nodes.iter().enumerate() {
            let var = |id: Id| program.vars[id];
            if let Node::Use(_) | Node::Field(..) | Node::Index(..) | Node::Deref(_) = node {
                all.insert(Question::Tracked(var(id)));
            }
            match node {
                &Node::Field(base, _) => {
                    all.extend([Question::Direct(var(base)), Question::Referent(var(base))])
                }
                &(Node::Index(base, _) | Node::Deref(base)) => _ = all.insert(Question::Referent(var(base))),
                &Node::Coerce(from) if !self.program.diverges[from] => {
                    all.insert(Question::Coercion(var(from), var(id)));
                    let may_be_unique = matches!(program.nodes[from], Node::Use(_) | Node::BorrowMut(_));
                    all.extend(may_be_unique.then_some(Question::Tracked(var(id))));
                }
                Node::Pattern(Pattern::Parts(..) | Pattern::Elements(..) | Pattern::Compare(_))
                    if self.shadow.declared.contains(&var(id)) =>
                {
                    all.insert(Question::Referent(var(id)));
                }
                Node::Method(name, _, args) => {
                    all.extend([Question::Referent(var(args[0])), Question::Lookup(id)]);
                    all.insert(Question::Outline(var(args[0])));
                    all.extend((!self.has_closure(id)).then_some(Question::Borrowing(id)));
                    if let Some(receiver) =
                        Receiver::of_trait(name).filter(|it| args.len() == self.arity(name, *it))
                    {
                        all.insert(Question::InScope(id));
                        all.extend(
                            (receiver != Receiver::ByValue).then_some(Question::Unhidden(id, receiver)),
                        );
                    }
                }
                _ => {}
            }
            all.extend(self.shadow.callees.contains_key(&id).then_some(Question::Callee(id)));
            let is_standard =
                program.path(id).is_some_and(|it| matches!(&*it.name, "None" | "Ok" | "Err") && !it.is_local);
            all.extend(
                (is_standard && self.shadow.declared.contains(&var(id))).then_some(Question::Variant(id)),
            );
            match program.path(id) {
                Some(_) if !self.shadow.declared.contains(&var(id)) => {}
                // What stands before a function may be a trait, unless it was `Self`.
                Some(path) if matches!(node, Node::Call(..)) && !path.text.starts_with('<') => {}
                // The same goes for a function as a value, whose type may not say what its owner's arguments are.
                Some(path)
                    if matches!(node, Node::Path(_)) && (path.is_function() || callbacks.contains(&id)) => {}
                Some(path) if path.owner.is_some() => {
                    all.extend([Question::Owner(id), Question::Referent(var(id))])
                }
                Some(path) if matches!(node, Node::Path(_)) && !path.name.contains(char::is_lowercase) => {
                    all.extend(
                        (!path.is_local && !self.declared.contains(&path.text) && is_importable(&path.text))
                            .then_some(Question::Companion(id)),
                    );
                }
                _ => {}
            }
        }
        all.into_iter().collect()
    }

    /// The arguments that seem to be functions by where they stand, as a constructor does in `a.map(Either::Left)`.
    fn callbacks(&self) -> BTreeSet<Id> {
        let takes_one =
            |name: &str| name.split('_').any(|it| matches!(it, "map" | "then" | "else" | "fold" | "reduce"));
        let last = |node: &Node| match node {
            Node::Method(name, _, args) if takes_one(name) && name != "then_some" => {
                args[1..].last().map(|&it| self.program.uncoerced(it))
            }
            _ => None,
        };
        self.program.nodes.iter().filter_map(last).collect()
    }

    /// That of the method of a standard trait.
    pub fn arity(&self, name: &str, receiver: Receiver) -> usize {
        if receiver == Receiver::ByShared || matches!(name, "neg" | "not") { 1 } else { 2 }
    }

    fn has_closure(&self, id: Id) -> bool {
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
        let types: Vec<_> = (0..arity).map(|n| format_ident!("FrexArgument{n}")).collect();
        quote_spanned! {span=> {
            trait NotWhatEnsuresTookItFor: ::core::marker::Sized {
                fn #method<#(#types),*>(self, #(_: #types),*) -> #support::Passed { #support::Passed }
            }
            impl<FrexType> NotWhatEnsuresTookItFor for FrexType {}
            #code
        }}
    }

    /// The expression for an answer. `standard` is how the standard method of some name takes its receiver.
    pub fn answer(
        &self,
        question: Question,
        span: Span,
        standard: &dyn Fn(&str) -> Option<Receiver>,
    ) -> TokenStream {
        let (span, support) = (near(span), support(span));
        let ty = |var: Var| Shadow::ty(var, span);
        let referent = |var: Var| {
            let it = ty(var);
            quote_spanned!(span=> #it.frex_referent())
        };
        match question {
            Question::Itself | Question::Implementor => unreachable!("only an item's mark knows these"),
            Question::Type(var) => quote::ToTokens::into_token_stream(ty(var)),
            Question::Referent(var) => referent(var),
            Question::Outline(var) => {
                let it = ty(var);
                quote_spanned!(span=> #it.frex_outline())
            }
            Question::Tracked(var) => {
                let it = ty(var);
                quote_spanned!(span=> #it.frex_if_unique())
            }
            Question::Direct(var) => {
                let it = referent(var);
                quote_spanned!(span=> #it.frex_referent().frex_if_deref())
            }
            Question::Coercion(from, to) => {
                let (from, to) = (ty(from), ty(to));
                quote_spanned!(span=> #from.beside(#to).frex_coercion())
            }
            Question::Variant(id) => {
                let (path, it) =
                    (self.program.path(id).expect("a question on a path"), referent(self.program.vars[id]));
                let (name, tokens) = (Ident::new(&path.name, span), &path.tokens);
                let pattern = match &*path.name {
                    "None" => quote!(#tokens | ::core::option::Option::Some(_)),
                    "Ok" => quote!(#tokens { .. } | ::core::result::Result::Err(_)),
                    _ => quote!(#tokens { .. } | ::core::result::Result::Ok(_)),
                };
                // Only the standard variant completes the match. Another enum's, if it is named in full, is not tried.
                let is_standard = path.text == path.name
                    || path.text.ends_with(&format!("Option::{name}"))
                    || path.text.ends_with(&format!("Result::{name}"));
                let test = is_standard
                    .then(|| quote_spanned!(span=> match #it.frex_referent().value() { #pattern => {} }));
                let answer = if is_standard { quote!(#support::Passed) } else { quote!(()) };
                quote_spanned!(span=> { #test #support::of(#answer) })
            }
            Question::Callee(id) => quote::ToTokens::into_token_stream(ty(self.shadow.callees[&id])),
            Question::Owner(id) => {
                let (owner, it) =
                    (self.program.path(id).and_then(|it| it.owner.as_ref()), referent(self.program.vars[id]));
                let (path, name) =
                    (self.program.path(id).map(|it| &it.tokens), self.program.path(id).map(|it| &*it.name));
                // A module can have the name of a primitive type, and is looked in first.
                let is_limit = owner.is_some_and(|it| is_primitive(it.0.name()))
                    && matches!(name, Some("MIN" | "MAX" | "BITS"));
                let (owner, name) =
                    (owner.map(|owner| &owner.1), name.map(|name| Ident::new_raw(name, span)));
                let is_own = is_limit.then(|| {
                    let owner = owner.and_then(|it| it.clone().into_iter().find(|it| matches!(it, proc_macro2::TokenTree::Ident(_))));
                    quote_spanned!(span=> const _: () = ::core::assert!(#path == ::core::primitive::#owner::#name);)
                });
                // The value may be all that gives the owner its arguments, as in `Residue::ZERO`.
                quote_spanned!(span=> { use #support::Named as _; #is_own #owner::frex_type().beside(#it.frex_referent()).frex_first() })
            }
            // A name that is both in a glob and further out must mean one thing.
            Question::Companion(id) => {
                let path = self.program.path(id).expect("a question on a path");
                let (name, path) = (Ident::new_raw(&path.name, span), importable(&path.tokens));
                let answer = quote_spanned!(span=> {
                    use #path as #name;
                    { use frex_companion::*; use #name as frex_constant; }
                    #support::ty::<frex_companion::FrexConstant>()
                });
                // The path may be a unit struct or a variant, which is no module. A macro of its name says.
                quote_spanned!(span=> {
                    use #support::unmarked as frex_companion;
                    {
                        use #path as frex_companion;
                        { frex_companion! { _ [[#support::if_constant]] #answer { #support::of(()) } } }
                    }
                })
            }
            Question::InScope(id) => self.in_scope(id, &support),
            Question::Lookup(id) | Question::Unhidden(id, _) => {
                let Node::Method(name, ..) = &self.program.nodes[id] else {
                    unreachable!("a question on a method")
                };
                let (number, marker) = (name_id(name), |receiver: Receiver| receiver.marker(span));
                let lookup = match (question, standard(name).map(marker)) {
                    (Question::Unhidden(_, receiver), _) => {
                        let receiver = marker(receiver);
                        quote_spanned!(span=> .receiving::<#support::#receiver>())
                    }
                    (_, Some(usual)) => {
                        quote_spanned!(span=> .named::<#number, #support::#usual>().frex_lookup())
                    }
                    _ => quote_spanned!(span=> .named::<#number, ()>().frex_lookup()),
                };
                self.unhidden(id, lookup, standard(name).is_some(), &support)
            }
            Question::Borrowing(id) => {
                let (Node::Method(_, generics, args), (method, arguments)) =
                    (&self.program.nodes[id], self.invocation(id))
                else {
                    unreachable!("a question on a method")
                };
                let (receiver, result) = (ty(self.program.vars[args[0]]), ty(self.program.vars[id]));
                let call =
                    quote_spanned!(span=> #result.is(#support::of((*frex_holder).#method(#arguments))););
                // With a turbofish, the call may not compile without it. That closure is taken to borrow.
                let call = if generics.is_empty() {
                    call
                } else {
                    quote_spanned!(span=> let _lent = &mut frex_holder;)
                };
                let closure = Shadow::delayed(call);
                quote_spanned!(span=> { let mut frex_holder = #receiver.holder(); #support::of(#closure) })
            }
        }
    }

    /// Some trait takes the witness as it is, and importing the standard one brings no second.
    fn in_scope(&self, id: Id, support: &Ident) -> TokenStream {
        let Node::Method(name, _, args) = &self.program.nodes[id] else {
            unreachable!("a question on a method")
        };
        let (span, (method, _)) = (near(self.program.spans[id]), self.invocation(id));
        let others = args[1..].iter().map(|_| quote_spanned!(span=> #support::any::<#support::Witness>()));
        let reference = match Receiver::of_trait(name) {
            Some(Receiver::ByShared) => quote!(&),
            Some(Receiver::ByUnique) => quote!(&mut),
            _ => quote!(),
        };
        let call = quote_spanned!(span=> #support::of(#support::any::<#reference #support::Witness>().#method(#(#others),*)));
        quote_spanned!(span=> { { use #support::standard::*; #call; } #call })
    }

    /// Calls a method at each step before the one where it should be found, and then at that one.
    fn unhidden(&self, id: Id, lookup: TokenStream, is_standard: bool, support: &Ident) -> TokenStream {
        let Node::Method(_, generics, args) = &self.program.nodes[id] else {
            unreachable!("a question on a method")
        };
        let (span, (method, arguments)) = (near(self.program.spans[id]), self.invocation(id));
        let (receiver, result) = (self.ty(args[0]), self.ty(id));
        let types: Vec<_> = (1..args.len()).map(|n| format_ident!("FrexArgument{n}")).collect();
        let steps: Vec<_> = (0..5).map(|n| format_ident!("frex_step_{n}", span = span)).collect();
        // A private method that is out of reach is passed over, and then the rival is found.
        let last = (generics.is_empty() && !self.has_closure(id) && !self.program.is_mathematics(id))
            .then(|| quote_spanned!(span=> #result.is(#support::of(frex_last.value().#method(#arguments)));));
        // Until its type is inferred, an integer has no inherent methods to hide a trait's.
        let is_loose = is_standard && self.is_loose(args[0]) && !self.program.is_mathematics(id);
        let early = is_loose.then(|| quote_spanned!(span=> #support::of(#receiver.frex_or_decoy(#support::of(0), frex_decoy).value().#method(#arguments));));
        let code = quote_spanned! {span=>
            struct FrexDecoy<FrexType>(#support::Ty<FrexType>);
            impl<FrexType> FrexDecoy<FrexType> {
                fn #method<#(#types),*>(self, #(_: #types),*) -> FrexType { self.0.value() }
            }
            let frex_decoy = #support::of(FrexDecoy(#support::of(())));
            let frex_lookup = #receiver.frex_shape() #lookup;
            let ((#(#steps),*), frex_last) = frex_lookup.steps(frex_decoy, #support::of(FrexDecoy(#result)));
            #(#support::of(#steps.value().#method(#arguments));)*
            #last
            #early
            frex_lookup.answer()
        };
        self.rivalled(&method, args.len() - 1, span, code)
    }
}
