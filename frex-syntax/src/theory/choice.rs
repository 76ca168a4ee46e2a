//! The choice among a theory's readings, for every macro.
//!
//! The likeliest reading that has a proof is taken. But `1 * a` is a product and a multiple too, and a model may
//! have either reading. So the others that are as likely, and whose proofs ask the same of rustc, are *tied*
//! with it, and a model of any of them will do.

use super::{Reading, Theory};

/// An input in each reading, the likeliest first.
pub(crate) struct Candidates<Rank, Attempt>(Vec<(Rank, usize, Attempt)>);

/// The reading that was taken.
pub(crate) struct Choice<'a, Attempt, Proof> {
    pub index: usize,
    pub attempt: &'a Attempt,
    pub proof: Proof,
    /// The indices of the readings that are tied with it.
    pub tied: Vec<usize>,
}

/// Whether two proofs ask the same of rustc. Where any model will do there is none, and no tie is sought.
type Agree<'a, Attempt, Proof> = Option<&'a dyn Fn((&Attempt, &Proof), (&Attempt, &Proof)) -> bool>;

impl Theory {
    /// Reads an input in each reading. A higher rank is likelier, and among equals the first declared.
    pub fn candidates<'a, Rank: Ord, Attempt>(
        &'a self,
        mut read: impl FnMut(&'a Reading) -> (Rank, Attempt),
    ) -> Candidates<Rank, Attempt> {
        let read = self.readings.iter().map(&mut read).enumerate();
        let mut all: Vec<_> = read.map(|(index, (rank, attempt))| (rank, index, attempt)).collect();
        all.sort_by(|a, b| b.0.cmp(&a.0));
        Candidates(all)
    }
}

impl<Rank: Ord, Attempt> Candidates<Rank, Attempt> {
    pub fn likeliest(&self) -> &Attempt {
        &self.0[0].2
    }

    /// Drops all but the likeliest, and those that are as likely.
    pub fn keep_likeliest(&mut self) {
        self.0.truncate(self.0.partition_point(|it| it.0 == self.0[0].0));
    }

    /// The first reading with a proof, or else every failure, in order.
    pub fn choose<Proof, Failure>(
        &self,
        mut prove: impl FnMut(&Attempt) -> Result<Proof, Failure>,
        agree: Agree<'_, Attempt, Proof>,
    ) -> Result<Choice<'_, Attempt, Proof>, Vec<(&Attempt, Failure)>> {
        let mut failures = Vec::new();
        for (place, (rank, index, attempt)) in self.0.iter().enumerate() {
            match prove(attempt) {
                Ok(proof) => {
                    let mut is_tied = |other| {
                        agree.is_some_and(|agree| {
                            prove(other).is_ok_and(|its| agree((attempt, &proof), (other, &its)))
                        })
                    };
                    let peers = self.0[place + 1..].iter().take_while(|other| other.0 == *rank);
                    let tied = peers.filter(|other| is_tied(&other.2)).map(|other| other.1).collect();
                    return Ok(Choice { index: *index, attempt, proof, tied });
                }
                Err(failure) => failures.push((attempt, failure)),
            }
        }
        Err(failures)
    }
}
