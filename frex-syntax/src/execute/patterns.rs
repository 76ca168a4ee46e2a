//! Binding and testing patterns.

use super::machine::{Machine, Run};
use super::symbols::{Sym, Symbols};
use super::value::{Place, Value};
use super::{Stop, Use};
use crate::meaning::{Check, Operation};
use crate::program::{Arm, Binding, Id, Node, Pattern, Program, Step, Ty};
use frex_runtime::words::Type;

/// Whether a pattern has a `ref mut`.
fn borrows(program: &Program, pattern: Id) -> bool {
    let Node::Pattern(pattern) = &program.nodes[pattern] else { return false };
    matches!(pattern, Pattern::Bind(_, Binding::Unique, _))
        || pattern.children().into_iter().any(|it| borrows(program, it))
}

impl Machine<'_> {
    /// The value that some patterns are held against, and its place if one of them borrows from it.
    fn subject(&mut self, id: Id, patterns: &[Id]) -> Run<(Value, Option<Place>)> {
        if !patterns.iter().any(|&it| borrows(self.instance.program(), it)) {
            return Ok((self.evaluate(id)?, None));
        }
        let place = self.place(id, true)?;
        place.is_vague.then(|| self.forget(&place, id)).transpose()?;
        Ok((self.read(id, &place)?, Some(place)))
    }

    pub fn declare(&mut self, pattern: Id, value: Option<Id>) -> Run<()> {
        let Some(value) = value else { return Ok(()) };
        let (value, place) = self.subject(value, &[pattern])?;
        self.bind(pattern, value, place)
    }

    /// Binds a pattern that rustc has seen cannot fail.
    pub fn bind(&mut self, pattern: Id, value: Value, place: Option<Place>) -> Run<()> {
        self.fits(pattern, value, place, false).map(drop)
    }

    pub fn test(&mut self, value: Id, pattern: Id) -> Run<Sym> {
        let (value, place) = self.subject(value, &[pattern])?;
        self.fits(pattern, value, place, true)
    }

    pub fn cases(&mut self, value: Id, arms: &[Arm]) -> Run<Value> {
        let (subject, place) =
            self.subject(value, &arms.iter().map(|arm| arm.pattern).collect::<Vec<_>>())?;
        self.limit(value, frex_runtime::Limit::Nesting, arms.len())?;
        if arms.is_empty() { self.panic(value, &[]) } else { self.arms(&subject, &place, arms) }
    }

    fn arms(&mut self, subject: &Value, place: &Option<Place>, arms: &[Arm]) -> Run<Value> {
        let [arm, rest @ ..] = arms else { return Err(Stop::Dead) };
        // rustc has seen to it that the last arm fits, unless this is mathematics.
        let is_total = rest.is_empty()
            && arm.guard.is_none()
            && !(self.instance.callee.is_none() && self.is_specification);
        let mut fits =
            self.fits(arm.pattern, subject.clone(), place.clone(), !is_total || self.has_cases(arm.pattern))?;
        if let Some(guard) = arm.guard {
            // A guard runs once for each case of an or-pattern that fits.
            if self.has_cases(arm.pattern) && self.binds(arm.pattern) {
                return Err(self.undecided(
                    guard,
                    "a guard after `|` and a binding",
                    "give each case an arm of its own",
                ));
            }
            let before = self.state.frames.clone();
            let holds = self.lazily(guard, true, fits, guard)?.unwrap_or(Symbols::FALSE);
            // It may also change what the later arms bind.
            if self.has_changed(&before, arm.pattern) {
                return Err(self.undecided(
                    guard,
                    "a guard that may change a variable",
                    "compute it first, with `let`",
                ));
            }
            fits = self.symbols.and(fits, holds);
        }
        let fits = if is_total { Symbols::TRUE } else { fits };
        let otherwise = &mut |this: &mut Self| {
            if rest.is_empty() { this.panic(arm.pattern, &[]) } else { this.arms(subject, place, rest) }
        };
        self.branch(arm.pattern, fits, &mut |this| this.evaluate(arm.body), otherwise)
    }

    fn any_pattern(&self, id: Id, test: fn(&Pattern) -> bool) -> bool {
        let Node::Pattern(pattern) = &self.instance.program().nodes[id] else { return false };
        test(pattern) || pattern.children().into_iter().any(|it| self.any_pattern(it, test))
    }

    fn has_cases(&self, id: Id) -> bool {
        self.any_pattern(id, |it| matches!(it, Pattern::Or(_)))
    }

    fn binds(&self, id: Id) -> bool {
        self.any_pattern(id, |it| matches!(it, Pattern::Bind(..)))
    }

    /// Binds a pattern's variables, and if it `may_fail`, gives the condition on which it does not.
    fn fits(&mut self, id: Id, value: Value, place: Option<Place>, may_fail: bool) -> Run<Sym> {
        let instance = self.instance.clone();
        let Node::Pattern(pattern) = &instance.program().nodes[id] else { unreachable!("a pattern") };
        self.spend(id, 1)?;
        let (own, parts) = match pattern {
            Pattern::Any => return Ok(Symbols::TRUE),
            &Pattern::Bind(variable, binding, inner) => {
                let bound = match (binding, &value, place.clone()) {
                    (Binding::Value, ..) => value.clone(),
                    (Binding::Shared, ..) => self.contents(value.clone())?,
                    (Binding::Unique, Value::Symbol(_) | Value::Record(_), Some(place)) => {
                        self.borrow(id, place)?
                    }
                    _ => {
                        return Err(self.undecided(id, "this `ref mut`", "bind it by name, and borrow that"));
                    }
                };
                self.assigned(self.frame, variable);
                self.store(self.frame, variable, Some(bound));
                return inner.map_or(Ok(Symbols::TRUE), |inner| self.fits(inner, value, place, may_fail));
            }
            &Pattern::Reference(inner) => {
                let place = if let Value::Unique(target) = &value { Some(target.clone()) } else { None };
                return self.contents(value).and_then(|value| self.fits(inner, value, place, may_fail));
            }
            Pattern::Or(_) if !may_fail => {
                return Err(self.undecided(id, "`|` in a pattern that cannot fail", "use `match`"));
            }
            Pattern::Or(cases) => return self.alternatives(cases, &value, &place),
            Pattern::Compare(_) if !may_fail => return Ok(Symbols::TRUE),
            Pattern::Compare(tests) => return self.compared(id, tests, &value),
            Pattern::Parts(_, parts) if !may_fail => (Symbols::TRUE, parts.clone()),
            Pattern::Parts(_, parts) => match self.meaning(&instance, id).operation {
                Operation::Plain => (Symbols::TRUE, parts.clone()),
                Operation::Variant(number, count) => {
                    (self.is_variant(id, &value, number, count)?, parts.clone())
                }
                _ => (self.unknown_truth(id)?, parts.clone()),
            },
            Pattern::Elements(parts, rest) => self.elements(id, parts, *rest, may_fail)?,
        };
        parts.into_iter().try_fold(own, |all, (step, part)| {
            let inner = self.part(id, &value, &step)?;
            let fits = self.fits(part, inner, place.clone().map(|it| it.then(&step)), may_fail)?;
            Ok(self.symbols.and(all, fits))
        })
    }

    fn unknown_truth(&mut self, id: Id) -> Run<Sym> {
        let truth = self.fresh(id, "a pattern");
        self.symbol(&truth)
    }

    pub fn is_variant(&mut self, id: Id, value: &Value, number: usize, count: usize) -> Run<Sym> {
        let tag = self.part(id, value, &Step::Variant).and_then(|tag| self.symbol(&tag))?;
        self.symbols.options.extend((self.instance.ty(id).referent().name() == "Option").then_some(tag));
        Ok(self.symbols.is_variant(tag, number, count))
    }

    /// The first case that fits is the one that binds.
    fn alternatives(&mut self, cases: &[Id], value: &Value, place: &Option<Place>) -> Run<Sym> {
        let [first, rest @ ..] = cases else { return Ok(Symbols::FALSE) };
        self.limit(*first, frex_runtime::Limit::Nesting, cases.len())?;
        let (fits, mut others) = (self.fits(*first, value.clone(), place.clone(), true)?, Symbols::FALSE);
        self.branch(*first, fits, &mut |_| Ok(Value::UNIT), &mut |this| {
            others = this.alternatives(rest, value, place)?;
            Ok(Value::UNIT)
        })?;
        Ok(self.symbols.or(fits, others))
    }

    /// Whether the length fits, and the way to each element.
    fn elements(
        &mut self,
        id: Id,
        parts: &[Id],
        rest: Option<usize>,
        may_fail: bool,
    ) -> Run<(Sym, Vec<(Step, Id)>)> {
        let front = rest.unwrap_or(parts.len());
        let length = if may_fail || front < parts.len() { self.array_length(id) } else { None };
        let fits = match length {
            None if front < parts.len() => {
                return Err(self.undecided(id, "`..` here, with no length that it knows", "use indices"));
            }
            None if may_fail && self.instance.program().is_mathematics(id) => {
                self.check(id, Check::Irrefutable);
                Symbols::TRUE
            }
            None if may_fail => self.unknown_truth(id)?,
            _ => Symbols::TRUE,
        };
        let skipped = length.map_or(0, |length| length.saturating_sub(parts.len()));
        let step = |n: usize| Step::Index(if n < front { n } else { n + skipped });
        Ok((fits, parts.iter().enumerate().map(|(n, &part)| (step(n), part)).collect()))
    }

    /// A constant, a range or a variant with no fields.
    fn compared(&mut self, id: Id, tests: &[(&'static str, Id)], value: &Value) -> Run<Sym> {
        let (instance, mut all) = (self.instance.clone(), Symbols::TRUE);
        for &(symbol, constant) in tests {
            let (ty, subject) = (instance.ty(constant).clone(), self.symbol(value)?);
            let fits = match (&self.meaning(&instance, constant).operation, self.primitive(constant)) {
                (&Operation::Variant(number, count), _) => self.is_variant(id, value, number, count)?,
                (_, Some(Type::Exact)) if ty.name() == Ty::INTEGER => {
                    let bound = self.evaluate(constant)?;
                    match self.small(symbol, &[constant, constant], &[value.clone(), bound], true)? {
                        Some((_, term)) => Sym::from(term.as_truth() == Some(true)),
                        None => self.unknown_truth(id)?,
                    }
                }
                (_, Some(word)) => {
                    self.check(constant, Check::Typed(ty.clone()));
                    self.check(id, Check::Typed(ty.clone()));
                    let bound = self.evaluate(constant).and_then(|it| self.symbol(&it))?;
                    let fits =
                        self.comparison(None, symbol, [subject, bound], Some(word), ty == self.setting.model);
                    self.in_range(id, fits, false).map(|()| fits)?
                }
                _ => self.unknown_truth(id)?,
            };
            self.rely(constant, Use::Run);
            all = self.symbols.and(all, fits);
        }
        Ok(all)
    }
}
