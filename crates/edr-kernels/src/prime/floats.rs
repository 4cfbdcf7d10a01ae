//! Primes under 2²³ use the floating-point elimination of the integer engine.

use std::ops::Range;

use edr_ring::PrimeModulus;

use super::tabulate;
use crate::float::elimination;
use crate::float::elimination::{eliminate, invert};
use crate::float::modulus::Modulus;
use crate::prime::echelon::{Echelon, Goal, Pivot};
use crate::{Array, Result, Route};

/// `residues` are centred.
pub fn echelon(
    residues: Array<f64>,
    p: PrimeModulus,
    asked: (Goal, Range<usize>),
) -> Result<Echelon<Array<u64>>> {
    let (_step, prime) = (Route::Floats.start(residues.shape()), Modulus::new(p.get() as u32));
    let done = if asked.0.inverts() {
        invert(residues, prime)
    } else {
        eliminate(residues, prime, prime)
    }?;
    let mut places = vec![0; done.columns.len()];
    done.columns.iter().enumerate().for_each(|(place, &j)| places[j] = place);
    let pivot = |(slot, &row)| Pivot { row, column: done.columns[slot], slot };
    let submatrix = |rows: &[usize], columns: &[usize]| {
        tabulate((rows.len(), columns.len()), &|i, out| {
            let row = done.matrix.row(rows[i]);
            out.iter_mut().zip(columns).for_each(|(x, &j)| *x = p.word().positive(row[j] as i64));
        })
    };
    Echelon::read(
        done.rows.iter().enumerate().map(pivot).collect(),
        asked,
        |j| places[j],
        submatrix,
    )
}

/// Of a square matrix of centred `residues`.
pub fn determinant(residues: Array<f64>, p: PrimeModulus) -> Result<u64> {
    let _step = Route::Floats.start(residues.shape());
    Ok(p.word().positive(elimination::determinant(residues, Modulus::new(p.get() as u32))? as i64))
}
