//! The spread uses the old mean twice.
use frex::prelude::*;

#[frex::transparent]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Moments {
    count: u64,
    mean: f64,
    spread: f64,
}

impl Moments {
    #[ensures({
        let (n, m) = (self.count as f64, old(self.count as f64));
        n == m + 1.0
            && n * self.mean == m * old(self.mean) + x
            && self.spread + n * self.mean.powi(2) == old(self.spread) + m * old(self.mean).powi(2) + x * x
    } in frex::Field over Assume<f64> using Moments)]
    fn push(&mut self, x: f64) {
        self.count += 1;
        let before = x - self.mean;
        self.mean += before / self.count as f64;
        self.spread += before * before;
    }
}

fn main() {}
