//! From a matrix over `K[x, 1/x]` to one over `K[x]`, by scaling its lines with powers of x.

use edr_ring::{DvdRing, Field, IntegralDomain, Laurent, Polynomial};

use super::PolyMatrix;
use crate::{Matrix, Result, memory};

/// A matrix over `K[x, 1/x]`.
pub type LaurentMatrix<K> = Matrix<Laurent<K>>;

/// `M = diag(xʳ)·polynomials·diag(xᶜ)`, for the exponents r of the `rows` and c of the `columns`.
#[derive(Debug)]
pub struct Shifted<K: Field> {
    /// The exponents r.
    pub rows: Vec<i64>,
    /// The matrix over `K[x]`.
    pub polynomials: PolyMatrix<K>,
    /// The exponents c.
    pub columns: Vec<i64>,
}

/// The lowest exponent of `elements`, each divided by the power of x that it comes with.
fn lowest<'a, K: Field>(elements: impl Iterator<Item = (&'a Laurent<K>, i64)>) -> i64 {
    elements.filter_map(|(f, shift)| Some(f.valuation()? - shift)).min().unwrap_or(0)
}

impl<K: Field> Shifted<K> {
    /// Takes out of each row, and then of each column, all the powers of x that it can.
    pub fn new(matrix: &LaurentMatrix<K>) -> Result<Self> {
        let (m, n) = matrix.shape();
        let least = lowest(matrix.entries().iter().map(|f| (f, 0)));
        // The engines know `xI − A` by its looks, which a zero row of A must not spoil.
        if matrix.entries().iter().all(|f| f.degree().is_none_or(|degree| degree - least <= 1)) {
            return Self::by(matrix, vec![least; m], vec![0; n]);
        }
        let rows = row_shifts(matrix, &vec![0; n]);
        let columns = (0..n).map(|j| lowest(matrix.column(j).zip(rows.iter().copied()))).collect();
        Self::by(matrix, rows, columns)
    }

    /// With these exponents for the columns, and the highest that the rows then allow.
    pub fn with_columns(matrix: &LaurentMatrix<K>, columns: &[i64]) -> Result<Self> {
        Self::by(matrix, row_shifts(matrix, columns), columns.to_vec())
    }

    fn by(matrix: &LaurentMatrix<K>, rows: Vec<i64>, columns: Vec<i64>) -> Result<Self> {
        let n = matrix.ncols();
        let shift = |k: usize| rows[k / n] + columns[k % n];
        let lengths = matrix.entries().iter().enumerate();
        let lengths = lengths.filter_map(|(k, f)| Some((f.degree()? - shift(k) + 1) as usize));
        memory::require(memory::array::<K>(lengths.fold(0, usize::saturating_add), 1))?;
        let entry = |i, j| matrix[(i, j)].to_polynomial(-shift(i * n + j));
        let polynomials =
            Matrix::from_fn(rows.len(), n, |i, j| entry(i, j).expect("no exponent is lower"));
        Ok(Self { rows, polynomials, columns })
    }
}

fn row_shifts<K: Field>(matrix: &LaurentMatrix<K>, columns: &[i64]) -> Vec<i64> {
    (0..matrix.nrows()).map(|i| lowest(matrix.row(i).iter().zip(columns.iter().copied()))).collect()
}

/// The matrix whose entry in row i and column j is that of `polynomials` times `x^shift(i, j)`.
pub fn scaled<K: Field>(
    polynomials: PolyMatrix<K>,
    shift: impl Fn(usize, usize) -> i64,
) -> LaurentMatrix<K> {
    let ((m, n), mut entries) = (polynomials.shape(), polynomials.into_entries().into_iter());
    Matrix::from_fn(m, n, |i, j| Laurent::new(entries.next().expect("m·n entries"), shift(i, j)))
}

/// Of a square matrix.
#[inline(never)]
pub(crate) fn determinant<K: Field>(matrix: &LaurentMatrix<K>) -> Result<Laurent<K>> {
    let Shifted { rows, polynomials, columns } = Shifted::new(matrix)?;
    Ok(Laurent::new(super::determinant(&polynomials)?, rows.iter().chain(&columns).sum()))
}

/// `scalar·M⁻¹`, if the determinant of M divides `scalar` and is not 0.
#[inline(never)]
pub(crate) fn scaled_inverse<K: Field>(
    matrix: &LaurentMatrix<K>,
    scalar: &Laurent<K>,
) -> Result<Option<LaurentMatrix<K>>> {
    let Shifted { rows, polynomials, columns } = Shifted::new(matrix)?;
    let determinant: Polynomial<K> = super::determinant(&polynomials)?;
    let Some(factor) = scalar.divide(&determinant.clone().into()) else { return Ok(None) };
    let adjugate = super::scaled_inverse(&polynomials, &determinant)?;
    Ok(adjugate.map(|m| scaled(m, |i, j| -columns[i] - rows[j]).map(|f| f.times(&factor))))
}
