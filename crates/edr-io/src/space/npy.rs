//! NumPy's `.npy`: a mark, a dictionary with the type, the order and the shape, and the entries.

use super::image::{ImageFile, Threshold, Value};
use super::{malformed, note};
use crate::error::quote;
use crate::limits::afford;
use crate::{Error, RawFile, Result};

pub(super) fn is_in(raw: &RawFile) -> bool {
    raw.bytes.starts_with(b"\x93NUMPY")
}

/// The type, whether the first axis runs fastest, the shape, and the entries.
fn parts(bytes: &[u8]) -> Option<(&str, bool, Vec<usize>, &[u8])> {
    let (length, rest) = bytes.get(8..)?.split_at_checked(if bytes[6] == 1 { 2 } else { 4 })?;
    let (header, body) =
        rest.split_at_checked(length.iter().rev().fold(0, |n, &b| n << 8 | usize::from(b)))?;
    let header = str::from_utf8(header).ok()?;
    let after = |key: &str| {
        Some(header.split_once(key)?.1.get(1..)?.trim_start().strip_prefix(':')?.trim_start())
    };
    let kind = after("descr")?;
    let kind = kind
        .strip_prefix(['\'', '"'])
        .and_then(|rest| rest.split(['\'', '"']).next())
        .unwrap_or("a record");
    let order = after("fortran_order")
        .filter(|word| word.starts_with("True") || word.starts_with("False"))?;
    let sides = after("shape")?
        .strip_prefix('(')?
        .split_once(')')?
        .0
        .split(',')
        .map(str::trim)
        .filter(|side| !side.is_empty());
    let shape = sides.map(|side| side.trim_end_matches('L').parse().ok()).collect::<Option<_>>()?;
    Some((kind, order.starts_with('T'), shape, body))
}

/// The value of a float of 16 bits.
fn half(bits: u64) -> f64 {
    let (exponent, fraction) = ((bits >> 10 & 31) as i32, (bits & 1023) as f64);
    let size = match exponent {
        0 => fraction * 2_f64.powi(-24),
        31 if fraction > 0.0 => f64::NAN,
        31 => f64::INFINITY,
        _ => (1024.0 + fraction) * 2_f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// `x` in the precision of a float of so many bytes.
fn rounded(x: f64, bytes: usize) -> f64 {
    match bytes {
        2 if x.is_normal() => {
            let unit = 2_f64.powi(((x.to_bits() >> 52 & 2047) as i32 - 1023).max(-14) - 10);
            (x / unit).round_ties_even() * unit
        }
        4 => f64::from(x as f32),
        _ => x,
    }
}

/// Appends the verdict on each entry of N bytes, or gives the place of one that is not a number.
fn choose<const N: usize>(
    body: &[u8],
    kind: u8,
    is_big: bool,
    threshold: Option<Threshold>,
    voxels: &mut Vec<bool>,
) -> Option<usize> {
    for entry in body.as_chunks::<N>().0 {
        let mut bytes = [0; 8];
        bytes[..N].copy_from_slice(entry);
        let (bits, spare) = (u64::from_le_bytes(bytes), 64 - 8 * N);
        let bits = if is_big { bits.swap_bytes() >> spare } else { bits };
        let value = match (kind, N) {
            (b'f', 2) => Value::Real(half(bits)),
            (b'f', 4) => Value::Real(f32::from_bits(bits as u32).into()),
            (b'f', _) => Value::Real(f64::from_bits(bits)),
            (b'i', _) => Value::Whole(((bits << spare) as i64 >> spare).into()),
            _ => Value::Whole(bits.into()),
        };
        if matches!(value, Value::Real(x) if x.is_nan()) {
            return Some(voxels.len());
        }
        voxels.push(value.is_chosen(threshold));
    }
    None
}

/// Unless an image `is_meant`, a table of integers is refused, as it may be one of facets.
pub(super) fn read(
    RawFile { name, bytes }: &RawFile,
    mut threshold: Option<Threshold>,
    is_meant: bool,
) -> Result<ImageFile> {
    let (descr, is_fortran, shape, body) = parts(bytes)
        .ok_or_else(|| malformed(name, "the header of this .npy is damaged or cut off"))?;
    let (is_big, kind, size) = match *descr.as_bytes() {
        [
            order @ (b'<' | b'>' | b'|'),
            kind @ (b'b' | b'i' | b'u' | b'f'),
            size @ (b'1' | b'2' | b'4' | b'8'),
        ] if (kind, size) != (b'f', b'1') => (order == b'>', kind, usize::from(size - b'0')),
        _ => {
            return Err(malformed(
                name,
                format!(
                    "the entries are of the type {}: save booleans, integers, or floats of up to 64 bits",
                    quote(descr)
                ),
            ));
        }
    };
    let count = shape.iter().fold(1, |n: usize, &side| n.saturating_mul(side));
    if count.checked_mul(size) != Some(body.len()) {
        let hint = if count.saturating_mul(size) > body.len() {
            "is it cut off?"
        } else {
            "does it hold several?"
        };
        return Err(malformed(
            name,
            format!(
                "the array has the shape {shape:?}, but {} bytes of entries: {hint}",
                body.len()
            ),
        ));
    }
    let mut notes = Vec::new();
    if !is_meant {
        if shape.len() < 3
            && kind != b'b'
            && (size > 1 || body.iter().any(|b| ![0, 1, 255].contains(b)))
        {
            return Err(malformed(
                name,
                "this NumPy array may be an image, or rows of facets: for an image say so, with --image; save facets with numpy.savetxt",
            ));
        }
        notes.push(note(name, "read this array as an image, of its nonzero entries"));
    }
    afford(count, 2).map_err(|shortage| Error::in_file(name, shortage))?;
    threshold
        .iter_mut()
        .filter(|_| kind == b'f')
        .for_each(|threshold| threshold.real = rounded(threshold.real, size));
    let mut voxels = Vec::with_capacity(count);
    let choose = [choose::<1>, choose::<2>, choose::<4>, choose::<8>][size.ilog2() as usize];
    if let Some(mut k) = choose(body, kind, is_big, threshold, &mut voxels) {
        let mut index = vec![0; shape.len()];
        for i in (0..shape.len()).map(|i| if is_fortran { i } else { shape.len() - 1 - i }) {
            (index[i], k) = (k % shape[i], k / shape[i]);
        }
        return Err(malformed(
            name,
            format!("the entry at {index:?} is NaN, which is neither in the image nor out of it"),
        ));
    }
    let image = ImageFile { shape, voxels, notes };
    Ok(if is_fortran { image.transposed() } else { image })
}
