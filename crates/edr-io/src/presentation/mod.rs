//! Presentations of groups, read for their abelianisations.

mod words;

use std::fmt::Write;

use edr_matrix::{BigInt, SparseMatrix};

use crate::pattern::{Pattern, pattern};
use crate::{ErrorKind, MatrixFile, Options, Result, Source};

/// What comes before the generators: the opening bracket, perhaps with a name, as in Magma's
/// `G<a, b> := Group<` and Sage's `Finitely presented group <`.
static OPENING: Pattern = pattern(
    r"\s*(?:\w+(?:<[\w, ]*>)? *:?= *)?(?:Group *|Finitely presented group )?(?:<|⟨|〈|\\langle\b)\s*",
);

/// A group given by generators and relations, such as `<a, b | a^2, (a*b)^3>`.
///
/// ```
/// use edr_io::{BigInt, Matrix, Presentation, Source};
///
/// let source = Source::from_bytes("trefoil.txt", "<a, b | a^2 = b^3, [a, b]>")?;
/// let group = Presentation::read(&source)?;
/// assert_eq!(group.generators(), ["a", "b"]);
/// assert_eq!(group.relations().to_dense(), Matrix::from([[2, -3], [0, 0]]).map(|&n| BigInt::from(n)));
/// # Ok::<(), edr_io::Error>(())
/// ```
///
/// A relation is a word, or words joined by `=`. Words are built of the generators and `1` by
/// products (`a*b`, `a b`, `ab`), quotients (`a/b`), powers (`a^-2`, `a⁻¹`), conjugates (`a^b`),
/// commutators (`[a, b]`, `(a, b)`, `Comm(a, b)`) and brackets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    name: String,
    generators: Vec<String>,
    relations: SparseMatrix<BigInt>,
}

impl Presentation {
    /// Whether `source` starts as a presentation does: with an angle bracket and a list of names.
    pub fn is_in(source: &Source) -> bool {
        static NAMES: Pattern = pattern(
            r"(?:[^\s\d,|:<>=+*/^()\[\]-][^\s,|:<>=+*/^()\[\]-]*\s*)?(?:(?:\w\s+)*\w\s*\||[,|∣:>⟩〉]|\\mid|$)",
        );
        let text = source.text();
        text.bytes().take(400).any(|byte| b"<\\".contains(&byte) || !byte.is_ascii())
            && OPENING.length(text).is_some_and(|start| NAMES.matches(&text[start..]))
    }

    /// Reads `source`, all of which must be one presentation.
    ///
    /// # Errors
    /// If it is not, if a word holds what is no generator, or if one can be read in two ways.
    pub fn read(source: &Source) -> Result<Self> {
        let start = OPENING.length(source.text());
        let start = start.ok_or_else(|| source.expected(0, "a presentation, as in `<a | a^2>`"))?;
        let (generators, rows) = words::read(source, start)?;
        let (count, terms) = (rows.len(), rows.into_iter().enumerate());
        let triplets = terms.flat_map(|(i, row)| row.into_iter().map(move |(j, n)| (i, j, n)));
        let relations = SparseMatrix::from_triplets(count, generators.len(), triplets)
            .map_err(|_| source.fail(ErrorKind::SideTooLong(count.to_string())))?;
        Ok(Self { name: source.name().to_owned(), generators, relations })
    }

    /// The names of the generators.
    pub fn generators(&self) -> &[String] {
        &self.generators
    }

    /// The relations of the abelianisation: for each relation, a row that holds the sum of the
    /// exponents of each generator.
    pub fn relations(&self) -> &SparseMatrix<BigInt> {
        &self.relations
    }

    /// The [relations](Self::relations) as a sparse file, whose entries can be taken into any ring.
    ///
    /// # Errors
    /// If they are past the [`limits`](crate::limits).
    pub fn to_matrix_file(&self) -> Result<MatrixFile> {
        let mut text = format!("{} {} M\n", self.relations.nrows(), self.relations.ncols());
        for (i, j, n) in self.relations.triplets() {
            writeln!(text, "{} {} {n}", i + 1, j + 1).expect("a string takes any text");
        }
        MatrixFile::read(&Source::from_bytes(&self.name, text + "0 0 0\n")?, Options::default())
    }
}
