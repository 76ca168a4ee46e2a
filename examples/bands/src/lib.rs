//! A frexlet that frex does not ship. `bands-macros` runs it at compile time.
//!
//! In a left-regular band only the first occurrence of each variable matters, as when each setting is taken
//! from the first file that has it. So a normal form is a list of variables with no repeats.

use frex::Theory;
use frex::runtime::algebra::{Algebra, Notation, Presentation};
use frex::runtime::frexlet::Frexlet;
use frex::runtime::library::{Adapter, Representation};

#[derive(Theory)]
enum LeftRegularBand {
    #[op(a * b)]
    Mul,
    #[axiom(associative(Mul))]
    Associativity,
    #[axiom(a * a == a)]
    Idempotence,
    #[axiom(a * b * a == a * b)]
    LeftRegularity,
}

/// The theory of left-regular bands.
pub fn theory() -> Presentation {
    LeftRegularBand::readings().remove(0)
}

/// Its frexlet, for one goal.
pub fn frexlet() -> Box<dyn Frexlet> {
    Box::new(Adapter::new(&theory(), FirstOccurrences))
}

struct FirstOccurrences;

impl Algebra for FirstOccurrences {
    type Carrier = Vec<usize>;

    fn apply(&self, _: &Notation, args: &[Vec<usize>]) -> Option<Vec<usize>> {
        let [left, right] = args else { return None };
        Some(left.iter().chain(right.iter().filter(|variable| !left.contains(variable))).copied().collect())
    }

    fn equivalent(&self, a: &Vec<usize>, b: &Vec<usize>) -> bool {
        a == b
    }
}

impl Representation for FirstOccurrences {
    fn variable(&self, index: usize) -> Option<Vec<usize>> {
        Some(vec![index])
    }

    fn map_out<B: Algebra>(&self, list: &Vec<usize>, to: &B, env: &[B::Carrier]) -> Option<B::Carrier> {
        to.fold(&Notation::infix("*"), list.iter().map(|&variable| env[variable].clone()))
    }
}

#[test]
fn it_is_the_free_left_regular_band() {
    use frex::runtime::library::{Conformance, Free};
    Conformance::default().check(&Free::algebra(theory()), &FirstOccurrences).unwrap();
}
