//! Goals that hold in a field. Each is a test that passes by compiling.

use frex::Field;
use frex::prelude::*;

// Notation.
frex!(a / b + c / d == (a * d + b * c) / (b * d) in Field given b != 0, d != 0);
frex!(a.inv() + a.recip() + a.pow(-1) + a.powi(-1) == 4 / a in Field given a != 0);
frex!((a / b).pow(-3) * (a / b).pow(0) == b.pow(3) / a.pow(3) in Field given a != 0, b != 0);
frex!(1 / (1 + 1 / (1 + 1 / x)) == (x + 1) / (2 * x + 1) in Field given x != 0, x != -1, 2 * x != -1);
frex!((x / y).pow(1000000007) * y.pow(1000000007) == x.pow(1000000007) in Field given y != 0);

// A denominator that is too large to multiply by.
frex!(((a + b + c) / d).pow(200) == ((c + b + a) / d).pow(200) in Field given d != 0);

// Divisors.
frex!(a / (x - y) == -a / (y - x) in Field given x != y);
frex!(a / -b == -(a / b) in Field given 0 != b);
frex!(a / a + b / b == 2 in Field given a * b != 0);
frex!(a / a == 1 in Field given a / b != 0, b != 0);
frex!(a / a == 1 in Field given a * b == 1);
frex!((x * x - y * y) / (x * x - y * y) == 1 in Field given x != y, x != -y);
frex!(y / y == 1 in Field given y * y == x * x * x, x != 0);
frex!(c * b == a in Field given c == a / b, b == 1 / d, d != 0);

// Numbers.
frex!(x / 2 + x / 2 == x in Field given 2 != 0);
frex!(x / 12 == x / 4 - x / 6 in Field given 6 != 0);
frex!(0.5 * (x + x) == x in Field given 2 != 0);
frex!(x / 2 == x + x in Field given 3 == 0);
frex!(x / 3 + x / 6 == 0.5 * x in Field over Assume<f32>);
frex!(0.1 + 0.2 == 0.3 in Field over Assume<f64>);
frex!(1e-3 * x == x / 1000.0 in Field over Assume<f64>);
frex!(x == 1.25 in Field over Assume<f64> given 3 * x + 2 * y == 4, 5 * x - 2 * y == 6);
frex!((n + 1) as f64 == n as f64 + 1.0 in Field over Assume<f64>);
frex!((2 * (n - m)) as f32 / 2.0 == n as f32 - (m) as f32 in Field over Assume<f32>);

// No zero divisors.
frex!(a == 0 in Field given a * a == 0);
frex!(a == b in Field given (a - b).pow(5) == 0);
frex!(a == b in Field given a * c == b * c, c != 0);
frex!(x == -1 in Field given x * x == 1, x != 1);
frex!(x * (x - 1) == 0 in Field given x.pow(3) == x.pow(2));
frex!(x == y in Field given a != a);
frex!(x / 0 == y in Field over Assume<f64> given 7 == 0);

// Elsewhere, `!=` is not used, and does no harm.
frex!(a * b == b * a in CommutativeRing given a != b);

#[derive(Theory)]
#[theory(extends = Field)]
enum Gaussian {
    #[op(I)]
    Imaginary,
    #[op(a.square())]
    Square,
    #[op(a.half())]
    Half,
    #[op(a.exp())]
    Exponential,
    #[axiom(I * I == -1)]
    Root,
    #[axiom(a.square() == a * a)]
    Squaring,
    #[axiom(a.half() == a / 2)]
    Halving,
}

frex!(1 / I == -I in Gaussian);
frex!((a / b).square() == a.square() / b.square() in Gaussian given b != 0);
frex!(a.half() + a.half() == a in Gaussian over Assume<f64>);
frex!((a / b * b).exp() / a.exp() == 1 in Gaussian given b != 0, a.exp() != 0);
frex!(1 / (a / b * b).exp() == 1 / a.exp() in Gaussian given b != 0, a.exp() != 0);

#[derive(Theory)]
#[theory(extends = Field)]
enum Conjugation {
    #[op(a.conj())]
    Conjugate,
    #[axiom(a.conj().conj() == a)]
    Involution,
}

frex!(a.conj().conj() / b == a / b in Conjugation given b != 0);
frex!(a.conj() / b * b == a.conj() in Conjugation given b != 0);

/// The name is in neither glob, so a user's own stays unambiguous.
mod own {
    mod theories {
        #[derive(frex::Theory)]
        pub enum Field {
            #[op(a + b)]
            Add,
        }
    }
    use self::theories::*;
    use frex::prelude::*;

    frex!(a + b == a + b in Field);
}

// The centre of a circle through three points is unique, unless the points are in line.
frex!(px - qx == 0 in Field given
    (px - ax).pow(2) + (py - ay).pow(2) == (px - bx).pow(2) + (py - by).pow(2),
    (px - ax).pow(2) + (py - ay).pow(2) == (px - cx).pow(2) + (py - cy).pow(2),
    (qx - ax).pow(2) + (qy - ay).pow(2) == (qx - bx).pow(2) + (qy - by).pow(2),
    (qx - ax).pow(2) + (qy - ay).pow(2) == (qx - cx).pow(2) + (qy - cy).pow(2),
    (bx - ax) * (cy - ay) != (by - ay) * (cx - ax), 2 != 0; budget = 5_000);

// High powers.
frex!(u.pow(1000000007) == u in Field given u * u == u);
frex!(c == 1 / x in Field given a == x.pow(65536), b == a.pow(32767), c == b * x.pow(65533), x.pow(2147483646) == 1, x != 0);
frex!(r * r == x in Field given r == x.pow(536870912), x.pow(1073741823) == 1);
