//! The Hermite form of a sparse matrix.
//!
//! The rows go into an echelon [`Basis`], those that start furthest right first, so
//! that a new pivot seldom has rows above it. Those rows are reduced only when the work since they
//! last were is as large as they are; in between, a vector just passes through more of them. If
//! that work or the entries grow too large, the dense engine takes over: it gets the rows still
//! without a unit pivot, reduced by those with one, or else the whole matrix.
//!
//! Insertion must go in the order of the columns, and may fill in where the form does not. But the form is
//! fixed by the images of the unit vectors in the cokernel, which an elimination finds in any order. With
//! those as the rows of Φ, and D for the orders of the summands, the rows of `[D 0; Φ I]` that start with
//! zeros are the lattice. Insertion on that is cheap if the summands are few.
//!
//! The transform is not tracked. If `X·M` is the nonzero rows of H, and K is a basis of the left
//! kernel, then `[X; K]` is invertible, as the rows of H are a basis of the image.

use edr_kernels::parameters;
use edr_kernels::permutation::sorted;
use edr_kernels::rows::Rows;
use edr_kernels::sparse::basis::{Basis, Reduce, Row, Scalar};
use edr_kernels::sparse::costs;
use edr_kernels::sparse::divisors::Goal;
use edr_kernels::sparse::entry::Word;
use edr_matrix::{Error, Matrix, Result, SparseMatrix, memory, progress};
use edr_ring::EuclideanDomain;

use super::block::Block;
use super::decomposition::Decomposition;
use super::elimination::Elimination;
use super::replay::By;
use crate::{ElementaryDivisorRing, Transforms, route};

/// The nonzero rows of H, or `None` if another method should have the whole matrix: the dense engine, or
/// one that takes this time `otherwise`.
#[inline(never)]
pub(crate) fn nonzero_rows<R: EuclideanDomain>(
    matrix: &SparseMatrix<R>,
    otherwise: f64,
) -> Result<Option<SparseMatrix<R>>> {
    let (_, mut rows) = matrix.occupied_rows(R::clone);
    let columns = rows.shed_columns();
    let row = |i| rows.row(i).map(|(j, x)| (j as u32, x.clone())).collect();
    let rows = sorted((0..rows.nrows()).map(row), |row: &Row<R>| !row[0].0 as usize);
    let whole = dense_cost(&rows, columns.len());
    let basis = basis(&rows, columns.len(), whole.min(otherwise))?;
    basis.map(|basis| assembled(basis, &columns, matrix.ncols())).transpose()
}

/// About the time of [`from_cokernel`]. The columns without a unit pivot bound the summands.
#[inline(never)]
pub(crate) fn cokernel_cost<R: ElementaryDivisorRing>(matrix: &SparseMatrix<R>) -> f64 {
    let (block, (entry, pair)) = (Block::new(matrix, &R::clone), parameters().cokernel_cost);
    let summands = (block.shape().1 - block.unit_pivots().len()) as f64;
    entry * matrix.nnz() as f64 + pair * summands * summands
}

/// The nonzero rows of H from the cokernel, unless elimination leaves most of the matrix to the dense engine.
#[inline(never)]
pub(crate) fn from_cokernel<R: EuclideanDomain + ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
) -> Result<Option<SparseMatrix<R>>> {
    let mut block = Block::new(matrix, &R::clone);
    let (shape @ (m, n), whole) = (block.shape(), block.dense_cost());
    let columns = std::mem::replace(&mut block.col_ids, (0..n as u32).collect());
    block.row_ids = (0..m as u32).collect();
    let elimination = Elimination::new(block, shape, [false, true], Goal::Factors)?;
    let left: usize =
        elimination.rest.iter().map(|block| block.shape().1.min(block.shape().0)).sum();
    if left * parameters().cokernel_share > m.min(n) && whole > parameters().trivial {
        return Ok(None);
    }
    let smith = Decomposition::finish(elimination, Transforms::Q)?;
    let (orders, lines) = smith.summands();
    let (g, mut images) = (lines.len() as u32, vec![Row::new(); n]);
    for (k, column) in smith.replay(1, By::Transform, None)?.rows(&lines).enumerate() {
        let reduced =
            |(j, x): (usize, R)| (j, orders.get(k).map(|order| x.residue(order)).unwrap_or(x));
        let terms = column?.into_iter().map(reduced).filter(|(_, x)| !x.is_zero());
        terms.for_each(|(j, x)| images[j].push((k as u32, x)));
    }
    (g..).zip(&mut images).for_each(|(j, image)| image.push((j, R::one())));
    let orders = (0..).zip(orders).map(|term| vec![term]);
    let rows: Vec<_> = orders.chain(images.into_iter().rev()).collect();
    let Some(mut basis) = basis(&rows, g as usize + n, f64::INFINITY)? else {
        return Ok(None);
    };
    let ids = [&vec![0; g as usize], &columns[..]].concat();
    assembled(basis.split_off(g as usize), &ids, matrix.ncols()).map(Some)
}

/// The rows of a `basis` that are not empty, with their entries moved to these `columns`.
fn assembled<R: EuclideanDomain>(
    basis: Vec<Row<R>>,
    columns: &[u32],
    width: usize,
) -> Result<SparseMatrix<R>> {
    let mut h = SparseMatrix::zeros(0, width)?;
    for row in basis.into_iter().filter(|row| !row.is_empty()) {
        h.push_row(row.into_iter().map(|(j, x)| (columns[j as usize] as usize, x)).collect())?;
    }
    Ok(h)
}

/// U, from the nonzero rows of H.
#[inline(never)]
pub(crate) fn transform<R: ElementaryDivisorRing>(
    matrix: &SparseMatrix<R>,
    h: &SparseMatrix<R>,
) -> Result<SparseMatrix<R>> {
    let elimination = Elimination::of(matrix, [true, true])?;
    let mut u = elimination.solve(h)?.expect("the rows of H are in the lattice");
    elimination.kernel()?.try_for_each(|row| u.push_row(row?))?;
    Ok(u)
}

/// The row of the Hermite form for each of `n` columns, unless another method would do better, which takes this
/// time for the `whole`. The dense engine may take the last rows alone.
fn basis<R: EuclideanDomain>(rows: &[Row<R>], n: usize, whole: f64) -> Result<Option<Vec<Row<R>>>> {
    let word = |(j, x): &(u32, R)| Some((*j, R::INTEGERS.and_then(|_| Word::of(x))?));
    let words: Option<Vec<Row<Word>>> =
        rows.iter().map(|row| row.iter().map(word).collect()).collect();
    if let Some(words) = words {
        let mut basis = Basis::new(n);
        let finished = insert_all(&mut basis, &words, whole).and_then(|left| {
            left.is_empty().then(|| refresh(&mut basis, Reduce::ByAll)).transpose()
        });
        let image = |row: Row<Word>| row.into_iter().map(|(j, x)| (j, x.image())).collect();
        match finished {
            Ok(Some(_)) => return Ok(Some(basis.rows.into_iter().map(image).collect())),
            Ok(None) => return Ok(None),
            Err(Error::Overflow) => {}
            Err(error) => return Err(error),
        }
    }
    let mut basis = Basis::new(n);
    let left = insert_all(&mut basis, rows, whole)?;
    if !left.is_empty() {
        if 4.0 * dense_finish(&basis, left.len()) >= whole {
            return Ok(None);
        }
        finish(&mut basis, left)?;
    }
    refresh(&mut basis, Reduce::ByAll)?;
    Ok(Some(basis.rows))
}

/// Inserts rows until the dense engine would do better, and returns the others.
fn insert_all<'a, E: Scalar>(
    basis: &mut Basis<E>,
    rows: &'a [Row<E>],
    whole: f64,
) -> Result<&'a [Row<E>]> {
    let n = basis.rows.len();
    let (mut refresh_at, mut review_at) = (n as u64, 1 << 16);
    for (done, row) in rows.iter().enumerate() {
        if done % 64 == 0 {
            progress::report("inserting rows", done, rows.len())?;
        }
        // A row that starts in a new column costs little, and spares the dense engine much.
        if !basis.rows[row[0].0 as usize].is_empty() {
            let (products, long_work) = (basis.sum.products, basis.sum.long_work);
            if (products * E::cost()) as f64 * parameters().insertion_patience > whole
                && products * E::cost() > parameters().inserted_products
            {
                return Ok(&rows[done..]);
            }
            if long_work > review_at && whole.is_finite() {
                if long_work as f64 * parameters().insertion_patience / 2.0
                    > dense_finish(basis, rows.len() - done).min(whole)
                {
                    return Ok(&rows[done..]);
                }
                review_at = long_work + long_work / 4 + n as u64;
            }
            if products + long_work > refresh_at {
                // Until rows are combined, reducing by the other pivots only fills them in.
                let by = if basis.has_combined { Reduce::ByAll } else { Reduce::ByUnits };
                let size = refresh(basis, by)? + n;
                refresh_at = basis.sum.products + basis.sum.long_work + size as u64 / 2;
            }
        }
        basis.insert(row)?;
    }
    Ok(&[])
}

/// Reduces every row by the later ones, and returns the number of their entries.
fn refresh<E: Scalar>(basis: &mut Basis<E>, by: Reduce) -> Result<usize> {
    let (n, mut size, mut checked) = (basis.rows.len(), 0, 1 << 20);
    for j in (0..n).rev() {
        size += basis.refresh(j, by)?;
        if j % 256 == 255 {
            progress::report("reducing rows", n - j, n)?;
        }
        if size > checked {
            memory::require(memory::array::<(u32, E)>(size, 1))?;
            checked *= 2;
        }
    }
    Ok(size)
}

fn has_unit_pivot<E: Scalar>(row: &Row<E>) -> bool {
    row.first().is_some_and(|(_, pivot)| pivot.is_unity())
}

fn longest<E: Scalar>(row: &Row<E>) -> u64 {
    row.iter().map(|(_, x)| x.bits()).max().unwrap_or(0)
}

/// The time of the dense engine on an array of this shape, if it can hold one.
fn cost(shape: (usize, usize), bits: u64) -> f64 {
    if costs::fits::<[u64; 8]>(shape) { costs::dense_cost(shape, bits) } else { f64::INFINITY }
}

fn dense_cost<E: Scalar>(rows: &[Row<E>], n: usize) -> f64 {
    cost((rows.len(), n), rows.iter().map(longest).sum())
}

/// The time of [`finish`], with so many rows `left`.
fn dense_finish<E: Scalar>(basis: &Basis<E>, left: usize) -> f64 {
    let units = basis.rows.iter().filter(|row| has_unit_pivot(row)).count();
    let m = left + basis.rows.iter().filter(|row| !row.is_empty()).count() - units;
    let bits = basis.rows.iter().map(longest).max().unwrap_or(0);
    cost((m, basis.rows.len() - units), bits * m as u64)
}

/// Inserts the rows `left` by the dense engine.
fn finish<R: EuclideanDomain>(basis: &mut Basis<R>, left: &[Row<R>]) -> Result<()> {
    let others = basis.rows.iter_mut().filter(|row| !row.is_empty() && !has_unit_pivot(row));
    let others: Vec<_> = others.map(std::mem::take).collect();
    refresh(basis, Reduce::ByUnits)?;
    let mut rest = Rows::new(basis.rows.len());
    for row in others.iter().chain(left) {
        rest.push_row(
            basis.reduced(row, Reduce::ByUnits)?.into_iter().map(|(j, x)| (j as usize, x)),
        );
    }
    let [_, columns] = rest.retain(|_| true, |_| true, |_| true);
    memory::require(memory::array::<[R; 2]>(rest.nrows(), rest.ncols))?;
    let dense = Matrix::from_array(rest.to_array(R::zero(), R::clone)?);
    for row in route::dense_hermite(&dense, false)?.0.rows() {
        let terms = columns.iter().zip(row).filter(|(_, x)| !x.is_zero());
        let row: Row<R> = terms.map(|(&j, x)| (j, x.clone())).collect();
        if let Some(&(j, _)) = row.first() {
            basis.rows[j as usize] = row;
        }
    }
    Ok(())
}
