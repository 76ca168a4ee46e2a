//! A running mean and variance by Welford's method, with floats read as real numbers.
//!
//! The method never adds up the samples or their squares, which would lose precision. The specifications say that it
//! keeps both sums all the same: they are `count * mean`, and `spread + count * mean²`.

use frex::prelude::*;

#[frex::transparent]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Moments {
    count: u64,
    mean: f64,
    /// The sum of the squared distances from the mean.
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
        self.spread += before * (x - self.mean);
    }

    /// The moments of two sets of samples together.
    #[ensures({
        let (n, a, b) = (result.count as f64, self.count as f64, other.count as f64);
        n * result.mean == a * self.mean + b * other.mean
            && result.spread + n * result.mean.powi(2)
                == self.spread + a * self.mean.powi(2) + other.spread + b * other.mean.powi(2)
    } in frex::Field over Assume<f64> given other.count > 0 using Moments)]
    fn merge(self, other: Moments) -> Moments {
        let (count, gap) = (self.count + other.count, other.mean - self.mean);
        let share = other.count as f64 / count as f64;
        let spread = self.spread + other.spread + gap * gap * self.count as f64 * share;
        Moments { count, mean: self.mean + gap * share, spread }
    }
}

fn main() {
    let [low, high] = [[2.0, 4.0], [6.0, 8.0]].map(|samples| {
        let mut moments = Moments::default();
        samples.into_iter().for_each(|x| moments.push(x));
        moments
    });
    let all = low.merge(high);
    assert_eq!(all, Moments { count: 4, mean: 5.0, spread: 20.0 });
    println!("mean {}, variance {}", all.mean, all.spread / all.count as f64);
}

#[test]
fn runs() {
    main();
}
