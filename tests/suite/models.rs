//! `over`, `#[derive(Model)]` and law checks.

use std::num::Wrapping;

#[test]
fn the_built_in_models_keep_their_laws() {
    macro_rules! words {
        ($($type:ty)*) => {$(
            let values = [0, 3, <$type>::MAX, <$type>::MIN + 2];
            frex::check_laws::<$type>(&values).unwrap();
            frex::check_laws::<Wrapping<$type>>(&values.map(Wrapping)).unwrap();
        )*};
    }
    words!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    frex::check_laws::<bool>(&[false, true]).unwrap();
    frex::check_laws::<String>(&["", "a", "bç"].map(String::from)).unwrap();
    frex::check_laws::<Vec<u8>>(&[vec![], vec![1], vec![2, 3]]).unwrap();
    frex::check_laws::<num_bigint::BigInt>(&[0, -7, 1 << 40].map(|n: i64| n.into())).unwrap();
    frex::check_laws::<num_bigint::BigUint>(&[0, 7, 1 << 40].map(|n: u64| n.into())).unwrap();
}
