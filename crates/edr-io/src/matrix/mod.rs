//! A matrix as a file gives it, before a ring is chosen.

mod coordinates;
mod entry;
mod labels;
mod market;
mod sms;

use std::path::Path;

use edr_matrix::{Matrix, SparseMatrix};
use edr_ring::Notation;
pub(crate) use market::banner as market_banner;
pub(crate) use sms::is_header as is_sms_header;

use crate::cut::{Cell, Content, Cut};
use crate::limits::{MAX_SIDE, max_dense_entries};
use crate::{Error, ErrorKind, Format, Note, Options, Result, Source};
use coordinates::{Coordinates, Symmetry};
use entry::Survey;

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
        let mut cut = Cut::new(source, options.format, Content::Matrix)?;
        cut.refuse_ellipsis()?;
        if cut.format == Format::Rows {
            labels::strip(&mut cut, options.labels);
        } else if matches!(cut.format, Format::Sms | Format::MatrixMarket) {
            cut.drop_padding();
        }
        let coordinates = match cut.format {
            Format::MatrixMarket => Some(market::read(&cut)?),
            Format::Sms => Some(sms::read(&mut cut)?),
            _ => None,
        };
        let shape = coordinates.as_ref().map_or_else(|| rectangle(&cut), |c| Ok(c.shape))?;
        let survey = Survey::new(&cut, cells(&cut, &coordinates))?;
        if let Some((at, note)) = survey.doubt {
            cut.note(at, note);
        }
        Ok(Self { cut, shape, coordinates, survey })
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
        self.cut.declared_ring.as_deref()
    }

    /// What was skipped or assumed. Show these to the user.
    pub fn notes(&self) -> &[Note] {
        &self.cut.notes
    }

    /// Checks that a dense `rows`×`cols` matrix, such as a transform of this one, is within
    /// [`max_dense_entries`] for this file.
    pub fn check_dense(&self, rows: usize, cols: usize) -> Result<()> {
        let limit = max_dense_entries(cells(&self.cut, &self.coordinates).len());
        // Even empty rows and columns take memory in an elimination.
        if rows.max(1).saturating_mul(cols.max(1)) > limit {
            return Err(Error::in_file(
                self.name(),
                ErrorKind::TooLargeForDense { rows, cols, limit },
            ));
        }
        Ok(())
    }

    /// The dense matrix over `R`. A sparse file must pass [`check_dense`](Self::check_dense).
    pub fn to_dense<R: Notation>(&self) -> Result<Matrix<R>> {
        let (rows, cols) = self.shape;
        self.check_dense(rows, cols)?;
        if self.coordinates.is_none() {
            let entries = self.survey.parse(&self.cut, &self.cut.table.cells)?;
            return Ok(Matrix::from_vec(rows, cols, entries).expect("the rows are equally long"));
        }
        let (triplets, mut matrix) = (self.triplets()?, Matrix::zeros(rows, cols));
        for (i, j, value) in triplets {
            matrix[(i, j)] = value;
        }
        Ok(matrix)
    }

    /// The sparse matrix over `R`.
    pub fn to_sparse<R: Notation>(&self) -> Result<SparseMatrix<R>> {
        let matrix = SparseMatrix::from_triplets(self.shape.0, self.shape.1, self.triplets()?);
        Ok(matrix.expect("the positions are distinct and in range"))
    }

    /// The nonzero entries as `(row, column, value)`, mirror images included.
    fn triplets<R: Notation>(&self) -> Result<impl Iterator<Item = (usize, usize, R)>> {
        let values: Vec<R> = self.survey.parse(&self.cut, cells(&self.cut, &self.coordinates))?;
        let symmetry = self.coordinates.as_ref().map_or(Symmetry::General, |c| c.symmetry);
        if !symmetry.has_images(&values) {
            let kind = ErrorKind::Unsupported("the negative of an entry does not fit its type");
            return Err(Error::in_file(self.name(), kind));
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

/// The shape of a table whose rows must be equally long.
fn rectangle(cut: &Cut) -> Result<(usize, usize)> {
    let (table, name) = (&cut.table, cut.source.name());
    let expected = table.rows().next().map_or(0, <[_]>::len);
    if let Some(i) = table.rows().position(|row| row.len() != expected) {
        let found = table.row(i).len();
        return Err(cut.error(i, expected, ErrorKind::RaggedRow { expected, found }));
    }
    let shape = match cut.declared_shape.or_else(|| commented_shape(&cut.source)) {
        Some((rows, cols)) if expected == 0 && (rows == 0 || cols == 0) => (rows, cols),
        _ if table.len() == 0 && cut.format == Format::Rows => {
            return Err(Error::in_file(name, ErrorKind::Empty));
        }
        _ => (table.len(), expected),
    };
    match shape.0.max(shape.1) {
        ..=MAX_SIDE => Ok(shape),
        side => Err(Error::in_file(name, ErrorKind::SideTooLong(side.to_string()))),
    }
}

/// The shape in a comment such as `# shape: 0 x 3`, which is how a matrix with no entries is saved.
fn commented_shape(source: &Source) -> Option<(usize, usize)> {
    source.preamble().iter().find_map(|(_, comment)| {
        let (rows, cols) = comment.split_once("shape:")?.1.split_once('x')?;
        Some((rows.trim().parse().ok()?, cols.trim().parse().ok()?))
    })
}
