//! Lattice terms in few operations.
//!
//! A join of meets is a polynomial, and is factored as one. A function of a few letters is also built from
//! its truth table: for each letter `x`, with cofactors `f₀` and `f₁`, it is `f₀ ^ x & (f₀ ^ f₁)`, or
//! something shorter if one cofactor implies the other. The shortest way to each table is remembered.

use super::Numerals;
use super::polynomial::Writer;
use crate::Budget;
use crate::algebra::{Head, Meaning, Op, Term};
use crate::frexlet::{JOIN, Lattice, MEET, Monoid, Semiring};
use crate::kernel::Kernel;
use std::collections::BTreeMap;

/// A function of five letters, as a bit for each assignment.
type Table = u32;

const LETTERS: [Table; 5] = [0xAAAA_AAAA, 0xCCCC_CCCC, 0xF0F0_F0F0, 0xFF00_FF00, 0xFFFF_0000];

/// A term, after the number of its operations.
type Formula = (usize, Term);

struct Synthesis<'a> {
    kernel: &'a mut Kernel,
    lattice: Lattice,
    xor: Option<Op>,
    letters: Vec<Term>,
    known: BTreeMap<Table, Option<Formula>>,
}

impl Lattice {
    /// Other ways to write a join of meets.
    pub(super) fn write(self, kernel: &mut Kernel, cover: Term, budget: &mut Budget) -> Vec<Term> {
        let [product, sum] = [MEET, JOIN].map(|side| Monoid {
            unit: self.units[side],
            commutative: true,
            idempotent: true,
            ..Monoid::semigroup(self.ops[side])
        });
        let semiring = Semiring { sum, product };
        let factored = Writer { kernel, semiring, numerals: Numerals::Factors, budget }.write(cover).ok();

        let (terms, mut letters) = (kernel.terms(), Vec::new());
        let table = terms.fold(&[cover], |term, args: &[Table]| match terms.head(term) {
            Head::Op(op) if op == self.ops[MEET] => Ok(args[0] & args[1]),
            Head::Op(op) if op == self.ops[JOIN] => Ok(args[0] | args[1]),
            Head::Op(op) if Some(op) == self.not => Ok(!args[0]),
            _ => {
                letters.push(term);
                LETTERS.get(letters.len() - 1).copied().ok_or(())
            }
        });
        let signature = terms.signature();
        let xor = signature.ops().find(|&op| Meaning::of(&signature[op].notation) == Some(Meaning::Xor));
        let mut synthesis = Synthesis { kernel, lattice: self, xor, letters, known: BTreeMap::new() };
        let shortest = table.ok().and_then(|table| synthesis.shortest(table[0]));
        budget.charge((synthesis.known.len() * LETTERS.len()) as u64);
        factored.into_iter().chain(shortest.map(|formula| formula.1)).collect()
    }
}

impl Synthesis<'_> {
    /// The shortest formula found for a table that is not constant. Each call has fewer letters than its caller.
    fn shortest(&mut self, table: Table) -> Option<Formula> {
        if let Some(&known) = self.known.get(&table) {
            return known;
        }
        let complement = self.split(!table);
        let best =
            [self.split(table), self.apply(self.lattice.not, &[complement])].into_iter().flatten().min();
        self.known.insert(table, best);
        best
    }

    fn split(&mut self, table: Table) -> Option<Formula> {
        let ([meet, join], xor) = ([MEET, JOIN].map(|side| Some(self.lattice.ops[side])), self.xor);
        let mut found = Vec::new();
        for (place, mask) in LETTERS.into_iter().enumerate().take(self.letters.len()) {
            let (low, high) = (table & !mask, table & mask);
            let (low, high) = (low | low << (1 << place), high | high >> (1 << place));
            let letter = Some((0, self.letters[place]));
            let negated = self.apply(self.lattice.not, &[letter]);
            for (x, low, high) in
                [(letter, low, high), (negated, high, low)].into_iter().filter(|_| low != high)
            {
                // `low OUTER x & inner`, less whatever is a unit.
                let mut attach = |outer: Option<Op>, inner: Table| {
                    let inner = if inner == Table::MAX { x } else { self.combine(meet, x, inner) };
                    if low == 0 { inner } else { self.combine(outer, inner, low) }
                };
                found.push(attach(xor, low ^ high));
                if low & !high == 0 {
                    found.push(attach(join, high));
                }
            }
        }
        found.into_iter().flatten().min()
    }

    fn combine(&mut self, op: Option<Op>, formula: Option<Formula>, table: Table) -> Option<Formula> {
        let other = op.and_then(|_| self.shortest(table));
        self.apply(op, &[formula, other])
    }

    fn apply(&mut self, op: Option<Op>, args: &[Option<Formula>]) -> Option<Formula> {
        let (sizes, args): (Vec<usize>, Vec<Term>) = args.iter().copied().collect::<Option<_>>()?;
        Some((sizes.iter().sum::<usize>() + 1, self.kernel.apply(op?, &args)))
    }
}
