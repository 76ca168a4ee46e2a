//! What each operation means in a ring. This is trusted.
//!
//! Sums and products are the ring's own, and a truth value `c` stands there as `int(c)`. Most other operations are
//! defined by quotients: a cast to `k` bits is `x - 2ᵏq` for `q = x >> k`, and `a < b` is `-((a - b) >> k)` for a large
//! enough `k`. A term with no definition is an atom, of which only inequalities are known.

use crate::words::evaluate::{is_negative, power};
use crate::words::ranges::{Range, Ranges};
use crate::words::{MAX_SHIFT, Node, Sort, Term, Terms, Word};
use num_bigint::BigInt;

/// What is true of an integer term, wherever the ranges hold.
#[derive(Default)]
pub struct Meaning {
    /// A term that equals it.
    pub definition: Option<Term>,
    /// Terms that are at least 0.
    pub facts: Vec<Term>,
}

/// How many operands a formula of `&`, `|` and `^` may have, and how many runs of ones a mask, to be taken apart.
const PARTS: usize = 4;

/// Terms, with the ranges of those that matter.
pub struct Context<'a> {
    pub terms: &'a mut Terms,
    pub ranges: &'a mut Ranges,
}

impl Context<'_> {
    pub fn range(&mut self, term: Term) -> Option<Range> {
        self.ranges.include(self.terms, term);
        self.ranges.get(term).cloned()
    }

    pub fn meaning(&mut self, term: Term) -> Option<Meaning> {
        let defined = |definition| Some(Meaning { definition: Some(definition), facts: vec![] });
        let range = self.range(term)?;
        match self.terms.node(term) {
            Node::Constant(_) | Node::Variable(_) | Node::Add(..) | Node::Sub(..) | Node::Mul(..) => None,
            Node::If(condition, Term::ONE, Term::ZERO) => self.truth(condition),
            Node::If(condition, a, b) => {
                let (chosen, difference) = (self.terms.int(condition), self.terms.sub(a, b));
                let change = self.terms.mul(chosen, difference);
                defined(self.terms.add(b, change))
            }
            _ if self.ranges.upwards(self.terms, term)?.value().is_some() => {
                defined(self.terms.integer(range.min))
            }
            Node::Wrap(_, word) if word.bits > MAX_SHIFT => None,
            Node::Wrap(a, word) => {
                let (min, bits) = (self.terms.integer(word.min()), self.terms.integer(word.bits));
                let raised = self.terms.sub(a, min);
                let (quotient, size) = (self.terms.shr(raised, bits), self.terms.shl(Term::ONE, bits));
                defined(self.remainder(a, size, quotient))
            }
            Node::Rem(a, b) => {
                let quotient = self.terms.div(a, b);
                defined(self.remainder(a, b, quotient))
            }
            Node::Shl(a, amount) => {
                let factor = self.terms.shl(Term::ONE, amount);
                defined(self.terms.mul(a, factor)).filter(|_| a != Term::ONE)
            }
            Node::Shr(a, amount) => self.shift(term, a, amount),
            Node::Div(a, b) => self.division(term, a, b),
            Node::BitAnd(a, b) => match self.expand(term).filter(|&sum| sum != term) {
                Some(sum) => defined(sum),
                None => self.conjunction(term, a, b),
            },
            node @ (Node::BitOr(a, b) | Node::BitXor(a, b)) => {
                defined(self.expand(term).unwrap_or_else(|| {
                    let both = self.terms.bit_and(a, b);
                    self.sum(0, &[(1, a), (1, b), (if let Node::BitOr(..) = node { -1 } else { -2 }, both)])
                }))
            }
            Node::Equal(..) | Node::Less(..) | Node::Not(_) | Node::And(..) | Node::Or(..) => None,
        }
    }

    /// The meaning of `int(condition)`.
    fn truth(&mut self, condition: Term) -> Option<Meaning> {
        let mut facts = vec![];
        let definition = match (self.terms.node(condition), self.ranges.truth(condition)) {
            (Node::Less(a, b), Some(less)) => {
                facts.push(if less { self.sum(-1, &[(1, b), (-1, a)]) } else { self.terms.sub(a, b) });
                self.terms.integer(less)
            }
            (Node::Less(a, b), None) => {
                let difference = self.terms.sub(a, b);
                let bits = self.range(difference)?.bits();
                let bits = self.terms.integer(Some(bits).filter(|&bits| bits <= MAX_SHIFT)?);
                let sign = self.terms.shr(difference, bits);
                self.terms.sub(Term::ZERO, sign)
            }
            (Node::Equal(a, b), _) if self.terms.sort(a) == Sort::Truth => {
                let both = self.terms.and(a, b);
                self.sum(1, &[(-1, a), (-1, b), (2, both)])
            }
            (Node::Equal(a, Term::ZERO) | Node::Equal(Term::ZERO, a), _)
                if let Node::Rem(a, b) = self.terms.node(a)
                    && let (x, y) = (self.range(a)?, self.range(b)?)
                    && x.is_signed()
                    && y.min > BigInt::ZERO =>
            {
                // Divisibility does not depend on the sign, so a multiple may be added to get rid of it.
                let offset = self.terms.integer(x.min);
                let raised = self.remainder(a, b, offset);
                let remainder = self.terms.rem(raised, b);
                let divides = self.terms.equal(remainder, Term::ZERO);
                self.terms.int(divides)
            }
            (Node::Equal(a, b), Some(true)) => {
                facts = vec![self.terms.sub(a, b), self.terms.sub(b, a)];
                Term::ONE
            }
            (Node::Equal(a, b), _) => {
                let (less, greater) = (self.terms.less(a, b), self.terms.less(b, a));
                self.sum(1, &[(-1, less), (-1, greater)])
            }
            (Node::And(a, b), _) => self.both(a, b),
            (Node::Or(a, b), _) => {
                let both = self.both(a, b);
                self.sum(0, &[(1, a), (1, b), (-1, both)])
            }
            (Node::If(chosen, a, b), _) => {
                let other = self.terms.not(chosen);
                let (a, b) = (self.both(chosen, a), self.both(other, b));
                self.terms.add(a, b)
            }
            _ => return None,
        };
        Some(Meaning { definition: Some(definition), facts })
    }

    /// The product of two values that are each 0 or 1.
    fn both(&mut self, a: Term, b: Term) -> Term {
        let sum = self.sum(0, &[(1, a), (1, b)]);
        self.terms.shr(sum, Term::ONE)
    }

    /// A constant plus multiples of terms of either sort.
    fn sum(&mut self, constant: impl Into<BigInt>, parts: &[(i32, Term)]) -> Term {
        parts.iter().fold(self.terms.integer(constant), |sum, &(factor, part)| {
            let (factor, part) = (self.terms.integer(factor), self.terms.int(part));
            let multiple = self.terms.mul(factor, part);
            self.terms.add(sum, multiple)
        })
    }

    fn remainder(&mut self, a: Term, divisor: Term, quotient: Term) -> Term {
        let multiple = self.terms.mul(divisor, quotient);
        self.terms.sub(a, multiple)
    }

    fn shift(&mut self, term: Term, a: Term, amount: Term) -> Option<Meaning> {
        let (range, bits) = (self.range(term)?, self.range(a)?.bits());
        let definition = if self.range(amount)?.min > bits.into() && bits <= MAX_SHIFT {
            // Only the sign is left, as it is after a shorter shift.
            let bits = self.terms.integer(bits);
            self.terms.shr(a, bits)
        } else if let Some((operation, a, b)) = self.bitwise(a).filter(|_| range.max - range.min == 1.into())
        {
            // One bit of a bitwise operation needs only that bit of each operand.
            let (a, b) = (self.terms.shr(a, amount), self.terms.shr(b, amount));
            self.terms.make(operation(a, b))
        } else {
            let divisor = self.terms.shl(Term::ONE, amount);
            let remainder = self.remainder(a, divisor, term);
            let room = self.sum(-1, &[(1, divisor), (-1, remainder)]);
            return Some(Meaning { definition: None, facts: vec![remainder, room] });
        };
        Some(Meaning { definition: Some(definition), facts: vec![] })
    }

    fn division(&mut self, term: Term, a: Term, b: Term) -> Option<Meaning> {
        let (x, y) = (self.range(a)?, self.range(b)?);
        let [negative, opposite] = [a, b].map(|operand| self.terms.less(operand, Term::ZERO));
        if x.is_signed() && y.value().is_some_and(|divisor| *divisor > BigInt::ZERO) {
            // A negative dividend rounds up. Adding a multiple of the divisor then leaves none negative.
            let (most, offset) = (self.terms.sub(b, Term::ONE), self.terms.integer(-x.min));
            let (rounding, multiple) =
                (self.terms.select(negative, most, Term::ZERO), self.terms.mul(b, offset));
            let raised = self.sum(0, &[(1, a), (1, rounding), (1, multiple)]);
            let quotient = self.terms.div(raised, b);
            return Some(Meaning { definition: Some(self.terms.sub(quotient, offset)), facts: vec![] });
        }
        // The remainder has the dividend's sign. It is no larger than that, and smaller than a divisor that is not 0.
        let remainder = self.remainder(a, b, term);
        let mut size = |value, negative, range: &Range| {
            let sign = if range.is_signed() { self.sum(1, &[(-2, negative)]) } else { Term::ONE };
            self.terms.mul(sign, value)
        };
        let (remainder, dividend, divisor) =
            (size(remainder, negative, &x), size(a, negative, &x), size(b, opposite, &y));
        let (by_zero, any) = (self.terms.equal(b, Term::ZERO), self.terms.integer(power(x.bits()) + 1));
        let allowance =
            if y.min > BigInt::ZERO { Term::ZERO } else { self.terms.select(by_zero, any, Term::ZERO) };
        let mut facts = vec![remainder, self.sum(-1, &[(1, divisor), (1, allowance), (-1, remainder)])];
        facts.extend(y.value().is_none().then(|| self.terms.sub(dividend, remainder)));
        Some(Meaning { definition: None, facts })
    }

    /// The meaning of `a & b`.
    fn conjunction(&mut self, term: Term, a: Term, b: Term) -> Option<Meaning> {
        let defined = |definition| Some(Meaning { definition: Some(definition), facts: vec![] });
        let (x, y) = (self.range(a)?, self.range(b)?);
        let operands = [(a, &x, b, &y), (b, &y, a, &x)];
        for (a, x, b, _) in operands {
            if let Some(masked) = x.value().and_then(|mask| self.mask(b, mask)) {
                return defined(masked);
            } else if *x == Range::new(-1, 0) {
                return defined(self.remainder(Term::ZERO, a, b));
            }
        }
        let unsigned = operands.into_iter().filter(|operand| !operand.1.is_signed());
        let Some((narrow, x, other, y)) = unsigned.min_by_key(|operand| operand.1.bits()) else {
            let bits = x.bits().max(y.bits()) + 1;
            let (a, b) = (self.terms.wrap(a, Word::unsigned(bits)), self.terms.wrap(b, Word::unsigned(bits)));
            let both = self.terms.bit_and(a, b);
            return defined(self.terms.wrap(both, Word::signed(bits)));
        };
        let word = Word::unsigned(x.bits());
        if !word.contains(&y.min) || !word.contains(&y.max) {
            let low = self.terms.wrap(other, word);
            return defined(self.terms.bit_and(narrow, low));
        } else if word.bits == 1 {
            return defined(self.both(a, b));
        }
        let either = self.sum(word.max(), &[(-1, a), (-1, b), (1, term)]);
        Some(Meaning {
            definition: None,
            facts: vec![self.terms.sub(a, term), self.terms.sub(b, term), either],
        })
    }

    /// `a & mask`, as the sum of the slices that the mask's runs of ones cut out.
    fn mask(&mut self, a: Term, mask: &BigInt) -> Option<Term> {
        let (mut edges, mut parts): (BigInt, _) = (mask ^ (mask << 1), vec![(is_negative(mask) as i32, a)]);
        while let Some(edge) = edges.trailing_zeros() {
            edges -= power(edge as u32);
            let low = if edge == 0 { Term::ZERO } else { self.terms.wrap(a, Word::unsigned(edge as u32)) };
            parts.push((if mask.bit(edge) { -1 } else { 1 }, low));
        }
        (parts.len() <= 2 * PARTS + 1).then(|| self.sum(0, &parts))
    }

    fn bitwise(&self, term: Term) -> Option<(Operation, Term, Term)> {
        match self.terms.node(term) {
            Node::BitAnd(a, b) => Some((Node::BitAnd, a, b)),
            Node::BitOr(a, b) => Some((Node::BitOr, a, b)),
            Node::BitXor(a, b) => Some((Node::BitXor, a, b)),
            _ => None,
        }
    }

    /// A formula of `&`, `|` and `^` as a sum of conjunctions of its operands, by Möbius inversion of its truth table.
    fn expand(&mut self, term: Term) -> Option<Term> {
        let mut operands = vec![];
        let table = self.table(term, &mut operands, 2 * PARTS)?;
        let mut parts = vec![];
        for set in 1..1u32 << operands.len() {
            let subsets = (0..=set).filter(|subset| subset & !set == 0 && table >> subset & 1 == 1);
            let factor = subsets.map(|subset| (-1i32).pow((set ^ subset).count_ones())).sum();
            let mut members: Vec<_> =
                (0..operands.len()).filter(|i| set >> i & 1 == 1).map(|i| operands[i]).collect();
            // A constant goes last, where it masks the rest.
            members.sort_by_key(|&member| (self.terms.value(member).is_some(), member));
            parts.push((factor, members.into_iter().reduce(|all, member| self.terms.bit_and(all, member))?));
        }
        Some(self.sum(0, &parts))
    }

    /// Bit `i` is the formula's value where the operands are the bits of `i`.
    fn table(&self, term: Term, operands: &mut Vec<Term>, depth: usize) -> Option<u16> {
        let is_mask = |a, b| self.terms.value(a).or(self.terms.value(b)).is_some();
        let mut table = |term| self.table(term, operands, depth.checked_sub(1)?);
        Some(match self.terms.node(term) {
            Node::BitAnd(a, b) if !is_mask(a, b) => table(a)? & table(b)?,
            Node::BitOr(a, b) => table(a)? | table(b)?,
            Node::BitXor(a, b) => table(a)? ^ table(b)?,
            _ => {
                if !operands.contains(&term) {
                    operands.push(term);
                }
                let columns: [_; PARTS] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
                *columns.get(operands.iter().position(|&operand| operand == term)?)?
            }
        })
    }
}

type Operation = fn(Term, Term) -> Node;
