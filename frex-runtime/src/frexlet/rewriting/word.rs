//! Products of letters: their order, and where one occurs in another.

use crate::algebra::Term;
use crate::frexlet::monoids::Factor;
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;

/// Runs of letters, no two neighbours alike. If the product commutes, the greatest letter is first.
pub(super) type Word = Vec<Factor>;

/// What stands to the left and to the right of a word inside a longer one.
pub(super) type Surround = [Word; 2];

/// Words with more letters than this are not overlapped, unless they commute.
const SHORT: usize = 32;

/// The words of one product.
#[derive(Clone, Copy)]
pub(super) struct Words {
    pub commute: bool,
}

impl Words {
    /// The product of some words.
    pub fn join(self, parts: &[&[Factor]]) -> Word {
        let (mut runs, mut word) = (parts.concat(), Word::new());
        if self.commute {
            runs.sort_by_key(|run| std::cmp::Reverse(run.0));
        }
        for (letter, mut count) in runs {
            count += word.pop_if(|last| last.0 == letter).map_or(BigInt::ZERO, |last| last.1);
            word.extend((count.sign() != Sign::NoSign).then_some((letter, count)));
        }
        word
    }

    /// The places where `part` occurs in `word`. Within one long run, only the last is given.
    pub fn occurrences(self, part: &[Factor], word: &[Factor]) -> Vec<Surround> {
        let covers = |run: &Factor, part: &Factor| {
            run.0 == part.0 && run.1.sign() == part.1.sign() && run.1.magnitude() >= part.1.magnitude()
        };
        let without = |runs: &[Factor], part: &Factor| self.join(&[runs, &[(part.0, -&part.1)]]);
        let ([first, ..], [.., last]) = (part, part) else { return vec![[Word::new(), word.to_vec()]] };
        if self.commute {
            let divides = part.iter().all(|part| word.iter().any(|run| covers(run, part)));
            let rest = || part.iter().fold(word.to_vec(), |rest, part| without(&rest, part));
            return Vec::from_iter(divides.then(|| [rest(), Word::new()]));
        }
        let mut found = Vec::new();
        for (start, runs) in word.windows(part.len()).enumerate() {
            let (end, inner) = (start + part.len() - 1, 1..(part.len() - 1).max(1));
            if covers(&word[start], first) && covers(&word[end], last) && runs[inner.clone()] == part[inner] {
                let rest = (last.0, if start == end { BigInt::ZERO } else { &word[end].1 - &last.1 });
                found.push([without(&word[..=start], first), self.join(&[&[rest], &word[end + 1..]])]);
            }
        }
        found
    }

    /// The ways to surround two words so that they make one, with the first further left if that matters. They
    /// share a letter, unless they are wanted `apart` as well.
    pub fn overlaps(self, a: &[Factor], b: &[Factor], apart: bool) -> Vec<[Surround; 2]> {
        if self.commute {
            let excess = |a: &[Factor], b: &[Factor]| -> Word {
                let inverse: Word = b.iter().map(|run| (run.0, -&run.1)).collect();
                self.join(&[a, &inverse]).into_iter().filter(|run| run.1.sign() == Sign::Plus).collect()
            };
            let surrounds = [[excess(b, a), Word::new()], [excess(a, b), Word::new()]];
            return Vec::from_iter((apart || surrounds[0][0] != b).then_some(surrounds));
        }
        let mut found: Vec<_> =
            self.occurrences(b, a).into_iter().map(|it| [Surround::default(), it]).collect();
        let (a, b) = (letters(a).unwrap_or_default(), letters(b).unwrap_or_default());
        for shared in usize::from(!apart)..a.len().min(b.len()) {
            let (before, after) = (&a[..a.len() - shared], &b[shared..]);
            if a[before.len()..] == b[..shared] {
                found.push([[Word::new(), self.join(&[after])], [self.join(&[before]), Word::new()]]);
            }
        }
        found
    }
}

/// A short word, with a run for each letter.
fn letters(word: &[Factor]) -> Option<Vec<Factor>> {
    let mut letters = Vec::new();
    for (letter, count) in word {
        let times = usize::try_from(count.magnitude()).ok().filter(|&it| it <= SHORT - letters.len())?;
        letters.extend(std::iter::repeat_n((*letter, count / times), times));
    }
    Some(letters)
}

/// Compares words by their weight, and then letter by letter. An inverse is a letter just after its own.
pub(super) fn compare(a: &[Factor], b: &[Factor], weight: &dyn Fn(Term) -> u64) -> Ordering {
    let total = |word: &[Factor]| word.iter().map(|run| run.1.magnitude() * weight(run.0)).sum();
    let totals: [num_bigint::BigUint; 2] = [total(a), total(b)];
    let letter =
        |word: &[Factor], place: usize| word.get(place).map(|run| (run.0, run.1.sign() == Sign::Minus));
    totals[0].cmp(&totals[1]).then_with(|| {
        let place = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        match (letter(a, place), letter(b, place)) {
            (Some(x), Some(y)) if x == y && a[place].1.magnitude() < b[place].1.magnitude() => {
                letter(a, place + 1).cmp(&Some(y))
            }
            (Some(x), Some(y)) if x == y => Some(x).cmp(&letter(b, place + 1)),
            (x, y) => x.cmp(&y),
        }
    })
}
