//! From a cell to a formula. The rings read formulas; here the ways people and programs spell them
//! are evened out, and spellings that a ring would misread are refused.

use std::borrow::Cow;

use super::{calls, tex};
use crate::ErrorKind;
use crate::cut::Spelling;
use crate::decimal::{Decimal, is_integer};
use crate::error::{ambiguous, quote};
use crate::word::{is_missing, names};

/// `cell` without TeX and calls. A ring that its calls name is put in `ring`.
pub(super) fn translate<'a>(
    cell: &'a str,
    spelling: Spelling,
    ring: &mut Option<String>,
) -> Result<Cow<'a, str>, ErrorKind> {
    // A program that writes JSON may escape any character, as in `\u03bb` and `1\/2`.
    if spelling == Spelling::Usual
        && cell.contains('\\')
        && ["\\u", "\\/", "\\\\"].iter().any(|escape| cell.contains(escape))
        && let Ok(plain) = serde_json::from_str::<String>(&format!("\"{cell}\""))
    {
        let plain = plain.replace('−', "-");
        return Ok(calls::expand(&tex::plain(&plain, 0)?, ring, 0)?.into());
    }
    let mut text = match spelling {
        Spelling::Dotted if ["⋅", "·"].contains(&cell) => return Ok("0".into()),
        Spelling::Compact if cell == "." => return Ok("0".into()),
        Spelling::Compact => with_carets(cell).into(),
        Spelling::Tex => tex::plain(cell, 0)?.into(),
        _ if cell.starts_with(['[', '{']) => {
            let expected = "an entry, as a matrix is nested only two deep";
            return Err(ErrorKind::Syntax { expected, found: quote(cell) });
        }
        _ if cell.contains(['\\', '{']) => tex::plain(cell, 0)?.into(),
        _ => Cow::from(cell),
    };
    if text.contains(['(', '[']) {
        text = calls::expand(&text, ring, 0)?.into();
    }
    Ok(text)
}

/// Macaulay2's `3x2` as `3x^2`.
fn with_carets(cell: &str) -> String {
    let mut out = String::new();
    for c in cell.chars() {
        if c.is_ascii_digit() && out.ends_with(char::is_alphabetic) {
            out.push('^');
        }
        out.push(c);
    }
    out
}

/// `text` with its decimals as integers and fractions.
pub(super) fn without_decimals(text: Cow<'_, str>) -> Result<Cow<'_, str>, ErrorKind> {
    if !text.contains('.') {
        return Ok(text);
    }
    let (mut out, mut rest) = (String::new(), &*text);
    while let Some(c) = rest.chars().next() {
        let starts_number = (c == '.' || c.is_ascii_digit())
            && !out.ends_with(|c: char| c.is_alphanumeric() || c == '.');
        let mut length = c.len_utf8();
        if starts_number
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
pub(super) fn check_spelling(cell: &str, formula: &str) -> Result<(), ErrorKind> {
    let is_numeral = |c: char| c.is_ascii_digit() || "+-".contains(c);
    // `0x1F` and `3x3` are no products.
    let is_glued = |name: &str| {
        let before = &formula[..name.as_ptr().addr() - formula.as_ptr().addr()];
        before.ends_with(char::is_numeric) && name.contains(char::is_numeric) && !name.contains('_')
    };
    let is_range = |(first, last): (&str, &str)| is_integer(first) && !last.is_empty();
    let is_amount =
        |text: &str| text.starts_with(char::is_numeric) && Decimal::parse(text).is_some();
    let unsigned = cell.trim_start_matches(['+', '-', '(']);
    let reason = if cell.contains("..") || cell.split_once(':').is_some_and(is_range) {
        "it may be a range, which is read only as GAP writes it: list the entries"
    } else if cell.strip_suffix('L').is_some_and(is_integer) {
        "the `L` may be a variable or the mark of an integer: drop it, or write `*`"
    } else if is_missing(cell) || names(formula).any(is_missing) {
        return Err(ErrorKind::MissingValue(quote(cell)));
    } else if names(formula).any(is_glued) {
        return Err(ErrorKind::NotANumber(quote(cell)));
    } else if cell.contains(',') && cell.chars().all(|c| is_numeral(c) || ",. ".contains(c)) {
        "the comma may be a decimal mark, a thousands separator or a second kind of separator"
    } else if names(formula).next().is_some() || formula.contains(['^', '*']) {
        return Ok(());
    } else if unsigned.trim_start().contains([' ', '\t', '\u{202f}'])
        && unsigned.chars().all(|c| is_numeral(c) || c.is_whitespace())
    {
        "it may be one number or several: use one kind of separator in a row, and none in a number"
    } else if unsigned.chars().all(is_numeral) && unsigned.contains(['+', '-'])
        || unsigned.split('/').filter(|part| !part.is_empty()).count() > 2 && !formula.contains('(')
    {
        "it may be a date, a sum or several entries: write one number"
    } else if cell.strip_prefix('(').and_then(|c| c.strip_suffix(')')).is_some_and(is_amount) {
        "in accounts the brackets mean a minus sign: write the sign, or drop them"
    } else {
        return Ok(());
    };
    Err(ambiguous(cell, reason))
}
