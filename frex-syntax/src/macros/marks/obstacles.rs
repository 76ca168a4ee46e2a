//! Valid Rust whose shadow would not compile. A function that has some is refused, so that its mark is no error.
//!
//! A shadow takes each name for what its spelling suggests. Only the marked item can show that one is something else.

use super::witness::Helper;
use crate::meaning::bounds;
use crate::program::{Elaborator, Id, Node, Path, Pattern, Program, Question, Shape, Step, Ty};
use crate::tokens::{Tokens, plain};
use quote::{ToTokens, quote};
use std::collections::{BTreeMap, BTreeSet};
use syn::{Error, ImplItem, Item, Result};

/// The names that a marked item declares, by what they are.
#[derive(Default)]
pub(super) struct Surroundings {
    /// Also those that it only implements, or has in a bound.
    traits: BTreeSet<String>,
    aliases: BTreeSet<String>,
    functions: BTreeSet<String>,
    macros: BTreeSet<String>,
    /// Each variant with its enum, and every word in an import.
    variants: BTreeSet<(String, String)>,
    imported: BTreeSet<String>,
}

fn last_name(path: &syn::Path) -> Option<String> {
    path.segments.last().map(|it| plain(&it.ident))
}

impl Surroundings {
    pub fn read(&mut self, item: &Item) {
        match item {
            Item::Mod(it) => it
                .content
                .iter()
                .flat_map(|it| &it.1)
                .filter(|it| !matches!(it, Item::Mod(_)))
                .for_each(|it| self.read(it)),
            Item::Trait(it) => self.traits.extend([plain(&it.ident)]),
            Item::Type(it) => self.aliases.extend([plain(&it.ident)]),
            Item::Macro(it) => self.macros.extend(it.ident.as_ref().map(plain)),
            Item::Fn(it) => self.function(&it.sig),
            Item::Enum(it) => {
                self.variants.extend(it.variants.iter().map(|one| (plain(&one.ident), plain(&it.ident))))
            }
            Item::Use(it) if let Ok(tokens) = Tokens::new(it.tree.to_token_stream()) => {
                self.imported.extend(tokens.all().map(|at| tokens.word(at).to_owned()))
            }
            Item::Impl(it) => {
                let paths = it.trait_.iter().map(|it| &it.0).chain(bounds(&it.generics).map(|it| &it.path));
                self.traits.extend(paths.filter_map(last_name));
                for member in &it.items {
                    if let ImplItem::Fn(member) = member {
                        self.function(&member.sig);
                    }
                }
            }
            _ => {}
        }
    }

    fn function(&mut self, signature: &syn::Signature) {
        self.functions.insert(plain(&signature.ident));
        self.traits.extend(bounds(&signature.generics).filter_map(|it| last_name(&it.path)));
    }

    /// Refuses a helper whose witness would not compile.
    pub fn check(&self, helper: &Helper<'_>, code: &Elaborator) -> Result<()> {
        let program = &code.program;
        let obstacle = (0..program.nodes.len())
            .find_map(|id| self.in_node(helper, program, id))
            .or_else(|| code.questions().into_iter().find_map(|it| self.in_question(program, it)))
            .or_else(|| {
                let name = self.macros.iter().find(|it| code.shadow.has_macro(it))?;
                Some(format!("`{name}!`, which is not the standard one"))
            })
            .or_else(|| inherited_type(helper, program))
            .or_else(|| function_pointer(program))
            .or_else(|| introduced_name(program))
            .or_else(|| elided_bound(helper));
        obstacle.map_or(Ok(()), |it| Err(Error::new(helper.name.span(), format!("frex cannot follow {it}"))))
    }

    fn in_node(&self, helper: &Helper<'_>, program: &Program, id: Id) -> Option<String> {
        let has_features = helper.attributes.iter().any(|it| it.path().is_ident("target_feature"));
        let is_numbered = |parts: &[(Step, Id)]| parts.first().is_some_and(|it| it.0 == Step::number(0));
        match &program.nodes[id] {
            Node::Call(..) | Node::Method(..) if has_features => {
                Some("a call under `target_feature`".to_owned())
            }
            Node::Record(Shape::Named(path), parts, _)
                if self.functions.contains(&path.name) && is_numbered(parts) =>
            {
                Some(format!("`{}`, a function that is spelt as a constructor", path.text))
            }
            Node::Record(Shape::Named(path), ..) | Node::Pattern(Pattern::Parts(Shape::Named(path), _))
                if path.owner.is_some() && path.text.contains('\'') =>
            {
                Some(format!("`Self::{}` in a type with a lifetime: write the enum's name", path.name))
            }
            Node::Path(path) if path.owner.is_none() && self.aliases.contains(&path.name) => {
                Some(format!("`Self` as a constructor, in an impl for the alias `{}`", path.name))
            }
            _ => None,
        }
    }

    fn in_question(&self, program: &Program, question: Question) -> Option<String> {
        match question {
            Question::Owner(id) => {
                let Path { text, owner, .. } = program.path(id)?;
                (self.traits.contains(owner.as_ref()?.0.name()) && !text.starts_with('<'))
                    .then(|| format!("`{text}`, which does not say whose it is"))
            }
            Question::Variant(id) => {
                let Path { text, .. } = program.path(id)?;
                let is_imported = |it: &(String, String)| it.0 == *text && self.imported.contains(&it.1);
                self.variants
                    .iter()
                    .any(is_imported)
                    .then(|| format!("`{text}`, which is not the standard one"))
            }
            _ => None,
        }
    }
}

/// Outside the `impl`, `Self::X` is a type only with the name of its trait. That of a supertrait is not written.
fn inherited_type(helper: &Helper<'_>, program: &Program) -> Option<String> {
    fn find<'a>(ty: &'a Ty, is_inherited: &dyn Fn(&Ty) -> bool) -> Option<&'a Ty> {
        // A length is a constant.
        let parts = if ty.name() == "[;]" { &ty.args()[..1] } else { ty.args() };
        Some(ty).filter(|it| is_inherited(it)).or_else(|| parts.iter().find_map(|it| find(it, is_inherited)))
    }
    let block = helper.block.filter(|it| it.trait_.is_some())?;
    let (own, text) = (
        Ty::of(&block.self_ty),
        Tokens::new(helper.signature.clone().into_iter().chain(helper.body.clone()).collect()).ok()?,
    );
    // In `<Self as Trait>::X` the trait is written, and in `Self::X` the type is followed by the name.
    let is_qualified = |name: &str| {
        text.all().filter(|&at| at > 1 && text.word(at) == name).all(|at| text.word(at - 2).ends_with('>'))
            && text.all().any(|at| text.word(at) == "as")
    };
    let is_inherited =
        |ty: &Ty| ty.name().strip_prefix("::").is_some_and(|name| ty.args()[0] == own && !is_qualified(name));
    if block.generics.type_params().any(|it| it.ident == own.name()) {
        return None;
    }
    let paths = (0..program.nodes.len()).filter_map(|id| program.path(id));
    let in_paths = paths.flat_map(|it| it.owner.iter().map(|it| &it.0).chain(&it.generics));
    let found =
        program.written.iter().map(|it| &it.1).chain(in_paths).find_map(|it| find(it, &is_inherited))?;
    Some(format!("`Self{}`, a type of a supertrait", found.name()))
}

/// A shadow leaves out the macros that stand as statements, and with them whatever they declare.
fn introduced_name(program: &Program) -> Option<String> {
    let mut paths = (0..program.nodes.len()).filter_map(|id| program.path(id));
    let is_introduced =
        |path: &&Path| program.introduced.iter().any(|it| path.text.split("::").next() == Some(it));
    paths.find(is_introduced).map(|path| format!("`{}`, which a macro in the body may declare", path.text))
}

/// A bound may say `Self`, but not a type with an elided lifetime.
fn elided_bound(helper: &Helper<'_>) -> Option<String> {
    let (block, clause) = (helper.block?, &helper.own.where_clause);
    let (own, outer, outer_clause) = (helper.own, &block.generics, &block.generics.where_clause);
    let (bounds, ty) = (
        Tokens::new(quote!(#own #clause #outer #outer_clause)).ok()?,
        Tokens::new(helper.implementor.clone()).ok()?,
    );
    let is_elided = |at: usize| {
        matches!([ty.word(at), ty.word(at + 1)], ["'", "_"]) || (ty.word(at) == "&" && ty.word(at + 1) != "'")
    };
    let is_self = |at: usize| bounds.word(at) == "Self" && bounds.word(at + 1) != "::";
    (ty.all().any(is_elided) && bounds.all().any(is_self))
        .then(|| "a bound on `Self`, in an impl whose lifetime has no name".to_owned())
}

/// A shadow's closures capture, so none becomes a pointer; and its branches take the type of the first.
fn function_pointer(program: &Program) -> Option<String> {
    let mut functions = BTreeMap::new();
    let has_pointer = program.nodes.iter().zip(&program.vars).any(|(node, &to)| {
        let &Node::Coerce(from) = node else { return false };
        let written = program.written.iter().find(|it| it.0 == to);
        match &program.nodes[from] {
            Node::Closure(_) if written.is_some() => true,
            Node::Path(path) if !path.is_function() => false,
            &Node::Item(item) if matches!(&program.nodes[item], Node::Closure(it) if it.is_constant) => false,
            Node::Closure(_) | Node::Path(_) | Node::Item(_) if written.is_none() => {
                functions.insert(to, from).is_some()
            }
            _ => false,
        }
    });
    has_pointer.then(|| "a coercion to a function pointer".to_owned())
}
