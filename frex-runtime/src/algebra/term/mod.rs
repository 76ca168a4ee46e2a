//! Terms, stored once each, so that comparing two is comparing two numbers.

mod substitution;

use super::untrusted::notes::Notes;
use super::{Op, Signature, Value};
use crate::base::table::{END, Index, Store, Term, TermMap, digest, mix};
use crate::{Limit, Result};
use num_bigint::BigUint;
use std::rc::Rc;

/// What stands at the root of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    /// Stands for every value, as in an axiom, so a term may be put in its place.
    Variable(u32),
    /// Stands for one unknown value, as in a goal.
    Atom(u32),
    /// A known value: see [`Terms::value`].
    Constant(u32),
    /// An operation, applied to arguments.
    Op(Op),
}

#[derive(Clone, Copy, Debug)]
struct Node {
    head: Head,
    /// Where its arguments start.
    start: u32,
    arity: u8,
    ground: bool,
    /// Saturates: only shallow terms need to know it exactly.
    depth: u16,
    /// The first term to be made whose greatest argument is this one, or [`END`].
    parent: u32,
}

/// A store of terms over one signature.
///
/// A [`Term`] has a meaning in the store that made it, and in later clones of that store. Elsewhere it
/// is some other term, or causes a panic.
#[derive(Clone, Debug)]
pub struct Terms {
    signature: Rc<Signature>,
    arities: Box<[usize]>,
    nodes: Store<Node>,
    args: Store<Term>,
    /// Finds the terms that are not the first parent of their greatest argument. Most are, and need no hash.
    index: Index,
    indexed: Store<Term>,
    atoms: Vec<String>,
    values: Vec<Value>,
    images: Images,
    identity: Identity,
    pub(crate) notes: Notes,
}

/// The images of the subterms met so far, each with the number of the substitution that it belongs to.
#[derive(Clone, Debug, Default)]
struct Images {
    round: u32,
    known: TermMap<(u32, Term)>,
}

/// Tells a store from every other, its clones included.
#[derive(Debug, Default)]
pub(crate) struct Identity(Rc<()>);

impl Clone for Identity {
    fn clone(&self) -> Self {
        Identity::default()
    }
}

impl Terms {
    /// An empty store.
    pub fn new(signature: Signature) -> Self {
        Terms {
            arities: signature.ops().map(|op| signature.arity(op)).collect(),
            signature: Rc::new(signature),
            nodes: Store::default(),
            args: Store::default(),
            index: Index::default(),
            indexed: Store::default(),
            atoms: Vec::new(),
            values: Vec::new(),
            images: Images::default(),
            identity: Identity::default(),
            notes: Notes::default(),
        }
    }

    pub(crate) fn identity(&self) -> Identity {
        Identity(self.identity.0.clone())
    }

    pub(crate) fn has_identity(&self, identity: &Identity) -> bool {
        Rc::ptr_eq(&self.identity.0, &identity.0)
    }

    /// Whether every term of another store is the same term here.
    pub(crate) fn extends(&self, other: &Terms) -> bool {
        let mut is_same = other.nodes.len <= self.nodes.len
            && (Rc::ptr_eq(&self.signature, &other.signature) || self.signature == other.signature)
            && self.atoms.starts_with(&other.atoms)
            && self.values.starts_with(&other.values);
        let (mut node, mut arg) = (0, 0);
        while is_same && node < other.nodes.len {
            is_same = self.nodes.items[node].head == other.nodes.items[node].head;
            node += 1;
        }
        // Equal heads have equal arities, so their arguments lie in the same places.
        while is_same && arg < other.args.len {
            is_same = self.args.items[arg].0 == other.args.items[arg].0;
            arg += 1;
        }
        is_same
    }

    pub(crate) fn has_constants(&self) -> bool {
        !self.values.is_empty()
    }

    /// The operations that terms are made of.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The variable with this number.
    pub fn variable(&mut self, number: u32) -> Term {
        self.leaf(mix(1, number), Head::Variable(number), &|terms, term| {
            terms.head(term) == Head::Variable(number)
        })
    }

    /// The atom with this name.
    pub fn atom(&mut self, name: &str) -> Term {
        let (count, head) = (self.nodes.len, Head::Atom(self.atoms.len() as u32));
        let term = self.leaf(digest(2, name.as_bytes()), head, &|terms, term| terms.name(term) == Some(name));
        if self.nodes.len > count {
            self.atoms.push(name.to_owned());
        }
        term
    }

    /// The constant with this value.
    pub fn constant(&mut self, value: Value) -> Term {
        let (count, head) = (self.nodes.len, Head::Constant(self.values.len() as u32));
        let term = self.leaf(value.digest(), head, &|terms, term| terms.value(term) == Some(&value));
        if self.nodes.len > count {
            self.values.push(value);
        }
        term
    }

    fn leaf(&mut self, hash: u32, head: Head, is_same: &dyn Fn(&Self, Term) -> bool) -> Term {
        let mut item = self.index.first(hash);
        while item != END {
            if is_same(self, self.indexed.items[item as usize]) {
                return self.indexed.items[item as usize];
            }
            item = self.index.next(item);
        }
        self.index_next(hash);
        let ground = !matches!(head, Head::Variable(_));
        Term(self.nodes.push(Node { head, start: 0, arity: 0, ground, depth: 0, parent: END }))
    }

    #[inline(always)]
    fn index_next(&mut self, hash: u32) {
        self.index.push(hash);
        self.indexed.push(Term(self.nodes.len as u32));
    }

    /// An operation applied to arguments.
    ///
    /// # Panics
    /// If the operation takes another number of arguments, or more than 255.
    pub fn apply(&mut self, op: Op, args: &[Term]) -> Term {
        let arity = args.len();
        assert!(self.takes(op, arity), "wrong number of arguments");
        let (mut greatest, mut i) = (0, 0);
        while i < arity {
            if args[i].0 > greatest {
                greatest = args[i].0;
            }
            i += 1;
        }
        let parent = if arity == 0 { END } else { self.node(Term(greatest)).parent };
        if parent != END && self.applies(Term(parent), op, args) {
            return Term(parent);
        } else if parent == END && arity > 0 {
            self.nodes.items[greatest as usize].parent = self.nodes.len as u32;
        } else {
            let mut hash = op.0 + 4;
            while i > 0 {
                i -= 1;
                hash = mix(hash, args[i].0);
            }
            let mut item = self.index.first(hash);
            while item != END {
                if self.applies(self.indexed.items[item as usize], op, args) {
                    return self.indexed.items[item as usize];
                }
                item = self.index.next(item);
            }
            self.index_next(hash);
        }
        let start = self.args.len as u32;
        let mut node =
            Node { head: Head::Op(op), start, arity: arity as u8, ground: true, depth: 0, parent: END };
        i = 0;
        while i < arity {
            let arg = self.node(args[i]);
            node.ground &= arg.ground;
            if arg.depth >= node.depth {
                node.depth = if arg.depth == u16::MAX { u16::MAX } else { arg.depth + 1 };
            }
            self.args.push(args[i]);
            i += 1;
        }
        Term(self.nodes.push(node))
    }

    /// Whether a term is `op(args…)`, given that `op` takes so many.
    #[inline(always)]
    fn applies(&self, term: Term, op: Op, args: &[Term]) -> bool {
        let (node, mut i) = (&self.nodes.items[term.0 as usize], 0);
        if !matches!(node.head, Head::Op(other) if other.0 == op.0) {
            return false;
        }
        while i < args.len() && self.args.items[node.start as usize + i].0 == args[i].0 {
            i += 1;
        }
        i == args.len()
    }

    /// `base` combined with itself `count` times, by doubling: `x²ⁿ` is `xⁿ · xⁿ`, and `x²ⁿ⁺¹` is `x²ⁿ · x`.
    ///
    /// # Panics
    /// If `count` is zero.
    pub fn repeat(&mut self, op: Op, base: Term, count: &BigUint) -> Result<Term> {
        assert!(count.bits() > 0, "nothing to repeat");
        Limit::Exponent.check(count.bits() as usize)?;
        let mut term = base;
        for bit in (0..count.bits() - 1).rev() {
            term = self.apply(op, &[term, term]);
            if count.bit(bit) {
                term = self.apply(op, &[term, base]);
            }
        }
        Ok(term)
    }

    #[inline(always)]
    pub(crate) fn takes(&self, op: Op, arity: usize) -> bool {
        (op.0 as usize) < self.arities.len() && self.arities[op.0 as usize] == arity && arity < 256
    }

    #[inline(always)]
    fn node(&self, term: Term) -> &Node {
        assert!((term.0 as usize) < self.nodes.len, "a term of another store");
        &self.nodes.items[term.0 as usize]
    }

    /// What stands at the root of a term.
    #[inline(always)]
    pub fn head(&self, term: Term) -> Head {
        self.node(term).head
    }

    /// The arguments of a term: none, unless it is an operation.
    pub fn args(&self, term: Term) -> &[Term] {
        let node = self.node(term);
        &self.args.items[node.start as usize..node.start as usize + node.arity as usize]
    }

    /// How many arguments a term has.
    #[inline(always)]
    pub(crate) fn arity(&self, term: Term) -> usize {
        self.node(term).arity as usize
    }

    /// One argument of a term that has it. Cheaper than [`Self::args`].
    #[inline(always)]
    pub(crate) fn arg(&self, term: Term, place: usize) -> Term {
        self.args.items[self.node(term).start as usize + place]
    }

    /// Whether a term is an application of this operation.
    #[inline(always)]
    pub fn is(&self, term: Term, op: Op) -> bool {
        matches!(self.node(term).head, Head::Op(other) if other.0 == op.0)
    }

    /// Whether a term is free of variables. It may have atoms.
    #[inline(always)]
    pub fn is_ground(&self, term: Term) -> bool {
        self.node(term).ground
    }

    /// The length of the longest path to a leaf, up to 65,535.
    #[inline(always)]
    pub fn depth(&self, term: Term) -> usize {
        self.node(term).depth as usize
    }

    /// The name of an atom.
    pub fn name(&self, term: Term) -> Option<&str> {
        if let Head::Atom(index) = self.head(term) { Some(&self.atoms[index as usize]) } else { None }
    }

    /// The value of a constant.
    pub fn value(&self, term: Term) -> Option<&Value> {
        if let Head::Constant(index) = self.head(term) { Some(&self.values[index as usize]) } else { None }
    }

    /// The distinct subterms of some terms, left to right, each after its arguments.
    ///
    /// Terms can be too deep to recurse on, and exponentially larger as trees than they are here. A loop
    /// over this list meets neither danger.
    pub fn subterms(&self, roots: &[Term]) -> Vec<Term> {
        let (mut seen, mut order) = (vec![false; room(roots)].into_boxed_slice(), Vec::new());
        let mut stack: Vec<(Term, usize)> = roots.iter().rev().map(|&root| (root, 0)).collect();
        while let Some((term, place)) = stack.pop() {
            if place < self.arity(term) && !seen[term.0 as usize] {
                stack.push((term, place + 1));
                stack.push((self.arg(term, place), 0));
            } else if !seen[term.0 as usize] {
                seen[term.0 as usize] = true;
                order.push(term);
            }
        }
        order
    }

    /// Folds terms from the leaves up, visiting each distinct subterm once.
    pub fn fold<T: Clone, E>(
        &self,
        roots: &[Term],
        mut visit: impl FnMut(Term, &[T]) -> Result<T, E>,
    ) -> Result<Vec<T>, E> {
        let (mut places, mut values) = (vec![0; room(roots)], Vec::new());
        let of = |terms: &[Term], places: &[u32], values: &[T]| -> Vec<T> {
            terms.iter().map(|term| values[places[term.index()] as usize].clone()).collect()
        };
        for term in self.subterms(roots) {
            let value = visit(term, &of(self.args(term), &places, &values))?;
            places[term.index()] = values.len() as u32;
            values.push(value);
        }
        Ok(of(roots, &places, &values))
    }
}

/// The length of an array with a place for each subterm of some terms. To get one of zeros costs little, however long.
fn room(roots: &[Term]) -> usize {
    roots.iter().max().map_or(0, |greatest| greatest.index() + 1)
}
