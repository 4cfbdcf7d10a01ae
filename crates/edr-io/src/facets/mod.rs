//! The facets of a simplicial complex.

mod headings;
mod marks;
mod numbering;
mod rivals;
mod shapes;
mod spellings;
mod vertex;

use std::borrow::Cow;
use std::iter::Copied;
use std::path::Path;
use std::slice::{Iter, Windows};

use crate::cut::{Content, Cut, Spelling};
use crate::dialect::{self, exchange::is_closed_sms};
use crate::error::quote;

use crate::{ErrorKind, Format, Note, Options, Result, Source};
use numbering::Labels;

/// Facets read from a file: one a line, or a bracketed list of lists.
///
/// Vertices are numbered from 0 in the order of their labels: integers by value, then the rest.
///
/// ```
/// use edr_io::{FacetFile, Options, Source};
///
/// let source = Source::from_bytes("cone.txt", "10 9 apex\n9 2\n")?;
/// let file = FacetFile::read(&source, Options::default())?;
/// assert_eq!(file.facets().collect::<Vec<_>>(), [&[2, 1, 3][..], &[1, 0]]);
/// assert_eq!(file.label(3), "apex");
/// # Ok::<(), edr_io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FacetFile {
    vertices: Vec<u32>,
    /// Where each facet starts in `vertices`, and where the last one ends.
    bounds: Vec<u32>,
    labels: Labels,
    notes: Vec<Note>,
}

impl FacetFile {
    /// Reads the file at `path`, telling everything from its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Source::open(path)?, Options::default())
    }

    /// Reads `source`.
    pub fn read(source: &Source, options: Options) -> Result<Self> {
        Self::new(source, options, false)
    }

    /// Reads the edges of a graph, and perhaps lone vertices. An edge may join a vertex to itself.
    pub fn read_edges(source: &Source, options: Options) -> Result<Self> {
        Self::new(source, options, true)
    }

    fn new(source: &Source, options: Options, is_graph: bool) -> Result<Self> {
        let cut = cut(&source.verbatim()?, options)?;
        if let Some(i) = cut.table.rows().position(|row| is_graph && row.len() > 2) {
            let cause =
                "an edge has two vertices, and this is a third: drop any weights or other data";
            return Err(cut.error(i, 2, ErrorKind::Unsupported(cause)));
        }
        let mut notes = cut.notes.clone();
        let (vertices, labels) = numbering::number(&cut, &mut notes)?;
        let ends = cut.table.rows().scan(0, |end, row| {
            *end += row.len() as u32;
            Some(*end)
        });
        let bounds = std::iter::once(0).chain(ends).collect();
        let file = Self { vertices, bounds, labels, notes };
        let mut last_facet = vec![u32::MAX; file.vertex_count()];
        for (i, facet) in file.facets().enumerate().filter(|_| !is_graph) {
            let is_repeat =
                |&v: &u32| std::mem::replace(&mut last_facet[v as usize], i as u32) == i as u32;
            if let Some(j) = facet.iter().position(is_repeat) {
                let kind = ErrorKind::RepeatedVertex(quote(&file.label(facet[j])));
                return Err(cut.error(i, j, kind));
            }
        }
        Ok(file)
    }

    /// The facets as lists of vertex numbers, all in the order of the file.
    pub fn facets(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.bounds.windows(2).map(|ends| &self.vertices[ends[0] as usize..ends[1] as usize])
    }

    /// The number of different vertices.
    pub fn vertex_count(&self) -> usize {
        self.labels.integers.len() + self.labels.others.len()
    }

    /// The label of `vertex`, with any control character spelled out. Panics if there is no such vertex.
    pub fn label(&self, vertex: u32) -> Cow<'_, str> {
        let Labels { integers, others } = &self.labels;
        match integers.get(vertex as usize) {
            Some(n) => n.to_string().into(),
            None => others[vertex as usize - integers.len()].as_str().into(),
        }
    }

    /// What was skipped or assumed. Show these to the user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The table of the facets alone.
fn cut(source: &Source, options: Options) -> Result<Cut> {
    let mut cut = dialect::cut(source, options, Content::Facets)?;

    // `1 2 M` is also a triangle.
    let is_rows =
        cut.format == Format::Rows || cut.format == Format::Sms && !is_closed_sms(source.text());
    if is_rows && cut.declared.spelling == Spelling::Usual {
        headings::strip(&mut cut, options.labels)?;
        if cut.table.len() == 0 {
            return Err(source.fail(ErrorKind::Empty));
        }
    } else if cut.format != Format::Brackets {
        return Err(source.fail(ErrorKind::Unsupported("this is a matrix, not a list of facets")));
    }
    cut.refuse_ellipsis()?;
    vertex::drop_edge_data(&mut cut);
    rivals::weigh_comments(&mut cut)?;
    rivals::weigh(&mut cut, options)?;
    Ok(cut)
}

/// The facets of a [`FacetFile`], each as the numbers of its vertices.
#[derive(Clone, Debug)]
pub struct Facets<'a> {
    vertices: &'a [u32],
    bounds: Windows<'a, u32>,
}

impl<'a> Iterator for Facets<'a> {
    type Item = Copied<Iter<'a, u32>>;

    fn next(&mut self) -> Option<Self::Item> {
        let ends = self.bounds.next()?;
        Some(self.vertices[ends[0] as usize..ends[1] as usize].iter().copied())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.bounds.size_hint()
    }
}

impl ExactSizeIterator for Facets<'_> {}

/// This is what `SimplicialComplex::from_facets` of edr-homology takes.
///
/// ```
/// use edr_homology::SimplicialComplex;
/// use edr_io::{FacetFile, Options, Source};
///
/// let source = Source::from_bytes("circle.txt", "a b\nb c\nc a\n")?;
/// let file = FacetFile::read(&source, Options::default())?;
/// let circle = SimplicialComplex::from_facets(&file)?;
/// assert_eq!(circle.face_counts(), [3, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'a> IntoIterator for &'a FacetFile {
    type Item = Copied<Iter<'a, u32>>;
    type IntoIter = Facets<'a>;

    fn into_iter(self) -> Facets<'a> {
        Facets { vertices: &self.vertices, bounds: self.bounds.windows(2) }
    }
}
