//! The Hermite and Smith forms over a field.
//!
//! With I and J the rows and columns of a largest nonsingular submatrix S, `M = M[:, J]·E` for the
//! reduced echelon form `E = S⁻¹·M[I, :]`. Unit vectors complete these two factors to P⁻¹ and Q⁻¹,
//! and P is also the transform of the Hermite form.

use edr_matrix::field::{Echelon, Goal, Profile, System, echelon, others, product, zeros};
use edr_matrix::modular::Side;
use edr_matrix::{Matrix, Result, memory};
use edr_ring::Field;

use crate::{SmithForm, Transforms};

/// H, and then U if the `transform` is wanted.
#[inline(never)]
pub(crate) fn hermite<K: Field>(
    matrix: &Matrix<K>,
    transform: bool,
) -> Result<(Matrix<K>, Option<Matrix<K>>)> {
    let goal = if transform { Goal::Inverse } else { Goal::Rest };
    let Echelon { profile, rest, inverse } =
        echelon(&System::new(Side::Right, matrix.array()), goal)?;
    let u = transform.then(|| row_transform(matrix, &profile, inverse)).transpose()?;
    Ok((reduced_rows(matrix.shape(), &profile.columns, rest)?, u))
}

#[inline(never)]
pub(super) fn smith<K: Field>(matrix: &Matrix<K>, wanted: Transforms) -> Result<SmithForm<K>> {
    let goal = match wanted {
        Transforms::NONE => Goal::Profile,
        _ if wanted.contains(Transforms::P) => Goal::Inverse,
        _ => Goal::Rest,
    };
    let Echelon { profile, rest, inverse } =
        echelon(&System::new(Side::Right, matrix.array()), goal)?;
    let ((m, n), pivots) = (matrix.shape(), &profile.columns);
    let rank = pivots.len();
    let mut form = SmithForm::new(vec![K::one(); rank]);
    if wanted.contains(Transforms::P) {
        form.p = Some(row_transform(matrix, &profile, inverse)?);
    }
    if wanted.contains(Transforms::P_INVERSE) {
        let mut inverse = zeros::<K>(m, m)?;
        for (i, row) in matrix.rows().enumerate() {
            inverse.row_mut(i).iter_mut().zip(pivots).for_each(|(x, &j)| x.clone_from(&row[j]));
        }
        (rank..).zip(others(&profile.rows, 0..m)).for_each(|(k, i)| inverse[(i, k)] = K::one());
        form.p_inverse = Some(inverse);
    }
    if wanted.contains(Transforms::Q) {
        let mut q = zeros(n, n)?;
        for (&j, row) in pivots.iter().zip(rest.rows()) {
            q.row_mut(j)[rank..].iter_mut().zip(row).for_each(|(x, y)| *x = y.negated());
        }
        pivots
            .iter()
            .chain(&others(pivots, 0..n))
            .zip(0..)
            .for_each(|(&j, k)| q[(j, k)] = K::one());
        form.q = Some(q);
    }
    if wanted.contains(Transforms::Q_INVERSE) {
        let mut inverse = reduced_rows((n, n), pivots, rest)?;
        (rank..).zip(others(pivots, 0..n)).for_each(|at| inverse[at] = K::one());
        form.q_inverse = Some(inverse);
    }
    Ok(form)
}

/// E, with zero rows under it.
fn reduced_rows<K: Field>(
    (m, n): (usize, usize),
    pivots: &[usize],
    mut rest: Matrix<K>,
) -> Result<Matrix<K>> {
    let (mut form, free) = (zeros(m, n)?, others(pivots, 0..n));
    for (k, &pivot) in pivots.iter().enumerate() {
        let row = form.row_mut(k);
        row[pivot] = K::one();
        let right = rest.row_mut(k).iter_mut().zip(&free).skip(pivot - k);
        right.for_each(|(x, &j)| row[j] = std::mem::replace(x, K::zero()));
    }
    Ok(form)
}

/// S⁻¹ in the columns I, and under it the relation that gives each other row of M from those in I.
fn row_transform<K: Field>(
    matrix: &Matrix<K>,
    Profile { rows, columns }: &Profile,
    inverse: Matrix<K>,
) -> Result<Matrix<K>> {
    let (m, rank) = (matrix.nrows(), rows.len());
    if rank == m {
        return Ok(inverse);
    }
    let dependent = others(rows, 0..m);
    let negated =
        Matrix::from_fn(m - rank, rank, |i, k| matrix[(dependent[i], columns[k])].negated());
    let relations = product(&negated, &inverse)?;
    // The rows move apart within the memory of the inverse, which is most often nearly all of it.
    memory::require(memory::array::<K>(m - rank, m + rank))?;
    let mut entries = inverse.into_entries();
    entries.reserve_exact(m * m - entries.len());
    entries.extend(relations.into_entries());
    entries.resize(m * m, K::zero());
    for i in (0..m).rev() {
        rows.iter().enumerate().rev().for_each(|(k, j)| entries.swap(i * rank + k, i * m + j));
    }
    (rank..).zip(dependent).for_each(|(i, j)| entries[i * m + j] = K::one());
    Matrix::from_vec(m, m, entries)
}
