//! What the machine took on sight, as code that compiles only if it was right.
//!
//! Rust looks for a method on the receiver's type, then on references to that, and so on; at each step an
//! inherent method wins, and two traits' methods are ambiguous. So a *rival* trait, with a method of the
//! same name for every type, shows whether some other trait offers one at a given step.

use super::program::{Id, Node, OPERATOR_METHODS, Program};
use super::shadow::{Shadow, near, respan, ty};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use std::collections::BTreeSet;

pub(super) type Demands = BTreeSet<(Id, Demand)>;

/// Something that must be true of a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Demand {
    /// It is a value of the model, or a shared reference to one.
    Operand,
    /// The same, or a mutable reference to one.
    Receiver,
    Truth,
    Reference,
    Unique,
    /// It is not a mutable reference.
    Tracked,
    /// Its fields are its own.
    Direct,
    /// Its indices are the language's.
    Elements,
    /// It is an integer of more than a byte.
    Wide,
    /// The path means one thing, whatever its context.
    Unambiguous,
    /// The path is an item of the model's type.
    Owner,
    /// The path is the function of that name in the model's type.
    Associated,
    /// The model's operation with this fingerprint is as it is written.
    Native(u128),
    Constant(u128),
    /// The model is not a standard type by another name.
    Unaliased,
    /// The method does not change its receiver.
    Pure {
        is_unique: bool,
    },
    /// The method takes its receiver by mutable reference.
    InPlace,
    /// No trait gives a method of this name to the model's values, to references to them, or to their targets.
    Inherent {
        of_words: bool,
    },
    /// The standard trait with a method of this name is in scope.
    Standard,
    /// The method is the standard trait's, or inherent.
    Operator,
    Assigning {
        is_unique: bool,
    },
    Clone {
        is_unique: bool,
    },
    /// It gives no value.
    Unit,
}

/// The code for some demands. One on a variable, a method's name or the model is made only at its first use.
pub(super) fn code(demands: &Demands, program: &Program, shadow: &Shadow, model: &syn::Type) -> TokenStream {
    let (mut variables, mut methods, mut is_first) = (BTreeSet::new(), BTreeSet::new(), true);
    let is_new = |&&(id, demand): &&(Id, Demand)| match (&program.nodes[id], demand) {
        (Node::Method(name, _), Demand::Inherent { .. } | Demand::Standard) => methods.insert((name, demand)),
        (_, Demand::Unaliased) => std::mem::take(&mut is_first),
        (Node::Use(variable), _) => variables.insert((variable, demand)),
        _ => true,
    };
    demands.iter().filter(is_new).map(|&(id, demand)| demand.code(id, program, shadow, model)).collect()
}

impl Demand {
    fn code(self, id: Id, program: &Program, shadow: &Shadow, model: &syn::Type) -> TokenStream {
        let span = near(program.spans[id]);
        let (support, it) = (shadow.support(span), ty(id, span));
        let (values, referent) =
            (quote_spanned!(span=> #support::values::<#model>()), quote_spanned!(span=> #it.frex_referent()));
        let path =
            if let Node::Global(path) | Node::Call(path, _) = &program.nodes[id] { Some(path) } else { None };
        let (tokens, owner) = (path.map(|path| &path.tokens), path.map(|path| &path.owner));
        // The specification is never compiled, so there a literal may take its type from the demand.
        let when = if id > program.body { quote!(0u8) } else { quote!(0) };
        let (function, types) = match self {
            Demand::Operand => ("operand", quote!((#it, #values, #when))),
            Demand::Receiver => ("operand", quote!((#referent, #values, #when))),
            Demand::Truth => ("uncoerced", quote!((#it, #support::ty::<::core::primitive::bool>(), ()))),
            Demand::Reference => ("reference", quote!(#it)),
            Demand::Unique => ("unique", quote!(#it)),
            Demand::Unit => ("unit", quote!(#it)),
            Demand::Tracked => ("tracked", quote_spanned!(span=> #it.frex_if_unique())),
            Demand::Direct => ("direct", quote_spanned!(span=> #referent.frex_referent().frex_if_deref())),
            Demand::Elements => ("elements", quote_spanned!(span=> #referent.frex_referent())),
            Demand::Wide => ("wide", referent),
            Demand::Unambiguous => ("at", quote!(&#tokens)),
            Demand::Owner => ("owner", quote_spanned!(span=> (#support::ty::<#owner>(), #values))),
            Demand::Associated => {
                let name = path.map(|path| Ident::new(&path.name, span));
                ("associated", quote_spanned!(span=> (#support::of(#tokens), #support::of(<#model>::#name))))
            }
            Demand::Unaliased => {
                ("unaliased", quote_spanned!(span=> #support::ty::<#model>().frex_if_standard()))
            }
            Demand::Native(id) => {
                return quote_spanned!(span=> #support::ty::<#model>().frex_native::<#id>(););
            }
            Demand::Constant(id) => {
                return quote_spanned!(span=> #support::constant::<_, #id>(#support::ty::<#model>()););
            }
            _ => return self.on_method(id, program, &support, model),
        };
        shadow.demand(function, types, span)
    }

    fn on_method(self, id: Id, program: &Program, support: &TokenStream, model: &syn::Type) -> TokenStream {
        let Node::Method(name, args) = &program.nodes[id] else { unreachable!("a demand on a method") };
        let span = near(program.spans[id]);
        let method = Ident::new_raw(name, span);
        let (receiver, rest): (_, Vec<_>) =
            (ty(args[0], span), args[1..].iter().map(|&arg| ty(arg, span)).collect());
        let arguments = quote_spanned!(span=> #(#rest.value()),*);
        let referent = quote_spanned!(span=> #receiver.frex_referent());
        let around = |ty: &TokenStream| [quote!(#ty), quote!(#ty.shared()), quote!(#ty.unique())];
        let rival = |calls: TokenStream| {
            let parameters: Vec<_> =
                (0..rest.len()).map(|n| quote::format_ident!("FrexArgument{n}")).collect();
            quote_spanned! {span=> {
                trait NotWhatEnsuresTookItFor: ::core::marker::Sized {
                    fn #method<#(#parameters),*>(self, #(_: #parameters),*) -> #support::Passed {
                        #support::Passed
                    }
                }
                impl<FrexType> NotWhatEnsuresTookItFor for FrexType {}
                #support::Passed.#method(#arguments);
                #calls
            }}
        };
        let unrivalled = |steps: &[TokenStream]| {
            rival(quote_spanned!(span=> #(#support::of(#steps.value().#method(#arguments));)*))
        };
        let stem = name.trim_end_matches("_assign");
        let symbol = OPERATOR_METHODS.iter().find(|method| method.0 == stem).map_or("", |method| method.1);
        let operator = |suffix: &str| respan(format!("{symbol}{suffix}").parse().unwrap_or_default(), span);
        match self {
            Demand::Pure { is_unique } => {
                // A mutable reference prefers a method that takes one, even if there is another that does not.
                let unique = is_unique.then(|| {
                    let steps = around(&quote!(#receiver));
                    rival(quote_spanned!(span=> #(#support::unchanged(#support::of(#steps.value().#method(#arguments)));)*))
                });
                // The borrow checker skips what follows a value of an empty type, but not a closure there.
                quote_spanned! {span=>
                    #support::returned(|| {
                        let must_not_change = #referent.value();
                        #support::of(must_not_change.#method(#arguments));
                    });
                    #unique
                }
            }
            // A mutable reference coerces to a shared one, and Rust looks for a method that takes less first.
            Demand::InPlace => {
                let earlier = &around(&referent)[..2];
                let earlier = rival(
                    quote_spanned!(span=> #(#support::updated(#support::of(#earlier.value().#method(#arguments)));)*),
                );
                quote_spanned! {span=>
                    #support::of(<#support::Values<#model>>::#method(#referent.unique().value(), #arguments));
                    #earlier
                }
            }
            Demand::Inherent { of_words } => {
                let mut steps = vec![quote_spanned!(span=> #support::values::<#model>())];
                // Each receiver that `Operand` and `Receiver` allow, and the references that Rust adds to it.
                for level in 0..4 {
                    let [_, shared, unique] = around(&steps[4 * level]);
                    steps.extend(around(&unique).into_iter().chain([shared]));
                }
                let target = quote_spanned!(span=> #support::values::<#model>().frex_target());
                steps.extend_from_slice(&around(&target)[1..]);
                // Until its type is inferred, an integer has no inherent methods to hide a trait's.
                steps.extend(of_words.then(|| quote_spanned!(span=> #support::of(0))));
                unrivalled(&steps)
            }
            // Some trait takes the witness as it is, and importing the standard one brings no second.
            Demand::Standard => {
                let mut witnesses =
                    vec![quote_spanned!(span=> #support::ty::<#support::Witness>()); args.len()];
                let [owned, shared, unique] = around(&witnesses.remove(0));
                let witness = if name == "clone" {
                    shared
                } else if stem == name {
                    owned
                } else {
                    unique
                };
                let call =
                    quote_spanned!(span=> #support::of(#witness.value().#method(#(#witnesses.value()),*)));
                quote_spanned!(span=> #support::in_scope(#call); { use #support::standard::*; #call; })
            }
            // The standard trait applies at the first step, so any other that did would be ambiguous.
            Demand::Operator => {
                let operator = operator("");
                let applied = match &rest[..] {
                    [] => quote_spanned!(span=> #operator #receiver.value()),
                    _ => quote_spanned!(span=> #receiver.value() #operator #arguments),
                };
                quote_spanned!(span=> #support::of(#applied);)
            }
            Demand::Assigning { is_unique } => {
                let earlier =
                    [&around(&quote!(#referent.shared()))[..], std::slice::from_ref(&referent)].concat();
                let (earlier, operator) = ((!is_unique).then(|| unrivalled(&earlier)), operator("="));
                quote_spanned!(span=> *#referent.place() #operator #arguments; #earlier)
            }
            _ => {
                let further = (self == Demand::Clone { is_unique: false })
                    .then(|| quote_spanned!(span=> .frex_referent()));
                let earlier = unrivalled(&[quote!(#referent #further)]);
                quote_spanned! {span=>
                    #support::of(::core::clone::Clone::clone(&*#referent.place()));
                    #earlier
                }
            }
        }
    }
}
