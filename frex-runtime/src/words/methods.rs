//! The signatures of the methods of Rust's integers.
//!
//! Only a method that is stable may stand here. Under any other name, rustc would call a method of the user's.

use super::{Checked, Term, Terms, Type, Word};

/// The type of a parameter or result, in terms of `Self`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// `Self`.
    Same,
    /// The unsigned type of the same width.
    Unsigned,
    /// The signed type of the same width.
    Signed,
    /// `u32`.
    U32,
    /// `bool`.
    Bool,
}

impl Scalar {
    /// The type, once `Self` is known.
    pub fn at(self, ty: Type) -> Type {
        match (self, ty) {
            (Scalar::Unsigned, Type::Word(word)) => Type::Word(Word::unsigned(word.bits)),
            (Scalar::Signed, Type::Word(word)) => Type::Word(Word::signed(word.bits)),
            (Scalar::U32, _) => Type::Word(Word::U32),
            (Scalar::Bool, _) => Type::Bool,
            _ => ty,
        }
    }
}

/// The type of a [`Value`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Shape {
    Scalar(Scalar),
    Pair(Scalar, Scalar),
    Option(Scalar),
    /// `[u8; Self::BITS / 8]`.
    Bytes,
}

/// What a method returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Value {
    Scalar(Term),
    Pair(Term, Term),
    /// Whether it is `Some`, and what it then holds.
    Option(Term, Term),
    Bytes(Vec<Term>),
}

/// What a method does about overflow. Its name starts with this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Panicking,
    Checked,
    Wrapping,
    Overflowing,
    Saturating,
}

/// A method or associated function of the integer types.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    /// Whether the first parameter is `self`, by value.
    pub has_receiver: bool,
    /// The receiver among them.
    pub parameters: &'static [Shape],
    /// What it returns.
    pub result: Shape,
    /// The name without its prefix.
    pub(super) stem: &'static str,
    pub(super) mode: Mode,
    types: &'static str,
    pub(super) big_endian: bool,
}

const SAME: Shape = Shape::Scalar(Scalar::Same);
const UNSIGNED: Shape = Shape::Scalar(Scalar::Unsigned);
const SIGNED: Shape = Shape::Scalar(Scalar::Signed);
const U32: Shape = Shape::Scalar(Scalar::U32);
const BOOL: Shape = Shape::Scalar(Scalar::Bool);

const PREFIXES: [(&str, Mode); 6] = [
    ("", Mode::Panicking),
    ("strict_", Mode::Panicking),
    ("checked_", Mode::Checked),
    ("wrapping_", Mode::Wrapping),
    ("overflowing_", Mode::Overflowing),
    ("saturating_", Mode::Saturating),
];

/// Names, parameters, result, and for each of the prefixes in turn, the types that have such a method: `u`nsigned,
/// `i` for signed, and e`x`act.
type Row = (&'static [&'static str], &'static [Shape], Shape, &'static [&'static str]);

#[rustfmt::skip]
const TABLE: &[Row] = &[
    (&["add", "sub", "mul", "div"], &[SAME, SAME], SAME, &["", "ui", "ui", "ui", "ui", "ui"]),
    (&["rem"], &[SAME, SAME], SAME, &["", "ui", "ui", "ui", "ui"]),
    (&["div_euclid", "rem_euclid"], &[SAME, SAME], SAME, &["uix", "ui", "ui", "ui", "ui"]),
    (&["add_signed", "sub_signed"], &[SAME, SIGNED], SAME, &["", "u", "u", "u", "u", "u"]),
    (&["add_unsigned", "sub_unsigned"], &[SAME, UNSIGNED], SAME, &["", "i", "i", "i", "i", "i"]),
    (&["neg"], &[SAME], SAME, &["", "ui", "ui", "ui", "ui", "i"]),
    (&["abs"], &[SAME], SAME, &["ix", "i", "i", "i", "i", "i"]),
    (&["pow"], &[SAME, U32], SAME, &["uix", "ui", "ui", "ui", "ui", "ui"]),
    (&["shl", "shr"], &[SAME, U32], SAME, &["", "ui", "ui", "ui", "ui"]),
    (&["next_power_of_two"], &[SAME], SAME, &["u", "", "u"]),
    (&["next_multiple_of"], &[SAME, SAME], SAME, &["u", "", "u"]),
    (&["signed_diff"], &[SAME, SAME], SIGNED, &["", "", "u"]),
    (&["ilog2", "ilog10"], &[SAME], U32, &["ui", "", "ui"]),
    (&["isqrt"], &[SAME], SAME, &["ui", "", "i"]),
    (&["div_ceil"], &[SAME, SAME], SAME, &["u"]),
    (&["min", "max"], &[SAME, SAME], SAME, &["uix"]),
    (&["clamp"], &[SAME, SAME, SAME], SAME, &["uix"]),
    (&["midpoint"], &[SAME, SAME], SAME, &["ui"]),
    (&["abs_diff"], &[SAME, SAME], UNSIGNED, &["uix"]),
    (&["signum"], &[SAME], SAME, &["ix"]),
    (&["is_negative", "is_positive"], &[SAME], BOOL, &["ix"]),
    (&["is_power_of_two"], &[SAME], BOOL, &["u"]),
    (&["is_multiple_of"], &[SAME, SAME], BOOL, &["u"]),
    (&["unsigned_abs", "cast_unsigned"], &[SAME], UNSIGNED, &["i"]),
    (&["cast_signed"], &[SAME], SIGNED, &["u"]),
    (&["carrying_add", "borrowing_sub"], &[SAME, SAME, BOOL], Shape::Pair(Scalar::Same, Scalar::Bool), &["u"]),
    (&["carrying_mul"], &[SAME, SAME, SAME], Shape::Pair(Scalar::Same, Scalar::Same), &["u"]),
    (&["carrying_mul_add"], &[SAME, SAME, SAME, SAME], Shape::Pair(Scalar::Same, Scalar::Same), &["u"]),
    (&["rotate_left", "rotate_right", "unbounded_shl", "unbounded_shr"], &[SAME, U32], SAME, &["ui"]),
    (&["count_ones", "leading_ones", "trailing_ones"], &[SAME], U32, &["ui"]),
    (&["count_zeros", "leading_zeros", "trailing_zeros"], &[SAME], U32, &["ui"]),
    (&["swap_bytes", "reverse_bits"], &[SAME], SAME, &["ui"]),
    (&["to_le", "to_be", "from_le", "from_be"], &[SAME], SAME, &["ui"]),
    (&["to_le_bytes", "to_be_bytes", "to_ne_bytes"], &[SAME], Shape::Bytes, &["ui"]),
    (&["from_le_bytes", "from_be_bytes", "from_ne_bytes"], &[Shape::Bytes], SAME, &["ui"]),
    (&["min_value", "max_value"], &[], SAME, &["ui"]),
];

impl Method {
    /// The method of this name, if any integer type has one.
    pub fn named(name: &str) -> Option<Method> {
        PREFIXES.iter().enumerate().find_map(|(column, (prefix, _))| {
            let stem = name.strip_prefix(prefix)?;
            TABLE.iter().find_map(|row| Method::new(row.0.iter().find(|known| **known == stem)?, row, column))
        })
    }

    /// The name of every method.
    pub fn names() -> impl Iterator<Item = String> {
        let stems = TABLE.iter().flat_map(|row| row.0);
        let names = stems.flat_map(|stem| PREFIXES.map(|(prefix, _)| format!("{prefix}{stem}")));
        names.filter(|name| Method::named(name).is_some())
    }

    fn new(stem: &'static str, &(_, parameters, result, types): &Row, column: usize) -> Option<Method> {
        let types = types.get(column).filter(|types| !types.is_empty())?;
        let mode = PREFIXES[column].1;
        let result = match (mode, result) {
            (Mode::Checked, Shape::Scalar(scalar)) => Shape::Option(scalar),
            (Mode::Overflowing, Shape::Scalar(scalar)) => Shape::Pair(scalar, Scalar::Bool),
            _ => result,
        };
        Some(Method {
            has_receiver: parameters.first() == Some(&SAME) && !stem.starts_with("from_"),
            parameters,
            result,
            stem,
            mode,
            types,
            big_endian: false,
        })
    }

    /// Whether its meaning depends on the target's byte order, which rustc must then confirm.
    pub fn depends_on_byte_order(&self) -> bool {
        matches!(self.stem, "to_le" | "to_be" | "from_le" | "from_be" | "to_ne_bytes" | "from_ne_bytes")
    }

    /// The method on a target of this byte order. [`named`](Self::named) gives that of a little-endian one.
    pub fn on_target(self, big_endian: bool) -> Method {
        Method { big_endian, ..self }
    }

    /// Whether the type has this method.
    pub fn exists_on(&self, ty: Type) -> bool {
        match ty {
            Type::Bool => false,
            Type::Word(word) => self.types.contains(if word.signed { 'i' } else { 'u' }),
            Type::Exact => self.types.contains('x'),
        }
    }

    /// The result of a call on a type that has the method. An array of bytes is passed as its elements.
    ///
    /// # Errors
    ///
    /// A phrase that says what must be constant and is not.
    pub fn apply(
        &self,
        terms: &mut Terms,
        ty: Type,
        arguments: &[Term],
    ) -> Result<Checked<Value>, &'static str> {
        assert!(self.exists_on(ty), "{ty:?} has no {self:?}");
        if self.stem == "pow" && terms.value(arguments[1]).is_none() {
            return Err("the exponent must be a constant");
        }
        Ok(terms.call(self, ty, arguments))
    }
}
