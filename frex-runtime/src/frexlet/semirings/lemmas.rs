//! The equations that polynomials rewrite by.

use crate::frexlet::lemmas::Derivable;

#[derive(Clone, Copy)]
pub(in crate::frexlet) enum Lemma {
    GroupLeft,
    GroupRight,
    LeftUnit,
    RightUnit,
    LeftZero,
    RightZero,
    DistributeLeft,
    DistributeRight,
    Square,
    Collect,
    CollectLeft,
    CollectRight,
    Double,
    Negate,
    SignLeft,
    SignRight,
}

impl Derivable for Lemma {
    const COUNT: usize = Lemma::SignRight as usize + 1;

    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }

    fn derivation(self) -> (&'static str, &'static [Lemma], &'static str) {
        use Lemma::*;
        match self {
            GroupLeft => ("", &[], "a*(b*c) = (a*b)*c"),
            GroupRight => ("", &[], "(a*b)*c = a*(b*c)"),
            LeftUnit => ("", &[], "1*a = a"),
            RightUnit => ("", &[], "a*1 = a"),
            LeftZero => ("", &[], "0*a = 0"),
            RightZero => ("", &[], "a*0 = 0"),
            DistributeLeft => ("", &[], "a*(b + c) = a*b + a*c"),
            DistributeRight => ("", &[], "(a + b)*c = a*c + b*c"),
            Square => (
                "square of a sum",
                &[],
                "(a + b)*(a + b) = a*(a + b) + b*(a + b) = (a*a + a*b) + (b*a + b*b) = (a*a + a*b) + (a*b + b*b) \
                 = a*a + (a*b + (a*b + b*b)) = a*a + ((a*b + a*b) + b*b)",
            ),
            Collect => ("", &[], "b*a + c*a = (b + c)*a"),
            CollectLeft => ("like terms", &[], "b*a + a = b*a + 1*a = (b + 1)*a"),
            CollectRight => ("like terms", &[], "a + b*a = 1*a + b*a = (1 + b)*a"),
            Double => ("like terms", &[], "a + a = 1*a + 1*a = (1 + 1)*a"),
            Negate => ("sign rule", &[SignLeft], "-a = -(1*a) = -1*a"),
            SignLeft => (
                "sign rule",
                &[],
                "-(a*b) = -(a*b) + 0 = -(a*b) + 0*b = -(a*b) + (a + -a)*b = -(a*b) + (a*b + -a*b) \
                 = (-(a*b) + a*b) + -a*b = 0 + -a*b = -a*b",
            ),
            SignRight => (
                "sign rule",
                &[],
                "-(a*b) = -(a*b) + 0 = -(a*b) + a*0 = -(a*b) + a*(b + -b) = -(a*b) + (a*b + a*-b) \
                 = (-(a*b) + a*b) + a*-b = 0 + a*-b = a*-b",
            ),
        }
    }
}
