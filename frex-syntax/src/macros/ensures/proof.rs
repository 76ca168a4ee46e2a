//! The proof of one specification: in each likely reading of the theory, and for each value of the const parameters.

use crate::execute::{Ledger, Use, execute};
use crate::explain::{Report, located, warnings};
use crate::goal::{Clauses, Over, Reading};
use crate::meaning::{Checks, Generic, Instance, Library, Operation, Setting, notation_type};
use crate::obligations::{Prover, Spent};
use crate::program::{Conditions, Elaborator, Id, Node, Notation, Shadow, Ty};
use crate::protocol::Call;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use syn::{Error, Result};

#[derive(Clone)]
pub(super) struct Proof<'a> {
    pub call: &'a Call,
    pub clauses: &'a Clauses,
    pub over: &'a Over,
    pub library: &'a Library,
    pub generics: &'a [Generic],
    pub instances: &'a [BTreeMap<String, Ty>],
    pub code: Rc<Elaborator>,
    pub conditions: Conditions,
    /// The function's name, unless it only stands for a goal.
    pub name: Option<&'a syn::Ident>,
    pub is_bits: bool,
}

/// The function in one reading.
struct Attempt<'a> {
    reading: &'a Reading,
    setting: Setting<'a>,
    instances: Vec<Rc<Instance>>,
}

impl<'a> Proof<'a> {
    /// The statements that rustc must accept for the proof to stand, and whether each conjunct speaks of the body.
    pub fn prove(&self) -> Result<(TokenStream, bool)> {
        let theory = &self.call.theories[0];
        let candidates = theory.candidates(|reading| {
            let attempt = self.attempt(reading);
            let is_read = |&id: &Id| {
                matches!(
                    attempt.setting.meaning(&attempt.instances[0], id).operation,
                    Operation::Scalar(Some(_), _)
                )
            };
            let nodes = if theory.readings.len() > 1 { self.code.program.nodes.len() } else { 0 };
            ((0..nodes).filter(is_read).count(), attempt)
        });
        let prove = |attempt: &Attempt<'_>| {
            attempt.instances.iter().map(|it| self.instance(attempt, it)).collect::<Result<Vec<_>>>()
        };
        // One set of checks is made, so it must serve whichever reading the model has.
        type Proved = Vec<(Checks, Ledger)>;
        let agree = |a: (&Attempt<'_>, &Proved), b: (&Attempt<'_>, &Proved)| {
            a.1.iter().zip(b.1).all(|(a, b)| a.0 == b.0)
        };
        let choice =
            candidates.choose(prove, matches!(self.over, Over::Known(..) | Over::Model).then_some(&agree));
        let choice = choice.map_err(|mut failures| failures.swap_remove(0).1)?;
        let Attempt { reading, setting, instances } = choice.attempt;
        let (model, reads) = (self.clauses.over.as_ref(), &choice.proof[0].1.reads);
        let notation = self.notation(choice.attempt);
        let shadow = self.code.shadow.finish(self.conditions.position, &notation);
        let checks = instances.iter().zip(&choice.proof).map(|(it, (checks, ledger))| {
            setting.confirm(it.number, checks, &ledger.entries, &notation.alike, model)
        });
        let is_model = self.clauses.model_checks(self.call, self.over, choice.index, reading, &choice.tied);
        let warnings = self.name.map(|_| warnings(setting, &instances[0], &self.conditions, reads));
        let shadow = Shadow::enclose(&self.call.frex, quote!(#shadow #({ #checks })*));
        Ok((quote!(#is_model #warnings #shadow), reads.vacuous().next().is_none()))
    }

    fn attempt(&self, reading: &'a Reading) -> Attempt<'a> {
        let model = self.clauses.assumed().or(self.clauses.over.as_ref()).map_or(Ty::Unknown, Ty::of);
        let notation = (!self.is_bits).then(|| self.clauses.builder(reading, self.over));
        let setting = Setting::new(
            notation,
            self.over,
            model,
            self.library,
            self.call.pointer_width.expect("a theory has answered"),
        );
        let proved =
            |values: &BTreeMap<_, _>| setting.add(None, self.code.clone(), self.generics, values.clone());
        let instances = self.instances.iter().map(proved).collect();
        Attempt { reading, setting, instances }
    }

    fn notation(&self, Attempt { setting, instances, .. }: &Attempt<'_>) -> Notation {
        let (program, instance) = (&self.code.program, &instances[0]);
        let typed = |id: Id| {
            let (meaning, ty) = (setting.meaning(instance, id), instance.ty(id));
            let is_notation = match (&program.nodes[id], &meaning.operation) {
                (Node::Operator(..), Operation::Plain) => true,
                (Node::Literal(_), _) => !ty.name().is_empty(),
                (Node::Path(_), Operation::Scalar(Some(_), None)) => meaning.algebraic.is_empty(),
                (Node::Call(_, args), Operation::Scalar(..)) => {
                    !args.is_empty() || meaning.algebraic.is_empty()
                }
                (Node::Cast(..), _) => crate::names::is_primitive(ty.name()),
                (node, Operation::Scalar(..)) => !matches!(node, Node::Path(_)),
                _ => false,
            };
            is_notation.then_some((id, ty))
        };
        let nodes = (program.mathematics.unwrap_or_default()..program.nodes.len()).filter_map(typed);
        self.code.notation(nodes.collect(), &|ty, span| notation_type(ty, self.clauses.over.as_ref(), span))
    }

    fn instance(
        &self,
        Attempt { reading, setting, .. }: &Attempt<'_>,
        proved: &Rc<Instance>,
    ) -> Result<(Checks, Ledger)> {
        let (mut ledger, mut spent, mut is_first) = (Ledger::default(), Spent::default(), true);
        let reading = Some(*reading).filter(|_| !self.is_bits);
        if let Some(reason) = reading.and_then(Reading::collapse) {
            return Err(Error::new_spanned(
                &self.clauses.theory,
                format!("`ensures` would accept any body here: {reason}"),
            ));
        }
        let outcome = execute(
            setting,
            proved,
            &self.conditions,
            &mut ledger,
            &mut |mut execution, ledger| {
                let mut prover =
                    Prover::new(setting, (reading, self.clauses), ledger, &mut spent, &mut execution);
                if std::mem::take(&mut is_first)
                    && self.name.is_some()
                    && !execution.given.is_empty()
                    && execution.given.iter().all(|it| it.is_assumed())
                    && prover.is_vacuous()
                {
                    let message = "no input satisfies these hypotheses, so any body at all would be accepted\n\
                    note: they must all hold at once, on entry, and in the type's own arithmetic";
                    let claims =
                        self.conditions.given.iter().filter_map(|&it| proved.program().claims.get(&(it - 1)));
                    return Err(Error::new_spanned(
                        TokenStream::from_iter(claims.map(|it| it.written.clone())),
                        message,
                    ));
                }
                let (failures, mut places) = (prover.discharge(&execution.obligations), BTreeSet::new());
                let reports = failures.iter().map(|failure| Report {
                    prover: &prover,
                    proved,
                    name: self.name,
                    obligation: &execution.obligations[failure.obligation],
                    earlier: &execution.obligations[..failure.obligation],
                    failure,
                });
                // One cause gives one error.
                let errors = reports
                    .filter(|report| report.cause().is_none_or(|cause| places.insert(cause)))
                    .map(|report| report.explain());
                errors
                    .reduce(|mut first, next| {
                        first.combine(next);
                        first
                    })
                    .map_or(Ok(()), Err)
            },
        );
        let outcome = outcome
            .map_err(|(site, message)| located(setting, proved, &ledger.entries, site, &message))
            .and_then(|it| it);
        outcome.map_err(|error| {
            self.unnamed(setting, proved).unwrap_or_else(|| for_values(&proved.listed(), error))
        })?;
        // Only its equation gives a type to a `None` in the specification, even in a branch that is never taken.
        let program = proved.program();
        for id in (0..program.nodes.len()).filter(|&id| program.is_mathematics(id)) {
            if let (Node::Operator("==" | "!=", _), Operation::Plain) =
                (&program.nodes[id], &setting.meaning(proved, id).operation)
            {
                ledger.record(proved.site(id), Use::Run);
            }
        }
        Ok((ledger.checks(setting), ledger))
    }

    /// A name in the specification that seems to mean nothing there, and so explains a failure better than anything else.
    fn unnamed(&self, setting: &Setting<'_>, proved: &Instance) -> Option<Error> {
        let program = proved.program();
        (program.mathematics?..program.nodes.len()).find_map(|id| {
            let (Node::Path(path), Operation::Global(_)) = (&program.nodes[id], &setting.meaning(proved, id).operation) else { return None };
            let is_local = program.nodes.iter().any(|node| matches!(node, Node::Variable { name, .. } if *name == path.text));
            let note = if is_local { "\nnote: it is a variable of the body, and a specification sees only the parameters and `result`" } else { "" };
            let is_variable = path.text == path.name && !path.name.contains(char::is_uppercase);
            is_variable.then(|| program.error(id, format!("cannot find value `{}` in this scope{note}", path.text)))
        })
    }
}

/// Says which values of the const parameters an error is for.
fn for_values(values: &[String], error: Error) -> Error {
    let Some(first) = (&error).into_iter().next().filter(|_| !values.is_empty()) else { return error };
    Error::new_spanned(first.to_compile_error(), format!("{first}\nnote: for {}", values.join(" and ")))
}
