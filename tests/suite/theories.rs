//! `#[derive(Theory)]`, and the theories that come with frex.

use frex::prelude::*;
use frex::runtime::algebra::{Presentation, catalogue};

/// A commutative monoid in which every name, notation, order and orientation is another.
#[derive(Theory)]
pub enum Pile {
    #[axiom(q.join(p) == p.join(q))]
    Swap,
    #[axiom(z == z.join(EMPTY))]
    Pad,
    #[op(EMPTY)]
    Nothing,
    #[axiom(x.join(y.join(z)) == x.join(y).join(z))]
    Regroup,
    #[op(left.join(right))]
    Join,
}

frex!(EMPTY.join(a).join(b.join(c)) == c.join(a.join(b)) in Pile);

#[derive(Theory)]
#[theory(extends = CommutativeRing)]
enum Gaussian {
    #[op(a.square())]
    Square,
    #[op(I)]
    Imaginary,
    #[op(triple(a))]
    Triple,
    #[op(conjugate(a))]
    Conjugate,
    #[axiom(a.square() == a * a)]
    SquareDefinition,
    #[axiom(triple(a) == 3 * a)]
    TripleDefinition,
    #[axiom(I * I == -1)]
    Root,
}

frex!((a + b).square() - a.square() - b.square() == triple(a * b) - a * b in Gaussian);
frex!((a + I * b) * (a - I * b) == a.square() + b.square() in Gaussian);
frex!(conjugate(a * b) == conjugate(b * a) in Gaussian);

/// Several notations, each with its own unit.
#[derive(Theory)]
enum Merge {
    #[op(a | b, merge(a, b))]
    Combine,
    #[op(false if |, NONE if merge)]
    Unit,
    #[axiom(associative(Combine))]
    Associative,
    #[axiom(left_unit(Unit, Combine))]
    Left,
    #[axiom(right_unit(Combine, Unit))]
    Right,
}

frex!((a || false) | b == a | b in Merge);
frex!(merge(merge(a, NONE), b) == merge(a, b) in Merge);

/// Several parents, each in one reading.
#[derive(Theory)]
#[theory(extends = AbelianGroup(+), extends = Semigroup(*))]
enum Rng {
    #[axiom(left_distributive(*, +))]
    Left,
    #[axiom(right_distributive(*, +))]
    Right,
}

frex!(a * (b - b) == 0 in Rng);

#[derive(Theory)]
#[theory(extends = Monoid)]
enum Exponent2 {
    #[axiom(a * a == 1)]
    SelfInverse,
}

frex!(a * b == b * a in Exponent2);

mod elsewhere {
    use super::Pile as Renamed;

    frex::frex!(a.join(EMPTY) == a in Renamed);
    frex::frex!(mix(a, a, b) == a in super::elsewhere::Later);

    #[derive(frex::Theory)]
    pub(crate) enum Later {
        #[op(mix(a, b, c))]
        Mix,
        #[axiom(mix(a, a, b) == a)]
        Majority,
    }
}

/// The same exported enum twice, from one macro.
macro_rules! twins {
    ($($module:ident)*) => {$(
        pub mod $module {
            #[derive(frex::Theory)]
            #[theory(extends = frex::theories::Semigroup)]
            pub enum Twin {}
        }
    )*};
}

twins!(first second);
frex!(a + (b + c) == a + b + c in first::Twin);
frex!(a * (b * c) == a * b * c in second::Twin);

/// Each axiom with its name, in an order of their own.
fn laws(theory: &Presentation) -> (String, Vec<String>) {
    let law = |index| {
        format!("{}: {}", theory.label(index), theory.terms.show_equation(theory.axioms[index].equation, 100))
    };
    let mut laws: Vec<String> =
        (0..theory.axioms.len()).map(|index| law(index).replace(['(', ')'], "")).collect();
    laws.sort();
    (theory.name.clone(), laws)
}

#[test]
fn the_catalogue_is_what_the_derives_say() {
    macro_rules! readings {
        ($($theory:ident)*) => { [$($theory::readings()),*].concat() };
    }
    let derived = readings!(
        Semigroup CommutativeSemigroup Monoid CommutativeMonoid InvolutiveMonoid Group AbelianGroup Semiring
        CommutativeSemiring Ring CommutativeRing Semilattice DistributiveLattice BooleanAlgebra
    );
    let [mut derived, mut listed] =
        [derived, catalogue()].map(|all| all.iter().map(laws).collect::<Vec<_>>());
    derived.sort();
    listed.sort();
    assert_eq!(derived, listed);
}

/// `CATALOGUE=overwrite` rewrites the file. It keeps its own order of operations and axioms, which programs can see.
#[test]
fn the_catalogue_is_the_text_that_the_derives_give() {
    macro_rules! readings {
        ($($theory:ident)*) => { [$($theory::readings()),*].concat() };
    }
    let derived = readings!(
        Semigroup CommutativeSemigroup Monoid CommutativeMonoid InvolutiveMonoid Group AbelianGroup Semiring
        CommutativeSemiring Ring CommutativeRing Semilattice DistributiveLattice BooleanAlgebra
    );
    let line = |listed: Presentation| {
        let rewrite = |reading: &Presentation| {
            let place = |index: &usize| {
                (0..listed.axioms.len()).position(|it| listed.label(it) == reading.label(*index))
            };
            let mut order: Vec<usize> = (0..reading.axioms.len()).collect();
            order.sort_by_key(place);
            let mut theory = Presentation::new(&reading.name, listed.signature().clone());
            for axiom in order.into_iter().map(|index| &reading.axioms[index]) {
                let sides = theory.terms.copy(&reading.terms, &axiom.equation.sides(), &mut |_, _| None)?;
                theory.assume(&axiom.name, frex::runtime::algebra::Equation::new(sides[0], sides[1]));
            }
            Some(Presentation::encode(&[theory]).trim_end().to_owned() + "\n")
        };
        derived.iter().filter(|reading| reading.name == listed.name).find_map(rewrite).unwrap()
    };
    let text: String = catalogue().into_iter().map(line).collect();
    if std::env::var("CATALOGUE").is_ok_and(|it| it == "overwrite") {
        return std::fs::write("frex-runtime/src/algebra/catalogue.txt", text).unwrap();
    }
    let listed = catalogue().into_iter().map(|theory| Presentation::encode(&[theory]).trim_end().to_owned());
    assert_eq!(text.lines().collect::<Vec<_>>(), listed.collect::<Vec<_>>());
}

#[test]
fn an_equation_keeps_only_the_readings_that_it_is_written_in() {
    let readings = Exponent2::readings();
    assert_eq!(readings.len(), 1);
    assert!(readings[0].op("+", 2).is_none());
}

#[test]
fn a_theory_can_be_local() {
    #[derive(Theory)]
    pub enum Local {
        #[op(!a)]
        Flip,
        #[axiom(involutive(Flip))]
        Twice,
    }
    frex!(!!!a == !a in Local);
    assert_eq!(Local::readings()[0].axioms[0].name, "Twice");
}

mod namesakes {
    use frex::prelude::*;

    #[derive(Theory)]
    enum Monoid {
        #[op(a % b)]
        Product,
        #[axiom(associative(Product))]
        Associativity,
    }

    frex!(x % (y % z) == (x % y) % z in self::Monoid over Assume<u8>);

    mod inner {
        use super::*;

        #[derive(Theory)]
        enum Monoid {
            #[op(a / b)]
            Product,
            #[axiom(commutative(Product))]
            Commutativity,
        }

        frex!(x / y == y / x in self::Monoid);

        #[derive(Theory)]
        #[theory(extends = self::Monoid)]
        enum Child {}

        #[derive(Model)]
        #[model(self::Monoid, carrier = u8, a / b => a | b)]
        struct Union;

        #[test]
        fn every_macro_finds_the_users_theory() {
            frex!(x / y == y / x in Child over Union);
            assert_eq!(prove!(x / y == y / x in self::Monoid).steps().len(), 1);
            let (x, y) = (1, 2);
            assert_eq!(simplify!(x / y in self::Monoid over Union), 3);
        }
    }
}

#[forbid(unused)]
#[deny(deprecated)]
mod lints {
    use frex::prelude::*;

    #[deprecated]
    #[derive(Theory)]
    enum Old {
        #[op(a * b)]
        Product,
    }

    #[deprecated]
    #[derive(Model)]
    #[model(Semigroup(+), carrier = u8)]
    struct Bytes;

    #[allow(deprecated)]
    const _: Bytes = Bytes;
}

mod fragments {
    use frex::prelude::*;

    macro_rules! theory {
        ($name:ident, $law:expr) => {
            #[derive(Theory)]
            enum $name {
                #[op(a * b)]
                Product,
                #[axiom($law)]
                Law,
            }
            frex!(x * y == y * x in $name);
        };
    }

    theory!(Equation, a * b == b * a);
    theory!(Scheme, commutative(Product));
}
