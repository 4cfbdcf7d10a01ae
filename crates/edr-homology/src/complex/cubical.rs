//! The cubical complex of an image, whose cells are never listed.
//!
//! A cell is its lowest corner v and the set S of the axes along which it extends. For each S, one
//! bit a corner says whether the cell is there. The gradient is the template of Harker, Mischaikow
//! and Spendlove: for each axis i, from the last to the first, it pairs (v, S) with (v, S + i) if
//! both are still free. That takes a few operations for 64 corners.
//!
//! A face of a cell has the same corner or a later one. At one corner, let the pair that axis i made
//! have as its rank the bits of S + i from i up. Another face S + i − j that is paired upwards has a
//! higher rank: if j > i, an axis over j took it, or j would have paired it with S + i; if j < i,
//! either an axis over i took it, or it keeps bit i and gains a lower one. So no path is closed.

use edr_matrix::{Error, Result, memory, progress};

use super::cells::{Cell, Cells, Fate, Sum, sign};

/// The code of a cell that is not there, is in the subcomplex, is critical, or is paired along axis 0.
const ABSENT: usize = 0;
const DROPPED: usize = 1;
const CRITICAL: usize = 2;
const PAIRED: usize = 3;

/// A set of voxels, by their lowest corners.
#[derive(Clone, PartialEq)]
pub(super) struct Voxels {
    pub(super) shape: Vec<usize>,
    strides: Vec<usize>,
    pub(super) bits: Vec<u64>,
}

pub(super) struct Image {
    pub(super) voxels: Voxels,
    pub(super) dropped: Option<Voxels>,
    /// The bits in a code.
    width: usize,
    /// For each 64 corners and each S, a word for each bit of the codes.
    codes: Vec<u64>,
}

impl Voxels {
    /// `entries` has the last axis running fastest.
    pub(super) fn new(shape: &[usize], entries: &[bool]) -> Result<Self> {
        let (mut strides, mut corners) = (vec![0; shape.len()], 1_usize);
        for (stride, &side) in strides.iter_mut().zip(shape).rev() {
            (*stride, corners) = (corners, corners.saturating_mul(side.saturating_add(1)));
        }
        // A bit a cell for each of the two complexes, and the codes.
        let cells = (corners.max(64) as u64).saturating_mul(1 << shape.len().min(63));
        memory::require(cells)?;
        if shape.iter().any(|&side| side >= 1 << 31) {
            return Err(Error::TooLarge { shape: (corners, 1) });
        }
        let mut bits = vec![0; corners.div_ceil(64)];
        let (&length, outer) = shape.split_last().expect("there is an axis");
        for (mut line, entries) in entries.chunks(length.max(1)).enumerate() {
            let mut start = 0;
            for (side, stride) in outer.iter().zip(&strides).rev() {
                (start, line) = (start + line % side * stride, line / side);
            }
            (start..)
                .zip(entries)
                .for_each(|(v, &is_set)| bits[v / 64] |= u64::from(is_set) << (v % 64));
        }
        Ok(Self { shape: shape.to_vec(), strides, bits })
    }

    /// For each S, the corners of the faces of the voxels.
    pub(super) fn closure(&self) -> Vec<Vec<u64>> {
        let mut planes = vec![Vec::new(); (1 << self.shape.len()) - 1];
        planes.push(self.bits.clone());
        for axes in (0..planes.len() - 1).rev() {
            let i = axes.trailing_ones() as usize;
            let (larger, words, bits) =
                (&planes[axes | 1 << i], self.strides[i] / 64, self.strides[i] % 64);
            let word = |k: usize, back: usize| k.checked_sub(back).map_or(0, |k| larger[k]);
            let shifted = |k| word(k, words) << bits | word(k, words + 1) >> 1 >> (63 - bits);
            planes[axes] = (0..larger.len()).map(|k| larger[k] | shifted(k)).collect();
        }
        planes
    }

    fn name(&self, corner: usize, axes: usize) -> Vec<u32> {
        let doubled =
            |i: usize| 2 * (corner / self.strides[i] % (self.shape[i] + 1)) + (axes >> i & 1);
        (0..self.shape.len()).map(|i| doubled(i) as u32).collect()
    }

    /// The name of a voxel that the `other`, of the same shape, lacks.
    pub(super) fn outside(&self, other: Option<&Self>) -> Option<Vec<u32>> {
        let extra = |k: usize| self.bits[k] & !other.map_or(0, |other| other.bits[k]);
        let k = (0..self.bits.len()).find(|&k| extra(k) != 0)?;
        Some(self.name(64 * k + extra(k).trailing_zeros() as usize, usize::MAX))
    }
}

impl Image {
    pub(super) fn new(voxels: Voxels, dropped: Option<Voxels>) -> Result<Self> {
        let (d, blocks) = (voxels.shape.len(), voxels.bits.len());
        let _step = super::step("pairing cubes", (64 * blocks, 1 << d));
        let width = (PAIRED + d - 1).ilog2() as usize + 1;
        memory::require(memory::array::<u64>(blocks << d, width + 2))?;
        let (present, inside) = (voxels.closure(), dropped.as_ref().map(Voxels::closure));
        let (mut codes, mut free) = (vec![0; (blocks << d) * width], vec![0; 1 << d]);
        for (block, codes) in codes.chunks_exact_mut(width << d).enumerate() {
            if block % (1 << 14) == 0 {
                progress::report("pairing cubes", block, blocks)?;
            }
            let mut mark = |axes: usize, corners: u64, code: usize| {
                (0..width)
                    .filter(|b| code >> b & 1 == 1)
                    .for_each(|b| codes[axes * width + b] |= corners);
            };
            for (axes, free) in free.iter_mut().enumerate() {
                let inside = inside.as_ref().map_or(0, |planes| planes[axes][block]);
                mark(axes, inside, DROPPED);
                *free = present[axes][block] & !inside;
            }
            for i in (0..d).rev() {
                for axes in (0..1 << d).filter(|axes| axes >> i & 1 == 0) {
                    let both = free[axes] & free[axes | 1 << i];
                    for axes in [axes, axes | 1 << i] {
                        mark(axes, both, PAIRED + i);
                        free[axes] ^= both;
                    }
                }
            }
            free.iter().enumerate().for_each(|(axes, &left)| mark(axes, left, CRITICAL));
        }
        Ok(Self { voxels, dropped, width, codes })
    }

    pub(super) fn dimension(&self) -> usize {
        self.voxels.shape.len()
    }

    fn cell(&self, corner: usize, axes: usize) -> Cell {
        (corner as Cell) << self.dimension() | axes as Cell
    }

    fn split(&self, cell: Cell) -> (usize, usize) {
        ((cell >> self.dimension()) as usize, cell as usize & ((1 << self.dimension()) - 1))
    }

    fn words(&self, block: usize, axes: usize) -> &[u64] {
        &self.codes[(block << self.dimension() | axes) * self.width..][..self.width]
    }

    fn code(&self, corner: usize, axes: usize) -> usize {
        let words = self.words(corner / 64, axes).iter().rev();
        words.fold(0, |code, word| 2 * code + (word >> (corner % 64) & 1) as usize)
    }
}

/// −1 to the number of the `axes` under axis i.
fn parity(axes: usize, i: usize) -> i64 {
    sign((axes & ((1 << i) - 1)).count_ones().is_multiple_of(2))
}

impl Cells for Image {
    fn list(&self, degree: usize, only_critical: bool) -> Result<Vec<Cell>> {
        let kinds: Vec<usize> = (0..1_usize << self.dimension())
            .filter(|axes| axes.count_ones() as usize == degree)
            .collect();
        let chosen = |block, axes| {
            let words = self.words(block, axes);
            let high = words[2..].iter().fold(0, |any, word| any | word);
            if only_critical { words[1] & !words[0] & !high } else { words[1] | high }
        };
        let mut cells = Vec::new();
        for block in 0..self.voxels.bits.len() {
            let start = cells.len();
            if cells.capacity() - start < 64 * kinds.len() {
                memory::require(memory::array::<Cell>(start, 1))?;
            }
            for &axes in &kinds {
                let mut corners = chosen(block, axes);
                while corners != 0 {
                    cells.push(self.cell(64 * block + corners.trailing_zeros() as usize, axes));
                    corners &= corners - 1;
                }
            }
            cells[start..].sort_unstable();
        }
        Ok(cells)
    }

    fn sides(&self, _: usize, cell: Cell, is_up: bool, out: &mut Sum<i64>) {
        let (corner, axes) = self.split(cell);
        for (i, &stride) in self.voxels.strides.iter().enumerate() {
            let (other, x) = (axes ^ 1 << i, parity(axes, i));
            if !is_up && other < axes {
                out.extend([
                    (self.cell(corner, other), -x),
                    (self.cell(corner + stride, other), x),
                ]);
            } else if is_up && other > axes {
                // A step off the edge lands on the last corner of a line, where no such cell is.
                let both = [Some((corner, -x)), corner.checked_sub(stride).map(|v| (v, x))];
                let there =
                    both.into_iter().flatten().filter(|&(v, _)| self.code(v, other) != ABSENT);
                out.extend(there.map(|(v, x)| (self.cell(v, other), x)));
            }
        }
    }

    fn fate(&self, _: usize, cell: Cell) -> Fate {
        let (corner, axes) = self.split(cell);
        match self.code(corner, axes) {
            ABSENT | DROPPED => Fate::Dropped,
            CRITICAL => Fate::Critical,
            code => {
                let i = code - PAIRED;
                Fate::Paired {
                    is_up: axes >> i & 1 == 0,
                    partner: cell ^ 1 << i,
                    rank: (cell >> i | 1) << i,
                }
            }
        }
    }

    fn name(&self, _: usize, cell: Cell) -> (Vec<u32>, i64) {
        let (corner, axes) = self.split(cell);
        (self.voxels.name(corner, axes), 1)
    }

    fn find(&self, degree: usize, name: &[u32]) -> Option<(Cell, i64)> {
        let Voxels { shape, strides, .. } = &self.voxels;
        (name.len() == shape.len()
            && name.iter().zip(shape).all(|(&x, side)| x as usize <= 2 * side))
        .then_some(())?;
        let corner = name.iter().zip(strides).map(|(&x, stride)| x as usize / 2 * stride).sum();
        let axes = name.iter().rev().fold(0, |axes, &x| 2 * axes + x as usize % 2);
        (axes.count_ones() as usize == degree && self.code(corner, axes) != ABSENT)
            .then(|| (self.cell(corner, axes), 1))
    }

    /// Serre's: the front face along some of the axes, then the back face along the others.
    fn diagonal(&self, [p, _]: [usize; 2], cell: Cell, out: &mut Vec<(Cell, Cell, i64)>) {
        let (corner, axes) = self.split(cell);
        for front in
            (0..=axes).filter(|front| front & !axes == 0 && front.count_ones() as usize == p)
        {
            let each = (0..self.dimension()).filter(|i| front >> i & 1 == 1);
            let far = corner + each.clone().map(|i| self.voxels.strides[i]).sum::<usize>();
            let x = each.map(|i| parity(axes ^ front, i)).product();
            out.push((self.cell(corner, front), self.cell(far, axes ^ front), x));
        }
    }
}
