//! Specifications that are proved, but may not say what their authors think.

use crate::execute::Reads;
use crate::meaning::{Instance, Setting};
use crate::program::{Conditions, Id, Node, Program};
use crate::protocol::{Warning, warning};
use frex_runtime::algebra::Domain;
use frex_runtime::words::{Type, Word};
use proc_macro2::TokenStream;

/// A place, as it is written.
fn text(program: &Program, id: Id) -> String {
    match &program.nodes[id] {
        &Node::Use(variable) if let Node::Variable { name, .. } = &program.nodes[variable] => name.clone(),
        Node::Field(base, step) => format!("{}{step}", text(program, *base)),
        &Node::Deref(base) => format!("*{}", text(program, base)),
        &Node::Index(base, index) => format!("{}[{}]", text(program, base), text(program, index)),
        Node::Literal(literal) => literal.text.clone(),
        _ => "…".to_owned(),
    }
}

pub(crate) fn warnings(
    setting: &Setting<'_>,
    proved: &Instance,
    conditions: &Conditions,
    reads: &Reads,
) -> TokenStream {
    let (program, mut all) = (proved.program(), TokenStream::new());
    if let Some(stale) = reads.stale().filter(|_| conditions.is_bare) {
        let place = text(program, stale);
        let message = format!(
            "the right side of a bare equation is read as on entry, but the body changes `{place}`\n\
             help: for its value on entry, write `old({place})`; for its value on return, put braces round the equation"
        );
        all.extend(warning(program.spans[stale], Warning::AmbiguousEquation, &message));
    }
    // In `Bits`, even `true` says that nothing overflows.
    for &claim in reads.vacuous().filter(|&&it| {
        !(setting.is_bits() && matches!(program.nodes[program.uncoerced(it)], Node::Literal(_)))
    }) {
        let message = "this speaks neither of `result` nor of what a `&mut` parameter points to on return, so it holds whatever the body does\n\
            note: a parameter that is passed by value is always read as on entry";
        all.extend(warning(program.spans[claim], Warning::VacuousSpecification, message));
    }
    for id in (0..program.nodes.len()).filter(|&id| program.is_mathematics(id)) {
        let word = match (setting.primitive(proved.ty(id)), setting.over.domain()) {
            (Some(Type::Word(word)), _) => word,
            (None, Some(Domain::Words { bits, signed })) if *proved.ty(id) == setting.model => {
                Word { bits, signed }
            }
            _ => continue,
        };
        if let Node::Literal(literal) = &program.nodes[id]
            && let Some(n) = literal.integer().filter(|&n| !word.contains(n) && !word.contains(&-n))
        {
            let message = format!(
                "`{}` does not fit `{}`, so here it is `{}`",
                literal.text,
                proved.ty(id),
                word.wrap(n)
            );
            all.extend(warning(program.spans[id], Warning::OverflowingLiteral, &message));
        }
    }
    all
}
