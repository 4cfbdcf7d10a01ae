//! From bytes to text: gzip and the character encodings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use edr_matrix::memory;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::GzDecoder;

use crate::ErrorKind;
use crate::limits::{MAX_BYTES, afford, reserve};

/// Files that get passed in place of text: an offset, the bytes there, and what the file is.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"PK\x03\x04", "a zip archive or a spreadsheet (unpack it, or save it as CSV)"),
    (257, b"ustar\0", "a tar archive (unpack it, and name the matrix file in it)"),
    (257, b"ustar  \0", "a tar archive (unpack it, and name the matrix file in it)"),
    (0, b"7z\xbc\xaf", "a 7z archive (unpack it first)"),
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet (save it as CSV)"),
    (0, b"\x93NUMPY", "a binary NumPy array (use numpy.savetxt)"),
    (0, b"\x80\x04\x95", "a Python pickle (print the matrix to a file)"),
    (0, b"\x80\x05\x95", "a Python pickle (print the matrix to a file)"),
    (0, b"x\x9c", "zlib data, such as a Sage object (print the matrix to a file)"),
    (0, b"MATLAB 5.0", "a binary MATLAB file (use writematrix)"),
    (0, b"MATLAB 7.3", "a binary MATLAB file (use writematrix)"),
    (0, b"Octave-1-", "a binary Octave file (use save -text)"),
    (0, b"\x89HDF", "an HDF5 file (save the matrix as CSV)"),
    (0, b"X\n\0\0\0", "a binary R object (use write.csv)"),
    (0, b"RDX3\n", "a binary R workspace (use write.csv)"),
    (0, b"PAR1\x15", "a Parquet file (save the table as CSV)"),
    (4, b"1AY&SY", "bzip2 data (decompress it first)"),
    (0, b"\xfd7zXZ", "xz data (decompress it first)"),
    (0, b"\x28\xb5\x2f\xfd", "zstd data (decompress it first)"),
    (0, b"\x1f\x8b", "gzip data compressed twice (decompress it once)"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"\x89PNG", "a picture"),
    (0, b"\xff\xd8\xff", "a picture"),
];

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>, ErrorKind> {
    let mut file = File::open(path)?;
    let length = file.metadata()?.len();
    read_all(&mut file, length)
}

/// All of `reader`, which claims to be `length` bytes long.
pub(super) fn read_all(reader: &mut dyn Read, length: u64) -> Result<Vec<u8>, ErrorKind> {
    let (mut bytes, mut more) = (Vec::new(), length.max(1 << 12));
    loop {
        if length.max(bytes.len() as u64) > MAX_BYTES as u64 {
            return Err(ErrorKind::TooLong);
        }
        reserve(&mut bytes, more as usize + 1)?;
        let room = bytes.capacity() - bytes.len();
        if (&mut *reader).take(room as u64).read_to_end(&mut bytes)? < room {
            return Ok(bytes);
        }
        more = 1 << 12;
    }
}

pub(super) fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, ErrorKind> {
    if bytes.starts_with(b"\x1f\x8b") { gunzip(&bytes) } else { Ok(bytes) }
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<String, ErrorKind> {
    let is_at = |at: usize, mark| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    if let Some((.., what)) = SIGNATURES.iter().find(|(at, mark, _)| is_at(*at, mark)) {
        return Err(ErrorKind::NotText(what));
    }
    // Without a byte-order mark, UTF-16 shows in the zero half of most of its first characters.
    let units = &bytes.as_chunks::<2>().0[..(bytes.len() / 2).min(32)];
    let is_zero = |half: usize| {
        2 * units.iter().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count() > units.len()
    };
    let text = match bytes[..] {
        _ if bytes.len() > MAX_BYTES => return Err(ErrorKind::TooLong),
        [0xff, 0xfe, 0, 0, ..] => utf32(&bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => utf32(&bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => utf16(&bytes, UTF_16LE)?,
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => utf16(&bytes, UTF_16BE)?,
        _ if is_zero(1) => utf16(&bytes, UTF_16LE)?,
        _ if is_zero(0) => utf16(&bytes, UTF_16BE)?,
        _ => String::from_utf8(bytes).or_else(|error| legacy(error.as_bytes()))?,
    };
    match text {
        text if text.contains('\0') => Err(ErrorKind::NotText("binary data")),
        text if text.len() > MAX_BYTES => Err(ErrorKind::TooLong),
        text => Ok(text),
    }
}

/// A stream that turns out long is measured before it is kept, so a bomb costs little memory.
fn gunzip(compressed: &[u8]) -> Result<Vec<u8>, ErrorKind> {
    const KEPT_UNMEASURED: u64 = 1 << 26;
    let damaged =
        |kind| if let ErrorKind::Io(cause) = kind { ErrorKind::Gzip(cause) } else { kind };
    let mut stream = Members(GzDecoder::new(compressed));
    let start = read_all(&mut stream.by_ref().take(KEPT_UNMEASURED), 0).map_err(damaged)?;
    if (start.len() as u64) < KEPT_UNMEASURED {
        return Ok(start);
    }
    drop(start);
    let most = memory::available().min(MAX_BYTES as u64) + 1;
    let mut rest = stream.take(most.saturating_sub(KEPT_UNMEASURED));
    let more = io::copy(&mut rest, &mut io::sink()).map_err(ErrorKind::Gzip)?;
    if rest.limit() == 0 && most <= MAX_BYTES as u64 {
        let cause = "the gzip data unpacks to more text than there is memory for";
        return Err(ErrorKind::Unsupported(cause));
    }
    read_all(&mut Members(GzDecoder::new(compressed)), KEPT_UNMEASURED + more).map_err(damaged)
}

/// The members of a gzip file, one after another. Like gzip, it allows padding with zeros.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let (count, rest) = (self.0.read(buffer)?, *self.0.get_ref());
            if count > 0 || buffer.is_empty() || rest.iter().all(|&b| b == 0) {
                return Ok(count);
            }
            self.0 = GzDecoder::new(rest);
        }
    }
}

/// Takes what is not UTF-8 for Windows-1252. Code pages agree on digits and on `-`, so the choice
/// touches only labels, but for the typeset minus signs of Mac Roman and Shift JIS.
fn legacy(bytes: &[u8]) -> Result<String, ErrorKind> {
    let is_minus = |w: &[u8]| matches!(w, [0xd0 | 0xd1, b'0'..=b'9' | b'x'] | [0x81, b'|']);
    if bytes.windows(2).any(is_minus) {
        let cause = "the text is in a code page whose minus sign is unknown: save it as UTF-8";
        return Err(ErrorKind::Unsupported(cause));
    }
    let length = bytes.len() + 2 * bytes.iter().filter(|b| !b.is_ascii()).count();
    afford(length, 1)?;
    let mut text = String::with_capacity(length);
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    }
    Ok(text)
}

const DAMAGED: ErrorKind = ErrorKind::NotText("damaged or cut-off UTF-16 or UTF-32");

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, ErrorKind> {
    afford(bytes.len(), 2)?;
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Into::into).ok_or(DAMAGED)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, ErrorKind> {
    afford(bytes.len(), 1)?;
    let (units, []) = bytes.as_chunks() else { return Err(DAMAGED) };
    units.iter().map(|&bytes| char::from_u32(unit(bytes)).ok_or(DAMAGED)).collect()
}
