//! [Probes](super::probe) for the other forms of an operator, which proofs take to mean what `a + b` does.

use super::probe::{Found, Has};
use core::marker::PhantomData;
use core::ops;

/// One form of an operation, which asks for each argument by its place.
pub type Computation<V> = fn(&dyn Fn(usize) -> V) -> V;

/// How each form is written, with `@` for the operator. An operator of one argument has only the first.
pub const FORMS: [&str; 5] = ["&a @ &b", "&a @ b", "a @ &b", "a @= b", "a @= &b"];

macro_rules! form {
    ($probe:ident, $form:literal, [$($bound:tt)*], |$arg:ident| $body:expr) => {
        impl<V> Has<Computation<V>> for $probe<V, $form> where $($bound)* {
            fn frex_find(self) -> Found<Computation<V>> {
                Found(|$arg| $body)
            }
        }
    };
}

macro_rules! operators {
    ($($name:ident $method:ident $($assign:ident $assignment:ident)?;)*) => {$(
        /// Asks for the form at some place in [`FORMS`].
        pub struct $name<V, const FORM: usize>(pub PhantomData<V>);
        operators!(@ $name $method $($assign $assignment)?);
    )*};
    (@ $name:ident $method:ident) => {
        form!($name, 0, [for<'a> &'a V: ops::$name<Output = V>], |arg| ops::$name::$method(&arg(0)));
    };
    (@ $name:ident $method:ident $assign:ident $assignment:ident) => {
        form!($name, 0, [for<'a> &'a V: ops::$name<&'a V, Output = V>], |arg| ops::$name::$method(&arg(0), &arg(1)));
        form!($name, 1, [for<'a> &'a V: ops::$name<V, Output = V>], |arg| ops::$name::$method(&arg(0), arg(1)));
        form!($name, 2, [V: for<'a> ops::$name<&'a V, Output = V>], |arg| ops::$name::$method(arg(0), &arg(1)));
        form!($name, 3, [V: ops::$assign], |arg| update(arg(0), arg(1), ops::$assign::$assignment));
        form!($name, 4, [V: for<'a> ops::$assign<&'a V>], |arg| update(arg(0), &arg(1), ops::$assign::$assignment));
    };
}

operators! {
    Neg neg;
    Not not;
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
    Div div DivAssign div_assign;
    Rem rem RemAssign rem_assign;
    BitAnd bitand BitAndAssign bitand_assign;
    BitOr bitor BitOrAssign bitor_assign;
    BitXor bitxor BitXorAssign bitxor_assign;
    Shl shl ShlAssign shl_assign;
    Shr shr ShrAssign shr_assign;
}

fn update<V, B>(mut a: V, b: B, assign: impl FnOnce(&mut V, B)) -> V {
    assign(&mut a, b);
    a
}
