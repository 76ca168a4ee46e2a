//! The checker of the SAT search's proofs. This is trusted.
//!
//! A proof is a list of clauses, each with hints, as in the format LRAT. To check a clause, suppose that all its
//! literals are false. Each hint in turn is then an earlier clause with one literal left, which must be true, until
//! one has none left.

use super::gates::Literal;

/// Clauses that hold, under numbers that the search chooses.
#[derive(Default)]
pub struct Checker {
    clauses: Vec<Option<Box<[Literal]>>>,
    /// Which literals are true. Between checks, these are the clauses of one literal.
    truths: Box<[bool]>,
}

impl Checker {
    /// Adds a clause without proof.
    pub fn assume(&mut self, number: u32, clause: &[Literal]) {
        self.make_room(clause);
        if let [literal] = clause {
            self.truths[*literal as usize] = true;
        }
        if self.clauses.len() <= number as usize {
            self.clauses.resize(number as usize + 1, None);
        }
        self.clauses[number as usize] = Some(clause.into());
    }

    /// Adds a clause if it follows from the hints.
    pub fn derive(&mut self, number: u32, clause: &[Literal], hints: &[u32]) -> bool {
        self.make_room(clause);
        let mut supposed = Vec::new();
        for literal in clause {
            suppose(&mut self.truths, &mut supposed, literal ^ 1);
        }
        let follows = self.propagate(hints, &mut supposed);
        for literal in supposed {
            self.truths[literal as usize] = false;
        }
        if follows {
            self.assume(number, clause);
        }
        follows
    }

    /// Whether the literal has been added as a clause.
    pub fn holds(&self, literal: Literal) -> bool {
        self.truths.get(literal as usize) == Some(&true)
    }

    /// Whether the hints lead to a clause that is false.
    fn propagate(&mut self, hints: &[u32], supposed: &mut Vec<Literal>) -> bool {
        for &hint in hints {
            let Some(Some(clause)) = self.clauses.get(hint as usize) else { return false };
            let (mut rest, mut open) = (&**clause, None);
            while let [literal, others @ ..] = rest {
                if !self.truths[(*literal ^ 1) as usize] && open.replace(*literal).is_some() {
                    return false;
                }
                rest = others;
            }
            let Some(literal) = open else { return true };
            suppose(&mut self.truths, supposed, literal);
        }
        false
    }

    fn make_room(&mut self, clause: &[Literal]) {
        for &literal in clause {
            if (literal | 1) as usize >= self.truths.len() {
                self.truths = [&*self.truths, &vec![false; literal as usize + 2]].concat().into();
            }
        }
    }
}

fn suppose(truths: &mut [bool], supposed: &mut Vec<Literal>, literal: Literal) {
    if !truths[literal as usize] {
        truths[literal as usize] = true;
        supposed.push(literal);
    }
}
