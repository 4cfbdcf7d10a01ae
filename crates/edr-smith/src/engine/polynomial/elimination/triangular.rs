//! From a nonsingular block in the top left corner to its Smith form, by way of Hermite forms.
//!
//! The Hermite form is unique, so its size does not depend on the way to it. Where a pivot does
//! not divide the block below it, one column is added to another and the form is restored. So the
//! last form is that of the input times a small matrix, however many repairs it took.

use edr_matrix::reduction::Reduction;
use edr_matrix::{Result, progress};
use edr_ring::{Adequate, DvdRing, Field, GcdDomain, IntegralDomain, Polynomial};

use crate::engine::polynomial::hermite::reduce_rows;

type State<K> = Reduction<Polynomial<K>>;

/// Makes each pivot of a triangular block of order `rank` divide its row and all below.
pub(super) fn sort_pivots<K: Field>(r: &mut State<K>, rank: usize) -> Result<()> {
    let diagonal: Vec<usize> = (0..rank).collect();
    reduce_rows(r, 0..rank, &diagonal)?;
    // A pivot 1 is alone in its column, so it can move up past the others.
    let mut units = 0;
    for i in 0..rank {
        if r.current[(i, i)].is_unit() {
            for k in (units..i).rev() {
                r.swap_rows(k, k + 1);
                r.swap_columns(k, k + 1);
            }
            units += 1;
        }
    }
    for i in units..rank {
        progress::report("invariant factors", i, rank)?;
        for j in i + 1..rank {
            let pivot = &r.current[(i, i)];
            if pivot.is_unit() || i > 0 && *pivot == r.current[(i - 1, i - 1)] {
                break;
            }
            if !(i..=j).all(|k| pivot.divides(&r.current[(k, j)])) {
                r.add_column_multiple(i, &multiplier(r, i, j), j);
                r.triangularize(i..j + 1)?;
                reduce_rows(r, i..j + 1, &diagonal)?;
            }
        }
    }
    reduce_rows(r, 0..rank, &diagonal)
}

/// A `c` for which column `i` plus `c` times column `j` has the gcd of both, from row `i` down.
fn multiplier<K: Field>(r: &State<K>, i: usize, j: usize) -> Polynomial<K> {
    let below = Polynomial::gcd_of((i + 1..=j).map(|k| &r.current[(k, j)]));
    let entries = [&r.current[(i, i)], &r.current[(i, j)], &below];
    let gcd = Polynomial::gcd_of(entries);
    let [a, b, below] = entries.map(|entry| entry.divide_exactly(&gcd));
    // A constant nearly always does, but a small field may have none that does.
    let mut constants = [1, -1, 2, -2].into_iter().map(Polynomial::from_integer);
    let constant = constants.find(|c| (&a + c * &b).is_coprime(&(c * &below)));
    constant.unwrap_or_else(|| Polynomial::gdco(&a, &below))
}

/// Clears the rows of a triangular block whose pivots divide them.
pub(super) fn clear_rows<K: Field>(r: &mut State<K>, rank: usize) -> Result<()> {
    for i in 0..rank {
        progress::report("clearing rows", i, rank)?;
        for j in i + 1..rank {
            let quotient = r.current[(i, j)].divide_exactly(&r.current[(i, i)]);
            r.add_column_multiple(j, &-quotient, i);
        }
    }
    Ok(())
}
