//! Wavefront's OBJ. All its objects and groups make one mesh, as they share one list of vertices.

use super::mesh::{MeshFile, Words, lines};
use crate::{ErrorKind, Result, Source};

/// The statements that say nothing of the shape.
const IGNORED: [&str; 19] = [
    "vt",
    "vn",
    "vp",
    "vc",
    "o",
    "g",
    "s",
    "mg",
    "mtllib",
    "usemtl",
    "maplib",
    "usemap",
    "bevel",
    "c_interp",
    "d_interp",
    "lod",
    "shadow_obj",
    "trace_obj",
    "ctech",
];

pub(super) fn read(source: &Source) -> Option<Result<MeshFile>> {
    lines(source).next()?.next().filter(|word| *word == "v" || IGNORED.contains(word))?;
    let is_vertex = |mut words: Words| {
        words.next() == Some("v")
            && words.take(3).filter(|word| word.parse::<f64>().is_ok()).count() == 3
    };
    let is_face = |mut words: Words| {
        matches!(words.next(), Some("f" | "l" | "p"))
            && words
                .next()
                .is_some_and(|word| word.starts_with(|c: char| c == '-' || c.is_ascii_digit()))
    };
    (lines(source).any(is_vertex) && lines(source).any(is_face)).then(|| statements(source))
}

fn statements(source: &Source) -> Result<MeshFile> {
    // A face may come before its vertices.
    let count =
        lines(source).filter_map(|mut words| words.next()).filter(|word| *word == "v").count();
    let mut mesh = MeshFile::new(source.name(), 1);
    for mut words in lines(source) {
        match words.next().unwrap_or("") {
            "v" => mesh.add_point(words.point(3)?).and_then(|()| words.end(4))?,
            kind @ ("f" | "l" | "p") => {
                let mut last = None;
                while let Some(word) = words.next() {
                    let mut parts = word.split('/');
                    let number = parts.next().and_then(|part| part.parse::<i64>().ok());
                    let number = number.filter(|_| {
                        parts.all(|part| part.is_empty() || part.parse::<i64>().is_ok())
                    });
                    let number = number.ok_or_else(|| words.expected("the number of a vertex"))?;
                    // A negative number counts back from here.
                    let back = (number < 0).then(|| mesh.points.len() as i64 + 1 + number);
                    let vertex = back.filter(|&vertex| vertex > 0).unwrap_or(number);
                    // A line is its first point, and then its edges.
                    for corner in
                        last.replace(vertex).filter(|_| kind == "l").into_iter().chain([vertex])
                    {
                        mesh.add_corner(corner, count).map_err(|kind| words.error(kind))?;
                    }
                    if kind != "f" {
                        mesh.end_face();
                    }
                }
                match last {
                    None => return Err(words.expected("the number of a vertex")),
                    Some(_) if kind == "f" => mesh.end_face(),
                    Some(_) => {}
                }
            }
            word if IGNORED.contains(&word) => {}
            "cstype" | "curv" | "curv2" | "surf" => {
                return Err(words.error(ErrorKind::Unsupported(
                    "free-form curves and surfaces are not read: export polygons",
                )));
            }
            _ => return Err(words.expected("a statement of OBJ, such as `v` or `f`")),
        }
    }
    mesh.finish()
}
