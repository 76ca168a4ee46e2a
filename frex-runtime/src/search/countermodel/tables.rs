//! The search for operation tables of one size, in the manner of SEM and Mace4.
//!
//! Each instance of a law waits on an empty cell that its evaluation needs: the one with the greatest element, which
//! will be filled last. When it is, the instance moves on to another, or forces the cell at its root, or fails. Laws with
//! few variables have few instances and catch most wrong choices, so they are woken first. Elements that no
//! choice has mentioned are interchangeable, so only the least of them is tried. Every cell remembers the
//! choices that it follows from, and a failure goes straight back to the latest choice to blame. Cells
//! that have caused failures are chosen sooner.

use super::program::{Instruction, JOIN, Program};
use super::{Interpretation, Progress};
use crate::Budget;
use crate::base::table::{END, Store};

/// The largest size: an instance has four bits for each variable.
pub(super) const LARGEST: usize = 16;
/// The most cells, and the most instances of laws.
const ROOM: usize = 100_000;
const EMPTY: usize = usize::MAX;
/// Laws are ranked by their variables: up to two, three, and more.
const RANKS: usize = 3;

/// A set of choices, by their depth. The last bit stands for all the deeper ones too.
type Blame = u128;

#[derive(Clone, Copy, Debug)]
struct Cell {
    value: usize,
    blame: Blame,
    /// The latest instance of each rank to wait on it.
    waiting: [u32; RANKS],
    /// How many elements its arguments need.
    span: usize,
    failures: u64,
}

#[derive(Clone, Copy, Debug)]
struct Wait {
    law: u32,
    values: u64,
    cell: u32,
    earlier: u32,
}

#[derive(Clone, Copy, Debug)]
struct Choice {
    cell: usize,
    value: usize,
    /// How many elements had been mentioned, counting the cell's arguments.
    span: usize,
    /// What the values tried so far failed for.
    blame: Blame,
    /// The lengths of the trails before it.
    filled: usize,
    waits: usize,
}

#[derive(Debug)]
pub(super) struct Tables {
    pub size: usize,
    /// Where the cells of each symbol start.
    starts: Box<[usize]>,
    cells: Box<[Cell]>,
    /// The rank of each law.
    ranks: Box<[usize]>,
    filled: Store<usize>,
    waits: Store<Wait>,
    choices: Vec<Choice>,
    registers: Box<[usize]>,
    pub budget: Budget,
}

impl Tables {
    /// The work that it takes to begin on a size, unless there is no room for it.
    pub fn cost(program: &Program, size: usize) -> Option<u64> {
        let power = |exponent: usize| size.checked_pow(exponent as u32).filter(|&count| count <= ROOM);
        let cells: usize = program.arities.iter().map(|&arity| power(arity)).sum::<Option<_>>()?;
        let (mut instances, mut work) = (0, cells);
        for law in &program.laws {
            let count = power(law.variables).filter(|_| law.variables < 16)?;
            instances += count;
            work += count * (law.variables + law.code.len() + 4);
        }
        (cells <= ROOM && instances <= ROOM).then_some(work as u64)
    }

    /// Empty tables, of a size that has a [cost](Self::cost).
    pub fn new(program: &Program, size: usize) -> Self {
        let (mut starts, mut cells) = (Vec::new(), Vec::new());
        for &arity in &program.arities {
            starts.push(cells.len());
            for place in 0..size.pow(arity as u32) {
                let span = (0..arity as u32).map(|i| place / size.pow(i) % size + 1).max().unwrap_or(0);
                cells.push(Cell { value: EMPTY, blame: 0, waiting: [END; RANKS], span, failures: 0 });
            }
        }
        let (filled, waits, registers) = (Store::default(), Store::default(), program.registers());
        Tables {
            size,
            starts: starts.into(),
            cells: cells.into(),
            ranks: program.laws.iter().map(|law| law.variables.saturating_sub(2).min(RANKS - 1)).collect(),
            filled,
            waits,
            choices: Vec::new(),
            registers,
            budget: Budget::UNLIMITED,
        }
    }

    /// Searches until it has done about this much more work.
    pub fn run(&mut self, program: &Program, work: u64) -> Progress {
        self.budget.allow(work);
        if self.budget.spent() == 0 && self.begin(program).is_err() {
            return Progress::Exhausted;
        }
        while !self.budget.is_empty() {
            if self.choices.last().is_none_or(|choice| self.cells[choice.cell].value != EMPTY)
                && !self.choose()
            {
                return Progress::Found(self.size, self.interpretations(program));
            }
            let (depth, Choice { cell, value, filled, .. }) =
                (self.choices.len() - 1, self.choices[self.choices.len() - 1]);
            self.fill(cell, value, 1 << depth.min(127));
            if let Err(blame) = self.propagate(program, filled)
                && !self.backjump(blame)
            {
                return Progress::Exhausted;
            }
        }
        Progress::Paused
    }

    fn begin(&mut self, program: &Program) -> Result<(), Blame> {
        self.budget.charge(self.cells.len() as u64);
        for (index, law) in program.laws.iter().enumerate() {
            let mut values = 0;
            while values >> (4 * law.variables) == 0 {
                self.examine(program, index as u32, values)?;
                // Counts in base `size`, by carrying over the digits that are not used.
                values += 1;
                let mut shift = 0;
                while (values >> shift & 15) as usize == self.size {
                    values += (16 - self.size as u64) << shift;
                    shift += 4;
                }
            }
        }
        self.propagate(program, 0)
    }

    /// Opens a choice for an empty cell that something waits on, if there is one.
    fn choose(&mut self) -> bool {
        let span = self.choices.last().map_or(0, |choice| choice.span.max(choice.value + 1));
        let (mut best, mut best_score, mut cell) = (EMPTY, 0, 0);
        while cell < self.cells.len() {
            if let Cell { value: EMPTY, waiting, span: needed, failures, .. } = self.cells[cell]
                && !matches!(waiting, [END, END, END])
            {
                // To bring in a new element gives up some symmetry, so it is put off. Of the other cells,
                // constants come first, then those that have failed most, then those of small elements.
                let thrift = 1 + LARGEST - if needed > span { needed } else { span };
                let urgency = if needed == 0 { 1 << 55 } else { 0 } + failures * 32;
                let score = ((thrift as u64) << 56) + urgency + (LARGEST - needed) as u64;
                if score > best_score {
                    (best, best_score) = (cell, score);
                }
            }
            cell += 1;
        }
        self.budget.charge(10 + self.cells.len() as u64 / 2);
        if best != EMPTY {
            let (span, filled, waits) = (span.max(self.cells[best].span), self.filled.len, self.waits.len);
            self.choices.push(Choice { cell: best, value: 0, span, blame: 0, filled, waits });
        }
        best != EMPTY
    }

    /// Undoes the choices back to the latest that is to blame and has another value to try, if there is one.
    fn backjump(&mut self, mut blame: Blame) -> bool {
        while let Some(mut choice) = self.choices.pop() {
            self.budget.charge(10);
            let depth = self.choices.len();
            if blame >> depth.min(127) == 0 {
                continue;
            }
            choice.blame |= if depth > 127 { blame } else { blame & !(1 << depth) };
            choice.value += 1;
            self.cells[choice.cell].failures += 1;
            if choice.value < self.size && choice.value <= choice.span {
                while self.filled.len > choice.filled {
                    self.filled.len -= 1;
                    self.cells[self.filled.items[self.filled.len]].value = EMPTY;
                }
                while self.waits.len > choice.waits {
                    self.waits.len -= 1;
                    let wait = &self.waits.items[self.waits.len];
                    self.cells[wait.cell as usize].waiting[self.ranks[wait.law as usize]] = wait.earlier;
                }
                self.choices.push(choice);
                return true;
            }
            blame = choice.blame;
        }
        false
    }

    #[inline(always)]
    fn fill(&mut self, cell: usize, value: usize, blame: Blame) {
        (self.cells[cell].value, self.cells[cell].blame) = (value, blame);
        self.filled.push(cell);
    }

    #[inline(always)]
    fn wait(&mut self, cell: usize, law: u32, values: u64) {
        self.budget.charge(1);
        let latest = &mut self.cells[cell].waiting[self.ranks[law as usize]];
        *latest = self.waits.push(Wait { law, values, cell: cell as u32, earlier: *latest });
    }

    /// Wakes the instances that wait on the cells filled from `first` on.
    fn propagate(&mut self, program: &Program, first: usize) -> Result<(), Blame> {
        let (mut next, mut rank) = ([first; RANKS], 0);
        while rank < RANKS {
            if next[rank] == self.filled.len {
                rank += 1;
                continue;
            }
            let mut waiting = self.cells[self.filled.items[next[rank]]].waiting[rank];
            while waiting != END {
                let Wait { law, values, earlier, .. } = self.waits.items[waiting as usize];
                if let failure @ Err(_) = self.examine(program, law, values) {
                    return failure;
                }
                waiting = earlier;
            }
            (next[rank], rank) = (next[rank] + 1, 0);
        }
        Ok(())
    }

    /// Evaluates an instance as far as the tables allow.
    fn examine(&mut self, program: &Program, index: u32, values: u64) -> Result<(), Blame> {
        let (law, size, registers) = (&program.laws[index as usize], self.size, &mut *self.registers);
        let (mut register, mut digits) = (1, values);
        while register <= law.variables {
            registers[register] = digits as usize & 15;
            digits >>= 4;
            register += 1;
        }
        let (mut code, mut blame, mut needed) = (&*law.code, 0, EMPTY);
        while let [Instruction { symbol, left, right }, rest @ ..] = code {
            let (left, right) = (registers[*left], registers[*right]);
            let mut value = if left == EMPTY || right == EMPTY { EMPTY } else { left * size + right };
            if *symbol != JOIN && value != EMPTY {
                let place = self.starts[*symbol] + value;
                let cell = &self.cells[place];
                if cell.value == EMPTY && (needed == EMPTY || cell.span > self.cells[needed].span) {
                    needed = place;
                }
                value = cell.value;
                blame |= cell.blame;
            }
            registers[register] = value;
            (register, code) = (register + 1, rest);
        }
        self.budget.charge(register as u64);
        if needed != EMPTY {
            self.wait(needed, index, values);
            return Ok(());
        }
        self.budget.charge(2);
        let (mut places, mut sides, mut side) = ([EMPTY; 2], [EMPTY; 2], 0);
        while side < 2 {
            let Instruction { symbol, left, right } = law.sides[side];
            sides[side] = registers[left] * size + registers[right];
            if symbol != JOIN {
                places[side] = self.starts[symbol] + sides[side];
                sides[side] = self.cells[places[side]].value;
                if sides[side] != EMPTY {
                    blame |= self.cells[places[side]].blame;
                }
            }
            side += 1;
        }
        match (sides, law.holds) {
            ([EMPTY, EMPTY], true) if places[0] == places[1] => {}
            ([EMPTY, EMPTY], false) if places[0] == places[1] => return Err(blame),
            ([EMPTY, EMPTY], true) => {
                self.wait(places[0], index, values);
                self.wait(places[1], index, values);
            }
            ([EMPTY, value], true) => self.fill(places[0], value, blame),
            ([value, EMPTY], true) => self.fill(places[1], value, blame),
            ([EMPTY, _], false) => self.wait(places[0], index, values),
            ([_, EMPTY], false) => self.wait(places[1], index, values),
            ([lhs, rhs], holds) if (lhs == rhs) != holds => return Err(blame),
            _ => {}
        }
        Ok(())
    }

    /// The tables. Nothing waits on the cells that are still empty, so any value will do there.
    fn interpretations(&self, program: &Program) -> Vec<Interpretation> {
        let table = |(&start, &arity): (&usize, &usize)| {
            let cells = &self.cells[start..start + self.size.pow(arity as u32)];
            Interpretation::Table(
                cells.iter().map(|cell| if cell.value == EMPTY { 0 } else { cell.value }).collect(),
            )
        };
        self.starts.iter().zip(&program.arities).map(table).collect()
    }
}
