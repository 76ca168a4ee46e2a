//! Familiar models, in which a reader can check a counterexample by hand.

use crate::algebra::{Domain, Meaning, Value};
use crate::base::table::mix;
use num_bigint::BigInt;

/// What the elements of a model are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Carrier {
    /// Rust's literals.
    Literals(Domain),
    /// Residues modulo a number.
    Residues(i64),
    /// Square matrices of integers, with this many rows. `Rev` transposes.
    Matrices(usize),
    /// Permutations of this many points. `Rev` inverts.
    Permutations(usize),
    /// The maps `t ↦ ±t + n` of the integers, among which `n` is a shift. `Rev` inverts.
    Isometries,
}

/// An element: a literal, or the entries of a matrix row by row, or the image of each point, or a sign and a shift.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Literal(Value),
    Array(Vec<i64>),
}

/// Larger literals are given up on, so that a huge power costs nothing.
const BITS: usize = 1 << 16;

impl Carrier {
    /// The result of an operation, unless it has none or it is too large.
    pub fn apply(self, meaning: Meaning, args: &[Element]) -> Option<Element> {
        let (mut values, mut arrays) = (Vec::new(), Vec::new());
        for arg in args {
            match arg {
                Element::Literal(value) => values.push(value),
                Element::Array(array) => arrays.push(array.as_slice()),
            }
        }
        match self {
            Carrier::Literals(domain) => {
                domain.apply(meaning, &values).filter(|value| value.bits() <= BITS).map(Element::Literal)
            }
            Carrier::Residues(_) => self.constant(&Domain::Numbers.apply(meaning, &values)?),
            Carrier::Matrices(n) => matrix(n, meaning, &arrays).map(Element::Array),
            Carrier::Permutations(n) => permutation(n, meaning, &arrays).map(Element::Array),
            Carrier::Isometries => isometry(meaning, &arrays).map(Element::Array),
        }
    }

    /// About how much work an operation is, in operations on small integers.
    pub fn cost(self, args: &[Element]) -> usize {
        match (self, args) {
            (Carrier::Matrices(rows), _) => rows,
            (_, [Element::Literal(Value::Integer(a)), Element::Literal(Value::Integer(b))]) => {
                1 + (a.bits() / 512 * (b.bits() / 512)) as usize
            }
            (_, [Element::Literal(Value::Text(a)), Element::Literal(Value::Text(b))]) => {
                1 + (a.len() + b.len()) / 2048
            }
            (_, [Element::Literal(Value::List(a)), Element::Literal(Value::List(b))]) => {
                1 + (a.len() + b.len()) / 16
            }
            (_, [Element::Literal(a), Element::Literal(b)]) => 1 + ((a.bits() + b.bits()) / 512).pow(2),
            _ => 1,
        }
    }

    /// The element that a constant stands for.
    pub fn constant(self, value: &Value) -> Option<Element> {
        Some(match (self, value) {
            (Carrier::Literals(domain), Value::Integer(n)) => Element::Literal(domain.integer(n.clone())),
            (Carrier::Literals(_), _) => Element::Literal(value.clone()),
            (Carrier::Residues(m), Value::Integer(n)) => Element::Literal(Value::Integer((n % m + m) % m)),
            (Carrier::Matrices(rows), Value::Integer(n)) => Element::Array(scalar(rows, n.try_into().ok()?)),
            (Carrier::Isometries, Value::Integer(n)) => Element::Array(vec![1, n.try_into().ok()?]),
            _ => return None,
        })
    }

    /// Values worth trying, simplest first. Among numbers, they include those `near` some constants.
    pub fn pool(self, near: &[&Value]) -> Vec<Element> {
        let words = ["", "a", "b", "ab", "ba"];
        let mut pool: Vec<Element> = match self {
            Carrier::Literals(Domain::Booleans) => vec![Value::Bool(false), Value::Bool(true)],
            Carrier::Literals(Domain::Strings) => words.map(|word| Value::Text(word.to_owned())).to_vec(),
            Carrier::Literals(Domain::Lists) => {
                (0..3).map(|length| Value::List(vec!["_".to_owned(); length])).collect()
            }
            Carrier::Literals(_) | Carrier::Residues(_) => {
                let mut integers = [0, 1, 2, 3, -1, -2, 4, 5].map(BigInt::from).to_vec();
                if let Carrier::Literals(Domain::Words { bits, .. }) = self {
                    integers.extend([bits / 2, bits - 1].map(|bit| BigInt::from(1) << bit));
                }
                for n in near.iter().filter_map(|value| value.integer()) {
                    integers.extend([n.clone(), n + 1, n - 1]);
                }
                integers.into_iter().map(Value::Integer).collect()
            }
            Carrier::Matrices(n) => return distinct(matrices(n)),
            Carrier::Permutations(n) => return distinct(permutations(n)),
            Carrier::Isometries => {
                return [[1, 0], [-1, 0], [1, 1], [-1, 1]].map(|map| Element::Array(map.to_vec())).to_vec();
            }
        }
        .iter()
        .filter_map(|value| self.constant(value))
        .collect();
        pool.truncate(20);
        distinct(pool)
    }

    /// Whether two elements certainly differ. Arrays hold source text, and `[1 + 1]` is `[2]`.
    pub fn differ(self, a: &Element, b: &Element) -> bool {
        match (a, b) {
            (Element::Literal(Value::List(a)), Element::Literal(Value::List(b))) => a.len() != b.len(),
            _ => a != b,
        }
    }

    /// An element as text: a matrix by rows, and a permutation by cycles.
    pub fn show(self, element: &Element) -> String {
        match (self, element) {
            (_, Element::Literal(value)) => value.to_string(),
            (Carrier::Matrices(n), Element::Array(entries)) => {
                format!("{:?}", entries.chunks(n).collect::<Vec<_>>())
            }
            (Carrier::Isometries, Element::Array(map)) => {
                let (sign, by) = (if map[0] < 0 { "-" } else { "" }, map[1].unsigned_abs());
                match map[1] {
                    0 => format!("(t ↦ {sign}t)"),
                    ..0 => format!("(t ↦ {sign}t - {by})"),
                    _ => format!("(t ↦ {sign}t + {by})"),
                }
            }
            (_, Element::Array(images)) => cycles(images),
        }
    }
}

fn distinct(elements: Vec<Element>) -> Vec<Element> {
    let mut kept = Vec::new();
    for element in elements {
        if !kept.contains(&element) {
            kept.push(element);
        }
    }
    kept
}

fn scalar(n: usize, value: i64) -> Vec<i64> {
    (0..n * n).map(|place| if place / n == place % n { value } else { 0 }).collect()
}

fn matrix(n: usize, meaning: Meaning, args: &[&[i64]]) -> Option<Vec<i64>> {
    let entry = |row: usize, column: usize| {
        let place = row * n + column;
        match (meaning, args) {
            (Meaning::Zero, []) => Some(0),
            (Meaning::One, []) => Some(i64::from(row == column)),
            (Meaning::Neg, [a]) => a[place].checked_neg(),
            (Meaning::Rev, [a]) => Some(a[column * n + row]),
            (Meaning::Add, [a, b]) => a[place].checked_add(b[place]),
            (Meaning::Sub, [a, b]) => a[place].checked_sub(b[place]),
            (Meaning::Mul, [a, b]) => (0..n)
                .try_fold(0i64, |sum, k| sum.checked_add(a[row * n + k].checked_mul(b[k * n + column])?)),
            _ => None,
        }
    };
    (0..n * n).map(|place| entry(place / n, place % n)).collect()
}

/// Zero and one, the matrices with a single 1, and some with small entries throughout.
fn matrices(n: usize) -> Vec<Element> {
    let single = (0..n * n).map(|one| (0..n * n).map(|place| i64::from(place == one)).collect());
    let dense =
        (0..16).map(|seed| (0..n * n).map(|place| i64::from(mix(mix(7, seed), place as u32) % 3)).collect());
    [scalar(n, 0), scalar(n, 1)].into_iter().chain(single).chain(dense).map(Element::Array).collect()
}

fn permutation(n: usize, meaning: Meaning, args: &[&[i64]]) -> Option<Vec<i64>> {
    let image = |point: usize| match (meaning, args) {
        (Meaning::One, []) => Some(point as i64),
        (Meaning::Rev, [a]) => a.iter().position(|&image| image == point as i64).map(|source| source as i64),
        (Meaning::Mul, [a, b]) => Some(b[a[point] as usize]),
        _ => None,
    };
    (0..n).map(image).collect()
}

/// The identity, and then the stops of a random walk by transpositions.
fn permutations(n: usize) -> Vec<Element> {
    let mut images: Vec<i64> = (0..n as i64).collect();
    let step = |seed: u32| {
        let stop = Element::Array(images.clone());
        let place = if seed < 2 { seed } else { mix(11, seed) } as usize % (n - 1);
        images.swap(place, place + 1);
        stop
    };
    (0..n as u32 * 12).map(step).collect()
}

fn cycles(images: &[i64]) -> String {
    let (mut text, mut seen) = (String::new(), vec![false; images.len()]);
    for start in 0..images.len() {
        let (mut cycle, mut point) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[point], true) {
            cycle.push((point + 1).to_string());
            point = images[point] as usize;
        }
        if cycle.len() > 1 {
            text += &format!("({})", cycle.join(" "));
        }
    }
    if text.is_empty() { "()".to_owned() } else { text }
}

fn isometry(meaning: Meaning, args: &[&[i64]]) -> Option<Vec<i64>> {
    match (meaning, args) {
        (Meaning::One, []) => Some(vec![1, 0]),
        (Meaning::Rev, &[&[sign, n]]) => Some(vec![sign, n.checked_mul(-sign)?]),
        (Meaning::Mul, &[&[first, m], &[second, n]]) => {
            Some(vec![first * second, m.checked_mul(second)?.checked_add(n)?])
        }
        _ => None,
    }
}
