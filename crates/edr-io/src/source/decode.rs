//! From bytes to text: gzip and the character encodings.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;

use crate::ErrorKind;
use crate::limits::MAX_BYTES;

/// Files that get passed in place of text, by their first bytes.
const SIGNATURES: [(&[u8], &str); 8] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet (unpack it, or save it as CSV)"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet (save it as CSV)"),
    (b"\x93NUMPY", "a binary NumPy array (use numpy.savetxt)"),
    (b"MATLAB 5.0", "a binary MATLAB file (use writematrix)"),
    (b"BZh9", "bzip2 data (decompress it first)"),
    (b"\xfd7zXZ", "xz data (decompress it first)"),
    (b"\x28\xb5\x2f\xfd", "zstd data (decompress it first)"),
    (b"%PDF-", "a PDF document"),
];

/// All of `reader`, which claims to be `length` bytes long.
pub(super) fn read_all(reader: impl Read, length: u64) -> Result<Vec<u8>, ErrorKind> {
    if length > MAX_BYTES as u64 {
        return Err(ErrorKind::TooLong);
    }
    let mut bytes = Vec::with_capacity(length as usize + 1);
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) fn decode(mut bytes: Vec<u8>) -> Result<String, ErrorKind> {
    if bytes.starts_with(b"\x1f\x8b") {
        bytes = gunzip(&bytes)?;
    }
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ErrorKind::NotText(what));
    }
    let text = match bytes[..] {
        _ if bytes.len() > MAX_BYTES => return Err(ErrorKind::TooLong),
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf16(&bytes, UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf16(&bytes, UTF_16BE),
        // Every legacy code page agrees on digits and signs, so the choice touches only labels.
        _ => Some(String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
        })),
    };
    match text.ok_or(ErrorKind::NotText("damaged or cut-off UTF-16 or UTF-32"))? {
        text if text.contains('\0') => Err(ErrorKind::NotText("binary data")),
        text if text.len() > MAX_BYTES => Err(ErrorKind::TooLong),
        text => Ok(text),
    }
}

/// A stream that turns out long is measured before it is kept, so a bomb costs little memory.
fn gunzip(compressed: &[u8]) -> Result<Vec<u8>, ErrorKind> {
    const KEPT_UNMEASURED: u64 = 1 << 26;
    let (mut stream, mut bytes) = (MultiGzDecoder::new(compressed), Vec::new());
    stream.by_ref().take(KEPT_UNMEASURED).read_to_end(&mut bytes).map_err(ErrorKind::Gzip)?;
    let mut rest = stream.take(MAX_BYTES as u64 + 1 - KEPT_UNMEASURED);
    match io::copy(&mut rest, &mut io::sink()).map_err(ErrorKind::Gzip)? {
        0 => Ok(bytes),
        more => read_all(MultiGzDecoder::new(compressed), KEPT_UNMEASURED + more),
    }
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Option<String> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(Into::into)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect()
}
