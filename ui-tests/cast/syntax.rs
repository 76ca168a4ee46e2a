fn main() {
    let a = ();
    frex::cast!(a);
    frex::cast!(a, Sum<N, M>);
    frex::cast!(a, Sum<_, _> == Double<_>);
}
