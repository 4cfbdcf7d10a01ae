//! Geomview's OFF: a keyword, three counts, the vertices, and each face after its size.

use super::malformed;
use super::mesh::{MeshFile, lines};
use crate::{Error, RawFile, Result, Source};

/// What the letters before `OFF` say.
struct Header {
    has_dimension: bool,
    /// The numbers after the coordinates of a vertex.
    extras: usize,
}

/// The header that `word` starts with, and the rest of it.
fn header(mut word: &str) -> Option<(Header, &str)> {
    let mut has = |mark| word.strip_prefix(mark).map(|rest| word = rest).is_some();
    let extras = [("ST", 2), ("C", 4), ("N", 3), ("C", 4), ("4", 1)]
        .into_iter()
        .map(|(mark, count)| if has(mark) { count } else { 0 })
        .sum();
    let has_dimension = has("n");
    // ModelNet has no blank before its counts.
    let rest = word.strip_prefix("OFF").filter(|rest| rest.bytes().all(|b| b.is_ascii_digit()))?;
    Some((Header { has_dimension, extras }, rest))
}

pub(super) fn text(source: &Source) -> Option<Result<MeshFile>> {
    let mut lines = lines(source);
    let mut words = lines.next()?;
    let (Header { has_dimension, .. }, glued) = header(words.next()?)?;
    words.unread(glued.len());
    // `OFF ON` is a facet.
    words.clone().all(|word| word.parse::<u64>().is_ok()).then_some(())?;
    let mut next = |what| lines.next().ok_or_else(|| source.expected(source.text().len(), what));
    let read = || {
        let mut count = |what| {
            if words.clone().next().is_none() {
                words = next(what)?;
            }
            words.number::<usize>(what)
        };
        let dimension = if has_dimension { count("the dimension")? } else { 3 };
        let (vertices, faces) = (count("the number of vertices")?, count("the number of faces")?);
        words.end(1)?;
        let mut mesh = MeshFile::new(source.name(), 0);
        for _ in 0..vertices {
            let mut words = next("a vertex")?;
            mesh.add_point(words.point(dimension)?)?;
            words.end(10)?;
        }
        for _ in 0..faces {
            let mut words = next("a face")?;
            for _ in
                0..words.number::<std::num::NonZeroUsize>("the number of corners of a face")?.get()
            {
                mesh.add_corner(words.number("the number of a vertex")?, vertices)
                    .map_err(|kind| words.error(kind))?;
            }
            mesh.end_face();
            words.end(4)?;
        }
        match next("") {
            Ok(words) => {
                Err(words.expected("the end of the file, after as many faces as it declares"))
            }
            Err(_) => mesh.finish(),
        }
    };
    Some({ read }())
}

/// After the line `OFF BINARY` all numbers have 32 bits, and the highest byte first.
pub(super) fn binary(RawFile { name, bytes }: &RawFile) -> Option<Result<MeshFile>> {
    let end = bytes.iter().take(256).position(|&b| b == b'\n')?;
    let mut words = str::from_utf8(&bytes[..end]).ok()?.split_ascii_whitespace();
    let (Header { has_dimension, extras }, _) =
        header(words.next()?).filter(|_| words.next() == Some("BINARY"))?;
    let (numbers, tail) = bytes[end + 1..].as_chunks::<4>();
    let mut numbers = numbers.iter().map(|&bytes| u32::from_be_bytes(bytes));
    let mut next = || {
        numbers
            .next()
            .ok_or_else(|| malformed(name, "the file ends before its last face: is it cut off?"))
    };
    let read = || {
        let dimension = if has_dimension { next()? } else { 3 } as usize;
        let (vertices, faces, _, mut mesh) = (next()?, next()?, next()?, MeshFile::new(name, 0));
        for _ in 0..vertices {
            let mut point = [0.0; 3];
            for k in 0..dimension.max(1).saturating_add(extras) {
                let x = f32::from_bits(next()?).into();
                point.get_mut(k).filter(|_| k < dimension).into_iter().for_each(|slot| *slot = x);
            }
            mesh.add_point(point)?;
        }
        for _ in 0..faces {
            for _ in 0..next()? {
                mesh.add_corner((next()? as i32).into(), vertices as usize)
                    .map_err(|kind| Error::in_file(name, kind))?;
            }
            mesh.end_face();
            // The colour.
            (0..next()?).try_for_each(|_| next().map(drop))?;
        }
        match next() {
            Err(_) if tail.trim_ascii().is_empty() => mesh.finish(),
            _ => Err(malformed(name, "the file goes on after as many faces as it declares")),
        }
    };
    Some({ read }())
}
