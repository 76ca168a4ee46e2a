//! What literals, multiples and powers may mean in a theory. A goal is read by the answers, so they are trusted.

use super::recognise::Recognised;
use super::solver::{Solver, literals};
use crate::algebra::validity::model;
use crate::algebra::{Domain, Goal, Literals, Meaning, Meaning::*, Notation, Op, Scheme, Signature};
use crate::kernel::Kernel;
use crate::kernel::numerals::Arithmetic;

impl Solver {
    /// Whether a law is known to hold of some operations. The kernel has checked that it does.
    #[doc(hidden)]
    pub fn knows(&self, scheme: Scheme, ops: &[Op]) -> bool {
        let mut theory = self.theory().clone();
        let law = scheme.equation(&mut theory.terms, ops);
        let goal = Goal::new(theory, law);
        // Recognition says which laws may be sought.
        let (_, mut kernel) = (self.recognised(), Kernel::of(&goal));
        let proved = self.law(&mut kernel, scheme, ops).ok().map(|theorem| (kernel, theorem)).or_else(|| {
            let mut kernel = self.kernel(&goal);
            let theorem = self.frexlet(&mut kernel).ok()?.equate(&mut kernel, law).ok()??;
            Some((kernel, theorem))
        });
        proved.is_some_and(|(kernel, theorem)| kernel.conclude(theorem, &goal).is_ok())
    }

    /// A domain of literals as a model of the whole theory, or the reason that it is not one.
    pub fn literals(&self, domain: Domain) -> Result<Literals, String> {
        let mut models = self.models.borrow_mut();
        let (theory, recognised) = (self.theory(), self.recognised());
        let suggest = |op| unit(theory.signature(), recognised, op);
        models
            .entry(domain)
            .or_insert_with(|| model(theory, domain, &recognised.structure.family().ops(), &suggest))
            .clone()
    }

    /// The integers as numerals, if the theory extends a semiring that is written with `+` and `*`.
    pub fn numerals(&self) -> Option<Literals> {
        let find = || {
            let arithmetic = self.arithmetic().filter(|&it| is_usual(self.theory().signature(), it))?;
            literals(&self.counting(self.theory(), &[], arithmetic).ok()?).cloned()
        };
        self.numerals.get_or_init(find).clone()
    }
}

/// Whether the numerals of a semiring are what Rust's numbers would be taken for.
fn is_usual(signature: &Signature, Arithmetic { add, zero, mul, one, .. }: Arithmetic) -> bool {
    let is_infix = |op: Op, symbol| signature[op].notation == Notation::infix(symbol);
    // Where the unit of `*` is written `0`, as in a tropical semiring, `1` is another number.
    let is_called = |unit: Op, number| {
        let symbol = signature[unit].notation.symbol.as_str();
        !symbol.starts_with(|c: char| c.is_ascii_digit())
            || symbol.split_once('.').unwrap_or((symbol, "0")) == (number, "0")
    };
    is_infix(add, "+") && is_infix(mul, "*") && is_called(zero, "0") && is_called(one, "1")
}

/// The meaning of a unit that has a name of its own.
fn unit(signature: &Signature, recognised: &Recognised, op: Op) -> Option<Meaning> {
    let monoid = recognised.structure.monoids().find(|monoid| monoid.unit == Some(op))?;
    let units = [(Add, Zero), (Mul, One), (And, True), (Or, False), (Xor, False)];
    let meaning = Meaning::of(&signature[monoid.op].notation)?;
    units.into_iter().find(|unit| unit.0 == meaning).map(|unit| unit.1)
}
