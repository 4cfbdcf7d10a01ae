//! Entries become text a batch at a time, so that a result is never held twice.

use std::io;

use edr_dynamic::AnyMatrix;
use edr_matrix::progress;

/// The bits of a batch, for each thread. An entry counts for 64 more than its weight.
const BATCH: u64 = 1 << 21;

/// Visits in order the row, the column and the text of each stored entry, and reports progress.
pub(crate) fn print(
    matrix: &AnyMatrix,
    each: impl FnMut(usize, usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    visit(matrix, "printing", |_| true, each)
}

/// The same, for the entries whose columns are `wanted` when their batch is made.
pub(crate) fn visit(
    matrix: &AnyMatrix,
    stage: &'static str,
    wanted: impl Fn(usize) -> bool,
    mut each: impl FnMut(usize, usize, &str) -> io::Result<()>,
) -> io::Result<()> {
    let (count, cols, mut listed) = (matrix.entries().len(), matrix.shape().1, matrix.places());
    let mut next = (0, 0);
    let places = std::iter::from_fn(|| match &mut listed {
        Some(listed) => listed.next(),
        None => {
            let (i, j) = next;
            next = if j + 1 < cols { (i, j + 1) } else { (i + 1, 0) };
            Some((i, j))
        }
    });
    let mut rest = (0..count).zip(places).filter(|&(_, (_, j))| wanted(j));
    let (mut batch, mut places) = (Vec::new(), Vec::new());
    loop {
        let mut bits = 0;
        for (k, place) in rest.by_ref() {
            batch.push(k);
            places.push(place);
            bits += 64 + matrix.weight(k);
            // Asking for the number of threads starts them, which a small result must not.
            if bits > BATCH && (batch.len() as u64).min(bits / BATCH) >= threads() {
                break;
            }
        }
        let Some(&first) = batch.first() else { return Ok(()) };
        if bits > BATCH {
            progress::report(stage, first, count).map_err(io::Error::other)?;
        }
        let text = matrix.text_at(&batch);
        batch.clear();
        places.drain(..).zip(text.row(0)).try_for_each(|((i, j), entry)| each(i, j, entry))?;
    }
}

fn threads() -> u64 {
    rayon::current_num_threads() as u64
}
