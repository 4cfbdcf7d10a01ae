//! Generators of the homology of a complex, from those of the shrunken one.
//!
//! The cokernel of the map into a degree is the homology there plus a free module, so its torsion
//! generators are cycles, and the free homology is the kernel of the outgoing map on its free ones.
//! A cycle has no boundary on the face of a cancelled pair. That fixes its coefficient on the
//! pair's cell, which is what the row operations of the cancellation compute.

use edr_kernels::rows::Rows;
use edr_matrix::{Result, SparseMatrix, memory};

use super::block::Block;
use super::cancellation::Cancellation;
use super::decomposition::Decomposition;
use super::log::Log;
use super::replay::By;
use super::vectors::Vectors;
use crate::sparse::complex::Cycles;
use crate::{ElementaryDivisorRing, Transforms};

/// For each degree, which has so many cells as `sizes` says.
#[inline(never)]
pub(crate) fn generators<R: ElementaryDivisorRing>(
    maps: Vec<Block<R>>,
    sizes: &[usize],
    with_free: bool,
) -> Result<Vec<Cycles<R>>> {
    // Every cell may turn out to be a generator.
    memory::require(memory::array::<[R; 2]>(sizes.iter().sum(), 1))?;
    let logs = sizes.iter().skip(1).map(|&size| Log::new(size, true)).collect();
    let Cancellation { maps, gone, logs, .. } = Cancellation::run(maps, logs)?;
    let survivors =
        |k: usize| (0..sizes[k] as u32).filter(|&cell| !gone[k].contains(cell)).collect();
    let cells: Vec<Vec<u32>> = (0..sizes.len()).map(survivors).collect();
    let (mut maps, mut logs) = (maps.into_iter(), logs.into_iter());
    let (mut all, mut outgoing) = (Vec::new(), None);
    for (k, here) in cells.iter().enumerate() {
        let above = cells.get(k + 1).map_or(&[][..], Vec::as_slice);
        let (incoming, shape) = (renumbered(maps.next(), above, here), (above.len(), here.len()));
        let matrix = with_free.then(|| to_sparse(&incoming, shape)).transpose()?;
        let smith = Decomposition::new(incoming, shape, Transforms::Q_INVERSE)?;
        let (rank, below) =
            outgoing.replace((smith.factors().count(), matrix)).unwrap_or((0, None));
        let (torsion, lines) = smith.summands();
        let (cyclic, free) = lines.split_at(torsion.len());
        let (free_rank, section) =
            (free.len() - rank, smith.replay(1, By::InverseTranspose, None)?);
        let mut chains = section.rows(cyclic).into_rows()?;
        if with_free && free_rank > 0 {
            let mut basis = section.rows(free).into_matrix()?;
            if let Some(below) = below.filter(|_| rank > 0) {
                basis = super::kernel(&basis.try_mul(&below)?)?.try_mul(&basis)?;
            }
            chains.append(basis.to_rows(R::clone));
        }
        chains.columns.iter_mut().for_each(|cell| *cell = here[*cell as usize]);
        let log = if k > 0 { logs.next() } else { None };
        all.push(Cycles { torsion, free_rank, chains: lifted(chains, log, sizes[k])? });
    }
    Ok(all)
}

/// The cycles, among `size` cells, whose coefficients on the surviving ones are these.
fn lifted<R: ElementaryDivisorRing>(
    chains: Rows<R>,
    log: Option<Log<R>>,
    size: usize,
) -> Result<Vectors<R>> {
    if chains.nrows() == 0 {
        return Ok(Vectors::new((0, size), std::iter::empty()));
    }
    Ok(log.unwrap_or(Log::new(size, true)).replay(By::Transform, None)?.apply(chains))
}

/// With each line numbered by its place among these `rows` and `columns`.
fn renumbered<R: ElementaryDivisorRing>(
    map: Option<Block<R>>,
    rows: &[u32],
    columns: &[u32],
) -> Block<R> {
    let mut map = map.unwrap_or_default();
    for (ids, cells) in [(&mut map.row_ids, rows), (&mut map.col_ids, columns)] {
        ids.iter_mut().for_each(|id| *id = cells.partition_point(|cell| cell < id) as u32);
    }
    map
}

fn to_sparse<R: ElementaryDivisorRing>(
    block: &Block<R>,
    (m, n): (usize, usize),
) -> Result<SparseMatrix<R>> {
    let row =
        |(i, &id): (usize, &u32)| block.row(i).into_iter().map(move |(j, x)| (id as usize, j, x));
    SparseMatrix::from_triplets(m, n, block.row_ids.iter().enumerate().flat_map(row))
}
