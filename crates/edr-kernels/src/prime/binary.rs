//! Gauss–Jordan elimination over GF(2), a word of columns at a time.
//!
//! The pivots of a word are found from that word alone, taking the rows in order, so they lie in the
//! first independent rows and columns. Their rows are reduced among themselves. Then the bits of any
//! other row in the pivot columns say which of them to add to it. To invert, the k-th pivot row gets
//! a 1 in the k-th of some further columns, where its coefficients then gather.

use std::ops::Range;

use super::tabulate;
use crate::bits::{Bits, STRIP_WORDS, ones};
use crate::prime::echelon::{Echelon, Goal, Pivot};
use crate::{Array, Result, Route, progress, threads};

pub fn echelon(bits: Bits, asked: (Goal, Range<usize>)) -> Result<Echelon<Array<u64>>> {
    let ((m, n), _step) = (bits.shape, Route::Bits.start(bits.shape));
    threads::in_pool(m * bits.stride * m.min(n) / 16, || eliminate(bits, asked))
}

fn eliminate(mut bits: Bits, asked: (Goal, Range<usize>)) -> Result<Echelon<Array<u64>>> {
    let ((m, n), goal) = (bits.shape, asked.0);
    let words = n.div_ceil(64);
    if goal.inverts() {
        let widen = |i, row: &mut [u64]| row[..words].copy_from_slice(&bits.row(i)[..words]);
        bits = Bits::from_rows((m, 64 * words + m.min(n)), &widen);
    }
    let (mut pivots, mut free) = (Vec::<Pivot>::new(), Vec::from_iter(0..m));
    let [mut found, mut reduced] = [m, n].map(|side| Bits::zeros((side.min(64), bits.shape.1)));

    for word in 0..words {
        progress::report("pivots", 64 * word, n)?;
        let panel = Panel::new(free.iter().map(|&i| (i, bits.row(i)[word])), n - 64 * word);
        if panel.rows.is_empty() {
            continue;
        }
        let before = pivots.len();
        for (k, &(row, bit)) in panel.rows.iter().enumerate() {
            let slot = 64 * words + pivots.len();
            pivots.push(Pivot { row, column: 64 * word + bit, slot });
            if goal.inverts() {
                bits.row_mut(row)[slot / 64] |= 1 << (slot % 64);
            }
            found.row_mut(k).copy_from_slice(bits.row(row));
        }
        let end = words + if goal.inverts() { pivots.len().div_ceil(64) } else { 0 };
        let strips = word / STRIP_WORDS..end.div_ceil(STRIP_WORDS);
        let mut sums = vec![0; reduced.shape.0];
        for bit in ones(panel.mask) {
            sums[bit] = panel.basis[bit].1;
            reduced.row_mut(bit).fill(0);
        }
        reduced.add_combinations(&sums, (&found, 0), strips.clone());

        let mut taken = panel.rows.iter().peekable();
        free.retain(|&i| taken.next_if(|&&(row, _)| row == i).is_none());
        let above =
            pivots[..before].iter().filter(|_| goal != Goal::Profile).map(|pivot| pivot.row);
        let mut selectors = vec![0; m];
        above
            .chain(free.iter().copied())
            .for_each(|i| selectors[i] = bits.row(i)[word] & panel.mask);
        bits.add_combinations(&selectors, (&reduced, 0), strips);
        for &(row, bit) in &panel.rows {
            bits.row_mut(row).copy_from_slice(reduced.row(bit));
        }
    }
    Echelon::read(pivots, asked, |j| j, |rows, columns| submatrix(&bits, rows, columns))
}

pub fn submatrix(bits: &Bits, rows: &[usize], columns: &[usize]) -> Result<Array<u64>> {
    tabulate((rows.len(), columns.len()), &|i, out| {
        let row = bits.row(rows[i]);
        out.iter_mut().zip(columns).for_each(|(x, j)| *x = row[j / 64] >> (j % 64) & 1);
    })
}

/// The reduced echelon form of one word of each row.
struct Panel {
    /// The row and the bit of each pivot, by ascending row.
    rows: Vec<(usize, usize)>,
    /// The bits of the pivots.
    mask: u64,
    /// For each of those bits: its reduced word, and which of `rows` add up to that.
    basis: [(u64, u64); 64],
}

impl Panel {
    /// From rows and their words, of which no more than `width` bits are used.
    fn new(words: impl Iterator<Item = (usize, u64)>, width: usize) -> Self {
        let (mut rows, mut mask, mut basis) = (Vec::new(), 0, [(0, 0); 64]);
        for (row, word) in words {
            let add = |(x, sum): (u64, u64), (y, terms): (u64, u64)| (x ^ y, sum ^ terms);
            let new = ones(word & mask).map(|bit| basis[bit]).fold((word, 1 << rows.len()), add);
            let Some(bit) = ones(new.0).next() else { continue };
            for other in ones(mask) {
                let all = (basis[other].0 >> bit & 1).wrapping_neg();
                basis[other] = add(basis[other], (new.0 & all, new.1 & all));
            }
            (basis[bit], mask) = (new, mask | 1 << bit);
            rows.push((row, bit));
            if rows.len() == width.min(64) {
                break;
            }
        }
        Self { rows, mask, basis }
    }
}
