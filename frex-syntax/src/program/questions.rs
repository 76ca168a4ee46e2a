//! What only a function's own scope can answer. Each answer is a type.
//!
//! A proof asks its own function what it needs. A helper cannot know who will ask, so it answers everything, and
//! objects to nothing that its caller might not care about.

use super::shadow::{importable, near, support, valued};
use super::{Elaborator, Id, Node, Pattern, Receiver, Shadow, Var, is_primitive};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Question {
    /// The helper as a function, or what stands for it if it is a constant.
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
    /// A function pointer with the signature of a closure, whose own type cannot be exported.
    Pointer(Id),
    /// The function that a path calls if it is given that pointer, where it seems to be `array::from_fn`.
    Generator(Id),
    /// The type that a path belongs to.
    Owner(Id),
    /// What stands for the transparent constant that a path names.
    Constant(Id),
    /// `Witness` or `()`, if the standard trait with a method of this name is in scope.
    InScope(Id),
    /// How the marked or standard method of this name takes its receiver. Nothing at an earlier step hides it.
    Lookup(Id),
    /// The same for a method that takes its receiver so, whosever it is.
    Unhidden(Id, Receiver),
    /// A closure that makes the call, which is `Fn` unless the receiver is borrowed mutably.
    Borrowing(Id),
}

/// Whether a path seems to run through modules alone. Some types are spelt as modules are, such as `char` and `u256`.
fn is_importable(path: &str) -> bool {
    let is_number =
        |name: &str| name.strip_prefix(['i', 'u', 'f']).is_some_and(|it| it.starts_with(char::is_numeric));
    let is_type = |name: &str| matches!(name, "char" | "str") || name.starts_with("c_") || is_number(name);
    !path.contains('<') && !path.rsplit("::").nth(1).is_some_and(is_type)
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
            if let Node::Call(path, args) = node {
                let is_closure = |it: &&Id| matches!(program.nodes[**it], Node::Closure(_));
                all.extend(args.iter().filter(is_closure).map(|&it| Question::Pointer(it)));
                let is_generator = path
                    .text
                    .split("::<")
                    .next()
                    .is_some_and(|it| it == "from_fn" || it.ends_with("array::from_fn"));
                match args[..] {
                    _ if !self.has_closure(id) => all.extend([Question::Callee(id)]),
                    [only]
                        if is_generator
                            && matches!(&program.nodes[only], Node::Closure(it) if it.parameters.len() == 1) =>
                    {
                        all.extend([Question::Generator(id)])
                    }
                    _ => {}
                }
            }
            let variants: &[&str] = if let Node::Path(_) = node { &["None"] } else { &["Ok", "Err"] };
            let is_standard =
                program.path(id).is_some_and(|it| variants.contains(&&*it.name) && !it.is_local);
            all.extend(
                (is_standard && self.shadow.declared.contains(&var(id))).then_some(Question::Variant(id)),
            );
            match program.path(id) {
                Some(_) if !self.shadow.declared.contains(&var(id)) => {}
                // What stands before a function may be a trait, unless it was `Self`.
                Some(path)
                    if matches!(node, Node::Call(..))
                        && (!path.text.starts_with('<') || path.qualifier.is_some()) => {}
                // The same goes for a function as a value, whose type may not say what its owner's arguments are.
                Some(path)
                    if matches!(node, Node::Path(_)) && (path.is_function() || callbacks.contains(&id)) => {}
                Some(path) if path.owner.is_some() => {
                    all.extend([Question::Owner(id), Question::Referent(var(id))])
                }
                Some(path) if matches!(node, Node::Path(_)) && !path.name.contains(char::is_lowercase) => {
                    all.extend(
                        (!path.is_local && !self.declared.contains(&path.text) && is_importable(&path.text))
                            .then_some(Question::Constant(id)),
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
                let tokens = &path.tokens;
                let pattern = match &*path.name {
                    "None" => quote!(#tokens | ::core::option::Option::Some(_)),
                    "Ok" => quote!(#tokens(..) | ::core::result::Result::Err(_)),
                    _ => quote!(#tokens(..) | ::core::result::Result::Ok(_)),
                };
                // Only the standard variant completes the match. Another enum's, if it is named in full, is not tried.
                let is_standard = matches!(path.text.rsplit("::").nth(1), None | Some("Option" | "Result"));
                let test = is_standard
                    .then(|| quote_spanned!(span=> match #it.frex_referent().value() { #pattern => {} }));
                let answer = if is_standard { quote!(#support::Passed) } else { quote!(()) };
                quote_spanned!(span=> { #test #support::of(#answer) })
            }
            Question::Callee(id) => quote::ToTokens::into_token_stream(ty(self.shadow.callees[&id])),
            Question::Pointer(id) => {
                let Node::Closure(closure) = &self.program.nodes[id] else {
                    unreachable!("a question on a closure")
                };
                let (output, blanks) = (self.ty(closure.body), closure.parameters.iter().map(|_| quote!(_)));
                let inputs = closure.parameters.iter().map(|&it| self.value(it));
                quote_spanned!(span=> {
                    let frex_pointer = #support::ty::<fn(#(#blanks),*) -> _>();
                    #output.returns(|| frex_pointer.value()(#(#inputs),*));
                    frex_pointer
                })
            }
            Question::Generator(id) => {
                let (path, result) = (self.program.path(id).map(|it| &it.tokens), self.ty(id));
                let pointer = self.answer(Question::Pointer(self.program.arguments(id)[0]), span, standard);
                quote_spanned!(span=> {
                    let frex_function = #path;
                    #support::of(frex_function(#pointer.value())).beside(#result).frex_first();
                    #support::of(frex_function)
                })
            }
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
            Question::Constant(id)
                if let Some(path) = self.program.path(id).filter(|it| it.owner.is_some()) =>
            {
                valued(&path.tokens, span)
            }
            Question::Constant(id) => {
                let path = self.program.path(id).expect("a question on a path");
                let (name, path) = (Ident::new_raw(&path.name, span), importable(&path.tokens));
                let by_value = valued(&path, span);
                // A name that is both in a glob and further out must mean one thing.
                let by_module = quote_spanned!(span=> {
                    use #path as #name;
                    { use frex_namesake::*; use #name as frex_constant; }
                    #support::ty::<frex_namesake::FrexConstant>()
                });
                // The path may be a unit struct or a variant too. A macro of its name says, if there is one.
                quote_spanned!(span=> {
                    use #support::unmarked as frex_namesake;
                    {
                        use #path as frex_namesake;
                        { frex_namesake! { _ [[#support::identity]] { #by_value } #by_module { #support::of(()) } } }
                    }
                })
            }
            Question::InScope(id) => self.in_scope(id),
            Question::Lookup(id) => self.lookup(id, standard(self.method_name(id))),
            Question::Unhidden(id, receiver) => self.unhidden(id, receiver),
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
}
