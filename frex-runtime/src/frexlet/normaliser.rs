//! From the leaves of a term up to its normal form.
//!
//! The arguments of an operation are normalised first. Then the operation is unfolded, if it has a
//! definition, or else the frexlet takes a step, and whatever that gives is normalised in turn. Every
//! result is remembered, so a shared subterm costs once, and the pending work is on a stack of our own, so
//! no term is too deep. This is what lets the built-in frexlets be tables of rules, with no recursion.

use crate::algebra::{Equation, Head, Op, Term};
use crate::base::table::{Store, TermMap};
use crate::kernel::{Kernel, Theorem};
use crate::{Error, Result};
use std::fmt;

/// A free algebra or a free extension, whose elements are the terms in some normal form.
///
/// A frexlet is not trusted: the kernel checks each step that it takes. It serves one kernel.
pub trait Frexlet {
    /// Proves a term equal to its normal form. The term is a leaf, or an operation on normal forms.
    fn reduce(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem>;

    /// Whether terms with different normal forms, among those seen so far, differ in some model.
    fn is_complete(&self) -> bool {
        true
    }

    /// A normal form as people would write it: a term that has this normal form.
    fn present(&mut self, _kernel: &mut Kernel, normal: Term) -> Result<Term> {
        Ok(normal)
    }
}

/// For each term met so far, the theorem that it equals its normal form.
pub(crate) type Known = TermMap<Theorem>;

/// What is to be done with an operation on normal forms.
pub(crate) enum Step {
    /// Nothing: it is normal.
    Normal,
    /// It equals this normal form.
    Reduce(Theorem),
    /// It equals this term, which is nearer to normal.
    Rewrite(Theorem),
    /// Normalise this other term, then ask again.
    After(Term),
}

/// A frexlet that may go one step at a time.
pub(crate) trait Rules {
    /// The next step for a leaf, or an operation on normal forms.
    fn step(&mut self, kernel: &mut Kernel, term: Term, known: &Known) -> Result<Step>;

    /// A step that is worth taking before the arguments of a binary operation are normal.
    fn shortcut(&mut self, _kernel: &mut Kernel, _term: Term, _known: &Known) -> Result<Option<Theorem>> {
        Ok(None)
    }

    /// Splits an equation between decision diagrams into equations between their parts that have only known
    /// letters, which must have been met first. It fails if no values of those could make the sides equal.
    fn cases(&self, _equation: Equation, _is_known: &dyn Fn(Term) -> bool) -> Option<Vec<Equation>> {
        None
    }

    /// As [`Frexlet::is_complete`].
    fn is_complete(&self) -> bool;

    /// As [`Frexlet::present`].
    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term>;
}

impl Rules for Box<dyn Frexlet> {
    fn step(&mut self, kernel: &mut Kernel, term: Term, _: &Known) -> Result<Step> {
        let theorem = self.reduce(kernel, term)?;
        Ok(Step::Reduce(kernel.confirm(theorem, Equation::new(term, kernel.rhs(theorem)))?))
    }

    fn is_complete(&self) -> bool {
        Frexlet::is_complete(&**self)
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        Frexlet::present(&mut **self, kernel, normal)
    }
}

/// Takes whole terms to their normal forms in a frexlet. It serves one kernel.
pub struct Normaliser {
    rules: Box<dyn Rules>,
    definitions: Vec<(Op, Theorem)>,
    known: Known,
    /// It gives up once its kernel has made more inferences than this.
    pub(crate) ceiling: usize,
}

/// A term that waits for others to be normalised.
#[derive(Clone, Copy)]
enum Task {
    Start(Term),
    /// Its arguments are known.
    Combine(Term),
    /// The right side of this theorem is known, and the left is wanted.
    Finish(Theorem),
}

impl Normaliser {
    /// A normaliser that has seen no terms yet.
    pub fn new(frexlet: Box<dyn Frexlet>) -> Self {
        Self::by_rules(Box::new(frexlet))
    }

    pub(crate) fn by_rules(rules: Box<dyn Rules>) -> Self {
        Normaliser { rules, definitions: Vec::new(), known: Known::default(), ceiling: usize::MAX }
    }

    /// Has an operation unfolded by a theorem whose left side applies it to the variables 0, 1, ….
    pub(crate) fn define(&mut self, op: Op, definition: Theorem) {
        self.definitions.push((op, definition));
    }

    /// The operations that are unfolded.
    pub(crate) fn defined(&self) -> impl Iterator<Item = Op> {
        self.definitions.iter().map(|definition| definition.0)
    }

    /// Goes on with other rules, keeping only the definitions.
    pub(crate) fn restart(&mut self, rules: Box<dyn Rules>) {
        (self.rules, self.known) = (rules, Known::default());
    }

    /// The theorem that an operation is unfolded by.
    pub(crate) fn definition(&self, op: Op) -> Option<Theorem> {
        self.definitions.iter().find(|definition| definition.0 == op).map(|definition| definition.1)
    }

    /// Proves a term equal to its normal form.
    pub fn normalise(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem> {
        let mut tasks = Store::default();
        loop {
            if tasks.len == 0 {
                match self.known.get(term) {
                    Some(theorem) => return Ok(theorem),
                    None => tasks.push(Task::Start(term)),
                };
            }
            tasks.len -= 1;
            let (term, step) = match tasks.items[tasks.len] {
                Task::Start(term) => match self.start(kernel, term, &mut tasks)? {
                    Some(step) => (term, step),
                    None => continue,
                },
                Task::Combine(term) => (term, self.combine(kernel, term)?),
                Task::Finish(first) => {
                    let Equation { lhs, rhs } = kernel.equation(first);
                    self.known.set(lhs, kernel.transitivity(first, self.proof(rhs))?);
                    continue;
                }
            };
            match step {
                Step::Normal => self.known.set(term, kernel.reflexivity(term)?),
                Step::Reduce(theorem) => {
                    let normal = kernel.rhs(theorem);
                    self.known.set(term, theorem);
                    self.known.set(normal, kernel.reflexivity(normal)?);
                }
                Step::Rewrite(_) if kernel.inferences() > self.ceiling => return Err(Error::Stuck),
                Step::Rewrite(theorem) => {
                    tasks.push(Task::Finish(theorem));
                    tasks.push(Task::Start(kernel.rhs(theorem)));
                }
                Step::After(other) => {
                    tasks.push(Task::Combine(term));
                    tasks.push(Task::Start(other));
                }
            }
        }
    }

    /// The first step for a term, unless it is known already or must wait for its arguments.
    #[inline(always)]
    fn start(&mut self, kernel: &mut Kernel, term: Term, tasks: &mut Store<Task>) -> Result<Option<Step>> {
        if let Some(_known) = self.known.get(term) {
            return Ok(None);
        }
        let (mut place, waiting) = (kernel.terms().arity(term), tasks.len);
        let is_binary = place == 2;
        tasks.push(Task::Combine(term));
        while place > 0 {
            place -= 1;
            let arg = kernel.terms().arg(term, place);
            if let Some(_known) = self.known.get(arg) {
                continue;
            }
            if is_binary
                && tasks.len == waiting + 1
                && let Some(theorem) = self.rules.shortcut(kernel, term, &self.known)?
            {
                tasks.len = waiting;
                return Ok(Some(Step::Rewrite(theorem)));
            }
            tasks.push(Task::Start(arg));
        }
        Ok(None)
    }

    /// The step for a term whose arguments are known.
    #[inline(always)]
    fn combine(&mut self, kernel: &mut Kernel, term: Term) -> Result<Step> {
        let terms = kernel.terms();
        let Head::Op(op) = terms.head(term) else { return self.rules.step(kernel, term, &self.known) };
        if terms.arity(term) == 2 {
            let (left, right) = (terms.arg(term, 0), terms.arg(term, 1));
            let args = [self.proof(left), self.proof(right)];
            if kernel.rhs(args[0]).0 != left.0 || kernel.rhs(args[1]).0 != right.0 {
                return Ok(Step::Rewrite(kernel.congruence(op, &args)?));
            }
        } else if terms.args(term).iter().any(|&arg| kernel.rhs(self.proof(arg)) != arg) {
            let args: Vec<Theorem> = terms.args(term).iter().map(|&arg| self.proof(arg)).collect();
            return Ok(Step::Rewrite(kernel.congruence(op, &args)?));
        }
        let mut definitions = &*self.definitions;
        while let [(defined, definition), others @ ..] = definitions {
            if defined.0 == op.0 {
                let args = terms.args(term).to_vec();
                return Ok(Step::Rewrite(kernel.instance(*definition, &args)?));
            }
            definitions = others;
        }
        self.rules.step(kernel, term, &self.known)
    }

    #[inline(always)]
    fn proof(&self, term: Term) -> Theorem {
        let Some(theorem) = self.known.get(term) else { unreachable!("a task ran before its subtasks") };
        theorem
    }

    /// Has the left side of a theorem normalised by way of the right.
    pub(crate) fn learn(&mut self, kernel: &mut Kernel, theorem: Theorem) -> Result<()> {
        let rest = self.normalise(kernel, kernel.rhs(theorem))?;
        self.known.set(kernel.lhs(theorem), kernel.transitivity(theorem, rest)?);
        Ok(())
    }

    /// Proves an equation, if its sides have the same normal form.
    pub fn equate(&mut self, kernel: &mut Kernel, equation: Equation) -> Result<Option<Theorem>> {
        let (left, right) = (self.normalise(kernel, equation.lhs)?, self.normalise(kernel, equation.rhs)?);
        (kernel.rhs(left) == kernel.rhs(right)).then(|| kernel.join(left, right)).transpose()
    }

    /// From `s = t`, the equation between their normal forms.
    pub(crate) fn normalised(&mut self, kernel: &mut Kernel, theorem: Theorem) -> Result<Theorem> {
        let Equation { lhs, rhs } = kernel.equation(theorem);
        let (left, right) = (self.normalise(kernel, lhs)?, self.normalise(kernel, rhs)?);
        let back = kernel.symmetry(left)?;
        let across = kernel.transitivity(back, theorem)?;
        kernel.transitivity(across, right)
    }

    /// Proves an equation from a theorem whose sides have the same normal forms as its own.
    pub(crate) fn by_way_of(
        &mut self,
        kernel: &mut Kernel,
        equation: Equation,
        middle: Theorem,
    ) -> Result<Option<Theorem>> {
        let Equation { lhs, rhs } = kernel.equation(middle);
        let first = self.equate(kernel, Equation::new(equation.lhs, lhs))?;
        let last = self.equate(kernel, Equation::new(rhs, equation.rhs))?;
        let (Some(first), Some(last)) = (first, last) else { return Ok(None) };
        let so_far = kernel.transitivity(first, middle)?;
        kernel.transitivity(so_far, last).map(Some)
    }

    /// As [`Rules::cases`].
    pub(crate) fn cases(&self, equation: Equation, is_known: &dyn Fn(Term) -> bool) -> Option<Vec<Equation>> {
        self.rules.cases(equation, is_known)
    }

    /// A normal form as people would write it: a term that has this normal form.
    pub fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.rules.present(kernel, normal)
    }

    /// Whether terms with different normal forms, among those seen so far, differ in some model of the
    /// frexlet's laws.
    pub fn is_complete(&self) -> bool {
        self.rules.is_complete()
    }
}

/// A frexlet with definitions is a frexlet. This is how the built-in ones are handed out.
impl Frexlet for Normaliser {
    fn reduce(&mut self, kernel: &mut Kernel, term: Term) -> Result<Theorem> {
        self.normalise(kernel, term)
    }

    fn is_complete(&self) -> bool {
        self.rules.is_complete()
    }

    fn present(&mut self, kernel: &mut Kernel, normal: Term) -> Result<Term> {
        self.rules.present(kernel, normal)
    }
}

impl fmt::Debug for Normaliser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Normaliser").finish_non_exhaustive()
    }
}
