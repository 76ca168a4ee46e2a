//! Correct functions that a reader of Rust could easily refuse, and the limits of what a proof can know.

use core::ops::{Add, AddAssign, Index};
use frex::prelude::*;

#[test]
fn a_comparison_and_a_maximum_agree() {
    #[ensures(result == old_best.max(score) in Semilattice over u32)]
    fn best(old_best: u32, score: u32) -> u32 {
        if old_best < score { score } else { old_best }
    }

    assert_eq!((best(1, 2), best(2, 1)), (2, 2));
}

#[test]
fn a_constant_may_leave_its_generics_to_inference() {
    #[derive(Clone, Copy, Debug, PartialEq, Model)]
    #[model(CommutativeMonoid, 0 => Clock::<HOURS>::ZERO)]
    struct Clock<const HOURS: u8>(u8);

    impl<const HOURS: u8> Clock<HOURS> {
        const ZERO: Self = Clock(0);
    }

    impl<const HOURS: u8> Add for Clock<HOURS> {
        type Output = Self;
        fn add(self, other: Self) -> Self {
            Clock((self.0 + other.0) % HOURS)
        }
    }

    #[ensures(result == time in CommutativeMonoid over Clock<12>)]
    fn no_later(time: Clock<12>) -> Clock<12> {
        Clock::<12>::ZERO + time + Clock::ZERO
    }

    assert_eq!(no_later(Clock(5)), Clock(5));
}

#[test]
fn a_declared_method_may_have_a_raw_name() {
    #[derive(Theory)]
    enum Mirror {
        #[op(a.r#move())]
        Move,
        #[axiom(involutive(Move))]
        Back,
    }

    #[derive(Clone, Copy, Debug, PartialEq, Model)]
    #[model(Mirror)]
    struct Side(bool);

    impl Side {
        fn r#move(self) -> Side {
            Side(!self.0)
        }
    }

    #[ensures(result == side in Mirror over Side)]
    fn there_and_back(side: Side) -> Side {
        side.r#move().r#move()
    }

    assert_eq!(there_and_back(Side(true)), Side(true));
}

#[test]
fn axioms_may_relate_the_counts_of_shifts() {
    #[derive(Theory)]
    #[theory(extends = CommutativeRing)]
    enum Scaling {
        #[op(a << b)]
        Shift,
        #[axiom((a << b) << c == a << (b + c))]
        Twice,
    }

    #[ensures(result == a << 5 in Scaling over Assume<i128>)]
    fn in_two_steps(a: i128) -> i128 {
        (a << 2) << 3
    }

    assert_eq!(in_two_steps(1), 32);
}

#[test]
fn a_marked_index_is_followed_at_each_level() {
    #[frex::transparent]
    struct Triple<T>([T; 3]);

    #[frex::transparent(as Indexing using Triple)]
    impl<T> Index<usize> for Triple<T> {
        type Output = T;
        fn index(&self, n: usize) -> &T {
            &self.0[n]
        }
    }

    #[ensures(result == m.0[2].0[2] + m[1][1] + m[0][0] in CommutativeRing over i32 using Indexing)]
    fn trace(m: &Triple<Triple<i32>>) -> i32 {
        m[0][0] + m[1][1] + m[2][2]
    }

    assert_eq!(trace(&Triple([[1, 2, 3], [4, 5, 6], [7, 8, 9]].map(Triple))), 15);
}

#[test]
fn assertions_and_idle_branches_cost_nothing() {
    #[ensures(result == a in CommutativeRing over i64)]
    fn asserted(a: i64) -> i64 {
        assert!(a > 0);
        a
    }

    #[allow(clippy::needless_ifs)]
    #[ensures(result == a in CommutativeRing over i64)]
    fn branches(a: i64) -> i64 {
        for i in 0..20 {
            if a > i {}
        }
        a
    }

    assert_eq!((asserted(1), branches(2)), (1, 2));
}

/// A proof trusts that `+=` agrees with `+`, even in a proof of `+=` itself. The law check is what finds that it does not.
#[test]
fn a_law_check_finds_the_form_that_a_proof_trusted() {
    #[derive(Clone, Copy, Debug, PartialEq, Model)]
    #[model(CommutativeMonoid, 0 => Day(0))]
    struct Day(u8);

    impl Add for Day {
        type Output = Day;
        fn add(self, other: Day) -> Day {
            Day((self.0 + other.0) % 7)
        }
    }

    impl AddAssign<&Day> for Day {
        fn add_assign(&mut self, other: &Day) {
            self.0 += other.0;
        }
    }

    impl AddAssign for Day {
        #[ensures(*self == old(*self) + other in CommutativeMonoid over Day)]
        fn add_assign(&mut self, other: Day) {
            *self += &other;
        }
    }

    let error = frex::check_laws::<Day>(&[0, 1, 2, 3, 4, 5, 6].map(Day)).unwrap_err().to_string();
    assert!(error.contains("+="), "{error}");
}

#[test]
fn a_proof_can_use_a_hundred_marked_items() {
    macro_rules! hundred {
        ($($name:ident)*) => {
            $(#[frex::transparent] fn $name(x: i64) -> i64 { x + 1 })*

            #[ensures(result == x + 100 in CommutativeRing over i64 using $($name),*)]
            fn through_all(mut x: i64) -> i64 {
                $(x = $name(x);)*
                x
            }
        };
    }

    hundred! {
        a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4
        c5 c6 c7 c8 c9 d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9
        f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 g0 g1 g2 g3 g4 g5 g6 g7 g8 g9 h0 h1 h2 h3 h4
        h5 h6 h7 h8 h9 k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 j0 j1 j2 j3 j4 j5 j6 j7 j8 j9
    }

    assert_eq!(through_all(1), 101);
}
