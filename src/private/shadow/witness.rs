//! Whether a standard trait is in scope.

#![allow(missing_docs, clippy::should_implement_trait)]

use core::ops;

/// Has the standard traits. It also has an inherent method for each of theirs, behind one reference more,
/// which Rust therefore finds only if no trait in scope has the method.
#[derive(Clone)]
pub struct Witness(());

/// What those inherent methods return.
pub struct OutOfScope;

/// The standard traits, without their names.
pub mod standard {
    pub use core::clone::Clone as _;
    pub use core::ops::{Add as _, Div as _, Mul as _, Neg as _, Not as _, Rem as _, Sub as _};
    pub use core::ops::{AddAssign as _, DivAssign as _, MulAssign as _, RemAssign as _, SubAssign as _};
    pub use core::ops::{BitAnd as _, BitOr as _, BitXor as _, Shl as _, Shr as _};
    pub use core::ops::{
        BitAndAssign as _, BitOrAssign as _, BitXorAssign as _, ShlAssign as _, ShrAssign as _,
    };
}

impl Witness {
    pub fn clone(self: &&Self) -> OutOfScope {
        OutOfScope
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $(($other:ty) $assigning:ident $assign:ident)?,)*) => {$(
        impl Witness {
            pub fn $method(&self $(, _: $other)?) -> OutOfScope {
                OutOfScope
            }

            $(pub fn $assign(self: &&mut Self, _: Self) -> OutOfScope {
                OutOfScope
            })?
        }

        impl ops::$trait for Witness {
            type Output = Self;

            fn $method(self $(, _: $other)?) -> Self {
                self
            }
        }

        $(impl ops::$assigning for Witness {
            fn $assign(&mut self, _: Self) {}
        })?
    )*};
}

operators! {
    Add add (Self) AddAssign add_assign,
    Sub sub (Self) SubAssign sub_assign,
    Mul mul (Self) MulAssign mul_assign,
    Div div (Self) DivAssign div_assign,
    Rem rem (Self) RemAssign rem_assign,
    BitAnd bitand (Self) BitAndAssign bitand_assign,
    BitOr bitor (Self) BitOrAssign bitor_assign,
    BitXor bitxor (Self) BitXorAssign bitxor_assign,
    Shl shl (Self) ShlAssign shl_assign,
    Shr shr (Self) ShrAssign shr_assign,
    Neg neg,
    Not not,
}
