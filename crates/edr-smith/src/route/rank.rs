//! The rank: by the dense engine on each independent block if the matrix is filled, and otherwise by
//! sparse elimination.

use edr_kernels::sparse::divisors::Goal;
use edr_matrix::{Result, View, widened};

use crate::ElementaryDivisorRing;
use crate::engine::sparse::block::Block;
use crate::engine::{blocks, sparse};

pub fn rank<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<usize> {
    widened!(R, |matrix| route(matrix))
}

#[inline(never)]
fn route<R: ElementaryDivisorRing>(matrix: View<'_, R>) -> Result<usize> {
    if !matrix.profile().is_sparse {
        return blocks::rank(&*matrix.dense()?);
    }
    Ok(sparse::invariants(vec![Block::new(&*matrix.sparse()?, &R::clone)], Goal::Rank, true)?[0].0)
}
