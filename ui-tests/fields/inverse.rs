//! One cofactor has the wrong sign.
use frex::prelude::*;

#[ensures(match result {
    Some(r) => (0..3).all(|i| (0..3).all(|j| {
        m[i][0] * r[0][j] + m[i][1] * r[1][j] + m[i][2] * r[2][j] == if i == j { 1.0 } else { 0.0 }
    })),
    None => m[0][0] * m[1][1] * m[2][2] + m[0][1] * m[1][2] * m[2][0] + m[0][2] * m[1][0] * m[2][1]
        == m[0][2] * m[1][1] * m[2][0] + m[0][1] * m[1][0] * m[2][2] + m[0][0] * m[1][2] * m[2][1],
} in frex::Field over Assume<f64>)]
fn inverse(m: [[f64; 3]; 3]) -> Option<[[f64; 3]; 3]> {
    let [[a, b, c], [d, e, f], [g, h, i]] = m;
    let (x, y, z) = (e * i - f * h, f * g - d * i, d * h - e * g);
    let determinant = a * x + b * y + c * z;
    if determinant == 0.0 {
        return None;
    }
    let s = determinant.recip();
    Some([
        [x * s, (c * h - b * i) * s, (b * f - c * e) * s],
        [y * s, (a * i - c * g) * s, (a * f - c * d) * s],
        [z * s, (b * g - a * h) * s, (a * e - b * d) * s],
    ])
}

fn main() {}
