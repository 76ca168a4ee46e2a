use frex::prelude::*;

// Refuted as a sum, where the products are atoms. As a product, which is as likely, it follows: 3 * 171 is 1.
frex!(x == y in CommutativeMonoid over u8 given x * 3 == y * 3, a + b + c == c + b + a);

fn main() {}
