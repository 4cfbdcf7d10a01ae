//! The Smith form of a diagonal matrix, by `Z/a ⊕ Z/b ≅ Z/lcm(a, b) ⊕ Z/gcd(a, b)`.

use std::iter::repeat_n;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

#[derive(Clone, Default)]
pub(crate) struct Diagonal {
    pub(crate) rank: usize,
    /// The invariant factors over 1, from the largest, each with the number of times it occurs.
    runs: Vec<(BigInt, usize)>,
}

impl Diagonal {
    /// Adds a positive entry.
    pub(crate) fn push(&mut self, entry: BigInt) {
        self.rank += 1;
        self.add_torsion(entry);
    }

    /// Adds a cyclic summand of this positive `order` to the cokernel.
    ///
    /// The first factor of a run takes the lcm, and the gcd is carried on. That divides the rest of
    /// the run, and so passes it unchanged.
    pub(crate) fn add_torsion(&mut self, order: BigInt) {
        if order.is_one() {
            return;
        }
        let mut carry = order;
        for (factor, count) in std::mem::take(&mut self.runs) {
            let gcd = carry.gcd(&(&factor % &carry));
            if gcd == carry {
                self.append(factor, count);
            } else {
                self.append(&factor * (carry / &gcd), 1);
                self.append(factor, count - 1);
            }
            carry = gcd;
        }
        self.append(carry, 1);
    }

    fn append(&mut self, factor: BigInt, count: usize) {
        match self.runs.last_mut() {
            _ if count == 0 || factor.is_one() => {}
            Some((last, total)) if *last == factor => *total += count,
            _ => self.runs.push((factor, count)),
        }
    }

    /// The invariant factors over 1, from the smallest, in decimal.
    pub(crate) fn torsion(&self) -> Vec<String> {
        self.runs.iter().rev().flat_map(|(factor, n)| repeat_n(factor.to_string(), *n)).collect()
    }
}
