//! The text of a list of elements: either held, or made a batch at a time whenever it is visited.

use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use edr_matrix::progress;
use edr_ring::Notation;
use rayon::prelude::*;

/// The bits of elements that are worth a thread. Each counts for 64 more than its weight.
const BATCH: u64 = 1 << 21;

/// Elements by their index. It is a trait object, so that layout is not compiled for each ring.
pub(super) trait Elements: Send + Sync {
    fn bits(&self, k: usize) -> u64;
    fn is_zero(&self, k: usize) -> bool;
    fn append(&self, k: usize, variable: &str, out: &mut String);
}

/// The `elements` that a `holder`, such as a matrix, has in a row.
pub(super) fn listed<H: Send + Sync, R: Notation>(
    holder: H,
    elements: impl Fn(&H) -> &[R] + Send + Sync,
) -> impl Elements {
    (holder, elements)
}

impl<H: Send + Sync, R: Notation, F: Fn(&H) -> &[R] + Send + Sync> Elements for (H, F) {
    fn bits(&self, k: usize) -> u64 {
        64 + self.1(&self.0)[k].weight()
    }

    fn is_zero(&self, k: usize) -> bool {
        self.1(&self.0)[k].is_zero()
    }

    fn append(&self, k: usize, variable: &str, out: &mut String) {
        self.1(&self.0)[k].append_text(variable, out);
    }
}

/// Gives the index of the entry that comes in each place.
type Order<'a> = &'a (dyn Fn(usize) -> usize + Sync);

/// Is given the index of an entry and its text.
pub(super) type Visit<'a> = &'a mut dyn FnMut(usize, &str) -> io::Result<()>;

#[derive(Clone)]
pub(super) struct Entries {
    pub(super) count: usize,
    pub(super) variable: String,
    /// Absent only if the text is held.
    elements: Option<Arc<dyn Elements>>,
    held: OnceLock<Blocks>,
}

// Nothing here is changed by halves, whatever an element's printing does.
impl std::panic::UnwindSafe for Entries {}
impl std::panic::RefUnwindSafe for Entries {}

impl Entries {
    pub(super) fn held(elements: &dyn Elements, count: usize, variable: &str) -> Self {
        let held = Blocks::new(elements, count, &|k| k, variable).into();
        Self { count, variable: variable.to_owned(), elements: None, held }
    }

    pub(super) fn shared(elements: Arc<dyn Elements>, count: usize, variable: &str) -> Self {
        let (variable, held) = (variable.to_owned(), OnceLock::new());
        Self { count, variable, elements: Some(elements), held }
    }

    /// The text of one entry, for which all of it is made and held.
    pub(super) fn get(&self, k: usize) -> &str {
        let elements = || self.elements.as_deref().expect("the text is held");
        self.held.get_or_init(|| Blocks::new(elements(), self.count, &|k| k, &self.variable)).get(k)
    }

    pub(super) fn is_zero(&self, k: usize) -> bool {
        self.elements.as_ref().map_or_else(|| self.get(k) == "0", |elements| elements.is_zero(k))
    }

    /// Visits the entries at `order(0)`, `order(1)`, …
    pub(super) fn visit(&self, order: Order, visit: Visit) -> io::Result<()> {
        let Some(elements) = self.elements.as_deref().filter(|_| self.held.get().is_none()) else {
            return (0..self.count).map(order).try_for_each(|k| visit(k, self.get(k)));
        };
        let mut first = 0;
        while first < self.count {
            let (mut length, mut bits) = (0, 0);
            // Asking for the number of threads starts them, which a small matrix must not.
            let is_full = |length: usize, bits: u64| {
                bits > BATCH && length.min((bits / BATCH) as usize) >= rayon::current_num_threads()
            };
            while first + length < self.count && !is_full(length, bits) {
                bits += elements.bits(order(first + length));
                length += 1;
            }
            if bits > BATCH {
                progress::report("printing", first, self.count).map_err(io::Error::other)?;
            }
            let batch = Blocks::new(elements, length, &|k| order(first + k), &self.variable);
            (0..length).try_for_each(|k| visit(order(first + k), batch.get(k)))?;
            first += length;
        }
        Ok(())
    }
}

impl fmt::Debug for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} entries in {}", self.count, self.variable)
    }
}

/// Text, 2^`shift` entries to a block. A block has where each entry starts, and the last one ends.
#[derive(Clone)]
struct Blocks {
    blocks: Vec<(String, Vec<usize>)>,
    shift: u32,
}

impl Blocks {
    fn new(elements: &dyn Elements, count: usize, index: Order, variable: &str) -> Self {
        let mut bits = 0;
        let parallel = (0..count).any(|k| {
            bits += elements.bits(index(k));
            bits > BATCH
        });
        let size = if parallel { count.div_ceil(64) } else { count }.next_power_of_two();
        let block = |b: usize| {
            let (mut text, mut bounds) = (String::new(), vec![0]);
            for k in b * size..count.min((b + 1) * size) {
                elements.append(index(k), variable, &mut text);
                bounds.push(text.len());
            }
            (text, bounds)
        };
        let all = 0..count.div_ceil(size);
        let blocks = if parallel {
            all.into_par_iter().map(block).collect()
        } else {
            all.map(block).collect()
        };
        Self { blocks, shift: size.ilog2() }
    }

    fn get(&self, k: usize) -> &str {
        let ((text, bounds), k) = (&self.blocks[k >> self.shift], k & ((1 << self.shift) - 1));
        &text[bounds[k]..bounds[k + 1]]
    }
}
