//! Gaussian elimination modulo a prime. Vectors that are independent there are so over Q.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::fault::{Result, afford, require};
use crate::matrix::Matrix;
use crate::{Condition, Watch};

/// A residue and so many products of two residues add up to under 2⁶⁴.
const DELAY: usize = 4000;

/// A prime under 2²⁶.
#[derive(Clone, Copy)]
pub(crate) struct Prime(u32);

impl Prime {
    pub(crate) fn new(p: u32) -> Result<Self> {
        let is_prime = (2..1 << 26).contains(&p) && (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
        require(is_prime, Condition::Prime).map(|()| Self(p))
    }
}

pub(crate) fn has_independent_rows(matrix: &Matrix, Prime(p): Prime, watch: Watch) -> Result<bool> {
    let (modulus, p) = (BigInt::from(p), u64::from(p));
    // The row of the echelon form that starts with a 1 in each column, from there on; or nothing.
    let mut echelon: Vec<Vec<u32>> = vec![Vec::new(); matrix.width];
    for row in &matrix.rows {
        let mut v = vec![0; matrix.width];
        row.iter()
            .for_each(|(j, x)| v[*j] = x.mod_floor(&modulus).to_u64().expect("it is under p"));
        let Some(j) = first_free_column(&mut v, &echelon, p) else { return Ok(false) };
        let inverse = ((v[j] % p) as i64).extended_gcd(&(p as i64)).x.rem_euclid(p as i64) as u64;
        let end = v.iter().rposition(|x| x % p != 0).expect("entry j is not zero");
        afford(watch, end - j + 1, 4)?;
        echelon[j] = v[j..=end].iter().map(|x| (x % p * inverse % p) as u32).collect();
    }
    Ok(true)
}

/// Clears `v` from the left, up to a nonzero entry at which no row of `echelon` starts.
fn first_free_column(v: &mut [u64], echelon: &[Vec<u32>], p: u64) -> Option<usize> {
    for (j, row) in echelon.iter().enumerate() {
        if j % DELAY == 0 {
            v[j..].iter_mut().for_each(|x| *x %= p);
        }
        if v[j] == 0 || v[j].is_multiple_of(p) {
            continue;
        } else if row.is_empty() {
            return Some(j);
        }
        let c = (p - v[j] % p) as u32;
        for (x, &y) in v[j..].iter_mut().zip(row) {
            *x += u64::from(c) * u64::from(y);
        }
    }
    None
}
