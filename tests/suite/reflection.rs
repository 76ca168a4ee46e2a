//! Where a goal can stand, and what can stand in one.

use frex::prelude::*;

mod literals {
    use frex::prelude::*;

    frex!(0x10 + x + 1_000 + 5u8 + 0b11 + 0o7 == x + 1031 in CommutativeMonoid);
    frex!(0xffu8 + 0usize + x == x + 255 in CommutativeMonoid);
    frex!(340282366920938463463374607431768211455 + x + 1 == x + 0x1_0000_0000_0000_0000_0000_0000_0000_0000 in CommutativeMonoid);
    frex!(2 * x * 3 * 1 == x * 6 in CommutativeMonoid);
    frex!("a" + (r"b" + x) + "" == "\x61b" + x in Monoid);
    frex!([i] + ([j, f(k)] + x) == [i, j, f(k)] + x in Semigroup);
    frex!(true & x & false == false & x in Semilattice);
}

mod repetition {
    use frex::prelude::*;

    frex!(1000000000 * x + x == 1000000001 * x in CommutativeMonoid);
    frex!(x.pow(1000000) * x == x.pow(1000001) in Semigroup);
    frex!(x.pow(2 * 3 + 1) == x.pow(7) * y.pow(0) in Monoid);
    frex!((x * y).pow(-2) == y.inv() * x.inv() * y.inv() * x.inv() in Group);
    frex!(-2 * x + 0 * y == -x - x in AbelianGroup);
    frex!((u + w).pow(25) == (w + u).pow(25) in Ring);
}

mod atoms {
    use frex::prelude::*;

    macro_rules! atoms {
        ($(($($atom:tt)*))*) => {$(
            frex!(($($atom)*) + z == z + ($($atom)*) in CommutativeMonoid);
        )*};
    }

    atoms! {
        (self.len) (v[i]) (v[1..]) (f(a, b)) (n as u64) (a * b) (t.0.1) (*p) (&mut x) (&raw const x) (x?) (x.await)
        (Self::ONE) (::core::u8::MAX) (<T as Trait<A, Vec<B>>>::N) (size_of::<Vec<u8>>()) (x.parse::<u8>()?)
        (p as *const Vec<Vec<u8>> as usize) (vec![1; n]) ([0; 3]) ((a, b)) (()) ('a') (b'a') (b"ab") (c"ab") (1.5)
        (if a { b } else if c { d } else { e }) (match x { 0 => a, _ => b }) (if let P { x } = p { x } else { y })
        (unsafe { *p }) ({ let y = 1; y }) (const { 1 + 2 }) ('a: loop { break 'a 1 }) (for x in y {}) (async move {})
        (P { x: 1, ..p }) (|a, b| a + b) (xs.map(|x| x + 1).fold(0, |a, b| a + b)) (a..b) (..) (a < b) (r#type) (größe)
        (return) (#[cfg(all())] x) (f(a)(b)) (x = 1) (over) (given)
        (f(async |x| x + 1)) (f(async move || x)) (f(for<'a> |x: &'a u8| x)) (x as m!())
        (x as unsafe extern "C" fn()) (x as for<'a> fn(&'a u8) -> u8)
    }

    frex!(f(a,b+-c) + x == x + f( a , b + - c ) in CommutativeMonoid);
    frex!(r#x + s.r#len.r#min(r#true) == s.len.min(r#true) + x in CommutativeMonoid);
    frex!(n as u64 + m == m + (n as u64) in CommutativeMonoid);
    frex!(if a { b } else { c } + d == d + if a { b } else { c } in CommutativeMonoid);
}

macro_rules! doubles {
    ($e:expr, $theory:path, $n:literal) => {
        frex!($e * $n == $e + $e in $theory);
        frex!(f($e) + $e.len() == $e.len() + f($e) in $theory);
    };
}

macro_rules! holds {
    ($equation:expr, $theory:ty, $model:ty) => {
        frex!($equation in $theory over $model);
        frex!(<$model>::MAX + $model::MIN == $model::MIN + <$model>::MAX in $theory);
    };
}

macro_rules! call_of {
    ($e:expr) => {
        frex!(f($e) + $e.g() == s.t.g() + f(s.t) in CommutativeMonoid);
    };
}

macro_rules! fragments {
    ($function:path, $name:path, $type:ty) => {
        #[derive(Theory)]
        enum Symmetric {
            #[op($function(a, b))]
            Mix,
            #[axiom(commutative(Mix))]
            Commutativity,
        }
        frex!($function(x, y) == some::mix(y, x) in Symmetric);
        frex!($name { a } + $name!(a) == $name!(a) + $name { a } in CommutativeMonoid);
        frex!((x as $type << 2) + 0 == x as $type << 2 in Monoid);
    };
}

fragments!(some::mix, some::name, u8);
doubles!(a + b, frex::theories::Ring, 2);
holds!(255 + x + 1 == x, CommutativeMonoid, u8);
call_of!(s.t);

frex! { a + b == b + a in CommutativeMonoid }
frex![a + b == b + a in frex::theories::CommutativeMonoid; budget = 10];

fn in_tail_position() {
    frex!(a + b == b + a in CommutativeMonoid)
}

const fn in_generic_code<T, const N: usize>() -> usize {
    frex!(N + size_of::<T>() == size_of::<T>() + N in CommutativeMonoid);
    N + size_of::<T>()
}

struct Unit;

impl Unit {
    frex!(a + 0 == a in Monoid);
}

#[test]
fn a_goal_evaluates_nothing() {
    let mut calls = 0;
    let mut count = || calls += 1;
    frex!(count() + panic!() == panic!() + count() in CommutativeMonoid);
    count();
    assert_eq!(calls, 1);
    in_tail_position();
    assert_eq!(in_generic_code::<Unit, 3>(), 3);
}

mod ordinary_goals {
    use frex::prelude::*;

    frex!(a + c == b + d in CommutativeRing given a == b && c == d);
    frex!(a + c + e == 3 * b in CommutativeRing given (a == b && c == b), e == b);
    frex!(&a * &b + &(&c + d) == d + c + b * a in CommutativeRing);
    frex!(x.pow(1 << 4) * x.pow(2u32.pow(3)) == x.pow((101 - 1) / 4 - (3 >> 1)) in Monoid);
    frex!(x.pow((1 << 255) - 19) * x.pow(19) == x.pow(2.pow(255)) in Monoid);

    frex! {
        /// Sums commute.
        a + b == b + a in CommutativeMonoid;
        /// Bytes wrap.
        x + 255 + 1 == (
            /// Here too.
            x + 0
        ) in CommutativeMonoid over u8; budget = 100;
        a * a == a in Monoid given a == 1;
    }
}

mod counts {
    use frex::prelude::*;

    #[derive(Theory)]
    #[theory(extends = CommutativeRing)]
    enum Shifts {
        #[op(a << b)]
        Shift,
        #[axiom(a << (b + c) == (a << b) << c)]
        Sum,
    }

    frex!((p << 2) << 3 == p << 5 in Shifts over Assume<u64>);
}
