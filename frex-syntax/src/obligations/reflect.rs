//! Symbols as terms of the theory, in one case. What the theory does not have becomes an atom.

use super::cases::Case;
use crate::execute::{Form, Ledger, Sym, Symbols, Use};
use crate::goal::{Builder, Over};
use crate::meaning::{Algebraic, Check};
use crate::names::{COMPARISONS, OPERATORS};
use crate::tokens::Literal;
use frex_runtime::algebra::{Equation, Term, Value};
use frex_runtime::words::Type;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub(super) enum Unreflected {
    /// It depends on a condition that the case does not settle.
    Split(Sym),
    Error(String),
}

pub(super) struct Reflection<'a> {
    pub builder: Builder<'a>,
    terms: BTreeMap<Sym, Term>,
    /// The same for two symbols that are the same function of the same values, in this case.
    shapes: BTreeMap<Sym, Sym>,
    by_shape: HashMap<(String, Vec<Sym>), Sym>,
    /// The symbols that are each atom, by its shape.
    atoms: BTreeMap<Sym, (Term, Vec<Sym>)>,
    names: Names,
}

/// What symbols are called in a message.
#[derive(Default)]
pub(crate) struct Names {
    taken: BTreeSet<String>,
    unknowns: BTreeMap<Sym, usize>,
}

impl Names {
    /// A symbol as it might be written, cut short where it is deep.
    pub fn text(&mut self, symbols: &Symbols, sym: Sym) -> String {
        self.within(symbols, sym, 32)
    }

    fn within(&mut self, symbols: &Symbols, sym: Sym, depth: usize) -> String {
        let symbol = &symbols[sym];
        let is_infix = |sym: Sym| match &symbols[sym].form {
            Form::Apply(name, _) => {
                name.starts_with("as ")
                    || COMPARISONS.contains(&&**name)
                    || OPERATORS.iter().any(|it| it.0 == &**name)
            }
            form => matches!(form, Form::And | Form::Or | Form::Select(_)),
        };
        let deeper = depth.saturating_sub(if let Form::Part(_) = symbol.form { 1 } else { 8 });
        if let Some(value) = symbols
            .value(sym)
            .filter(|_| !matches!(symbol.form, Form::Literal(_)) && symbols.truth(sym).is_none())
        {
            return value.to_string();
        } else if (depth == 0 && !symbol.args.is_empty()) || symbol.args.len() > 8 {
            return "…".to_owned();
        }
        let mut operand = |arg: Sym| match self.within(symbols, arg, deeper) {
            text if is_infix(arg) && text.contains(' ') => format!("({text})"),
            text => text,
        };
        let args: Vec<String> = symbol.args.iter().map(|&arg| operand(arg)).collect();
        match (&symbol.form, &args[..]) {
            (Form::Input(name) | Form::Global(name), _) => name.to_string(),
            (Form::Literal(literal), _) => literal.text.chars().take(80).collect(),
            (Form::Part(step), [whole]) => format!("{whole}{step}"),
            (Form::Not, [a]) => format!("!{a}"),
            (Form::And, [a, b]) => format!("{a} && {b}"),
            (Form::Or, [a, b]) => format!("{a} || {b}"),
            (Form::Select(_), [condition, a, b]) => format!("if {condition} {{ {a} }} else {{ {b} }}"),
            (Form::Apply(name, _), [a, b]) if &**name == "[]" => format!("{a}[{b}]"),
            (Form::Apply(name, _), [a]) if name.starts_with("as ") => format!("{a} {name}"),
            (Form::Apply(name, _), [a]) if &**name == "is" => {
                format!("a test of {a}")
            }
            (Form::Apply(name, _), [a]) if is_infix(sym) => format!("{name}{a}"),
            (Form::Apply(name, _), [a, b]) if is_infix(sym) => format!("{a} {name} {b}"),
            (Form::Apply(name, _), [a, rest @ ..]) if name.starts_with('.') => {
                format!("{a}{name}({})", rest.join(", "))
            }
            (Form::Apply(name, _), []) => name.to_string(),
            (Form::Apply(name, _), _) => format!("{name}({})", args.join(", ")),
            (form, _) => {
                let next = self.unknowns.len() + 1;
                format!(
                    "{}#{}",
                    if let Form::Unknown(label) = form { label } else { "{…}" },
                    self.unknowns.entry(sym).or_insert(next)
                )
            }
        }
    }

    /// A name that no other atom has.
    fn distinct(&mut self, symbols: &Symbols, sym: Sym) -> String {
        let text = self.text(symbols, sym);
        let text = if text.contains(' ') && !text.starts_with('(') && !text.ends_with(')') {
            format!("({text})")
        } else {
            text
        };
        let name = (1..)
            .map(|n| if n == 1 { text.clone() } else { format!("{text}#{n}") })
            .find(|name| !self.taken.contains(name));
        name.inspect(|name| _ = self.taken.insert(name.clone())).expect("there are names enough")
    }
}

/// What a symbol stands for in a case, if it is a merged value.
fn chosen(symbols: &Symbols, case: &Case, sym: Sym) -> Option<Result<Sym, Sym>> {
    let (Form::Select(_), &[condition, a, b]) = (&symbols[sym].form, &symbols[sym].args[..]) else {
        return None;
    };
    Some(case.value(symbols, condition).map(|holds| if holds { a } else { b }).ok_or(condition))
}

/// Whether a symbol is an operation of the theory, or one of its literals.
fn is_algebraic(symbols: &Symbols, sym: Sym) -> bool {
    symbols[sym].algebraic.is_some_and(|it| !matches!(it, Algebraic::Equal))
}

/// The symbols whose terms that of another is made from.
fn operands(symbols: &Symbols, case: &Case, sym: Sym) -> Vec<Sym> {
    match (chosen(symbols, case, sym), symbols[sym].algebraic) {
        (Some(side), _) => side.into_iter().collect(),
        (_, Some(Algebraic::Literal | Algebraic::Equal) | None) => Vec::new(),
        (_, Some(Algebraic::Power | Algebraic::Multiple | Algebraic::Shift(_))) => {
            symbols[sym].operands()[..1].to_vec()
        }
        _ => symbols[sym].operands().to_vec(),
    }
}

/// The symbols that tell an atom from others.
fn arguments(symbols: &Symbols, case: &Case, sym: Sym) -> Vec<Sym> {
    match (chosen(symbols, case, sym), &symbols[sym].form) {
        (Some(side), _) => side.into_iter().collect(),
        (_, Form::Part(_) | Form::Apply(_, true)) if symbols.value(sym).is_none() => {
            symbols[sym].args.clone()
        }
        _ => Vec::new(),
    }
}

impl<'a> Reflection<'a> {
    pub fn new(builder: Builder<'a>) -> Self {
        let (terms, shapes, by_shape, atoms, names) = Default::default();
        Reflection { builder, terms, shapes, by_shape, atoms, names }
    }

    pub fn equation(&mut self, symbols: &Symbols, case: &Case, sym: Sym) -> Result<Equation, Unreflected> {
        let sides = symbols[sym].operands();
        Ok(Equation::new(self.term(symbols, case, sides[0])?, self.term(symbols, case, sides[1])?))
    }

    /// That a condition is `true` or `false`, where the model is `bool`.
    pub fn truth(
        &mut self,
        symbols: &Symbols,
        case: &Case,
        sym: Sym,
        holds: bool,
    ) -> Result<Equation, Unreflected> {
        Ok(Equation::new(self.term(symbols, case, sym)?, self.term(symbols, case, holds.into())?))
    }

    pub fn term(&mut self, symbols: &Symbols, case: &Case, root: Sym) -> Result<Term, Unreflected> {
        let follow =
            &mut |sym| if self.terms.contains_key(&sym) { Vec::new() } else { operands(symbols, case, sym) };
        for sym in symbols.cone(&[root], follow) {
            if !self.terms.contains_key(&sym) {
                let term = self.build(symbols, case, sym)?;
                self.terms.insert(sym, term);
            }
        }
        Ok(self.terms[&root])
    }

    fn build(&mut self, symbols: &Symbols, case: &Case, sym: Sym) -> Result<Term, Unreflected> {
        let args: Vec<Term> = operands(symbols, case, sym).iter().map(|arg| self.terms[arg]).collect();
        let builder = &mut self.builder;
        let term = match (chosen(symbols, case, sym), symbols[sym].algebraic) {
            (Some(Err(condition)), _) => return Err(Unreflected::Split(condition)),
            (Some(Ok(_)), _) | (_, Some(Algebraic::Same)) => Ok(Some(args[0])),
            (_, Some(Algebraic::Literal | Algebraic::Equal | Algebraic::Embed) | None) => {
                literal(symbols, sym).map_or(Ok(None), |literal| builder.literal(&literal))
            }
            (_, Some(algebraic)) => {
                let times = symbols[sym].operands().get(1).and_then(|&it| symbols.value(it));
                builder.expand(algebraic, &args, times).map(Some)
            }
        };
        match term.map_err(Unreflected::Error)? {
            Some(term) => Ok(term),
            None => self.atom(symbols, case, sym),
        }
    }

    fn atom(&mut self, symbols: &Symbols, case: &Case, root: Sym) -> Result<Term, Unreflected> {
        let follow = &mut |sym| {
            if self.shapes.contains_key(&sym) { Vec::new() } else { arguments(symbols, case, sym) }
        };
        let mut cone = symbols.cone(&[root], follow);
        cone.retain(|sym| !self.shapes.contains_key(sym));
        for sym in cone {
            let args: Vec<Sym> = arguments(symbols, case, sym).iter().map(|arg| self.shapes[arg]).collect();
            let name = match (&symbols[sym].form, symbols[sym].word.zip(symbols.value(sym))) {
                (_, Some(((ty, _), value))) => Some(format!("{value} {ty:?}")),
                (Form::Part(step), _) => Some(step.to_string()),
                (Form::Apply(name, true), _) => {
                    Some(format!("{name} {} {:?}", symbols[sym].homonym, symbols[sym].word.map(|it| it.0)))
                }
                (Form::Literal(literal), _) => Some(literal.text.clone()),
                _ => None,
            };
            let shape = match (chosen(symbols, case, sym), name) {
                (Some(Err(condition)), _) => return Err(Unreflected::Split(condition)),
                (Some(Ok(_)), _) => args[0],
                (None, Some(name)) => *self.by_shape.entry((name, args)).or_insert(sym),
                (None, None) => sym,
            };
            self.shapes.insert(sym, shape);
        }
        let (terms, names) = (&mut self.builder.theory.terms, &mut self.names);
        let (term, all) = self
            .atoms
            .entry(self.shapes[&root])
            .or_insert_with(|| (terms.atom(&names.distinct(symbols, root)), Vec::new()));
        all.push(root);
        Ok(*term)
    }

    /// The symbols that some equations are built from.
    fn used(&self, symbols: &Symbols, case: &Case, equations: &[Sym]) -> BTreeSet<Sym> {
        let sides = |&sym: &Sym| {
            if symbols[sym].algebraic.is_some_and(|it| matches!(it, Algebraic::Equal)) {
                symbols[sym].operands().to_vec()
            } else {
                vec![sym]
            }
        };
        symbols.cone(&equations.iter().flat_map(sides).collect::<Vec<_>>(), &mut |sym| {
            operands(symbols, case, sym)
        })
    }

    /// The atoms of some equations, and their operations.
    pub fn atoms(&self, symbols: &Symbols, case: &Case, equations: &[Sym]) -> Vec<Sym> {
        let used = self.used(symbols, case, equations);
        self.atoms.values().flat_map(|it| &it.1).copied().filter(|sym| used.contains(sym)).collect()
    }

    /// Has rustc confirm all that a proof from some equations rests on.
    pub fn commit(&self, symbols: &mut Symbols, case: &Case, equations: &[Sym], ledger: &mut Ledger) {
        let used = self.used(symbols, case, equations);
        let is_model = matches!(self.builder.over(), Some(Over::Model));
        for &sym in used.iter().chain(equations) {
            let (site, atom) = (symbols[sym].site, self.shapes.get(&sym).and_then(|it| self.atoms.get(it)));
            let is_atom = atom.is_some_and(|it| it.1.contains(&sym));
            if symbols[sym].algebraic.is_some() {
                site.iter().for_each(|&site| ledger.record(site, Use::Algebraic));
            }
            // A constant that was computed is as right as that computation.
            let is_folded =
                !is_atom && symbols.value(sym).is_some() && !matches!(symbols[sym].form, Form::Literal(_));
            if is_folded && operands(symbols, case, sym).is_empty() && used.contains(&sym) {
                symbols.record(sym, ledger);
                site.iter()
                    .filter(|_| is_model && !is_algebraic(symbols, sym))
                    .for_each(|&site| ledger.check(site, Check::Aliased));
            }
        }
        // An atom that occurs once is an unknown, whatever it really is.
        for (_, all) in
            self.atoms.values().filter(|it| it.1.iter().filter(|sym| used.contains(sym)).count() > 1)
        {
            all.iter().filter(|sym| used.contains(sym)).for_each(|&sym| symbols.record(sym, ledger));
        }
    }
}

/// The literal that a symbol is, or comes to.
pub(super) fn literal(symbols: &Symbols, sym: Sym) -> Option<Literal> {
    let symbol = &symbols[sym];
    match (&symbol.form, symbol.word.zip(symbols.value(sym)), &symbol.args[..]) {
        (Form::Literal(literal), ..) => Some((**literal).clone()),
        (_, Some(((Type::Bool, _), value)), _) => Some(Value::Bool(value.bits() > 0).into()),
        (_, Some((_, value)), _) => Some(value.clone().into()),
        (Form::Apply(..), None, &[negated]) if matches!(symbol.algebraic, Some(Algebraic::Literal)) => {
            literal(symbols, negated)?.negated()
        }
        _ => None,
    }
}
