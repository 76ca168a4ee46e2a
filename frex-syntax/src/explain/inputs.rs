//! A refutation by an input: its values, what goes wrong, and a test that shows it.

use super::Report;
use crate::execute::{Form, Kind, Sym};
use crate::program::{Id, Step, Ty};
use frex_runtime::BigInt;
use frex_runtime::words::{Evaluation, Type};
use std::collections::BTreeMap;

/// How many inputs are listed.
const LISTED: usize = 24;

fn shown(value: &BigInt, ty: Type) -> String {
    match ty {
        Type::Bool => (value.bits() > 0).to_string(),
        _ if value.bits() <= 3 => value.to_string(),
        Type::Word(word) if *value < BigInt::ZERO => {
            format!("{value} ({:#x})", value + (BigInt::from(1) << word.bits))
        }
        _ => format!("{value} ({value:#x})"),
    }
}

impl Report<'_> {
    /// The same failure on the same path, with small values wherever they will do.
    fn shrunk(&self, assignment: &[BigInt]) -> Vec<BigInt> {
        let (symbols, failure) = (&self.prover.symbols, self.failure);
        let path = self.obligation.path.iter().map(|it| it.condition);
        let conditions = path.chain(failure.conditions.iter().map(|it| it.0)).chain([failure.claim]);
        // What did not overflow must still not.
        let checks = self.earlier.iter().map(|it| it.claim);
        let Some(kept) =
            conditions.chain(checks).map(|sym| symbols.known_word(sym)).collect::<Option<Vec<_>>>()
        else {
            return assignment.to_vec();
        };
        let truths = |assignment: &[BigInt]| {
            let mut evaluation = Evaluation::new(&symbols.words, assignment);
            kept.iter().map(|it| evaluation.holds(it.1)).collect::<Vec<_>>()
        };
        let (wanted, mut best) = (truths(assignment), assignment.to_vec());
        let count = if best.len() <= LISTED { best.len() } else { 0 };
        // One value may be held back by another, so there is a second pass. Each type has what is nearer zero.
        for place in (0..count).chain(0..count) {
            let old = best[place].clone();
            let is_nearer =
                |n: &BigInt| n.magnitude() < old.magnitude() && (n.sign() == old.sign() || n.bits() == 0);
            let serves = |n: &BigInt| {
                truths(&[&best[..place], std::slice::from_ref(n), &best[place + 1..]].concat()) == wanted
            };
            best[place] =
                [0, 1, -1, 2, -2].map(BigInt::from).into_iter().filter(is_nearer).find(serves).unwrap_or(old);
        }
        best
    }

    /// The variant of an input, or of a part of one, for some value of its tag: its number and its name.
    pub(super) fn variant(&self, tag: Sym, number: &BigInt) -> Option<(usize, String)> {
        let ty = self.input_type(*self.prover.symbols[tag].args.first()?)?;
        let number = usize::try_from(number).unwrap_or(usize::MAX);
        let names = match ty.referent().name() {
            "Option" => vec!["None", "Some(_)"],
            "Result" => vec!["Ok(_)", "Err(_)"],
            name => {
                self.prover.setting.library.data(name, None)?.variants.iter().map(|it| &*it.name).collect()
            }
        };
        // The last stands for all that are left.
        let number = number.min(names.len().checked_sub(1)?);
        Some((number, names[number].to_owned()))
    }

    /// Whether a part of an input is in a variant other than the one that it has.
    fn is_absent(&self, sym: Sym, variants: &BTreeMap<Sym, (usize, String)>) -> bool {
        let symbol = &self.prover.symbols[sym];
        let (Form::Part(step), &[whole]) = (&symbol.form, &symbol.args[..]) else { return false };
        let lacks = |(number, _): &(usize, String)| {
            let layout =
                self.input_type(whole).and_then(|ty| self.prover.setting.layout(self.proved, &ty, &[]));
            layout.is_some_and(|it| {
                *step != Step::Variant && it.variants[*number].iter().all(|it| it.0 != *step)
            })
        };
        variants.get(&whole).is_some_and(lacks) || self.is_absent(whole, variants)
    }

    fn input_type(&self, sym: Sym) -> Option<Ty> {
        let (symbol, program) = (&self.prover.symbols[sym], self.proved.program());
        match &symbol.form {
            Form::Input(name) => {
                let is_it = |pattern: &Id| program.named(*pattern).is_some_and(|it| it.1 == &**name);
                program.parameters.iter().map(|it| it.0).find(is_it).map(|it| self.proved.ty(it).clone())
            }
            Form::Part(step) => {
                let layout =
                    self.prover.setting.layout(self.proved, &self.input_type(symbol.args[0])?, &[])?;
                layout.variants.into_iter().flatten().find(|it| it.0 == *step).map(|it| it.1)
            }
            _ => None,
        }
    }

    pub(super) fn refutation(&self, assignment: &[BigInt]) -> Vec<String> {
        let (symbols, assignment) = (&self.prover.symbols, self.shrunk(assignment));
        let mut evaluation = Evaluation::new(&symbols.words, &assignment);
        let mut variants = BTreeMap::new();
        for &(tag, _, term) in
            symbols.variables.iter().filter(|it| matches!(symbols[it.0].form, Form::Part(Step::Variant)))
        {
            let variant = evaluation.value(term).and_then(|number| self.variant(tag, number));
            variants.extend(variant.map(|it| (symbols[tag].args[0], it)));
        }
        let mut inputs: Vec<(String, Type, BigInt)> = Vec::new();
        for &(sym, ty, term) in symbols.variables.iter().filter(|it| self.is_input(it.0)) {
            let is_named = matches!(symbols[sym].form, Form::Part(Step::Variant))
                && variants.contains_key(&symbols[sym].args[0]);
            if !is_named && !self.is_absent(sym, &variants) {
                inputs.extend(evaluation.value(term).map(|value| (self.text(sym), ty, value.clone())));
            }
        }
        inputs.sort_by_key(|it| (it.0.split('[').next().map(str::to_owned), it.0.len(), it.0.clone()));
        let premises = if self.prover.given.is_empty() {
            "Rust's arithmetic"
        } else {
            "Rust's arithmetic and the hypotheses"
        };
        let mut lines = vec![match (self.obligation.kind, self.claim()) {
            (Kind::Safety(failure), _) => {
                format!("{failure}: that this never happens does not follow from {premises}")
            }
            (_, claim) => format!(
                "{} does not follow from {premises}",
                claim.map_or_else(|| "this".to_owned(), |it| it.1)
            ),
        }];
        lines.extend(Some(
            if inputs.is_empty() && variants.is_empty() {
                "it fails for every input"
            } else {
                "counterexample:"
            }
            .to_owned(),
        ));
        let present = variants.iter().filter(|it| !self.is_absent(*it.0, &variants));
        lines.extend(present.map(|(&whole, (_, name))| format!("    {} is {name}", self.text(whole))));
        lines.extend(
            inputs.iter().take(LISTED).map(|(name, ty, value)| format!("    {name} = {}", shown(value, *ty))),
        );
        let mut value = |sym: Sym| {
            symbols
                .known_word(sym)
                .and_then(|(ty, term)| evaluation.value(term).map(|value| shown(value, ty)))
        };
        let mut claim = self.failure.claim;
        while let Form::Not = symbols[claim].form {
            claim = symbols[claim].args[0];
        }
        let values: Option<Vec<String>> = symbols[claim].args.iter().map(|&arg| value(arg)).collect();
        lines.extend(match (self.obligation.kind, &symbols[claim].form, values.as_deref()) {
            (Kind::Claim, Form::Apply(..), Some([left, right])) => {
                Some(format!("then the left side is {left}, and the right side is {right}"))
            }
            (Kind::Safety(_), _, Some([only])) => Some(format!("then its operand is {only}")),
            (Kind::Safety(failure), _, Some([index, length])) if failure.starts_with("index") => {
                Some(format!("then the index is {index}, and the length is {length}"))
            }
            (Kind::Safety(_), _, Some([left, right])) => {
                Some(format!("then its operands are {left} and {right}"))
            }
            _ => None,
        });
        lines.extend(
            self.test(
                &inputs
                    .into_iter()
                    .map(|(name, ty, value)| {
                        (name, if ty == Type::Bool { shown(&value, ty) } else { value.to_string() })
                    })
                    .collect(),
            ),
        );
        lines
    }

    /// A value of some type, as code.
    fn written(&self, ty: &Ty, name: &str, inputs: &BTreeMap<String, String>) -> Option<String> {
        let layout = self.prover.setting.layout(self.proved, ty, &[]).filter(|it| !it.is_enum);
        let parts = || {
            layout
                .iter()
                .flat_map(|it| &it.variants[0])
                .map(|(step, ty)| Some((step, self.written(ty, &format!("{name}{step}"), inputs)?)))
                .collect::<Option<Vec<_>>>()
        };
        let list = || parts().map(|parts| parts.into_iter().map(|it| it.1).collect::<Vec<_>>().join(", "));
        match ty.name() {
            "&" | "&mut" => Some(format!(
                "{}{}",
                if ty.name() == "&" { "&" } else { "&mut " },
                self.written(&ty.args()[0], name, inputs)?
            )),
            word if self.prover.setting.primitive(ty).is_some() => {
                Some(inputs.get(name).map_or(if word == "bool" { "false" } else { "0" }, |it| it).to_owned())
            }
            _ if layout.is_none() => None,
            "[;]" => list().map(|list| format!("[{list}]")),
            "()" => list().map(|list| format!("({list},)")),
            record => parts().map(|parts| {
                format!(
                    "{record} {{ {} }}",
                    parts
                        .iter()
                        .map(|(step, value)| format!("{}: {value}", &step.to_string()[1..]))
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }),
        }
    }

    fn test(&self, inputs: &BTreeMap<String, String>) -> Option<String> {
        let (program, mut lines, mut args) = (self.proved.program(), Vec::new(), Vec::new());
        for &(pattern, _) in &program.parameters {
            let (name, ty) = (program.named(pattern)?.1, self.proved.ty(pattern));
            let own = if name == "self" { "this" } else { name };
            lines.push(format!("let {own}: {ty} = {};", self.written(ty, name, inputs)?));
            args.push(own);
        }
        let call = self.name.map(|name| {
            if args.first() == Some(&"this") {
                format!("this.{name}({})", args[1..].join(", "))
            } else {
                format!("{name}({})", args.join(", "))
            }
        });
        let condition = self.claim().map(|it| it.0.whole()).or(program
            .claims
            .values()
            .last()
            .map(|it| it.whole())
            .filter(|_| call.is_none()));
        // After the call, a parameter that was lent mutably no longer holds its value on entry.
        let is_rust = !program.parameters.iter().any(|it| it.1)
            && condition
                .as_ref()
                .is_some_and(|it| !["int(", "old(", "forall(", "self"].iter().any(|word| it.contains(word)));
        lines
            .extend(call.as_ref().map(|call| {
                if is_rust { format!("let result = {call};") } else { format!("dbg!({call});") }
            }));
        lines.extend(condition.filter(|_| is_rust).map(|it| format!("assert!({it});")));
        let name = self.name.map(|name| format!("{}_", crate::tokens::plain(name))).unwrap_or_default();
        (call.is_some() || is_rust).then(|| {
            format!(
                "a test that shows it:\n    #[test]\n    fn {name}counterexample() {{\n        {}\n    }}",
                lines.join("\n        ")
            )
        })
    }
}
