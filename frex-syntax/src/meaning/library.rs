//! The marked items that a proof can see, and the standard library's stand-ins.
//!
//! A carrier holds a list of entries, `(KIND NAME …)`. A function's has been made to stand alone: it has the generics of
//! its `impl`, and no `Self`. Each is parsed only when its name comes up.

use super::standard::STANDARD;
use crate::program::{Elaborator, Path, Receiver, Ty};
use crate::protocol::{Item, contents};
use crate::tokens::{is_word, parse_item, plain};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use syn::{Error, FnArg, GenericParam, PathArguments, Result, Signature, TypeParamBound, WherePredicate};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Transparent,
    Assumed,
    Standard,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Function,
    Constant,
}

pub(crate) struct Function {
    pub name: String,
    /// The marked item that it is in.
    pub item: usize,
    pub origin: Origin,
    pub kind: Kind,
    pub is_public: bool,
    /// Whether it is a constant that rustc knows by its value.
    pub is_valued: bool,
    /// The number of its mark, and the method there that exports its answers.
    pub witness: Option<(TokenTree, TokenTree)>,
    /// The fingerprint of its text.
    pub text: String,
    /// Its trait, its type, its signature and its body, or why it cannot be followed.
    parts: Source,
    header: OnceCell<Result<Header>>,
    code: OnceCell<Result<Rc<Elaborator>>>,
}

enum Source {
    Tokens([TokenStream; 4]),
    Text(&'static str, &'static str),
}

pub(crate) struct Generic {
    pub name: String,
    /// The type of a const parameter.
    pub constant: Option<Ty>,
    /// The signature that an `Fn` bound gives it, and that as a type.
    pub closure: Option<(Ty, TokenStream)>,
}

pub(crate) struct Header {
    pub signature: Signature,
    pub generics: Vec<Generic>,
    pub implementor: Option<Ty>,
    pub of_trait: Option<Ty>,
    pub receiver: Option<Receiver>,
    pub parameters: Vec<Ty>,
    pub output: Ty,
}

/// A struct is an enum of one variant with no name.
pub(crate) struct Data {
    pub item: usize,
    /// How a proof names it, unless it was marked under another name.
    pub path: Option<TokenStream>,
    pub generics: Vec<String>,
    pub is_enum: bool,
    pub variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub name: String,
    /// Each field, its type, and whether it is `pub`.
    pub fields: Vec<(String, Ty, bool)>,
}

#[derive(Default)]
pub(crate) struct Library {
    functions: Vec<Function>,
    by_name: BTreeMap<String, Vec<usize>>,
    /// The names in the path to each item.
    paths: Vec<Vec<String>>,
    /// The names that imports give, with the names that they are for.
    renamed: BTreeMap<String, String>,
    /// The macros whose stand-ins say that they do nothing.
    macros: Vec<String>,
    pub(super) types: BTreeMap<String, Vec<Data>>,
    /// Their parameters, and what they stand for.
    pub(super) aliases: BTreeMap<String, (Vec<String>, Ty)>,
}

fn names(generics: &syn::Generics) -> Vec<String> {
    Header::generics(generics).into_iter().map(|it| it.name).collect()
}

impl Library {
    pub fn new(items: &[Item]) -> Result<Self> {
        let mut this = Library::default();
        for (number, item) in items.iter().enumerate() {
            let name =
                |tree: TokenTree| if let TokenTree::Ident(it) = tree { Some(plain(&it)) } else { None };
            let (path, first): (Vec<_>, _) =
                (item.path.clone().into_iter().filter_map(name).collect(), this.functions.len());
            for entry in item.payload.clone() {
                this.read(
                    number,
                    &item.path,
                    contents(Some(entry)).unwrap_or_default().into_iter().collect(),
                )?;
            }
            // A function may be named after `using` as it was imported.
            if let ([function], Some(name)) = (&this.functions[first..], path.last()) {
                this.renamed.entry(name.clone()).or_insert(function.name.clone());
            }
            this.paths.push(path);
        }
        for &(name, implementor, source) in STANDARD {
            this.add(Function::new(name, items.len(), Origin::Standard, Source::Text(implementor, source)));
        }
        Ok(this)
    }

    fn add(&mut self, function: Function) {
        self.by_name.entry(function.name.clone()).or_default().push(self.functions.len());
        self.functions.push(function);
    }

    fn read(&mut self, item: usize, path: &TokenStream, entry: Vec<TokenTree>) -> Result<()> {
        let part = |place: usize| contents(entry.get(place).cloned()).unwrap_or_default();
        let [kind, TokenTree::Ident(name), ..] = &entry[..] else { return Ok(()) };
        let (kind, flags) = (kind.to_string(), part(2).to_string());
        let has = |flag: &str| flags.split(' ').any(|it| it == flag);
        if kind == "macro" {
            self.macros.push(plain(name));
            return Ok(());
        } else if kind == "use" {
            self.renamed.insert(plain(name), flags);
            return Ok(());
        } else if kind == "fn" {
            let origin = if has("assumed") { Origin::Assumed } else { Origin::Transparent };
            let source = Source::Tokens([5, 6, 7, 8].map(part));
            let (mut witness, mut function) =
                (part(3).into_iter(), Function::new(&plain(name), item, origin, source));
            (function.is_public, function.text) = (has("pub"), part(4).to_string());
            function.is_valued = entry.get(9).is_some_and(|it| is_word(it, "by_value"));
            function.kind = if has("const") { Kind::Constant } else { Kind::Function };
            function.witness = witness.next().zip(witness.next());
            if has("refused") {
                let reason: syn::LitStr = syn::parse2(part(8))?;
                _ = function.code.set(Err(Error::new(name.span(), reason.value())));
            }
            self.add(function);
            return Ok(());
        }
        let variant = |name: String, fields: &syn::Fields, is_enum: bool| {
            let field = |(number, field): (usize, &syn::Field)| {
                let name = field.ident.as_ref().map_or_else(|| number.to_string(), plain);
                (name, Ty::of(&field.ty), is_enum || matches!(field.vis, syn::Visibility::Public(_)))
            };
            Variant { name, fields: fields.iter().enumerate().map(field).collect() }
        };
        let (generics, is_enum, variants) = match parse_item(&part(3))? {
            syn::Item::Struct(it) => (it.generics, false, vec![variant(String::new(), &it.fields, false)]),
            syn::Item::Enum(it) => (
                it.generics,
                true,
                it.variants.iter().map(|it| variant(plain(&it.ident), &it.fields, true)).collect(),
            ),
            syn::Item::Type(it) => {
                self.aliases.entry(plain(name)).or_insert((names(&it.generics), Ty::of(&it.ty)));
                return Ok(());
            }
            _ => return Ok(()),
        };
        let (generics, name_here) = (names(&generics), Ident::new_raw(&plain(name), Span::call_site()));
        let blanks = generics.iter().map(|_| quote!(_));
        let path = match (has("member"), has("renamed")) {
            (true, _) => Some(quote!(#path::#name_here<#(#blanks),*>)),
            (_, is_renamed) => (!is_renamed).then(|| quote!(#path<#(#blanks),*>)),
        };
        self.types.entry(plain(name)).or_default().push(Data { item, path, generics, is_enum, variants });
        Ok(())
    }

    pub fn function(&self, number: usize) -> &Function {
        &self.functions[number]
    }

    /// The type whose marked impl has a function with some text, if only one has.
    pub fn implementor(&self, text: &str) -> Option<Ty> {
        let mut all = self
            .functions
            .iter()
            .filter(|it| it.text == text)
            .filter_map(|it| it.header().ok()?.implementor.clone());
        all.next().filter(|first| all.all(|other| other == *first))
    }

    /// The functions of some name whose signatures can be read.
    pub fn named(&self, name: &str) -> Vec<(usize, &Function, &Header)> {
        let found =
            self.by_name.get(name).into_iter().flatten().map(|&number| (number, self.function(number)));
        found.filter_map(|(number, function)| Some((number, function, function.header().ok()?))).collect()
    }

    /// The functions that a path with no type in it may name. Its modules choose among namesakes.
    pub fn reached(&self, path: &Path) -> Vec<(usize, &Function, &Header)> {
        let mut found = self.named(&path.name);
        if let (Some(name), true) = (self.renamed.get(&path.name), found.is_empty()) {
            found = self.named(name);
        }
        let module = path.text.split("::<").next().and_then(|it| it.rsplit("::").nth(1));
        let is_there = |it: &Function| {
            self.paths.get(it.item).is_some_and(|path| path.iter().any(|it| Some(&**it) == module))
        };
        if found.iter().any(|it| is_there(it.1)) {
            found.retain(|it| is_there(it.1) || it.1.origin == Origin::Assumed);
        }
        found
    }

    /// Whether two marked functions of some name look alike, but for the modules that they are in.
    pub fn has_namesakes(&self, name: &str) -> bool {
        let (all, mut seen) = (self.named(name), BTreeSet::new());
        let mut marked = all.iter().filter(|it| it.1.origin != Origin::Standard);
        marked.any(|(.., it)| !seen.insert((&it.implementor, &it.of_trait)))
    }

    /// The struct or enum of some name. One beside the code that names it is likelier than a namesake.
    pub fn data(&self, name: &str, within: Option<usize>) -> Option<&Data> {
        let all = self.types.get(name)?;
        all.iter().find(|it| Some(it.item) == within).or(all.first())
    }

    /// The value of a constant, as a length would be written.
    pub(super) fn value(&self, number: usize) -> Option<Ty> {
        match &self.function(number).body().ok()??.stmts[..] {
            [syn::Stmt::Expr(value, None)] => Some(Ty::constant(value)),
            _ => None,
        }
    }

    /// Refuses a function with a macro that has no stand-in.
    pub fn check_macros(&self, code: &Elaborator) -> Result<()> {
        let Some(name) = code.program.macros.iter().find(|it| !self.macros.contains(&plain(it))) else {
            return Ok(());
        };
        let message = format!(
            "`ensures` cannot follow `{name}!`, which could expand to anything\n\
             help: if it changes nothing that the proof reads, as a log or a check does not, put \
             `macro_rules! {name} {{ ($($any:tt)*) => {{}} }}` in a module with `#[frex::assume]`, and name that after `using`"
        );
        Err(Error::new(name.span(), message))
    }

    pub(super) fn elaborated(&self, number: usize) -> Result<Rc<Elaborator>> {
        let function = self.function(number);
        let elaborate = || {
            let body = function.body()?;
            let code = function.header()?.elaborate(body.as_ref(), function.origin)?;
            self.check_macros(&code).map(|()| Rc::new(code))
        };
        function.code.get_or_init(elaborate).clone()
    }
}

impl Function {
    fn new(name: &str, item: usize, origin: Origin, parts: Source) -> Self {
        let (name, kind, (witness, text, header, code)) =
            (name.to_owned(), Kind::Function, Default::default());
        Function {
            name,
            item,
            origin,
            kind,
            is_public: true,
            is_valued: false,
            witness,
            text,
            parts,
            header,
            code,
        }
    }

    fn tokens(&self) -> [TokenStream; 4] {
        let (implementor, source) = match self.parts {
            Source::Tokens(ref parts) => return parts.clone(),
            Source::Text(implementor, source) => (implementor, source),
        };
        let (signature, body) = source.split_at(source.find('{').unwrap_or(source.len()));
        ["", implementor, signature, body].map(|text| text.parse().expect("a stand-in of frex's own"))
    }

    pub fn header(&self) -> Result<&Header> {
        let read = || {
            let [of_trait, implementor, signature, _] = self.tokens();
            let ty = |tokens: TokenStream| (!tokens.is_empty()).then(|| parse_item(&tokens)).transpose();
            Ok(Header::new(parse_item(&signature)?, ty(implementor)?.as_ref(), ty(of_trait)?.as_ref()))
        };
        self.header.get_or_init(read).as_ref().map_err(Clone::clone)
    }

    fn body(&self) -> Result<Option<syn::Block>> {
        let [.., body] = self.tokens();
        (!body.is_empty()).then(|| parse_item(&body)).transpose()
    }

    /// Its name, for a message.
    pub fn title(&self) -> String {
        match self.header().ok().and_then(|it| it.implementor.as_ref()) {
            Some(implementor) => format!("{implementor}::{}", self.name),
            None => self.name.clone(),
        }
    }
}

/// The bounds on some parameters, wherever they are written.
pub(crate) fn bounds(generics: &syn::Generics) -> impl Iterator<Item = &syn::TraitBound> {
    let later = generics.where_clause.iter().flat_map(|it| &it.predicates);
    let later =
        later.filter_map(|it| if let WherePredicate::Type(it) = it { Some(&it.bounds) } else { None });
    let all = generics.type_params().map(|it| &it.bounds).chain(later).flatten();
    all.filter_map(|it| if let TypeParamBound::Trait(it) = it { Some(it) } else { None })
}

impl Header {
    pub fn new(signature: Signature, implementor: Option<&syn::Type>, of_trait: Option<&syn::Type>) -> Self {
        let parameter = |input: &FnArg| match input {
            FnArg::Typed(typed) => Ty::of(&typed.ty),
            FnArg::Receiver(syn::Receiver { kind: syn::ReceiverKind::Typed(_, ty), .. }) => Ty::of(ty),
            FnArg::Receiver(_) => Ty::Unknown,
        };
        let parameters: Vec<Ty> = signature.inputs.iter().map(parameter).collect();
        let receiver = signature.receiver().map(|_| match parameters[0].name() {
            "&" => Receiver::ByShared,
            "&mut" => Receiver::ByUnique,
            _ => Receiver::ByValue,
        });
        let (generics, output) = (Header::generics(&signature.generics), Ty::returned(&signature.output));
        let (implementor, of_trait) = (implementor.map(Ty::of), of_trait.map(Ty::of));
        Header { signature, generics, implementor, of_trait, receiver, parameters, output }
    }

    pub fn generics(generics: &syn::Generics) -> Vec<Generic> {
        let closure = |bound: &TypeParamBound| {
            let TypeParamBound::Trait(bound) = bound else { return None };
            let PathArguments::Parenthesized(it) = &bound.path.segments.last()?.arguments else {
                return None;
            };
            let (lifetimes, inputs, output) =
                (&bound.lifetimes, it.inputs.iter().map(|it| &it.ty), &it.output);
            Some((Ty::function(inputs.clone(), output), quote!(#lifetimes fn(#(#inputs),*) #output)))
        };
        let generic = |parameter: &GenericParam| match parameter {
            GenericParam::Type(it) => {
                let name = plain(&it.ident);
                let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
                let later = predicates.filter_map(|predicate| match predicate {
                    WherePredicate::Type(it) if Ty::of(&it.bounded_ty).name() == name => Some(&it.bounds),
                    _ => None,
                });
                let closure = it.bounds.iter().chain(later.flatten()).find_map(closure);
                Some(Generic { name, constant: None, closure })
            }
            GenericParam::Const(it) => {
                Some(Generic { name: plain(&it.ident), constant: Some(Ty::of(&it.ty)), closure: None })
            }
            GenericParam::Lifetime(_) => None,
        };
        generics.params.iter().filter_map(generic).collect()
    }

    /// Whether its witness has a function pointer for a parameter. A method's caller cannot name a closure's type.
    pub fn erases(&self, generic: &Generic) -> bool {
        self.receiver.is_some() && generic.closure.is_some() && !self.parameters[0].mentions(&generic.name)
    }

    /// Whether a generic parameter occurs in the types that the function takes or gives, or in its `impl`'s.
    pub fn shows(&self, name: &str) -> bool {
        self.parameters.iter().chain([&self.output]).chain(&self.implementor).any(|ty| ty.mentions(name))
    }

    /// The bounds on the parameters of its `impl`, and any that may be, as text.
    fn conditions(&self) -> BTreeSet<String> {
        let generics = &self.signature.generics;
        let is_outer = |name: &str| self.implementor.as_ref().is_some_and(|it| it.mentions(name));
        let inline = generics.type_params().filter(|it| {
            !it.bounds.is_empty() && (is_outer(&plain(&it.ident)) || quote!(#it).to_string().contains('?'))
        });
        let later =
            generics.where_clause.iter().flat_map(|it| &it.predicates).map(|it| quote!(#it).to_string());
        inline.map(|it| quote!(#it).to_string()).chain(later).collect()
    }

    /// Whether rustc finds its `impl` for a type that a caller writes, whatever that one's generics are.
    pub fn is_found_from(&self, caller: &Header, owner: &Ty) -> bool {
        let (Some(implementor), [own, given]) = (&self.implementor, [self, caller].map(Header::conditions))
        else {
            return true;
        };
        let is_parameter = |it: &&Generic| implementor.args().contains(&Ty::named(&it.name));
        let is_total = implementor.name() == owner.name()
            && own.is_empty()
            && [self.generics.iter().filter(is_parameter).count(), implementor.args().len()]
                == [owner.args().len(); 2];
        // `?Sized` takes a condition away.
        let is_sized = !given.difference(&own).any(|it| it.contains('?'));
        let is_fixed =
            !caller.generics.iter().any(|it| owner.mentions(&it.name)) && !owner.to_string().contains("::");
        is_fixed || (is_sized && (is_total || (owner == implementor && own.is_subset(&given))))
    }

    /// Whether each bound is a standard trait, and so has no method that hides another standard one.
    pub fn has_standard_bounds(&self) -> bool {
        const TRAITS: &str =
            "Sized Copy Clone Default Debug From Into Ord PartialOrd Eq PartialEq Fn FnMut FnOnce Send Sync";
        let is_standard = |name: &Ident| {
            TRAITS.split(' ').chain(crate::names::OPERATORS.iter().map(|it| it.2)).any(|it| name == it)
        };
        bounds(&self.signature.generics)
            .all(|it| it.path.segments.last().is_some_and(|last| is_standard(&last.ident)))
    }

    /// The mark and each proof must come to the same program, since they share its numbers.
    pub fn elaborate(&self, body: Option<&syn::Block>, origin: Origin) -> Result<Elaborator> {
        let mut code = Elaborator::new(self.generics.iter().map(|it| it.name.clone()).collect());
        code.program.mathematics = (origin != Origin::Transparent).then_some(0);
        code.function(&self.signature, body).map(|()| code)
    }
}
