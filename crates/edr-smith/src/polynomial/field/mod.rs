//! Linear algebra over a field. Everything follows from a largest nonsingular submatrix S and
//! from dividing by it, which Q leaves to the integer engine and other fields to elimination.

mod echelon;
pub(super) mod rational;

pub(super) use echelon::Echelon;
use edr_matrix::{Matrix, Result, progress};
use edr_ring::{Field, Gf, Modulus};

use super::{specialised, specialised_pair};
use crate::{ElementaryDivisorRing, SmithForm, Transforms};

impl<M: Modulus> ElementaryDivisorRing for Gf<M> {
    fn smith_form(matrix: &Matrix<Self>, wanted: Transforms) -> Result<SmithForm<Self>> {
        smith(matrix, wanted)
    }

    fn determinant(matrix: &Matrix<Self>) -> Result<Self> {
        let n = matrix.order()?;
        let (echelon, _) = eliminate(matrix, false)?;
        Ok(if echelon.rank() == n { echelon.determinant() } else { Self::new(0) })
    }

    fn left_kernel(matrix: &Matrix<Self>) -> Result<Matrix<Self>> {
        left_kernel(matrix)
    }

    fn solve_left(matrix: &Matrix<Self>, target: &Matrix<Self>) -> Result<Option<Matrix<Self>>> {
        solve_left(matrix, target)
    }
}

/// The echelon form of the rows, and the indices of those it kept.
pub(super) fn eliminate<K: Field>(
    matrix: &Matrix<K>,
    with_coordinates: bool,
) -> Result<(Echelon<K>, Vec<usize>)> {
    let (mut echelon, mut kept) = (Echelon::new(matrix.ncols(), with_coordinates), Vec::new());
    for (i, row) in matrix.rows().enumerate() {
        progress::report("pivots", i, matrix.nrows())?;
        if kept.len() < matrix.ncols() && echelon.insert(row).is_none() {
            kept.push(i);
        }
    }
    Ok((echelon, kept))
}

/// The rows or the columns of a matrix: those of S, then the others, both ascending.
struct Split {
    inside: Vec<usize>,
    outside: Vec<usize>,
}

impl Split {
    fn new(mut inside: Vec<usize>, count: usize) -> Self {
        inside.sort_unstable();
        Self { outside: (0..count).filter(|i| inside.binary_search(i).is_err()).collect(), inside }
    }

    /// The rows of `part`, which lie in the places of S, padded with zeros.
    fn spread<K: Field>(&self, part: &Matrix<K>) -> Matrix<K> {
        Matrix::from_fn(part.nrows(), self.inside.len() + self.outside.len(), |i, j| {
            self.inside.binary_search(&j).map_or_else(|_| K::zero(), |k| part[(i, k)].clone())
        })
    }

    /// The unit vector of each place outside S, less the corresponding row of `part`.
    fn complement<K: Field>(&self, part: &Matrix<K>) -> Matrix<K> {
        let mut rows = self.spread(&-part);
        self.outside.iter().enumerate().for_each(|(i, &j)| rows[(i, j)] = K::one());
        rows
    }

    /// The unit vectors of the places outside S.
    fn units<K: Field>(&self) -> Matrix<K> {
        self.complement(&Matrix::zeros(self.outside.len(), self.inside.len()))
    }
}

fn profile<K: Field>(matrix: &Matrix<K>) -> Result<(Split, Split)> {
    let (rows, columns) = specialised(matrix, rational::profile).unwrap_or_else(|| {
        eliminate(matrix, false).map(|(echelon, rows)| (rows, echelon.pivots()))
    })?;
    Ok((Split::new(rows, matrix.nrows()), Split::new(columns, matrix.ncols())))
}

/// `target · square⁻¹`, for a nonsingular `square`.
pub(super) fn divide<K: Field>(target: &Matrix<K>, square: &Matrix<K>) -> Result<Matrix<K>> {
    if target.is_zero() {
        return Ok(target.clone());
    }
    specialised_pair((target, square), rational::divide).unwrap_or_else(|| {
        let (mut echelon, mut entries) = (eliminate(square, true)?.0, Vec::new());
        for (i, row) in target.rows().enumerate() {
            progress::report("solving", i, target.nrows())?;
            entries.extend(echelon.insert(row).iter().flatten().map(K::negated));
        }
        Matrix::from_vec(target.nrows(), target.ncols(), entries)
    })
}

/// `vector · matrix`, added to `sum`.
pub(super) fn add_image<K: Field>(sum: &mut [K], vector: &[K], matrix: &Matrix<K>) {
    for (c, row) in vector.iter().zip(matrix.rows()).filter(|(c, _)| !c.is_zero()) {
        K::add_scaled(sum, c, row);
    }
}

pub(super) fn product<K: Field>(a: &Matrix<K>, b: &Matrix<K>) -> Result<Matrix<K>> {
    specialised_pair((a, b), rational::product).unwrap_or_else(|| {
        let mut product = Matrix::zeros(a.nrows(), b.ncols());
        for (i, row) in a.rows().enumerate() {
            progress::report("multiplying", i, a.nrows())?;
            add_image(product.row_mut(i), row, b);
        }
        Ok(product)
    })
}

/// With I and J the rows and columns of S, `M = M[:, J] · E` for `E = S⁻¹·M[I, :]`. Unit vectors
/// complete these two factors to P⁻¹ and Q⁻¹.
fn smith<K: Field>(matrix: &Matrix<K>, wanted: Transforms) -> Result<SmithForm<K>> {
    let (rows, columns) = profile(matrix)?;
    let rank = rows.inside.len();
    let mut form = SmithForm::new(vec![K::one(); rank]);
    let square = || matrix.submatrix(&rows.inside, &columns.inside);
    if wanted.contains(Transforms::P) {
        let targets =
            Matrix::identity(rank).vstack(&matrix.submatrix(&rows.outside, &columns.inside))?;
        let x = divide(&targets, &square())?;
        form.p =
            Some(rows.spread(&x.block(..rank, ..)).vstack(&rows.complement(&x.block(rank.., ..)))?);
    }
    if wanted.contains(Transforms::P_INVERSE) {
        form.p_inverse =
            Some(matrix.select_columns(&columns.inside).hstack(&rows.units().transpose())?);
    }
    if wanted.contains(Transforms::Q) || wanted.contains(Transforms::Q_INVERSE) {
        // The columns of E outside J, as rows; inside J it is the identity.
        let beside = matrix.submatrix(&rows.inside, &columns.outside).transpose();
        let rest = divide(&beside, &square().transpose())?;
        let q = |rest: &Matrix<K>| {
            columns.spread(&Matrix::identity(rank)).vstack(&columns.complement(rest))
        };
        if wanted.contains(Transforms::Q) {
            form.q = Some(q(&rest)?.transpose());
        }
        if wanted.contains(Transforms::Q_INVERSE) {
            let mut inverse = q(&Matrix::zeros(rest.nrows(), rank))?;
            for (row, &j) in rest.rows().zip(&columns.outside) {
                row.iter().enumerate().for_each(|(i, c)| inverse[(i, j)] = c.clone());
            }
            form.q_inverse = Some(inverse);
        }
    }
    Ok(form)
}

pub(super) fn left_kernel<K: Field>(matrix: &Matrix<K>) -> Result<Matrix<K>> {
    specialised(matrix, rational::left_kernel).unwrap_or_else(|| {
        let (rows, columns) = profile(matrix)?;
        let [square, below] =
            [&rows.inside, &rows.outside].map(|i| matrix.submatrix(i, &columns.inside));
        Ok(rows.complement(&divide(&below, &square)?))
    })
}

fn solve_left<K: Field>(matrix: &Matrix<K>, target: &Matrix<K>) -> Result<Option<Matrix<K>>> {
    let (rows, columns) = profile(matrix)?;
    let [square, beside] =
        [&columns.inside, &columns.outside].map(|j| matrix.submatrix(&rows.inside, j));
    let x = divide(&target.select_columns(&columns.inside), &square)?;
    let solves =
        beside.ncols() == 0 || product(&x, &beside)? == target.select_columns(&columns.outside);
    Ok(solves.then(|| rows.spread(&x)))
}
