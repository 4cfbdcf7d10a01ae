//! What a reader may be told in place of what it would work out, and the styles of a writer.

/// A layout of text that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One row a line, split by spaces, tabs, commas or semicolons.
    Rows,
    /// `[[1,2],[3,4]]`, `[1,2;3,4]`, `{{1,2},{3,4}}` or one `[1 2]` a line, perhaps in a wrapper.
    Brackets,
    /// Matrix Market, array or coordinate.
    MatrixMarket,
    /// `rows cols M`, then triples, then `0 0 0`.
    Sms,
    /// A LaTeX `pmatrix`, `bmatrix` or `array`.
    Latex,
    /// `rows cols entries`, then one `i j value` a line. It is never told from the content, as
    /// such a file is also a matrix with three columns.
    Triplets,
}

/// Which edges of a table of [`Format::Rows`] hold labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labels {
    /// Every cell is an entry.
    None,
    /// The first row is a header.
    Top,
    /// The first column holds row labels.
    Left,
    /// The first row and the first column are labels.
    Both,
}

impl Labels {
    /// The number of rows of labels at the top, and whether there is a column of them at the left.
    pub(crate) fn edges(self) -> (usize, bool) {
        (
            usize::from(matches!(self, Self::Top | Self::Both)),
            matches!(self, Self::Left | Self::Both),
        )
    }
}

/// How to read a file. By default everything is told from the content.
///
/// ```
/// use edr_io::{Labels, MatrixFile, Options, Source};
///
/// let mut options = Options::default();
/// options.labels = Some(Labels::Top);
/// let source = Source::from_bytes("years.csv", "2023,2024\n1,2\n")?;
/// assert_eq!(MatrixFile::read(&source, options)?.shape(), (1, 2));
/// # Ok::<(), edr_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The format of the file.
    pub format: Option<Format>,
    /// Where its labels are.
    pub labels: Option<Labels>,
    /// Whether the entries are known to be polynomials, so that any name may be their variable.
    /// Otherwise a long name counts only if some entry uses it in a formula.
    pub any_variable: bool,
    /// The [generator](edr_ring::Extension::generator) of the field of coefficients, which is then no
    /// variable, and may stand beside one.
    pub generator: Option<&'static str>,
}

/// A layout to write a matrix in. [`MatrixFile`](crate::MatrixFile) reads each of them back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// One bracketed row a line, in aligned columns.
    Aligned,
    /// Comma-separated rows.
    Csv,
    /// Matrix Market: coordinates if most entries are zero, else an array. Integers only.
    MatrixMarket,
    /// SMS. Integers only.
    Sms,
    /// An array of rows of strings. A matrix with no rows loses its number of columns.
    Json,
    /// A PARI/GP expression.
    Pari,
    /// A GAP expression.
    Gap,
    /// A Sage expression.
    Sage,
    /// A `pmatrix` environment, or past its ten columns an `array` in brackets.
    Latex,
    /// A SymPy expression. It names no ring.
    Sympy,
}
