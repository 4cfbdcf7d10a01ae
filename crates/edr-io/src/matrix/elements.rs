//! From cells to the elements of a ring, once an estimate shows that they fit in memory.
//!
//! Only [`parse`] is compiled for each ring. It hands closures to the [`Reader`], which does the rest.

use std::borrow::Cow;

use edr_matrix::memory;
use edr_ring::multimodular::Scope;
use edr_ring::{Notation, ParseError};
use rayon::prelude::*;

use super::formula::{translate, without_decimals};
use super::survey::Survey;
use crate::cut::{Cell, Cut, Spelling};
use crate::decimal::{Decimal, is_integer};
use crate::error::{ambiguous, quote};
use crate::ring_name::{join, scalars};
use crate::{ErrorKind, Result};

const PARALLEL_BYTES: usize = 1 << 18;
const PARALLEL_CELLS: usize = 1 << 17;

/// The elements that the cells of `reader` stand for, in order. There must be room for `more` bytes
/// too, and for so many `copies` of what the elements own.
pub(super) fn parse<R: Notation>(reader: &Reader, more: u64, copies: u64) -> Result<Vec<R>> {
    let cells = reader.cells;
    let more = more.saturating_add(memory::array::<R>(cells.len(), 1));
    let owned = reader.afford(R::memory_for, more, copies)?;
    let integer = |cell: &Cell| R::from_short(cell.integer().unwrap_or(0));
    // Most of the time goes on touching fresh memory, which threads can share. That takes much code,
    // so only the integers have it, which also need no `Scope` on those threads.
    let mut elements: Vec<R> = if const { R::INTEGERS.is_some() } && cells.len() >= PARALLEL_CELLS {
        cells.par_iter().with_min_len(PARALLEL_CELLS / 8).map(integer).collect()
    } else {
        cells.iter().map(integer).collect()
    };
    let mut setters: Vec<Setter> = Vec::new();
    for chunk in elements.chunks_mut(reader.chunk_size()) {
        setters.push(Box::new(move |k, text| {
            R::parse_within(text, &mut None, owned).map(|element| chunk[k] = element)
        }));
    }
    reader.fill(setters)?;
    Ok(elements)
}

/// Sets the element at an index in one chunk to the value of a text.
type Setter<'a> = Box<dyn FnMut(usize, &str) -> Result<(), ParseError> + Send + 'a>;

/// The entries of a file, on their way into one ring.
pub(super) struct Reader<'a> {
    pub(super) survey: &'a Survey,
    pub(super) cut: &'a Cut,
    pub(super) cells: &'a [Cell],
    pub(super) ring: String,
}

impl Reader<'_> {
    /// The bytes that the elements will own, if they can lie in the ring and there is room.
    fn afford(&self, memory_for: fn(&str) -> u64, more: u64, copies: u64) -> Result<u64> {
        let fail = |kind| self.cut.source.fail(kind);
        let asked = scalars(&self.ring);
        let is_outside = |own: &String| join(own, asked).is_none_or(|both| both != asked);
        if let Some(own) = self.survey.ring.clone().filter(is_outside) {
            return Err(fail(ErrorKind::OtherRing { own, asked: self.ring.clone() }));
        }
        let owned = self.estimate(memory_for);
        memory::check(owned.saturating_mul(copies).saturating_add(more))
            .map_err(|s| fail(s.into()))?;
        Ok(owned)
    }

    /// The bytes that the elements will own, given what the ring says of each text.
    fn estimate(&self, memory_for: fn(&str) -> u64) -> u64 {
        let cells = self.cells;
        let short = match memory_for("1") {
            0 => 0,
            each => each * cells.iter().filter(|cell| cell.integer() != Some(0)).count() as u64,
        };
        if !self.survey.has_formula {
            // A digit takes less than half a byte, and the allocator keeps two words for a number.
            return short + (self.survey.bytes / 2 + 32 * self.survey.pieces) as u64;
        }
        let of = |&cell: &Cell| {
            let text = self.cut.text(cell).and_then(|cell| self.spell(cell).ok());
            text.map_or(0, |text| memory_for(&text))
        };
        if self.survey.bytes < PARALLEL_BYTES {
            cells.iter().map(of).fold(short, u64::saturating_add)
        } else {
            let scope = Scope::current();
            let each = cells.par_iter().map(|cell| scope.enter(|| of(cell)));
            each.reduce(|| 0, u64::saturating_add).saturating_add(short)
        }
    }

    /// How many cells one thread takes at a time.
    fn chunk_size(&self) -> usize {
        self.cells.len().div_ceil(if self.survey.bytes < PARALLEL_BYTES { 1 } else { 64 }).max(1)
    }

    /// Gives each cell that is not a short integer to the setter of its chunk. The error is that of
    /// the first cell to have one, whatever the threads.
    fn fill(&self, mut setters: Vec<Setter>) -> Result<()> {
        match &mut setters[..] {
            _ if self.survey.is_plain() => Ok(()),
            [set] => self.fill_chunk(set, self.cells),
            all => {
                let chunks = all.par_iter_mut().zip(self.cells.par_chunks(self.chunk_size()));
                let scope = Scope::current();
                let fault = |(set, cells)| scope.enter(|| self.fill_chunk(set, cells)).err();
                chunks.find_map_first(fault).map_or(Ok(()), Err)
            }
        }
    }

    fn fill_chunk(&self, set: &mut Setter, cells: &[Cell]) -> Result<()> {
        let source = &self.cut.source;
        for (k, &cell) in cells.iter().enumerate() {
            let Some(piece) = self.cut.table.piece(cell) else { continue };
            let (at, cell) = (piece.start, &source.text()[piece]);
            let text = self.spell(cell).map_err(|kind| source.error(at, kind))?;
            set(k, &text).map_err(|error| {
                let at = at + if text == cell { error.offset } else { 0 };
                let (entry, ring) = (quote(cell), self.ring.clone());
                source.error(at, ErrorKind::Entry { entry, ring, cause: error.kind })
            })?;
        }
        Ok(())
    }

    /// `cell` as the rings read it.
    fn spell<'a>(&self, cell: &'a str) -> Result<Cow<'a, str>, ErrorKind> {
        let ambiguous = |reason| Err(ambiguous(cell, reason));
        let could_be_exponent = |e: u8| {
            let is_at =
                |w: &[u8]| matches!(*w, [b'0'..=b'9', c, b'+' | b'-', b'0'..=b'9'] if c == e);
            cell.as_bytes().windows(4).any(is_at)
        };
        match self.survey.variable.as_deref().map(str::as_bytes) {
            _ if is_integer(cell) => Ok(cell.into()),
            _ if cell == "." && scalars(&self.ring).starts_with("GF(") => Ok("0".into()),
            _ if cell == "." && self.cut.declared.spelling != Spelling::Compact => ambiguous(
                "it may be a missing value, or a zero as GAP displays it: for that, name the \
                field with --ring 'GF(p)'",
            ),
            Some(&[e @ (b'e' | b'E')]) if could_be_exponent(e) => {
                ambiguous("the letter may be the variable or a power of ten: write `*` before it")
            }
            _ => match Decimal::parse(cell) {
                Some(number) => number.exact().map(Cow::from),
                None => {
                    let mut ring =
                        self.survey.ring.as_ref().map(|_| scalars(&self.ring).to_owned());
                    without_decimals(translate(cell, self.cut.declared.spelling, &mut ring)?)
                }
            },
        }
    }
}
