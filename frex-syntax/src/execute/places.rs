//! Where the machine reads and writes.

use super::machine::{Machine, Run};
use super::symbols::{Form, Sym, Symbol};
use super::value::{Place, Record, Rest, Value};
use super::{Kind, Stop, Use};
use crate::meaning::{Check, Instance, Operation};
use crate::program::{Id, Node, Shape, Step};
use frex_runtime::Limit;
use frex_runtime::words::{Type, Word};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The longest array from which an element is selected by a word that is not constant.
const LONGEST: usize = 256;

impl Machine<'_> {
    pub fn store(&mut self, frame: usize, slot: usize, value: Option<Value>) -> Option<Value> {
        std::mem::replace(&mut Rc::make_mut(&mut self.state.frames[frame])[slot], value)
    }

    /// A place for the value of a node. If it is only a view of another, it is as mutable as that.
    fn temporary(&mut self, id: Id, value: Value, is_mutable: bool) -> Place {
        self.store(self.frame, id, Some(value));
        Place::new(self.frame, id, is_mutable)
    }

    pub fn load(&mut self, id: Id) -> Run<Value> {
        let place = self.place(id, false)?;
        let value = self.read(id, &place)?;
        // A mutable reference is copied with the whole way to its target.
        if let Value::Unique(target) = &value {
            self.spend(id, target.way.len())?;
        }
        if self.is_specification && self.instance.callee.is_none() {
            self.note(id, if let Value::Unique(target) = &value { target.clone() } else { place })?;
        }
        Ok(value)
    }

    /// Notes that the specification reads a place.
    fn note(&mut self, id: Id, mut place: Place) -> Run<()> {
        place.way.retain(|step| !matches!(step, Step::Slice(..)));
        let program = self.instance.program();
        let (size, is_target) = (program.nodes.len(), program.parameters.iter().any(|it| it.0 == place.slot));
        if place.slot >= size {
            let now = Place { slot: place.slot - size, ..place.clone() };
            let is_changed = !self.read(id, &now)?.is(&self.read(id, &place)?);
            self.ledger.reads.changed.extend(is_changed.then_some((id, now)));
        } else if let (Some(target), true) = (self.result.1, place.slot == self.result.0) {
            self.ledger.reads.returned.push(Place { slot: target, ..place });
        } else if is_target {
            self.ledger.reads.returned.push(place);
        }
        Ok(())
    }

    /// The place that a node names, or a temporary that holds its value. Only one that `is_written` may be written.
    pub fn place(&mut self, id: Id, is_written: bool) -> Run<Place> {
        self.spend(id, 1)?;
        let instance = self.instance.clone();
        let program = instance.program();
        let place = match &program.nodes[id] {
            &Node::Use(variable) => self.check_old(id, variable).map(|()| self.variable(id, variable))?,
            Node::Field(base, step) => self.behind(&instance, id, *base, is_written)?.then(step),
            &Node::Deref(reference) => self.behind(&instance, id, reference, is_written)?,
            &Node::Index(base, position) => self.element(&instance, id, base, position, is_written)?,
            _ => {
                let value = self.evaluate(id)?;
                return Ok(self.temporary(id, value, is_written && instance.ty(id).name() != "&"));
            }
        };
        // rustc reborrows a mutable reference without a word, so each one must be known for what it is.
        let is_unique = self.reference(id, &place)?.is_some();
        // An equation between records looks at its sides through a shared reference.
        (!program.is_mathematics(id))
            .then(|| self.rely(id, if is_unique { Use::Unique } else { Use::Tracked }));
        self.limit(id, Limit::Nesting, place.way.len())?;
        self.spend(id, place.way.len() / 2).map(|()| place)
    }

    fn variable(&mut self, id: Id, variable: Id) -> Place {
        let program = self.instance.program();
        let is_mutable = matches!(program.nodes[variable], Node::Variable { is_mutable: true, .. });
        let is_it = |it: &&(Id, bool)| it.1 && program.named(it.0).is_some_and(|named| named.0 == variable);
        let is_output =
            variable == self.result.0 || (!self.is_old && program.parameters.iter().any(|it| is_it(&it)));
        self.ledger.reads.has_output |= is_output && self.instance.callee.is_none();
        match program.parameters.iter().filter(|_| self.is_old && self.instance.callee.is_none()).find(is_it)
        {
            Some(&(pattern, _)) => {
                self.temporary(id, Value::Unique(Place::new(0, program.nodes.len() + pattern, true)), false)
            }
            None => Place::new(self.frame, variable, is_mutable),
        }
    }

    /// The target of the mutable reference at a place, if there is one.
    pub fn reference(&mut self, id: Id, place: &Place) -> Run<Option<Place>> {
        let is_possible = self.state.frames[place.frame][place.slot].as_ref().is_some_and(Value::borrows);
        Ok(if is_possible && let Value::Unique(target) = self.read(id, place)? { Some(target) } else { None })
    }

    /// The place of a node, or what it points to if it is a reference.
    pub fn target(&mut self, id: Id, is_written: bool) -> Run<Place> {
        let place = self.place(id, is_written)?;
        Ok(self.reference(id, &place)?.unwrap_or(place))
    }

    /// What a field or a `*` is applied to, through a marked `Deref` if there is one.
    fn behind(&mut self, instance: &Instance, id: Id, base: Id, is_written: bool) -> Run<Place> {
        let place = self.target(base, is_written)?;
        match self.meaning(instance, id).operation {
            Operation::Call(shared, unique) => {
                self.overloaded(id, place, None, [Some(shared), unique], is_written)
            }
            Operation::Plain => Ok(place),
            _ => self.somewhere(id, place, is_written),
        }
    }

    /// A place that a user's code, unseen, picks out of another.
    fn somewhere(&mut self, id: Id, place: Place, is_written: bool) -> Run<Place> {
        if is_written {
            return Ok(Place { is_vague: true, ..place });
        }
        let value = self.fresh(id, "[…]");
        Ok(self.temporary(id, value, place.is_mutable))
    }

    /// The place that a marked `Deref` or `Index` gives, or its mutable form.
    fn overloaded(
        &mut self,
        id: Id,
        place: Place,
        index: Option<Value>,
        forms: [Option<usize>; 2],
        is_written: bool,
    ) -> Run<Place> {
        let Some(callee) = forms[usize::from(is_written && place.is_mutable)] else {
            return self.somewhere(id, place, true);
        };
        let is_mutable = place.is_mutable;
        let receiver =
            if is_written && is_mutable { self.borrow(id, place)? } else { self.read(id, &place)? };
        match self.invoke(id, callee, [receiver].into_iter().chain(index).collect())? {
            Value::Unique(target) => Ok(target),
            _ if is_written && is_mutable => {
                Err(self.undecided(id, "where this points", "make its mutable form give a part of `self`"))
            }
            value => Ok(self.temporary(id, value, is_mutable)),
        }
    }

    fn element(
        &mut self,
        instance: &Instance,
        id: Id,
        base: Id,
        position: Id,
        is_written: bool,
    ) -> Run<Place> {
        let place = self.target(base, is_written)?;
        let (before, way, index) = (self.reference_state(&place), self.way(base), self.evaluate(position)?);
        let is_moved = way.last().zip(self.way(base).last()).is_some_and(|(then, now)| !then.is(now));
        if is_moved || !self.reference_state(&place).zip(before).is_none_or(|(now, then)| now.is(&then)) {
            return Err(self.undecided(position, "an effect here", "compute this first, with `let`"));
        }
        let index = match self.meaning(instance, id).operation {
            Operation::Call(shared, unique) => {
                return self.overloaded(id, place, Some(index), [Some(shared), unique], is_written);
            }
            Operation::Plain => self.escape(index, position)?,
            _ => return self.escape(index, position).and_then(|_| self.somewhere(id, place, is_written)),
        };
        if let Node::Range(bounds, is_inclusive) = instance.program().nodes[position] {
            return match self.slice(id, base, &place, (&index, bounds, is_inclusive))? {
                Some(slice) => Ok(slice),
                None => self.somewhere(id, place, is_written),
            };
        }
        let (Value::Symbol(sym), whole) = (&index, self.read(id, &place)?) else {
            self.is_sequence(base).then(|| self.unbounded_range(id)).transpose()?;
            return self.somewhere(id, place, is_written);
        };
        let length = self.bound(id, base, &whole, *sym)?;
        if let Some(n) = self.count(position, &index)?.and_then(|n| usize::try_from(n).ok()) {
            self.rely(id, Use::Primitive);
            return Ok(place.then(&Step::Index(n)));
        } else if is_written || place.is_vague {
            return self.somewhere(id, place, is_written);
        }
        let value = match length.filter(|length| (1..=LONGEST).contains(length)) {
            Some(length) => self.selected(id, &whole, *sym, length)?,
            None => {
                let args = vec![self.symbol(&whole)?, *sym];
                Value::Symbol(self.symbols.add(Symbol::new(
                    Form::Apply("[]".into(), true),
                    args,
                    Some(self.site(id)),
                )))
            }
        };
        Ok(self.temporary(id, value, place.is_mutable))
    }

    /// The whole variable that a place is in.
    fn reference_state(&self, place: &Place) -> Option<Value> {
        self.state.frames[place.frame][place.slot].clone()
    }

    /// In `Bits`, has an index shown to be within bounds, and gives the length if that is constant.
    fn bound(&mut self, id: Id, base: Id, whole: &Value, index: Sym) -> Run<Option<usize>> {
        if !self.setting.is_bits() {
            return Ok(None);
        }
        self.rely(id, Use::Primitive);
        let (length, ty) = (self.length(base, whole)?, self.usize());
        let [a, b] = [index, length].map(|sym| self.symbols.word(sym, ty));
        let term = self.symbols.words.less(a, b);
        let claim =
            self.symbols.computed(("<", 0), vec![index, length], Some(self.site(id)), (Type::Bool, term));
        if self.symbols.truth(claim) != Some(true) {
            self.oblige(id, claim, Kind::Safety("index out of bounds"))?;
        }
        Ok(self.symbols.value(length).and_then(|n| usize::try_from(n).ok()))
    }

    /// The length of an array or a slice.
    pub fn length(&mut self, id: Id, whole: &Value) -> Run<Sym> {
        if let Some(length) = self.array_length(id) {
            return Ok(self.symbols.number(length.into(), self.usize()));
        }
        let length = self.contents(whole.clone()).and_then(|it| self.part(id, &it, &Step::Length))?;
        let (length, instance) = (self.symbol(&length)?, self.instance.clone());
        // No allocation has more than `isize::MAX` bytes.
        let item = instance.ty(id).referent().args().first().filter(|it| !it.is_reference());
        let is_checked = instance.callee.is_none() && instance.code.shadow.has(instance.program().vars[id]);
        if let (Some(item), true) = (item, is_checked && self.setting.is_bits())
            && let Some(Type::Word(word)) = self.setting.primitive(item)
            && matches!(self.symbols[length].form, Form::Part(_))
            && !self.symbols.is_in_variant(length)
        {
            self.check(id, Check::Part(vec![Step::Index(0)], Some(item.clone())));
            let most = Word { bits: self.setting.pointer_width, signed: true }.max() / (word.bits / 8);
            self.symbols.bounded(length, self.usize(), most);
        }
        Ok(length)
    }

    fn selected(&mut self, id: Id, whole: &Value, index: Sym, length: usize) -> Run<Value> {
        let (term, mut value, mut work) =
            (self.symbols.word(index, self.usize()), self.part(id, whole, &Step::Index(length - 1))?, 0);
        for n in (0..length - 1).rev() {
            let (wanted, element) = (self.symbols.words.integer(n), self.part(id, whole, &Step::Index(n))?);
            let is_it = self.symbols.words.equal(term, wanted);
            let is_it = self.symbols.computed(("==", 0), vec![index], None, (Type::Bool, is_it));
            value = self.symbols.merge(is_it, &element, &value, usize::MAX, &mut work);
        }
        self.spend(id, work).map(|()| value)
    }

    pub fn read(&mut self, id: Id, place: &Place) -> Run<Value> {
        let whole = self.state.frames[place.frame][place.slot].clone().filter(|_| !place.is_vague);
        let whole = whole.unwrap_or_else(|| self.fresh(id, "[…]"));
        let value = place.way.iter().try_fold(whole, |value, step| self.part(id, &value, step))?;
        self.settled(id, value)
    }

    fn settled(&self, id: Id, value: Value) -> Run<Value> {
        match value {
            Value::Conflict(branch) if branch == usize::MAX || self.decisions.contains_key(&branch) => {
                Err(self.undecided(
                    id,
                    "a value that differs so much between branches",
                    "handle each case by itself",
                ))
            }
            Value::Conflict(branch) => Err(Stop::Split(branch)),
            value => Ok(value),
        }
    }

    /// A part of a value. That of a mutable reference is one to the part.
    pub fn part(&mut self, id: Id, whole: &Value, step: &Step) -> Run<Value> {
        // The next step holds this against the limit.
        self.ledger.steps += 1;
        match self.settled(id, whole.clone())? {
            Value::Unique(place) => {
                self.ledger.steps += place.way.len();
                Ok(Value::Unique(place.then(step)))
            }
            whole if let &Step::Slice(start, end) = step => {
                self.spend(id, end - start)?;
                let items =
                    (start..end).map(|n| self.part(id, &whole, &Step::Index(n))).collect::<Run<_>>()?;
                self.array(id, items)
            }
            whole => Ok(self.symbols.part_of(&whole, step).unwrap_or_else(|| self.fresh(id, "part"))),
        }
    }

    /// A value, or what it points to if it is a mutable reference.
    pub fn contents(&mut self, value: Value) -> Run<Value> {
        let id = self.instance.program().body;
        match value {
            Value::Unique(place) => self.read(id, &place).and_then(|value| self.contents(value)),
            value => self.settled(id, value),
        }
    }

    /// A value as a record, with the same parts.
    pub fn opened(&mut self, id: Id, value: Value) -> Run<Record> {
        match self.settled(id, value)? {
            Value::Record(record) => {
                (Rc::strong_count(&record) > 1).then(|| self.spend(id, record.parts.len())).transpose()?;
                Ok(Rc::unwrap_or_clone(record))
            }
            value => {
                let whole = self.escape(value, id).and_then(|value| self.symbol(&value))?;
                Ok(Record { whole, parts: BTreeMap::new(), rest: Rest::Of(whole), depth: 0, borrows: false })
            }
        }
    }

    /// Another value, whose parts are for now the same.
    pub fn changed(&mut self, id: Id, value: Value) -> Run<Record> {
        let whole = self.symbols.add(Symbol::new(Form::Whole, Vec::new(), Some(self.site(id))));
        Ok(Record { whole, ..self.opened(id, value)? })
    }

    pub fn write(&mut self, place: &Place, value: Value, id: Id) -> Run<()> {
        let mut value = if place.way.is_empty() && !place.is_vague && place.frame >= self.frame {
            value
        } else {
            self.escape(value, id)?
        };
        if place.is_vague {
            return self.forget(place, id);
        } else if let Some(&Step::Slice(start, end)) = place.way.last() {
            self.spend(id, end - start)?;
            return (0..end - start).map(Step::Index).try_for_each(|step| {
                let item = self.part(id, &value, &step)?;
                self.write(&place.clone().then(&step), item, id)
            });
        }
        // The parts are taken out on the way down, so that a large one is changed and not copied.
        let (mut enclosing, mut current) = (Vec::new(), self.store(place.frame, place.slot, None));
        for step in &place.way {
            let whole = current.unwrap_or_else(|| self.fresh(id, "part"));
            current = self.symbols.part_of(&whole, step);
            let mut record = self.changed(id, whole)?;
            record.parts.remove(step);
            enclosing.push((record, step));
        }
        while let Some((mut record, step)) = enclosing.pop() {
            record.set(step.clone(), value);
            value = Value::Record(record.into());
        }
        self.limit(id, Limit::Nesting, value.depth())?;
        self.store(place.frame, place.slot, Some(value));
        Ok(())
    }

    pub fn assigned(&mut self, frame: usize, slot: usize) {
        self.assignments.push((frame, slot, self.running.clone()));
    }

    /// Makes a place unknown, and all that it borrows mutably.
    pub fn forget(&mut self, place: &Place, id: Id) -> Run<()> {
        let place = Place { is_vague: false, ..place.clone() };
        self.assigned(place.frame, place.slot);
        if self.state.frames[place.frame][place.slot].as_ref().is_some_and(Value::borrows) {
            let held = self.read(id, &place)?;
            self.write(&place, Value::UNIT, id)?;
            self.escape(held, id)?;
        }
        let program = self
            .calls
            .get(place.frame.wrapping_sub(1))
            .map(|it| it.0)
            .map_or_else(|| self.instance.clone(), |it| self.setting.instance(it));
        let program = Some(program.program())
            .filter(|it| place.slot < it.nodes.len() && (place.frame > 0 || self.calls.is_empty()));
        let name = program.and_then(|it| match &it.nodes[place.slot] {
            Node::Variable { name, .. } => Some(&**name),
            _ => it.named(place.slot).map(|it| it.1),
        });
        let label: String = [name.unwrap_or("a value").to_owned()]
            .into_iter()
            .chain(place.way.iter().map(Step::to_string))
            .collect();
        let unknown = self.fresh(id, &label);
        self.write(&place, unknown, id)
    }

    /// Lets a value go where the machine cannot follow it, and gives what stands for it there.
    pub fn escape(&mut self, value: Value, id: Id) -> Run<Value> {
        match self.settled(id, value)? {
            value if !value.borrows() => return Ok(value),
            // A specification changes nothing but its own variables.
            Value::Unique(target)
                if self.is_specification && self.instance.callee.is_none() && !self.is_scratch(&target) => {}
            Value::Unique(target) => self.forget(&target, id)?,
            Value::Closure(closure) => self.abandon(closure, id)?,
            Value::Items(items) => {
                items.iter().try_for_each(|item| self.escape(item.clone(), id).map(drop))?
            }
            Value::Record(record) => {
                let mut record = self.opened(id, Value::Record(record))?;
                let parts = std::mem::take(&mut record.parts);
                record.borrows = false;
                for (step, part) in parts {
                    record.set(step, self.escape(part, id)?);
                }
                return Ok(Value::Record(record.into()));
            }
            Value::Symbol(_) | Value::Conflict(_) => {}
        }
        Ok(self.fresh(id, "&mut"))
    }

    /// `&mut place`
    pub fn borrow(&mut self, id: Id, place: Place) -> Run<Value> {
        // An index that is not constant may be a user's `IndexMut`, which is lent the whole.
        if place.is_vague || self.read(id, &place)?.borrows() {
            self.forget(&place, id)?;
        }
        Ok(Value::Unique(Place { is_mutable: true, ..place }))
    }

    /// Stores a value in a place, or its parts in a tuple or an array of places.
    pub fn assign(&mut self, target: Id, value: Value) -> Run<()> {
        let instance = self.instance.clone();
        match &instance.program().nodes[target] {
            Node::Wildcard => Ok(()),
            Node::Record(Shape::Tuple | Shape::Array | Shape::Named(_), parts, None) => {
                let value = self.escape(value, target)?;
                parts.iter().try_for_each(|(step, part)| {
                    let value = self.part(target, &value, step)?;
                    (instance.program().uncoerced(*part) != *part).then(|| self.rely(*part, Use::Coercion));
                    self.assign(instance.program().uncoerced(*part), value)
                })
            }
            // A variable has no value yet, or one that may have been moved.
            &Node::Use(variable) => {
                self.assigned(self.frame, variable);
                self.write(&Place::new(self.frame, variable, true), value, target)
            }
            Node::Field(..) | Node::Index(..) | Node::Deref(_) => {
                let place = self.place(target, true)?;
                self.assigned(place.frame, place.slot);
                let value = self.escape(value, target)?;
                self.write(&place, value, target)
            }
            _ => Err(self.undecided(
                target,
                "an assignment to this",
                "assign to a variable, or to a part of one",
            )),
        }
    }
}
