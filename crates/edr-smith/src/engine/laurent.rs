//! The engine over `K[x, 1/x]`, which is that over `K[x]`.
//!
//! Powers of x are units, so scaling the lines of M by them gives an equivalent polynomial matrix A.
//! What is invertible over `K[x]` stays so, and so do divisibility and the basis of a kernel. Only
//! the powers of x in the invariant factors and the pivots of A remain to be taken out.

use edr_matrix::polynomial::laurent::{LaurentMatrix, Shifted, scaled};
use edr_matrix::reduction::Reduction;
use edr_matrix::{Matrix, Result, SparseMatrix, progress};
use edr_ring::{DvdRing, EuclideanDomain, Field, IntegralDomain, Laurent, Polynomial, Zero};

use super::polynomial::hermite::pivot_columns;
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

/// How many times x divides `f`, which is not 0.
fn valuation<K: Field>(f: &Polynomial<K>) -> usize {
    f.coefficients().iter().take_while(|c| c.is_zero()).count()
}

impl<K: Field> ElementaryDivisorRing for Laurent<K> {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        let Shifted { rows, polynomials, columns } = Shifted::new(matrix)?;
        let form = Polynomial::smith_form(&polynomials, wanted)?;
        let powers: Vec<_> = form.invariant_factors.iter().map(|d| valuation(d) as i64).collect();
        let power = |i: usize| powers.get(i).copied().unwrap_or(0);
        let factors = form.invariant_factors.into_iter().zip(&powers);
        Ok(SmithForm {
            invariant_factors: factors.map(|(d, power)| Self::new(d, -power)).collect(),
            p: form.p.map(|p| scaled(p, |i, j| -power(i) - rows[j])),
            q: form.q.map(|q| scaled(q, |i, _| -columns[i])),
            p_inverse: form.p_inverse.map(|p| scaled(p, |i, j| rows[i] + power(j))),
            q_inverse: form.q_inverse.map(|q| scaled(q, |_, j| columns[j])),
        })
    }

    fn rank(matrix: &Matrix<Self>) -> Result<usize> {
        Polynomial::rank(&Shifted::new(matrix)?.polynomials)
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        let Shifted { rows, polynomials, .. } = Shifted::new(matrix)?;
        Ok(scaled(Polynomial::left_kernel(&polynomials)?, |_, j| -rows[j]))
    }

    /// A polynomial row is solvable if some power of x kills its class in the cokernel of A. Then
    /// the power in the last invariant factor does.
    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        let a = Shifted::new(matrix)?;
        let b = Shifted::with_columns(target, &a.columns)?;
        let power = Polynomial::smith_form(&a.polynomials, Transforms::NONE)?
            .invariant_factors
            .last()
            .map_or(0, valuation);
        let multiples = b.polynomials.try_scale(&Polynomial::monomial(K::one(), power))?;
        let x = Polynomial::solve_left(&a.polynomials, &multiples)?;
        Ok(x.map(|x| scaled(x, |i, j| b.rows[i] - power as i64 - a.rows[j])))
    }
}

/// H, and U with `U·matrix = H` if the `transform` is wanted. The form of A is in echelon, and is
/// reduced again once its pivots have lost their powers of x.
pub(crate) fn hermite<K: Field>(
    matrix: &LaurentMatrix<K>,
    transform: bool,
) -> Result<(LaurentMatrix<K>, Option<LaurentMatrix<K>>)> {
    let Shifted { rows, polynomials, columns } = Shifted::new(matrix)?;
    let (h, u) = super::polynomial::hermite(&polynomials, transform)?;
    let pivots: Vec<_> = pivot_columns(&h);
    let (h, u) = (scaled(h, |_, j| columns[j]), u.map(|u| scaled(u, |_, j| -rows[j])));
    let mut r = Reduction::beside(h, u);
    for (i, &own) in pivots.iter().enumerate().rev() {
        progress::report("Hermite form", pivots.len() - 1 - i, pivots.len())?;
        r.normalize(i, own);
        for (k, &j) in pivots.iter().enumerate().skip(i + 1) {
            let (quotient, _) = r.current[(i, j)].euclidean_div(&r.current[(k, j)]);
            if !quotient.is_zero() {
                r.add_row_multiple(i, &quotient.negated(), k);
            }
        }
    }
    Ok((r.current, r.rows.forward))
}

/// The invariant factors, if `matrix` is a unit times `xI − A` and suits the Krylov method.
pub(super) fn sparse_factors<K: Field>(
    matrix: &SparseMatrix<Laurent<K>>,
) -> Result<Option<Vec<Laurent<K>>>> {
    let highest = matrix.triplets().filter_map(|(.., f)| f.degree()).max().unwrap_or(0);
    let Ok(image) = matrix.try_map(|f| f.to_polynomial(1 - highest).ok_or(())) else {
        return Ok(None);
    };
    let factors = super::polynomial::pencil::sparse_factors(&image)?;
    Ok(factors.map(|all| all.into_iter().map(|d| Laurent::from(d).canonical()).collect()))
}
