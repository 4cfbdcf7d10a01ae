//! Rank, kernel and solutions of a sparse matrix over GF(p), which are compiled for [`Image`] alone.
//!
//! With the pivots first, `M = [L₁ 0; L₂ I]·[D 0; 0 S]·[U₁ U₂; 0 I]`. A target goes forward through
//! U, is divided by D and by a maximal minor of the dense tail S, and goes back through L.

use edr_kernels::lu::markowitz::{self, Factors};
use edr_kernels::permutation::{completed, places};
use edr_kernels::rows::Rows;
use edr_kernels::sparse::substitution::flow;
use edr_kernels::sparse::{bit_sliced, costs, pivots, schur};
use edr_kernels::{Route, parameters};
use edr_matrix::{Error, Matrix, Result, SparseMatrix, field, memory, progress};
use edr_ring::multimodular::{Image, Scope, modulo};
use edr_ring::{DvdRing, Gf, Modulus, Zero};

use super::compact::Compact;
use crate::engine::field::linear::divide;

pub(crate) fn rank<M: Modulus>(matrix: Rows<Gf<M>>) -> Result<usize> {
    let residues = matrix.convert(|x| x.value());
    modulo(M::modulus(), || rank_of_residues(residues))
}

fn rank_of_residues(mut matrix: Rows<u64>) -> Result<usize> {
    matrix.retain(|_| true, |_| true, |&x| x != 0);
    if Image::characteristic() == 2
        && !costs::is_filled(matrix.shape(), matrix.nnz())
        && Route::BitSliced.is_open()
    {
        let ones = matrix.map(|_| Image::new(1));
        let pivots = ones.unit_pivots();
        let [rows, columns] = pivots::outside(&pivots, matrix.shape());
        // A complement that is large and still sparse is better off with Markowitz's rule.
        let fills_in = || {
            matches!(
                schur::complement(&ones, &pivots, &rows, &columns, costs::written(matrix.nnz())),
                Err(Error::TooLarge { .. })
            )
        };
        if rows.len().min(columns.len()) <= parameters().bit_sliced || fills_in() {
            let _step = Route::BitSliced.start((rows.len(), columns.len()));
            return Ok(
                pivots.len() + bit_sliced::rank(&ones.convert(drop), &pivots, &rows, &columns)?
            );
        }
    }
    let (factors, tail) = eliminate(&matrix, false)?;
    Ok(factors.diagonal.len() + field::profile(&tail)?.rows.len())
}

/// A basis of the left kernel. It is the identity on the rows outside a maximal minor.
pub(crate) fn kernel<M: Modulus>(matrix: &SparseMatrix<Gf<M>>) -> Result<SparseMatrix<Gf<M>>> {
    let (compact, rows) = Compact::new(matrix, |x| x.value());
    let (others, solutions) = modulo(M::modulus(), || -> Result<_> {
        let lu = Lu::new(&rows)?;
        let others = lu.order[lu.rank..].to_vec();
        let solutions = lu.solve(&rows.select(&others), false)?.expect("nothing was checked");
        Ok((others, solutions))
    })?;
    let vector = |(k, &i)| {
        solutions.row(k).map(|(j, &x)| (j as u32, -Gf::new(x))).chain([(i, Gf::new(1))]).collect()
    };
    compact.kernel(&others, others.iter().enumerate().map(vector))
}

/// An X with `X·matrix = targets`, if there is one. It is zero outside the rows of a maximal minor.
pub(crate) fn solve<M: Modulus>(
    matrix: &SparseMatrix<Gf<M>>,
    targets: &SparseMatrix<Gf<M>>,
) -> Result<Option<SparseMatrix<Gf<M>>>> {
    let (compact, rows) = Compact::new(matrix, |x| x.value());
    let Some((occupied, wanted)) = compact.targets(targets, |x| x.value()) else { return Ok(None) };
    let Some(found) = modulo(M::modulus(), || Lu::new(&rows)?.solve(&wanted, true))? else {
        return Ok(None);
    };
    let vector = |k| found.row(k).map(|(j, &x)| (j as u32, Gf::new(x))).collect();
    compact.solutions(targets.nrows(), &occupied, (0..found.nrows()).map(vector)).map(Some)
}

/// The sparse pivots, and the tail.
fn eliminate(matrix: &Rows<u64>, triangles: bool) -> Result<(Factors<u64>, Matrix<Image>)> {
    let mut factors = markowitz::modulo_prime(
        matrix,
        Scope::current().prime.expect("a prime is in scope").word(),
        triangles,
    )?;
    let rest = std::mem::replace(&mut factors.rest, Rows::new(0));
    memory::require(memory::array::<[u64; 2]>(rest.nrows(), rest.ncols))?;
    Ok((factors, Matrix::from_array(rest.to_array(Image::zero(), |&x| Image::new(x))?)))
}

/// The two triangular systems are graphs, whose edges lead to later nodes.
struct Lu {
    rank: usize,
    /// The rows of the maximal minor, in the order of their pivots, then the others, ascending.
    order: Vec<u32>,
    /// The node of each column: the sparse pivots, the tail, then the rest.
    nodes: Vec<u32>,
    forward: Rows<Image>,
    inverses: Vec<Image>,
    /// Node k is the row of pivot `rank − 1 − k`.
    backward: Rows<Image>,
    /// A maximal minor of the tail, and the rest of its rows.
    minor: Matrix<Image>,
    beside: Matrix<Image>,
}

impl Lu {
    fn new(matrix: &Rows<u64>) -> Result<Self> {
        let (Factors { pivots, diagonal, triangles: [lower, upper], rest_ids, .. }, tail) =
            eliminate(matrix, true)?;
        let field::Profile { rows, columns } = field::profile(&tail)?;
        let (rank, outside) =
            (diagonal.len() + rows.len(), field::others(&columns, 0..tail.ncols()));
        let lines = |side: usize, tail: &[usize], count| {
            completed(
                pivots[side].iter().copied().chain(tail.iter().map(|&k| rest_ids[side][k])),
                count,
            )
        };
        let order = lines(0, &rows, matrix.nrows());
        let nodes =
            places(&lines(1, &[&columns[..], &outside].concat(), matrix.ncols), matrix.ncols);
        let mut forward = upper.convert(|x| -Image::new(x));
        forward.columns.iter_mut().for_each(|j| *j = nodes[*j as usize]);
        let places = places(&order, order.len());
        let edges = lower
            .triplets()
            .map(|(k, i, &x)| (places[i] as usize, k, x))
            .filter(|edge| edge.0 < rank);
        let backward = Rows::gather(
            (rank, rank),
            edges.map(|(i, k, x)| (rank - 1 - i, rank - 1 - k, -Image::new(x))),
        );
        let inverses = diagonal.iter().map(|&d| Image::new(d).canonical_unit()).collect();
        Ok(Self {
            rank,
            order,
            nodes,
            forward,
            inverses,
            backward,
            minor: tail.submatrix(&rows, &columns),
            beside: tail.submatrix(&rows, &outside),
        })
    }

    /// Without `checked`, the targets must lie in the row space.
    fn solve(&self, targets: &Rows<u64>, checked: bool) -> Result<Option<Rows<u64>>> {
        let (rank, first, order, count) =
            (self.rank, self.inverses.len(), self.minor.nrows(), targets.nrows() as u32);
        let (mut solutions, width) =
            (Rows::new(self.order.len()), if checked { self.beside.ncols() } else { 0 });
        // Each batch pays for one more elimination of the minor.
        for batch in Vec::from_iter(0..count).chunks((2 * order).max(1024)) {
            progress::report("solving", batch[0] as usize, count as usize)?;
            memory::require(memory::array::<[u64; 3]>(batch.len(), order + width))?;
            let mut sources = targets.select(batch).convert(Image::new);
            sources.columns.iter_mut().for_each(|j| *j = self.nodes[*j as usize]);
            let reached = flow(&self.forward, &sources, 0)?;
            let (mut inside, mut outside) =
                (Matrix::zeros(batch.len(), order), Matrix::zeros(batch.len(), width));
            for (k, j, &x) in reached.triplets().filter(|&(_, j, _)| j >= first) {
                match j {
                    _ if j < rank => inside[(k, j - first)] = x,
                    _ if j < rank + width => outside[(k, j - rank)] = x,
                    _ if checked => return Ok(None),
                    _ => {}
                }
            }
            let tails = divide(&inside, &self.minor)?;
            if width > 0 && field::product(&tails, &self.beside)? != outside {
                return Ok(None);
            }
            let mut middle = Rows::new(rank);
            for (k, tail) in tails.rows().enumerate() {
                let head =
                    reached.row(k).filter_map(|(j, &x)| Some((j, x * *self.inverses.get(j)?)));
                middle.push_row(
                    head.chain((first..).zip(tail.iter().copied())).map(|(j, x)| (rank - 1 - j, x)),
                );
            }
            let mut found = flow(&self.backward, &middle, 0)?.convert(|x| x.value());
            found.columns.iter_mut().for_each(|node| *node = self.order[rank - 1 - *node as usize]);
            solutions.append(found);
            memory::require(memory::array::<[u32; 3]>(solutions.nnz(), 2))?;
        }
        Ok(Some(solutions))
    }
}
