//! Certificates in Rocq. Each module is a section whose variables are an arbitrary model, and each step is
//! an explicit term.

use super::names::{ascii, snake};
use super::{Definition, Language, Module, Operation, Proof, Scribe, Statement};
use crate::algebra::{Fixity, Head, Notation};
use crate::proof::link::{bindings, descent};
use crate::proof::{Direction, Step};

pub(super) struct Rocq;

const OPENING: &str = "\
(* A certificate written by frex. To check it, compile it with coqc.

   Each section opens with all that it assumes, so its theorems hold in every model of that. *)
";

impl Language for Rocq {
    fn reserved(&self) -> &'static str {
        "as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return then using where \
         with Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Inline Parameter Prop SProp Set Theorem Type \
         Variable carrier eq eq_refl eq_sym eq_trans f_equal hole"
    }

    fn case(&self, name: &str) -> String {
        snake(name)
    }

    fn apply(&self, name: &str, notation: Option<&Notation>, args: &[String]) -> String {
        match (notation.and_then(infix), args) {
            (Some(symbol), [left, right]) => format!("({left} {symbol} {right})"),
            (_, []) => name.to_owned(),
            _ => format!("({name} {})", args.join(" ")),
        }
    }

    fn step(&self, scribe: &mut Scribe, step: &Step, law: String) -> String {
        let (terms, general) = (scribe.derivation.terms(), scribe.derivation.law(step));
        let values = bindings(terms, general.sides().into_iter().zip(step.instance.sides()).collect());
        let values: Vec<String> = values.into_values().map(|value| scribe.term(value)).collect();
        let mut proof = self.apply(&law, None, &values);
        if step.direction == Direction::Backward {
            proof = format!("(eq_sym {proof})");
        }
        let (above, mut context) = (descent(terms, step.from, &step.position), "hole".to_owned());
        for (&term, &place) in above.iter().zip(&step.position).rev() {
            let Head::Op(op) = terms.head(term) else { continue };
            let arg = |(index, &arg)| if index == place { context.clone() } else { scribe.term(arg) };
            let args: Vec<String> = terms.args(term).iter().enumerate().map(arg).collect();
            context = self.apply(&scribe.operation(op), Some(&terms.signature()[op].notation), &args);
        }
        if !step.position.is_empty() {
            proof = format!("(f_equal (fun hole => {}) {proof})", bare(&context));
        }
        format!("    transitivity {}.\n    {{ exact {proof}. }}\n", scribe.term(step.to))
    }

    fn discharge(&self, law: &str, assumption: &str) -> String {
        format!("({law} _ {assumption})")
    }

    fn file(&self, modules: &[Module]) -> String {
        let mut file = OPENING.to_owned();
        for module in modules {
            file += &format!("\n{}\nSection {}.\n", comment(&format!("In {}.", module.theory)), module.name);
            file += "  Variable carrier : Type.\n";
            for Operation { name, notation, .. } in &module.operations {
                let arrows = "carrier -> ".repeat(notation.arity);
                file += &format!("  Variable {name} : {arrows}carrier. {}\n", comment(&notation.to_string()));
                if let Some(symbol) = infix(notation) {
                    file += &format!("  Local Infix \"{symbol}\" := {name}.\n");
                }
            }
            file += "\n";
            for (name, source) in &module.leaves {
                file += &format!("  Variable {name} : carrier. {}\n", comment(source));
            }
            file += &definitions(&module.definitions[0]);
            for law in module.axioms.iter().chain(&module.assumptions) {
                file += &statement("Hypothesis", law);
            }
            if let Some((Statement { name, remark, variables, sides: [lhs, rhs] }, zero)) = &module.inverse {
                let (remark, a, lhs) = (comment(remark), &variables[0], bare(lhs));
                file += &format!("\n  {remark}\n  Hypothesis {name} : forall {a} : carrier, ");
                file += &format!("{a} <> {zero} -> {lhs} = {rhs}.\n");
            }
            for Statement { name, remark, sides: [lhs, rhs], .. } in &module.distinct {
                file += &format!("\n  {}\n  Hypothesis {name} : {} <> {rhs}.\n", comment(remark), bare(lhs));
            }
            file += &definitions(&module.definitions[1]);
            for Proof { law, is_goal, steps } in &module.proofs {
                file += &statement(if *is_goal { "Theorem" } else { "Lemma" }, law);
                file += "  Proof.\n";
                if !law.variables.is_empty() {
                    file += &format!("    intros {}.\n", law.variables.join(" "));
                }
                file += &format!("{steps}    exact eq_refl.\n  Qed.\n");
            }
            file += &format!("End {}.\n", module.name);
        }
        file
    }
}

/// The operator that Rocq reserves for the like of a Rust one.
fn infix(notation: &Notation) -> Option<&str> {
    match (notation.fixity, &*notation.symbol) {
        (Fixity::Infix, "+" | "-" | "*" | "/") => Some(&notation.symbol),
        (Fixity::Infix, "&") => Some("&&"),
        (Fixity::Infix, "|") => Some("||"),
        _ => None,
    }
}

/// A term without its outer brackets.
fn bare(term: &str) -> &str {
    term.strip_prefix('(').and_then(|term| term.strip_suffix(')')).unwrap_or(term)
}

/// Comments nest, and strings are read inside them.
fn comment(text: &str) -> String {
    format!("(* {} *)", ascii(text).replace("(*", "( *").replace("*)", "* )").replace('"', "''"))
}

fn statement(keyword: &str, Statement { name, remark, variables, sides: [lhs, rhs] }: &Statement) -> String {
    let all = if variables.is_empty() {
        String::new()
    } else {
        format!("forall {} : carrier, ", variables.join(" "))
    };
    format!("\n  {}\n  {keyword} {name} : {all}{} = {}.\n", comment(remark), bare(lhs), bare(rhs))
}

fn definitions(definitions: &[Definition]) -> String {
    let mut text = String::from(if definitions.is_empty() { "" } else { "\n" });
    for Definition { name, variables, body, .. } in definitions {
        let parameters: String =
            variables.iter().map(|variable| format!(" ({variable} : carrier)")).collect();
        text += &format!("  Definition {name}{parameters} := {}.\n", bare(body));
    }
    text
}
