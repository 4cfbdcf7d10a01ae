//! A Schur complement S that is large and dense but of low rank, without ever writing it down.
//!
//! Let T = R·S and U = S·C, for thin random R and C. If S vanishes on the kernel of T, then R is
//! injective on the columns of S. If also R·U and T have the same invariant factors, their columns
//! span the same lattice, hence so do those of U and S, and the sketch U has the factors of S. Both conditions are
//! checked exactly.

use edr_kernels::parameters;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::costs;
use edr_kernels::sparse::entry::{Entry, Word};
use edr_kernels::sparse::kernel_check::{Kernel, annihilates};
use edr_kernels::sparse::pivots::{Pivot, transposed};
use edr_kernels::sparse::schur::Triangle;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Error, Matrix, Result};
use fastrand::Rng;

use crate::SmithExt;

/// A thin matrix with the invariant factors of the complement of `pivots`, if that
/// has a low rank.
pub(crate) fn sketch(
    matrix: &Rows<Word>,
    pivots: &[Pivot],
    rows: &[u32],
    cols: &[u32],
) -> Result<Option<Matrix<BigInt>>> {
    let side = rows.len().min(cols.len());
    let reversed = transposed(pivots);
    let mut tall = Triangle::new(matrix, pivots, rows, cols);
    let mut wide = Triangle::new(&matrix.transpose(), &reversed, cols, rows);
    if rows.len() < cols.len() {
        std::mem::swap(&mut tall, &mut wide);
    }
    let (mut rng, margin) = (Rng::with_seed(0), parameters().sketch_margin);
    let mut t = Matrix::zeros(0, side);
    loop {
        let count = (t.nrows() / 2).max(3 * margin + 4);
        if t.nrows() + count > side / parameters().low_rank
            || !costs::fits::<[BigInt; 4]>((t.nrows() + count, tall.sources.nrows()))
        {
            return Ok(None);
        }
        t =
            t.vstack(&combinations(&tall, &random_signs(count, tall.sources.nrows(), &mut rng))?)?;
        let c = random_signs(t.nrows(), side, &mut rng);
        let core = t.try_mul(&c.transpose().map(|&x| x.into()))?;
        let rank = core.rank()?;
        if rank + margin > t.nrows() {
            continue;
        }
        let (t, kept) = (t.block(..rank + margin, ..), rank + margin);
        let same_lattice =
            core.block(..kept, ..kept).invariant_factors()? == t.invariant_factors()?;
        if !same_lattice || !annihilates(&tall, &right_kernel(&t)?)? {
            return Ok(None);
        }
        return combinations(&wide, &c.block(..kept, ..)).map(Some);
    }
}

fn random_signs(m: usize, n: usize, rng: &mut Rng) -> Matrix<i8> {
    Matrix::from_fn(m, n, |_, _| rng.i8(-1..=1))
}

/// `signs` times the complement.
fn combinations(triangle: &Triangle<Word>, signs: &Matrix<i8>) -> Result<Matrix<BigInt>> {
    match combine(triangle, signs, Word) {
        Err(Error::Overflow) => combine(&triangle.map(Word::image), signs, BigInt::from),
        product => product,
    }
}

fn combine<E: Entry + Into<BigInt>>(
    triangle: &Triangle<E>,
    signs: &Matrix<i8>,
    entry: fn(i32) -> E,
) -> Result<Matrix<BigInt>> {
    let terms = signs.rows().map(|signs| {
        signs
            .iter()
            .enumerate()
            .filter(|&(_, &sign)| sign != 0)
            .map(|(i, &sign)| (i, entry(sign.into())))
    });
    Ok(Matrix::from_array(triangle.combine(terms)?.to_array(BigInt::ZERO, |x| x.clone().into())?))
}

fn right_kernel(matrix: &Matrix<BigInt>) -> Result<Kernel> {
    let minor = MaximalMinor::new(matrix)?;
    let (basic, free) = (minor.pivots(Side::Right).to_vec(), minor.others(Side::Right).to_vec());
    let (numerators, denominator) = minor.solve(Side::Right, &minor.vectors(Side::Right, &free))?;
    let numerators = numerators.array().clone();
    Ok(Kernel { basic, free, numerators, denominator })
}
