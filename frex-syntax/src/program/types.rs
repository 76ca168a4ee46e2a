//! Types as terms, known by their last names. They guide guesses, and no proof trusts them.

use crate::names::is_primitive;
use crate::tokens::{Literal, plain};
use frex_runtime::BigInt;
use std::fmt;
use std::rc::Rc;
use syn::{Expr, GenericArgument, PathArguments, PathSegment, QSelf, ReturnType, Type};

/// `&T` is `&` applied to `T`; so are `&mut`, `()` for tuples, `[]` for slices, `[;]` for arrays, `fn` with its
/// result last, and `::Name` for an associated type. A number is a name, whose argument is the parameter that has it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ty {
    /// `_`, or what frex cannot read.
    Unknown,
    Var(usize),
    Named(Rc<str>, Rc<[Ty]>),
}

impl Ty {
    /// That of `int(e)`.
    pub const EXACT: &str = "{exact}";
    /// That of a literal, if nothing that frex can see says which.
    pub const INTEGER: &str = "{integer}";

    pub fn named(name: &str) -> Self {
        Ty::new(name, Vec::new())
    }

    pub fn new(name: &str, args: Vec<Ty>) -> Self {
        Ty::Named(name.into(), args.into())
    }

    pub fn shared(&self) -> Self {
        Ty::new("&", vec![self.clone()])
    }

    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Paren(inner) => Ty::of(&inner.elem),
            Type::Group(inner) => Ty::of(&inner.elem),
            Type::Reference(to) => {
                Ty::new(if to.mutability.is_some() { "&mut" } else { "&" }, vec![Ty::of(&to.elem)])
            }
            Type::Tuple(tuple) => Ty::new("()", tuple.elems.iter().map(Ty::of).collect()),
            Type::Slice(slice) => Ty::new("[]", vec![Ty::of(&slice.elem)]),
            Type::Array(array) => Ty::new("[;]", vec![Ty::of(&array.elem), Ty::constant(&array.len)]),
            Type::FnPtr(function) => Ty::function(function.inputs.iter().map(|it| &it.ty), &function.output),
            Type::Path(path) => Ty::path(path.qself.as_ref(), &path.path.segments.iter().collect::<Vec<_>>()),
            _ => Ty::Unknown,
        }
    }

    pub fn function<'a>(inputs: impl Iterator<Item = &'a Type>, output: &ReturnType) -> Self {
        Ty::new("fn", inputs.map(Ty::of).chain([Ty::returned(output)]).collect())
    }

    pub fn returned(output: &ReturnType) -> Self {
        if let ReturnType::Type(_, ty) = output { Ty::of(ty) } else { Ty::named("()") }
    }

    pub fn path(qself: Option<&QSelf>, segments: &[&PathSegment]) -> Self {
        let Some((last, before)) = segments.split_last() else {
            return qself.map_or(Ty::Unknown, |qself| Ty::of(&qself.ty));
        };
        let name = plain(&last.ident);
        let owner = match (qself, before.last()) {
            (Some(qself), _) if before.len() <= qself.position => Some(Ty::of(&qself.ty)),
            (_, Some(owner)) if is_type(&plain(&owner.ident)) => Some(Ty::path(qself, before)),
            _ => None,
        };
        match owner {
            Some(owner) => Ty::new(&format!("::{name}"), vec![owner]),
            // The stand-ins of the standard library have these two names for themselves.
            None if name == "Iter" || name == "Items" => {
                Ty::new(&format!("self::{name}"), Ty::arguments(&last.arguments))
            }
            None if name == "FrexIter" || name == "FrexItems" => {
                Ty::new(&name[4..], Ty::arguments(&last.arguments))
            }
            None => Ty::new(&name, Ty::arguments(&last.arguments)),
        }
    }

    pub fn arguments(arguments: &PathArguments) -> Vec<Ty> {
        if let PathArguments::AngleBracketed(list) = arguments { Ty::turbofish(list) } else { Vec::new() }
    }

    pub fn turbofish(list: &syn::AngleBracketedGenericArguments) -> Vec<Ty> {
        let argument = |argument: &GenericArgument| match argument {
            GenericArgument::Type(ty) => Some(Ty::of(ty)),
            GenericArgument::Const(value) => Some(Ty::constant(value)),
            _ => None,
        };
        list.args.iter().filter_map(argument).collect()
    }

    /// A length, or the argument of a const parameter. Arithmetic in it is left as a term.
    pub fn constant(value: &Expr) -> Self {
        match super::bare(value) {
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Bool(truth), .. }) => Ty::named(&truth.value.to_string()),
            Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(number), .. }) => {
                let number = Literal::number(&number.to_string()).ok().flatten();
                number.map_or(Ty::Unknown, |number| Ty::named(&number.value.to_string()))
            }
            Expr::Path(path) => Ty::path(path.qself.as_ref(), &path.path.segments.iter().collect::<Vec<_>>()),
            Expr::Block(block) if let [syn::Stmt::Expr(value, None)] = &block.block.stmts[..] => {
                Ty::constant(value)
            }
            Expr::Binary(binary) if let Some(symbol) = super::elaborate::symbol(&binary.op) => {
                Ty::new(symbol, vec![Ty::constant(&binary.left), Ty::constant(&binary.right)])
            }
            _ => Ty::Unknown,
        }
    }

    /// Empty if it has none.
    pub fn name(&self) -> &str {
        if let Ty::Named(name, _) = self { name } else { "" }
    }

    pub fn args(&self) -> &[Ty] {
        if let Ty::Named(_, args) = self { args } else { &[] }
    }

    pub fn is_reference(&self) -> bool {
        matches!(self.name(), "&" | "&mut")
    }

    /// What is behind its references.
    pub fn referent(&self) -> &Ty {
        if self.is_reference() { self.args()[0].referent() } else { self }
    }

    pub fn number(&self) -> Option<BigInt> {
        self.name().parse().ok()
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.name() == name
            || (!self.name().starts_with("::") && self.args().iter().any(|it| it.mentions(name)))
    }
}

/// Whether a segment of a path is, by its spelling, no module.
pub(super) fn is_type(name: &str) -> bool {
    is_primitive(name) || name.contains(char::is_uppercase)
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let args: Vec<String> = self.args().iter().map(Ty::to_string).collect();
        match self.name() {
            "" => f.write_str("_"),
            "&" => write!(f, "&{}", args[0]),
            "&mut" => write!(f, "&mut {}", args[0]),
            "()" => write!(f, "({})", args.join(", ")),
            "[]" | "[;]" => write!(f, "[{}]", args.join("; ")),
            name if name.starts_with("::") => write!(f, "{}{name}", args[0]),
            name if args.is_empty() || self.number().is_some() => f.write_str(name),
            name => write!(f, "{name}<{}>", args.join(", ")),
        }
    }
}
