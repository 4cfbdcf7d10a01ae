//! The quick way through a row of short integers, which is what large files are made of.

use super::table::{Cell, Table};

/// Adds the integers from `at` to the byte `stop`, if they have one kind of separator and there is
/// nothing else. Gives the place of `stop` and the separator.
#[inline]
pub(super) fn row(bytes: &[u8], at: usize, stop: u8, table: &mut Table) -> Option<(usize, u8)> {
    let count = table.cells.len();
    let found = push_row(bytes, at, stop, table);
    if found.is_none() {
        table.cells.truncate(count);
    }
    found
}

#[inline(always)]
fn push_row(bytes: &[u8], mut at: usize, stop: u8, table: &mut Table) -> Option<(usize, u8)> {
    let skip_spaces = |at: usize| at + bytes[at..].iter().take_while(|&&b| b == b' ').count();
    let mut separator = 0;
    at = skip_spaces(at);
    loop {
        let negative = *bytes.get(at)? == b'-';
        at += usize::from(negative);
        let (value, digits) = leading_digits(*bytes[at..].first_chunk()?)?;
        if table.cells.len() == table.cells.capacity() && !table.make_room([1, 0, 0]) {
            return None;
        }
        table.cells.push(Cell::from_integer(value * (1 - 2 * i32::from(negative))));
        at += digits;
        match *bytes[at..].first_chunk()? {
            [b, b'-'..=b'9'] if b == separator => at += 1,
            _ => {
                let next = skip_spaces(at);
                let (found, after) = match *bytes.get(next)? {
                    b if b == stop => return Some((next, separator)),
                    b @ (b',' | b';' | b'\t') => (b, skip_spaces(next + 1)),
                    _ if next > at => (b' ', next),
                    _ => return None,
                };
                at = (separator == 0 || separator == found).then_some(after)?;
                separator = found;
            }
        }
    }
}

/// The value and the count of the digits that `bytes` starts with, found without a branch on each.
#[inline]
fn leading_digits(bytes: [u8; 8]) -> Option<(i32, usize)> {
    const EACH: u64 = u64::MAX / 0xff;
    let word = u64::from_le_bytes(bytes) ^ (0x30 * EACH);
    let above_nine = (word.wrapping_add(0x76 * EACH) | word) & (0x80 * EACH);
    let digits = above_nine.trailing_zeros() / 8;
    let word = word.checked_shl(64 - 8 * digits)?;
    let pairs = (word.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i32, digits as usize))
}
