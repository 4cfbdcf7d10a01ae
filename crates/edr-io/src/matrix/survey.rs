//! A look at all the entries of a file, before a ring is chosen.

use std::borrow::Cow;

use super::formula::{check_spelling, translate, without_decimals};
use crate::cut::Spelling;
use crate::cut::{Cell, Cut};
use crate::decimal::{Decimal, is_integer};
use crate::error::quote;
use crate::ring_name::extension;
use crate::word::{is_variable, names};
use crate::{ErrorKind, Format, Options, Result};

/// What the entries of a file show of their ring.
#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    pub(super) variable: Option<String>,
    pub(super) has_fraction: bool,
    /// The ring that calls such as `Mod(1, 7)` name.
    pub(super) ring: Option<String>,
    /// A name that is no variable: the generator of the coefficients.
    generator: Option<&'static str>,
    /// The first number that may not mean what it says: its place, and a note on it.
    pub(super) doubt: Option<(usize, &'static str)>,
    /// The entries that are not short integers: their number, and their length written out.
    pub(super) pieces: usize,
    pub(super) bytes: usize,
    /// Whether some entry is not a number.
    pub(super) has_formula: bool,
}

impl Survey {
    /// Checks `cells` as far as can be done without knowing the ring.
    pub(super) fn new(cut: &Cut, cells: &[Cell], options: Options) -> Result<Self> {
        let mut survey = Self { generator: options.generator, ..Self::default() };
        let named =
            cut.declared.variable.as_deref().or(cut.source.commented("variable").map(|c| c.1));
        let named = named.filter(|name| names(name).eq([*name]));
        // A long name is taken for a variable only if some formula uses it as one.
        let (mut doubtful, mut vouched) = (None, options.any_variable || named.is_some());
        let mut formulas = Vec::new();
        let cells = if cut.table.is_plain() { &[] } else { cells };
        let has_integers = cells.iter().any(|cell| cell.integer().is_some());
        for piece in cells.iter().filter_map(|&cell| cut.table.piece(cell)) {
            let (at, cell) = (piece.start, &cut.source.text()[piece]);
            survey.pieces += 1;
            if is_integer(cell) || cell == "." {
                survey.bytes += cell.len();
                continue;
            }
            if let Some(number) = Decimal::parse(cell) {
                survey.bytes += number.length();
                if number.looks_rounded() {
                    survey.doubt(at, "read this number as written, though it looks rounded");
                } else if number.looks_grouped() && has_integers {
                    survey.doubt(at, "read this point as a decimal point, not as thousands");
                }
                continue;
            }
            let formula = survey.add(cell, cut.declared.spelling);
            let formula = formula.map_err(|kind| cut.source.error(at, kind))?;
            let name = names(&formula).find(|&name| Some(name) != survey.generator);
            formulas.extend(name.filter(|_| formulas.len() < 2).map(|_| at));
            if name.is_some_and(|name| !is_variable(name)) {
                doubtful.get_or_insert((at, cell));
                vouched |= formula.contains(['^', '*', '+'])
                    || formula.contains(" - ")
                    || formula.contains(")/(");
            }
        }
        if let Some((at, cell)) = doubtful.filter(|_| !vouched) {
            return Err(cut.source.error(at, ErrorKind::NotANumber(quote(cell))));
        }
        match (survey.variable.as_deref().map(str::as_bytes), &formulas[..]) {
            (Some(_), _) if named.is_some() => survey.variable = named.map(str::to_owned),
            _ if options.any_variable => {}
            (Some([_, b'2'..=b'9', ..] | [_, b'1', b'0'..=b'9']), &[at, ..]) => {
                let note = "read the digits as a part of the variable's name, though Macaulay2 and \
                    Singular mean a power: for that, write `^`";
                survey.doubt = Some((at, note));
            }
            (Some(b"x" | b"t" | b"i" | b"w"), _) => {}
            // A lone `4O` is more likely a slip than a polynomial in O.
            (_, &[at]) if cut.format == Format::Rows && has_integers => {
                survey.doubt =
                    Some((at, "read this entry as a polynomial, though no other is one"));
            }
            _ => {}
        }
        Ok(survey)
    }

    /// Whether every entry is a short integer.
    pub(super) fn is_plain(&self) -> bool {
        self.pieces == 0
    }

    fn doubt(&mut self, at: usize, note: &'static str) {
        self.doubt.get_or_insert((at, note));
    }

    fn add<'a>(&mut self, cell: &'a str, spelling: Spelling) -> Result<Cow<'a, str>, ErrorKind> {
        if cell.is_empty() {
            return Err(ErrorKind::EmptyEntry);
        }
        let text = translate(cell, spelling, &mut self.ring)?;
        if let Some(field) = self.ring.as_deref().filter(|_| cell.contains('(')).and_then(extension)
        {
            self.generator = Some(field.generator());
        }
        self.has_fraction |= text.contains('/');
        let formula = without_decimals(text)?;
        check_spelling(cell, &formula)?;
        (self.has_formula, self.bytes) = (true, self.bytes + formula.len());
        for name in names(&formula).filter(|&name| Some(name) != self.generator) {
            let known = self.variable.get_or_insert_with(|| name.to_owned());
            if known != name && is_variable(known) && is_variable(name) {
                return Err(ErrorKind::TwoVariables(quote(known), quote(name)));
            } else if known != name {
                let word = if is_variable(name) { known } else { cell };
                return Err(ErrorKind::NotANumber(quote(word)));
            }
        }
        Ok(formula)
    }
}
