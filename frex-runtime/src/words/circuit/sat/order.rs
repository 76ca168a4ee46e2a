//! Which variable the SAT search decides next: the one that has lately been in the most conflicts (VSIDS).

use crate::base::table::{END, Store};

/// A binary heap of variables, with the most active on top.
#[derive(Default)]
pub struct Order {
    heap: Store<u32>,
    /// For each variable: its activity, and its place in the heap or [`END`].
    variables: Store<(f64, u32)>,
    /// What a bump adds, beyond 1. It grows, so that old conflicts count for less.
    bonus: f64,
}

impl Order {
    /// Makes room for the next variable, which is not yet in the heap.
    pub fn declare(&mut self, activity: f64) {
        self.variables.push((activity, END));
    }

    pub fn insert(&mut self, variable: u32) {
        if self.variables.items[variable as usize].1 == END {
            let place = self.heap.push(variable);
            self.raise(variable, place as usize);
        }
    }

    pub fn bump(&mut self, variable: u32) {
        let (activity, place) = &mut self.variables.items[variable as usize];
        *activity += 1.0 + self.bonus;
        let place = *place;
        if place != END {
            self.raise(variable, place as usize);
        }
    }

    pub fn decay(&mut self) {
        self.bonus = (1.0 + self.bonus) / 0.93 - 1.0;
        if self.bonus > 1e100 {
            self.variables.items.iter_mut().for_each(|variable| variable.0 /= self.bonus);
            self.bonus = 0.0;
        }
    }

    pub fn pop(&mut self) -> Option<u32> {
        self.heap.len = self.heap.len.checked_sub(1)?;
        let (heap, variables, len) = (&mut *self.heap.items, &mut *self.variables.items, self.heap.len);
        let (top, last) = (heap[0], heap[len]);
        let (mut place, activity) = (0, variables[last as usize].0);
        while 2 * place + 1 < len {
            let mut child = 2 * place + 1;
            if child + 1 < len && variables[heap[child + 1] as usize].0 > variables[heap[child] as usize].0 {
                child += 1;
            }
            if variables[heap[child] as usize].0 <= activity {
                break;
            }
            heap[place] = heap[child];
            variables[heap[place] as usize].1 = place as u32;
            place = child;
        }
        heap[place] = last;
        variables[last as usize].1 = place as u32;
        variables[top as usize].1 = END;
        Some(top)
    }

    fn raise(&mut self, variable: u32, mut place: usize) {
        let (heap, variables) = (&mut *self.heap.items, &mut *self.variables.items);
        let activity = variables[variable as usize].0;
        while place > 0 && variables[heap[(place - 1) >> 1] as usize].0 < activity {
            heap[place] = heap[(place - 1) >> 1];
            variables[heap[place] as usize].1 = place as u32;
            place = (place - 1) >> 1;
        }
        heap[place] = variable;
        variables[variable as usize].1 = place as u32;
    }
}
