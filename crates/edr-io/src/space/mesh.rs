//! What all the formats of meshes give, and what they share.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::str::FromStr;

use super::{malformed, note};
use crate::limits::reserve;
use crate::{Error, ErrorKind, Note, Result, Source};

/// A mesh. Its vertices have the numbers that the file gives them: from 1 in OBJ, and otherwise from
/// 0. Those of STL are its distinct points, in order.
#[derive(Clone, Debug)]
pub struct MeshFile {
    name: String,
    /// The number of the first vertex.
    first: u32,
    pub(super) points: Vec<[f64; 3]>,
    corners: Vec<u32>,
    /// Where each face starts among the corners, and where the last one ends.
    bounds: Vec<usize>,
    pub(super) notes: Vec<Note>,
}

/// The same for equal points.
pub(super) fn key(point: [f64; 3]) -> [u64; 3] {
    point.map(|x| (x + 0.0).to_bits())
}

impl MeshFile {
    pub(super) fn new(name: &str, first: u32) -> Self {
        Self {
            name: name.to_owned(),
            first,
            points: Vec::new(),
            corners: Vec::new(),
            bounds: vec![0],
            notes: Vec::new(),
        }
    }

    /// The mesh with these `points`, which are numbered from `first`, and these `faces`.
    ///
    /// # Errors
    /// If a face names no such vertex.
    pub fn from_faces(
        first: u32,
        points: Vec<[f64; 3]>,
        faces: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        let (count, mut mesh) = (points.len(), Self { points, ..Self::new("the mesh", first) });
        for face in faces {
            let added = face.into_iter().try_for_each(|v| mesh.add_corner(v.into(), count));
            added.map_err(|kind| Error::in_file(&mesh.name, kind))?;
            mesh.end_face();
        }
        Ok(mesh)
    }

    pub(super) fn add_point(&mut self, point: [f64; 3]) -> Result<()> {
        reserve(&mut self.points, 1).map_err(|shortage| Error::in_file(&self.name, shortage))?;
        self.points.push(point);
        Ok(())
    }

    /// Adds a corner to the face being read, in a file with so many `vertices`.
    pub(super) fn add_corner(&mut self, vertex: i64, vertices: usize) -> Result<(), ErrorKind> {
        let (first, face) = (i64::from(self.first), self.bounds.len());
        let Some(vertex) = u32::try_from(vertex)
            .ok()
            .filter(|_| vertex >= first && ((vertex - first) as u64) < vertices as u64)
        else {
            return Err(ErrorKind::Malformed(format!(
                "face {face} (counting from 1) names vertex {vertex}, but the file has {vertices} vertices, numbered from {first}"
            )));
        };
        reserve(&mut self.corners, 1)?;
        self.corners.push(vertex);
        Ok(())
    }

    pub(super) fn end_face(&mut self) {
        self.bounds.push(self.corners.len());
    }

    /// Says what may surprise: vertices that are left out, and equal ones that are kept apart.
    pub(super) fn finish(mut self) -> Result<Self> {
        if self.corners.is_empty() {
            return Err(malformed(&self.name, "the mesh has no faces: points alone have no shape"));
        }
        let mut is_used = vec![false; self.points.len()];
        self.corners.iter().for_each(|&v| is_used[(v - self.first) as usize] = true);
        let mut used = Vec::from_iter(
            self.points.iter().zip(is_used).filter(|point| point.1).map(|point| key(*point.0)),
        );
        let (count, all) = (used.len(), self.points.len());
        used.sort_unstable();
        used.dedup();
        if count < all {
            self.notes.push(note(
                &self.name,
                format!("left out {} of the {all} vertices, which are in no face", all - count),
            ));
        }
        if used.len() < count {
            let message = format!(
                "{count} vertices lie at only {} points, and are not joined: faces meet where they share a number",
                used.len()
            );
            self.notes.push(note(&self.name, message));
        }
        Ok(self)
    }

    /// The corners of each face in turn. A line of the file gives faces of two, and a point one of one.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.bounds.windows(2).map(|ends| &self.corners[ends[0]..ends[1]])
    }

    /// The number of the first vertex, and where each lies.
    pub fn points(&self) -> (u32, &[[f64; 3]]) {
        (self.first, &self.points)
    }

    /// Where a vertex lies, if there is such a vertex.
    pub fn point(&self, vertex: u32) -> Option<[f64; 3]> {
        self.points.get(vertex.checked_sub(self.first)? as usize).copied()
    }

    /// For each of its vertices, from 0, one of the `other` mesh at the same point, or else
    /// `u32::MAX`. Among several, that of the same number is preferred.
    pub fn vertices_in(&self, other: &Self) -> Vec<u32> {
        let theirs = |v: u32| other.point(v).map(key);
        let found: HashMap<_, _> = other.corners.iter().map(|&v| (theirs(v), v)).collect();
        let image = |(v, &point): (u32, _)| match Some(key(point)) {
            point if theirs(v + other.first) == point => v + other.first,
            point => found.get(&point).copied().unwrap_or(u32::MAX),
        };
        (0..self.first).map(|_| u32::MAX).chain((0..).zip(&self.points).map(image)).collect()
    }

    /// Writes OBJ with an object for each of the `cycles`, whose edges are joined into polylines.
    ///
    /// # Errors
    /// Those of `out`, and `InvalidInput` for a vertex that the mesh lacks.
    pub fn write_polylines(&self, out: &mut dyn Write, cycles: &[Vec<[u32; 2]>]) -> io::Result<()> {
        let mut written = 0;
        for (k, edges) in (1..).zip(cycles) {
            writeln!(out, "o cycle_{k}")?;
            // The number of each vertex in the output, and its neighbours.
            let mut graph = BTreeMap::<u32, (usize, Vec<u32>)>::new();
            for &[u, v] in edges {
                [(u, v), (v, u)]
                    .into_iter()
                    .for_each(|(u, v)| graph.entry(u).or_default().1.push(v));
            }
            for (&v, (number, _)) in &mut graph {
                let [x, y, z] = self.point(v).ok_or(io::ErrorKind::InvalidInput)?;
                written += 1;
                *number = written;
                writeln!(out, "v {x} {y} {z}")?;
            }
            // A path that is not closed is whole if it is started at an end.
            let mut starts =
                Vec::from_iter(graph.iter().map(|(&v, (_, near))| (near.len() % 2 == 0, v)));
            starts.sort_unstable();
            for (_, start) in starts {
                while !graph[&start].1.is_empty() {
                    let mut at = start;
                    write!(out, "l {}", graph[&at].0)?;
                    while let Some(next) = graph.get_mut(&at).and_then(|(_, near)| near.pop()) {
                        let (number, near) = graph.entry(next).or_default();
                        near.iter().position(|&v| v == at).map(|k| near.swap_remove(k));
                        write!(out, " {number}")?;
                        at = next;
                    }
                    writeln!(out)?;
                }
            }
        }
        Ok(())
    }
}

/// The words of one line, up to any comment.
#[derive(Clone)]
pub(super) struct Words<'a> {
    source: &'a Source,
    rest: &'a str,
    /// Where the line ends, and where the last word began.
    end: usize,
    last: usize,
}

/// The lines that have any words.
pub(super) fn lines(source: &Source) -> impl Iterator<Item = Words<'_>> {
    source.lines().filter_map(move |(at, line)| {
        let rest = line.split_once('#').map_or(line, |(words, _)| words);
        (!rest.is_empty()).then_some(Words { source, rest, end: at + rest.len(), last: at })
    })
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = self.rest.trim_ascii_start();
        let word;
        (word, self.rest) =
            rest.split_at(rest.bytes().position(|b| b.is_ascii_whitespace()).unwrap_or(rest.len()));
        self.last = self.end - rest.len();
        Some(word).filter(|word| !word.is_empty())
    }
}

impl Words<'_> {
    /// Goes back over the last so many bytes of the last word.
    pub(super) fn unread(&mut self, bytes: usize) {
        self.rest = &self.source.text()[self.end - self.rest.len() - bytes..self.end];
    }

    /// An error at the last word.
    pub(super) fn error(&self, kind: ErrorKind) -> Error {
        self.source.error(self.last, kind)
    }

    pub(super) fn expected(&self, what: &'static str) -> Error {
        self.source.expected(self.last, what)
    }

    pub(super) fn number<T: FromStr>(&mut self, what: &'static str) -> Result<T> {
        self.next().and_then(|word| word.parse().ok()).ok_or_else(|| self.expected(what))
    }

    /// The first three of so many coordinates.
    pub(super) fn point(&mut self, dimension: usize) -> Result<[f64; 3]> {
        let mut point = [0.0; 3];
        for k in 0..dimension {
            let x = self.number("a coordinate")?;
            point.get_mut(k).into_iter().for_each(|slot| *slot = x);
        }
        Ok(point)
    }

    /// Checks that at `most` so many numbers are left, such as those of a colour.
    pub(super) fn end(&mut self, most: usize) -> Result<()> {
        match self.by_ref().enumerate().any(|(k, word)| k >= most || word.parse::<f64>().is_err()) {
            true => Err(self.expected("the end of the line")),
            false => Ok(()),
        }
    }
}
