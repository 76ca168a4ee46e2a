//! The quaternion product with eight multiplications and a halving, over floats read as real numbers.

use frex::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Quaternion {
    w: f32,
    x: f32,
    y: f32,
    z: f32,
}

#[ensures(result == Quaternion {
    w: p.w * q.w - p.x * q.x - p.y * q.y - p.z * q.z,
    x: p.w * q.x + p.x * q.w + p.y * q.z - p.z * q.y,
    y: p.w * q.y - p.x * q.z + p.y * q.w + p.z * q.x,
    z: p.w * q.z + p.x * q.y - p.y * q.x + p.z * q.w,
} in CommutativeRing over Assume<f32>)]
fn product(p: &Quaternion, q: &Quaternion) -> Quaternion {
    let a = (p.z + p.x) * (q.x + q.y);
    let b = (p.w - p.y) * (q.w + q.z);
    let c = (p.w + p.y) * (q.w - q.z);
    let sum = a + b + c;
    let half = 0.5 * (p.z - p.x).mul_add(q.x - q.y, sum);
    Quaternion {
        w: half - a + (p.z - p.y) * (q.y - q.z),
        x: half - sum + (p.x + p.w) * (q.x + q.w),
        y: half - b + (p.w - p.x) * (q.y + q.z),
        z: half - c + (p.z + p.y) * (q.w - q.x),
    }
}

fn main() {
    let [p, q] = [[1.0, 2.0, 3.0, 4.0], [5.0, 6.0, 7.0, 8.0]].map(|[w, x, y, z]| Quaternion { w, x, y, z });
    assert_eq!(product(&p, &q), Quaternion { w: -60.0, x: 12.0, y: 30.0, z: 24.0 });
    println!("{:?}", product(&p, &q));
}

#[test]
fn runs() {
    main();
}
