//! What differs between two normal forms.
//!
//! Short forms are shown whole. Long ones are taken as lists of the operands of their main operation: if
//! that commutes, what both have is struck out, and otherwise they are shown from where they part. Where
//! there is subtraction, the difference itself is shown, since it is usually the one term that is wrong.

use super::derivation::Forms;
use super::text::{parting, width};
use crate::Result;
use crate::algebra::{Head, Op, Scheme, Term, Terms};
use crate::base::table::TermMap;
use crate::search::Solver;

/// The width of a normal form that is shown whole.
const ROOM: usize = 80;
/// How many operands a term may have. As a tree it can have exponentially many.
const OPERANDS: usize = 200_000;

/// The operands of a nest of one operation, left to right. A power or a multiple is one operand.
pub(super) fn operands(terms: &Terms, op: Op, term: Term) -> Option<Vec<Term>> {
    let (mut found, mut pending) = (Vec::new(), vec![term]);
    while let Some(term) = pending.pop() {
        if found.len() == OPERANDS {
            return None;
        } else if terms.is(term, op) && (terms.spelling(term).is_none() || !terms.is_ground(term)) {
            pending.extend([terms.arg(term, 1), terms.arg(term, 0)]);
        } else {
            found.push(term);
        }
    }
    Some(found)
}

impl Forms<'_> {
    /// `subtraction` is a commutative addition and its inverse, if the theory has them.
    pub fn difference(&mut self, solver: &Solver, subtraction: Option<[Op; 2]>) -> Result<Vec<String>> {
        const LEAD: &str = "the normal forms differ:";
        let sides = self.goal.equation.sides();
        let forms = [self.presented(sides[0])?, self.presented(sides[1])?];
        let [left, right] = forms.map(|form| self.show(form, ROOM + 1));
        let (length, is_short) = (width(&left) + width(&right), width(&left).max(width(&right)) <= ROOM);
        let mut lines = match is_short {
            true if length < 64 => vec![format!("{LEAD} {left}  versus  {right}")],
            true => vec![LEAD.to_owned(), format!("  left:   {left}"), format!("  right:  {right}")],
            false => vec![LEAD.to_owned()],
        };
        // The sides can be within a limit that their difference is past.
        if let Some([add, negate]) = subtraction
            && let negated = self.kernel.apply(negate, &[sides[1]])
            && let difference = self.kernel.apply(add, &[sides[0], negated])
            && let Ok(difference) = self.presented(difference)
        {
            let (text, symbol) =
                (self.show(difference, ROOM - 4), &self.kernel.terms().signature()[add].notation.symbol);
            let word = if symbol == "+" { "minus" } else { "over" };
            if !is_short || (width(&text) < length && !forms.contains(&difference)) {
                lines.push(format!("  left {word} right is {text}"));
            }
        } else if length > 32 {
            lines.extend(self.contrast(solver, forms, is_short));
        }
        Ok(lines)
    }

    fn contrast(&mut self, solver: &Solver, forms: [Term; 2], is_short: bool) -> Vec<String> {
        let terms = self.kernel.terms();
        let main = forms.into_iter().find_map(|form| match terms.head(form) {
            Head::Op(op) if terms.spelling(form).is_none() && terms.arity(form) == 2 => Some(op),
            _ => None,
        });
        let main = main.filter(|&op| solver.knows(Scheme::Associative, &[op]));
        let lists =
            main.and_then(|op| Some((op, [operands(terms, op, forms[0])?, operands(terms, op, forms[1])?])));
        let commutes = main.is_some_and(|op| solver.knows(Scheme::Commutative, &[op]));
        let (margins, texts) = match lists {
            Some((op, lists)) if commutes && without(&lists[0], &lists[1]).len() < lists[0].len() => {
                let own = [without(&lists[0], &lists[1]), without(&lists[1], &lists[0])];
                (["only on the left: ", "only on the right:"], own.map(|own| self.joined(op, &own, ROOM - 4)))
            }
            _ if is_short => return Vec::new(),
            Some((op, lists)) if !commutes => {
                let shared = lists[0].iter().zip(&lists[1]).take_while(|(a, b)| a == b).count();
                let [left, right] = lists.map(|list| {
                    let (start, end) = (shared.saturating_sub(2), list.len().min(shared + 6));
                    let text = self.joined(op, &list[start..end], ROOM);
                    format!(
                        "{}{text}{}",
                        if start > 0 { "… " } else { "" },
                        if end < list.len() { " …" } else { "" }
                    )
                });
                let place = format!("  they part at operand {}", shared + 1);
                return vec![place, format!("  left:   {left}"), format!("  right:  {right}")];
            }
            _ => {
                let [left, right] = forms.map(|form| self.show(form, 20_000));
                (["left:  ", "right: "], parting([&left, &right], ROOM))
            }
        };
        let lines = margins.into_iter().zip(texts).filter(|(_, text)| !text.is_empty());
        lines.map(|(margin, text)| format!("  {margin} {text}")).collect()
    }

    fn joined(&mut self, op: Op, operands: &[Term], room: usize) -> String {
        let joined = operands.iter().copied().reduce(|so_far, next| self.kernel.apply(op, &[so_far, next]));
        joined.map(|term| self.show(term, room)).unwrap_or_default()
    }
}

/// One bag less another.
fn without(bag: &[Term], other: &[Term]) -> Vec<Term> {
    let mut spare: TermMap<usize> = TermMap::default();
    other.iter().for_each(|&term| spare.set(term, spare.get(term).unwrap_or(0) + 1));
    let is_own = |&term: &Term| {
        let count = spare.get(term).unwrap_or(0);
        spare.set(term, count.saturating_sub(1));
        count == 0
    };
    bag.iter().copied().filter(is_own).collect()
}
