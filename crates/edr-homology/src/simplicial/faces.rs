//! All the faces of a complex and its boundary maps, from the top dimension down, in linear time.

use edr_matrix::{SparseMatrix, progress};

use super::FACE_LIMIT;
use crate::{Error, Result};

/// A side of a simplex is packed as its index, then this many bits for the vertex left out.
const SHIFT: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Skeleton {
    /// For each dimension, the vertices of its faces, one face after another in lexicographic order.
    pub(super) faces: Vec<Vec<u32>>,
    /// D₁, D₂, ….
    pub(super) boundaries: Vec<SparseMatrix<i64>>,
}

impl Skeleton {
    /// `facets` is laid out as [`Self::faces`], in any order of faces.
    pub(super) fn new(vertices: usize, facets: Vec<Vec<u32>>) -> Result<Self> {
        let largest_facet = facets.len();
        let refusal = Error::TooManyFaces { largest_facet };
        // Each vertex of a facet is in half of its faces.
        if largest_facet >= 1 << SHIFT
            || (largest_facet as u64) << largest_facet > 2 * FACE_LIMIT as u64
        {
            return Err(refusal);
        }
        let (mut faces, mut boundaries) = (Vec::new(), Vec::new());
        let (mut above, mut room) = (Vec::new(), FACE_LIMIT);
        for (dimension, facets) in facets.into_iter().enumerate().rev() {
            progress::report("listing faces", faces.len(), largest_facet)?;
            let sides = Sides { size: dimension + 1, above: &above, facets: &facets };
            let (level, indices) = sides.distinct(vertices, room).ok_or_else(|| refusal.clone())?;
            room -= level.len();
            if !above.is_empty() {
                boundaries.push(boundary(&indices, dimension + 2, level.len() / (dimension + 1))?);
                faces.push(above);
            }
            above = level;
        }
        faces.extend((!above.is_empty()).then_some(above));
        faces.reverse();
        boundaries.reverse();
        Ok(Self { faces, boundaries })
    }
}

/// The map whose simplices have `size` sides each, with these `indices` among `ncols` faces.
fn boundary(indices: &[u32], size: usize, ncols: usize) -> Result<SparseMatrix<i64>> {
    // The later the vertex left out, the earlier the side.
    let triplets = indices.chunks_exact(size).enumerate().flat_map(|(i, sides)| {
        sides
            .iter()
            .enumerate()
            .rev()
            .map(move |(k, &j)| (i, j as usize, if k % 2 == 0 { 1 } else { -1 }))
    });
    Ok(SparseMatrix::from_triplets(indices.len() / size, ncols, triplets)?)
}

/// The faces with `size` vertices, with repeats: the sides of those one larger, and the facets.
struct Sides<'a> {
    size: usize,
    above: &'a [u32],
    facets: &'a [u32],
}

impl Sides<'_> {
    /// In place of a vertex left out, this marks a facet.
    const WHOLE: usize = (1 << SHIFT) - 1;

    #[inline]
    fn vertex(&self, side: u32, k: usize) -> u32 {
        match (side as usize >> SHIFT, side as usize & Self::WHOLE) {
            (index, Self::WHOLE) => self.facets[index * self.size + k],
            (index, omitted) => self.above[index * (self.size + 1) + k + usize::from(k >= omitted)],
        }
    }

    /// The distinct faces in order, and the index among them of each side of each face above; or
    /// `None` if they take more than `room`.
    fn distinct(&self, vertices: usize, room: usize) -> Option<(Vec<u32>, Vec<u32>)> {
        let (mut level, mut indices) = (Vec::new(), vec![0; self.above.len()]);
        let mut count = 0;
        for side in self.sorted(vertices) {
            let face = (0..self.size).map(|k| self.vertex(side, k));
            if count == 0 || !face.clone().eq(level[level.len() - self.size..].iter().copied()) {
                level.extend(face);
                count += 1;
                if level.len() > room {
                    return None;
                }
            }
            let (index, omitted) = (side as usize >> SHIFT, side as usize & Self::WHOLE);
            if omitted != Self::WHOLE {
                indices[index * (self.size + 1) + omitted] = count - 1;
            }
        }
        Some((level, indices))
    }

    /// A radix sort, one vertex a pass.
    fn sorted(&self, vertices: usize) -> Vec<u32> {
        let pack = |index: usize, omitted: usize| (index << SHIFT | omitted) as u32;
        let mut sides = Vec::with_capacity(self.above.len() + self.facets.len() / self.size);
        for index in 0..self.above.len() / (self.size + 1) {
            sides.extend((0..=self.size).map(|omitted| pack(index, omitted)));
        }
        sides.extend((0..self.facets.len() / self.size).map(|index| pack(index, Self::WHOLE)));
        let (mut sorted, mut keys) = (vec![0; sides.len()], Vec::new());
        for k in (0..self.size).rev() {
            keys.clear();
            keys.extend(sides.iter().map(|&side| self.vertex(side, k)));
            let mut starts = vec![0_u32; vertices + 1];
            keys.iter().for_each(|&vertex| starts[vertex as usize + 1] += 1);
            (0..vertices).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
            for (&side, &vertex) in sides.iter().zip(&keys) {
                sorted[starts[vertex as usize] as usize] = side;
                starts[vertex as usize] += 1;
            }
            std::mem::swap(&mut sides, &mut sorted);
        }
        sides
    }
}
