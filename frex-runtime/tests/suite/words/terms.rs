//! The store of terms, and evaluation.

use frex_runtime::BigInt;
use frex_runtime::words::{Evaluation, MAX_SHIFT, Node, Term, Terms, Type, Word};

#[test]
fn equal_terms_are_shared_and_follow_their_arguments() {
    let terms = &mut Terms::default();
    let (x, y) = (terms.word_variable(Word::U32), terms.word_variable(Word::U32));
    let sum = terms.add(x, y);
    assert_eq!(terms.add(x, y), sum);
    assert_ne!(terms.mul(x, y), sum);
    assert_eq!(terms.node(sum), Node::Add(x, y));
    assert!(terms.node(sum).arguments().all(|argument| argument < sum));
    assert_eq!((terms.integer(0), terms.integer(1)), (Term::ZERO, Term::ONE));
}

/// Each operation is built on constants, on variables and on a mixture, which the identities rewrite.
#[test]
fn the_identities_keep_values() {
    use Node::*;
    type Operation = Box<dyn Fn(Term, Term, Term) -> Node>;
    let terms = &mut Terms::default();
    let (x, p, q) = (terms.variable((-3).into(), 3.into()), terms.truth_variable(), terms.truth_variable());
    let narrow = terms.wrap(x, Word::unsigned(2));
    let integers = [Term::ZERO, Term::ONE, terms.integer(-2), x, narrow];
    let truths = [Term::FALSE, Term::TRUE, p, q, terms.not(p)];
    let on_integers = [Add, Sub, Mul, Div, Rem, Shl, Shr, BitAnd, BitOr, BitXor, Equal, Less];
    let mut operations: Vec<(Operation, _)> = vec![
        (Box::new(|_, a, _| Not(a)), truths),
        (Box::new(|_, a, _| Wrap(a, Word::signed(2))), integers),
        (Box::new(|_, a, _| Wrap(a, Word::unsigned(3))), integers),
        (Box::new(If), integers),
        (Box::new(If), truths),
    ];
    operations.extend(on_integers.map(|node| (Box::new(move |_, a, b| node(a, b)) as _, integers)));
    operations.extend([And, Or, Equal].map(|node| (Box::new(move |_, a, b| node(a, b)) as _, truths)));
    for case in 0..28 {
        let assignment = [case / 4 - 3, case & 1, case >> 1 & 1].map(BigInt::from);
        let fold = |terms: &mut Terms, term| {
            let value = Evaluation::new(terms, &assignment).value(term).unwrap().clone();
            if terms.int(term) == term { terms.integer(value) } else { Term::truth(value == 1.into()) }
        };
        for (node, operands) in &operations {
            for choice in 0..125 {
                let arguments = [truths[choice % 5], operands[choice / 5 % 5], operands[choice / 25]];
                let [c, a, b] = arguments.map(|argument| fold(terms, argument));
                let open = node(arguments[0], arguments[1], arguments[2]);
                let simplified = terms.make(open);
                assert_eq!(fold(terms, simplified), terms.make(node(c, a, b)), "{open:?} at {assignment:?}");
            }
        }
    }
}

#[test]
fn operations_are_total() {
    let terms = &mut Terms::default();
    let [seven, minus, far, limit] = [7, -1, 1 << 40, MAX_SHIFT as i64].map(|value| terms.integer(value));
    assert_eq!((terms.div(seven, Term::ZERO), terms.rem(seven, Term::ZERO)), (Term::ZERO, seven));
    assert_eq!(terms.shl(seven, minus), seven);
    assert_eq!(terms.shl(seven, far), terms.shl(seven, limit));
    let shift = terms.binary("<<", Type::Exact, seven, far).unwrap();
    assert_eq!(shift.checks[0].holds, Term::FALSE);
    assert!(shift.checks[0].failure.contains(&MAX_SHIFT.to_string()));
}

#[test]
fn a_huge_number_is_not_computed() {
    let terms = &mut Terms::default();
    let (taken, three) = (terms.truth_variable(), terms.integer(3));
    let huge = (0..64).fold(three, |power, _| terms.mul(power, power));
    let chosen = terms.select(taken, huge, three);
    assert_eq!(Evaluation::new(terms, &[1.into()]).value(chosen), None);
    assert_eq!(Evaluation::new(terms, &[0.into()]).value(chosen), Some(&3.into()));
}

#[test]
fn a_deep_term_needs_no_stack() {
    let terms = &mut Terms::default();
    let x = terms.word_variable(Word::U32);
    let sum = (0..50_000).fold(x, |sum, _| terms.add(sum, x));
    assert_eq!(Evaluation::new(terms, &[2.into()]).value(sum), Some(&100_002.into()));
}
