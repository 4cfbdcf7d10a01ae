//! Presentations of groups, read for their abelianisations.

mod forms;
mod generators;
mod lattice;
mod parser;
mod sums;
mod words;

use std::fmt::Write;

use edr_matrix::{BigInt, SparseMatrix};

use crate::cut::Declared;
use crate::dialect::console;
use crate::error::quote;
use crate::word::natural_order;
use crate::{ErrorKind, MatrixFile, Note, Options, Result, Source};
use forms::Form;
use parser::Parser;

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
/// commutators (`[a, b]`, `(a, b)`, `Comm(a, b)`) and brackets. Or else all the relations
/// are sums, as in `<u, v | 6u + 2v = 0, 4v>`.
///
/// Also read are such equations alone, a quotient such as `Z^2/<(6, 2), (0, 4)>`, the same in TeX,
/// and the lists under `Generators:` that SnapPy and Regina print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Presentation {
    name: String,
    generators: Vec<String>,
    relations: SparseMatrix<BigInt>,
    notes: Vec<Note>,
}

impl Presentation {
    /// Whether `source` starts as a presentation does, as with an angle bracket and a list of names.
    pub fn is_in(source: &Source) -> bool {
        match locate(source, &mut Vec::new()).and_then(|part| Parser::new(&part).form()) {
            // These marks may also be titles over a matrix.
            Some(Form::Listing | Form::Equations) => {
                Self::read(source).is_ok() || MatrixFile::read(source, Options::default()).is_err()
            }
            form => form.is_some(),
        }
    }

    /// Reads `source`, all of which must be one presentation.
    ///
    /// # Errors
    /// If it is not, if a word holds what is no generator, or if one can be read in two ways.
    pub fn read(source: &Source) -> Result<Self> {
        let mut notes = Vec::new();
        let part = locate(source, &mut notes).unwrap_or_else(|| source.clone());
        let mut parser = Parser::new(&part);
        let form = parser.form();
        let form = form.ok_or_else(|| source.expected(0, "a presentation, as in `<a | a^2>`"))?;
        let rows = parser.presentation(form)?;
        let mut generators = parser.generators;
        let mut columns: Vec<usize> = (0..generators.len()).collect();
        if form == Form::Equations {
            // The order in which unlisted generators are first met means nothing.
            generators.sort_by(|a, b| natural_order(a).cmp(&natural_order(b)));
            generators.iter().enumerate().for_each(|(j, name)| columns[parser.places[name].0] = j);
            let names = quote(&generators.join(", "));
            notes.push(
                part.note(0, format!("took {names} for all the generators, as none are listed")),
            );
        }
        let (count, columns, terms) = (rows.len(), &columns, rows.into_iter().enumerate());
        let triplets =
            terms.flat_map(|(i, row)| row.into_iter().map(move |(j, n)| (i, columns[j], n)));
        let relations = SparseMatrix::from_triplets(count, generators.len(), triplets)
            .map_err(|_| source.fail(ErrorKind::SideTooLong(count.to_string())))?;
        Ok(Self { name: source.name().to_owned(), generators, relations, notes })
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
    /// Its [notes](MatrixFile::notes) say what was assumed in reading the presentation.
    ///
    /// # Errors
    /// If they are past the [`limits`](crate::limits).
    pub fn to_matrix_file(&self) -> Result<MatrixFile> {
        let mut text = format!("{} {} M\n", self.relations.nrows(), self.relations.ncols());
        for (i, j, n) in self.relations.triplets() {
            writeln!(text, "{} {} {n}", i + 1, j + 1).expect("a string takes any text");
        }
        let source = Source::from_bytes(&self.name, text + "0 0 0\n")?;
        Ok(MatrixFile::read(&source, Options::default())?.with_notes(&self.notes))
    }
}

/// The text that starts as a presentation: all of `source`, or what a session in it printed last.
fn locate(source: &Source, notes: &mut Vec<Note>) -> Option<Source> {
    let has_mark = source.text().bytes().take(400).any(|b| b"<>\\=:".contains(&b) || !b.is_ascii());
    let starts = |part: &Source| Parser::new(part).form().is_some();
    if !has_mark {
        return None;
    }
    let printed = || console::excerpt(source, &mut Declared::default(), notes).ok()?.filter(starts);
    Some(source.clone()).filter(starts).or_else(printed)
}
