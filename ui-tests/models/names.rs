use frex::prelude::*;

mod shadowed {
    #[allow(non_camel_case_types)]
    type u8 = u16;

    frex::frex!(200 + x + 100 == x + 44 in frex::theories::CommutativeMonoid over u8);
}

type Byte = u8;

frex!(200 + x + 100 == x + 44 in CommutativeMonoid over Byte);
frex!(x + 65535 + 1 == x in CommutativeMonoid over usize);

fn main() {}
