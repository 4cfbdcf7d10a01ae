//! The engine that holds every entry.

use edr_kernels::residues::arithmetic::{Arithmetic, Residue};
use edr_kernels::residues::howell;
use edr_kernels::residues::tableau::Tableau;
use edr_kernels::residues::triangle::Triangle;
use edr_kernels::with_arithmetic;
use edr_matrix::{BigInt, Matrix, Result, SparseMatrix, memory};

use super::storage::{Stored, View};
use super::{Summands, Wanted};
use crate::Transforms;

/// Those, and such of P, Q and Q⁻¹ as are `wanted`.
pub(super) fn smith(
    n: &BigInt,
    matrix: View,
    wanted: Transforms,
) -> Result<(Vec<BigInt>, [Option<Stored>; 3])> {
    let (has_p, all) = (wanted.contains(Transforms::P), 0..matrix.shape().1);
    let (m, cols) = matrix.shape();
    with_arithmetic!(n, |ring| {
        let form = Triangle::new(beside_identity(ring, matrix, has_p)?, cols)?;
        let p = has_p.then(|| write(&form.tableau, matrix, m, cols..cols + m)).transpose()?;
        let q = wanted
            .contains(Transforms::Q)
            .then(|| whole(form.q(all.clone())?, matrix))
            .transpose()?;
        let q_inverse = wanted
            .contains(Transforms::Q_INVERSE)
            .then(|| whole(form.q_inverse(all)?, matrix))
            .transpose()?;
        Ok((form.factors, [p, q, q_inverse]))
    })
}

/// H, with zero rows to make it as high as M, and if `transform` is set, U.
pub(super) fn howell(n: &BigInt, m: View, transform: bool) -> Result<(Stored, Option<Stored>)> {
    let (rows, cols) = m.shape();
    with_arithmetic!(n, |ring| {
        let mut tableau = beside_identity(ring, m, transform)?;
        let height = howell::howell(&mut tableau, cols)?;
        Ok((
            write(&tableau, m, height, 0..cols)?,
            transform.then(|| write(&tableau, m, height, cols..cols + rows)).transpose()?,
        ))
    })
}

/// Of a square matrix.
pub(super) fn determinant(n: &BigInt, matrix: View) -> Result<BigInt> {
    with_arithmetic!(n, |ring| howell::determinant(read(ring, matrix, 0)?))
}

/// Independent generators, as columns, of the solutions of `M·x = 0`.
pub(super) fn kernel(n: &BigInt, matrix: View) -> Result<Stored> {
    with_arithmetic!(n, |ring| whole(
        Triangle::new(read(ring, matrix, 0)?, matrix.shape().1)?.kernel()?,
        matrix
    ))
}

/// An X with `M·X = targets`, if there is one.
pub(super) fn solve(n: &BigInt, matrix: View, targets: View) -> Result<Option<Stored>> {
    let (cols, width) = (matrix.shape().1, targets.shape().1);
    with_arithmetic!(n, |ring| {
        let mut tableau = read(ring, matrix, width)?;
        targets.visit(|i, j, x| tableau.set(i, cols + j, ring.residue(x)));
        Triangle::new(tableau, cols)?.solution(width)?.map(|x| whole(x, matrix)).transpose()
    })
}

/// The cyclic summands of the cokernel.
pub(super) fn summands(n: &BigInt, matrix: View, wanted: Wanted) -> Result<Summands> {
    with_arithmetic!(n, |ring| {
        let form = Triangle::new(read(ring, matrix, 0)?, matrix.shape().1)?;
        let places = if wanted.units { 0..matrix.shape().1 } else { form.non_units() };
        let generators = wanted
            .generators
            .then(|| whole(form.q_inverse(places.clone())?, matrix))
            .transpose()?;
        let projection =
            wanted.projection.then(|| whole(form.q(places.clone())?, matrix)).transpose()?;
        let orders = places.map(|k| form.factors.get(k).unwrap_or(n).clone()).collect();
        Ok(Summands { orders, generators, projection })
    })
}

/// The residues of `matrix`, with so many `more` columns of zeros.
fn read<'a, A: Arithmetic>(ring: &'a A, matrix: View, more: usize) -> Result<Tableau<'a, A>> {
    let (m, n) = matrix.shape();
    Tableau::of(ring, (m, n + more), &|visit| matrix.visit(visit))
}

/// Likewise with the identity beside them, if it is `wanted`.
fn beside_identity<'a, A: Arithmetic>(
    ring: &'a A,
    matrix: View,
    wanted: bool,
) -> Result<Tableau<'a, A>> {
    let (more, n) = (matrix.shape().0 * usize::from(wanted), matrix.shape().1);
    let mut tableau = read(ring, matrix, more)?;
    (0..more).for_each(|i| tableau.set(i, n + i, ring.one()));
    Ok(tableau)
}

fn whole<A: Arithmetic>(tableau: Tableau<A>, like: View) -> Result<Stored> {
    write(&tableau, like, tableau.height(), 0..tableau.width())
}

/// The first `m` rows on these `columns`, stored `like` another matrix and transposed if that is.
fn write<A: Arithmetic>(
    tableau: &Tableau<A>,
    like: View,
    m: usize,
    columns: std::ops::Range<usize>,
) -> Result<Stored> {
    let (ring, n, entry) = (tableau.ring, columns.len(), |i, j| &tableau.row(i)[columns.start + j]);
    let (m, n) = if like.is_transposed { (n, m) } else { (m, n) };
    let entry = |i, j| if like.is_transposed { entry(j, i) } else { entry(i, j) };
    if !like.is_sparse() {
        let each = size_of::<BigInt>() as u64 + ring.heap();
        memory::require(memory::array::<u8>(m, n).saturating_mul(each))?;
        return Ok(Stored::Dense(Matrix::from_fn(m, n, |i, j| entry(i, j).lift())));
    }
    let mut matrix = SparseMatrix::zeros(0, n)?;
    for i in 0..m {
        let terms = (0..n).map(|j| (j, entry(i, j))).filter(|(_, x)| !x.is_zero());
        matrix.push_row(terms.map(|(j, x)| (j, x.lift())).collect())?;
    }
    Ok(Stored::Sparse(matrix))
}
