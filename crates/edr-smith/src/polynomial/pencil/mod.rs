//! The characteristic matrix `xI − A`. Its cokernel is Kⁿ with x acting as A, so the work is done
//! on vectors over K, in O(n³) operations.

mod basis;
mod transforms;

pub use basis::frobenius_basis;
use edr_matrix::{Matrix, Result, progress};
use edr_ring::{Field, One, Polynomial, Zero};

use super::field::{Echelon, add_image};
use super::{PolyMatrix, elimination};

/// `xI − A` for a square `a`. Its Smith form is computed by a Krylov method.
///
/// ```
/// use edr_smith::edr_ring::{Fp, Polynomial};
/// use edr_smith::polynomial::characteristic_matrix;
/// use edr_smith::{Matrix, SmithExt};
///
/// let a = Matrix::from([[1, 1], [0, 1]]).map(|&n| Fp::<2>::new(n));
/// let factors = characteristic_matrix(&a)?.invariant_factors()?;
/// assert_eq!(factors[1], Polynomial::from_integers(&[1, 0, 1]));
/// # Ok::<(), edr_smith::Error>(())
/// ```
pub fn characteristic_matrix<K: Field>(a: &Matrix<K>) -> Result<Matrix<Polynomial<K>>> {
    let n = a.order()?;
    Ok(Matrix::from_fn(n, n, |i, j| {
        Polynomial::new([a[(i, j)].negated()].into_iter().chain((i == j).then(K::one)).collect())
    }))
}

/// The matrix `scale·(xI − A)`.
pub(super) struct Pencil<K> {
    scale: K,
    a: Matrix<K>,
}

impl<K: Field> Pencil<K> {
    pub(super) fn recognise(matrix: &PolyMatrix<K>) -> Option<Self> {
        let n = matrix.order().ok()?;
        let scale = matrix.entries().first()?.coefficient(1);
        let factor = scale.inverse()?.negated();
        let fits = |(at, entry): (usize, &Polynomial<K>)| match entry.coefficients() {
            [] | [_] => at % (n + 1) != 0,
            [_, c] => at % (n + 1) == 0 && *c == scale,
            _ => false,
        };
        let a = || matrix.map(|entry| entry.coefficient(0).times(&factor));
        matrix.entries().iter().enumerate().all(fits).then(|| Self { a: a(), scale })
    }

    /// A small upper triangular matrix with the same cokernel. Each generator is multiplied by A
    /// until it falls into the span so far, which gives a relation; the last comes first.
    fn relations(&self) -> Result<PolyMatrix<K>> {
        let n = self.a.nrows();
        let mut rng = fastrand::Rng::with_seed(0);
        let (mut echelon, mut starts, mut relations) = (Echelon::new(n, true), vec![0], Vec::new());
        while echelon.rank() < n {
            // Random generators are few, and nearly always give the invariant factors at once.
            let mut vector: Vec<K> = (0..n).map(|_| K::from_integer(rng.i64(..))).collect();
            let start = echelon.rank();
            let mut relation = loop {
                progress::report("Krylov vectors", echelon.rank(), n)?;
                if let Some(relation) = echelon.insert(&vector) {
                    break relation;
                }
                let previous = std::mem::replace(&mut vector, vec![K::zero(); n]);
                add_image(&mut vector, &previous, &self.a);
            };
            if echelon.rank() > start {
                relation.push(K::one());
                let ends = starts[1..].iter().copied().chain([relation.len()]);
                let parts = starts.iter().zip(ends).map(|(&from, to)| relation[from..to].to_vec());
                relations.push(parts.map(Polynomial::new).collect::<Vec<_>>());
                starts.push(echelon.rank());
            }
        }
        let k = relations.len();
        Ok(Matrix::from_fn(k, k, |i, j| {
            relations[k - 1 - i].get(k - 1 - j).map_or_else(Polynomial::zero, Clone::clone)
        }))
    }

    pub(super) fn invariant_factors(&self) -> Result<Vec<Polynomial<K>>> {
        let last = elimination::triangular_factors(self.relations()?)?;
        Ok(std::iter::repeat_n(Polynomial::one(), self.a.nrows() - last.len())
            .chain(last)
            .collect())
    }

    pub(super) fn determinant(&self) -> Result<Polynomial<K>> {
        let (relations, scale) = (self.relations()?, self.scale.power(self.a.nrows() as u64));
        Ok((0..relations.nrows()).fold(scale.into(), |product, i| product * &relations[(i, i)]))
    }
}
