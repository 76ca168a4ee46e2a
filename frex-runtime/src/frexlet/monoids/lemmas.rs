//! The equations that words and bags rewrite by.

use crate::frexlet::lemmas::Derivable;

#[derive(Clone, Copy)]
pub(in crate::frexlet) enum Lemma {
    GroupLeft,
    GroupRight,
    GroupMiddle,
    LeftUnit,
    RightUnit,
    Idempotence,
    Commute,
    CommuteLeft,
    CommuteRight,
    Medial,
    LeftInverse,
    RightInverse,
    Involution,
    Antidistribute,
    InverseOfUnit,
    DoubleInverse,
    InverseOfProduct,
    FixedUnit,
}

impl Derivable for Lemma {
    const COUNT: usize = Lemma::FixedUnit as usize + 1;

    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }

    fn derivation(self) -> (&'static str, &'static [Lemma], &'static str) {
        use Lemma::*;
        match self {
            GroupLeft => ("", &[], "a*(b*c) = (a*b)*c"),
            GroupRight => ("", &[], "(a*b)*c = a*(b*c)"),
            GroupMiddle => ("", &[], "(a*b)*(c*d) = a*(b*(c*d)) = a*((b*c)*d)"),
            LeftUnit => ("", &[], "1*a = a"),
            RightUnit => ("", &[], "a*1 = a"),
            Idempotence => ("", &[], "a*a = a"),
            Commute => ("", &[], "a*b = b*a"),
            CommuteLeft => ("left commutativity", &[], "a*(b*c) = (a*b)*c = (b*a)*c = b*(a*c)"),
            CommuteRight => ("right commutativity", &[], "(a*b)*c = a*(b*c) = a*(c*b) = (a*c)*b"),
            Medial => ("medial law", &[CommuteRight], "(a*b)*(c*d) = a*b*c*d = a*c*b*d = (a*c)*(b*d)"),
            LeftInverse => ("", &[], "a'*a = 1"),
            RightInverse => ("", &[], "a*a' = 1"),
            Involution => ("", &[], "a'' = a"),
            Antidistribute => ("", &[], "(a*b)' = b'*a'"),
            InverseOfUnit => ("inverse of the unit", &[], "1' = 1'*1 = 1"),
            DoubleInverse => ("double inverse", &[], "a'' = a''*1 = a''*(a'*a) = (a''*a')*a = 1*a = a"),
            InverseOfProduct => (
                "inverse of a product",
                &[GroupMiddle],
                "(a*b)' = (a*b)'*1 = (a*b)'*(a*a') = (a*b)'*(a*(1*a')) = (a*b)'*(a*((b*b')*a')) \
                 = (a*b)'*((a*b)*(b'*a')) = ((a*b)'*(a*b))*(b'*a') = 1*(b'*a') = b'*a'",
            ),
            FixedUnit => ("involution of the unit", &[], "1' = 1'*1 = 1'*1'' = (1'*1)' = 1'' = 1"),
        }
    }
}
