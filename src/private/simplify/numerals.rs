//! Numbers, in a type of which frex knows nothing but its conversions.

use core::marker::PhantomData;

/// Makes values of `T`. A method call takes references off its receiver until it finds a conversion.
pub struct Numeral<T>(pub PhantomData<T>);

/// The conversions, best first.
pub mod conversions {
    use super::Numeral;

    macro_rules! conversions {
        ($($name:ident for $receiver:ty: $method:ident($number:ty) as $source:ty;)*) => {$(
            #[doc = stringify!($source)]
            pub trait $name<T> {
                /// The number as a value.
                fn $method(self, number: $number) -> T;
            }

            impl<T: From<$source>> $name<T> for $receiver {
                #[inline]
                fn $method(self, number: $number) -> T {
                    T::from(number as $source)
                }
            }
        )*};
    }

    conversions! {
        FrexFromU64 for &&&&&Numeral<T>: frex_natural(i32) as u64;
        FrexFromI64 for &&&&Numeral<T>: frex_natural(i32) as i64;
        FrexFromI32 for &&&Numeral<T>: frex_natural(i32) as i32;
        FrexFromU32 for &&Numeral<T>: frex_natural(i32) as u32;
        FrexFromWhole for &Numeral<T>: frex_natural(i32) as f64;
        FrexFromRounded for Numeral<T>: frex_natural(i32) as f32;
        FrexFromF64 for &Numeral<T>: frex_real(f64) as f64;
        FrexFromF32 for Numeral<T>: frex_real(f64) as f32;
    }
}

impl<T> Clone for Numeral<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Numeral<T> {}
