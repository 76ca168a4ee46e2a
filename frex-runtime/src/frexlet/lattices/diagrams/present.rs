//! A small diagram as a join of meets, none of which could be left out or lose a letter.
//!
//! Each path of the diagram gives a meet. Whatever can be dropped without changing the diagram is dropped.

use super::{Diagrams, JOIN, MEET, Side};
use crate::Result;
use crate::algebra::Term;
use crate::frexlet::normaliser::Normaliser;
use crate::kernel::Kernel;

/// A diagram with more literals than this on its paths is shown as it is.
const LITERALS: usize = 160;

impl Diagrams {
    pub(super) fn cover(&self, kernel: &mut Kernel, diagram: Term) -> Result<Term> {
        let Some(mut cubes) = self.paths(kernel, diagram) else { return Ok(diagram) };
        let mut normaliser = Normaliser::by_rules(Box::new(self.clone()));
        let mut is_same = |kernel: &mut Kernel, term: Term| match self.is_bound(term) {
            true => Ok(term == diagram),
            false => normaliser.normalise(kernel, term).map(|normal| kernel.rhs(normal) == diagram),
        };
        for cube in &mut cubes {
            for place in (0..cube.len()).rev() {
                let literal = cube.remove(place);
                let wider = self.gather(kernel, MEET, cube);
                let both = self.combine(kernel, JOIN, diagram, wider);
                if !is_same(kernel, both)? {
                    cube.insert(place, literal);
                }
            }
        }
        let place = |&literal: &Term| match self.lattice.not {
            Some(not) if kernel.terms().is(literal, not) => {
                2 * self.node(kernel.terms().arg(literal, 0)).level + 1
            }
            _ => 2 * self.node(literal).level,
        };
        cubes.sort_by_key(|cube| cube.iter().map(place).collect::<Vec<_>>());
        let mut meets: Vec<Term> = cubes.iter().map(|cube| self.gather(kernel, MEET, cube)).collect();
        for place in (0..meets.len()).rev() {
            let meet = meets.remove(place);
            let others = self.gather(kernel, JOIN, &meets);
            if !is_same(kernel, others)? {
                meets.insert(place, meet);
            }
        }
        Ok(self.gather(kernel, JOIN, &meets))
    }

    fn gather(&self, kernel: &mut Kernel, side: Side, terms: &[Term]) -> Term {
        terms.iter().fold(self.bounds[side], |so_far, &term| self.combine(kernel, side, so_far, term))
    }

    /// The constant and the literals of each path that does not end at the bottom, unless there are too many.
    fn paths(&self, kernel: &mut Kernel, diagram: Term) -> Option<Vec<Vec<Term>>> {
        let (mut cubes, mut pending, mut literals) = (Vec::new(), vec![(diagram, Vec::new())], 0);
        while let Some((diagram, above)) = pending.pop() {
            let with = |literal: Term| [&[literal], &above[..]].concat();
            if literals + above.len() > LITERALS {
                return None;
            } else if let Some(node) = self.nodes.get(diagram) {
                let negated = self.lattice.not.map(|not| kernel.apply(not, &[node.letter]));
                pending.push((node.branches[1], with(node.letter)));
                pending.push((node.branches[0], negated.map_or_else(|| above.clone(), with)));
            } else if diagram != self.bounds[JOIN] {
                literals += above.len();
                cubes.push(with(diagram));
            }
        }
        Some(cubes)
    }
}
