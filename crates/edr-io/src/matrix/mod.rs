//! A matrix as a file gives it, before a ring is chosen.

mod calls;
mod coordinates;
mod elements;
mod formula;
mod labels;
mod market;
mod octave;
mod rectangle;
mod rivals;
mod sms;
mod survey;
mod tex;

use std::path::Path;

use edr_matrix::{BigInt, Matrix, SparseMatrix, memory};
use edr_ring::Notation;

use crate::cut::{Cell, Content, Cut};
use crate::{ErrorKind, Format, Note, Options, Result, Source, dialect};
use coordinates::{Coordinates, Symmetry};
use elements::Reader;
use survey::Survey;

/// A matrix read from a file, whose entries can be taken into any ring.
///
/// ```
/// use edr_io::{BigInt, Format, MatrixFile, Options, Source};
///
/// let source = Source::from_bytes("big.sms", "1000000 1000000 M\n5 7 -2\n0 0 0\n")?;
/// let file = MatrixFile::read(&source, Options::default())?;
/// assert_eq!(file.format(), Format::Sms);
/// assert_eq!(file.to_sparse::<BigInt>()?.nnz(), 1);
/// assert!(file.to_dense::<BigInt>().is_err());
/// # Ok::<(), edr_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixFile {
    cut: Cut,
    shape: (usize, usize),
    /// Absent if the cells of the table are the entries, row after row.
    coordinates: Option<Coordinates>,
    survey: Survey,
}

impl MatrixFile {
    /// Reads the file at `path`, telling everything from its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Source::open(path)?, Options::default())
    }

    /// Reads `source`, and checks all that does not depend on the ring.
    pub fn read(source: &Source, options: Options) -> Result<Self> {
        let mut cut = dialect::cut(source, options, Content::Matrix)?;
        cut.refuse_ellipsis()?;
        if matches!(cut.format, Format::Sms | Format::MatrixMarket | Format::Triplets) {
            cut.table.drop_blanks();
        }
        let coordinates = match cut.format {
            Format::MatrixMarket => Some(market::read(&cut)?),
            Format::Triplets => Some(market::triplets(&cut)?),
            Format::Sms => Some(sms::read(&mut cut)?),
            Format::Rows => octave::read(&mut cut)?,
            _ => None,
        };
        let shape = match &coordinates {
            Some(coordinates) => coordinates.shape,
            None => rectangle::read(&mut cut, options)?,
        };
        let survey = Survey::new(&cut, cells(&cut, &coordinates), options)?;
        if let Some((at, note)) = survey.doubt {
            cut.note(at, note);
        }
        // What is no longer needed would otherwise be held beside the matrix.
        if survey.is_plain() {
            cut.source = cut.source.emptied();
        }
        if coordinates.is_some() {
            cut.table.release_rows();
        }
        Ok(Self { cut, shape, coordinates, survey })
    }

    /// Exchanges the rows and the columns, for a file whose vectors are columns.
    ///
    /// ```
    /// use edr_io::{Matrix, MatrixFile, Options, Source};
    ///
    /// let mut file = MatrixFile::read(&Source::from_bytes("m", "1 2")?, Options::default())?;
    /// file.transpose()?;
    /// assert_eq!(file.to_dense::<i64>()?, Matrix::from([[1], [2]]));
    /// # Ok::<(), edr_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no memory for it.
    pub fn transpose(&mut self) -> Result<()> {
        let (rows, cols) = self.shape;
        if let Some(Coordinates { shape, positions, .. }) = &mut self.coordinates {
            positions.iter_mut().for_each(|(i, j)| std::mem::swap(i, j));
            *shape = (cols, rows);
        } else {
            let cells = &mut self.cut.table.cells;
            self.cut.source.afford(cells.len(), size_of::<Cell>())?;
            *cells = (0..cells.len()).map(|k| cells[k % rows * cols + k / rows]).collect();
        }
        self.shape = (cols, rows);
        Ok(())
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        self.cut.source.name()
    }

    /// The format it was read in.
    pub fn format(&self) -> Format {
        self.cut.format
    }

    /// `(rows, columns)`.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// Whether the file lists only the nonzero entries.
    pub fn is_sparse(&self) -> bool {
        self.coordinates.as_ref().is_some_and(|coordinates| coordinates.is_sparse)
    }

    /// The variable that the entries use, if any.
    pub fn variable(&self) -> Option<&str> {
        self.survey.variable.as_deref()
    }

    /// Whether some entry is written with a fraction bar. A decimal point does not count.
    pub fn has_fraction(&self) -> bool {
        self.survey.has_fraction
    }

    /// The ring that the file names, as `matrix(GF(7), …)` does, in the file's own words.
    pub fn declared_ring(&self) -> Option<&str> {
        self.cut.declared.ring.as_deref()
    }

    /// The ring that the entries themselves lie in, as GAP's `Z(7)^2` and PARI's `Mod(2, 7)` lie in
    /// `GF(7)`, under its [`Notation::ring_name`]. They are read over no other, but for
    /// its extensions and their polynomials.
    pub fn own_ring(&self) -> Option<&str> {
        self.survey.ring.as_deref()
    }

    /// If the entries [lie in](Self::own_ring) this `ring`, takes them as the integers written, as
    /// PARI's `lift` does. That is how `Mod(2, 12)` is read, since Z/12 has no element type.
    pub fn lift_from(&mut self, ring: &str) {
        self.survey.ring.take_if(|own| own == ring);
    }

    /// What was skipped or assumed. Show these to the user.
    pub fn notes(&self) -> &[Note] {
        &self.cut.notes
    }

    pub(crate) fn with_notes(mut self, notes: &[Note]) -> Self {
        self.cut.notes.extend_from_slice(notes);
        self
    }

    /// Checks that there is memory for a dense `rows`×`cols` matrix of small integers, such as a
    /// transform of this one.
    pub fn check_dense(&self, rows: usize, cols: usize) -> Result<()> {
        self.check_room(rows, cols, size_of::<BigInt>()).map(drop)
    }

    /// The bytes of a dense matrix whose entries have this `size`, if there is room for them.
    fn check_room(&self, rows: usize, cols: usize, size: usize) -> Result<u64> {
        let bytes = memory::array::<u8>(rows, cols).saturating_mul(size as u64);
        memory::check(bytes).map(|()| bytes).map_err(|shortage| {
            let limit = (shortage.available / size.max(1) as u64) as usize;
            self.cut.source.fail(ErrorKind::TooLargeForDense { rows, cols, limit })
        })
    }

    /// The dense matrix over `R`.
    ///
    /// # Errors
    /// If an entry is not in `R`, or if an estimate shows that the matrix does not fit in memory.
    pub fn to_dense<R: Notation>(&self) -> Result<Matrix<R>> {
        let (rows, cols) = self.shape;
        let bytes = self.check_room(rows, cols, size_of::<R>())?;
        if self.coordinates.is_none() {
            let entries = elements::parse(&self.reader(R::ring_name()), 0, 1)?;
            return Ok(Matrix::from_vec(rows, cols, entries).expect("the rows are equally long"));
        }
        let triplets = self.triplets(bytes)?;
        let mut matrix = Matrix::zeros(rows, cols);
        triplets.for_each(|(i, j, value)| matrix[(i, j)] = value);
        Ok(matrix)
    }

    /// The sparse matrix over `R`.
    ///
    /// # Errors
    /// As for [`to_dense`](Self::to_dense).
    pub fn to_sparse<R: Notation>(&self) -> Result<SparseMatrix<R>> {
        let triplets = self.triplets(self.sparse_bytes(size_of::<R>()))?;
        let matrix = SparseMatrix::from_triplets(self.shape.0, self.shape.1, triplets);
        Ok(matrix.expect("the positions are distinct and in range"))
    }

    /// The bytes that it takes to build a sparse matrix whose entries have this `size`.
    fn sparse_bytes(&self, size: usize) -> u64 {
        let cells = cells(&self.cut, &self.coordinates);
        // The matrix grows by doubling, and entries that are out of order are copied and sorted.
        let each = match &self.coordinates {
            Some(c) if c.symmetry != Symmetry::General => 2 * (4 * size + 64),
            Some(c) if !c.positions.is_sorted() => 4 * size + 64,
            _ => 2 * size + 16,
        };
        memory::array::<u8>(cells.iter().filter(|cell| cell.integer() != Some(0)).count(), each)
    }

    fn reader(&self, ring: String) -> Reader<'_> {
        Reader {
            survey: &self.survey,
            cut: &self.cut,
            cells: cells(&self.cut, &self.coordinates),
            ring,
        }
    }

    /// The nonzero entries as `(row, column, value)`, mirror images included, if there is memory
    /// for them and for `more` bytes.
    fn triplets<R: Notation>(&self, more: u64) -> Result<impl Iterator<Item = (usize, usize, R)>> {
        let symmetry = self.coordinates.as_ref().map_or(Symmetry::General, |c| c.symmetry);
        let copies = if symmetry == Symmetry::General { 1 } else { 2 };
        let values: Vec<R> = elements::parse(&self.reader(R::ring_name()), more, copies)?;
        if !symmetry.has_images(&values) {
            let kind = ErrorKind::Unsupported("the negative of an entry does not fit its type");
            return Err(self.cut.source.fail(kind));
        }
        let (mut values, mut image) = (values.into_iter().enumerate(), None);
        Ok(std::iter::from_fn(move || {
            image.take().or_else(|| {
                let (k, value) = values.find(|(_, value)| !value.is_zero())?;
                let (i, j) = self.position(k);
                image = symmetry.image(&value).filter(|_| i != j).map(|image| (j, i, image));
                Some((i, j, value))
            })
        }))
    }

    /// Where the entry that the file gives at index `k` belongs.
    fn position(&self, k: usize) -> (usize, usize) {
        match self.coordinates.as_ref().map(|coordinates| coordinates.positions[k]) {
            Some((i, j)) => (i as usize, j as usize),
            None => (k / self.shape.1, k % self.shape.1),
        }
    }
}

fn cells<'a>(cut: &'a Cut, coordinates: &'a Option<Coordinates>) -> &'a [Cell] {
    coordinates.as_ref().map_or(&cut.table.cells, |coordinates| &coordinates.values)
}
