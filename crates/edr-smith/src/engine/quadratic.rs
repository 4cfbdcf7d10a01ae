//! The engine over the quadratic integers `Z[w]`: that of Z, on matrices twice the size.
//!
//! A vector of n entries `a + b·w` is one of 2n integers, and a matrix acts on it as the integer
//! matrix with two rows for each of its own: that row, and w times it. Ranks, kernels, solutions
//! and Hermite forms carry over. Nearly every pivot of a Hermite form is 1, so the paper's
//! algorithm has little left to do for the Smith form.

use edr_kernels::{Route, parameters};
use edr_matrix::reduction::Reduction;
use edr_matrix::reduction::kannan_bachem::{self, Pivoting};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{BezoutDomain, IntegralDomain, QuadraticInteger, ScopedQuadratic, Zero};

use super::polynomial::hermite::coordinates;
use crate::hermite::HermiteExt;
use crate::pid::ByDivisibility;
use crate::{ElementaryDivisorRing, SmithExt, SmithForm, Transforms, euclidean, linear, pid};

type Over<const D: i64> = Matrix<QuadraticInteger<D>>;

fn is_small<R>(matrix: &Matrix<R>) -> bool {
    matrix.nrows().min(matrix.ncols()) <= parameters().quadratic_side || !Route::Doubling.is_open()
}

/// Each row as integers.
fn split<const D: i64>(rows: &Over<D>) -> Matrix<BigInt> {
    Matrix::from_fn(rows.nrows(), 2 * rows.ncols(), |i, j| {
        <[_; 2]>::from(rows[(i, j / 2)].coordinates())[j % 2].clone()
    })
}

/// The inverse of [`split`].
fn join<const D: i64>(rows: &Matrix<BigInt>) -> Over<D> {
    Matrix::from_fn(rows.nrows(), rows.ncols() / 2, |i, j| {
        QuadraticInteger::new(rows[(i, 2 * j)].clone(), rows[(i, 2 * j + 1)].clone())
    })
}

fn over_z<const D: i64>(matrix: &Over<D>) -> Matrix<BigInt> {
    let basis = [QuadraticInteger::new(1, 0), QuadraticInteger::new(0, 1)];
    let entry = |i: usize, j| matrix[(i / 2, j)].times(&basis[i % 2]);
    split(&Matrix::from_fn(2 * matrix.nrows(), matrix.ncols(), entry))
}

/// The Hermite basis over `Z[w]` of a module, from that over Z, with the same combinations of the
/// rows of `companion`. Rows come in pairs whose leading entries span an ideal; its generator is
/// the pivot.
fn pair_off<const D: i64>(
    basis: &Matrix<BigInt>,
    companion: Option<Matrix<BigInt>>,
) -> Result<(Over<D>, Option<Over<D>>)> {
    let mut r = Reduction::beside(join::<D>(basis), companion.as_ref().map(join));
    let evens: Vec<usize> = (0..basis.nrows()).step_by(2).collect();
    for &i in &evens {
        let j = r.current.row(i).iter().position(|z| !z.is_zero()).expect("a basis");
        let (x, y) = r.current[(i, j)].bezout(&r.current[(i + 1, j)]);
        for m in r.rows.forward.iter_mut().chain([&mut r.current]) {
            m.scale_row(i, &x);
            m.add_row_multiple(i, &y, i + 1);
        }
    }
    let companion = r.rows.forward.map(|u| u.select_rows(&evens));
    let mut r = Reduction::beside(r.current.select_rows(&evens), companion);
    kannan_bachem::reduce(&mut r, 0, Pivoting::Leftmost, &ByDivisibility)?;
    Ok((r.current, r.rows.forward))
}

/// A basis over `Z[w]` of a module, from any over Z.
fn basis<const D: i64>(rows: &Matrix<BigInt>) -> Result<Over<D>> {
    Ok(pair_off(rows.hermite()?.h(), None)?.0)
}

/// H, and U with `U·matrix = H` if the `transform` is wanted.
pub(crate) fn hermite<const D: i64>(
    matrix: &Over<D>,
    transform: bool,
) -> Result<(Over<D>, Option<Over<D>>)> {
    let (m, n) = matrix.shape();
    if is_small(matrix) {
        return crate::route::by_bezout_steps(matrix, transform);
    }
    let (_step, integers) = (Route::Doubling.start((m, n)), over_z(matrix));
    let form = if transform { integers.hermite_with_transform()? } else { integers.hermite()? };
    let rank = form.rank();
    let (h, u) = pair_off(&form.h().block(..rank, ..), form.u().map(|u| u.block(..rank, ..)))?;
    let u = u.zip(form.u()).map(|(u, over_z)| u.vstack(&basis(&over_z.block(rank.., ..))?));
    Ok((h.vstack(&Matrix::zeros(m - rank / 2, n))?, u.transpose()?))
}

fn solve_left<const D: i64>(matrix: &Over<D>, target: &Over<D>) -> Result<Option<Over<D>>> {
    Ok(over_z(matrix).solve_left(&split(target))?.as_ref().map(join))
}

/// Euclid's algorithm where there is one, and otherwise that for a PID.
fn paper<const D: i64>(
    matrix: &Over<D>,
    wanted: Transforms,
) -> Result<SmithForm<QuadraticInteger<D>>> {
    let ring = QuadraticInteger::<D>::ring();
    if !ring.is_euclidean() {
        return pid::smith(matrix, wanted);
    }
    let scoped: Matrix<ScopedQuadratic> = matrix.map(QuadraticInteger::recast);
    let form = ring.enter(|| euclidean::smith(&scoped, wanted))?;
    let [p, q, p_inverse, q_inverse] = [form.p, form.q, form.p_inverse, form.q_inverse]
        .map(|transform| transform.map(|m| m.map(QuadraticInteger::recast)));
    let invariant_factors = form.invariant_factors.iter().map(QuadraticInteger::recast).collect();
    Ok(SmithForm { invariant_factors, p, q, p_inverse, q_inverse })
}

/// The Smith form of the Hermite form, by the paper's algorithm.
fn smith<const D: i64>(
    matrix: &Over<D>,
    wanted: Transforms,
) -> Result<SmithForm<QuadraticInteger<D>>> {
    let (m, n) = matrix.shape();
    if is_small(matrix) {
        return paper(matrix, wanted);
    }
    if m > n {
        return Ok(smith(&matrix.transpose(), wanted.transposed())?.transposed());
    }
    let (h, u) = hermite(matrix, wanted.contains(Transforms::P))?;
    let mut form = paper(&h, wanted)?;
    form.p = form.p.zip(u.as_ref()).map(|(p, u)| p.try_mul(u)).transpose()?;
    if let Some(p_inverse) = &mut form.p_inverse {
        let u_inverse = if form.invariant_factors.len() == m {
            coordinates(&h, matrix)
        } else {
            let u = if u.is_some() { u } else { hermite(matrix, true)?.1 };
            solve_left(&u.expect("it was asked for"), &Matrix::identity(m))?
        };
        *p_inverse = u_inverse.expect("U is invertible").try_mul(p_inverse)?;
    }
    Ok(form)
}

impl<const D: i64> ElementaryDivisorRing for QuadraticInteger<D> {
    const LARGE_TRANSFORMS: bool = true;

    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        smith(matrix, wanted)
    }

    fn rank(matrix: &Matrix<Self>) -> Result<usize> {
        Ok(over_z(matrix).rank()? / 2)
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        if is_small(matrix) {
            return linear::left_kernel(matrix);
        }
        basis(&over_z(matrix).left_kernel()?)
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        solve_left(matrix, target)
    }
}
