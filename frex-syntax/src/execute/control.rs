//! Branches, loops and jumps, and how the states that they part are merged again.

use super::machine::{Machine, Run, State};
use super::symbols::{Form, Sym, Symbols};
use super::value::{Rest, Value};
use super::{Decision, Kind, Stop};
use crate::goal::Over;
use crate::meaning::{Instance, Operation, Site};
use crate::program::{Id, Label, Step};
use frex_runtime::Limit;
use frex_runtime::words::{self, Type};
use std::rc::Rc;

/// A jump, with the state that it left in.
pub(super) struct Exit {
    target: (usize, Label),
    state: State,
    value: Value,
}

type Side<'s, 'a> = &'s mut dyn FnMut(&mut Machine<'a>) -> Run<Value>;

impl<'a> Machine<'a> {
    /// Whether a condition is constant, or has been decided on this path.
    fn known(&mut self, condition: Sym) -> Run<Option<bool>> {
        if let Some(truth) = self.symbols.truth(condition) {
            self.symbols.record(condition, self.ledger);
            return Ok(Some(truth));
        }
        // Numbers of no known type are compared only while they are constant.
        let is_small = |&arg: &Sym| {
            matches!(self.symbols[arg].form, Form::Select(_) | Form::Apply(..)) && self.is_small(arg)
        };
        if self.symbols[condition].args.iter().any(is_small) {
            self.split(condition)?;
        }
        let decided = self.state.path.iter().rfind(|it| it.condition == condition).map(|it| it.holds);
        Ok(decided.or_else(|| self.implied(condition)))
    }

    /// Whether hypotheses about a flag or a const parameter settle a condition, so that a dead branch need not be read.
    fn implied(&mut self, condition: Sym) -> Option<bool> {
        let is_word = |it: &&Decision| it.is_assumed() && self.symbols[it.condition].word.is_some();
        let given: Vec<Sym> = self.state.path.iter().filter(is_word).map(|it| it.condition).collect();
        let (_, term) = self.symbols[condition]
            .word
            .filter(|_| !given.is_empty() && matches!(self.setting.over, Over::Assumed))?;
        let hypotheses: Vec<_> = given.iter().map(|&it| self.symbols.word(it, Type::Bool)).collect();
        let holds = [true, false].into_iter().find(|&holds| {
            let claim = if holds { term } else { self.symbols.words.not(term) };
            words::decide(&mut self.symbols.words, &hypotheses, &[claim], 0) == words::Verdict::Proved
        })?;
        given.into_iter().chain([condition]).for_each(|it| self.symbols.record(it, self.ledger));
        Some(holds)
    }

    /// Whether a symbol is computed from nothing but numbers of no known type, and the branches between them.
    fn is_small(&self, sym: Sym) -> bool {
        let follow = &mut |sym: Sym| match self.symbols[sym].form {
            _ if self.symbols.value(sym).is_some() => Vec::new(),
            Form::Select(_) => self.symbols[sym].args[1..].to_vec(),
            _ => self.symbols[sym].args.clone(),
        };
        let is_small = |sym: Sym| match self.symbols[sym].word {
            Some((ty, _)) => ty == Type::Exact && self.symbols.value(sym).is_some(),
            None => !self.symbols[sym].args.is_empty() && !matches!(self.symbols[sym].form, Form::Part(_)),
        };
        !self.setting.is_bits() && self.symbols.cone(&[sym], follow).into_iter().all(is_small)
    }

    /// Asks for a run on each side of a branch that a symbol depends on, if there is one.
    pub fn split(&self, sym: Sym) -> Run<()> {
        self.symbols
            .branch(sym)
            .filter(|it| !self.decisions.contains_key(it))
            .map_or(Ok(()), |it| Err(Stop::Split(it)))
    }

    /// Runs one side of a branch. `None` if no path comes out of it.
    fn side(&mut self, decision: Decision, side: Side<'_, 'a>) -> Run<Option<(State, Value)>> {
        self.state.path.push(decision);
        match side(self) {
            Ok(value) => Ok(Some((std::mem::take(&mut self.state), value))),
            Err(Stop::Dead) => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    pub fn branch(
        &mut self,
        id: Id,
        condition: Sym,
        then: Side<'_, 'a>,
        otherwise: Side<'_, 'a>,
    ) -> Run<Value> {
        if let Some(holds) = self.known(condition)? {
            return if holds { then(self) } else { otherwise(self) };
        }
        let (site, branch) = (self.site(id), self.branches);
        self.branches += 1;
        if let Some(&holds) = self.decisions.get(&branch) {
            self.state.path.push(Decision { condition, holds, site, branch });
            return if holds { then(self) } else { otherwise(self) };
        }
        self.spend(id, self.state.path.len() / 8)?;
        let before = self.state.clone();
        let first = self.side(Decision { condition, holds: true, site, branch }, then)?;
        self.state = before;
        let second = self.side(Decision { condition, holds: false, site, branch }, otherwise)?;
        self.join(id, first.into_iter().chain(second).collect())
    }

    /// Goes on from wherever some paths have come to. The last two parted last.
    fn join(&mut self, id: Id, mut arrivals: Vec<(State, Value)>) -> Run<Value> {
        let (mut state, mut value) = arrivals.pop().ok_or(Stop::Dead)?;
        while let Some((other, its)) = arrivals.pop() {
            let (condition, branch) = self.unite(&other.path, &mut state.path);
            let mut work = 0;
            for (mine, theirs) in
                state.frames.iter_mut().zip(&other.frames).filter(|it| !Rc::ptr_eq(it.0, it.1))
            {
                work += mine.len() / 64;
                for (mine, theirs) in Rc::make_mut(mine).iter_mut().zip(theirs.iter()) {
                    match (&*mine, theirs) {
                        (Some(b), Some(a)) if !a.is(b) => {
                            *mine = Some(self.symbols.merge(condition, a, b, branch, &mut work))
                        }
                        // A variable that one side did not reach is not read after that side.
                        (None, Some(_)) => mine.clone_from(theirs),
                        _ => {}
                    }
                }
            }
            value = self.symbols.merge(condition, &its, &value, branch, &mut work);
            self.spend(id, work)?;
        }
        self.state = state;
        Ok(value)
    }

    /// Widens a path to take in another. It gives the condition that tells the other, and the branch where they part.
    fn unite(&mut self, other: &[Decision], path: &mut Vec<Decision>) -> (Sym, usize) {
        let shared = other.iter().zip(&*path).take_while(|(a, b)| a == b).count();
        let (theirs, mine) = (&other[shared..], path.split_off(shared));
        let first = *theirs.first().or(mine.first()).expect("two paths part somewhere");
        let is_opposite =
            mine.first().is_some_and(|it| it.condition == first.condition && it.holds != first.holds);
        let all = |symbols: &mut Symbols, decisions: &[Decision]| {
            decisions.iter().fold(Symbols::TRUE, |all, it| {
                let literal = if it.holds { it.condition } else { symbols.not(it.condition) };
                symbols.and(all, literal)
            })
        };
        if !(is_opposite && theirs.len() == 1 && mine.len() == 1) {
            let [a, b] = [theirs, &mine].map(|it| all(&mut self.symbols, it));
            path.push(Decision { condition: self.symbols.or(a, b), holds: true, ..first });
        }
        let branch = theirs
            .iter()
            .chain(&mine)
            .map(|it| it.branch)
            .filter(|it| !self.decisions.contains_key(it))
            .min();
        (
            all(&mut self.symbols, if is_opposite { &theirs[..1] } else { theirs }),
            branch.unwrap_or(first.branch),
        )
    }

    pub fn conditional(&mut self, condition: Id, then: Id, otherwise: Option<Id>) -> Run<Value> {
        let truth = self.evaluate(condition).and_then(|value| self.symbol(&value))?;
        let otherwise: Side<'_, 'a> = &mut |this| otherwise.map_or(Ok(Value::UNIT), |it| this.evaluate(it));
        self.branch(condition, truth, &mut |this| this.evaluate(then), otherwise)
    }

    /// `left && right` or `left || right`, and the value of `right` if it was reached.
    pub fn lazily(&mut self, id: Id, is_and: bool, left: Sym, right: Id) -> Run<Option<Sym>> {
        let mut reached = None;
        let go_on: Side<'_, 'a> = &mut |this| {
            reached = Some(this.evaluate(right).and_then(|value| this.symbol(&value))?);
            Ok(Value::UNIT)
        };
        let stop: Side<'_, 'a> = &mut |_| Ok(Value::UNIT);
        if is_and {
            self.branch(id, left, go_on, stop)?
        } else {
            self.branch(id, left, stop, go_on)?
        };
        Ok(reached)
    }

    pub fn labelled(&mut self, id: Id, label: Label, body: Id) -> Run<Value> {
        let (start, target, depth) = (self.exits.len(), (self.frame, label), self.state.frames.len());
        let end = match self.evaluate(body) {
            Ok(value) if self.exits.len() == start => return Ok(value),
            Ok(value) => Some((std::mem::take(&mut self.state), value)),
            Err(Stop::Dead) => None,
            Err(stop) => return Err(stop),
        };
        let (arrived, others): (Vec<_>, _) =
            self.exits.split_off(start).into_iter().partition(|it| it.target == target);
        self.exits.extend::<Vec<_>>(others);
        let value = self.join(id, arrived.into_iter().map(|it| (it.state, it.value)).chain(end).collect())?;
        self.state.frames.truncate(depth);
        Ok(value)
    }

    pub fn jump(&mut self, label: Label, value: Value) -> Run<Value> {
        self.exits.push(Exit { target: (self.frame, label), state: self.state.clone(), value });
        Err(Stop::Dead)
    }

    /// A path through a body that panics has nothing to prove. A specification that does is false.
    pub fn panic(&mut self, id: Id, args: &[Id]) -> Run<Value> {
        args.iter().try_for_each(|&arg| self.evaluate(arg).map(drop))?;
        if self.is_specification {
            self.oblige(id, Symbols::FALSE, Kind::Safety("a panic in the specification"))?;
        }
        Err(Stop::Dead)
    }

    /// The error for a loop that cannot be unrolled, because of some symbol.
    fn endless(&self, id: Id, what: &str, need: &str, cause: Option<Sym>) -> Stop {
        let cone = self.symbols.cone(cause.as_slice(), &mut |sym| self.symbols[sym].args.clone());
        let is_unseen = |it: Site| {
            matches!(
                self.setting.meaning(&self.setting.instance(it.instance), it.node).operation,
                Operation::Unknown
            )
        };
        let call = cone.into_iter().find_map(|sym| match &self.symbols[sym].form {
            Form::Unknown(label) if self.symbols[sym].site.is_some_and(is_unseen) => {
                label.strip_suffix("(…)")
            }
            _ => None,
        });
        let what = call.map_or(what.to_owned(), |call| {
            format!("{what}: it depends on `{call}`, which frex cannot see into")
        });
        let need = if call == Some("next") { "run over the iterator with `for`" } else { need };
        let list = |name| {
            format!("\nhelp: if that depends on `{name}`, list its values, as in `for {name} in [1, 2, 4]`")
        };
        let list = self.proved.unlisted().map_or(String::new(), list);
        self.undecided(id, &what, &format!("a loop is unrolled, so {need}{list}"))
    }

    pub fn repetition(&mut self, id: Id, body: Id) -> Run<Value> {
        let mut undecided = 0;
        loop {
            let before = self.exits.len();
            self.evaluate(body)?;
            undecided += usize::from(self.exits.len() > before);
            if undecided > Limit::Paths.value() {
                let need = "what ends it must be constant on some pass, as `i < 4` is";
                return Err(self.endless(
                    id,
                    "this loop to its end",
                    need,
                    self.state.path.last().map(|it| it.condition),
                ));
            }
        }
    }

    pub fn for_each(&mut self, id: Id, pattern: Id, items: Id, body: Id) -> Run<Value> {
        let value = self.evaluate(items)?;
        let Some(all) = self.items(items, value.clone())? else {
            let cause = if let Value::Symbol(sym) = value { Some(sym) } else { None };
            let need = "it must run over an array, or a range whose bounds are constant";
            return Err(self.endless(items, "this loop", need, cause));
        };
        for item in all.iter() {
            self.spend(id, 1)?;
            self.bind(pattern, item.clone(), None)?;
            self.evaluate(body)?;
        }
        Ok(Value::UNIT)
    }

    /// `value?`
    pub fn question_mark(&mut self, instance: &Instance, id: Id, value: Id, label: Label) -> Run<Value> {
        let tried = self.evaluate(value)?;
        let (goes_on, kept, variant) = match self.meaning(instance, id).operation {
            Operation::Variant(number, count) => {
                let tag = self.part(id, &tried, &Step::Variant).and_then(|tag| self.symbol(&tag))?;
                (
                    self.symbols.is_variant(tag, number, count),
                    self.part(id, &tried, &Step::number(0))?,
                    Some(1 - number),
                )
            }
            _ => {
                self.escape(tried, id)?;
                let truth = self.fresh(id, "?");
                (self.symbol(&truth)?, self.fresh(id, "?"), None)
            }
        };
        self.branch(id, goes_on, &mut |_| Ok(kept.clone()), &mut |this| {
            // An error is converted by `From`, which is lent whatever is in it.
            (variant == Some(1)).then(|| this.escape(kept.clone(), id)).transpose()?;
            let unknown = this.fresh(id, "?");
            let tag = variant.map(|number| (Step::Variant, Value::Symbol(this.symbols.variant(number))));
            let rest = if variant == Some(0) { Rest::None } else { Rest::Of(this.symbol(&unknown)?) };
            let returned = this.build(id, tag.into_iter().collect(), rest)?;
            this.jump(label, returned)
        })
    }
}
