//! What work on a sparse factorisation costs.

use crate::parameters;
/// Times in nanoseconds, to within a factor of two or so.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// Of one step of lifting, which gains 22 bits on four right-hand sides.
    pub step: f64,
    /// Of an elimination modulo a word.
    pub elimination: f64,
    /// Not a time: the products that an elimination takes.
    pub products: f64,
}

impl Costs {
    /// For a matrix of this rank, whose entries have so many digits in all. Its sparse pivots leave
    /// `fill` entries after so many `updates`, and a dense tail of this order.
    pub fn new(rank: usize, digits: usize, [fill, updates]: [usize; 2], tail: usize) -> Self {
        let [rank, digits, fill, updates, tail] =
            [rank, digits, fill, updates, tail].map(|x| x as f64);
        Self {
            step: 15.0 * rank
                + fill
                + digits.min(rank * rank + digits / parameters().panel_speedup as f64)
                + 0.15 * tail * tail,
            elimination: 300.0 * rank
                + 20.0 * (digits + fill)
                + 4.0 * updates
                + tail * tail * (8.0 + 0.015 * tail),
            products: updates + tail * tail * tail / 3.0,
        }
    }
}
