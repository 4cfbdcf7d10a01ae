//! PLY, as text or binary, through ply-rs-bw.

use ply_rs_bw::parser::{Parser, Reader};
use ply_rs_bw::ply::{Encoding, Property, PropertyAccess, PropertyAccessResult};

use super::malformed;
use super::mesh::MeshFile;
use crate::error::{printable, quote};
use crate::{Error, ErrorKind, Place, RawFile, Result};

/// What matters of one element.
#[derive(Default)]
struct Row {
    point: [f64; 3],
    corners: Vec<f64>,
    /// How many numbers it had.
    count: usize,
}

impl PropertyAccess for Row {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        macro_rules! numbers {
            ($($One:ident $List:ident)*) => {
                match property {
                    $(Property::$One(x) => (f64::from(x), Vec::new()),
                    Property::$List(all) => (f64::NAN, all.into_iter().map(f64::from).collect()),)*
                }
            };
        }
        let (x, list) = numbers!(Char ListChar UChar ListUChar Short ListShort UShort ListUShort Int ListInt UInt ListUInt Float ListFloat Double ListDouble);
        self.count += 1 + list.len();
        match name {
            "x" | "y" | "z" => self.point[usize::from(name.as_bytes()[0] - b'x')] = x,
            "vertex_indices" | "vertex_index" => self.corners = list,
            "vertex1" | "vertex2" => self.corners.push(x),
            _ => {}
        }
        PropertyAccessResult::Set
    }
}

pub(super) fn read(RawFile { name, bytes }: &RawFile) -> Option<Result<MeshFile>> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let rest = bytes.strip_prefix(b"ply")?.trim_ascii_start();
    (rest.starts_with(b"format ") || rest.starts_with(b"comment")).then(|| elements(name, bytes))
}

fn elements(name: &str, bytes: &[u8]) -> Result<MeshFile> {
    let at = |line: Option<usize>, kind| {
        Error::new(Place { file: name.to_owned(), position: line.map(|line| (line, 1)) }, kind)
    };
    // A comment may be in any encoding.
    let lines = bytes.split_inclusive(|&b| b == b'\n');
    let count = lines.clone().position(|line| line.trim_ascii() == b"end_header");
    let count = 1 + count.ok_or_else(|| {
        malformed(name, "the header of this PLY has no `end_header`: is the file cut off?")
    })?;
    let (head, mut body) = bytes.split_at(lines.take(count).map(<[_]>::len).sum());
    let (head, parser) = (String::from_utf8_lossy(head), Parser::<Row>::new());
    let header = parser.read_header(&mut Reader::new(head.as_bytes())).map_err(|error| {
        let line = error.line().and_then(|line| head.lines().nth(line.checked_sub(1)?));
        at(
            error.line(),
            ErrorKind::Syntax {
                expected: "a line of the header of PLY",
                found: quote(line.unwrap_or("end_header")),
            },
        )
    })?;
    if header.elements.len() != head.lines().filter(|line| line.starts_with("element")).count() {
        return Err(malformed(name, "the header declares one element twice"));
    }
    let vertices = header.elements.get("vertex").map_or(0, |element| element.count);
    let (mut mesh, mut line) =
        (MeshFile::new(name, 0), (header.encoding == Encoding::Ascii).then_some(count));
    for (kind, element) in
        header.elements.iter().filter(|(_, element)| !element.properties.is_empty())
    {
        for k in 1..=element.count {
            let fault = |line, cause: &str| {
                at(
                    line,
                    ErrorKind::Malformed(format!(
                        "{} {k} of {} {cause}",
                        printable(kind),
                        element.count
                    )),
                )
            };
            let row = match (header.encoding, &mut line) {
                (_, Some(line)) => {
                    let mut text = &b""[..];
                    while text.is_empty() && !body.is_empty() {
                        (text, body) = body.split_at(
                            body.iter().position(|&b| b == b'\n').map_or(body.len(), |end| end + 1),
                        );
                        (text, *line) = (text.trim_ascii(), *line + 1);
                    }
                    let text = String::from_utf8_lossy(text);
                    let row = parser
                        .read_ascii_element(&text, element)
                        .or_else(|_| parser.read_ascii_element(&respelled(&text), element));
                    row.ok().filter(|row| row.count == text.split_ascii_whitespace().count())
                }
                (Encoding::BinaryBigEndian, _) => {
                    parser.read_big_endian_element(&mut body, element).ok()
                }
                _ => parser.read_little_endian_element(&mut body, element).ok(),
            };
            let cause = if body.is_empty() {
                "does not match the header: is the file cut off?"
            } else {
                "does not match the header"
            };
            let Row { point, corners, .. } = row.ok_or_else(|| fault(line, cause))?;
            match &**kind {
                "vertex" => mesh.add_point(point)?,
                "face" | "edge"
                    if corners.is_empty() || corners.iter().any(|x| x.fract() != 0.0) =>
                {
                    return Err(fault(line, "has no numbers of vertices, as `vertex_indices`"));
                }
                "face" | "edge" => {
                    corners
                        .iter()
                        .try_for_each(|&v| mesh.add_corner(v as i64, vertices))
                        .map_err(|kind| at(line, kind))?;
                    mesh.end_face();
                }
                _ if corners.is_empty() => {}
                _ => return Err(fault(line, "joins vertices, but only faces and edges are read")),
            }
        }
    }
    if !body.trim_ascii().is_empty() {
        return Err(at(
            line.map(|line| line + 1),
            ErrorKind::Malformed("the file goes on after the elements that it declares".into()),
        ));
    }
    mesh.finish()
}

/// The line with `1.` and `.5` as the parser knows them, and 0 for the `nan` of a missing normal.
fn respelled(line: &str) -> String {
    let spelled = |word: &str| match word.parse::<f64>() {
        Ok(x) if x.is_finite() => x.to_string(),
        Ok(_) => "0.0".to_owned(),
        Err(_) => word.to_owned(),
    };
    Vec::from_iter(line.split_ascii_whitespace().map(spelled)).join(" ")
}
