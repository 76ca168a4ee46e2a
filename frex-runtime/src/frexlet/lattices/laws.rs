//! The laws of a distributive lattice: those that a presentation states, and the others from them.
//!
//! Each law is written once, with `*` for the meet, `+` for the join and `-` for the complement, and is
//! read the other way round for its dual. It is proved when it is first needed.

use crate::algebra::{Equation, Meaning, Op, Scheme, Term};
use crate::derived::laws::Laws;
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

/// Meet or join, as an index. The dual of `side` is `1 - side`.
pub(crate) type Side = usize;
pub(crate) const MEET: Side = 0;
pub(crate) const JOIN: Side = 1;

/// Ways to prove a law that is not an axiom: its name, the laws used (`'` marks a dual), and a chain.
#[rustfmt::skip]
const CHAINS: &[(&str, &str, &str)] = &[
    ("absorption", "unit' distributivity' commutativity domination",
     "a*(a + b) = (a + 0)*(a + b) = a + 0*b = a + b*0 = a + 0 = a"),
    ("distributivity", "distributivity' absorption absorption' commutativity' associativity",
     "a*(b + c) = a*(a + c)*(b + c) = a*(c + a)*(c + b) = a*((c + a)*(c + b)) = a*(c + a*b) \
      = (a + a*b)*(c + a*b) = (a*b + a)*(a*b + c) = a*b + a*c"),
    ("idempotence", "absorption absorption'", "a*a = a*(a + a*a) = a"),
    ("unit", "complement' absorption", "a*1 = a*(a + -a) = a"),
    ("unit", "domination' absorption", "a*1 = a*(a + 1) = a"),
    ("domination", "unit' absorption commutativity commutativity'", "a*0 = 0*a = 0*(a + 0) = 0*(0 + a) = 0"),
    ("domination", "unit' complement distributivity commutativity'",
     "a*0 = a*0 + 0 = a*0 + a*-a = a*(0 + -a) = a*(-a + 0) = a*-a = 0"),
    ("self-distributivity", "associativity commutativity idempotence",
     "a*(b*c) = a*a*(b*c) = a*(a*(b*c)) = a*(a*b*c) = a*(b*a*c) = a*(b*(a*c)) = a*b*(a*c)"),
    ("relative-complement", "commutativity distributivity self-distributivity complement complement' unit domination",
     "a*-b = a*-b*1 = a*-b*(a*b + -(a*b)) = a*-b*(a*b) + a*-b*-(a*b) = a*b*(a*-b) + -(a*b)*(a*-b) \
      = a*(b*-b) + -(a*b)*(a*-b) = a*0 + -(a*b)*(a*-b) = 0 + -(a*b)*(a*-b) = a*b*-(a*b) + -(a*b)*(a*-b) \
      = -(a*b)*(a*b) + -(a*b)*(a*-b) = -(a*b)*(a*b + a*-b) = -(a*b)*(a*(b + -b)) = -(a*b)*(a*1) \
      = -(a*b)*a = a*-(a*b)"),
    ("splitting", "absorption commutativity'", "a = a*(a + b) = a*(b + a)"),
    ("merging", "distributivity commutativity", "a*(b + c) = a*b + a*c = b*a + a*c"),
    // Beside `a*`, the term `a` does what the top does.
    ("relative-unit", "unit idempotence", "a*1 = a = a*a"),
    ("contradiction", "complement domination", "a*-a = 0 = a*0"),
    ("negated-bound", "unit' commutativity' complement' relative-unit",
     "a*-0 = a*(-0 + 0) = a*(0 + -0) = a*1 = a*a"),
    ("repetition", "commutativity associativity idempotence", "a*(b*a) = a*(a*b) = a*a*b = a*b"),
    ("weakening", "splitting idempotence", "a*(b + a) = a = a*a"),
    ("inner-domination", "domination", "a*(b*0) = a*0"),
    ("inner-unit", "unit'", "a*(b + 0) = a*b"),
];

/// The operations of a distributive lattice. With a complement, it is a Boolean algebra.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lattice {
    /// The meet and the join.
    pub ops: [Op; 2],
    /// The unit of each, if it has one: the top and the bottom.
    pub units: [Option<Op>; 2],
    pub not: Option<Op>,
}

impl Lattice {
    /// The lattice that two operations make, with any bounds and complement among the others.
    pub fn find(kernel: &mut Kernel, mut ops: [Op; 2], laws: Laws) -> Option<Self> {
        let signature = kernel.theory().signature().clone();
        let of_arity = |arity| signature.ops().filter(|&op| signature.arity(op) == arity).collect::<Vec<_>>();
        // The two are alike by duality, but people expect to see a join of meets.
        if matches!(Meaning::of(&signature[ops[JOIN]].notation), Some(Meaning::And | Meaning::Min)) {
            ops.reverse();
        }
        let mut found = Lattice { ops, units: [None; 2], not: None };
        let mut trial = Identities { lattice: found, proved: Vec::new(), open: Vec::new() };
        trial.both(kernel, "commutativity").ok()?;
        for bound in of_arity(0) {
            for side in [MEET, JOIN] {
                trial.lattice.units = [Some(bound); 2];
                let mut is_unit = trial.axiom(kernel, "unit", side).is_some()
                    || trial.axiom(kernel, "domination", 1 - side).is_some();
                for not in of_arity(1) {
                    trial.lattice.not = Some(not);
                    if trial.axiom(kernel, "complement", 1 - side).is_some() {
                        (is_unit, found.not) = (true, found.not.or(Some(not)));
                    }
                }
                found.units[side] = found.units[side].or(is_unit.then_some(bound));
            }
        }
        let is_boolean = Identities::new(kernel, found, laws).ok()?.both(kernel, "complement").is_ok();
        Some(Lattice { not: found.not.filter(|_| is_boolean), ..found })
    }

    /// The operations that have a role.
    pub fn roles(&self) -> Vec<Op> {
        self.ops.into_iter().chain(self.units.into_iter().flatten()).chain(self.not).collect()
    }
}

/// The laws of a lattice that have been proved in one kernel.
#[derive(Clone, Debug)]
pub(crate) struct Identities {
    pub lattice: Lattice,
    proved: Vec<(&'static str, Side, Theorem)>,
    /// The chains that are being followed, which the laws that they use must do without.
    open: Vec<(usize, Side)>,
}

impl Identities {
    /// Proves the laws that all the others follow from.
    pub fn new(kernel: &mut Kernel, lattice: Lattice, laws: Laws) -> Result<Self> {
        let mut identities = Identities { lattice, proved: Vec::new(), open: Vec::new() };
        identities.both(kernel, "commutativity")?;
        identities.both(kernel, "absorption")?;
        for side in [MEET, JOIN] {
            let associativity = laws(kernel, Scheme::Associative, &[lattice.ops[side]])?;
            identities.proved.push(("associativity", side, associativity));
        }
        identities.both(kernel, "distributivity")?;
        Ok(identities)
    }

    fn both(&mut self, kernel: &mut Kernel, name: &'static str) -> Result<Theorem> {
        self.law(kernel, name, MEET)?;
        self.law(kernel, name, JOIN)
    }

    fn known(&self, name: &str, side: Side) -> Option<Theorem> {
        self.proved.iter().find(|law| law.1 == side && law.0 == name).map(|law| law.2)
    }

    /// The law of this name, for one side.
    pub(super) fn law(&mut self, kernel: &mut Kernel, name: &'static str, side: Side) -> Result<Theorem> {
        if let Some(theorem) = self.known(name, side) {
            return Ok(theorem);
        }
        let mut outcome = self.axiom(kernel, name, side).ok_or(Error::Stuck);
        for (row, &(law, uses, chain)) in CHAINS.iter().enumerate() {
            if law == name && outcome == Err(Error::Stuck) && !self.open.contains(&(row, side)) {
                self.open.push((row, side));
                let symbol = &kernel.theory().signature()[self.lattice.ops[side]].notation.symbol;
                let label = format!("{} of {symbol}", name.replace('-', " "));
                outcome = self.follow(kernel, uses, chain, side).map(|law| kernel.name(law, &label));
                self.open.pop();
            }
        }
        self.proved.push((name, side, outcome?));
        outcome
    }

    fn follow(
        &mut self,
        kernel: &mut Kernel,
        uses: &'static str,
        chain: &str,
        side: Side,
    ) -> Result<Theorem> {
        let mut by = Vec::new();
        for name in uses.split(' ') {
            by.push(match name.strip_suffix('\'') {
                Some(dual) => self.law(kernel, dual, 1 - side)?,
                None => self.law(kernel, name, side)?,
            });
        }
        let Lattice { ops, units, not } = self.lattice;
        let symbols = [Some(ops[side]), units[side], None, Some(ops[1 - side]), units[1 - side], not];
        kernel.chain(chain, &symbols, &[], &by)
    }

    /// A law that is an axiom, in whichever order that has its operands.
    fn axiom(&self, kernel: &mut Kernel, name: &str, side: Side) -> Option<Theorem> {
        let Lattice { ops, units, not } = self.lattice;
        let (op, dual, zero) = (ops[side], ops[1 - side], units[1 - side]);
        let (scheme, ops): (_, &[Op]) = match name {
            "commutativity" => (Scheme::Commutative, &[op]),
            "idempotence" => (Scheme::Idempotent, &[op]),
            "absorption" => (Scheme::Absorptive, &[op, dual]),
            "distributivity" => (Scheme::LeftDistributive, &[op, dual]),
            "unit" => (Scheme::RightUnit, &[op, units[side]?]),
            "domination" => (Scheme::RightZero, &[op, zero?]),
            "complement" => (Scheme::RightInverse, &[op, not?, zero?]),
            _ => return None,
        };
        let law = kernel.statement(scheme, ops);
        if let Ok(axiom) = kernel.by_axiom(law) {
            return Some(axiom);
        }
        let rights = self.commuted(kernel, law.rhs).ok()?;
        for left in self.commuted(kernel, law.lhs).ok()? {
            for &right in &rights {
                if let Ok(axiom) = kernel.by_axiom(Equation::new(kernel.rhs(left), kernel.rhs(right))) {
                    return kernel.across(left, axiom, right).ok();
                }
            }
        }
        None
    }

    /// Proves a small term equal to each that differs from it by the commutative laws found so far.
    fn commuted(&self, kernel: &mut Kernel, term: Term) -> Result<Vec<Theorem>> {
        let side = self.lattice.ops.iter().position(|&op| kernel.terms().is(term, op));
        let Some((side, law)) = side.and_then(|side| Some((side, self.known("commutativity", side)?))) else {
            return Ok(vec![kernel.reflexivity(term)?]);
        };
        let mut all = Vec::new();
        let rights = self.commuted(kernel, kernel.terms().arg(term, 1))?;
        for left in self.commuted(kernel, kernel.terms().arg(term, 0))? {
            for &right in &rights {
                let straight = kernel.congruence(self.lattice.ops[side], &[left, right])?;
                all.extend([straight, kernel.then(straight, &[], law)?]);
            }
        }
        Ok(all)
    }
}
