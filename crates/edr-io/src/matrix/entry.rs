//! From cells to ring elements. The rings read formulas; here the ways people spell them are
//! evened out, and spellings that a ring would misread are refused.

use std::any::Any;
use std::borrow::Cow;

use edr_ring::Notation;
use num_bigint::{BigInt, Sign};
use rayon::prelude::*;

use crate::cut::{Cell, Cut};
use crate::decimal::{Decimal, is_integer};
use crate::error::quote;
use crate::word::{is_missing, is_variable, names};
use crate::{ErrorKind, Format, Result};

/// What the entries of a file show of their ring.
#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    pub(super) variable: Option<String>,
    pub(super) has_fraction: bool,
    /// The first number that may not mean what it says: its place, and a note on it.
    pub(super) doubt: Option<(usize, &'static str)>,
    /// The bytes in entries that are not short integers.
    bytes: usize,
}

impl Survey {
    /// Checks `cells` as far as can be done without knowing the ring.
    pub(super) fn new(cut: &Cut, cells: &[Cell]) -> Result<Self> {
        let mut survey = Self::default();
        // A long name is taken for a variable only if some formula uses it as one.
        let (mut doubtful, mut vouched) = (None, false);
        let mut formulas = Vec::new();
        let cells = if cut.table.is_plain() { &[] } else { cells };
        let has_integers = cells.iter().any(|cell| cell.integer().is_some());
        for piece in cells.iter().filter_map(|&cell| cut.table.piece(cell)) {
            let (at, cell) = (piece.start, &cut.source.text()[piece]);
            survey.bytes += cell.len();
            if is_integer(cell) {
                continue;
            }
            if let Some(number) = Decimal::parse(cell) {
                if survey.doubt.is_none() && number.looks_rounded() {
                    survey.doubt =
                        Some((at, "read this number as written, though it looks rounded"));
                } else if survey.doubt.is_none() && number.looks_grouped() && has_integers {
                    survey.doubt =
                        Some((at, "read this point as a decimal point, not as thousands"));
                }
                continue;
            }
            let formula = survey.add(cell).map_err(|kind| cut.source.error(at, kind))?;
            let name = names(&formula).next();
            formulas.extend(name.filter(|_| formulas.len() < 2).map(|_| at));
            if name.is_some_and(|name| !is_variable(name)) {
                doubtful.get_or_insert((at, cell));
                vouched |= formula.contains(['^', '*', '+']);
            }
        }
        // A lone `4O` is more likely a slip than a polynomial in O.
        if let [at] = formulas[..]
            && cut.format == Format::Rows
            && has_integers
            && !matches!(survey.variable.as_deref(), Some("x" | "t" | "i" | "w"))
        {
            survey.doubt = Some((at, "read this entry as a polynomial, though no other is one"));
        }
        match doubtful.filter(|_| !vouched) {
            Some((at, cell)) => Err(cut.source.error(at, ErrorKind::NotANumber(quote(cell)))),
            None => Ok(survey),
        }
    }

    fn add<'a>(&mut self, cell: &'a str) -> Result<Cow<'a, str>, ErrorKind> {
        if cell.is_empty() {
            return Err(ErrorKind::EmptyEntry);
        }
        let formula = formula(cell)?;
        check_spelling(cell, &formula)?;
        self.has_fraction |= cell.contains('/') || cell.contains("frac");
        for name in names(&formula) {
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

    /// The elements that `cells` stand for, in order.
    pub(super) fn parse<R: Notation>(&self, cut: &Cut, cells: &[Cell]) -> Result<Vec<R>> {
        const PARALLEL_BYTES: usize = 1 << 18;
        if self.bytes == 0 {
            let mut elements: Vec<R> = Vec::new();
            if let Some(integers) = (&mut elements as &mut dyn Any).downcast_mut() {
                *integers = big_integers(cells);
                return Ok(elements);
            }
            let integer = |cell: &Cell| R::from_integer(cell.integer().unwrap_or(0).into());
            return Ok(cells.iter().map(integer).collect());
        }
        let mut elements = vec![R::zero(); cells.len()];
        let fill = |(elements, cells): (&mut [R], &[Cell])| -> Result<()> {
            for (element, &cell) in elements.iter_mut().zip(cells) {
                *element = self.element(cut, cell)?;
            }
            Ok(())
        };
        if self.bytes < PARALLEL_BYTES {
            fill((&mut elements, cells))?;
        } else {
            let size = cells.len().div_ceil(64);
            let chunks = elements.chunks_mut(size).zip(cells.chunks(size));
            in_parallel(chunks.map(|chunk| Box::new(move || fill(chunk)) as Task).collect())?;
        }
        Ok(elements)
    }

    fn element<R: Notation>(&self, cut: &Cut, cell: Cell) -> Result<R> {
        let Some(piece) = cut.table.piece(cell) else {
            return Ok(R::from_integer(cell.integer().unwrap_or(0).into()));
        };
        let (at, cell) = (piece.start, &cut.source.text()[piece]);
        let text = self.spell(cell).map_err(|kind| cut.source.error(at, kind))?;
        R::parse(&text).map_err(|error| {
            let at = at + if text == cell { error.offset } else { 0 };
            let (entry, ring) = (quote(cell), R::ring_name());
            cut.source.error(at, ErrorKind::Entry { entry, ring, cause: error.kind })
        })
    }

    /// `cell` as the rings read it.
    fn spell<'a>(&self, cell: &'a str) -> Result<Cow<'a, str>, ErrorKind> {
        if is_integer(cell) {
            return Ok(cell.into());
        }
        let could_be_exponent = |e: u8| {
            let is_at =
                |w: &[u8]| matches!(*w, [b'0'..=b'9', c, b'+' | b'-', b'0'..=b'9'] if c == e);
            cell.as_bytes().windows(4).any(is_at)
        };
        if let Some(&[e @ (b'e' | b'E')]) = self.variable.as_deref().map(str::as_bytes)
            && could_be_exponent(e)
        {
            let reason = "the letter may be the variable or a power of ten: write `*` before it";
            return Err(ErrorKind::Ambiguous { entry: quote(cell), reason });
        }
        Decimal::parse(cell).map_or_else(|| formula(cell), |number| number.exact().map(Cow::from))
    }
}

/// The usual case, where every cell is a short integer and the ring is Z.
fn big_integers(cells: &[Cell]) -> Vec<BigInt> {
    const PARALLEL_CELLS: usize = 1 << 17;
    // Unlike `BigInt::from`, this has no branch on the sign, which is as good as random.
    let big = |cell: &Cell| {
        let n = cell.integer().unwrap_or(0);
        BigInt::from_biguint([Sign::Plus, Sign::Minus][usize::from(n < 0)], n.unsigned_abs().into())
    };
    // Most of the time goes on touching fresh memory, which threads can share.
    if cells.len() < PARALLEL_CELLS {
        cells.iter().map(big).collect()
    } else {
        cells.par_iter().with_min_len(PARALLEL_CELLS / 8).map(big).collect()
    }
}

type Task<'a> = Box<dyn FnOnce() -> Result<()> + Send + 'a>;

/// The error is that of the first task to have one, whatever the threads. The tasks are boxed so
/// that rayon is compiled once, not for each ring.
fn in_parallel(tasks: Vec<Task>) -> Result<()> {
    tasks.into_par_iter().find_map_first(|task| task().err()).map_or(Ok(()), Err)
}

/// `cell` without decimal points and LaTeX.
fn formula(cell: &str) -> Result<Cow<'_, str>, ErrorKind> {
    const SPELLINGS: [(&str, &str); 10] = [
        ("\\cdot", "*"),
        ("\\left", ""),
        ("\\right", ""),
        ("\\,", " "),
        ("\\frac{", "("),
        ("\\tfrac{", "("),
        ("}{", ")/("),
        ("^{", "^("),
        ("}", ")"),
        ("\\", " "),
    ];
    if !cell.contains(['.', '\\', '{']) {
        return Ok(cell.into());
    }
    let (mut out, mut rest) = (String::new(), cell);
    while let Some(c) = rest.chars().next() {
        let starts_number = (c == '.' || c.is_ascii_digit())
            && !out.ends_with(|c: char| c.is_alphanumeric() || c == '.');
        let mut length = c.len_utf8();
        if let Some((from, to)) = SPELLINGS.iter().find(|(from, _)| rest.starts_with(from)) {
            out.push_str(to);
            length = from.len();
        } else if starts_number
            && let Some(number) = Decimal::leading(rest)
            && number.text.contains('.')
            && !rest[number.text.len()..].starts_with('.')
        {
            out.push_str(&number.exact()?);
            length = number.text.len();
        } else {
            out.push(c);
        }
        rest = &rest[length..];
    }
    Ok(out.into())
}

/// Refuses a `cell` whose `formula` is valid arithmetic, or nearly, but not what was meant.
fn check_spelling(cell: &str, formula: &str) -> Result<(), ErrorKind> {
    let ambiguous = |reason| Err(ErrorKind::Ambiguous { entry: quote(cell), reason });
    let is_numeral = |c: char| c.is_ascii_digit() || "+-".contains(c);
    if cell.starts_with(['[', '{']) {
        let expected = "an entry, as a matrix is nested only two deep";
        return Err(ErrorKind::Syntax { expected, found: quote(cell) });
    }
    // `0x1F` and `3x3` are no products.
    let is_glued = |name: &str| {
        let before = &formula[..name.as_ptr().addr() - formula.as_ptr().addr()];
        before.ends_with(char::is_numeric) && name.contains(char::is_numeric)
    };
    if is_missing(cell) || names(formula).any(is_missing) {
        return Err(ErrorKind::MissingValue(quote(cell)));
    }
    if names(formula).any(is_glued) {
        return Err(ErrorKind::NotANumber(quote(cell)));
    }
    if cell.contains(',') && cell.chars().all(|c| is_numeral(c) || ",. ".contains(c)) {
        return ambiguous(
            "the comma may be a decimal mark, a thousands separator or a second kind of separator",
        );
    }
    if names(formula).next().is_some() || formula.contains(['^', '*']) {
        return Ok(());
    }
    let unsigned = cell.trim_start_matches(['+', '-', '(']);
    if unsigned.trim_start().contains([' ', '\t', '\u{202f}'])
        && unsigned.chars().all(|c| is_numeral(c) || c.is_whitespace())
    {
        ambiguous(
            "it may be one number or several: use one kind of separator in a row, and none in a number",
        )
    } else if unsigned.chars().all(is_numeral) && unsigned.contains(['+', '-'])
        || unsigned.split('/').filter(|part| !part.is_empty()).count() > 2 && !formula.contains('(')
    {
        ambiguous("it may be a date, a sum or several entries: write one number")
    } else if cell.strip_prefix('(').and_then(|c| c.strip_suffix(')')).is_some_and(|inside| {
        inside.starts_with(char::is_numeric) && Decimal::parse(inside).is_some()
    }) {
        ambiguous("in accounts the brackets mean a minus sign: write the sign, or drop them")
    } else {
        Ok(())
    }
}
