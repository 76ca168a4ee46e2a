fn main() {
    let a = ();
    frex::cast!(a);
    frex::cast!(a, Sum<N, M>);
    frex::cast!(a, Sum<_, _> == Double<_>);
    frex::cast!(a, N + M == M + N);
    frex::cast!(a, Sum<N, 1> == Add1<N>);
    frex::cast!(a, GenericArray<u8, Sum<N, M>> == GenericArray<u8, Sum<M, N>>);
}
