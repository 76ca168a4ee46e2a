//! Putting terms in the place of variables, and copying them between stores.

use super::{Head, Term, Terms};
use crate::base::table::TermMap;

/// Terms up to this depth are too small to be worth remembering.
const SHALLOW: u16 = 3;
/// Terms past this depth are too deep to recurse on.
const DEEP: usize = 100;

impl Terms {
    /// Replaces each variable `i` of a term by `values[i]`. Variables past the end stay as they are.
    pub fn substitute(&mut self, term: Term, values: &[Term]) -> Term {
        self.images.round += 1;
        if self.depth(term) > DEEP {
            for subterm in self.subterms(&[term]) {
                self.image(subterm, values);
            }
        }
        self.image(term, values)
    }

    fn image(&mut self, term: Term, values: &[Term]) -> Term {
        let node = self.nodes.items[term.0 as usize];
        let op = match node.head {
            Head::Variable(number) if (number as usize) < values.len() => return values[number as usize],
            Head::Op(op) if !node.ground => op,
            _ => return term,
        };
        if node.depth > SHALLOW
            && let Some((round, image)) = self.images.known.get(term)
            && round == self.images.round
        {
            return image;
        }
        let image = if node.arity == 2 {
            let left = self.image(self.args.items[node.start as usize], values);
            let right = self.image(self.args.items[node.start as usize + 1], values);
            self.apply(op, &[left, right])
        } else {
            let args: Vec<Term> =
                (0..self.arity(term)).map(|i| self.image(self.arg(term, i), values)).collect();
            self.apply(op, &args)
        };
        if node.depth > SHALLOW {
            self.images.known.set(term, (self.images.round, image));
        }
        image
    }

    /// Copies terms from another store. Operations correspond by their notation.
    ///
    /// `replace` may give the image of any subterm; the others keep their shape and their spelling.
    /// Fails if an operation is missing here.
    pub fn copy(
        &mut self,
        from: &Terms,
        roots: &[Term],
        replace: &mut dyn FnMut(&mut Terms, Term) -> Option<Term>,
    ) -> Option<Vec<Term>> {
        let mut ops = vec![None; from.arities.len()];
        let mut images = TermMap::default();
        for term in from.subterms(roots) {
            let image = match (replace(self, term), from.head(term)) {
                (Some(image), _) => {
                    images.set(term, image);
                    continue;
                }
                (_, Head::Variable(number)) => self.variable(number),
                (_, Head::Atom(_)) => self.atom(from.name(term)?),
                (_, Head::Constant(_)) => self.constant(from.value(term)?.clone()),
                (_, Head::Op(op)) => {
                    let args: Option<Vec<Term>> =
                        from.args(term).iter().map(|&arg| images.get(arg)).collect();
                    ops[op.index()] =
                        ops[op.index()].or_else(|| self.signature().find(&from.signature()[op].notation));
                    self.apply(ops[op.index()]?, &args?)
                }
            };
            if let Some(spelling) = from.spelling(term).and_then(|spelling| spelling.map(&images)) {
                self.spell(image, spelling);
            }
            images.set(term, image);
        }
        roots.iter().map(|&root| images.get(root)).collect()
    }
}
