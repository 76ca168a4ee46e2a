//! Shared terms over truth values and exact integers.

use super::Word;
use super::evaluate::operate;
use crate::base::table::{END, Index, Store, mix};
use num_bigint::{BigInt, Sign};

/// The amount of a shift is clamped to `0..=MAX_SHIFT`.
pub const MAX_SHIFT: u32 = 1 << 14;
/// No product or shift is computed that has more bits than this.
pub const MAX_BITS: u64 = 1 << 16;

/// A term of some [`Terms`]. It is greater than its arguments, and equal terms have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(super) u32);

impl Term {
    /// The truth value.
    pub const FALSE: Term = Term(0);
    /// The truth value.
    pub const TRUE: Term = Term(1);
    /// The integer.
    pub const ZERO: Term = Term(2);
    /// The integer.
    pub const ONE: Term = Term(3);

    /// How many terms were made before this one.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The term for a truth value.
    pub fn truth(value: bool) -> Term {
        Term(value as u32)
    }

    /// The truth value, if this term is one.
    pub fn as_truth(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }
}

/// What a term denotes. Wherever values are given as numbers, false is 0 and true is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Sort {
    Truth,
    Integer,
}

/// The outermost operation of a term. Every operation is total.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Node {
    /// Of either sort. [`Terms::value`] has its value.
    Constant(u32),
    /// An index into [`Terms::variables`], and into an assignment.
    Variable(u32),
    Add(Term, Term),
    Sub(Term, Term),
    Mul(Term, Term),
    /// Rounds towards zero, and `a / 0` is 0.
    Div(Term, Term),
    /// `a - a / b * b`, so `a % 0` is `a`.
    Rem(Term, Term),
    /// `a * 2^k`, with `k` clamped to `0..=MAX_SHIFT`.
    Shl(Term, Term),
    /// `a / 2^k` rounded down, with `k` clamped likewise.
    Shr(Term, Term),
    /// The one value of the type that is congruent modulo `2^bits`.
    Wrap(Term, Word),
    /// In two's complement, with the sign repeated without end.
    BitAnd(Term, Term),
    BitOr(Term, Term),
    BitXor(Term, Term),
    /// On either sort.
    If(Term, Term, Term),
    /// On either sort.
    Equal(Term, Term),
    Less(Term, Term),
    Not(Term),
    And(Term, Term),
    Or(Term, Term),
}

impl Node {
    /// The arguments, from left to right.
    pub fn arguments(self) -> impl DoubleEndedIterator<Item = Term> {
        let (arguments, count) = self.padded();
        arguments.into_iter().take(count)
    }

    /// The same operation on other arguments.
    pub fn map(self, image: impl Fn(Term) -> Term) -> Node {
        use Node::*;
        let operation = match self {
            Constant(_) | Variable(_) => return self,
            Wrap(a, word) => return Wrap(image(a), word),
            Not(a) => return Not(image(a)),
            If(c, a, b) => return If(image(c), image(a), image(b)),
            Add(..) => Add,
            Sub(..) => Sub,
            Mul(..) => Mul,
            Div(..) => Div,
            Rem(..) => Rem,
            Shl(..) => Shl,
            Shr(..) => Shr,
            BitAnd(..) => BitAnd,
            BitOr(..) => BitOr,
            BitXor(..) => BitXor,
            Equal(..) => Equal,
            Less(..) => Less,
            And(..) => And,
            Or(..) => Or,
        };
        let ([a, b, _], _) = self.padded();
        operation(image(a), image(b))
    }

    /// Three terms, and how many of them are arguments. Without the optimiser, an iterator costs far more.
    pub(super) fn padded(self) -> ([Term; 3], usize) {
        use Node::*;
        match self {
            Constant(_) | Variable(_) => ([Term::FALSE; 3], 0),
            Wrap(a, _) | Not(a) => ([a, a, a], 1),
            Add(a, b) | Sub(a, b) | Mul(a, b) | Div(a, b) | Rem(a, b) | Shl(a, b) | Shr(a, b) => {
                ([a, b, b], 2)
            }
            BitAnd(a, b) | BitOr(a, b) | BitXor(a, b) => ([a, b, b], 2),
            Equal(a, b) | Less(a, b) | And(a, b) | Or(a, b) => ([a, b, b], 2),
            If(c, a, b) => ([c, a, b], 3),
        }
    }
}

/// An input, which takes every value from `min` to `max`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Variable {
    pub term: Term,
    pub min: BigInt,
    pub max: BigInt,
}

/// A store of terms. Its constructors fold constants and apply the identities of 0, 1, false and true.
#[derive(Clone, Debug)]
pub struct Terms {
    nodes: Store<(Node, Sort)>,
    index: Index,
    constants: Vec<BigInt>,
    variables: Vec<Variable>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms =
            Terms { nodes: Store::default(), index: Index::default(), constants: vec![], variables: vec![] };
        for truth in 0..2 {
            terms.constants.push(truth.into());
            terms.push(Node::Constant(truth), Sort::Truth, END);
        }
        terms.integer(0);
        terms.integer(1);
        terms
    }
}

impl Terms {
    /// The outermost operation.
    #[inline(always)]
    pub fn node(&self, term: Term) -> Node {
        self.nodes.items[term.0 as usize].0
    }

    /// What the term denotes.
    #[inline(always)]
    pub fn sort(&self, term: Term) -> Sort {
        self.nodes.items[term.0 as usize].1
    }

    /// The value of a constant.
    pub fn value(&self, term: Term) -> Option<&BigInt> {
        match self.node(term) {
            Node::Constant(index) => Some(&self.constants[index as usize]),
            _ => None,
        }
    }

    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.nodes.len
    }

    /// The variables, in the order of their making.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The roots and all that they are made of, in ascending order.
    pub fn cone(&self, roots: &[Term]) -> Vec<Term> {
        let mut needed = vec![false; self.count()].into_boxed_slice();
        roots.iter().for_each(|root| needed[root.index()] = true);
        let (mut cone, mut index) = (Vec::new(), needed.len());
        while index > 0 {
            index -= 1;
            if needed[index] {
                cone.push(Term(index as u32));
                if let ([a, b, c], 1..) = self.nodes.items[index].0.padded() {
                    (needed[a.index()], needed[b.index()], needed[c.index()]) = (true, true, true);
                }
            }
        }
        cone.reverse();
        cone
    }

    /// A constant.
    pub fn integer(&mut self, value: impl Into<BigInt>) -> Term {
        let value: BigInt = value.into();
        let hash = value.iter_u32_digits().fold((value.sign() == Sign::Minus) as u32, mix);
        let mut item = self.index.first(hash);
        while item != END {
            if item >= Term::ZERO.0 && self.value(Term(item)) == Some(&value) {
                return Term(item);
            }
            item = self.index.next(item);
        }
        self.constants.push(value);
        self.push(Node::Constant(self.constants.len() as u32 - 1), Sort::Integer, hash)
    }

    /// A new integer variable, with `min <= max`.
    pub fn variable(&mut self, min: BigInt, max: BigInt) -> Term {
        assert!(min <= max, "a variable has a value");
        self.declare(Sort::Integer, min, max)
    }

    /// A new truth variable.
    pub fn truth_variable(&mut self) -> Term {
        self.declare(Sort::Truth, 0.into(), 1.into())
    }

    fn declare(&mut self, sort: Sort, min: BigInt, max: BigInt) -> Term {
        let index = self.variables.len() as u32;
        let term = self.push(Node::Variable(index), sort, mix(END, index));
        self.variables.push(Variable { term, min, max });
        term
    }

    fn push(&mut self, node: Node, sort: Sort, hash: u32) -> Term {
        self.index.push(hash);
        Term(self.nodes.push((node, sort)))
    }

    /// The term for an operation, whose arguments must have the sorts that it takes.
    pub fn make(&mut self, node: Node) -> Term {
        let sort = self.sort_of(node);
        let ([a, b, c], _) = node.padded();
        if let (Some(x), Some(y), Some(z)) = (self.value(a), self.value(b), self.value(c))
            && let Some(value) = operate(node, x, y, z)
        {
            return if sort == Sort::Truth {
                Term::truth(value.sign() != Sign::NoSign)
            } else {
                self.integer(value)
            };
        }
        if let Some(simpler) = self.simplify(node) {
            return simpler;
        }
        let hash = mix(mix(mix(0, a.0), b.0), c.0);
        let mut item = self.index.first(hash);
        while item != END {
            if self.node(Term(item)) == node {
                return Term(item);
            }
            item = self.index.next(item);
        }
        self.push(node, sort, hash)
    }

    fn sort_of(&self, node: Node) -> Sort {
        use Sort::{Integer, Truth};
        let ([a, b, c], _) = node.padded();
        match (node, self.sort(a), self.sort(b), self.sort(c)) {
            (Node::If(..), Truth, then, otherwise) if then == otherwise => then,
            (Node::Equal(..) | Node::Not(_) | Node::And(..) | Node::Or(..), Truth, Truth, _) => Truth,
            (Node::Equal(..) | Node::Less(..), Integer, Integer, _) => Truth,
            (Node::If(..) | Node::Not(_) | Node::And(..) | Node::Or(..), ..) => {
                panic!("{node:?} is ill-sorted")
            }
            (_, Integer, Integer, _) => Integer,
            _ => panic!("{node:?} is no operation on integers"),
        }
    }

    fn simplify(&mut self, node: Node) -> Option<Term> {
        use Node::*;
        const FALSE: Term = Term::FALSE;
        const TRUE: Term = Term::TRUE;
        const ZERO: Term = Term::ZERO;
        const ONE: Term = Term::ONE;
        Some(match node {
            Add(a, ZERO) | Add(ZERO, a) | Sub(a, ZERO) | Mul(a, ONE) | Mul(ONE, a) | Div(a, ONE) => a,
            Shl(a, ZERO)
            | Shr(a, ZERO)
            | BitOr(a, ZERO)
            | BitOr(ZERO, a)
            | BitXor(a, ZERO)
            | BitXor(ZERO, a) => a,
            Mul(_, ZERO) | Mul(ZERO, _) | BitAnd(_, ZERO) | BitAnd(ZERO, _) | Shl(ZERO, _) | Shr(ZERO, _) => {
                ZERO
            }
            Sub(a, b) | BitXor(a, b) if a == b => ZERO,
            BitAnd(a, b) | BitOr(a, b) | And(a, b) | Or(a, b) | If(_, a, b) if a == b => a,
            Equal(a, b) if a == b => TRUE,
            Less(a, b) if a == b => FALSE,
            If(TRUE, a, _) | If(FALSE, _, a) | Equal(a, TRUE) | Equal(TRUE, a) => a,
            And(a, TRUE) | And(TRUE, a) | Or(a, FALSE) | Or(FALSE, a) => a,
            And(_, FALSE) | And(FALSE, _) => FALSE,
            Or(_, TRUE) | Or(TRUE, _) => TRUE,
            And(a, b) | Or(a, b) if self.node(a) == Not(b) || self.node(b) == Not(a) => {
                Term::truth(matches!(node, Or(..)))
            }
            Equal(a, FALSE) | Equal(FALSE, a) => self.not(a),
            If(c, a, FALSE) => self.and(c, a),
            If(c, TRUE, b) => self.or(c, b),
            If(c, a, TRUE) => self.implies(c, a),
            If(c, FALSE, b) => {
                let not = self.not(c);
                self.and(not, b)
            }
            _ => match (node, self.node(node.padded().0[0])) {
                (Not(_), Not(a)) => a,
                (If(_, a, b), Not(c)) => self.select(c, b, a),
                (Wrap(_, outer), Wrap(a, inner)) if outer.bits <= inner.bits => self.wrap(a, outer),
                _ => return None,
            },
        })
    }

    /// `if condition { then } else { otherwise }`, on either sort.
    pub fn select(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        self.make(Node::If(condition, then, otherwise))
    }

    /// A truth value as 0 or 1. An integer stays as it is.
    pub fn int(&mut self, a: Term) -> Term {
        if self.sort(a) == Sort::Truth { self.select(a, Term::ONE, Term::ZERO) } else { a }
    }

    /// See [`Node::Wrap`].
    pub fn wrap(&mut self, a: Term, word: Word) -> Term {
        self.make(Node::Wrap(a, word))
    }

    /// `!a`, on truth values.
    pub fn not(&mut self, a: Term) -> Term {
        self.make(Node::Not(a))
    }

    /// `!a || b`.
    pub fn implies(&mut self, a: Term, b: Term) -> Term {
        let not = self.not(a);
        self.or(not, b)
    }

    /// `a <= b`.
    pub fn at_most(&mut self, a: Term, b: Term) -> Term {
        let greater = self.less(b, a);
        self.not(greater)
    }

    /// `a != b`.
    pub fn differ(&mut self, a: Term, b: Term) -> Term {
        let equal = self.equal(a, b);
        self.not(equal)
    }
}

macro_rules! constructors {
    ($($name:ident $Node:ident),*) => {
        impl Terms {$(
            #[doc = concat!("See [`Node::", stringify!($Node), "`].")]
            pub fn $name(&mut self, a: Term, b: Term) -> Term {
                self.make(Node::$Node(a, b))
            }
        )*}
    };
}

constructors!(add Add, sub Sub, mul Mul, div Div, rem Rem, shl Shl, shr Shr);
constructors!(bit_and BitAnd, bit_or BitOr, bit_xor BitXor, equal Equal, less Less, and And, or Or);
