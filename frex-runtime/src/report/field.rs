//! What is said of a goal in a field.

use super::text::{cut, flow};
use crate::algebra::Goal;
use crate::search::{Counterexample, Failure};

/// How many values of a counterexample are shown, and the room for each name and value.
const VALUES: usize = 24;
const ROOM: usize = 40;

/// The lines for a failure that only fields have.
pub(super) fn lines(goal: &Goal, failure: &Failure) -> Option<Vec<String>> {
    Some(match failure {
        Failure::Counterexample(found) => {
            let help =
                |n| format!("help: if that is not the characteristic of your field, add `given {n} != 0`");
            counterexample(goal, found).into_iter().chain(found.modulus.as_ref().map(help)).collect()
        }
        Failure::Divisor { is_zero: true, .. } => vec!["it is zero whatever the values are".to_owned()],
        Failure::Divisor { divisor, cause, .. } => {
            let mut lines = match &**cause {
                Failure::Counterexample(found) => counterexample(goal, found),
                cause => lines(goal, cause).unwrap_or_default(),
            };
            lines.push(format!("help: if it cannot be zero, add `given {divisor} != 0`"));
            lines
        }
        Failure::Incomplete => {
            vec!["no proof was found, and no values in a field on which it fails".to_owned()]
        }
        Failure::Exhausted(_) => vec![format!("the search used up its budget of {} steps", goal.budget)],
        _ => return None,
    })
}

fn counterexample(goal: &Goal, found: &Counterexample) -> Vec<String> {
    let mut words = vec![format!("counterexample: {}", cut(&found.field, 2 * ROOM))];
    let shown = found.assignment.iter().take(VALUES);
    words.extend(shown.map(|(name, value)| format!("{} = {}", cut(name, ROOM), cut(value, ROOM))));
    words.extend((found.assignment.len() > VALUES).then(|| "…".to_owned()));
    let last = words.len() - 1;
    words[..last].iter_mut().for_each(|word| word.push(','));
    if let Some([left, right]) = &found.values {
        words[last].push(':');
        words.push(format!("{} versus {}", cut(left, ROOM), cut(right, ROOM)));
    }
    let mut lines = flow(&words[0], &words[1..]);
    if goal.has_characteristic_zero && !found.is_real {
        lines.push(
            "note: a field has no order, so frex cannot use that a real square is never negative".to_owned(),
        );
    }
    lines
}
