use super::check::Checker;
use super::gates::{FALSE, Gate, Gates, Kind, Literal, TRUE};
use super::sat::Sat;
use super::*;
use crate::words::sample::Random;
use crate::words::tests::{Case, seeds};
use crate::words::{Evaluation, Method, Shape, Type, Value, Word};

/// The outputs of all the gates on 128 inputs at once.
fn simulate(gates: &Gates, mut input: impl FnMut(Literal) -> u128) -> impl Fn(Literal) -> u128 {
    let read = |outputs: &[u128], literal: Literal| {
        outputs[literal as usize / 2] ^ 0u128.wrapping_sub(literal as u128 & 1)
    };
    let mut outputs = vec![0; gates.gates.len].into_boxed_slice();
    for index in 1..gates.gates.len {
        let Gate(kind, [a, b, c]) = gates.gates.items[index];
        let (a, b, c) = (read(&outputs, a), read(&outputs, b), read(&outputs, c));
        outputs[index] = match kind {
            Kind::Input => input(2 * index as Literal),
            Kind::And => a & b,
            Kind::Xor => a ^ b,
            Kind::Select => a & b | !a & c,
            Kind::Majority => a & b | a & c | b & c,
        };
    }
    move |literal| read(&outputs, literal)
}

/// The values of the roots' circuits on up to 128 inputs, as rows of bits.
fn run(terms: &Terms, roots: &[Term]) -> impl Fn(&dyn Fn(usize, usize) -> u128) -> Vec<Vec<u128>> + use<> {
    let (mut circuit, ranges) = (Circuit::default(), Ranges::new(terms, roots));
    for &root in roots {
        assert!(matches!(circuit.literal(terms, &ranges, root, &mut Budget::new(u64::MAX)), Ok(Some(_))));
    }
    let bits = |term: Term| circuit.bits[term.index()].clone().unwrap_or_default();
    let (inputs, outputs): (Vec<_>, Vec<_>) = (
        terms.variables().iter().map(|v| bits(v.term)).collect(),
        roots.iter().map(|&root| bits(root)).collect(),
    );
    move |input| {
        let place = |literal| {
            (0..inputs.len()).find_map(|i| Some((i, inputs[i].iter().position(|&bit| bit == literal)?)))
        };
        let output = simulate(&circuit.gates, |literal| {
            place(literal).map_or(0, |(variable, bit)| input(variable, bit))
        });
        outputs.iter().map(|bits| bits.iter().map(|&bit| output(bit)).collect()).collect()
    }
}

#[test]
fn gates_and_their_clauses_have_their_truth_tables() {
    let mut gates = Gates::default();
    let literals: Vec<_> =
        [FALSE, gates.input(), gates.input(), gates.input()].iter().flat_map(|&x| [x, x ^ 1]).collect();
    let mut made = Vec::new();
    for index in 0..512 {
        let [a, b, c] = [index & 7, index >> 3 & 7, index >> 6].map(|index| literals[index]);
        let outputs = [
            gates.and(a, b),
            gates.or(a, b),
            gates.xor(a, b),
            gates.select(a, b, c),
            gates.majority(a, b, c),
        ];
        made.push(([a, b, c], outputs));
    }
    let table = simulate(&gates, |input| [0xaa, 0xcc, 0xf0][input as usize / 2 - 1]);
    for (arguments, outputs) in made {
        let [a, b, c] = arguments.map(&table);
        assert_eq!(outputs.map(&table), [a & b, a | b, a ^ b, a & b | !a & c, a & b | a & c | b & c]);
    }
    for gate in [0].into_iter().chain(4..gates.gates.len as u32) {
        for flip in [0, !0] {
            let (mut all, value) =
                (!0, |literal: Literal| table(literal) ^ if literal / 2 == gate { flip } else { 0 });
            gates.clauses(gate, |clause| all &= clause.iter().fold(0, |any, &literal| any | value(literal)));
            assert_eq!(all, !flip, "{:?}", gates.gates.items[gate as usize]);
        }
    }
}

#[test]
fn each_operation_agrees_with_rust_on_every_pair_of_bytes() {
    type Native = fn(i32, i32) -> i32;
    type Operation = fn(&mut Terms, Term, Term) -> Term;
    let operations: [(Operation, Native); 14] = [
        (Terms::add, |a, b| a + b),
        (Terms::sub, |a, b| a - b),
        (Terms::mul, |a, b| a * b),
        (Terms::div, |a, b| a.checked_div(b).unwrap_or(0)),
        (Terms::rem, |a, b| a.checked_rem(b).unwrap_or(a)),
        (Terms::shr, |a, b| a >> b.clamp(0, 31)),
        (Terms::bit_and, |a, b| a & b),
        (Terms::bit_or, |a, b| a | b),
        (Terms::bit_xor, |a, b| a ^ b),
        (Terms::equal, |a, b| (a == b) as i32),
        (Terms::less, |a, b| (a < b) as i32),
        (|terms, a, _| terms.wrap(a, Word::signed(8)), |a, _| a as i8 as i32),
        (|terms, a, _| terms.wrap(a, Word::unsigned(16)), |a, _| a as u16 as i32),
        (
            |terms, a, b| {
                let shifted = terms.shl(a, b);
                terms.wrap(shifted, Word::signed(16))
            },
            |a, b| (a << b.clamp(0, 16)) as i16 as i32,
        ),
    ];
    for signs in [[false, false], [false, true], [true, false], [true, true]] {
        let terms = &mut Terms::default();
        let [x, y] = signs.map(|signed| terms.word_variable(Word { bits: 8, signed }));
        let roots = operations.map(|operation| operation.0(terms, x, y));
        let circuit = run(terms, &roots);
        let extend = |byte: i32, signed| if signed { byte as i8 as i32 } else { byte };
        for block in 0..512 {
            let pairs: Vec<_> = (0..128).map(|lane| [block / 2, block % 2 * 128 + lane]).collect();
            let outputs = circuit(&|variable, bit| {
                pairs.iter().rfold(0, |row, pair| row << 1 | (pair[variable] >> bit & 1) as u128)
            });
            for (index, bits) in outputs.iter().enumerate() {
                for (lane, pair) in pairs.iter().enumerate() {
                    let (a, b) = (extend(pair[0], signs[0]), extend(pair[1], signs[1]));
                    let (mut found, mut rest) = (-((bits[bits.len() - 1] >> lane & 1) as i32), &bits[..]);
                    while let [others @ .., row] = rest {
                        (found, rest) = (2 * found + (row >> lane & 1) as i32, others);
                    }
                    assert!(found == operations[index].1(a, b), "{:?} at {a}, {b}", terms.node(roots[index]));
                }
            }
        }
    }
}

/// The terms' values are held against Rust's own in the crate's suite.
#[test]
fn each_method_agrees_with_its_terms_at_every_width() {
    let random = &mut Random(1);
    for word in [8, 16, 32, 64, 128].into_iter().flat_map(|bits| [Word::unsigned(bits), Word::signed(bits)]) {
        let (terms, ty) = (&mut Terms::default(), Type::Word(word));
        let operands = [0; 4].map(|_| terms.word_variable(word));
        let mut roots = Vec::new();
        for name in Method::names() {
            let method = Method::named(&name).unwrap();
            let argument = |(shape, &operand): (&Shape, &Term)| match shape {
                _ if name.ends_with("pow") && operand == operands[1] => vec![terms.integer(2)],
                Shape::Scalar(scalar) => match scalar.at(ty) {
                    Type::Word(to) => vec![terms.cast(operand, ty, to)],
                    _ => vec![terms.less(operand, operands[3])],
                },
                _ => (0..word.bits as usize / 8)
                    .map(|index| terms.wrap(operands[index % 4], Word::unsigned(8)))
                    .collect(),
            };
            let arguments: Vec<_> = method.parameters.iter().zip(&operands).flat_map(argument).collect();
            // The circuits of these are too large at some widths.
            if method.exists_on(ty)
                && !(word.bits > 64 && name.contains("multiple") || word.bits > 32 && name.contains("sqrt"))
            {
                let result = method.apply(terms, ty, &arguments).unwrap();
                roots.extend(result.checks.iter().map(|check| check.holds));
                roots.extend(match result.value {
                    Value::Scalar(a) => vec![a],
                    Value::Pair(a, b) | Value::Option(a, b) => vec![a, b],
                    Value::Bytes(bytes) => bytes,
                });
            }
        }
        let mut draw = || {
            let (top, any) =
                (1u128 << (word.bits - 1), (random.next() as u128) << 64 | random.next() as u128);
            let values =
                [0, 1, !0, top, top - 1, any, any, any >> random.below(128), !(any >> random.below(128))];
            word.wrap(&values[random.below(values.len())].into())
        };
        let inputs: Vec<_> = (0..128).map(|_| [0; 4].map(|_| draw())).collect();
        let row = |variable: usize, bit| {
            inputs.iter().rfold(0, |row, input| row << 1 | input[variable].bit(bit as u64) as u128)
        };
        let outputs = run(terms, &roots)(&row);
        for (lane, input) in inputs.iter().enumerate() {
            let mut evaluation = Evaluation::new(terms, input);
            for (&root, bits) in roots.iter().zip(&outputs) {
                let expected = evaluation.value(root).unwrap();
                let agrees = |place: usize| {
                    (bits[place.min(bits.len() - 1)] >> lane & 1 == 1) == expected.bit(place as u64)
                };
                assert!(
                    (0..=bits.len().max(expected.bits() as usize)).all(agrees),
                    "{:?} at {input:?}",
                    terms.node(root)
                );
            }
        }
    }
}

#[test]
fn a_shift_may_be_by_any_integer() {
    let terms = &mut Terms::default();
    let (x, amount) = (terms.word_variable(Word::signed(8)), terms.word_variable(Word::signed(128)));
    let shifted = terms.shr(x, amount);
    let amounts = [-1, 0, 3, 1 << 14, 1 << 15, 1 << 100, i128::MIN];
    let row = |variable, bit: usize| {
        amounts.iter().rfold(0, |row, &n| row << 1 | ([-100, n][variable] >> bit & 1) as u128)
    };
    let bits = &run(terms, &[shifted])(&row)[0];
    let found =
        (0..amounts.len()).map(|lane| bits.iter().rfold(0, |byte, row| byte << 1 | (row >> lane & 1) as i8));
    assert!(found.eq(amounts.map(|n| -100 >> n.clamp(0, 7))));
}

#[test]
fn circuits_settle_narrow_claims() {
    for seed in seeds(300) {
        let mut case = Case::new(seed);
        let (mut circuit, mut ranges) = (Circuit::default(), case.ranges());
        for claim in case.claims() {
            ranges.include(&case.terms, claim.0);
            let outcome =
                circuit.decide(&case.terms, (&case.hypotheses, &ranges), claim.0, &mut Budget::new(u64::MAX));
            assert!(case.judge(claim, outcome.ok().unwrap(), seed), "seed {seed}");
        }
    }
}

/// Eight pigeons do not fit seven holes, and that takes enough conflicts to restart and to forget.
#[test]
fn a_long_search_is_resumed_and_certified() {
    let (mut sat, mut checker) = (Sat::default(), Checker::default());
    let sits = |pigeon: u32, hole: u32| 2 * (1 + 7 * pigeon + hole);
    (0..=56).for_each(|variable| sat.declare(variable, |_| 0.0));
    let mut add = |clause: &[Literal]| checker.assume(sat.add(clause), clause);
    add(&[TRUE]);
    for pigeon in 0..8 {
        add(&(0..7).map(|hole| sits(pigeon, hole)).collect::<Vec<_>>());
        (0..7 * pigeon).for_each(|other| add(&[sits(pigeon, other % 7) ^ 1, sits(other / 7, other % 7) ^ 1]));
    }
    let turns =
        (1..).find(|_| sat.implies(FALSE, &mut Budget::new(500)).is_ok_and(|implied| implied || panic!()));
    assert!(turns > Some(1) && !checker.holds(FALSE));
    sat.certify(&mut checker);
    assert!(checker.holds(FALSE));
}

#[test]
fn the_checker_accepts_only_what_the_hints_show() {
    let (a, b, c, d) = (2, 4, 6, 8);
    let fresh = || {
        let mut checker = Checker::default();
        [&[a, b][..], &[a ^ 1, c], &[b ^ 1, c], &[c ^ 1, d, a]]
            .into_iter()
            .zip(0..)
            .for_each(|(clause, number)| checker.assume(2 * number, clause));
        checker
    };
    let refused: [(&[Literal], &[u32]); 9] = [
        (&[c], &[]),
        (&[c], &[2, 4]),
        (&[c], &[0, 2, 4]),
        (&[c], &[2, 1, 4, 0]),
        (&[c], &[2, 99, 4, 0]),
        (&[c], &[9]),
        (&[c ^ 1], &[2, 4, 0]),
        (&[a], &[0, 4, 6]),
        (&[101], &[0, 2, 4, 6]),
    ];
    let mut checker = fresh();
    for (clause, hints) in refused {
        assert!(!checker.derive(9, clause, hints), "{clause:?} by {hints:?}");
        assert!((0..200).all(|literal| !checker.holds(literal)));
    }
    assert!(checker.derive(9, &[c, d], &[2, 4, 0]) && !checker.holds(c));
    assert!(!checker.derive(1, &[d, a], &[6]));
    assert!(checker.derive(10, &[c], &[2, 4, 0]) && checker.holds(c) && !checker.holds(c ^ 1));
    // What holds is used without a hint, and still holds after a step that supposes it.
    assert!(checker.derive(1, &[d, a], &[6]) && checker.derive(3, &[c ^ 1, d, a], &[1]) && checker.holds(c));
    checker.assume(11, &[1001]);
    assert!(checker.holds(c) && checker.holds(1001) && !checker.holds(1000));
}
