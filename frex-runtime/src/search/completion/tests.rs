//! The orders and the index, against their definitions.

use super::bank::{ABSENT, Bank, COMMA, Id, LEAST, RANKED};
use super::order::{Descent, Order};
use super::rewrite::System;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cmp::Ordering;

#[derive(Clone, Debug, PartialEq)]
struct Tree(u32, Vec<Tree>);

const CONSTANTS: &[u32] = &[LEAST, LEAST + 1, LEAST + 2];
const OPEN: &[u32] = &[1, 1, 2, 2, 3, LEAST, LEAST + 1];
const RANKS: &[u32] = &[RANKED, RANKED + 1, RANKED + 2, LEAST, LEAST + 1];

fn trees(leaves: &'static [u32]) -> impl Strategy<Value = Tree> {
    prop::sample::select(leaves).prop_map(|leaf| Tree(leaf, Vec::new())).prop_recursive(3, 8, 2, |tree| {
        (1..4u32, tree.clone(), tree)
            .prop_map(|(op, a, b)| Tree(COMMA + op, if op == 2 { vec![a] } else { vec![a, b] }))
    })
}

fn orders() -> impl Strategy<Value = Order> {
    prop::sample::select(&[Order::KnuthBendix, Order::Path][..])
}

impl Tree {
    fn store(&self, bank: &mut Bank) -> Id {
        let [left, right] = [0, 1].map(|place| self.1.get(place).map_or(ABSENT, |arg| arg.store(bank)));
        if self.0 <= LEAST { self.0 } else { bank.apply(self.0, left, right) }
    }

    fn size(&self) -> usize {
        1 + self.1.iter().map(Tree::size).sum::<usize>()
    }

    /// The instance with these values for the variables from `first` on.
    fn instance(&self, first: u32, values: &[Tree]) -> Tree {
        let args = self.1.iter().map(|arg| arg.instance(first, values)).collect();
        if self.0 < LEAST { values[(self.0 - first) as usize].clone() } else { Tree(self.0, args) }
    }

    /// The textbook orders, on ground terms.
    fn compare(&self, other: &Tree, order: Order) -> Ordering {
        let args = self.1.iter().zip(&other.1).map(|(a, b)| a.compare(b, order));
        let by_heads = args.fold(self.0.cmp(&other.0), Ordering::then);
        let contains = |s: &Tree, t: &Tree| s.1.iter().any(|arg| arg.compare(t, order).is_ge());
        match order {
            Order::KnuthBendix => self.size().cmp(&other.size()).then(by_heads),
            Order::Path if contains(self, other) => Ordering::Greater,
            Order::Path if contains(other, self) => Ordering::Less,
            Order::Path => by_heads,
        }
    }
}

fn descent(order: Order, s: &Tree, t: &Tree) -> Descent {
    let mut bank = Bank::new();
    let (s, t) = (s.store(&mut bank), t.store(&mut bank));
    order.descent(&mut bank, s, t)
}

fn allows(descent: Descent, ordering: Ordering) -> bool {
    match descent {
        Descent::Unknown => true,
        Descent::Weak => ordering.is_ge(),
        Descent::Strict => ordering.is_gt(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn ground_terms_are_totally_ordered(order in orders(), s in trees(CONSTANTS), t in trees(CONSTANTS)) {
        let expected = match s.compare(&t, order) {
            Ordering::Less => Descent::Unknown,
            Ordering::Equal => Descent::Weak,
            Ordering::Greater => Descent::Strict,
        };
        prop_assert_eq!(descent(order, &s, &t), expected);
    }

    #[test]
    fn a_descent_holds_of_every_instance(
        order in orders(), s in trees(OPEN), t in trees(OPEN), values in prop::array::uniform3(trees(CONSTANTS)),
    ) {
        prop_assert!(allows(descent(order, &s, &t), s.instance(1, &values).compare(&t.instance(1, &values), order)));
    }

    #[test]
    fn a_ranked_descent_holds_of_increasing_instances(
        order in orders(), s in trees(RANKS), t in trees(RANKS), mut values in prop::array::uniform3(trees(CONSTANTS)),
    ) {
        values.sort_by(|a, b| a.compare(b, order));
        if values[0] != values[1] && values[1] != values[2] {
            let ordering = s.instance(RANKED, &values).compare(&t.instance(RANKED, &values), order);
            prop_assert!(allows(descent(order, &s, &t), ordering));
        }
    }

    #[test]
    fn the_index_finds_a_rule_just_if_a_scan_does(
        order in orders(),
        equations in prop::collection::vec((trees(OPEN), trees(OPEN)), 1..5),
        values in prop::array::uniform3(trees(OPEN)),
        since in 0..3u32,
    ) {
        let mut system = System::new(order);
        for (lhs, rhs) in &equations {
            let (lhs, rhs) = (lhs.store(&mut system.bank), rhs.store(&mut system.bank));
            system.add(lhs, rhs, 0);
        }
        let term = equations[0].0.instance(1, &values).store(&mut system.bank);
        let mut scan = Vec::new();
        for index in since..system.rules.len as u32 {
            let (rule, mut values) = (system.rule(index), [ABSENT; _]);
            if system.bank.matches(rule.lhs, term, &mut values) {
                let result = system.bank.substitute(rule.rhs, &values.map(|value| if value == ABSENT { LEAST } else { value }));
                if rule.is_oriented || result != term && order.descent(&mut system.bank, term, result) != Descent::Unknown {
                    scan.push((index, result));
                }
            }
        }
        let found = system.rewrite(term, since);
        prop_assert!(found.map_or(scan.is_empty(), |found| scan.contains(&found)), "{found:?} among {scan:?}");
    }
}
