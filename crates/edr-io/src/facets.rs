//! The facets of a simplicial complex.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::path::Path;

use crate::cut::{Content, Cut, MAX_HEADING_LINES};
use crate::decimal::whole_number;
use crate::error::quote;
use crate::word::Word;
use crate::{Error, ErrorKind, Format, Labels, Note, Options, Result, Source};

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
    /// The labels, in order: first the short integers, then the others.
    integers: Vec<i32>,
    others: Vec<String>,
    notes: Vec<Note>,
}

impl FacetFile {
    /// Reads the file at `path`, telling everything from its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::read(&Source::open(path)?, Options::default())
    }

    /// Reads `source`.
    pub fn read(source: &Source, options: Options) -> Result<Self> {
        let cut = cut(source, options)?;
        let (cells, others) = resolve(&cut)?;
        let (integers, number) = number_integers(&cells);
        let vertex = |label: &Label| match *label {
            Label::Integer(n) => number(n),
            Label::Other(k) => integers.len() as u32 + k,
        };
        let vertices = cells.iter().map(vertex).collect();
        let ends = cut.table.rows().scan(0, |end, row| {
            *end += row.len() as u32;
            Some(*end)
        });
        let bounds = std::iter::once(0).chain(ends).collect();
        let file = Self { vertices, bounds, integers, others, notes: cut.notes.clone() };
        let mut last_facet = vec![u32::MAX; file.vertex_count()];
        for (i, facet) in file.facets().enumerate() {
            let is_repeat =
                |&v: &u32| std::mem::replace(&mut last_facet[v as usize], i as u32) == i as u32;
            if let Some(j) = facet.iter().position(is_repeat) {
                return Err(cut.error(
                    i,
                    j,
                    ErrorKind::RepeatedVertex(quote(&file.label(facet[j]))),
                ));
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
        self.integers.len() + self.others.len()
    }

    /// The label of `vertex`. Panics if there is no such vertex.
    pub fn label(&self, vertex: u32) -> Cow<'_, str> {
        match self.integers.get(vertex as usize) {
            Some(n) => n.to_string().into(),
            None => self.others[vertex as usize - self.integers.len()].as_str().into(),
        }
    }

    /// What was skipped or assumed. Show these to the user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}

/// The table of the facets alone.
fn cut(source: &Source, options: Options) -> Result<Cut> {
    let mut cut = Cut::new(source, options.format, Content::Facets)?;
    let is_closed = source.text().trim_end().ends_with("0 0 0");
    match cut.format {
        Format::Brackets => {}
        // `1 2 M` is also a triangle.
        Format::Rows | Format::Sms if cut.format == Format::Rows || !is_closed => {
            cut.drop_padding();
            strip_labels(&mut cut, options.labels);
            if cut.table.len() == 0 {
                return Err(Error::in_file(source.name(), ErrorKind::Empty));
            }
        }
        _ => {
            let kind = ErrorKind::Unsupported("this is a matrix, not a list of facets");
            return Err(Error::in_file(source.name(), kind));
        }
    }
    cut.refuse_ellipsis()?;
    Ok(cut)
}

/// Any word is a fair vertex label, so a line is a title only if it stands apart from the rest.
fn strip_labels(cut: &mut Cut, labels: Option<Labels>) {
    let left = matches!(labels, Some(Labels::Left | Labels::Both));
    let top = match labels {
        Some(labels) => usize::from(matches!(labels, Labels::Top | Labels::Both)),
        None if cut.table.is_plain() => 0,
        None => {
            let top = headings(cut);
            (0..top).for_each(|i| cut.note_skipped(cut.table.offset(i)));
            top
        }
    };
    if top > 0 || left {
        cut.had_row_labels = left;
        cut.table.retain(top, |_, j, _| j >= usize::from(left));
    }
}

/// The number of first lines that end in a colon, or are words over facets that have none.
fn headings(cut: &mut Cut) -> usize {
    let (table, last) = (&cut.table, cut.table.len().saturating_sub(1));
    let count = |i, kind| table.row(i).iter().filter(|&&cell| cut.word(cell) == kind).count();
    let is_free_of = |kind, from| (from..=last).all(|i| count(i, kind) == 0);
    let lines = 0..last.min(MAX_HEADING_LINES);
    let first = lines.take_while(|&i| cut.line(i).ends_with([':', '='])).count();
    let is_title = |i| i < last && count(i, Word::Prose) > count(i, Word::Entry).min(1);
    let is_header = |i| {
        i + 1 < last
            && table.row(i).len() > 1
            && count(i, Word::Entry) == 0
            && is_free_of(Word::Prose, i + 1)
            && is_free_of(Word::Name, i + 1)
    };
    let shares_a_label = || {
        let above: HashSet<_> = table.row(first).iter().map(|&cell| cut.text(cell)).collect();
        table.row(first + 1).iter().any(|&cell| above.contains(&cut.text(cell)))
    };
    if is_title(first) && is_header(first + 1) && !shares_a_label() {
        return first + 2;
    }
    let has_the_only_words =
        first < last && count(first, Word::Prose) > 0 && is_free_of(Word::Prose, first + 1);
    if has_the_only_words && is_title(first) || is_header(first) {
        return first + 1;
    }
    if has_the_only_words {
        cut.note(cut.table.offset(first), "read this line as a facet, though it may be a title");
    }
    first
}

#[derive(Clone, Copy)]
enum Label {
    Integer(i32),
    /// An index into the sorted labels that are not short integers.
    Other(u32),
}

/// The label of each cell, and the other labels in order. `7`, `07` and `7.0` are one label.
fn resolve(cut: &Cut) -> Result<(Vec<Label>, Vec<String>)> {
    let mut indices: HashMap<Cow<str>, u32> = HashMap::new();
    let mut cells = Vec::with_capacity(cut.table.cells.len());
    for &cell in &cut.table.cells {
        let Some(piece) = cut.table.piece(cell) else {
            cells.push(Label::Integer(cell.integer().unwrap_or(0)));
            continue;
        };
        let (at, text) = (piece.start, &cut.source.text()[piece]);
        let is_several = text.contains([' ', '\t', ','])
            && text.chars().all(|c| c.is_ascii_digit() || " \t,-".contains(c));
        if text.is_empty() || is_several {
            return Err(cut.source.expected(at, "one vertex label between two separators"));
        }
        // `1e2` is more likely a name than a hundred, and `1.10` is not `1.1`.
        let number =
            Some(text).filter(|text| !text.contains(['e', 'E']) || text.contains(['.', '+']));
        let label = match number.and_then(whole_number) {
            Some(digits) => Cow::from(digits),
            None if text.starts_with(['(', '[', '{']) => text.split_whitespace().collect(),
            None => Cow::from(text),
        };
        cells.push(label.parse().map(Label::Integer).unwrap_or_else(|_| {
            let next = indices.len() as u32;
            Label::Other(*indices.entry(label).or_insert(next))
        }));
    }
    let mut sorted: Vec<_> = indices.into_iter().collect();
    sorted.sort_unstable_by(|(a, _), (b, _)| natural_order(a).cmp(&natural_order(b)));
    if !sorted.is_empty() {
        let mut rank = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|((_, first_met), k)| rank[*first_met as usize] = k);
        for cell in &mut cells {
            if let Label::Other(k) = cell {
                *k = rank[*k as usize];
            }
        }
    }
    Ok((cells, sorted.into_iter().map(|(label, _)| label.into_owned()).collect()))
}

/// A key that puts `v9` before `v10`.
fn natural_order(label: &str) -> (&str, usize, &str) {
    (label.trim_end_matches(|c: char| c.is_ascii_digit()), label.len(), label)
}

/// The different integer labels in order, and the map from a label to its index.
fn number_integers(cells: &[Label]) -> (Vec<i32>, impl Fn(i32) -> u32 + use<>) {
    let integers = cells
        .iter()
        .filter_map(|label| if let Label::Integer(n) = label { Some(*n) } else { None });
    let (low, high) = integers.clone().fold((0, 0), |(low, high), n| (n.min(low), n.max(high)));
    let slot = move |n: i32| n.abs_diff(low) as usize;
    // Labels are nearly always close together, and then a table beats sorting.
    let mut table = vec![0; if slot(high) <= 4 * cells.len() { slot(high) + 1 } else { 0 }];
    let mut sorted = Vec::new();
    if table.is_empty() {
        sorted.extend(integers);
        sorted.sort_unstable();
        sorted.dedup();
    } else {
        integers.for_each(|n| table[slot(n)] = 1);
        for (index, n) in table.iter_mut().zip(low..=high).filter(|(seen, _)| **seen == 1) {
            *index = sorted.len() as u32;
            sorted.push(n);
        }
    }
    let searched = if table.is_empty() { sorted.clone() } else { Vec::new() };
    let search = move |n| searched.partition_point(|&other| other < n) as u32;
    (sorted, move |n| table.get(slot(n)).copied().unwrap_or_else(|| search(n)))
}
