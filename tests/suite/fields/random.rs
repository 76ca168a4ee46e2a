//! Random claims, held against every assignment in some small prime fields.

use frex::runtime::algebra::{Equation, Goal, Head, Presentation, Term};
use frex::runtime::search::{Failure, Solver, Verdict};
use frex::{Field, Lemma, Theory};

const ATOMS: [&str; 3] = ["x", "y", "z"];

struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: u64) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        ((self.0 >> 33) % sides) as usize
    }

    fn term(&mut self, theory: &mut Presentation, depth: usize) -> Term {
        let ops = [("+", 2), ("-", 2), ("*", 2), ("*", 2), ("/", 2), ("-", 1), ("+", 2), ("inv", 1)];
        let (symbol, arity) = match self.roll(if depth == 0 { 5 } else { 20 }) {
            atom @ 0..3 => return theory.terms.atom(ATOMS[atom]),
            3 => ("1", 0),
            4 => (["0", "1", "1"][self.roll(3)], 0),
            _ => ops[self.roll(8)],
        };
        let args: Vec<Term> = (0..arity).map(|_| self.term(theory, depth - 1)).collect();
        theory.terms.apply(theory.op(symbol, arity).unwrap(), &args)
    }

    fn equation(&mut self, theory: &mut Presentation) -> Equation {
        let depths = [1 + self.roll(2), self.roll(2)];
        Equation::new(self.term(theory, depths[0]), self.term(theory, depths[1]))
    }

    fn goal(&mut self, theory: &Presentation) -> Goal {
        let mut theory = theory.clone();
        let given = (0..self.roll(4)).map(|_| self.equation(&mut theory)).collect();
        let mut distinct: Vec<_> = (0..self.roll(3)).map(|_| self.equation(&mut theory)).collect();
        let zero = theory.terms.apply(theory.op("0", 0).unwrap(), &[]);
        let nonzero = ATOMS.into_iter().filter(|_| self.roll(3) > 0);
        distinct.extend(nonzero.map(|atom| Equation::new(theory.terms.atom(atom), zero)));
        let equation = self.equation(&mut theory);
        let mut goal = Goal::new(theory, equation);
        (goal.given, goal.distinct, goal.budget) = (given, distinct, 100_000);
        goal
    }
}

/// Whether the sides are equal modulo `p`, unless one divides by zero.
fn holds(goal: &Goal, equation: Equation, p: i64, values: [i64; 3]) -> Option<bool> {
    let terms = &goal.theory.terms;
    let invert = |a: i64| (1..p).find(|b| a * b % p == 1).ok_or(());
    let sides = terms.fold(&equation.sides(), |term, args: &[i64]| {
        let Head::Op(op) = terms.head(term) else {
            return Ok(values[ATOMS.iter().position(|&atom| terms.name(term) == Some(atom)).unwrap()]);
        };
        let value = match (&*terms.signature()[op].notation.symbol, args) {
            ("+", [a, b]) => a + b,
            ("-", [a, b]) => a - b,
            ("*", [a, b]) => a * b,
            ("/", [a, b]) => a * invert(*b)?,
            ("-", [a]) => -a,
            ("inv", [a]) => invert(*a)?,
            (constant, _) => constant.parse().unwrap(),
        };
        Ok::<_, ()>(value.rem_euclid(p))
    });
    sides.ok().map(|sides| sides[0] == sides[1])
}

/// For each assignment on which no hypothesis is false, what the equation is, if nothing divides by zero.
fn outcomes(goal: &Goal) -> Vec<Option<bool>> {
    let points =
        [2, 3, 5].into_iter().flat_map(|p| (0..p * p * p).map(move |n| (p, [n % p, n / p % p, n / p / p])));
    let outcome = |(p, values)| {
        let equal = goal.given.iter().map(|&it| holds(goal, it, p, values));
        let distinct = goal.distinct.iter().map(|&it| holds(goal, it, p, values).map(|equal| !equal));
        let hypotheses: Vec<_> = equal.chain(distinct).collect();
        let outcome = holds(goal, goal.equation, p, values).filter(|_| !hypotheses.contains(&None));
        (!hypotheses.contains(&Some(false))).then_some(outcome)
    };
    points.filter_map(outcome).collect()
}

#[test]
fn what_is_proved_holds_and_little_is_left_undecided() {
    let theory = Field::readings().remove(0);
    let (solver, mut dice) = (Solver::new(theory.clone()), Dice(1));
    let (mut proved, mut undecided) = ([0; 3], Vec::new());
    for _ in 0..400 {
        let goal = dice.goal(&theory);
        let show =
            |all: &[Equation]| Vec::from_iter(all.iter().map(|&it| goal.theory.terms.show_equation(it, 99)));
        let text = format!(
            "{:?} given {:?}, not {:?}",
            show(&[goal.equation]),
            show(&goal.given),
            show(&goal.distinct)
        );
        let steps = |proof| assert!(Lemma::from(proof).steps().len() < 10_000);
        let verdicts = [solver.solve(&goal).map(steps), solver.distinguish(&goal), solver.contradict(&goal)];
        let outcomes = outcomes(&goal);
        for (claim, verdict) in verdicts.into_iter().enumerate() {
            match verdict {
                Ok(()) => {
                    proved[claim] += 1;
                    assert!(
                        outcomes.iter().all(|&it| claim < 2 && it == Some(claim == 0)),
                        "{claim}: {text}"
                    );
                }
                Err(Failure::Error(error)) => panic!("{error}: {text}"),
                Err(failure) if failure.verdict() == Verdict::Refuted => {}
                Err(_) => undecided.push(format!("{claim}: {text}")),
            }
        }
    }
    assert!(proved[2] > 20 && proved[0] > proved[2] + 10 && proved[1] > proved[2] + 10, "{proved:?}");
    assert!(undecided.len() < 12, "{undecided:#?}");
}
