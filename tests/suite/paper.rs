//! Every equation in the paper, by its section.

use frex::prelude::*;

// 1. Introduction, with the equations behind its vectors' lengths.
frex!(-6 + (x + 3) + (y + x) == -3 + 2 * x + y in CommutativeMonoid);
frex!(x0 + (x2 + x1) + (x3 + x2) == x0 + x1 + 2 * x2 + x3 in CommutativeMonoid);
frex!(-6 + 3 == -3 in Monoid);
frex!(n + 0 == n in Monoid);
frex!(0 + m == m in Monoid);
frex!(n + m == m + n in CommutativeMonoid);
frex!((1 + n) + m == 1 + (n + m) in Semigroup);
frex!((1 + n) + m == n + (1 + m) in CommutativeMonoid);
frex!((0 + (a + 0)) + 0 == a in Monoid);
frex!((n + 6) + (k + n) + (m + 2) == k + 2 * n + m + 8 in CommutativeMonoid);
frex!((ys.rev() + ([x3, x2, x1] + xs.rev())).rev() == xs + [x1, x2, x3] + ys in InvolutiveMonoid);

// 2. Presentations.
frex!(x + (y + z) == (x + y) + z in Semigroup);
frex!(0 + x == x + 0 in Monoid);
frex!(y + x == x + y in CommutativeMonoid);
frex!(5.max(3.max(8)) == 8 in Semilattice);

// 3. Involutive monoids.
frex!(x.inv().inv() == x in InvolutiveMonoid);
frex!((x * y).inv() == y.inv() * x.inv() in InvolutiveMonoid);
frex!(([i] + x.rev() + []).rev() + [j] == x + [i, j] in InvolutiveMonoid);
frex!((x * y.inv() * z).inv() == z.inv() * y * x.inv() in InvolutiveMonoid);

// 4. The elements shown for the free algebras and extensions. Those with matrices are among the models.
frex!((y * x) * (x * (y * x)) == y * x.pow(2) * y * x in Monoid);
frex!("" + x + "hello" + y + (x + "hello").rev() + "" == x + "hello" + y + "olleh" + x.rev() in InvolutiveMonoid);

// 5. The printed proofs.
frex!((x + 3) + 2 == 5 + x in CommutativeMonoid);
frex!((1 * (x * 1)) * 1 == x in Monoid);

// 6 and 7. Reflection, with the two goals that the paper's own cannot read.
frex!((0 + (a + 0)) + b + 0 == a + b in Monoid);
frex!((2 + x) + (y + 3) == x + (y + 5) in CommutativeSemigroup);
frex!((x + 1) + y == x + (1 + y) in Monoid);
frex!(c + 2 * (v + (2.pow(w) * d)) == ((c + v) + v) + 2 * (2.pow(w) * d) in CommutativeMonoid);
