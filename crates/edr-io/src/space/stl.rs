//! STL, whose triangles each have their own corners. Those at equal coordinates are joined.

use std::collections::HashMap;

use super::mesh::{MeshFile, key, lines};
use super::{malformed, note};
use crate::{ErrorKind, RawFile, Result, Source};

struct Soup {
    mesh: MeshFile,
    numbers: HashMap<[u64; 3], usize>,
    corners: usize,
}

impl Soup {
    fn new(name: &str) -> Self {
        Self { mesh: MeshFile::new(name, 0), numbers: HashMap::new(), corners: 0 }
    }

    fn add(&mut self, name: &str, point: [f64; 3]) -> Result<()> {
        if !point.iter().all(|x| x.is_finite()) {
            let face = self.mesh.faces().len() + 1;
            return Err(malformed(
                name,
                format!(
                    "triangle {face} (counting from 1) has a coordinate that is not a finite number"
                ),
            ));
        }
        let count = self.numbers.len();
        let number = *self.numbers.entry(key(point)).or_insert(count);
        if number == count {
            self.mesh.add_point(point)?;
        }
        self.corners += 1;
        self.mesh
            .add_corner(number as i64, count + 1)
            .map_err(|kind: ErrorKind| crate::Error::in_file(name, kind))
    }

    fn finish(mut self, name: &str) -> Result<MeshFile> {
        let (corners, vertices) = (self.corners, self.numbers.len());
        let message = format!(
            "STL has no shared vertices: joined its {corners} corners into {vertices}, where their coordinates are exactly equal"
        );
        self.mesh.notes.push(note(name, message));
        self.mesh.finish()
    }
}

/// A title of 80 bytes, which may well start with `solid`, a count, and 50 bytes a triangle.
pub(super) fn binary(RawFile { name, bytes }: &RawFile) -> Option<Result<MeshFile>> {
    let (count, body) = bytes.get(80..)?.split_first_chunk()?;
    let (triangles, []) = body.as_chunks::<50>() else { return None };
    (u32::from_le_bytes(*count) as usize == triangles.len()).then(|| {
        let mut soup = Soup::new(name);
        for triangle in triangles {
            for corner in triangle[12..48].as_chunks::<4>().0.as_chunks::<3>().0 {
                soup.add(name, corner.map(|x| f32::from_le_bytes(x).into()))?;
            }
            soup.mesh.end_face();
        }
        soup.finish(name)
    })
}

pub(super) fn text(source: &Source) -> Option<Result<MeshFile>> {
    let mut starts = lines(source).map(|mut words| words.next().unwrap_or("").to_ascii_lowercase());
    (starts.next()? == "solid" && matches!(&*starts.next()?, "facet" | "endsolid"))
        .then(|| statements(source))
}

fn statements(source: &Source) -> Result<MeshFile> {
    const NEXT: [&str; 8] = [
        "`solid`",
        "`facet` or `endsolid`",
        "`outer loop`",
        "`vertex`",
        "`vertex`",
        "`vertex`",
        "`endloop`",
        "`endfacet`",
    ];
    let (mut soup, mut state) = (Soup::new(source.name()), 0);
    for mut words in lines(source) {
        state = match (state, &*words.next().unwrap_or("").to_ascii_lowercase()) {
            (0, "solid") | (1, "facet") | (2, "outer") | (6, "endloop") => state + 1,
            (1, "endsolid") => 0,
            (3..=5, "vertex") => {
                soup.add(source.name(), words.point(3)?)?;
                words.end(0).map(|()| state + 1)?
            }
            (7, "endfacet") => {
                soup.mesh.end_face();
                words.end(0).map(|()| 1)?
            }
            _ => return Err(words.expected(NEXT[state])),
        };
    }
    if state > 0 {
        Err(source.expected(source.text().len(), NEXT[state]))
    } else {
        soup.finish(source.name())
    }
}
