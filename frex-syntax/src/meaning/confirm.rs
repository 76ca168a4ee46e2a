//! Checks, as code that compiles only if they hold.
//!
//! A helper's answers are the hidden type of its *witness*, a function that its mark wrote. Whether that type is `Unpin`
//! depends on a pattern that the proof passes in, and so each answer that is asked for is unified with a variable here.

use super::{Check, Checks, Instance, Origin, Setting, Site, Standard, standard_receiver};
use crate::program::{Id, Node, Program, Question, Step, Ty, Var, near, respan, support};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

struct Confirmation<'a> {
    setting: &'a Setting<'a>,
    model: Option<&'a syn::Type>,
    /// The instance that is proved, and what is asked of each other one.
    proved: Rc<Instance>,
    asked: BTreeMap<usize, BTreeSet<Question>>,
    /// Where errors point.
    span: Span,
}

/// Some items as a balanced tree of pairs, in which a subtree of nothing is `()`.
pub(crate) fn tree(leaves: &[Option<TokenStream>]) -> TokenStream {
    match leaves {
        [Some(leaf)] => leaf.clone(),
        _ if leaves.iter().all(Option::is_none) => quote!(()),
        _ => {
            let (left, right) = (tree(&leaves[..leaves.len() / 2]), tree(&leaves[leaves.len() / 2..]));
            quote!((#left, #right))
        }
    }
}

/// The type of the variable that a place is in, and the fields on the way, with `None` for each index.
fn outline(program: &Program, mut node: Id) -> (usize, Vec<Option<Step>>) {
    let mut way = Vec::new();
    loop {
        node = match &program.nodes[node] {
            &Node::Index(base, _) => {
                way.push(None);
                base
            }
            Node::Field(base, step) => {
                way.push(Some(step.clone()));
                *base
            }
            _ => return (program.vars[node], way),
        };
    }
}

fn revealed(instance: usize, place: usize, span: Span) -> Ident {
    Ident::new(&format!("frex_answer_{instance}_{place}"), near(span))
}

impl Setting<'_> {
    /// The code for some checks, which follows the shadow of the instance that is proved.
    ///
    /// `entries` has the node of that instance by which each other one was first reached. Its variables that are `alike`
    /// are declared to be others, so one check serves them all.
    pub fn confirm(
        &self,
        proved: usize,
        checks: &Checks,
        entries: &BTreeMap<usize, Id>,
        alike: &BTreeMap<Var, Var>,
        model: Option<&syn::Type>,
    ) -> TokenStream {
        let proved = self.instance(proved);
        let mut this = Confirmation {
            setting: self,
            model,
            proved: proved.clone(),
            asked: BTreeMap::new(),
            span: Span::call_site(),
        };
        let (mut seen, mut in_body, mut elsewhere) =
            (BTreeSet::new(), TokenStream::new(), TokenStream::new());
        let mut indexed = BTreeMap::new();
        let operand = |(site, check): &(Site, Check)| {
            let instance = self.instance(site.instance);
            let is_made = *check == Check::Operand && this.reached(&instance, site.node, check).is_some();
            is_made.then(|| (site.instance, instance.program().vars[site.node]))
        };
        let operands: BTreeSet<_> = checks.iter().filter_map(operand).collect();
        for (site, check) in checks {
            let instance = self.instance(site.instance);
            let Some((node, check)) = this.reached(&instance, site.node, check) else { continue };
            let program = instance.program();
            // An operand is a receiver too, and a mutable reference only if the model's values are.
            let is_operand = operands.contains(&(site.instance, program.vars[node]));
            let subject = match (&program.nodes[node], &check) {
                (_, Check::Receiver) if is_operand => continue,
                (_, Check::Tracked) if is_operand => (0, 0, "model"),
                (
                    _,
                    Check::LittleEndian
                    | Check::Native(_)
                    | Check::Constant(_)
                    | Check::Unaliased
                    | Check::Aliased
                    | Check::Implements(..),
                ) => (0, 0, ""),
                (Node::Method(name, ..), Check::Inherent | Check::InScope) => {
                    (site.instance, usize::from(program.is_mathematics(node)), &**name)
                }
                (
                    _,
                    Check::Coercion
                    | Check::Into
                    | Check::Lookup(_)
                    | Check::Unhidden(_)
                    | Check::Irrefutable
                    | Check::Variant,
                ) => (site.instance, node, "node"),
                (_, Check::Operand | Check::Receiver | Check::Typed(_))
                    if let (None, Some(&var)) = (&instance.callee, alike.get(&program.vars[node])) =>
                {
                    (site.instance, var, "")
                }
                _ => (site.instance, program.vars[node], ""),
            };
            if !seen.insert((subject.0, subject.1, subject.2.to_owned(), check.clone())) {
                continue;
            }
            let is_own = instance.callee.is_none();
            // rustc reports alike errors once if they are at one place, and one `Index` is one cause.
            let place = match check {
                Check::Elements => *indexed.entry((site.instance, outline(program, node))).or_insert(node),
                _ => node,
            };
            this.span = proved.program().spans[if is_own {
                place
            } else {
                entries.get(&site.instance).copied().unwrap_or(proved.program().body)
            }];
            let code = match check {
                Check::Tracked if is_operand => {
                    let answer = quote_spanned!(near(this.span)=> frex_values.frex_if_unique());
                    this.demand("tracked", &[answer], true)
                }
                _ => this.code(&instance, node, &check),
            };
            if is_own && !program.is_mathematics(node) && !check.names_a_type() {
                in_body.extend(code)
            } else {
                elsewhere.extend(code)
            }
        }
        let (witnesses, in_body) = (this.witnesses(entries), proved.code.shadow.in_body(in_body));
        let (support, span) = (support(Span::call_site()), near(Span::call_site()));
        let values =
            model.map(|model| quote_spanned!(span=> let frex_values = #support::values::<#model>();));
        quote!(#values #witnesses #in_body #elsewhere)
    }
}

/// The code for a type of the specification's notation, if it has one.
pub(crate) fn notation_type(ty: &Ty, model: Option<&syn::Type>, span: Span) -> Option<TokenStream> {
    let support = support(span);
    match (spelt(ty, &support, span), model) {
        (Some(ty), _) => Some(quote!(#support::ty::<#ty>())),
        (None, Some(model)) if ty.name() != Ty::INTEGER => Some(quote!(#support::values::<#model>())),
        _ => None,
    }
}

/// The code for a type that is made of primitive ones.
fn spelt(ty: &Ty, support: &Ident, span: Span) -> Option<TokenStream> {
    let args = || ty.args().iter().map(|it| spelt(it, support, span)).collect::<Option<Vec<_>>>();
    Some(match ty.name() {
        Ty::EXACT => quote!(#support::Exact),
        "()" => args().map(|args| quote!((#(#args,)*)))?,
        "[;]" => args().map(|args| quote!([#(#args);*]))?,
        "Option" => args().map(|args| quote!(::core::option::Option<#(#args),*>))?,
        name if crate::names::is_primitive(name) => {
            respan(format!("::core::primitive::{name}").parse().ok()?, span)
        }
        // The function's own parameter, so that the check holds for each of its values.
        "true" | "false" if !ty.args().is_empty() => respan(ty.args()[0].name().parse().ok()?, span),
        _ if ty.number().is_some() && !ty.args().is_empty() => {
            respan(ty.args()[0].name().parse().ok()?, span)
        }
        name if ty.number().is_some() || matches!(name, "true" | "false") => {
            format!("{{ {name} }}").parse().ok()?
        }
        _ => return None,
    })
}

impl Confirmation<'_> {
    /// A check as it can be made. Nothing in a stand-in is Rust, so there only what it is passed can be checked.
    fn reached(&self, instance: &Instance, mut node: Id, check: &Check) -> Option<(Id, Check)> {
        let program = instance.program();
        match self.setting.function(instance).map(|it| it.origin) {
            None | Some(Origin::Transparent) => return Some((node, check.clone())),
            _ if matches!(check, Check::Native(_)) => return None,
            Some(Origin::Standard) => return None,
            Some(Origin::Assumed) => {}
        }
        while let Node::Deref(inner) | Node::Borrow(inner) = program.nodes[node] {
            node = inner;
        }
        let is_parameter = program.parameters.iter().any(|it| program.vars[it.0] == program.vars[node]);
        (is_parameter && matches!(check, Check::Receiver | Check::Typed(_))).then(|| (node, check.clone()))
    }

    /// The expression for an answer.
    fn ask(&mut self, instance: &Instance, question: Question) -> TokenStream {
        if instance.callee.is_none() {
            return instance.code.answer(question, self.span, &standard_receiver);
        }
        let Ok(place) = instance.questions().binary_search(&question) else {
            let message = "`ensures` cannot have rustc confirm what it read in a helper of this call";
            return quote_spanned!(near(self.span)=> ::core::compile_error!(#message));
        };
        self.asked.entry(instance.number).or_default().insert(question);
        quote::ToTokens::into_token_stream(revealed(instance.number, place, self.span))
    }

    fn ty(&mut self, instance: &Instance, node: Id) -> TokenStream {
        self.ask(instance, Question::Type(instance.program().vars[node]))
    }

    /// The type of a part of a node, which is in the function that is proved unless the way is empty.
    fn part(&mut self, instance: &Instance, node: Id, way: &[Step]) -> TokenStream {
        let (whole, support) = (self.ty(instance, node), support(self.span));
        way.iter().fold(whole, |whole, step| match step {
            Step::Variant => quote_spanned!(near(self.span)=> #support::item(#whole.frex_referent().value())),
            _ => {
                let step = respan(step.to_string().replace('.', ". ").parse().unwrap_or_default(), self.span);
                quote_spanned!(near(self.span)=> #support::at(&(*#whole.place()) #step))
            }
        })
    }

    /// The calls that unify the answers that were asked for with variables.
    fn witnesses(&self, entries: &BTreeMap<usize, Id>) -> TokenStream {
        let witness = |(&number, asked): (&usize, &BTreeSet<Question>)| {
            let instance = self.setting.instance(number);
            let (function, callee) = (self.setting.function(&instance)?, instance.callee.as_ref()?);
            let span = near(
                self.proved.program().spans
                    [entries.get(&number).copied().unwrap_or(self.proved.program().body)],
            );
            let (support, header) = (support(span), function.header().ok()?);
            let (mut names, mut leaves) = (Vec::new(), Vec::new());
            for (place, question) in instance.questions().iter().enumerate() {
                let name = revealed(number, place, span);
                leaves.push(asked.contains(question).then(|| match question {
                    // A closure's type is private, so it is tested where it is.
                    Question::Borrowing(_) => quote_spanned!(span=> #support::Unchanged),
                    _ => quote_spanned!(span=> #support::reveal(#name)),
                }));
                names.extend(
                    (asked.contains(question) && !matches!(question, Question::Borrowing(_))).then_some(name),
                );
            }
            let generics = header.generics.iter().zip(&callee.generics).filter(|it| !header.erases(it.0));
            let generics = generics.map(|(it, ty)| {
                it.constant.as_ref().and_then(|_| spelt(ty, &support, span)).unwrap_or(quote!(_))
            });
            let ((mark, method), pattern) = (function.witness.as_ref()?, tree(&leaves));
            let method = respan(method.clone().into(), span);
            Some(
                quote_spanned!(span=> #(let #names = #support::ty();)* #support::witnessed(#support::mark::<#mark, _>().#method::<#(#generics,)* _>(#pattern));),
            )
        };
        self.asked.iter().filter_map(witness).collect()
    }

    /// A call of a function that needs something of some types. It is put off until literals have their types.
    fn demand(&self, function: &str, types: &[TokenStream], is_late: bool) -> TokenStream {
        let (span, support, function) =
            (near(self.span), support(self.span), Ident::new(function, near(self.span)));
        let when = if is_late { quote_spanned!(span=> 0) } else { quote_spanned!(span=> 0u8) };
        quote_spanned!(span=> #support::#function(#when, #(#types),*);)
    }

    fn code(&mut self, instance: &Instance, node: Id, check: &Check) -> TokenStream {
        let (span, support, program, model) =
            (near(self.span), support(self.span), instance.program(), self.model);
        let (var, values) = (program.vars[node], quote_spanned!(span=> frex_values));
        let named = |ty: TokenStream| quote_spanned!(span=> #support::ty::<#ty>());
        let path = |text: &str| respan(text.parse().unwrap_or_default(), span);
        let marked =
            |name: &str, within| self.setting.library.data(name, within).and_then(|it| it.path.clone());
        let (function, types) = match check {
            Check::Operand => ("operand", vec![self.ty(instance, node), values]),
            Check::Receiver => ("receiver", vec![self.ty(instance, node), values]),
            Check::Part(way, None) => ("receiver", vec![self.part(instance, node, way), values]),
            Check::Part(way, Some(ty)) => (
                "typed",
                vec![self.part(instance, node, way), named(spelt(ty, &support, span).unwrap_or(quote!(())))],
            ),
            Check::Typed(ty) => (
                "typed",
                vec![self.ty(instance, node), named(spelt(ty, &support, span).unwrap_or(quote!(())))],
            ),
            Check::Holds { bits, is_signed } => {
                let bits = u32::from(*bits);
                ("holds", vec![self.ty(instance, node), named(quote!(#support::Room<#bits, #is_signed>))])
            }
            Check::NoInteger => {
                let it = self.ask(instance, Question::Referent(var));
                (
                    "no_integer",
                    vec![quote_spanned!(span=> #it.frex_if_integer(#it, #support::of(#support::Passed)))],
                )
            }
            Check::Reference => ("reference", vec![self.ty(instance, node)]),
            Check::Unique => ("unique", vec![self.ty(instance, node)]),
            Check::Unit => ("unit", vec![self.ty(instance, node)]),
            Check::Elements => ("elements", vec![self.ty(instance, node)]),
            Check::Iterator => ("iterator", vec![self.ask(instance, Question::Outline(var))]),
            Check::Tracked => ("tracked", vec![self.ask(instance, Question::Tracked(var))]),
            Check::Direct => ("direct", vec![self.ask(instance, Question::Direct(var))]),
            Check::DirectTarget(other) => {
                let other = self.setting.instance(*other);
                ("direct", vec![self.ask(&other, Question::Direct(other.program().output))])
            }
            Check::Coercion => {
                let from = program.vars[program.uncoerced(node)];
                ("uncoerced", vec![self.ask(instance, Question::Coercion(from, var))])
            }
            Check::Variant => ("passed", vec![self.ask(instance, Question::Variant(node))]),
            Check::InScope => ("in_scope", vec![self.ask(instance, Question::InScope(node))]),
            Check::Length(way, length) => {
                let length = spelt(length, &support, span);
                ("length", vec![self.part(instance, node, way), named(quote!([(); #length]))])
            }
            Check::Standard(way, kind) => {
                let found = match kind {
                    Standard::Iter => self.ask(instance, Question::Outline(var)),
                    _ => self.part(instance, node, way),
                };
                let kind = path(&format!("{kind:?}Kind"));
                ("standard", vec![found, named(quote!(#support::#kind))])
            }
            Check::Tuple(way, length) => {
                let (part, ty) =
                    (self.part(instance, node, way), path(&format!("({})", "_,".repeat(*length))));
                ("marked", vec![quote_spanned!(span=> #part.frex_referent()), named(ty)])
            }
            Check::Marked(way, name, within) => {
                let found = match way.is_empty() && instance.exports(Question::Referent(var)) {
                    true => self.ask(instance, Question::Referent(var)),
                    false => self.part(instance, node, way),
                };
                let is_behind = instance.callee.is_none();
                let found = if is_behind { quote_spanned!(span=> #found.frex_referent()) } else { found };
                ("marked", vec![found, named(marked(name, *within).unwrap_or_default())])
            }
            Check::Field(name, step) => {
                let (ty, it, field) = (
                    marked(name, None),
                    self.ask(instance, Question::Referent(var)),
                    path(&step.to_string()[1..]),
                );
                let ty = ty.map(|ty| {
                    ty.into_iter().take_while(|tree| tree.to_string() != "<").collect::<TokenStream>()
                });
                return quote_spanned!(span=> let #ty { #field: _, .. } = &*#it.frex_referent().place(););
            }
            Check::Constructor { arity, is_some } => {
                let (function, tokens) = (self.ty(instance, node), program.path(node).map(|it| &it.tokens));
                let fields = (0..*arity).map(|_| quote_spanned!(span=> #support::any()));
                let none = is_some.then(|| quote_spanned!(span=> | ::core::option::Option::None));
                return quote_spanned!(span=> match #function.value()(#(#fields),*) { #tokens(..) #none => {} });
            }
            Check::Sliced(other, there) => {
                let other = self.setting.instance(*other);
                ("sliced", vec![self.ask(instance, Question::Referent(var)), self.ask(&other, *there)])
            }
            Check::Foreign => {
                let it = self.ty(instance, node);
                return quote_spanned!(span=> #it.frex_referent().beside(#values).frex_if_same::<#model>().frex_native::<0>(););
            }
            Check::LittleEndian => return quote_spanned!(span=> const _: () = #support::little_endian();),
            Check::Irrefutable => return instance.code.shadow.irrefutable(node).cloned().unwrap_or_default(),
            Check::Unambiguous => {
                let tokens = program.path(node).map(|it| &it.tokens);
                return quote_spanned!(span=> #support::at(&#tokens););
            }
            Check::Owner(owner) => {
                let wanted = owner.as_ref().and_then(|it| spelt(it, &support, span)).map_or(values, named);
                ("owner", vec![self.ask(instance, Question::Owner(node)), wanted])
            }
            Check::Function(question, text) => {
                let function = path(text);
                (
                    "callee",
                    vec![self.ask(instance, *question), quote_spanned!(span=> #support::of(#function))],
                )
            }
            Check::Implements(other, text) => {
                let (other, function) = (self.setting.instance(*other), path(text));
                (
                    "callee",
                    vec![self.ask(&other, Question::Itself), quote_spanned!(span=> #support::of(#function))],
                )
            }
            Check::Associated(name) => {
                let name = Ident::new_raw(name, span);
                (
                    "callee",
                    vec![
                        self.ask(instance, Question::Callee(node)),
                        quote_spanned!(span=> #support::of(<#support::Values<#model>>::#name)),
                    ],
                )
            }
            Check::Resolves(name, other) => {
                let (other, (method, _)) = (self.setting.instance(*other), instance.code.invocation(node));
                let is_self = instance.generics.get("Self").is_some_and(|it| it.name() == name);
                let blanks =
                    other.ty(other.program().parameters[0].0).referent().args().iter().map(|_| quote!(_));
                let bare = Ident::new_raw(name, span);
                let ty = if is_self {
                    quote_spanned!(span=> Self)
                } else {
                    marked(name, None).unwrap_or(quote!(#bare<#(#blanks),*>))
                };
                (
                    "callee",
                    vec![
                        quote_spanned!(span=> #support::of(<#ty>::#method)),
                        self.ask(&other, Question::Itself),
                    ],
                )
            }
            Check::Same(here, other, there) => {
                let other = self.setting.instance(*other);
                let other = if other.callee.is_none() && instance.callee.is_some() {
                    self.proved.clone()
                } else {
                    other
                };
                let is_constant =
                    self.setting.function(&other).is_some_and(|it| it.kind == super::library::Kind::Constant);
                let function = match there {
                    Question::Itself if is_constant => "same_constant",
                    Question::Itself => "callee",
                    _ => "same",
                };
                (function, vec![self.ask(instance, *here), self.ask(&other, *there)])
            }
            Check::Items(ty) => {
                let (items, wanted) = (
                    self.ask(instance, Question::Outline(var)),
                    ty.as_ref().and_then(|it| spelt(it, &support, span)).map_or(values, named),
                );
                ("items", vec![items, wanted])
            }
            Check::Lookup(receiver) => {
                let marker = receiver.marker(span);
                ("lookup", vec![self.ask(instance, Question::Lookup(node)), named(quote!(#support::#marker))])
            }
            Check::Unhidden(receiver) => {
                let answer = self.ask(instance, Question::Unhidden(node, *receiver));
                return if instance.callee.is_none() { quote!(#answer;) } else { TokenStream::new() };
            }
            Check::Unaliased => {
                ("unaliased", vec![quote_spanned!(span=> #support::ty::<#model>().frex_if_standard())])
            }
            Check::Aliased => ("aliased", vec![named(quote!(#model))]),
            Check::Native(id) => return quote_spanned!(span=> #support::ty::<#model>().frex_native::<#id>();),
            Check::Constant(id) => {
                return quote_spanned!(span=> #support::constant::<_, #id>(#support::ty::<#model>()););
            }
            Check::Pure { .. } if instance.callee.is_some() => {
                let answer = self.ask(instance, Question::Borrowing(node));
                return if instance.exports(Question::Borrowing(node)) {
                    TokenStream::new()
                } else {
                    quote!(#answer;)
                };
            }
            _ => return self.on_method(instance, node, check),
        };
        // A specification is never compiled, so there a literal may take its type from the check.
        self.demand(
            function,
            &types,
            instance.callee.is_some() || !program.is_mathematics(node) || !program.is_loose[var],
        )
    }

    fn on_method(&mut self, instance: &Instance, node: Id, check: &Check) -> TokenStream {
        let (span, support, model, program) =
            (near(self.span), support(self.span), self.model, instance.program());
        let args = program.arguments(node);
        let (receiver, referent) =
            (self.ty(instance, args[0]), self.ask(instance, Question::Referent(program.vars[args[0]])));
        let rest: Vec<_> = args[1..].iter().map(|&arg| self.ty(instance, arg)).collect();
        let (arguments, (method, _)) =
            (quote_spanned!(span=> #(#rest.value()),*), instance.code.invocation(node));
        let method = format_ident!("{}", method, span = span);
        let around = |ty: &TokenStream| [quote!(#ty), quote!(#ty.shared()), quote!(#ty.unique())];
        let at_steps = |function: &str, steps: &[TokenStream]| {
            let function = Ident::new(function, span);
            let calls = quote_spanned!(span=> #(#support::#function(0u8, #support::of(#steps.value().#method(#arguments)));)*);
            self.proved.code.rivalled(
                &method,
                rest.len(),
                span,
                quote_spanned!(span=> #support::Passed.#method(#arguments); #calls),
            )
        };
        let operator = |symbol: &str| respan(symbol.parse().unwrap_or_default(), span);
        match *check {
            Check::Pure { is_unique } => {
                // A mutable reference prefers a method that takes one, even if there is another that does not.
                let unique = is_unique.then(|| at_steps("unchanged", &around(&receiver)));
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
            Check::InPlace => {
                let earlier = at_steps("updated", &around(&quote_spanned!(span=> frex_values))[..2]);
                quote_spanned!(span=> #support::of(<#support::Values<#model>>::#method(#referent.unique().value(), #arguments)); #earlier)
            }
            Check::Inherent => {
                let mut steps = vec![quote_spanned!(span=> frex_values)];
                // Each receiver that `Operand` and `Receiver` allow, and the references that Rust adds to it.
                for level in 0..4 {
                    let [_, shared, unique] = around(&steps[4 * level]);
                    steps.extend(around(&unique).into_iter().chain([shared]));
                }
                steps.extend_from_slice(&around(&quote_spanned!(span=> frex_values.frex_target()))[1..]);
                // Until its type is inferred, an integer has no inherent methods to hide a trait's.
                steps.extend(self.setting.has_words().then(|| quote_spanned!(span=> #support::of(0))));
                at_steps("anything", &steps)
            }
            // The standard trait applies at the first step, so any other that did would be ambiguous.
            Check::Operator(symbol) => match (operator(symbol), &rest[..]) {
                (operator, []) => quote_spanned!(span=> #support::of(#operator #receiver.value());),
                (operator, _) => quote_spanned!(span=> #support::of(#receiver.value() #operator #arguments);),
            },
            // Only the standard method gives whatever can be made from its receiver.
            Check::Into => quote_spanned! {span=> {
                struct NotWhatEnsuresTookItFor<FrexType>(FrexType);
                impl<FrexType> ::core::convert::From<FrexType> for NotWhatEnsuresTookItFor<FrexType> {
                    fn from(value: FrexType) -> Self { Self(value) }
                }
                let _: NotWhatEnsuresTookItFor<_> = #receiver.value().into();
            }},
            Check::Assigning(symbol) => {
                let operator = operator(&format!("{symbol}="));
                quote_spanned!(span=> *#referent.place() #operator #arguments;)
            }
            _ => quote_spanned!(span=> #support::of(::core::clone::Clone::clone(&*#referent.place()));),
        }
    }
}
