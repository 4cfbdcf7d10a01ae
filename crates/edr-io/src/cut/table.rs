//! Rows of cells, not yet known to be equally long or to hold numbers.

use crate::decimal::is_canonical;
use std::ops::Range;

use edr_matrix::memory::Shortage;

use crate::ErrorKind;
use crate::limits::reserve;

/// A short integer, or the number of a piece of text. Four bytes, as most files are all integers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cell(i32);

impl Cell {
    /// Integers lie above this and numbers of pieces below.
    const FLOOR: i32 = -1_000_000_000;
    const MOST_PIECES: usize = Self::FLOOR.abs_diff(i32::MIN) as usize;

    /// `n` has at most nine digits.
    pub(crate) fn from_integer(n: i32) -> Self {
        Self(n)
    }

    pub(crate) fn integer(self) -> Option<i32> {
        (self.0 > Self::FLOOR).then_some(self.0)
    }
}

/// What a file is read as. An entry of a matrix may be a formula with blanks in it; a label may not.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Matrix,
    Facets,
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) content: Content,
    pub(crate) cells: Vec<Cell>,
    /// Where in the source the pieces of text are.
    pieces: Vec<Range<u32>>,
    /// For each row, where it ends in `cells` and where it starts in the source.
    rows: Vec<(u32, u32)>,
    /// Set when a cell or a row found no room, and was left out.
    shortage: Option<Shortage>,
}

impl Table {
    pub(crate) fn new(content: Content) -> Self {
        Self { content, cells: Vec::new(), pieces: Vec::new(), rows: Vec::new(), shortage: None }
    }

    /// Checks that all that was added has been kept.
    pub(crate) fn check(&self) -> Result<(), ErrorKind> {
        match self.shortage {
            Some(shortage) => Err(shortage.into()),
            None if self.pieces.len() > Cell::MOST_PIECES => Err(ErrorKind::TooLong),
            None => Ok(()),
        }
    }

    /// Makes room for more cells, pieces and rows, and tells whether there is any.
    #[inline]
    pub(crate) fn make_room(&mut self, [cells, pieces, rows]: [usize; 3]) -> bool {
        let has_room = cells <= self.cells.spare_capacity_mut().len()
            && pieces <= self.pieces.spare_capacity_mut().len()
            && rows <= self.rows.spare_capacity_mut().len();
        if !has_room && self.shortage.is_none() {
            let room =
                reserve(&mut self.cells, cells).and_then(|()| reserve(&mut self.pieces, pieces));
            self.shortage = room.and_then(|()| reserve(&mut self.rows, rows)).err();
        }
        self.shortage.is_none()
    }

    /// Moves the rows of `other` below these.
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.shortage = self.shortage.or(other.shortage);
        if self.make_room([other.cells.len(), other.pieces.len(), other.len()]) {
            let (cells, pieces) = (self.cells.len() as u32, self.pieces.len() as i32);
            if !other.is_plain() {
                let numbers = other.cells.iter_mut().filter(|cell| cell.integer().is_none());
                numbers.for_each(|cell| cell.0 = cell.0.wrapping_add(pieces));
            }
            self.cells.extend_from_slice(&other.cells);
            self.pieces.extend_from_slice(&other.pieces);
            self.rows.extend(other.rows.iter().map(|&(end, offset)| (cells + end, offset)));
        }
        other.pieces.clear();
        other.clear();
    }

    /// Frees the rows, once their cells have been copied.
    pub(crate) fn release_rows(&mut self) {
        (self.cells, self.rows) = Default::default();
    }

    /// Drops the rows. Their cells may be added again.
    pub(crate) fn clear(&mut self) {
        self.cells.clear();
        self.rows.clear();
    }

    /// Adds the cell at `range` of `text`, without the blanks and quotes around it.
    pub(crate) fn push(&mut self, text: &str, range: Range<usize>) {
        if !self.make_room([1, 1, 0]) {
            return;
        }
        let mut range = trim(text, range);
        let mut is_string = false;
        if let [open @ (b'"' | b'\''), .., close] = text.as_bytes()[range.clone()]
            && open == close
        {
            let inside = range.start + 1..range.end - 1;
            range = trim(text, inside.clone());
            // As labels, `"07"` and `"7"` differ.
            is_string = self.content == Content::Facets && !is_canonical(&text[inside]);
        }
        let short = Some(&text[range.clone()]).filter(|cell| cell.len() <= 9 && !is_string);
        let cell = short.and_then(|cell| cell.parse().ok()).unwrap_or_else(|| {
            self.pieces.push(range.start as u32..range.end as u32);
            i32::MIN.wrapping_add((self.pieces.len() - 1) as i32)
        });
        self.cells.push(Cell(cell));
    }

    /// Makes a row, which starts at the byte `offset`, of the cells added since the last one.
    pub(crate) fn end_row(&mut self, offset: usize) {
        if self.make_room([0, 0, 1]) {
            self.rows.push((self.cells.len() as u32, offset as u32));
        }
    }

    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn row(&self, i: usize) -> &[Cell] {
        let start = if i == 0 { 0 } else { self.rows[i - 1].0 };
        &self.cells[start as usize..self.rows[i].0 as usize]
    }

    /// The cells of all the rows below row `i`.
    pub(crate) fn below(&self, i: usize) -> &[Cell] {
        &self.cells[self.rows[i].0 as usize..]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Cell]> + Clone {
        (0..self.len()).map(|i| self.row(i))
    }

    /// Where row `i` starts in the source.
    pub(crate) fn offset(&self, i: usize) -> usize {
        self.rows[i].1 as usize
    }

    /// Whether there never was any cell but short integers.
    pub(crate) fn is_plain(&self) -> bool {
        self.pieces.is_empty()
    }

    /// Where a cell that is not a short integer stands in the source.
    pub(crate) fn piece(&self, cell: Cell) -> Option<Range<usize>> {
        cell.integer().is_none().then(|| {
            let piece = &self.pieces[(cell.0 - i32::MIN) as usize];
            piece.start as usize..piece.end as usize
        })
    }

    pub(crate) fn is_blank(&self, cell: Cell) -> bool {
        self.piece(cell).is_some_and(|piece| piece.is_empty())
    }

    /// Drops the first `skipped` rows, and the cells that `keep`, given their column, rejects.
    pub(crate) fn retain(&mut self, skipped: usize, keep: impl Fn(&Self, usize, Cell) -> bool) {
        let mut start = self.rows.drain(..skipped).next_back().map_or(0, |(end, _)| end as usize);
        let mut kept = 0;
        for i in 0..self.len() {
            let end = self.rows[i].0 as usize;
            for k in start..end {
                let cell = self.cells[k];
                if keep(self, k - start, cell) {
                    self.cells[kept] = cell;
                    kept += 1;
                }
            }
            (start, self.rows[i].0) = (end, kept as u32);
        }
        self.cells.truncate(kept);
    }

    pub(crate) fn has_blanks(&self) -> bool {
        !self.is_plain() && self.cells.iter().any(|&cell| self.is_blank(cell))
    }

    /// Drops the blank cells that tabs or a margin leave, where cells have no columns to keep to.
    pub(crate) fn drop_blanks(&mut self) {
        if self.has_blanks() {
            self.retain(0, |table, _, cell| !table.is_blank(cell));
        }
    }

    /// Cuts the cells anew into `rows` rows of `cols`, all said to start at `offset`.
    pub(crate) fn reshape(&mut self, rows: usize, cols: usize, offset: usize) {
        self.rows.clear();
        if self.make_room([0, 0, rows]) {
            self.rows.extend((1..=rows).map(|i| ((i * cols) as u32, offset as u32)));
        }
    }
}

/// `range` without the blanks at its ends.
pub(crate) fn trim(text: &str, range: Range<usize>) -> Range<usize> {
    let rest = text.as_bytes()[range.clone()].trim_ascii_start();
    let start = range.end - rest.len();
    start..start + rest.trim_ascii_end().len()
}
