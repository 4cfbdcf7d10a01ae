//! The torsion factors of a module, with repeated ones as a count. This is not public API.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::repeat_n;
use std::sync::OnceLock;

use edr_matrix::{Result, memory};
use edr_ring::IntegralDomain;

/// A list as its runs of equal items. Their total fits a `usize`.
#[derive(Clone)]
pub struct Runs<R> {
    runs: Vec<(R, usize)>,
    /// Written out when it is first asked for.
    list: OnceLock<Vec<R>>,
}

impl<R> Runs<R> {
    /// No count is 0, and neighbours differ.
    pub fn new(runs: Vec<(R, usize)>) -> Self {
        Self { runs, list: OnceLock::new() }
    }

    /// Each item with its count.
    pub fn runs(&self) -> &[(R, usize)] {
        &self.runs
    }

    /// The length of the list.
    pub fn count(&self) -> usize {
        self.runs.iter().map(|run| run.1).sum()
    }
}

impl<R: IntegralDomain> Runs<R> {
    /// The runs of `list`, which is kept.
    pub fn of_list(list: Vec<R>) -> Self {
        let runs = list.chunk_by(R::eq).map(|run| (run[0].clone(), run.len())).collect();
        Self { runs, list: list.into() }
    }

    /// The list, if it fits in memory.
    pub fn list(&self) -> Result<&[R]> {
        if let Some(list) = self.list.get() {
            return Ok(list);
        }
        self.to_vec().map(|list| &self.list.get_or_init(|| list)[..])
    }

    /// A copy of the list, if it fits in memory.
    pub fn to_vec(&self) -> Result<Vec<R>> {
        let bytes = |(x, count): &(R, usize)| {
            *count as f64 * (size_of::<R>() as u64 + x.weight() / 64 * 8) as f64
        };
        memory::require(self.runs.iter().map(bytes).sum::<f64>() as u64)?;
        let mut list = Vec::with_capacity(self.count());
        self.runs.iter().for_each(|(x, count)| list.extend(repeat_n(x.clone(), *count)));
        Ok(list)
    }

    /// For the functions that cannot return an error.
    #[track_caller]
    pub fn list_or_panic(&self) -> &[R] {
        match self.list() {
            Ok(list) => list,
            Err(error) => panic!("cannot list {} torsion factors: {error}", self.count()),
        }
    }
}

impl<R: PartialEq> PartialEq for Runs<R> {
    fn eq(&self, other: &Self) -> bool {
        self.runs == other.runs
    }
}

impl<R: Eq> Eq for Runs<R> {}

impl<R: Hash> Hash for Runs<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.runs.hash(state);
    }
}

impl<R: fmt::Debug> fmt::Debug for Runs<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.runs.fmt(f)
    }
}

/// A module over `ring` in writing, for every crate that prints one.
pub fn write_module<T: fmt::Display + Eq>(ring: &str, free_rank: usize, torsion: &[T]) -> String {
    let runs = Vec::from_iter(torsion.chunk_by(T::eq).map(|run| (&run[0], run.len())));
    write_runs(ring, free_rank, ring, &runs)
}

/// The same from runs, whose summands are quotients of the ring named `over`: Z, if `ring` is Z/n.
pub fn write_runs<T: fmt::Display>(
    ring: &str,
    free_rank: usize,
    over: &str,
    torsion: &[(T, usize)],
) -> String {
    let power = |base: String, count| match count {
        1 => base,
        _ if base.contains(['/', ' ', '+']) => format!("({base})^{count}"),
        _ => format!("{base}^{count}"),
    };
    let free = (free_rank > 0).then(|| power(ring.to_owned(), free_rank));
    let over = if over.contains([' ', '+']) && !over.starts_with('(') {
        format!("({over})")
    } else {
        over.to_owned()
    };
    let cyclic = torsion.iter().map(|(factor, count)| match factor.to_string() {
        n if n.bytes().all(|byte| byte.is_ascii_digit()) => power(format!("{over}/{n}"), *count),
        factor => power(format!("{over}/({factor})"), *count),
    });
    let summands: Vec<String> = free.into_iter().chain(cyclic).collect();
    if summands.is_empty() { "0".to_owned() } else { summands.join(" ⊕ ") }
}
