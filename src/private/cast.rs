//! What `cast!` expands to.
//!
//! Nothing here relies on the proof for safety. The conversions are the array crates' own safe ones, and
//! lengths that differ stop the build when the conversion is instantiated.

#[cfg(any(feature = "generic-array", feature = "hybrid-array"))]
pub use arrays::*;

pub use crate::__frex_with_arrays as with_arrays;

/// A value whose type is the one given. The value comes first, so it is not coerced to that type.
#[inline(always)]
pub const fn exactly<T>(value: T, _: core::marker::PhantomData<T>) -> T {
    value
}

/// The expansion for lengths, if there are arrays to convert.
#[cfg(any(feature = "generic-array", feature = "hybrid-array"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_with_arrays {
    ($($expansion:tt)*) => { $($expansion)* };
}

/// The expansion for lengths, if there are arrays to convert.
#[cfg(not(any(feature = "generic-array", feature = "hybrid-array")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __frex_with_arrays {
    ($($expansion:tt)*) => {
        ::core::compile_error!(
            "to cast between lengths, turn on frex's feature `generic-array` or `hybrid-array`"
        )
    };
}

#[cfg(any(feature = "generic-array", feature = "hybrid-array"))]
mod arrays {
    #[cfg(feature = "generic-array")]
    use generic_array::typenum;
    #[cfg(not(feature = "generic-array"))]
    use hybrid_array::typenum;
    use typenum::Unsigned;
    pub use typenum::{B0, B1, UInt, UTerm};

    /// An array of length `From`, or a reference to one, which can have the length `To` instead.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not an array whose length is the left side of the equation",
        label = "expected an array of length `{From}`, or a reference to one",
        note = "`GenericArray` needs frex's feature `generic-array`, and `Array` its feature `hybrid-array`"
    )]
    pub trait Resize<From, To> {
        /// The same, with the length `To`.
        type Output;

        /// Panics if the lengths differ.
        fn resize(self) -> Self::Output;
    }

    macro_rules! resize {
        ($($array:ident)::+, $length:path) => {
            #[diagnostic::do_not_recommend]
            impl<T, From: $length, To: $length> Resize<From, To> for $($array)::+<T, From> {
                type Output = $($array)::+<T, To>;

                #[inline]
                fn resize(self) -> Self::Output {
                    // The safe way, through an iterator, copies elements that have destructors three times.
                    let array = core::mem::ManuallyDrop::new(self);
                    let view: &Self::Output = Resize::<From, To>::resize(&*array);
                    // SAFETY: `view` is a reference that safe code made, to all the elements of `array` and
                    // no others. Nothing uses or drops `array` again, so the copy is their only owner.
                    #[allow(unsafe_code)]
                    unsafe { core::ptr::read(view) }
                }
            }

            #[diagnostic::do_not_recommend]
            impl<'a, T, From: $length, To: $length> Resize<From, To> for &'a $($array)::+<T, From> {
                type Output = &'a $($array)::+<T, To>;

                #[inline]
                fn resize(self) -> Self::Output {
                    self.as_slice().try_into().expect("the lengths are equal")
                }
            }

            #[diagnostic::do_not_recommend]
            impl<'a, T, From: $length, To: $length> Resize<From, To> for &'a mut $($array)::+<T, From> {
                type Output = &'a mut $($array)::+<T, To>;

                #[inline]
                fn resize(self) -> Self::Output {
                    self.as_mut_slice().try_into().expect("the lengths are equal")
                }
            }
        };
    }

    #[cfg(feature = "generic-array")]
    resize!(generic_array::GenericArray, generic_array::ArrayLength);
    #[cfg(feature = "hybrid-array")]
    resize!(hybrid_array::Array, hybrid_array::ArraySize);

    /// Converts an array. The second argument is a place for the calls that rustc must check.
    ///
    /// ```compile_fail,E0080
    /// # use generic_array::{arr, typenum::{U2, U3}};
    /// frex::__private::cast::resize::<U2, U3, _>(arr![1, 2], ());
    /// ```
    #[inline]
    pub fn resize<From: Unsigned, To: Unsigned, B>(array: impl Resize<From, To, Output = B>, (): ()) -> B {
        const { assert!(From::USIZE == To::USIZE, "the lengths differ") };
        array.resize()
    }

    /// The two lengths are one type.
    #[diagnostic::on_unimplemented(
        message = "frex read this length as `{Meant}`, but here it means `{Self}`",
        label = "a name in this is not what it seems",
        note = "names such as `Sum` and `U2` must be typenum's, and types that are written alike must be one type"
    )]
    pub trait ReadsAs<Meant> {}

    #[diagnostic::do_not_recommend]
    impl<T> ReadsAs<T> for T {}

    /// Can be named only if the user's length is the one that the proof is about.
    #[inline(always)]
    pub fn reads_as<Written: ReadsAs<Meant>, Meant>() {}

    /// Can be named only for a natural number.
    #[inline(always)]
    pub fn unsigned<N: Unsigned>() {}
}
