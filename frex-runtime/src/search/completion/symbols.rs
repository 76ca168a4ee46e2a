//! Between the kernel's terms and the bank's, and the choice of an order that suits the axioms.

use super::Strategy;
use super::bank::{ABSENT, Bank, COMMA, Id, LEAST, Node};
use super::order::Order;
use crate::algebra::{Head, Op, Presentation, Term, Terms};
use crate::base::table::TermMap;
use std::collections::BTreeMap;

/// What the symbols past [`LEAST`] stand for.
#[derive(Clone, Debug)]
pub(super) struct Symbols {
    /// The operations, in order of precedence.
    ops: Vec<Op>,
    /// The symbol of each operation.
    of_op: Vec<u32>,
    /// The terms that the other constants stand for. Their symbols follow those of nullary operations.
    pub named: Vec<Term>,
    names: TermMap<Id>,
}

impl Symbols {
    /// Ranks the operations of a theory, and picks the order that will turn its axioms the natural way.
    ///
    /// To expand is to push an inverse inside a product and a product inside a sum, and to unfold a defined operation.
    /// Only the path order does those things, and where none is called for the other is quicker.
    pub fn new(theory: &Presentation, strategy: Strategy) -> (Self, Order) {
        let (signature, expands) = (theory.signature(), strategy == Strategy::Expanding);
        let mut levels: Vec<usize> = signature
            .ops()
            .map(|op| [0, if expands { 3 } else { 1 }, 2][signature.arity(op).min(2)])
            .collect();
        let mut above = Vec::new();
        for axiom in theory.axioms.iter().filter(|_| expands) {
            let [lhs, rhs] = axiom.equation.sides();
            above.extend(expansion(&theory.terms, lhs, rhs).or_else(|| expansion(&theory.terms, rhs, lhs)));
        }
        let order = if above.is_empty() && !levels.contains(&3) { Order::KnuthBendix } else { Order::Path };
        // A few rounds settle any likely chain of definitions, and cut a cycle short.
        for _ in 0..4 {
            for (op, lower) in &above {
                let floor = lower.iter().map(|op| levels[op.index()] + 2).max().unwrap_or(0);
                levels[op.index()] = levels[op.index()].max(floor);
            }
        }
        let mut ranked: Vec<(usize, Op)> = levels.into_iter().zip(signature.ops()).collect();
        ranked.sort_unstable();
        let mut of_op = vec![0; ranked.len()];
        for (rank, &(level, op)) in (1..).zip(&ranked) {
            of_op[op.index()] = rank + if level == 0 { LEAST } else { COMMA };
        }
        let ops = ranked.into_iter().map(|(_, op)| op).collect();
        (Symbols { ops, of_op, named: Vec::new(), names: TermMap::default() }, order)
    }

    /// The constant that stands for a term.
    pub fn name(&mut self, bank: &mut Bank, term: Term) -> Id {
        self.names.get(term).unwrap_or_else(|| {
            self.named.push(term);
            let name = bank.apply(LEAST + (self.ops.len() + self.named.len()) as u32, ABSENT, ABSENT);
            self.names.set(term, name);
            name
        })
    }

    /// An operation applied to arguments.
    pub fn apply(&self, bank: &mut Bank, op: Op, args: &[Id]) -> Id {
        let rest = args.iter().skip(1).rev().copied().reduce(|rest, arg| bank.apply(COMMA, arg, rest));
        bank.apply(self.of_op[op.index()], args.first().copied().unwrap_or(ABSENT), rest.unwrap_or(ABSENT))
    }

    /// Copies terms into the bank. `variable` may keep a variable from being read as a constant.
    pub fn encode(
        &mut self,
        bank: &mut Bank,
        terms: &Terms,
        roots: &[Term],
        variable: &mut dyn FnMut() -> Option<Id>,
    ) -> Vec<Id> {
        let Ok(images) = terms.fold(roots, |term, args| {
            bank.budget.charge(200);
            Ok::<_, std::convert::Infallible>(match terms.head(term) {
                Head::Op(op) => self.apply(bank, op, args),
                Head::Variable(_) if let Some(variable) = variable() => variable,
                _ => self.name(bank, term),
            })
        });
        images
    }

    /// The operation at the root of a term, if it is one.
    pub fn op(&self, symbol: u32) -> Option<Op> {
        let rank = symbol.checked_sub(1 + if symbol > COMMA { COMMA } else { LEAST })?;
        self.ops.get(rank as usize).copied()
    }

    /// Copies a term out of the bank. `images` holds those copied so far, and one for [`LEAST`].
    pub fn decode(&self, bank: &Bank, terms: &mut Terms, images: &mut BTreeMap<Id, Term>, root: Id) -> Term {
        let mut pending = vec![root];
        while let Some(&term) = pending.last() {
            if images.contains_key(&term) {
                pending.pop();
                continue;
            }
            let (symbol, args) = (bank.node(term).symbol, arguments(bank, term));
            let known: Vec<Term> = args.iter().filter_map(|arg| images.get(arg).copied()).collect();
            if known.len() < args.len() {
                pending.extend(args);
                continue;
            }
            let image = match self.op(symbol) {
                Some(op) => terms.apply(op, &known),
                None if symbol < LEAST => terms.variable(symbol - 1),
                None => self.named[(symbol - LEAST) as usize - self.ops.len() - 1],
            };
            images.insert(term, image);
        }
        images[&root]
    }
}

/// The arguments of a term, without their commas.
pub(super) fn arguments(bank: &Bank, term: Id) -> Vec<Id> {
    let Node { left, mut right, .. } = *bank.node(term);
    let mut args = vec![left];
    while bank.node(right).symbol == COMMA {
        args.push(bank.node(right).left);
        right = bank.node(right).right;
    }
    args.push(right);
    args.retain(|&arg| arg != ABSENT);
    args
}

/// If `short == long` defines an operation or distributes it over another: it, and those it must outrank.
fn expansion(terms: &Terms, short: Term, long: Term) -> Option<(Op, Vec<Op>)> {
    let op_of = |term| if let Head::Op(op) = terms.head(term) { Some(op) } else { None };
    let (op, top, args) = (op_of(short)?, op_of(long)?, terms.args(short));
    let body: Vec<Op> = terms.subterms(&[long]).into_iter().filter_map(op_of).collect();
    let variables = terms.subterms(&[short]).into_iter().filter(|&term| !terms.is_ground(term)).count();
    if terms.depth(short) == 1 && variables == args.len() + 1 && terms.depth(long) > 0 && !body.contains(&op)
    {
        return Some((op, body));
    }
    let distributes = op != top
        && terms.arity(long) > 1
        && args.iter().any(|&arg| terms.is(arg, top))
        && terms.args(long).iter().all(|&arg| terms.is(arg, op));
    distributes.then(|| (op, vec![top]))
}
