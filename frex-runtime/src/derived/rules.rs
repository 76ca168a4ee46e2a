//! Rewriting with lemmas, joining proofs, and repeating another kernel's.

use crate::algebra::{Equation, Head, Op, Scheme, Term, Value};
use crate::kernel::{Kernel, Rule, Theorem};
use crate::{Error, Refusal, Result};
use num_bigint::BigUint;
use std::rc::Rc;

impl Kernel {
    /// The variable with this number.
    pub fn variable(&mut self, number: u32) -> Term {
        self.build(|terms| terms.variable(number))
    }

    /// The atom with this name.
    pub fn atom(&mut self, name: &str) -> Term {
        self.build(|terms| terms.atom(name))
    }

    /// The constant with this value.
    pub fn constant(&mut self, value: Value) -> Term {
        self.build(|terms| terms.constant(value))
    }

    /// As [`Terms::repeat`](crate::algebra::Terms::repeat).
    pub(crate) fn repeat(&mut self, op: Op, base: Term, count: &BigUint) -> Result<Term> {
        self.build(|terms| terms.repeat(op, base, count))
    }

    /// From `s = t`, that they are equal when each is [repeated](Self::repeat).
    pub(crate) fn repeated(&mut self, op: Op, base: Theorem, count: &BigUint) -> Result<Theorem> {
        let mut power = base;
        for bit in (0..count.bits() - 1).rev() {
            power = self.congruence(op, &[power, power])?;
            if count.bit(bit) {
                power = self.congruence(op, &[power, base])?;
            }
        }
        Ok(power)
    }

    /// What a scheme says of some operations.
    pub(crate) fn statement(&mut self, scheme: Scheme, ops: &[Op]) -> Equation {
        self.build(|terms| scheme.equation(terms, ops))
    }

    fn matching(&mut self, pairs: &[(Term, Term)]) -> Option<Vec<Term>> {
        let mut rest = pairs;
        while let &[(pattern, term), ref others @ ..] = rest {
            if self.clashes(pattern, term, 2) {
                return None;
            }
            rest = others;
        }
        self.build(|terms| terms.matching(pairs))
    }

    /// Whether the top levels of a pattern and a term have different operations. Most do, and this allocates nothing.
    fn clashes(&self, pattern: Term, term: Term, levels: u8) -> bool {
        let terms = self.terms();
        let Head::Op(op) = terms.head(pattern) else { return false };
        if !terms.is(term, op) {
            return true;
        }
        let mut place = if levels > 1 { terms.arity(term) } else { 0 };
        while place > 0
            && !self.clashes(terms.arg(pattern, place - 1), terms.arg(term, place - 1), levels - 1)
        {
            place -= 1;
        }
        place > 0
    }

    /// Gives a lemma the name that explanations and printed proofs cite it by.
    pub fn name(&mut self, theorem: Theorem, name: &str) -> Theorem {
        let note = (theorem.index(), self.equation(theorem).sides(), name.to_owned());
        self.build(|terms| terms.notes.lemmas.push(note));
        theorem
    }

    /// The lemmas that have names. The store may also have notes from the kernel that it was cloned from.
    pub(crate) fn names(&self) -> impl Iterator<Item = (Theorem, &str)> {
        self.terms().notes.lemmas.iter().filter_map(|(line, sides, name)| {
            Some((self.theorem(*line).filter(|&lemma| self.equation(lemma).sides() == *sides)?, &**name))
        })
    }

    /// From `s = u` and `t = u`, `s = t`.
    pub fn join(&mut self, left: Theorem, right: Theorem) -> Result<Theorem> {
        let back = self.symmetry(right)?;
        self.transitivity(left, back)
    }

    /// From `s = s′`, `s′ = t′` and `t = t′`, `s = t`.
    pub(crate) fn across(&mut self, left: Theorem, middle: Theorem, right: Theorem) -> Result<Theorem> {
        let so_far = self.transitivity(left, middle)?;
        self.join(so_far, right)
    }

    /// From `s = t`, the theorem that `term`, whose argument at `place` is `s`, equals itself with `t` there.
    pub fn inside(&mut self, term: Term, place: usize, theorem: Theorem) -> Result<Theorem> {
        let Head::Op(op) = self.terms().head(term) else { return Err(Error::Refused(Refusal::Congruence)) };
        let mut args = Vec::new();
        for i in 0..self.terms().arity(term) {
            args.push(if i == place { theorem } else { self.reflexivity(self.terms().arg(term, i))? });
        }
        self.congruence(op, &args)
    }

    /// The instance of a lemma whose left side is `term`.
    pub fn rewrite(&mut self, lemma: Theorem, term: Term) -> Result<Theorem> {
        let values = self.matching(&[(self.lhs(lemma), term)]).ok_or(Error::Stuck)?;
        self.instance(lemma, &values)
    }

    /// Continues a proof of `s = t` by rewriting a subterm of `t` with a lemma.
    ///
    /// `path` leads to the subterm, by the place of each argument on the way down.
    pub fn then(&mut self, so_far: Theorem, path: &[usize], lemma: Theorem) -> Result<Theorem> {
        let mut above = vec![self.rhs(so_far)];
        for (level, &place) in path.iter().enumerate() {
            above.push(*self.terms().args(above[level]).get(place).ok_or(Error::Stuck)?);
        }
        let mut step = self.rewrite(lemma, above[path.len()])?;
        for (level, &place) in path.iter().enumerate().rev() {
            step = self.inside(above[level], place, step)?;
        }
        self.transitivity(so_far, step)
    }

    /// Rewrites a term with each lemma in turn, each at the end of its [path](Self::then).
    pub fn calculate(&mut self, term: Term, steps: &[(&[usize], Theorem)]) -> Result<Theorem> {
        let start = self.reflexivity(term)?;
        steps.iter().try_fold(start, |so_far, &(path, lemma)| self.then(so_far, path, lemma))
    }

    /// The instance of a lemma, or of its converse, that says exactly `equation`.
    pub fn specialise(&mut self, lemma: Theorem, equation: Equation) -> Result<Theorem> {
        let Equation { lhs, rhs } = self.equation(lemma);
        if self.equation(lemma) == equation {
            Ok(lemma)
        } else if let Some(values) = self.matching(&[(lhs, equation.lhs), (rhs, equation.rhs)]) {
            self.instance(lemma, &values)
        } else if let Some(values) = self.matching(&[(lhs, equation.rhs), (rhs, equation.lhs)]) {
            let converse = self.instance(lemma, &values)?;
            self.symmetry(converse)
        } else {
            Err(Error::Stuck)
        }
    }

    /// `equation`, as an instance of an axiom in either direction.
    pub fn by_axiom(&mut self, equation: Equation) -> Result<Theorem> {
        let (by_root, terms) = (self.axioms_by_root(), self.terms());
        let under = |side| if let Head::Op(op) = terms.head(side) { &by_root[op.index()][..] } else { &[] };
        let mut candidates = [under(equation.lhs), under(equation.rhs), &by_root[by_root.len() - 1]].concat();
        candidates.sort_unstable();
        candidates.dedup();
        let index = candidates.into_iter().find(|&index| {
            let Equation { lhs, rhs } = self.theory().axioms[index].equation;
            let mut fits =
                |a: Term, b: Term| self.matching(&[(a, equation.lhs), (b, equation.rhs)]).is_some();
            fits(lhs, rhs) || fits(rhs, lhs)
        });
        let axiom = self.axiom(index.ok_or(Error::Stuck)?)?;
        self.specialise(axiom, equation)
    }

    fn axioms_by_root(&mut self) -> Rc<[Vec<usize>]> {
        let terms = self.terms();
        if let Some((store, by_root)) = &terms.notes.axioms
            && terms.has_identity(store)
        {
            return by_root.clone();
        }
        let count = terms.signature().ops().count();
        let mut by_root = vec![Vec::new(); count + 1];
        for (index, axiom) in self.theory().axioms.iter().enumerate() {
            match (terms.head(axiom.equation.lhs), terms.head(axiom.equation.rhs)) {
                // A later operation is likely to be the rarer.
                (Head::Op(f), Head::Op(g)) => by_root[f.max(g).index()].push(index),
                (Head::Op(op), _) | (_, Head::Op(op)) => by_root[op.index()].push(index),
                _ => by_root[count].push(index),
            }
        }
        let note = (terms.identity(), by_root.into());
        self.build(|terms| terms.notes.axioms.insert(note).1.clone())
    }

    /// The theorems that the proofs of some theorems are made of, each after its premises.
    pub fn ancestors(&self, theorems: &[Theorem]) -> Vec<Theorem> {
        let mut found = vec![None; self.inferences()];
        let mut pending = theorems.to_vec();
        while let Some(theorem) = pending.pop() {
            if found[theorem.index()].replace(theorem).is_none() {
                pending.extend_from_slice(self.premises(theorem));
            }
        }
        found.into_iter().flatten().collect()
    }

    /// Proves here what another kernel has proved, by repeating its inferences.
    ///
    /// Operations correspond by their notation, and each axiom and hypothesis that was used must be one
    /// here too. `replace` may give another term for any leaf, as in [`Terms::copy`](crate::algebra::Terms::copy).
    pub fn import(
        &mut self,
        from: &Kernel,
        theorems: &[Theorem],
        replace: &mut dyn FnMut(&mut crate::algebra::Terms, Term) -> Option<Term>,
    ) -> Result<Vec<Theorem>> {
        let lines = from.ancestors(theorems);
        let sides: Vec<Term> = lines.iter().flat_map(|&line| from.equation(line).sides()).collect();
        let sides = self.build(|terms| terms.copy(from.terms(), &sides, replace)).ok_or(Error::Stuck)?;
        let mut images: Vec<Option<Theorem>> = vec![None; from.inferences()];
        let of = |images: &[Option<Theorem>], lines: &[Theorem]| -> Vec<Theorem> {
            lines.iter().filter_map(|line| images[line.index()]).collect()
        };
        for (&line, sides) in lines.iter().zip(sides.chunks(2)) {
            let premises = of(&images, from.premises(line));
            images[line.index()] =
                Some(self.infer(from.rule(line), &premises, Equation::new(sides[0], sides[1]))?);
        }
        for (lemma, name) in from.names() {
            if let Some(image) = images[lemma.index()] {
                self.name(image, name);
            }
        }
        Ok(of(&images, theorems))
    }

    /// Concludes `equation` from some premises by a rule.
    pub(crate) fn infer(&mut self, rule: Rule, premises: &[Theorem], equation: Equation) -> Result<Theorem> {
        let theorem = match (rule, premises, self.terms().head(equation.lhs)) {
            (Rule::Reflexivity, ..) => self.reflexivity(equation.lhs),
            (Rule::Symmetry, &[premise], _) => self.symmetry(premise),
            (Rule::Transitivity, &[first, second], _) => self.transitivity(first, second),
            (Rule::Congruence, _, Head::Op(op)) => self.congruence(op, premises),
            (Rule::Axiom(_), ..) => self.by_axiom(equation),
            (Rule::Hypothesis(_), ..) => self
                .hypothesis(self.given().iter().position(|&given| given == equation).unwrap_or(usize::MAX)),
            (Rule::Evaluation, ..) => self.evaluation(equation.lhs),
            (Rule::Inverse, ..) => {
                self.inverse(*self.terms().args(equation.lhs).first().ok_or(Error::Stuck)?)
            }
            (Rule::Instance, &[premise], _) => self.specialise(premise, equation),
            _ => Err(Error::Refused(Refusal::Conclusion)),
        }?;
        self.confirm(theorem, equation)
    }
}
