//! Normal forms by the most obvious method, with no proofs and nothing in common with the frexlets.

use frex_runtime::BigInt;
use frex_runtime::algebra::{Domain, Head, Presentation, Term, Value};
use std::collections::BTreeMap;

/// The atoms that a term may mention.
pub const ATOMS: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Constant(Value),
    /// An atom, and whether it is inverted.
    Letter(Term, bool),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Normal {
    Word(Vec<Item>),
    Polynomial(BTreeMap<Vec<Term>, BigInt>),
    /// The value at each way of giving the atoms no bits or all bits.
    Table(Vec<BigInt>),
}

/// The normal form of a term in a built-in theory, with constants in a domain if there is one.
pub fn normal(theory: &Presentation, domain: Option<Domain>, term: Term) -> Normal {
    let naive = Naive { theory, domain };
    match theory.name.as_str() {
        "DistributiveLattice" | "BooleanAlgebra" => {
            Normal::Table((0..8).map(|row| naive.bits(term, row)).collect())
        }
        _ if theory.op("+", 2).is_some() && theory.op("*", 2).is_some() => {
            Normal::Polynomial(naive.polynomial(term))
        }
        _ => Normal::Word(naive.tidy(naive.word(term, false))),
    }
}

struct Naive<'a> {
    theory: &'a Presentation,
    domain: Option<Domain>,
}

impl Naive<'_> {
    fn parts(&self, term: Term) -> (&str, &[Term]) {
        let Head::Op(op) = self.theory.terms.head(term) else { return ("", &[]) };
        (&self.theory.signature()[op].notation.symbol, self.theory.terms.args(term))
    }

    fn is(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.theory.name.contains(word))
    }

    fn wrap(&self, n: BigInt) -> BigInt {
        self.domain.unwrap_or(Domain::Numbers).integer(n).integer().unwrap().clone()
    }

    fn word(&self, term: Term, inverted: bool) -> Vec<Item> {
        let both = |left, right| {
            if inverted { [right, left] } else { [left, right] }.into_iter().flatten().collect()
        };
        match (self.theory.terms.value(term), self.parts(term)) {
            (Some(Value::Integer(n)), _) if inverted && self.is(&["Group"]) => {
                vec![Item::Constant(Value::Integer(self.wrap(-n)))]
            }
            (Some(Value::Text(text)), _) if inverted => {
                vec![Item::Constant(Value::Text(text.chars().rev().collect()))]
            }
            (Some(value), _) => vec![Item::Constant(value.clone())],
            (_, ("", _)) => vec![Item::Letter(term, inverted)],
            (_, (_, &[a])) => self.word(a, !inverted),
            (_, ("-", &[a, b])) => both(self.word(a, inverted), self.word(b, !inverted)),
            (_, (_, &[a, b])) => both(self.word(a, inverted), self.word(b, inverted)),
            _ => Vec::new(),
        }
    }

    fn tidy(&self, mut word: Vec<Item>) -> Vec<Item> {
        if self.is(&["Commutative", "Abelian", "Semilattice"]) {
            word.sort();
        }
        let symbol = ["+", "*", "&", "|", "min", "max"]
            .into_iter()
            .find(|op| self.theory.op(op, 2).is_some())
            .unwrap();
        let units = [Value::Integer(u8::from(symbol == "*").into()), Value::Text(String::new())];
        let mut tidy = Vec::new();
        for item in word {
            match (tidy.pop(), item) {
                (Some(Item::Constant(a)), Item::Constant(b)) => tidy.push(Item::Constant(match (a, b) {
                    (Value::Integer(a), Value::Integer(b)) => Value::Integer(self.wrap(match symbol {
                        "+" => a + b,
                        "*" => a * b,
                        "&" => a & b,
                        "|" => a | b,
                        "min" => a.min(b),
                        _ => a.max(b),
                    })),
                    (Value::Text(a), Value::Text(b)) => Value::Text(a + &b),
                    other => panic!("{other:?}"),
                })),
                (Some(Item::Letter(a, p)), Item::Letter(b, q)) if a == b && p != q && self.is(&["Group"]) => {
                }
                (Some(last), item) if last == item && self.is(&["Semilattice"]) => tidy.push(item),
                (last, item) => tidy.extend(last.into_iter().chain([item])),
            }
            tidy.pop_if(|last| {
                self.is(&["Monoid", "Group"]) && matches!(last, Item::Constant(c) if units.contains(c))
            });
        }
        tidy
    }

    fn polynomial(&self, term: Term) -> BTreeMap<Vec<Term>, BigInt> {
        let signed =
            |term, sign: i32| self.polynomial(term).into_iter().map(move |(word, c)| (word, c * sign));
        let summands: Vec<(Vec<Term>, BigInt)> = match (self.theory.terms.value(term), self.parts(term)) {
            (Some(value), _) => vec![(vec![], value.integer().unwrap().clone())],
            (_, ("", _)) => vec![(vec![term], 1.into())],
            (_, ("+", &[a, b])) => signed(a, 1).chain(signed(b, 1)).collect(),
            (_, ("-", &[a, b])) => signed(a, 1).chain(signed(b, -1)).collect(),
            (_, ("-", &[a])) => signed(a, -1).collect(),
            (_, ("*", &[a, b])) => {
                let right = self.polynomial(b);
                let row = |(v, c): (Vec<Term>, BigInt)| {
                    right.iter().map(move |(w, d)| ([&v[..], w].concat(), &c * d))
                };
                signed(a, 1).flat_map(row).collect()
            }
            (_, (digit, _)) => vec![(vec![], digit.parse().unwrap())],
        };
        let mut sum = BTreeMap::new();
        for (mut word, coefficient) in summands {
            if self.is(&["Commutative"]) {
                word.sort();
            }
            let so_far: &mut BigInt = sum.entry(word).or_default();
            *so_far = self.wrap(&*so_far + coefficient);
        }
        sum.retain(|_, coefficient| *coefficient != BigInt::ZERO);
        sum
    }

    fn bits(&self, term: Term, row: i32) -> BigInt {
        let terms = &self.theory.terms;
        self.wrap(match (terms.value(term), self.parts(term)) {
            (Some(value), _) => value.integer().unwrap().clone(),
            (_, ("", _)) => {
                (-(row >> ATOMS.iter().position(|&atom| terms.name(term) == Some(atom)).unwrap() & 1)).into()
            }
            (_, ("&", &[a, b])) => self.bits(a, row) & self.bits(b, row),
            (_, ("|", &[a, b])) => self.bits(a, row) | self.bits(b, row),
            (_, ("^", &[a, b])) => self.bits(a, row) ^ self.bits(b, row),
            (_, (_, &[a])) => !self.bits(a, row),
            (_, (truth, _)) => (-i32::from(truth == "true")).into(),
        })
    }
}
