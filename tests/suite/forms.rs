//! Law checks run every form of an operator that a type has, since proofs take them all for one operation.

use frex::check_laws;
use frex::prelude::*;
use std::ops::{Add, AddAssign, Neg, Sub};

/// Residues modulo seven, in which the form with the number `WRONG` has a fault.
#[derive(Debug, Model)]
#[model(AbelianGroup, 0 => Seven(0))]
struct Seven<const WRONG: u8>(u8);

impl<const WRONG: u8> Seven<WRONG> {
    /// The faulty form forgets to reduce.
    fn by(form: u8, n: u8) -> Self {
        Seven(if form == WRONG { n } else { n % 7 })
    }

    fn check() -> Result<(), String> {
        check_laws::<Self>(&[Seven(0), Seven(3), Seven(5)]).map_err(|error| error.to_string())
    }
}

macro_rules! sums {
    ($($form:literal $left:ty, $right:ty;)*) => {$(
        impl<const WRONG: u8> Add<$right> for $left {
            type Output = Seven<WRONG>;
            fn add(self, other: $right) -> Seven<WRONG> {
                Seven::by($form, self.0 + other.0)
            }
        }
    )*};
}

sums! {
    99 Seven<WRONG>, Seven<WRONG>;
    1 &Seven<WRONG>, &Seven<WRONG>;
    2 &Seven<WRONG>, Seven<WRONG>;
    3 Seven<WRONG>, &Seven<WRONG>;
}

impl<const WRONG: u8> AddAssign for Seven<WRONG> {
    fn add_assign(&mut self, other: Self) {
        *self = Seven::by(4, self.0 + other.0);
    }
}

impl<const WRONG: u8> AddAssign<&Self> for Seven<WRONG> {
    fn add_assign(&mut self, other: &Self) {
        *self = Seven::by(5, self.0 + other.0);
    }
}

impl<const WRONG: u8> Neg for Seven<WRONG> {
    type Output = Self;
    fn neg(self) -> Self {
        Seven((7 - self.0) % 7)
    }
}

impl<const WRONG: u8> Neg for &Seven<WRONG> {
    type Output = Seven<WRONG>;
    fn neg(self) -> Seven<WRONG> {
        Seven::by(6, 7 - self.0)
    }
}

/// It has only this form.
impl<const WRONG: u8> Sub for Seven<WRONG> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Seven((self.0 + 7 - other.0) % 7)
    }
}

impl<const WRONG: u8> Clone for Seven<WRONG> {
    fn clone(&self) -> Self {
        Seven(if WRONG == 7 { 0 } else { self.0 })
    }

    fn clone_from(&mut self, other: &Self) {
        self.0 = if WRONG == 8 { self.0 } else { other.0 };
    }
}

impl<const WRONG: u8> PartialEq for Seven<WRONG> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    #[allow(clippy::partialeq_ne_impl)]
    fn ne(&self, other: &Self) -> bool {
        if WRONG == 9 { self.0 < other.0 } else { self.0 != other.0 }
    }
}

#[test]
fn each_faulty_form_is_named() {
    assert_eq!(Seven::<0>::check(), Ok(()));
    let sum = "differs from `a + b` at a = Seven(3), b = Seven(5): Seven(8) versus Seven(1)";
    let table = [
        (Seven::<1>::check(), format!("`&a + &b` {sum}")),
        (Seven::<2>::check(), format!("`&a + b` {sum}")),
        (Seven::<3>::check(), format!("`a + &b` {sum}")),
        (Seven::<4>::check(), format!("`a += b` {sum}")),
        (Seven::<5>::check(), format!("`a += &b` {sum}")),
        (Seven::<6>::check(), "`-&a` differs from `-a` at a = Seven(0): Seven(7) versus Seven(0)".into()),
        (
            Seven::<7>::check(),
            "`a.clone()` differs from `a` at a = Seven(3): Seven(0) versus Seven(3)".into(),
        ),
        (
            Seven::<8>::check(),
            "`a.clone_from(&b)` differs from `b` at a = Seven(0), b = Seven(3): Seven(0) versus Seven(3)"
                .into(),
        ),
        (
            Seven::<9>::check(),
            "`a != b` differs from `!(a == b)` at a = Seven(3), b = Seven(0): false versus true".into(),
        ),
    ];
    for (outcome, expected) in table {
        assert_eq!(outcome, Err(expected));
    }
}

/// No proof reads `+=` as this model's sum, so it may differ.
#[derive(Model)]
#[model(CommutativeMonoid, carrier = u8, 0 => 0, a + b => a.max(b))]
struct Greatest;

#[test]
fn the_forms_of_an_overridden_operator_are_not_run() {
    check_laws::<Greatest>(&[0, 200, 255]).unwrap();
}
