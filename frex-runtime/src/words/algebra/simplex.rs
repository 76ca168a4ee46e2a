//! A rational solution of a system, or Farkas's sum that shows there is none: the simplex method, with Bland's rule.
//!
//! As many forms as there are unknowns are pinned to integers, which fixes the unknowns. A form that is out of bounds
//! is written in terms of the pinned ones, and takes the place of one that is free to move in its favour. Only unknowns
//! have rows, so a form that is never out of bounds costs little.

use super::polynomial::{Column, Vector, content, gcd};
use super::system::{Form, Shared, Stop, System};
use crate::words::evaluate::is_negative;
use num_bigint::BigInt;
use std::rc::Rc;

/// `denominator * x = entries`, whose columns are pinned forms.
pub struct Row {
    pub denominator: BigInt,
    pub entries: Vector,
}

impl Row {
    fn reduced(denominator: BigInt, entries: Vector) -> Row {
        match content(&denominator, &entries.0) {
            common if common.bits() == 1 => Row { denominator, entries },
            common => {
                Row { denominator: denominator / &common, entries: entries.map(|value| value / &common) }
            }
        }
    }
}

#[derive(Clone)]
struct Value {
    row: Rc<Row>,
    /// Over the row's denominator.
    numerator: BigInt,
    /// Over the common denominator.
    scaled: BigInt,
    changed: u64,
}

#[derive(Clone, Default)]
pub struct Simplex {
    /// By column.
    values: Vec<Option<Value>>,
    /// By form: the value to which it is pinned.
    pub pinned: Vec<Option<BigInt>>,
    /// By form: when it was last seen within its bounds.
    verified: Vec<u64>,
    /// Of all the values.
    pub denominator: BigInt,
    rescaled: u64,
}

impl Simplex {
    fn value(&self, column: Column) -> &Value {
        self.values[column].as_ref().expect("each unknown has a value")
    }

    /// The numerator of an unknown's value.
    pub fn numerator(&self, column: Column) -> &BigInt {
        &self.value(column).scaled
    }

    /// The numerator of a form's value.
    pub fn evaluate(&self, form: &Vector) -> BigInt {
        let (mut rest, mut sum) = (&*form.0, BigInt::ZERO);
        while let [(column, factor), others @ ..] = rest {
            let value = self.numerator(*column);
            if value.bits() > 0 {
                sum += factor * value;
            }
            rest = others;
        }
        sum
    }

    /// A form in terms of the pinned ones.
    pub fn row(&self, shared: &mut Shared, form: &Vector) -> Row {
        let rows = form.0.iter().map(|(column, factor)| (factor, &self.value(*column).row));
        let denominator =
            rows.clone().fold(BigInt::from(1), |common, (_, row)| lcm(common, &row.denominator));
        let parts: Vec<_> = rows
            .map(|(factor, row)| row.entries.times(&(&denominator / &row.denominator * factor)))
            .collect();
        shared.derivation.work += parts.iter().map(|part| 4 + 2 * part.size()).sum::<u64>();
        Row::reduced(denominator, Vector::sum(parts))
    }

    /// Finds a solution. A new unknown starts as near as it can to a guess.
    pub fn solve(
        &mut self,
        shared: &mut Shared,
        system: &mut System,
        guess: &dyn Fn(&mut Shared, Column) -> BigInt,
    ) -> Result<(), Stop> {
        self.update(shared, system, guess);
        for round in 0.. {
            self.rescale(shared, system);
            let Some((form, upper)) = self.violation(shared, system) else { break };
            let (row, bound) = (self.row(shared, &system.constraints[form].form), system.bound(form, upper));
            shared.spend(6 * row.entries.size())?;
            let excess = at_pins(&self.pinned, &row.entries) - &bound.value * &row.denominator;
            let mut excess = if upper { excess } else { -excess };
            // How much of the excess each pinned form could take up, if it went to its bound on the right side.
            let side = |factor: &BigInt| is_negative(factor) == upper;
            let room = |(pinned, factor): &(Form, BigInt)| {
                let end = system.constraints[*pinned].bounds[side(factor) as usize].as_ref();
                let distance = end.zip(self.pinned[*pinned].as_ref()).map(|(end, value)| &end.value - value);
                (
                    distance.map_or(excess.clone(), |distance| (distance * factor).into_parts().1.into()),
                    *pinned,
                    side(factor),
                )
            };
            let mut rooms: Vec<_> = row.entries.0.iter().map(room).filter(|room| room.0.bits() > 0).collect();
            if rooms.iter().map(|room| &room.0).sum::<BigInt>() < excess {
                let premises = row.entries.0.iter().map(|(pinned, factor)| {
                    (factor.magnitude().clone().into(), system.bound(*pinned, side(factor)).line)
                });
                let premises = premises.chain([(row.denominator.clone(), bound.line)]).collect();
                return Err(Stop::Absurd(shared.derivation.cut(premises)));
            }
            let (is_greedy, mut moves) = (round < 4 * system.constraints.len(), Vec::new());
            if is_greedy {
                rooms.sort_by_cached_key(|room| room.0.bits());
            }
            while let Some((room, pinned, side)) = rooms.pop_if(|room| is_greedy && room.0 < excess) {
                excess -= room;
                moves.push((pinned, system.bound(pinned, side).value.clone()));
            }
            self.shift(shared, system, moves);
            let released = rooms.last().ok_or(Stop::Stuck)?.1;
            (self.pinned[released], self.pinned[form]) = (None, Some(bound.value.clone()));
            self.pivot(shared, system, form, row, released)?;
        }
        Ok(())
    }

    /// Pins some forms to other values.
    fn shift(&mut self, shared: &mut Shared, system: &System, moves: Vec<(Form, BigInt)>) {
        for (form, target) in moves {
            let change = &target - self.pinned[form].replace(target.clone()).unwrap_or_default();
            shared.derivation.work += self.values.len() as u64 / 2;
            for value in self.values.iter_mut().flatten() {
                if let Some(factor) = value.row.entries.get(form) {
                    value.numerator += factor * &change;
                    value.changed = system.clock;
                }
            }
        }
    }

    /// Takes in the unknowns and the bounds that are new.
    fn update(
        &mut self,
        shared: &mut Shared,
        system: &mut System,
        guess: &dyn Fn(&mut Shared, Column) -> BigInt,
    ) {
        self.values.resize(system.unknowns.len(), None);
        self.pinned.resize(system.constraints.len(), None);
        self.verified.resize(system.constraints.len(), 0);
        system.clock += 1;
        for (column, unknown) in system.unknowns.iter().enumerate() {
            if let (Some(unknown), value @ None) = (unknown, &mut self.values[column]) {
                let row = Rc::new(Row { denominator: 1.into(), entries: Vector::single(unknown.form, 1) });
                let numerator = guess(shared, column);
                self.pinned[unknown.form] = Some(numerator.clone());
                *value = Some(Value { row, numerator, scaled: BigInt::ZERO, changed: system.clock });
            }
        }
        let outside = |(form, value): (Form, &Option<BigInt>)| {
            let (value, [lower, upper]) = (value.as_ref()?, &system.constraints[form].bounds);
            let below = lower.as_ref().filter(|bound| *value < bound.value);
            Some((form, below.or(upper.as_ref().filter(|bound| *value > bound.value))?.value.clone()))
        };
        shared.derivation.work += self.pinned.len() as u64;
        self.shift(shared, system, self.pinned.iter().enumerate().filter_map(outside).collect());
    }

    /// Brings the values to a common denominator.
    fn rescale(&mut self, shared: &mut Shared, system: &mut System) {
        let values = self.values.iter().flatten();
        let denominator = values.fold(BigInt::from(1), |common, value| lcm(common, &value.row.denominator));
        let since = if denominator == self.denominator { self.rescaled } else { 0 };
        for value in self.values.iter_mut().flatten().filter(|value| value.changed > since) {
            value.scaled = &denominator / &value.row.denominator * &value.numerator;
            shared.derivation.work += 2 + (denominator.bits() >> 7);
        }
        shared.derivation.work += self.values.len() as u64 / 2;
        (self.denominator, self.rescaled) = (denominator, system.clock);
        system.clock += 1;
    }

    /// The latest form that is out of bounds, and whether it is above them.
    fn violation(&mut self, shared: &mut Shared, system: &System) -> Option<(Form, bool)> {
        for (form, constraint) in system.constraints.iter().enumerate().rev() {
            let verified = self.verified[form];
            shared.derivation.work += 1;
            let is_new = |entry: &(Column, BigInt)| self.value(entry.0).changed > verified;
            if constraint.replaced
                || self.pinned[form].is_some()
                || constraint.changed <= verified && !constraint.form.0.iter().any(is_new)
            {
                continue;
            }
            shared.derivation.work += 2 + constraint.form.size() * (1 + (self.denominator.bits() >> 9));
            let value = self.evaluate(&constraint.form);
            match &constraint.bounds {
                [Some(lower), _] if value < &lower.value * &self.denominator => return Some((form, false)),
                [_, Some(upper)] if value > &upper.value * &self.denominator => return Some((form, true)),
                _ => self.verified[form] = self.rescaled,
            }
        }
        None
    }

    /// Writes each unknown in terms of a form that has been pinned, in place of one that its row holds.
    fn pivot(
        &mut self,
        shared: &mut Shared,
        system: &System,
        form: Form,
        row: Row,
        released: Form,
    ) -> Result<(), Stop> {
        let mut pivot = row.entries.get(released).cloned().unwrap_or_default();
        let mut zero = Vector::single(form, row.denominator).plus(row.entries.negated());
        if is_negative(&pivot) {
            (pivot, zero) = (-pivot, zero.negated());
        }
        for value in self.values.iter_mut().flatten() {
            let Some(factor) = value.row.entries.get(released) else { continue };
            let common = gcd(&pivot, factor);
            let (scale, factor) = (&pivot / &common, factor / &common);
            let entries = value.row.entries.times(&scale).plus(zero.times(&factor));
            shared.spend(10 + 4 * entries.size() + (value.row.denominator.bits() + pivot.bits()) / 32)?;
            value.row = Rc::new(Row::reduced(&value.row.denominator * scale, entries));
            value.numerator = at_pins(&self.pinned, &value.row.entries);
            value.changed = system.clock;
        }
        Ok(())
    }
}

fn at_pins(pinned: &[Option<BigInt>], entries: &Vector) -> BigInt {
    entries.0.iter().filter_map(|(form, factor)| Some(pinned[*form].as_ref()? * factor)).sum()
}

fn lcm(common: BigInt, other: &BigInt) -> BigInt {
    if other.bits() == 1 { common } else { other / gcd(&common, other) * common }
}
