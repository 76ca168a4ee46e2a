//! Whether code has had an effect, where Rust may run it in another order, or another number of times.

use super::machine::{Machine, Run};
use super::symbols::{Form, Symbol};
use super::value::{Place, Value};
use crate::meaning::Operation;
use crate::program::{Id, Node};
use std::rc::Rc;

impl Machine<'_> {
    /// Whether a variable from before some code has another value after it. Those that the code declares do not count.
    pub fn has_changed(&self, before: &[Rc<Vec<Option<Value>>>], first: Id) -> bool {
        let nodes = &self.instance.program().nodes;
        let is_kept = |frame: usize, slot: usize| {
            frame != self.frame
                || (slot < first && matches!(nodes[slot], Node::Variable { .. } | Node::Pattern(_)))
        };
        let mut frames =
            before.iter().zip(&self.state.frames).enumerate().filter(|(_, (a, b))| !Rc::ptr_eq(a, b));
        frames.any(|(frame, (a, b))| {
            let differs = |slot: usize| a[slot].as_ref().zip(b[slot].as_ref()).is_some_and(|(a, b)| !a.is(b));
            (0..a.len()).any(|slot| differs(slot) && is_kept(frame, slot))
        })
    }

    /// A place and those that it is a part of, down to a variable or a temporary.
    fn enclosing(&self, id: Id) -> Vec<Id> {
        let base = |&id: &Id| match self.instance.program().nodes[id] {
            Node::Field(base, _) | Node::Index(base, _) | Node::Deref(base) => Some(base),
            _ => None,
        };
        std::iter::successors(Some(id), base).collect()
    }

    /// Whether a place goes through a marked `Index` or `Deref`.
    pub fn is_overloaded(&self, id: Id) -> bool {
        let is_call =
            |&id: &Id| matches!(self.setting.meaning(&self.instance, id).operation, Operation::Call(..));
        self.enclosing(id).iter().rev().skip(1).any(is_call)
    }

    /// The variables that say where a place is: its indices, and what holds the mutable reference that it is behind.
    pub fn way(&self, id: Id) -> Vec<Value> {
        let nodes = &self.instance.program().nodes;
        let held = |id: Id| match nodes[id] {
            Node::Use(variable) => self.state.frames.get(self.frame)?[variable].clone(),
            _ => None,
        };
        let step = |id: Id| match nodes[id] {
            Node::Index(_, position) => held(position),
            _ => held(id).filter(Value::borrows),
        };
        self.enclosing(id).into_iter().map(|id| step(id).unwrap_or(Value::UNIT)).collect()
    }

    /// The place of what unseen code may or may not borrow mutably, so that either form of an `Index` may run.
    pub fn perhaps_written(&mut self, id: Id) -> Run<Place> {
        if !self.is_overloaded(id) {
            return self.place(id, true);
        }
        let (place, root) = (self.place(id, false)?, self.enclosing(id).pop().unwrap_or(id));
        let whole = match self.instance.program().nodes[root] {
            Node::Use(_) => self.place(root, false)?,
            _ => Place::new(self.frame, root, true),
        };
        let whole = self.reference(id, &whole)?.unwrap_or(whole);
        if whole.is_mutable || self.read(id, &whole)?.borrows() {
            self.forget(&whole, id)?;
        }
        Ok(place)
    }

    /// Inside `old(…)`, refuses a variable that may hold what was read on return.
    pub fn check_old(&self, id: Id, variable: Id) -> Run<()> {
        let program = self.instance.program();
        let Some(since) = self.old_since.filter(|_| self.is_old && self.instance.callee.is_none()) else {
            return Ok(());
        };
        let is_outside = variable == self.result.0
            || (program.is_mathematics(variable)
                && !self.assignments[since..].iter().rev().any(|it| it.1 == variable && it.0 == self.frame));
        let is_bound = |it: &Symbol| {
            matches!(it.form, Form::Input(_)) && it.site.is_some_and(|it| program.is_mathematics(it.node))
        };
        let is_fixed = matches!(self.state.frames[self.frame][variable], Some(Value::Symbol(sym))
            if self.symbols.value(sym).is_some() || is_bound(&self.symbols[sym]));
        // A constant that is reached through a reference may be what the body wrote there. A `*` follows its operand.
        let is_value = variable != self.result.0
            && !self.instance.ty(id).is_reference()
            && !matches!(program.nodes.get(id + 1), Some(Node::Deref(_)));
        if is_outside && !(is_fixed && is_value) && program.parameters.iter().any(|it| it.1) {
            let message = "`old` cannot look back through this, which was bound outside it\n\
                help: start from a parameter inside `old`, as in `(0..4).all(|i| v[i] == old(v[i]))`";
            return Err(self.error(id, message));
        }
        Ok(())
    }

    /// Whether a specification declares a place, and so may change it.
    pub fn is_scratch(&self, place: &Place) -> bool {
        let program = self.instance.program();
        let is_declared =
            || matches!(program.nodes.get(place.slot), Some(Node::Variable { is_mutable: true, .. }));
        place.frame > 0 || (is_declared() && program.is_mathematics(place.slot))
    }
}
