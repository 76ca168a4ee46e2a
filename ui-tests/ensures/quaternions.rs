//! One sign is wrong.
use frex::prelude::*;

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
        z: half - c + (p.z + p.y) * (q.w + q.x),
    }
}

fn main() {}
