//! Sparse elimination modulo a prime power.

use edr_ring::BigInt;

use super::arithmetic::Words;
use super::markowitz::{Plan, factor};
use super::minor::dense;
use crate::float::modulus::Modulus;
use crate::float::valuations::{Valuations, dense_level, highest_power};
use crate::lu::markowitz::Factors;
use crate::rows::Rows;
use crate::{Result, Route, parameters};

/// The valuations at `prime` of so many pivots.
pub fn valuations(matrix: &Rows<BigInt>, prime: u32, rank: usize) -> Result<Valuations> {
    let _step = Route::Valuations.start((matrix.nrows(), matrix.ncols));
    let (plan, highest) = (
        Plan { dense_speedup: parameters().dense_speedup, triangles: false },
        highest_power(prime).word(),
    );
    Valuations::by_levels(matrix.map(|x| highest.reduce(x)), prime, rank, |rows, power| {
        let words = Words { modulus: power.word(), is_field: power.value() == prime };
        let Factors { diagonal, rest, .. } = factor(&rows, |_, _, &x| x, &words, plan)?;
        if rest.values.iter().all(|x| x.is_multiple_of(prime.into())) {
            return Ok((diagonal.len(), rest.map(|x| x / u64::from(prime))));
        }
        // In a random order the first rows reach the rank, and the others then cost little.
        let mut order = Vec::from_iter(0..rest.nrows() as u32);
        fastrand::Rng::with_seed(0).shuffle(&mut order);
        let rest = rest.select(&order);
        let rest = if rest.nrows() < rest.ncols { rest.transpose() } else { rest };
        let (pivots, tail) = dense_level(dense(&rest, words)?, power, Modulus::new(prime))?;
        let (mut rest, lower) = (Rows::new(tail.ncols), i64::from(power.value() / prime));
        for row in tail.rows() {
            let entries = row.iter().enumerate().filter(|(_, x)| **x != 0.0);
            entries.for_each(|(j, &x)| rest.push(j, (x as i64).rem_euclid(lower) as u64));
            rest.end_row();
        }
        Ok((diagonal.len() + pivots, rest))
    })
}
