//! Small identities, proved by cases.
//!
//! In a distributive lattice, `p = q` follows from `x & p = x & q` and `x | p = x | q`. Beside `x &`,
//! every `x` in a term acts as the top, and beside `x |` as the bottom, so each premise simplifies to an
//! identity without `x`. This is a truth table that needs neither bounds nor complements. It takes
//! exponential time, and proves only the lemmas that diagrams are rewritten by.

use super::laws::{Identities, JOIN, MEET, Side};
use crate::algebra::{Equation, Head, Term};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};

impl Identities {
    /// Proves an identity, by cases on each of some variables in turn until the sides are the same.
    pub(super) fn by_cases(
        &mut self,
        kernel: &mut Kernel,
        identity: Equation,
        on: &[Term],
    ) -> Result<Theorem> {
        if identity.lhs == identity.rhs {
            return kernel.reflexivity(identity.lhs);
        }
        let (&x, rest) = on.split_first().ok_or(Error::Stuck)?;
        if let Ok(axiom) = kernel.by_axiom(identity) {
            return Ok(axiom);
        }
        let mut case = |side: Side| {
            let left = self.restrict(kernel, side, x, identity.lhs)?;
            let right = self.restrict(kernel, side, x, identity.rhs)?;
            let simpler = Equation::new(guarded(kernel, left), guarded(kernel, right));
            let present = kernel.terms().subterms(&simpler.sides());
            let rest: Vec<Term> = rest.iter().copied().filter(|next| present.contains(next)).collect();
            let inner = self.by_cases(kernel, simpler, &rest)?;
            let middle = kernel.inside(kernel.rhs(left), 1, inner)?;
            kernel.across(left, middle, right)
        };
        let (meets, joins) = (case(MEET)?, case(JOIN)?);
        self.cancel(kernel, meets, joins)
    }

    /// From `x & p = x & q` and `x | p = x | q`, `p = q`.
    pub fn cancel(&mut self, kernel: &mut Kernel, meets: Theorem, joins: Theorem) -> Result<Theorem> {
        let (x, p) = (kernel.terms().arg(kernel.lhs(meets), 0), kernel.terms().arg(kernel.lhs(meets), 1));
        let q = guarded(kernel, meets);
        let (split, merge) = (self.law(kernel, "splitting", MEET)?, self.law(kernel, "merging", MEET)?);
        // p = p & (x | p) = p & (x | q) = (x & p) | (p & q), and likewise from q.
        let mut half = |p: Term, q: Term, joins: Theorem| {
            let widened = kernel.instance(split, &[p, x])?;
            let swapped = kernel.inside(kernel.rhs(widened), 1, joins)?;
            let spread = kernel.instance(merge, &[p, x, q])?;
            let so_far = kernel.transitivity(widened, swapped)?;
            Ok::<_, Error>((kernel.transitivity(so_far, spread)?, kernel.symmetry(joins)?))
        };
        let (from_p, back) = half(p, q, joins)?;
        let (from_q, _) = half(q, p, back)?;
        let commutativity = self.law(kernel, "commutativity", MEET)?;
        let common = kernel.instance(commutativity, &[p, q])?;
        let middle = kernel.congruence(self.lattice.ops[JOIN], &[meets, common])?;
        kernel.across(from_p, middle, from_q)
    }

    /// Proves `x & term = x & simpler`, or the dual. The simpler term is `x`, which stands for the top,
    /// or is the bottom, or has neither `x` nor a bound in it.
    fn restrict(&mut self, kernel: &mut Kernel, side: Side, x: Term, term: Term) -> Result<Theorem> {
        let whole = kernel.apply(self.lattice.ops[side], &[x, term]);
        let Head::Op(op) = kernel.terms().head(term) else { return kernel.reflexivity(whole) };
        let mut parts = Vec::new();
        for i in 0..kernel.terms().arity(term) {
            parts.push(self.restrict(kernel, side, x, kernel.terms().arg(term, i))?);
        }
        let mut args: Vec<Term> = parts.iter().map(|&part| guarded(kernel, part)).collect();
        let mut so_far = kernel.reflexivity(whole)?;
        if args != kernel.terms().args(term) {
            // The guard is taken to the arguments, and brought back.
            let name = match args.len() {
                1 => "relative-complement",
                _ if op == self.lattice.ops[side] => "self-distributivity",
                _ => "distributivity",
            };
            let law = self.law(kernel, name, side)?;
            let inward = kernel.rewrite(law, whole)?;
            let mut middle = kernel.congruence(op, &parts)?;
            if args.len() == 1 {
                middle = kernel.inside(kernel.rhs(inward), 1, middle)?;
            }
            let outward = kernel.instance(law, &[&[x], &args[..]].concat())?;
            so_far = kernel.across(inward, middle, outward)?;
        }
        let zero = self.lattice.units[1 - side].map(|zero| kernel.apply(zero, &[]));
        let is_extreme = |term: Term| term == x || Some(term) == zero;
        let is_own = op == self.lattice.ops[side];
        if args.len() == 2 && is_extreme(args[0]) && !is_extreme(args[1]) {
            let law = self.law(kernel, "commutativity", if is_own { side } else { 1 - side })?;
            so_far = kernel.then(so_far, &[1], law)?;
            args.swap(0, 1);
        }
        let name = match args[..] {
            [] if Some(op) == self.lattice.units[side] => "relative-unit",
            [a] if a == x => "contradiction",
            [a] if Some(a) == zero => "negated-bound",
            [_, b] if b == x && is_own => "repetition",
            [_, b] if b == x => "weakening",
            [_, b] if Some(b) == zero && is_own => "inner-domination",
            [_, b] if Some(b) == zero => "inner-unit",
            _ => return Ok(so_far),
        };
        let law = self.law(kernel, name, side)?;
        kernel.then(so_far, &[], law)
    }
}

/// The `q` of a theorem `… = x & q`.
fn guarded(kernel: &Kernel, theorem: Theorem) -> Term {
    kernel.terms().arg(kernel.rhs(theorem), 1)
}
