//! The Betti numbers of an image with at most three axes, by counting components.
//!
//! By Alexander duality a polyhedron in R³ has no torsion, b₃ = 0, and b₂ is the number of bounded
//! components of its complement. The Euler characteristic then gives b₁. An image with fewer axes is
//! taken as a slab. Closed voxels meet at their corners too, and those of the complement at faces alone.

use std::ops::Range;

use edr_kernels::partition::Partition;
use edr_matrix::{Result, memory, progress};

use super::cubical::Voxels;

/// b₀, b₁ and b₂, unless there are more axes, or too many runs of voxels to number.
pub(super) fn betti_numbers(voxels: &Voxels) -> Result<Option<[usize; 3]>> {
    let axes = voxels.shape.len();
    if axes > 3 {
        return Ok(None);
    }
    // A line has at most one run of either kind more than it has starts of runs that are set.
    let starts: usize =
        voxels.bits.iter().map(|word| (word & !(word << 1)).count_ones() as usize).sum();
    let lines: usize = voxels.shape[..axes - 1].iter().product();
    if starts + lines >= u32::MAX as usize {
        return Ok(None);
    }
    let _step = super::step("counting components", (lines, voxels.shape[axes - 1]));
    memory::require(memory::array::<[u32; 6]>(starts + 2 * lines, 1))?;
    let [b0, b2] = [components(voxels, true)?, components(voxels, false)?];
    let mut cells = [0; 2];
    for (axes, corners) in voxels.closure().iter().enumerate() {
        let count: usize = corners.iter().map(|word| word.count_ones() as usize).sum();
        cells[axes.count_ones() as usize % 2] += count;
    }
    Ok(Some([b0, b0 + b2 + cells[1] - cells[0], b2]))
}

/// Of the voxels that are set, or the bounded ones of the others.
fn components(voxels: &Voxels, is_set: bool) -> Result<usize> {
    let from_last = |list: &[usize], k| list.iter().rev().nth(k).copied().unwrap_or(1);
    let [length, height, depth] = [0, 1, 2].map(|k| from_last(&voxels.shape, k));
    // The runs along the last axis, after one that stands for the outside; and where each line starts.
    let (mut runs, mut firsts) = (vec![Range::<u32>::default()], vec![1]);
    for line in 0..depth * height {
        let start = (line + line / height) * (length + 1);
        let mut at = next(&voxels.bits, start..start + length, is_set);
        while at < start + length {
            let end = next(&voxels.bits, at..start + length, !is_set);
            runs.push((at - start) as u32..(end - start) as u32);
            at = next(&voxels.bits, end..start + length, is_set);
        }
        firsts.push(runs.len());
    }
    let (mut classes, mut count) = (Partition::new(runs.len()), runs.len() - 1);
    let mut join = |a, b| count -= usize::from(classes.join(a, b).is_some());
    for line in 0..depth * height {
        if line % 4096 == 0 {
            progress::report("counting components", line, depth * height)?;
        }
        let (x, y, own) = (line / height, line % height, firsts[line]..firsts[line + 1]);
        if !is_set {
            let is_rim = x == 0 || y == 0 || x + 1 == depth || y + 1 == height;
            let is_open = |&k: &usize| is_rim || runs[k].start == 0 || runs[k].end == length as u32;
            own.clone().filter(is_open).for_each(|k| join(0, k));
        }
        let earlier = [
            (y > 0).then(|| line - 1),
            (x > 0).then(|| line - height),
            (is_set && x > 0 && y > 0).then(|| line - height - 1),
            (is_set && x > 0 && y + 1 < height).then(|| line - height + 1),
        ];
        for other in earlier.into_iter().flatten() {
            let (mut a, mut b) = (own.start, firsts[other]);
            while a < own.end && b < firsts[other + 1] {
                let (r, s) = (&runs[a], &runs[b]);
                if r.start.max(s.start) < r.end.min(s.end) + u32::from(is_set) {
                    join(a, b);
                }
                *(if r.end < s.end { &mut a } else { &mut b }) += 1;
            }
        }
    }
    Ok(count)
}

/// The first of the `places` whose bit has this `value`, or else their end.
fn next(bits: &[u64], places: Range<usize>, value: bool) -> usize {
    let mut at = places.start;
    while at < places.end {
        let word = if value { bits[at / 64] } else { !bits[at / 64] } >> (at % 64);
        if word != 0 {
            return places.end.min(at + word.trailing_zeros() as usize);
        }
        at = (at | 63) + 1;
    }
    places.end
}
