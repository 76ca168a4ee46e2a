//! A proof as one string, which is how it travels from `prove!` to the running program.
//!
//! The text opens with fields: the presentation, the goal, the leaves of every term, the model of constants
//! and the names of lemmas. Its last field holds the bulk as packed numbers: each compound term, then each
//! inference, referring to earlier ones by how far back they are. Reading repeats every inference in a new
//! kernel, so no text can make a false theorem of the assumptions that it states.

use crate::algebra::text::Writer;
use crate::algebra::{Domain, Head, Meaning, Term};
use crate::base::table::TermMap;
use crate::kernel::{Kernel, Rule, Theorem};
use crate::{Error, Refusal, Result};

/// A number is its digits in base 32, least first. The last is counted from one character, and the others from
/// another, so that none needs escaping.
const LAST: u8 = b'0';
const MORE: u8 = b']';

const RULES: [Rule; 9] = {
    use Rule::*;
    [Reflexivity, Symmetry, Transitivity, Congruence, Instance, Evaluation, Axiom(0), Hypothesis(0), Inverse]
};

const MEANINGS: [Meaning; 15] = {
    use Meaning::*;
    [Zero, One, Add, Sub, Mul, Neg, False, True, And, Or, Xor, Not, Min, Max, Rev]
};

fn pack(text: &mut String, mut number: usize) {
    while number >= 32 {
        text.push((MORE + (number % 32) as u8) as char);
        number /= 32;
    }
    text.push((LAST + number as u8) as char);
}

impl Kernel {
    /// The proof of a theorem, as a text that only this release of frex can read.
    ///
    /// Fails if it evaluates constants in a model other than those of Rust's literals.
    #[doc(hidden)]
    pub fn encode(&self, theorem: Theorem) -> Result<String> {
        let terms = self.terms();
        let lines = self.ancestors(&[theorem]);
        let literals = self.constants().and_then(|constants| constants.literals());
        let (mut sides, mut numbers) = (Vec::new(), vec![None; self.inferences()]);
        for (number, &line) in lines.iter().enumerate() {
            if literals.is_none() && matches!(self.rule(line), Rule::Evaluation) {
                return Err(Error::Refused(Refusal::Evaluation));
            }
            sides.extend_from_slice(&self.equation(line).sides());
            numbers[line.index()] = Some(number);
        }
        let (leaves, nodes): (Vec<Term>, Vec<Term>) =
            terms.subterms(&sides).into_iter().partition(|&term| terms.arity(term) == 0);

        let mut writer = Writer::default();
        let goal = self.goal(self.equation(theorem));
        let mut stated = goal.roots();
        writer.field(stated.len()).field(goal.given.len());
        writer.field(goal.theory.field().is_some()).field(goal.has_characteristic_zero);
        stated.extend_from_slice(&leaves);
        writer.presentation(self.theory(), &stated);
        match literals.map(|literals| literals.domain) {
            None => writer.field('-'),
            Some(Domain::Numbers) => writer.field('n'),
            Some(Domain::Words { bits, signed }) => writer.field('w').field(bits).field(signed),
            Some(Domain::Booleans) => writer.field('b'),
            Some(Domain::Strings) => writer.field('s'),
            Some(Domain::Lists) => writer.field('l'),
        };
        let meanings = literals.map_or(&[][..], |literals| &literals.meanings);
        writer.field(meanings.len());
        for meaning in meanings {
            writer.field(MEANINGS.iter().take_while(|&&known| Some(known) != *meaning).count());
        }
        writer.field(self.names().filter(|(lemma, _)| numbers[lemma.index()].is_some()).count());
        for (lemma, name) in self.names() {
            if let Some(number) = numbers[lemma.index()] {
                writer.field(number).field(name);
            }
        }
        writer.field(nodes.len()).field(lines.len());

        let (mut text, mut places) = (writer.0, TermMap::default());
        for (place, &term) in leaves.iter().chain(&nodes).enumerate() {
            places.set(term, place);
            if let (Head::Op(op), args @ [_, ..]) = (terms.head(term), terms.args(term)) {
                pack(&mut text, op.index());
                for &arg in args {
                    pack(&mut text, place - places.get(arg).ok_or(Error::Stuck)?);
                }
            }
        }
        for (number, &line) in lines.iter().enumerate() {
            let rule = match self.rule(line) {
                Rule::Axiom(_) => Rule::Axiom(0),
                Rule::Hypothesis(_) => Rule::Hypothesis(0),
                rule => rule,
            };
            let (rule, premises) = (RULES.iter().position(|&known| known == rule), self.premises(line));
            pack(&mut text, rule.ok_or(Error::Stuck)? + RULES.len() * premises.len());
            for premise in premises {
                pack(&mut text, number - numbers[premise.index()].ok_or(Error::Stuck)?);
            }
            pack(&mut text, places.get(self.lhs(line)).ok_or(Error::Stuck)?);
            pack(&mut text, places.get(self.rhs(line)).ok_or(Error::Stuck)?);
        }
        Ok(text)
    }
}

#[cfg(feature = "runtime")]
mod read {
    use super::{LAST, MEANINGS, MORE, RULES};
    use crate::algebra::text::Reader;
    use crate::algebra::{Domain, Equation, Goal, Literals, Op};
    use crate::kernel::Kernel;
    use crate::proof::Lemma;
    use std::rc::Rc;

    struct Packed<'a>(&'a [u8]);

    impl Packed<'_> {
        fn number(&mut self) -> Option<usize> {
            let (mut number, mut shift) = (0, 0);
            while let ([byte @ LAST..=b'|', rest @ ..], ..30) = (self.0, shift) {
                self.0 = rest;
                if *byte < MORE {
                    return Some(number | ((*byte - LAST) as usize) << shift);
                }
                number |= ((*byte - MORE) as usize) << shift;
                shift += 5;
            }
            None
        }

        /// Reads into `found` some references to earlier items.
        fn earlier<T: Copy>(&mut self, count: usize, items: &[T], found: &mut Vec<T>) -> Option<()> {
            found.clear();
            while found.len() < count {
                found.push(*items.get(items.len().checked_sub(self.number()?)?)?);
            }
            Some(())
        }
    }

    impl Lemma {
        /// The lemma whose proof [`Kernel::encode`] wrote, checked again.
        #[doc(hidden)]
        pub fn decode(text: &str) -> Option<Lemma> {
            let mut reader = Reader::new(text);
            let (stated, given): (usize, usize) = (reader.field()?, reader.field()?);
            let (is_field, has_characteristic_zero) = (reader.field()?, reader.field()?);
            let (theory, mut stated_terms) = reader.presentation()?;
            let mut terms = stated_terms.split_off(stated.min(stated_terms.len()));
            let mut equations = stated_terms.chunks_exact(2).map(|sides| Equation::new(sides[0], sides[1]));
            let mut goal = Goal::new(theory, equations.next()?);
            goal.given = equations.by_ref().take(given).collect();
            (goal.distinct, goal.has_characteristic_zero) = (equations.collect(), has_characteristic_zero);
            if is_field {
                goal.theory.assume_field()?;
            }
            let domain = match reader.field()? {
                'n' => Some(Domain::Numbers),
                'w' => Some(Domain::Words { bits: reader.field()?, signed: reader.field()? }),
                'b' => Some(Domain::Booleans),
                's' => Some(Domain::Strings),
                'l' => Some(Domain::Lists),
                _ => None,
            };
            let meanings = reader.list(|reader| Some(MEANINGS.get(reader.field::<usize>()?).copied()))?;
            goal.constants = domain.map(|domain| Rc::new(Literals { domain, meanings }) as _);
            let names: Vec<(usize, String)> = reader.list(|reader| reader.field().zip(reader.field()))?;
            let (nodes, count, bulk): (usize, usize, String) =
                (reader.field()?, reader.field()?, reader.field()?);

            let (mut kernel, mut packed) = (Kernel::of(&goal), Packed(bulk.as_bytes()));
            let (mut args, mut premises, mut lines) = (Vec::new(), Vec::new(), Vec::new());
            let signature = goal.theory.signature();
            let arities: Vec<usize> = signature.ops().map(|op| signature.arity(op)).collect();
            for _ in 0..nodes {
                let op = packed.number()?;
                packed.earlier(*arities.get(op)?, &terms, &mut args)?;
                terms.push(kernel.apply(Op(op as u32), &args));
            }
            for _ in 0..count {
                let code = packed.number()?;
                packed.earlier(code / RULES.len(), &lines, &mut premises)?;
                let equation = Equation::new(*terms.get(packed.number()?)?, *terms.get(packed.number()?)?);
                lines.push(kernel.infer(RULES[code % RULES.len()], &premises, equation).ok()?);
            }
            for (number, name) in names {
                kernel.name(*lines.get(number)?, &name);
            }
            let theorem = kernel.confirm(*lines.last()?, goal.equation).ok()?;
            Some(Lemma::new(kernel, theorem))
        }
    }
}
