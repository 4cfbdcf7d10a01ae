//! Numbers such as `2.0` and `2.50e+01`, read exactly.

use crate::ErrorKind;
use crate::error::quote;
use crate::limits::MAX_DECIMAL_EXPONENT;

/// `±whole.fraction × 10^exponent`.
pub(crate) struct Decimal<'a> {
    /// All that was read.
    pub(crate) text: &'a str,
    whole: &'a str,
    fraction: &'a str,
    exponent: i64,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl<'a> Decimal<'a> {
    /// The number that `text` starts with.
    pub(crate) fn leading(text: &'a str) -> Option<Self> {
        let (whole, rest) = split_digits(text.strip_prefix(['+', '-']).unwrap_or(text));
        let has_point = rest.starts_with('.');
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        let mut exponent = 0;
        // Fortran writes `D` for `E`.
        let is_mark = |c| matches!(c, 'e' | 'E') || has_point && matches!(c, 'd' | 'D');
        // PARI puts a space before the `E`.
        let spaced = rest.strip_prefix(" E").filter(|_| has_point);
        if let Some(signed) = spaced.or_else(|| rest.strip_prefix(is_mark))
            && let (digits, after) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed))
            && !digits.is_empty()
        {
            let size = digits.parse::<u32>().unwrap_or(u32::MAX);
            exponent = i64::from(size) * if signed.starts_with('-') { -1 } else { 1 };
            rest = after;
        }
        let text = &text[..text.len() - rest.len()];
        (whole.len() + fraction.len() > 0).then_some(Self { text, whole, fraction, exponent })
    }

    /// The number that `text` is.
    pub(crate) fn parse(text: &'a str) -> Option<Self> {
        Self::leading(text).filter(|number| number.text.len() == text.len())
    }

    /// Whether this looks like a long number that a spreadsheet shortened, as `1.23457E+11` does.
    pub(crate) fn looks_rounded(&self) -> bool {
        self.fraction.len() >= 4
            && self.exponent > self.fraction.len() as i64
            && !self.fraction.ends_with("000")
    }

    /// Whether the point could also set off thousands, as in `2.000`.
    pub(crate) fn looks_grouped(&self) -> bool {
        (1..=3).contains(&self.whole.len())
            && !self.whole.starts_with('0')
            && self.fraction.len() == 3
            && self.text.ends_with(self.fraction)
    }

    /// About the digits it takes to write the number out.
    pub(crate) fn length(&self) -> usize {
        self.text.len() + (self.exponent.unsigned_abs() as usize).min(MAX_DECIMAL_EXPONENT)
    }

    /// The same number as an integer if it is whole, and else as a bracketed fraction.
    pub(crate) fn exact(&self) -> Result<String, ErrorKind> {
        if self.exponent.unsigned_abs() > MAX_DECIMAL_EXPONENT as u64 {
            return Err(ErrorKind::ExponentTooLarge(quote(self.text)));
        }
        let digits = [self.whole, self.fraction].concat();
        let significant = digits.trim_end_matches('0');
        let shift = self.exponent + self.whole.len() as i64 - significant.len() as i64;
        let zeros = || "0".repeat(shift.unsigned_abs() as usize);
        let sign = if self.text.starts_with('-') { "-" } else { "" };
        Ok(match significant.trim_start_matches('0') {
            "" => "0".to_owned(),
            digits if shift >= 0 => [sign, digits, &zeros()].concat(),
            digits => format!("({sign}{digits}/1{})", zeros()),
        })
    }
}

/// The digits of `text`, after a minus sign if any, if it is a whole number however written.
pub(crate) fn whole_number(text: &str) -> Option<String> {
    Decimal::parse(text)?.exact().ok().filter(|exact| !exact.starts_with('('))
}

/// Whether `cell` is digits, after a minus sign if any.
pub(crate) fn is_integer(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    // No early exit, so that the check of a long entry is vectorised.
    digits.bytes().fold(!digits.is_empty(), |all, b| all & b.is_ascii_digit())
}

/// Whether `cell` is an integer as a program prints one, with no `+` and no leading zero.
pub(crate) fn is_canonical(cell: &str) -> bool {
    cell == "0" || is_integer(cell) && !cell.trim_start_matches('-').starts_with('0')
}
