//! Forms that take few values, found by lattice reduction as in Lenstra's algorithm.
//!
//! Measure a step between integer points by how much of its width each form then moves. In a reduced basis of such
//! steps, a long one soon leaves the bounds, so the form that counts how often it is taken has few values.

use super::polynomial::{Column, Vector, nearest};
use super::system::{Shared, Stop, System};
use crate::words::evaluate::power;
use num_bigint::BigInt;

/// The most unknowns that are reduced together.
pub const DIMENSION: usize = 10;
/// An equation counts as having the width `2^-PRECISION`.
const PRECISION: u32 = 16;

struct Step {
    /// How far it moves each form.
    moves: Vector,
    norm: BigInt,
    /// Its coordinate in the basis, as a form in the unknowns.
    count: Vector,
}

fn dot(a: &Vector, b: &Vector) -> BigInt {
    a.0.iter().filter_map(|(column, factor)| Some(b.get(*column)? * factor)).sum()
}

/// Forms in the unknowns that have not been solved for, each with about how many bits its width has.
pub fn thin_forms(
    shared: &mut Shared,
    system: &System,
    columns: &[Column],
) -> Result<Vec<(i64, Vector)>, Stop> {
    let constraints = system.constraints.iter().filter(|constraint| {
        !constraint.replaced && constraint.form.0.iter().all(|entry| columns.contains(&entry.0))
    });
    let widths: Vec<_> =
        constraints.filter_map(|it| Some((&it.form, (it.width()? << PRECISION) + 1u8))).collect();
    let scale = widths.iter().map(|width| width.1.bits() as u32).max().unwrap_or(0) + PRECISION;
    let step = |&column: &Column| {
        let share = |(index, (form, width)): (usize, &(&std::rc::Rc<Vector>, BigInt))| {
            Some((index, form.get(column)? * (power(scale) / width)))
        };
        let moves = Vector(widths.iter().enumerate().filter_map(share).collect());
        Step { norm: dot(&moves, &moves), moves, count: Vector::single(column, 1) }
    };
    let mut steps: Vec<_> = columns.iter().map(step).collect();
    shared.spend(steps.iter().map(|step| 6 * step.moves.size()).sum())?;
    // Takes multiples of shorter steps from longer ones while that helps, as Gauss did in the plane.
    let mut is_shorter = true;
    while std::mem::take(&mut is_shorter) {
        steps.sort_by(|a, b| a.norm.cmp(&b.norm));
        for (long, short) in (1..steps.len()).flat_map(|long| (0..long).rev().map(move |short| (long, short)))
        {
            let Ok([long, short]) = steps.get_disjoint_mut([long, short]) else { continue };
            shared.spend(4 + short.moves.size())?;
            let overlap = dot(&short.moves, &long.moves);
            if overlap.magnitude() << 1u8 > *short.norm.magnitude() {
                let factor = nearest(&overlap, &short.norm);
                shared.spend(10 + 4 * long.moves.size())?;
                long.moves = long.moves.minus(&short.moves.times(&factor));
                short.count = long.count.times(&factor).plus(std::mem::take(&mut short.count));
                let norm = dot(&long.moves, &long.moves);
                is_shorter |= norm.bits() < long.norm.bits();
                long.norm = norm;
            }
        }
    }
    let bits = |step: &Step| (scale - PRECISION) as i64 - step.norm.bits() as i64 / 2;
    Ok(steps.into_iter().map(|step| (bits(&step), step.count)).collect())
}
