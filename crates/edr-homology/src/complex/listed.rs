//! A gradient on listed cells, by coreductions (Mrozek and Batko), one boundary map at a time.
//!
//! A cell that has one face left is paired with it. When none has, a face is made critical. So the
//! other faces of a paired cell went before its partner, and the order of going ranks the pairs. No
//! map depends on a higher one, and a low degree is spared the cost of the others.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use edr_matrix::{SparseMatrix, memory, progress};

use super::cells::{Cell, Cells, Fate, Sum, sign};
use super::simplices::{Simplices, turned};
use crate::Result;
use crate::simplicial::faces::Skeleton;
use crate::simplicial::orient::sort_with_sign;

const NONE: u32 = u32::MAX;

/// A complex and perhaps a subcomplex, in the same numbers of vertices.
pub(super) struct Pair {
    pub(super) space: Arc<Simplices>,
    pub(super) dropped: Option<Arc<Simplices>>,
    layers: Mutex<Vec<Arc<Layer>>>,
}

/// The pairs within one boundary map.
struct Layer {
    cofaces: SparseMatrix<i64>,
    /// For each face its partner and the time at which they went, and for each cell its partner.
    up: Vec<[u32; 2]>,
    down: Vec<u32>,
}

/// The cells of a pair, as far as some dimension.
pub(super) struct Listed {
    space: Arc<Simplices>,
    skeleton: Arc<Skeleton>,
    /// For each degree, which cells lie in the subcomplex.
    dropped: Vec<Vec<bool>>,
    layers: Vec<Arc<Layer>>,
}

impl Pair {
    pub(super) fn new(space: Arc<Simplices>, dropped: Option<Arc<Simplices>>) -> Self {
        Self { space, dropped, layers: Mutex::default() }
    }

    /// The cells up to dimension `top`. Without a gradient they have no cofaces.
    pub(super) fn listed(&self, top: usize, with_gradient: bool) -> Result<Listed> {
        let mut listed = Listed::new(self.space.clone(), top)?;
        let top = top.min(listed.skeleton.boundaries.len());
        if let Some(sub) = &self.dropped {
            let sub = Listed::new(sub.clone(), top)?;
            for degree in 0..=top {
                let mut marks = vec![false; listed.count(degree)];
                for cell in 0..sub.count(degree) as Cell {
                    let found = listed.find(degree, &sub.name(degree, cell).0);
                    marks[found.expect("it is a subcomplex").0 as usize] = true;
                }
                listed.dropped.push(marks);
            }
        }
        let known = || self.layers.lock().unwrap_or_else(PoisonError::into_inner);
        for degree in 0..if with_gradient { top } else { 0 } {
            let found = known().get(degree).cloned();
            listed.layers.push(found.map_or_else(|| listed.layer(degree).map(Arc::new), Ok)?);
            let mut known = known();
            if known.len() == degree {
                known.push(listed.layers[degree].clone());
            }
        }
        Ok(listed)
    }
}

impl Listed {
    fn new(space: Arc<Simplices>, top: usize) -> Result<Self> {
        Ok(Self { skeleton: space.skeleton(top)?, space, dropped: Vec::new(), layers: Vec::new() })
    }

    pub(super) fn count(&self, degree: usize) -> usize {
        self.skeleton.count(degree) + if degree == 2 { self.space.polygons.len() } else { 0 }
    }

    fn polygon(&self, degree: usize, cell: Cell) -> Option<&[u32]> {
        let k = (cell as usize).checked_sub(self.skeleton.count(2)).filter(|_| degree == 2)?;
        Some(&self.space.polygons[k])
    }

    /// The pairs between this degree and the next, given those below.
    fn layer(&self, degree: usize) -> Result<Layer> {
        let map = &self.skeleton.boundaries[degree];
        let _step = super::step("coreduction", map.shape());
        memory::require(memory::array::<u32>(map.nnz() + 2 * (map.nrows() + map.ncols()), 3))?;
        let cofaces = map.transpose();
        let mut is_left: Vec<bool> = (0..map.ncols() as Cell)
            .map(|face| self.fate(degree, face) == Fate::Critical)
            .collect();
        let mut counts = vec![0_u32; map.nrows()];
        map.triplets().for_each(|(cell, face, _)| counts[cell] += u32::from(is_left[face]));
        // The cells with one face left, and those with two, of which a critical face frees the other.
        let mut ready: VecDeque<usize> =
            (0..map.nrows()).filter(|&cell| counts[cell] == 1).collect();
        let (mut nearly, mut others) = (VecDeque::new(), 0..map.ncols());
        let (mut up, mut down) = (vec![[NONE; 2]; map.ncols()], vec![NONE; map.nrows()]);
        for time in 0_u32.. {
            if time % (1 << 18) == 0 {
                progress::report("pairing cells", time as usize, map.ncols())?;
            }
            let left = |cell: usize| map.row(cell).find(|&(face, _)| is_left[face]);
            let pair = |cell: usize| {
                left(cell).filter(|(_, x)| x.abs() == 1).map(|(face, _)| (cell, face))
            };
            let face = match std::iter::from_fn(|| ready.pop_front())
                .filter(|&cell| counts[cell] == 1)
                .find_map(pair)
            {
                Some((cell, face)) => {
                    (up[face], down[cell]) = ([cell as u32, time], face as u32);
                    face
                }
                None => {
                    let near = std::iter::from_fn(|| nearly.pop_front())
                        .filter(|&cell: &usize| counts[cell] == 2)
                        .find_map(left);
                    let found =
                        near.map(|(face, _)| face).or_else(|| others.find(|&face| is_left[face]));
                    let Some(face) = found else { break };
                    face
                }
            };
            is_left[face] = false;
            for (cell, _) in cofaces.row(face) {
                counts[cell] -= 1;
                match counts[cell] {
                    1 => ready.push_back(cell),
                    2 => nearly.push_back(cell),
                    _ => {}
                }
            }
        }
        Ok(Layer { cofaces, up, down })
    }
}

impl Cells for Listed {
    fn list(&self, degree: usize, only_critical: bool) -> edr_matrix::Result<Vec<Cell>> {
        let is_chosen = |&cell: &Cell| match self.fate(degree, cell) {
            Fate::Paired { .. } => !only_critical,
            fate => fate == Fate::Critical,
        };
        Ok((0..self.count(degree) as Cell).filter(is_chosen).collect())
    }

    fn sides(&self, degree: usize, cell: Cell, is_up: bool, out: &mut Sum<i64>) {
        let map = match is_up {
            true => self.layers.get(degree).map(|layer| &layer.cofaces),
            false => degree.checked_sub(1).map(|k| &self.skeleton.boundaries[k]),
        };
        if let Some(map) = map {
            out.extend(map.row(cell as usize).map(|(side, &x)| (side as Cell, x)));
        }
    }

    fn fate(&self, degree: usize, cell: Cell) -> Fate {
        let cell = cell as usize;
        let paired = |is_up, partner: u32, time: u32| Fate::Paired {
            is_up,
            partner: partner.into(),
            rank: (!time).into(),
        };
        if self.dropped.get(degree).is_some_and(|marks| marks[cell]) {
            Fate::Dropped
        } else if let Some([partner, time]) = self.layers.get(degree).map(|layer| layer.up[cell])
            && partner != NONE
        {
            paired(true, partner, time)
        } else if let Some(layer) = self.layers.get(degree.wrapping_sub(1))
            && let partner = layer.down[cell]
            && partner != NONE
        {
            paired(false, partner, layer.up[partner as usize][1])
        } else {
            Fate::Critical
        }
    }

    fn name(&self, degree: usize, cell: Cell) -> (Vec<u32>, i64) {
        if let Some(polygon) = self.polygon(degree, cell) {
            return (polygon.to_vec(), 1);
        }
        let mut simplex = self.space.named(self.skeleton.face(degree, cell as usize));
        let is_even = sort_with_sign(&mut simplex, |v| v);
        (simplex, sign(is_even))
    }

    fn find(&self, degree: usize, name: &[u32]) -> Option<(Cell, i64)> {
        if degree == 2 && name.len() > 3 {
            let (polygon, x) = turned(name);
            let k = self.space.polygons.binary_search(&polygon).ok()?;
            return Some(((self.skeleton.count(2) + k) as Cell, x));
        }
        (name.len().checked_sub(1)? == degree).then_some(())?;
        let mut simplex: Vec<u32> =
            name.iter().map(|&v| self.space.number(v)).collect::<Option<_>>()?;
        let is_even = sort_with_sign(&mut simplex, |v| v);
        Some((self.skeleton.find(&simplex)? as Cell, sign(is_even)))
    }

    /// Alexander and Whitney's for a simplex. For a polygon, it is that of the Fox calculus.
    fn diagonal(&self, [p, q]: [usize; 2], cell: Cell, out: &mut Vec<(Cell, Cell, i64)>) {
        let face = |simplex: &[u32]| self.skeleton.find(simplex).expect("it is a face") as Cell;
        let Some(polygon) = self.polygon(p + q, cell) else {
            let simplex = self.skeleton.face(p + q, cell as usize);
            return out.push((face(&simplex[..=p]), face(&simplex[p..]), 1));
        };
        if p != 1 {
            let corner = face(&[self.space.number(polygon[0]).expect("it is a vertex")]);
            return out.push(if p == 0 { (corner, cell, 1) } else { (cell, corner, 1) });
        }
        let edges = self.space.edges(&self.skeleton, polygon);
        for (k, &(back, y)) in edges.iter().enumerate() {
            let before = &edges[..k + usize::from(y < 0)];
            out.extend(before.iter().map(|&(front, x)| (front as Cell, back as Cell, x * y)));
        }
    }
}
