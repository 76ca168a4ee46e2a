//! Testing a field without dividing by zero, which a model may refuse to do.

use super::laws::compare;
use crate::algebra::{Algebra, Law, Notation, Presentation, Value, Violation};

/// An algebra in which, if the theory is one of fields, dividing by zero gives zero.
///
/// No goal divides by zero, so what holds here holds of the algebra itself.
#[doc(hidden)]
pub struct Total<'a, A: ?Sized> {
    theory: &'a Presentation,
    algebra: &'a A,
}

impl<'a, A: Algebra + ?Sized> Total<'a, A> {
    /// Any other theory's algebra is left as it is.
    pub fn new(theory: &'a Presentation, algebra: &'a A) -> Self {
        Total { theory, algebra }
    }

    /// Checks what equations do not say of a field: `0 != 1`, and `a * a.inv() == 1` unless `a` is zero.
    pub(super) fn check_inverses(&self, values: &[A::Carrier]) -> Result<(), Violation> {
        let Some(field) = self.theory.field() else { return Ok(()) };
        let apply = |op, args: &[A::Carrier]| self.apply(&self.theory.signature()[op].notation, args);
        let law =
            |name: &str, equation: &str| Law::Axiom { name: name.to_owned(), equation: equation.to_owned() };
        let (Some(zero), Some(one)) = (apply(field.zero, &[]), apply(field.one, &[])) else {
            return Err(Violation { law: law("nontriviality", "0 != 1"), values: Vec::new(), sides: None });
        };
        if self.equivalent(&zero, &one) {
            let sides = Some([format!("{zero:?}"), format!("{one:?}")]);
            return Err(Violation { law: law("nontriviality", "0 != 1"), values: Vec::new(), sides });
        }
        values.iter().filter(|a| !self.equivalent(a, &zero)).try_for_each(|a| {
            let product =
                apply(field.inv, std::slice::from_ref(a)).and_then(|b| apply(field.mul, &[a.clone(), b]));
            compare(self, [product, Some(one.clone())], &[a], &|| law("inverse", "a * a.inv() == 1"))
        })
    }
}

impl<A: Algebra + ?Sized> Algebra for Total<'_, A> {
    type Carrier = A::Carrier;

    fn apply(&self, op: &Notation, args: &[A::Carrier]) -> Option<A::Carrier> {
        let signature = self.theory.signature();
        if let Some(field) = self.theory.field()
            && let Some(place) = signature.find(op).and_then(|op| field.divides_by(op))
            && let zero = self.algebra.apply(&signature[field.zero].notation, &[])?
            && self.equivalent(args.get(place)?, &zero)
        {
            return Some(zero);
        }
        self.algebra.apply(op, args)
    }

    fn equivalent(&self, a: &A::Carrier, b: &A::Carrier) -> bool {
        self.algebra.equivalent(a, b)
    }

    fn constant(&self, value: &Value) -> Option<A::Carrier> {
        self.algebra.constant(value)
    }
}
