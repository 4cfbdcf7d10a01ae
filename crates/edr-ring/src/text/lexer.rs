//! The tokens of an expression.

use num_bigint::BigInt;

use super::{ParseError, ParseErrorKind, limits};
use crate::long::from_decimal;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// Digits, perhaps with a point and a power of ten.
    Number(&'a str),
    Superscript(&'a str),
    Name(&'a str),
    /// One of `+ - * / ^ ( )` under any of its spellings, or a character with no meaning.
    Symbol(char),
    End,
}

/// The token that `text` starts with, and its length in bytes.
pub(super) fn token(text: &str) -> (Token<'_>, usize) {
    let Some(first) = text.chars().next() else { return (Token::End, 0) };
    let run = |accept: fn(char) -> bool| &text[..text.find(|c| !accept(c)).unwrap_or(text.len())];
    let unsigned = text.strip_prefix('⁻').unwrap_or(text);
    let symbol = match first {
        '0'..='9' | '.' if number_length(text) > 0 => {
            let length = number_length(text);
            return (Token::Number(&text[..length]), length);
        }
        _ if unsigned.starts_with(|c| SUPERSCRIPTS.contains(c)) => {
            let rest = unsigned.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
            let length = text.len() - rest.len();
            return (Token::Superscript(&text[..length]), length);
        }
        _ if first.is_alphabetic() => {
            let name = run(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
            return (Token::Name(name), name.len());
        }
        '*' if text.starts_with("**") => return (Token::Symbol('^'), 2),
        '/' if text.starts_with("//") => return (Token::Symbol('/'), 2),
        '−' | '–' => '-',
        '·' | '⋅' | '×' => '*',
        other => other,
    };
    (Token::Symbol(symbol), first.len_utf8())
}

fn number_length(text: &str) -> usize {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(0);
    if text[end..].starts_with('.') && end + digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if end > 0 && text[end..].starts_with(['e', 'E']) {
        let sign = text[end + 1..].chars().next().filter(|c| "+-−".contains(*c));
        let start = end + 1 + sign.map_or(0, char::len_utf8);
        if digits(start) > 0 {
            end = start + digits(start);
        }
    }
    end
}

/// A [`Token::Number`] as its digits and the power of ten that multiplies them.
pub(super) fn whole_number(number: &str, offset: usize) -> Result<(BigInt, u32), ParseError> {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let exponent = exponent.replace('−', "-").parse::<i64>().ok();
    let exponent = exponent.filter(|e| e.unsigned_abs() <= u64::from(limits::EXPONENT));
    let exponent = exponent.ok_or(ParseErrorKind::ExponentTooLarge.at(offset))?;
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (digits, shift) = ([whole, decimals].concat(), exponent - decimals.len() as i64);
    let kept = digits.len().saturating_sub(shift.min(0).unsigned_abs() as usize);
    if digits[kept..].bytes().any(|digit| digit != b'0') {
        return Err(ParseErrorKind::NotWhole.at(offset));
    }
    Ok((from_decimal(&digits.as_bytes()[..kept]).into(), shift.max(0) as u32))
}

/// The value of a [`Token::Superscript`], whose size stops growing at `u32::MAX`.
pub(super) fn superscript(digits: &str) -> i64 {
    let values = digits.chars().filter_map(|c| SUPERSCRIPTS.chars().position(|s| s == c));
    let n = values.fold(0, |n: u32, digit| n.saturating_mul(10).saturating_add(digit as u32));
    i64::from(n) * if digits.starts_with('⁻') { -1 } else { 1 }
}

/// The value of a text that is only digits, perhaps after an ASCII sign.
pub(super) fn plain_integer(text: &str) -> Option<BigInt> {
    if let Ok(word) = text.parse::<i64>() {
        return Some(word.into());
    }
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
    let magnitude = (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit))
        .then(|| BigInt::from(from_decimal(digits)))?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}
