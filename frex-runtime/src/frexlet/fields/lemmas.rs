//! The equations of commutative rings that fractions are rewritten by.

use crate::frexlet::lemmas::Derivable;
use crate::frexlet::semirings;

#[derive(Clone, Copy)]
pub(super) enum Lemma {
    GroupLeft,
    LeftUnit,
    RightUnit,
    LeftZero,
    RightZero,
    Commute,
    Medial,
    DistributeLeft,
    Collect,
    Negate,
    SignLeft,
}

impl Derivable for Lemma {
    const COUNT: usize = Lemma::SignLeft as usize + 1;

    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }

    fn derivation(self) -> (&'static str, &'static [Lemma], &'static str) {
        use Lemma::*;
        match self {
            GroupLeft => ("", &[], "a*(b*c) = (a*b)*c"),
            LeftUnit => ("", &[], "1*a = a"),
            RightUnit => ("", &[], "a*1 = a"),
            LeftZero => ("", &[], "0*a = 0"),
            RightZero => ("", &[], "a*0 = 0"),
            Commute => ("", &[], "a*b = b*a"),
            Medial => (
                "medial law",
                &[],
                "(a*b)*(c*d) = a*(b*(c*d)) = a*(b*c*d) = a*(c*b*d) = a*(c*(b*d)) = (a*c)*(b*d)",
            ),
            DistributeLeft => ("", &[], "a*(b + c) = a*b + a*c"),
            Collect => ("", &[], "b*a + c*a = (b + c)*a"),
            Negate => ("sign rule", &[SignLeft], "-a = -(1*a) = -1*a"),
            SignLeft => ("sign rule", &[], semirings::Lemma::SignLeft.derivation().2),
        }
    }
}
