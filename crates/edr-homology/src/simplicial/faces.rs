//! All the faces of a complex and its boundary maps, from the top dimension down, in linear time.

use std::cmp::Ordering;

use edr_matrix::{SparseMatrix, memory, progress};

use super::FACE_LIMIT;
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    /// For each dimension, the vertices of its faces, one face after another in lexicographic order.
    pub(crate) faces: Vec<Vec<u32>>,
    /// D₁, D₂, ….
    pub(crate) boundaries: Vec<SparseMatrix<i64>>,
}

impl Skeleton {
    /// The vertices of one face.
    pub(crate) fn face(&self, dimension: usize, cell: usize) -> &[u32] {
        &self.faces[dimension][cell * (dimension + 1)..][..=dimension]
    }

    /// The number of faces of any dimension.
    pub(crate) fn count(&self, dimension: usize) -> usize {
        self.faces.get(dimension).map_or(0, |list| list.len() / (dimension + 1))
    }

    /// The number of the face with these increasing vertices.
    pub(crate) fn find(&self, simplex: &[u32]) -> Option<usize> {
        let dimension = simplex.len().checked_sub(1)?;
        let (mut low, mut high) = (0, self.count(dimension));
        while low < high {
            let middle = low.midpoint(high);
            match self.face(dimension, middle).cmp(simplex) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// `facets` is laid out as [`Self::faces`], in any order of faces.
    pub(crate) fn new(vertices: usize, facets: Vec<Vec<u32>>) -> Result<Self> {
        super::estimate::check(&facets)?;
        let largest_facet = facets.len();
        let refusal = Error::TooManyFaces { largest_facet };
        let (mut faces, mut boundaries) = (Vec::new(), Vec::new());
        let (mut above, mut room) = (Vec::new(), FACE_LIMIT);
        for (dimension, facets) in facets.into_iter().enumerate().rev() {
            progress::report("listing faces", faces.len(), largest_facet)?;
            // The estimate of the whole was only sampled. Sorting takes three words a side.
            memory::require(memory::array::<u32>(above.len() + facets.len() / (dimension + 1), 3))?;
            let sides = Sides::new(dimension + 1, &above, &facets);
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
    /// A side is packed as the index of its simplex, then this many bits for the vertex left out.
    /// That is at most four numbers for each vertex listed, so [`FACE_LIMIT`] keeps them in 32 bits.
    shift: u32,
}

impl<'a> Sides<'a> {
    fn new(size: usize, above: &'a [u32], facets: &'a [u32]) -> Self {
        Self { size, above, facets, shift: (size + 1).ilog2() + 1 }
    }

    /// The index of the simplex, and the vertex left out unless the side is a facet.
    #[inline]
    fn unpack(&self, side: u32) -> (usize, Option<usize>) {
        let omitted = side as usize & ((1 << self.shift) - 1);
        (side as usize >> self.shift, (omitted <= self.size).then_some(omitted))
    }

    #[inline]
    fn vertex(&self, side: u32, k: usize) -> u32 {
        match self.unpack(side) {
            (index, None) => self.facets[index * self.size + k],
            (index, Some(omitted)) => {
                self.above[index * (self.size + 1) + k + usize::from(k >= omitted)]
            }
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
            if let (index, Some(omitted)) = self.unpack(side) {
                indices[index * (self.size + 1) + omitted] = count - 1;
            }
        }
        Some((level, indices))
    }

    /// A radix sort, one vertex a pass.
    fn sorted(&self, vertices: usize) -> Vec<u32> {
        let pack = |index: usize, omitted: usize| (index << self.shift | omitted) as u32;
        let mut sides = Vec::with_capacity(self.above.len() + self.facets.len() / self.size);
        for index in 0..self.above.len() / (self.size + 1) {
            sides.extend((0..=self.size).map(|omitted| pack(index, omitted)));
        }
        sides.extend((0..self.facets.len() / self.size).map(|index| pack(index, self.size + 1)));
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
