//! What the methods of Rust's integers mean.

use super::evaluate::power;
use super::methods::Mode;
use super::operators::*;
use super::{Method, Shape, Term, Terms, Value};
use num_bigint::BigInt;

/// An operation that may overflow, before its mode says what to do about that.
struct Partial {
    /// The true result, if the operation is defined.
    exact: Term,
    /// The result modulo the size of the type, where that is not simply `exact` wrapped.
    wrapped: Option<Term>,
    /// Whether it does not overflow, where that is not simply whether `exact` fits.
    fits: Option<Term>,
    overflow: &'static str,
    /// Outside this, it panics in every mode but `checked_`.
    domain: (Term, &'static str),
}

impl Partial {
    fn new(exact: Term, overflow: &'static str) -> Partial {
        Partial { exact, wrapped: None, fits: None, overflow, domain: (Term::TRUE, "") }
    }
}

impl Terms {
    pub(super) fn call(&mut self, method: &Method, ty: Type, arguments: &[Term]) -> Checked<Value> {
        let Some(partial) = self.partial(method.stem, ty, arguments) else {
            let stem = match (method.stem, method.big_endian) {
                ("to_le" | "from_le", false) | ("to_be" | "from_be", true) => {
                    return Checked::new(Value::Scalar(arguments[0]));
                }
                ("to_le" | "from_le" | "to_be" | "from_be", _) => "swap_bytes",
                ("to_ne_bytes", big) => ["to_le_bytes", "to_be_bytes"][big as usize],
                ("from_ne_bytes", big) => ["from_le_bytes", "from_be_bytes"][big as usize],
                (stem, _) => stem,
            };
            return self.total(stem, ty, arguments);
        };
        let Partial { exact, domain: (defined, undefined), .. } = partial;
        let ty = match method.result {
            Shape::Scalar(result) | Shape::Pair(result, _) | Shape::Option(result) => result.at(ty),
            Shape::Bytes => ty,
        };
        let fits = partial.fits.unwrap_or_else(|| self.fits(exact, ty));
        let value = match (method.mode, ty) {
            (Mode::Panicking, _) | (_, Type::Exact | Type::Bool) => {
                return Checked::new(Value::Scalar(exact))
                    .given(defined, undefined)
                    .given(fits, partial.overflow);
            }
            (Mode::Checked, _) => return Checked::new(Value::Option(self.and(defined, fits), exact)),
            (Mode::Saturating, Type::Word(word)) => {
                let (min, max) = (self.integer(word.min()), self.integer(word.max()));
                Value::Scalar(self.clamp(exact, min, max))
            }
            (Mode::Wrapping | Mode::Overflowing, Type::Word(word)) => {
                let wrapped = partial.wrapped.unwrap_or_else(|| self.wrap(exact, word));
                match method.mode {
                    Mode::Wrapping => Value::Scalar(wrapped),
                    _ => Value::Pair(wrapped, self.not(fits)),
                }
            }
        };
        Checked::new(value).given(defined, undefined)
    }

    fn partial(&mut self, stem: &str, ty: Type, arguments: &[Term]) -> Option<Partial> {
        Some(match (stem, ty, arguments) {
            ("add" | "add_signed" | "add_unsigned", _, &[a, b]) => Partial::new(self.add(a, b), ADD),
            ("sub" | "sub_signed" | "sub_unsigned" | "signed_diff", _, &[a, b]) => {
                Partial::new(self.sub(a, b), SUBTRACT)
            }
            ("mul", _, &[a, b]) => Partial::new(self.mul(a, b), MULTIPLY),
            ("neg", _, &[a]) => Partial::new(self.sub(Term::ZERO, a), NEGATE),
            ("abs", _, &[a]) => Partial::new(self.distance(a, Term::ZERO), NEGATE),
            ("div" | "div_euclid" | "div_ceil" | "rem" | "rem_euclid", _, &[a, b]) => {
                let (overflow, by_zero) = if stem.starts_with("div") {
                    (DIVIDE, DIVIDE_BY_ZERO)
                } else {
                    (REMAINDER, REMAINDER_BY_ZERO)
                };
                let (fits, domain) =
                    (Some(self.quotient_fits(a, b, ty)), (self.differ(b, Term::ZERO), by_zero));
                Partial { fits, domain, ..Partial::new(self.divide(stem, ty, a, b), overflow) }
            }
            ("next_multiple_of", _, &[a, b]) => {
                let quotient = self.divide("div_ceil", ty, a, b);
                let domain = (self.differ(b, Term::ZERO), REMAINDER_BY_ZERO);
                Partial { domain, ..Partial::new(self.mul(quotient, b), ADD) }
            }
            ("pow", Type::Word(word), &[a, exponent]) => {
                let exponent = u32::try_from(self.value(exponent)?).unwrap_or(0);
                // Past the width, only its parity matters: every base but 0, 1 and -1 has overflowed.
                let exact = self.raise(a, exponent.min(word.bits + exponent % 2), None);
                Partial {
                    wrapped: Some(self.raise(a, exponent, Some(word))),
                    ..Partial::new(exact, MULTIPLY)
                }
            }
            ("pow", _, &[a, exponent]) => {
                Partial::new(self.raise(a, u32::try_from(self.value(exponent)?).unwrap_or(0), None), MULTIPLY)
            }
            ("shl" | "shr", Type::Word(word), &[a, amount]) => {
                let left = stem == "shl";
                let shifted = self.wrapping_shift(left, word, a, amount);
                let fits = Some(self.between(amount, 0, word.bits - 1));
                let overflow = if left { SHIFT_LEFT } else { SHIFT_RIGHT };
                Partial { wrapped: Some(shifted), fits, ..Partial::new(shifted, overflow) }
            }
            ("next_power_of_two", Type::Word(word), &[a]) => {
                let steps = (0..word.bits).map(|bit| (power(bit) + 1, power(bit + 1)));
                Partial::new(self.staircase(a, 1, steps), ADD)
            }
            ("ilog2" | "ilog10", Type::Word(word), &[a]) => {
                let base = BigInt::from(if stem == "ilog2" { 2 } else { 10 });
                let steps =
                    (1..).map(|log| (base.pow(log), log.into())).take_while(|step| word.contains(&step.0));
                let domain = (self.less(Term::ZERO, a), "argument of integer logarithm must be positive");
                Partial { domain, fits: Some(Term::TRUE), ..Partial::new(self.staircase(a, 0, steps), "") }
            }
            ("isqrt", Type::Word(word), &[a]) => {
                let root = (0..word.bits / 2).rfold(Term::ZERO, |root, bit| {
                    let bit = self.integer(power(bit));
                    let larger = self.add(root, bit);
                    let square = self.mul(larger, larger);
                    let is_too_large = self.less(a, square);
                    self.select(is_too_large, root, larger)
                });
                let domain =
                    (self.at_most(Term::ZERO, a), "argument of integer square root cannot be negative");
                Partial { domain, fits: Some(Term::TRUE), ..Partial::new(root, "") }
            }
            _ => return None,
        })
    }

    /// The methods that cannot overflow.
    fn total(&mut self, stem: &str, ty: Type, arguments: &[Term]) -> Checked<Value> {
        Checked::new(Value::Scalar(match (stem, ty, arguments) {
            ("min" | "max", _, &[a, b]) => {
                let less = self.less(a, b);
                if stem == "min" { self.select(less, a, b) } else { self.select(less, b, a) }
            }
            ("clamp", _, &[a, min, max]) => {
                let clamped = Value::Scalar(self.clamp(a, min, max));
                return Checked::new(clamped)
                    .given(self.at_most(min, max), "attempt to clamp with min > max");
            }
            ("midpoint", _, &[a, b]) => {
                let (sum, two) = (self.add(a, b), self.integer(2));
                self.div(sum, two)
            }
            ("abs_diff", _, &[a, b]) => self.distance(a, b),
            ("unsigned_abs", _, &[a]) => self.distance(a, Term::ZERO),
            ("signum", _, &[a]) => self.signum(a),
            ("is_negative", _, &[a]) => self.less(a, Term::ZERO),
            ("is_positive", _, &[a]) => self.less(Term::ZERO, a),
            ("is_multiple_of", _, &[a, b]) => {
                let remainder = self.rem(a, b);
                self.equal(remainder, Term::ZERO)
            }
            ("is_power_of_two", _, &[a]) => {
                let below = self.sub(a, Term::ONE);
                let rest = self.bit_and(a, below);
                let (positive, single) = (self.less(Term::ZERO, a), self.equal(rest, Term::ZERO));
                self.and(positive, single)
            }
            ("carrying_add" | "borrowing_sub", Type::Word(word), &[a, b, carry]) => {
                let operation = if stem == "carrying_add" { Terms::add } else { Terms::sub };
                let (partial, carry) = (operation(self, a, b), self.int(carry));
                let exact = operation(self, partial, carry);
                let fits = self.fits(exact, ty);
                return Checked::new(Value::Pair(self.wrap(exact, word), self.not(fits)));
            }
            ("carrying_mul" | "carrying_mul_add", Type::Word(word), &[a, b, ref addends @ ..]) => {
                let product = self.mul(a, b);
                let exact = addends.iter().fold(product, |sum, &addend| self.add(sum, addend));
                let bits = self.integer(word.bits);
                return Checked::new(Value::Pair(self.wrap(exact, word), self.shr(exact, bits)));
            }
            ("to_le_bytes" | "to_be_bytes", Type::Word(word), &[a]) => {
                let mut bytes = self.digits(a, word, 8);
                if stem == "to_be_bytes" {
                    bytes.reverse();
                }
                return Checked::new(Value::Bytes(bytes));
            }
            (_, Type::Word(word), _) => self.on_bits(stem, word, arguments),
            _ => unreachable!("{stem} on {ty:?}"),
        }))
    }

    /// The methods that see a word as a row of bits.
    fn on_bits(&mut self, stem: &str, word: Word, arguments: &[Term]) -> Term {
        let (ty, unsigned) = (Type::Word(word), Word::unsigned(word.bits));
        match (stem, arguments) {
            ("min_value", []) => self.integer(word.min()),
            ("max_value", []) => self.integer(word.max()),
            ("cast_signed" | "cast_unsigned", &[a]) => self.wrap(a, Word { signed: !word.signed, ..word }),
            ("from_le_bytes", _) => self.join_digits(arguments.iter(), word, 8),
            ("from_be_bytes", _) => self.join_digits(arguments.iter().rev(), word, 8),
            ("swap_bytes" | "reverse_bits", &[a]) => {
                let size = if stem == "swap_bytes" { 8 } else { 1 };
                let digits = self.digits(a, word, size);
                self.join_digits(digits.iter().rev(), word, size)
            }
            ("rotate_left" | "rotate_right", &[a, amount]) => {
                let (a, bits) = (self.cast(a, ty, unsigned), self.integer(word.bits));
                let amount = self.shift_amount(amount, word);
                let rest = self.sub(bits, amount);
                let (left, right) = if stem == "rotate_left" { (amount, rest) } else { (rest, amount) };
                let (high, low) = (self.shl(a, left), self.shr(a, right));
                let high = self.wrap(high, word);
                let rotated = self.bit_or(high, low);
                self.wrap(rotated, word)
            }
            ("unbounded_shl" | "unbounded_shr", &[a, amount]) => {
                let (left, bits) = (stem == "unbounded_shl", self.integer(word.bits));
                let (within, shifted) = (self.less(amount, bits), self.wrapping_shift(left, word, a, amount));
                let beyond = if left { Term::ZERO } else { self.shr(a, bits) };
                self.select(within, shifted, beyond)
            }
            ("count_ones", &[a]) => {
                // A balanced tree has narrow sums, and they are those of the usual tricks.
                let mut counts = self.digits(a, word, 1);
                while counts.len() > 1 {
                    counts = counts
                        .chunks(2)
                        .map(|pair| pair.iter().fold(Term::ZERO, |sum, &count| self.add(sum, count)))
                        .collect();
                }
                counts[0]
            }
            ("leading_zeros", &[a]) => {
                let a = self.cast(a, ty, unsigned);
                self.staircase(
                    a,
                    word.bits,
                    (0..word.bits).map(|bit| (power(bit), (word.bits - 1 - bit).into())),
                )
            }
            ("trailing_zeros", &[a]) => {
                let none = self.integer(word.bits);
                self.digits(a, word, 1).into_iter().enumerate().rfold(none, |higher, (position, bit)| {
                    let (clear, position) = (self.equal(bit, Term::ZERO), self.integer(position));
                    self.select(clear, higher, position)
                })
            }
            (_, &[a]) => {
                let dual = match stem {
                    "count_zeros" => "count_ones",
                    "leading_ones" => "leading_zeros",
                    "trailing_ones" => "trailing_zeros",
                    _ => unreachable!("{stem} has no definition"),
                };
                let complement = self.complement(a, ty);
                self.on_bits(dual, word, &[complement])
            }
            _ => unreachable!("{stem} with {} arguments", arguments.len()),
        }
    }

    fn divide(&mut self, stem: &str, ty: Type, a: Term, b: Term) -> Term {
        let (quotient, remainder) = (self.div(a, b), self.rem(a, b));
        let signed = !matches!(ty, Type::Word(Word { signed: false, .. }));
        let (rounded, adjusted, kept) = match stem {
            "div_ceil" => (self.less(Term::ZERO, remainder), self.add(quotient, Term::ONE), quotient),
            "div_euclid" if signed => {
                let sign = self.signum(b);
                (self.less(remainder, Term::ZERO), self.sub(quotient, sign), quotient)
            }
            "rem_euclid" if signed => {
                let size = self.distance(b, Term::ZERO);
                (self.less(remainder, Term::ZERO), self.add(remainder, size), remainder)
            }
            "div" | "div_euclid" => return quotient,
            _ => return remainder,
        };
        self.select(rounded, adjusted, kept)
    }

    fn distance(&mut self, a: Term, b: Term) -> Term {
        let (less, up, down) = (self.less(a, b), self.sub(b, a), self.sub(a, b));
        self.select(less, up, down)
    }

    fn signum(&mut self, a: Term) -> Term {
        self.staircase(a, -1, (0..2).map(|step| (step.into(), step.into())))
    }

    fn clamp(&mut self, a: Term, min: Term, max: Term) -> Term {
        let (below, above) = (self.less(a, min), self.less(max, a));
        let capped = self.select(above, max, a);
        self.select(below, min, capped)
    }

    /// The value of the last step, a threshold and a value, whose threshold `a` reaches.
    fn staircase(
        &mut self,
        a: Term,
        first: impl Into<BigInt>,
        steps: impl Iterator<Item = (BigInt, BigInt)>,
    ) -> Term {
        steps.fold(self.integer(first), |lower, (threshold, value)| {
            let (threshold, value) = (self.integer(threshold), self.integer(value));
            let below = self.less(a, threshold);
            self.select(below, lower, value)
        })
    }

    /// Squares and multiplies, wrapping at each step if a type is given.
    fn raise(&mut self, base: Term, exponent: u32, word: Option<Word>) -> Term {
        (0..u32::BITS - exponent.leading_zeros()).rfold(Term::ONE, |raised, bit| {
            let square = self.mul(raised, raised);
            let raised = if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square };
            word.map_or(raised, |word| self.wrap(raised, word))
        })
    }

    /// The digits of `size` bits, least significant first.
    fn digits(&mut self, a: Term, word: Word, size: u32) -> Vec<Term> {
        let digit = |position| {
            let amount = self.integer(position * size);
            let shifted = self.shr(a, amount);
            self.wrap(shifted, Word::unsigned(size))
        };
        (0..word.bits / size).map(digit).collect()
    }

    fn join_digits<'a>(&mut self, digits: impl Iterator<Item = &'a Term>, word: Word, size: u32) -> Term {
        let joined = (0..).zip(digits).fold(Term::ZERO, |sum, (position, &digit): (u32, _)| {
            let amount = self.integer(position * size);
            let shifted = self.shl(digit, amount);
            self.add(sum, shifted)
        });
        self.cast(joined, Type::Word(Word::unsigned(word.bits)), word)
    }
}
