//! A refutation by an input: its values, what goes wrong, and a test that shows it.

use super::Report;
use crate::execute::{Form, Kind, Sym};
use crate::program::Ty;
use frex_runtime::BigInt;
use frex_runtime::words::{Evaluation, Type};
use std::collections::BTreeMap;

/// How many inputs are listed.
const LISTED: usize = 24;

fn shown(value: &BigInt, ty: Type) -> String {
    match ty {
        Type::Bool => (value.bits() > 0).to_string(),
        _ if value.bits() <= 3 && *value >= BigInt::ZERO => value.to_string(),
        Type::Word(word) if *value < BigInt::ZERO => {
            format!("{value} ({:#x})", value + (BigInt::from(1) << word.bits))
        }
        _ => format!("{value} ({value:#x})"),
    }
}

impl Report<'_> {
    pub(super) fn refutation(&self, assignment: &[BigInt]) -> Vec<String> {
        let symbols = &self.prover.symbols;
        let mut evaluation = Evaluation::new(&symbols.words, assignment);
        let mut inputs: Vec<(String, Type, BigInt)> = Vec::new();
        for &(sym, ty, term) in symbols.variables.iter().filter(|it| self.is_input(it.0)) {
            inputs.extend(evaluation.value(term).map(|value| (self.text(sym), ty, value.clone())));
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
            if inputs.is_empty() { "it fails for every input" } else { "counterexample:" }.to_owned(),
        ));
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
        let is_rust = condition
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
