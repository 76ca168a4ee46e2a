//! Where the machine reads and writes.

use super::demand::Demand;
use super::machine::{Machine, Run};
use super::program::{Id, Node, Step};
use super::value::{Data, Place, Value};
use frex_runtime::Limit;
use std::rc::Rc;

impl Machine<'_, '_> {
    /// A name that no other value has.
    pub fn fresh_name(&mut self, label: &str) -> String {
        self.unknowns += 1;
        format!("{label}#{}", self.unknowns)
    }

    pub fn fresh(&mut self, label: &str) -> Value {
        Value::named(self.fresh_name(label))
    }

    pub fn temporary(&mut self, value: Value) -> Place {
        self.slots.push(Some(value));
        Place::new(self.slots.len() - 1, false)
    }

    /// The place that an expression names, or a temporary that holds its value.
    pub fn place(&mut self, id: Id) -> Run<Place> {
        self.spend(id, 1)?;
        let place = match &self.program.nodes[id] {
            &Node::Use(variable) => Place::new(
                variable,
                matches!(self.program.nodes[variable], Node::Variable { is_mutable: true, .. }),
            ),
            Node::Field(base, step) => {
                self.demand(*base, Demand::Direct);
                self.target(*base)?.then(std::slice::from_ref(step))
            }
            &Node::Deref(reference) => {
                self.demand(reference, Demand::Reference);
                self.target(reference)?
            }
            &Node::Index(base, index) => {
                let (place, position) = (self.target(base)?, self.inert(index)?);
                match self.count(index, &position) {
                    Some(position) => {
                        self.demand(base, Demand::Elements);
                        place.then(&[format!("[{position}]")])
                    }
                    None => {
                        self.escape(position, index)?;
                        Place { is_vague: true, ..place }
                    }
                }
            }
            _ => {
                let value = self.evaluate(id)?;
                return Ok(self.temporary(value));
            }
        };
        // rustc reborrows a mutable reference without a word, so each one must be known for what it is.
        self.demand(id, if self.reference(&place).is_some() { Demand::Unique } else { Demand::Tracked });
        self.limit(id, Limit::Nesting, place.way.len())?;
        self.spend(id, place.way.len() / 2)?;
        Ok(place)
    }

    /// The target of the mutable reference at a place, if there is one.
    pub fn reference(&self, place: &Place) -> Option<Place> {
        match &self.slots[place.slot] {
            Some(Value::Unique(target)) if place.way.is_empty() => Some(target.clone()),
            _ => None,
        }
    }

    /// The place of an expression, or what it points to if it is a reference.
    fn target(&mut self, id: Id) -> Run<Place> {
        let place = self.place(id)?;
        Ok(self.reference(&place).unwrap_or(place))
    }

    pub fn read(&mut self, place: &Place) -> Value {
        match self.slots[place.slot].clone() {
            Some(whole) if !place.is_vague => self.part(whole, &place.way),
            _ => self.fresh("[…]"),
        }
    }

    pub fn part(&mut self, whole: Value, way: &[Step]) -> Value {
        // The next step holds these against the limit.
        self.exploration.steps += way.len();
        if let Value::Unique(place) = whole {
            self.exploration.steps += place.way.len();
            return Value::Unique(place.then(way));
        }
        way.iter().try_fold(whole, |value, step| value.part(step)).unwrap_or_else(|| self.fresh("part"))
    }

    /// A value, or what it points to if it is a mutable reference.
    pub fn contents(&mut self, value: Value) -> Value {
        if let Value::Unique(place) = &value { self.read(place) } else { value }
    }

    pub fn write(&mut self, place: &Place, value: Value, id: Id) -> Run<()> {
        let mut value = self.escape(value, id)?;
        if place.is_vague {
            return self.forget(place, id);
        }
        // The parts are taken out on the way down, so that a large one is changed and not copied.
        let (mut enclosing, mut current) = (Vec::new(), self.slots[place.slot].take());
        let mut label = self.label(place.slot).to_owned();
        for step in &place.way {
            let whole = current.unwrap_or_else(|| self.fresh("part"));
            current = whole.part(step);
            let name = self.fresh_name(&label);
            label += step;
            let mut data = self.variant(id, whole, name)?;
            data.parts.remove(step);
            enclosing.push((data, step));
        }
        while let Some((mut data, step)) = enclosing.pop() {
            data.set(step, value);
            value = Value::Data(Rc::new(data));
        }
        self.limit(id, Limit::Nesting, value.depth())?;
        (self.slots[place.slot], self.writes) = (Some(value), self.writes + 1);
        Ok(())
    }

    /// A value with a new name, whose parts are for now those of another.
    pub fn variant(&mut self, id: Id, other: Value, name: String) -> Run<Data> {
        let Value::Data(data) = other else { return Ok(Data::named(name)) };
        if Rc::strong_count(&data) > 1 {
            self.spend(id, data.parts.len())?;
        }
        Ok(Data { name, path: None, ..Rc::unwrap_or_clone(data) })
    }

    /// Makes a place unknown, and its target too if it holds a mutable reference.
    pub fn forget(&mut self, place: &Place, id: Id) -> Run<()> {
        if let Some(target) = self.reference(place) {
            self.forget(&target, id)?;
        }
        let unknown = self.fresh(&format!("{}{}", self.label(place.slot), place.way.concat()));
        self.write(&Place { is_vague: false, ..place.clone() }, unknown, id)
    }

    /// Lets a value go where the machine cannot follow it, and gives what stands for it there.
    pub fn escape(&mut self, value: Value, id: Id) -> Run<Value> {
        let Value::Unique(target) = &value else { return Ok(value) };
        self.forget(target, id)?;
        Ok(self.fresh("&mut"))
    }

    /// What to call a slot.
    fn label(&self, slot: usize) -> &str {
        let nodes = &self.program.nodes;
        match nodes.get(slot).or(nodes.get(slot.wrapping_sub(nodes.len()))) {
            Some(Node::Variable { name, .. }) => name,
            _ => "temporary",
        }
    }

    /// Stores a value in a place, or its parts in a tuple or an array of places.
    pub fn assign(&mut self, target: Id, value: Value) -> Run<()> {
        match &self.program.nodes[target] {
            Node::Wildcard => Ok(()),
            Node::Record(parts, None) => {
                let value = self.escape(value, target)?;
                parts.iter().try_for_each(|(step, part)| {
                    let value = self.part(value.clone(), std::slice::from_ref(step));
                    self.assign(*part, value)
                })
            }
            Node::Use(_) | Node::Field(..) | Node::Index(..) | Node::Deref(_) => {
                let place = self.place(target)?;
                self.write(&place, value, target)
            }
            _ => Err(self
                .refusal(target, "an assignment to this\nhelp: assign to a variable, or to a part of one")),
        }
    }
}
