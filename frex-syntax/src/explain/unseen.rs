//! The first thing that a failure depends on and that frex could not see into, and the line that would show it.

use super::Report;
use crate::execute::{Form, Sym};
use crate::goal::Over;
use crate::meaning::{Algebraic, Operation, Site};
use crate::obligations::Cause;
use crate::program::{Id, Node, Path, Pattern, Program, Ty};
use frex_runtime::algebra::Domain;
use std::collections::BTreeSet;

pub(super) struct Unseen {
    pub what: String,
    pub help: Option<String>,
    pub site: Option<Site>,
}

const ORDERING: &str = "frex does not follow `Ordering`: compare with `<` and `==`";
const ENUM_CAST: &str =
    "frex follows only casts between integers and of `bool`: state its value with `given`, or use `match`";
const BY_NAME: &str = "frex follows a marked function, and a closure while the function that wrote it is running: mark it, or write a closure that calls it";
const SOME_METHODS: &str = "frex knows only some of the standard methods: give this one a stand-in with `#[frex::assume]`, or mark the impl if it is yours";
pub(super) const STAND_IN: &str =
    "help: if it is not yours to mark, give it a stand-in with `#[frex::assume]`";

impl Report<'_> {
    pub(super) fn unseen(&self) -> Option<Unseen> {
        let (symbols, failure) = (&self.prover.symbols, self.failure);
        let is_debug =
            |sym: Sym| matches!(&symbols[sym].form, Form::Unknown(label) if label.starts_with("cfg!"));
        let conditions = failure.conditions.iter().map(|it| it.0).filter(|&sym| !is_debug(sym));
        let roots: Vec<Sym> = conditions
            .chain(self.prover.given.iter().map(|it| it.condition))
            .chain([failure.claim])
            .collect();
        let suspects: BTreeSet<Sym> = match &failure.cause {
            // A condition that is no equation is hidden from the theory, unless it is free to hold or fail.
            Cause::Theory(_, atoms) => {
                let is_hidden = |sym: &Sym| {
                    (!matches!(symbols[*sym].algebraic, Some(Algebraic::Equal)) || self.compares_text(*sym))
                        && !matches!(symbols[*sym].form, Form::Not | Form::And | Form::Or)
                };
                let follow = &mut |sym: Sym| {
                    if matches!(symbols[sym].form, Form::Not | Form::And | Form::Or) {
                        symbols[sym].args.clone()
                    } else {
                        Vec::new()
                    }
                };
                let path = &roots[..roots.len() - 1];
                // An equation that the goal does not use may still be one that never holds.
                let unknowns = symbols.cone(path, &mut |sym| symbols[sym].args.clone());
                let unknowns =
                    unknowns.into_iter().filter(|&sym| matches!(symbols[sym].form, Form::Unknown(_)));
                let conditions = symbols.cone(path, follow).into_iter().filter(is_hidden).chain(unknowns);
                let is_free = |sym: &Sym| matches!(&symbols[*sym].form, Form::Apply(name, _) if &**name == "is" && self.is_input(symbols[*sym].args[0]));
                conditions
                    .filter(|sym| !is_free(sym) && symbols.truth(*sym).is_none())
                    .chain(atoms.iter().copied())
                    .collect()
            }
            _ => {
                let has_word =
                    |sym: Sym| symbols[sym].word.is_some() || matches!(symbols[sym].form, Form::Select(_));
                let cone = symbols.cone(&roots, &mut |sym| {
                    if has_word(sym) { symbols[sym].args.clone() } else { Vec::new() }
                });
                cone.into_iter().filter(|&sym| !has_word(sym)).collect()
            }
        };
        let suspects: Vec<Sym> = suspects
            .into_iter()
            .filter(|&sym| !self.is_input(sym) && !is_debug(sym) && !self.is_count(sym))
            .collect();
        // What was not seen at all explains more than what was only not understood.
        let cone = symbols.cone(&suspects, &mut |sym| symbols[sym].args.clone());
        let unknown =
            cone.into_iter().find(|&sym| matches!(symbols[sym].form, Form::Unknown(_)) && !is_debug(sym));
        let root = |mut sym: Sym| {
            while let Form::Part(_) = symbols[sym].form {
                sym = symbols[sym].args[0];
            }
            sym
        };
        let is_constant = |sym: &Sym| matches!(symbols[*sym].form, Form::Global(_));
        let mut rest = suspects.iter().map(|&sym| root(sym));
        let found = unknown.or(rest.clone().find(|sym| !is_constant(sym))).or(rest.next());
        let found = self.overloaded().or_else(|| found.map(|sym| self.described(sym)));
        found.or_else(|| self.other_type()).or_else(|| self.mixed())
    }

    /// Whether a symbol is an input that is cast to a float, and the counterexample gives it a value that any integer has.
    fn is_count(&self, sym: Sym) -> bool {
        let (Cause::Theory(failed, _), symbol) = (&self.failure.cause, &self.prover.symbols[sym]) else {
            return false;
        };
        let is_cast = matches!((&symbol.form, &symbol.args[..], symbol.site),
            (Form::Apply(name, true), &[count], None) if name.starts_with("as ") && self.is_input(count));
        let name = format!("({})", self.text(sym));
        let mut values = super::counterexample(&failed.1).into_iter().flat_map(|found| &found.assignment);
        is_cast && values.any(|it| it.0 == name && it.1.parse::<i8>().is_ok_and(|n| n >= 0))
    }

    /// Whether an equation has a string for a side, where the model's values are not strings.
    fn compares_text(&self, sym: Sym) -> bool {
        let symbols = &self.prover.symbols;
        let is_text =
            |&arg: &Sym| matches!(&symbols[arg].form, Form::Literal(it) if it.text.starts_with('"'));
        self.prover.setting.over.domain() != Some(Domain::Strings) && symbols[sym].args.iter().any(is_text)
    }

    fn described(&self, sym: Sym) -> Unseen {
        let (setting, symbol) = (self.prover.setting, &self.prover.symbols[sym]);
        let text = self.text(sym).split('#').next().unwrap_or_default().to_owned();
        let theory = self.prover.reading.map_or("Bits", |it| &it.theory().name);
        let Some(site) = symbol.site else {
            if let (Form::Apply(name, _), &[count]) = (&symbol.form, &symbol.args[..])
                && name.starts_with("as ")
                && setting.field().is_some()
                && self.prover.symbols.known_word(count).is_none()
            {
                let help = "help: mark the struct that it comes from with `#[frex::transparent]`, and name that after `using`";
                let what = format!("`{text}`, and frex does not know the type of what is cast");
                return Unseen { what, help: Some(help.to_owned()), site: None };
            }
            return Unseen {
                what: format!("`{text}`, which `{theory}` has no operation for"),
                help: None,
                site: None,
            };
        };
        let instance = setting.instance(site.instance);
        // In a chain of methods, one that is not known hides the type from all that follow.
        let is_unknown = |id: &Id| matches!(setting.meaning(&instance, *id).operation, Operation::Unknown);
        let earlier = |id: &Id| match &instance.program().nodes[*id] {
            Node::Method(_, _, args) if is_unknown(id) && instance.ty(args[0]).name().is_empty() => {
                Some(args[0]).filter(|it| {
                    matches!(instance.program().nodes[*it], Node::Method(..) | Node::Call(..))
                        && is_unknown(it)
                })
            }
            _ => None,
        };
        let site = Site {
            node: std::iter::successors(Some(site.node), earlier).last().unwrap_or(site.node),
            ..site
        };
        let (program, meaning) = (instance.program(), setting.meaning(&instance, site.node));
        let operands = || {
            program
                .operands(site.node)
                .into_iter()
                .map(|it| instance.ty(it).referent().clone())
                .collect::<Vec<_>>()
        };
        let unknown_type = "frex does not know its type: mark the struct, the alias or the function that it comes from with `#[frex::transparent]`, and name that after `using`";
        let impl_of = |name: &str| {
            format!(
                "put `#[frex::transparent(as Name)]` on the impl that has {name}, and add `using Name`\n{STAND_IN}"
            )
        };
        let index = |id: Id| {
            let (what, help) = match program.arguments(id).get(1).map(|&it| (&program.nodes[it], it)) {
                Some((Node::Range(..), _)) => (
                    "a slice whose bounds frex does not know",
                    "frex follows a range with constant bounds, into an array or a slice whose type it can see; an open end needs a constant length",
                ),
                Some((_, it)) if matches!(instance.ty(it).name(), "Iter" | "..") => {
                    ("a slice by a range that is kept in a variable", "write the range between the brackets")
                }
                Some((&Node::Cast(it, _), _))
                    if setting.library.data(instance.ty(it).name(), None).is_some() =>
                {
                    (
                        "an index that is cast from an enum",
                        "frex follows only casts between integers and of `bool`: use `match`",
                    )
                }
                _ => (
                    "an element at an index that is not constant",
                    "frex follows constant indices, and those that a loop unrolls",
                ),
            };
            (what.to_owned(), help.to_owned())
        };
        // What an iterator gives is unknown from the first adapter that is not followed.
        let receiver = |id: &Id| {
            if let Node::Method(_, _, args) = &program.nodes[*id] {
                Some(args[0]).filter(|&it| instance.ty(it).name() == "Iter")
            } else {
                None
            }
        };
        let chain = || std::iter::successors(Some(site.node), receiver);
        let is_filter = |id: Id| {
            matches!(&program.nodes[id], Node::Method(name, ..) if name == "filter")
                && receiver(&id).is_some()
        };
        let is_named = |id: &Id| {
            matches!(program.nodes[*id], Node::Path(_))
                && instance.ty(*id).name() == "fn"
                && !setting.meaning(&instance, *id).is_function
        };
        let (what, help) = match (&symbol.form, &program.nodes[site.node]) {
            (_, _) if let Some(reason) = &meaning.reason => (format!("`{text}`, which frex cannot follow here"), reason.clone()),
            (Form::Apply(name, _), _) if let Some(count) = name.strip_prefix("count ") => (
                format!("the count `{count}`, which `{theory}` would read as a value of the model"),
                "different counts can be one value there, as 3 and 1 are in characteristic two: declare the operation for one count, as in `#[op(a.double())]`".to_owned(),
            ),
            (Form::Global(_), _) => (
                format!("the value of `{text}`"),
                format!("if the proof needs that, mark the constant with `#[frex::transparent]` and name it after `using`, or state it with `given {text} == …`{}", if program.path(site.node).is_some_and(|it| it.owner.is_none()) { "; a `static` cannot be marked" } else { "" }),
            ),
            (Form::Unknown(_), Node::Call(Path { name, .. }, _) | Node::Method(name, ..))
                if matches!(meaning.operation, Operation::Unknown) && setting.library.has_namesakes(name) =>
            (
                format!("`{name}`, which frex cannot tell from its namesakes"),
                format!("frex knows a type by its last name: if the right `{name}` is marked, leave the others out of `using`; or else mark it"),
            ),
            (Form::Unknown(_), Node::Call(path, _) | Node::Path(path)) if matches!(meaning.operation, Operation::Unknown) => {
                let help = match path.owner {
                    _ if ["core::", "std::"].iter().any(|it| path.text.trim_start_matches("::").starts_with(it)) => "frex knows only some of the standard functions: give this one a stand-in with `#[frex::assume]`".to_owned(),
                    Some(_) => impl_of(&format!("`{}`", path.name)),
                    None => format!("put `#[frex::transparent]` on it, and add `using {}`\n{STAND_IN}", path.text),
                };
                (format!("`{}`, which frex cannot see into", path.text), help)
            }
            (Form::Unknown(_), Node::Method(name, ..)) if name == "cmp" || name == "partial_cmp" => (format!("`{name}`"), ORDERING.to_owned()),
            (Form::Unknown(_), Node::Method(name, ..)) if name == "into_remainder" && program.mathematics == Some(0) => ("the remainder of `chunks_exact_mut`, which the iterator could give away".to_owned(), "cut the slice to a whole number of chunks first".to_owned()),
            (Form::Unknown(_), Node::Method(name, ..)) if matches!(meaning.operation, Operation::Unknown) => {
                let is_standard = crate::meaning::standard_receiver(name).is_some() && matches!(operands()[0].name(), "" | Ty::INTEGER);
                let is_built_in = matches!(operands()[0].name(), "[]" | "[;]" | "()" | "Vec" | "Iter" | "Option" | "Result") || crate::names::is_primitive(operands()[0].name());
                let help = if is_standard { unknown_type.replace("its type", "the type of its receiver") } else if is_built_in { SOME_METHODS.to_owned() } else { impl_of(&format!("`{name}`")) };
                (format!("`{name}`, which frex cannot see into"), help)
            }
            (Form::Unknown(_), Node::Call(..) | Node::Method(..)) if chain().any(|id| program.operands(id).iter().any(is_named)) => ("a function that is passed here by name".to_owned(), BY_NAME.to_owned()),
            (Form::Unknown(_), Node::Method(..)) if chain().any(is_filter) => ("which items a `filter` keeps".to_owned(), "frex follows it over a constant number of items, on a condition that is constant for each: use `for` and `if`".to_owned()),
            (Form::Unknown(_), Node::Call(..) | Node::Method(..)) if matches!(meaning.operation, Operation::Call(..)) => (
                format!("`{text}`, which frex cannot follow to its end"),
                "recursion and iterators are unrolled, so what ends them must be constant".to_owned(),
            ),
            (Form::Unknown(_), &Node::Update(_, target, _)) if matches!(program.nodes[target], Node::Index(..)) && matches!(meaning.operation, Operation::Scalar(..)) => index(target),
            (_, &(Node::Operator(symbol, _) | Node::Update(symbol, ..))) => match operands() {
                types if symbol == "==" && types[0] == setting.model => ("the truth of this equation, as a value".to_owned(), "state each way by itself, as in `if result { a == b } else { a != b }`".to_owned()),
                types if crate::meaning::is_float(&types[0]) && symbol.contains(['<', '>']) => (format!("`{text}`, and frex has no order on floats"), "a proof can use such a condition only to show that a divisor is not zero".to_owned()),
                types if types.iter().any(|it| it.name().is_empty()) && (setting.is_bits() || symbol.contains(['<', '>'])) => (format!("this `{symbol}`"), unknown_type.replace("its type", "the type of its operands")),
                types if symbol == "==" && crate::meaning::is_float(&types[0]) => (
                    format!("an equation between values of `{}`, which is not the model", types[0]),
                    format!("floats round, so they satisfy no ring's laws; to read them as real numbers, write `over Assume<{}>`", types[0]),
                ),
                types if symbol == "==" && !setting.is_bits() => (
                    format!("an equation between values of `{}`, which is not the model", types[0]),
                    "name their type after `over`; or if it is a struct, mark it with `#[frex::transparent]` and name it after `using`".to_owned(),
                ),
                types if setting.operator(symbol, types.len()).is_some() || setting.is_bits() => {
                    let may_be_alias = types[0].name().starts_with(char::is_uppercase) && types[0].args().is_empty() && setting.library.data(types[0].name(), None).is_none();
                    let alias = if may_be_alias { format!("if `{}` is an alias, mark it with `#[frex::transparent]` and name it after `using`; or else ", types[0]) } else { String::new() };
                    (format!("this `{symbol}` on `{}`, which frex cannot see into", types[0]), alias + &impl_of("it"))
                }
                _ => {
                    let other = if symbol == "/" { "in `frex::Field` it is division, and in `frex::Bits` it is Rust's own" } else { "in `frex::Bits`, integers have all their operators" };
                    (format!("`{text}`, and `{theory}` has no `{symbol}`"), other.to_owned())
                }
            },
            (_, Node::Cast(..)) if operands()[0].name() == "char" || setting.library.data(operands()[0].name(), None).is_some() => (format!("this cast of `{}`", operands()[0]), ENUM_CAST.to_owned()),
            (_, Node::Cast(..)) if setting.is_bits() => (format!("`{text}`"), unknown_type.replace("its type", "the type of what is cast")),
            (_, Node::Cast(..)) => (format!("the cast `{text}`, which `{theory}` does not have"), "in `frex::Bits`, integers have all their casts".to_owned()),
            (Form::Apply(..), Node::Call(..) | Node::Method(..)) if matches!(meaning.operation, Operation::Call(..)) => {
                (format!("`{text}`, whose stand-in has no body"), "give it one, or state what is needed of it after `given`".to_owned())
            }
            (Form::Unknown(_), Node::Field(_, step)) => (format!("the field `{step}`, which the struct that was built here does not have"), impl_of("`deref`")),
            (Form::Unknown(_), Node::Try(..)) => ("what this `?` makes of the error".to_owned(), "it calls `From`, which can run any code: convert the error yourself, with `match`".to_owned()),
            (Form::Unknown(_), Node::Unknown(what)) => (format!("this {what}, whose value frex does not follow"), "pass what matters of it as an integer or a `bool`".to_owned()),
            (Form::Unknown(_), Node::Apply(_)) if text.contains("a function") => ("a function value that frex cannot see into".to_owned(), BY_NAME.to_owned()),
            (Form::Unknown(_), Node::Pattern(_)) if is_ordering(program, site.node) => ("this pattern".to_owned(), ORDERING.to_owned()),
            (Form::Unknown(_), Node::Pattern(_)) => ("this pattern".to_owned(), "mark its type with `#[frex::transparent]`, name that after `using`, and write each variant with its enum's name".to_owned()),
            (_, Node::Index(..)) => index(site.node),
            (_, &Node::Assign(target, _)) => index(target),
            (Form::Unknown(_), _) if !program.nodes.iter().any(|it| matches!(it, Node::Variable { name, .. } if text.split(['.', '[']).next() == Some(name))) => (
                "a value that frex lost track of here".to_owned(),
                "if this goes through code of your own, mark that with `#[frex::transparent]` and name it after `using`; or write it more plainly".to_owned(),
            ),
            (Form::Unknown(_), _) => (format!("`{text}`, which is lent mutably here to something that frex cannot see into"), format!("put `#[frex::transparent]` on that, and name it after `using`\n{STAND_IN}")),
            (Form::Whole, _) => ("this value as a whole".to_owned(), "compare its parts, or mark its type with `#[frex::transparent]` and name that after `using`".to_owned()),
            _ => (format!("`{text}`, which `{theory}` has no operation for"), "declare one in a theory, or give it a stand-in with `#[frex::assume]`".to_owned()),
        };
        Unseen { what, help: Some(format!("help: {help}")), site: Some(site) }
    }

    /// An operator that was read as the model's, though its operand seems to be of another type.
    fn other_type(&self) -> Option<Unseen> {
        let (setting, symbols) = (self.prover.setting, &self.prover.symbols);
        (!matches!(setting.over, Over::Model) && matches!(self.failure.cause, Cause::Theory(..)))
            .then_some(())?;
        let sites = symbols
            .cone(&[self.failure.claim], &mut |sym| symbols[sym].operands().to_vec())
            .into_iter()
            .filter_map(|sym| symbols[sym].algebraic.and(symbols[sym].site));
        sites.into_iter().find_map(|site| {
            let instance = setting.instance(site.instance);
            let types =
                instance.program().operands(site.node).into_iter().map(|it| instance.ty(it).referent());
            let ty = types.into_iter().find(|ty| {
                ty.name().starts_with(char::is_uppercase)
                    && ty.name() != setting.model.name()
                    && setting.library.data(ty.name(), None).is_some()
            })?;
            let help = format!(
                "help: put `#[frex::transparent(as Name)]` on its impl, and add `using Name`\n{STAND_IN}"
            );
            Some(Unseen {
                what: format!("this operation on `{ty}`, which is not the model"),
                help: Some(help),
                site: Some(site),
            })
        })
    }
}

/// Whether a pattern seems to be a variant of the standard `Ordering`.
fn is_ordering(program: &Program, id: Id) -> bool {
    let Node::Pattern(Pattern::Compare(tests)) = &program.nodes[id] else { return false };
    let mut paths = tests.iter().filter_map(|it| program.path(it.1));
    paths.any(|it| it.text.contains("Ordering::") && matches!(&*it.name, "Less" | "Equal" | "Greater"))
}
