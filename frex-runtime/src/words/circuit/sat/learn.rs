//! Learning a clause from a conflict, with the hints that prove it.

use super::{Clause, END, FALSE, Literal, Mark, Sat, Variable};

impl Sat {
    /// Learns a clause from a conflict, and goes back to where it implies a literal.
    pub(super) fn resolve(&mut self, conflict: u32) {
        if self.levels.len == 0 {
            return self.learn_unit(FALSE, conflict);
        }
        self.conflicts += 1;
        let (met, mut chain) = self.analyse(conflict);
        let (hints, mut clause) = (self.hints.len, vec![met[0]]);
        let (mut glue, mut back) = (1, 0);
        for &literal in &met[1..] {
            self.stamps.items[self.variables.items[(literal >> 1) as usize].level as usize] =
                2 * self.conflicts;
        }
        for &literal in &met[1..] {
            if let Mark::Kept = self.minimise(literal >> 1, 0) {
                let level = self.variables.items[(literal >> 1) as usize].level as usize;
                glue += (self.stamps.items[level] == 2 * self.conflicts) as u32;
                self.stamps.items[level] = 2 * self.conflicts + 1;
                clause.push(literal);
                if level > back {
                    let last = clause.len() - 1;
                    clause.swap(1, last);
                    back = level;
                }
            }
        }
        while let Some(hint) = chain.pop() {
            self.hints.push(hint);
        }
        self.visits += 100 + 10 * self.marked.len as u64;
        while self.marked.len > 0 {
            self.marked.len -= 1;
            self.variables.items[self.marked.items[self.marked.len] as usize].mark = Mark::None;
        }
        self.backtrack(back);
        let number = self.record(&clause, hints, glue);
        if clause.len() > 1 {
            self.watch(number);
        }
        self.assign(clause[0], number);
        self.order.decay();
        self.glue.0 += (glue as f64 - self.glue.0) / 32.0;
        self.glue.1 += (glue as f64 - self.glue.1) / self.conflicts.min(4096) as f64;
        if glue > 2 {
            self.learnt.push(number);
        }
        if self.learnt.len() as u64 > 1500 + self.conflicts / 16 {
            self.forget();
        }
    }

    /// Resolves until one literal of the latest level is left. Gives the clause, with that literal first, and the
    /// clauses that were resolved.
    fn analyse(&mut self, conflict: u32) -> (Vec<Literal>, Vec<u32>) {
        let (mut clause, mut chain) = (vec![FALSE], Vec::new());
        let (mut number, mut open, mut position) = (conflict, 0, self.trail.len);
        loop {
            chain.push(number);
            self.clauses.items[number as usize].used = self.conflicts;
            let Clause { mut start, end, .. } = self.clauses.items[number as usize];
            self.visits += (end - start) as u64;
            while start < end {
                let literal = self.literals.items[start];
                start += 1;
                if let Variable { mark: Mark::None, level: level @ 1.., .. } =
                    self.variables.items[(literal >> 1) as usize]
                {
                    self.variables.items[(literal >> 1) as usize].mark = Mark::Met;
                    self.marked.push(literal >> 1);
                    self.order.bump(literal >> 1);
                    if level as usize == self.levels.len { open += 1 } else { clause.push(literal) }
                }
            }
            position -= 1;
            while let Mark::None = self.variables.items[(self.trail.items[position] >> 1) as usize].mark {
                position -= 1;
            }
            open -= 1;
            if open == 0 {
                clause[0] = self.trail.items[position] ^ 1;
                return (clause, chain);
            }
            number = self.variables.items[(self.trail.items[position] >> 1) as usize].reason;
        }
    }

    /// Finds whether a variable follows from those that the clause keeps, and if so adds the hints that show it.
    fn minimise(&mut self, variable: u32, depth: u32) -> Mark {
        let Variable { level, reason, mark, .. } = self.variables.items[variable as usize];
        let otherwise = match mark {
            _ if level == 0 => return Mark::Implied,
            Mark::Met => Mark::Kept,
            Mark::None => {
                self.marked.push(variable);
                Mark::Needless
            }
            _ => return mark,
        };
        let mut implied =
            reason != END && depth < 100 && self.stamps.items[level as usize] >= 2 * self.conflicts;
        if implied {
            let Clause { mut start, end, .. } = self.clauses.items[reason as usize];
            self.visits += (end - start) as u64;
            while implied && start + 1 < end {
                start += 1;
                implied =
                    !matches!(self.minimise(self.literals.items[start] >> 1, depth + 1), Mark::Needless);
            }
        }
        if implied {
            self.hints.push(reason);
        }
        let mark = if implied { Mark::Implied } else { otherwise };
        self.variables.items[variable as usize].mark = mark;
        mark
    }

    /// Stops watching the less useful half of the learnt clauses.
    fn forget(&mut self) {
        let (clauses, now) = (&mut *self.clauses.items, self.conflicts);
        self.learnt.sort_by_cached_key(|&number| {
            let Clause { glue, used, .. } = clauses[number as usize];
            (now - used + 200) * glue as u64
        });
        for number in self.learnt.drain(self.learnt.len() / 2..) {
            clauses[number as usize].forgotten = true;
        }
        for list in &mut self.watches {
            let mut index = list.len;
            self.visits += 1 + index as u64 / 2;
            while index > 0 {
                index -= 1;
                if clauses[list.items[index].0 as usize].forgotten {
                    list.len -= 1;
                    list.items[index] = list.items[list.len];
                }
            }
        }
    }
}
