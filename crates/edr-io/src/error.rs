//! What is said about a file: errors and notes, each with its place.

use std::{fmt, io};

use edr_matrix::memory::Shortage;

use crate::limits::{MAX_BYTES, MAX_DECIMAL_EXPONENT, MAX_SIDE};

/// A file, and a place in it if one is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the file.
    pub file: String,
    /// The line and the column, each counted from 1. Columns count characters.
    pub position: Option<(usize, usize)>,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.file))?;
        self.position.map_or(Ok(()), |(line, column)| write!(f, ", line {line}, column {column}"))
    }
}

/// Something that was skipped or assumed in reading a file, which its author should be told.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// Where it applies.
    pub place: Place,
    /// A sentence for a person; the wording may change between releases.
    pub message: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.message)
    }
}

/// Why a file was not read or written, and where.
#[derive(Debug, thiserror::Error)]
#[error("{}: {}", .0.0, .0.1)]
pub struct Error(Box<(Place, ErrorKind)>);

impl Error {
    pub(crate) fn new(place: Place, kind: ErrorKind) -> Self {
        Self(Box::new((place, kind)))
    }

    pub(crate) fn in_file(file: &str, kind: impl Into<ErrorKind>) -> Self {
        Self::new(Place { file: file.to_owned(), position: None }, kind.into())
    }

    /// The file and position.
    pub fn place(&self) -> &Place {
        &self.0.0
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.1
    }
}

/// The cause of an [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The operating system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The compressed data is damaged.
    #[error("the gzip data is damaged or cut off: {0}")]
    Gzip(io::Error),
    /// The file holds the thing named, and not text.
    #[error("this is {0}, not text")]
    NotText(&'static str),
    /// The file is longer than [`MAX_BYTES`].
    #[error("the text is longer than the limit of {MAX_BYTES} bytes")]
    TooLong,
    /// The file holds nothing but blanks and comments.
    #[error("the file is empty: it has no entries")]
    Empty,
    /// The text breaks the rules of its format.
    #[error("expected {expected}, found {found}")]
    Syntax {
        /// What the format calls for.
        expected: &'static str,
        /// What stands there.
        found: String,
    },
    /// The text is not valid JSON.
    #[error("invalid JSON: {0}")]
    Json(String),
    /// A bracket or comment is never closed.
    #[error("this `{0}` is never closed: is the file cut off?")]
    Unclosed(String),
    /// A row is not as long as the first.
    #[error("this row has {found} {}, but the first row has {expected}", if *.found == 1 { "entry" } else { "entries" })]
    RaggedRow {
        /// The length of the first row.
        expected: usize,
        /// The length of this row.
        found: usize,
    },
    /// The file has fewer or more entries than it declares.
    #[error("the file declares {expected} entries but has {found}{}", if .found < .expected { ": is it cut off?" } else { "" })]
    EntryCount {
        /// The number declared.
        expected: usize,
        /// The number present.
        found: usize,
    },
    /// An index lies outside the declared shape.
    #[error("{axis} index {index} is out of range: indices run from 1 to {size}")]
    OutOfRange {
        /// `"row"` or `"column"`.
        axis: &'static str,
        /// The index, as written.
        index: String,
        /// The number of rows or columns.
        size: usize,
    },
    /// A position is given twice, which some programs add up and others overwrite.
    #[error("the entry in row {0} and column {1} is given twice (a duplicate)")]
    Duplicate(usize, usize),
    /// A facet names a vertex twice.
    #[error("this facet repeats the vertex {0}")]
    RepeatedVertex(String),
    /// A side is longer than [`MAX_SIDE`].
    #[error("a side of {0} is past the limit of {MAX_SIDE} rows or columns")]
    SideTooLong(String),
    /// A dense matrix does not fit in memory.
    #[error(
        "a dense {rows}×{cols} matrix is needed, which is too large: there is memory for {limit} entries"
    )]
    TooLargeForDense {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        cols: usize,
        /// The most entries that fit.
        limit: usize,
    },
    /// The exponent of a decimal number is past [`MAX_DECIMAL_EXPONENT`].
    #[error("the exponent in {0} is past the limit of {MAX_DECIMAL_EXPONENT}")]
    ExponentTooLarge(String),
    /// Entries were left out in printing.
    #[error(
        "`...` stands for entries that were left out in printing: the matrix is truncated, so save it in full"
    )]
    Ellipsis,
    /// Nothing stands between two separators.
    #[error("an entry is empty: write 0 for a zero, or name the labels of a table with --labels")]
    EmptyEntry,
    /// An entry is neither a number nor a polynomial.
    #[error("{0} is not a number or a polynomial")]
    NotANumber(String),
    /// An entry is a mark such as `NaN` or `#N/A`.
    #[error("{0} is not a number: the value is missing")]
    MissingValue(String),
    /// An entry can be read in two ways.
    #[error("{entry} is ambiguous: {reason}")]
    Ambiguous {
        /// The entry, as written.
        entry: String,
        /// The readings, or the cure.
        reason: &'static str,
    },
    /// The entries use two variables.
    #[error("two different variables, {0} and {1}: polynomials must all be in one variable")]
    TwoVariables(String, String),
    /// An entry is not an element of the ring.
    #[error("cannot read {entry} over {ring}: {cause}")]
    Entry {
        /// The entry, as written.
        entry: String,
        /// The name of the ring.
        ring: String,
        /// What the ring says of it.
        cause: edr_ring::ParseErrorKind,
    },
    /// The file is of a kind that holds no exact matrix or no facets.
    #[error("{0}")]
    Unsupported(&'static str),
    /// The file, or the matrix in it, does not fit in memory.
    #[error("too large to read: {0}")]
    Memory(#[from] Shortage),
    /// A function is applied to an entry or to the matrix.
    #[error("{0} is a function, which is not evaluated: save its value instead")]
    Call(String),
    /// A part of a facet file is not a vertex.
    #[error("{label} is not a vertex: {reason}")]
    NotAVertex {
        /// The text, as written.
        label: String,
        /// What it seems to be, and the cure.
        reason: &'static str,
    },
    /// The entries name their ring, as `Mod(1, 7)` does, and it is not the one asked for.
    #[error("the entries lie in {own}, not in {asked}")]
    OtherRing {
        /// The ring of the entries.
        own: String,
        /// The ring asked for, or that of another entry.
        asked: String,
    },
    /// The matrix does not have the shape that the file states.
    #[error("the file declares a {}×{} matrix but holds a {}×{} one: is it cut off, or does it hold several?", .declared.0, .declared.1, .found.0, .found.1)]
    Shape {
        /// The shape stated.
        declared: (usize, usize),
        /// The shape of the rows.
        found: (usize, usize),
    },
    /// A mesh or an image breaks the rules of its format, in the way and at the place described.
    #[error("{0}")]
    Malformed(String),
}

/// The result of reading or writing a file.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// `text` with its control characters spelled out, so that a terminal does not obey them.
pub(crate) fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() { out.extend(c.escape_default()) } else { out.push(c) }
    }
    out
}

/// `text` as a message shows it: in backticks, on one line, and cut short if long.
pub(crate) fn quote(text: &str) -> String {
    let mut characters = text.trim().chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    let start: String = characters.by_ref().take(40).collect();
    format!("`{}{}`", printable(&start), if characters.next().is_some() { "…" } else { "" })
}

/// The fault that `text` has two readings, which the `reason` names.
pub(crate) fn ambiguous(text: &str, reason: &'static str) -> ErrorKind {
    ErrorKind::Ambiguous { entry: quote(text), reason }
}
