//! Kernels, solutions and saturations.
//!
//! `X·M = B` is `Y·(P·M·Q) = B·Q` with `X = Y·P`, and that system falls apart into the pivots and
//! the blocks. As P is invertible, a basis of the Y for B = 0 gives a basis of all the X.

use edr_kernels::rows::{NONE, Rows};
use edr_matrix::{Matrix, Result, SparseMatrix, memory};

use super::block::Block;
use super::elimination::Elimination;
use super::replay::By;
use super::vectors::Vectors;
use crate::ElementaryDivisorRing;
use crate::engine::saturation;

/// Adds the rows of `vectors`, whose columns stand for these `lines`.
fn append<R: ElementaryDivisorRing>(basis: &mut Rows<R>, vectors: &Matrix<R>, lines: &[u32]) {
    for row in vectors.rows() {
        basis.push_row(
            lines
                .iter()
                .zip(row)
                .filter(|(_, x)| !x.is_zero())
                .map(|(&line, x)| (line as usize, x.clone())),
        );
    }
}

impl<R: ElementaryDivisorRing> Elimination<R> {
    /// The [`dense_cost`](Block::dense_cost) of what is left.
    pub(crate) fn dense_cost(&self) -> f64 {
        self.rest.iter().map(Block::dense_cost).sum()
    }

    /// A basis of the left kernel. It needs the log of the rows.
    #[inline(never)]
    pub(crate) fn kernel(&self) -> Result<Vectors<R>> {
        let mut basis = Rows::new(self.logs[0].lines);
        for line in self.zero_lines(0) {
            basis.push_row([(line as usize, R::one())]);
        }
        for block in &self.rest {
            let (m, n) = block.shape();
            memory::require(memory::array::<[R; 4]>(m.saturating_sub(n), m))?;
            append(&mut basis, &R::left_kernel(&block.to_dense()?)?, &block.row_ids);
        }
        Ok(self.logs[0].replay(By::Transform, None)?.apply(basis))
    }

    /// A basis of the saturation of the row space. It needs the log of the columns.
    #[inline(never)]
    pub(crate) fn saturation(&self) -> Result<Vectors<R>> {
        let mut basis = Rows::new(self.logs[1].lines);
        for pivot in &self.pivots {
            basis.push_row([(pivot.lines[1] as usize, R::one())]);
        }
        for block in &self.rest {
            append(&mut basis, &saturation::dense(&block.to_dense()?)?, &block.col_ids);
        }
        Ok(self.logs[1].replay(By::InverseTranspose, None)?.apply(basis))
    }

    /// An X with `X·M = targets`, if there is one. It needs both logs.
    #[inline(never)]
    pub(crate) fn solve(&self, targets: &SparseMatrix<R>) -> Result<Option<SparseMatrix<R>>> {
        // For each column, its pivot or its block, and its place there.
        let mut owners = vec![(NONE, NONE); self.logs[1].lines];
        (0..).zip(&self.pivots).for_each(|(k, pivot)| owners[pivot.lines[1] as usize].1 = k);
        for (owner, block) in (0..).zip(&self.rest) {
            (0..).zip(&block.col_ids).for_each(|(k, &line)| owners[line as usize] = (owner, k));
        }
        let shape = (targets.nrows(), self.logs[0].lines);
        let (mut y, mut shares) = (Vec::new(), vec![Vec::new(); self.rest.len()]);
        for (t, row) in
            self.logs[1].replay(By::Transpose, None)?.apply(targets.to_rows(R::clone)).enumerate()
        {
            for (j, x) in row? {
                match owners[j] {
                    (NONE, NONE) => return Ok(None),
                    (NONE, k) => {
                        let pivot = &self.pivots[k as usize];
                        let Some(quotient) = x.divide(&pivot.value) else { return Ok(None) };
                        y.push((t as u32, pivot.lines[0], quotient));
                    }
                    (owner, k) => shares[owner as usize].push((t as u32, k as usize, x)),
                }
            }
        }
        for (block, share) in self.rest.iter().zip(shares).filter(|(_, share)| !share.is_empty()) {
            let rows: Vec<_> = share.chunk_by(|a, b| a.0 == b.0).collect();
            let (m, n) = block.shape();
            memory::require(memory::array::<R>(rows.len(), m + n))?;
            let mut b = Matrix::zeros(rows.len(), n);
            for (i, row) in rows.iter().enumerate() {
                row.iter().for_each(|(_, j, x)| b[(i, *j)] = x.clone());
            }
            let Some(solution) = R::solve_left(&block.to_dense()?, &b)? else { return Ok(None) };
            for (row, solution) in rows.iter().zip(solution.rows()) {
                let terms = block.row_ids.iter().zip(solution).filter(|(_, x)| !x.is_zero());
                y.extend(terms.map(|(&line, x)| (row[0].0, line, x.clone())));
            }
        }
        let y = Rows::gather(shape, y.iter().map(|(t, line, x)| (*t as usize, *line as usize, x)));
        self.logs[0].replay(By::Transform, None)?.apply(y).into_matrix().map(Some)
    }
}
