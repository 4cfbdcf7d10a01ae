//! Multiplying sparse vectors by the transform of a [`Log`], without forming it.
//!
//! The operations make a linear straight-line program. Giving a coordinate a new node whenever it
//! is written after being read turns that into an acyclic graph, sorted by the time of first
//! reading. A vector then costs only the edges that its nonzero values reach.

use std::sync::Arc;

use edr_kernels::rows::{NONE, Rows};
use edr_kernels::sparse::entry::Word;
use edr_kernels::sparse::substitution::flow;
use edr_matrix::{Error, Result, memory};
use edr_ring::GcdDomain;

use super::log::{Log, Mix, Step};
use super::vectors::Vectors;

/// What a row vector is multiplied by, for the transform T of a log.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum By {
    Transform,
    Transpose,
    Inverse,
    InverseTranspose,
}

#[derive(Clone)]
pub(crate) struct Replay<R>(Arc<Graph<R>>);

struct Graph<R> {
    /// The node of each coordinate of the vector given.
    inputs: Vec<u32>,
    /// The nodes that have no row here are the coordinates of the product.
    edges: Rows<R>,
    words: Option<Rows<Word>>,
}

impl<R: GcdDomain> Log<R> {
    /// Multiplication `by` a matrix, of which only the columns `outputs` are kept, or else all.
    #[inline(never)]
    pub(crate) fn replay(&self, by: By, outputs: Option<&[u32]>) -> Result<Replay<R>> {
        let steps = self.steps.as_deref().expect("the log was kept");
        // The edges are held twice while they are sorted.
        memory::require(memory::array::<[Step<R>; 2]>(steps.len() + self.lines, 1))?;
        let mut program = Program::new(self.lines);
        let transposed = matches!(by, By::Transpose | By::InverseTranspose);
        let inverted = matches!(by, By::Inverse | By::InverseTranspose);
        for k in 0..steps.len() {
            let step = &steps[if transposed == inverted { steps.len() - 1 - k } else { k }];
            program.multiply(step, transposed, inverted);
        }
        let all = || (0..self.lines as u32).collect();
        Ok(Replay(Arc::new(program.finish(outputs.map_or_else(all, <[u32]>::to_vec)))))
    }
}

struct Program<R> {
    /// The node that holds each coordinate now.
    current: Vec<u32>,
    /// For each node, the number of those first read before it.
    ranks: Vec<u32>,
    read: u32,
    edges: Vec<(u32, u32, R)>,
}

impl<R: GcdDomain> Program<R> {
    fn new(lines: usize) -> Self {
        let current = (0..lines as u32).collect();
        Self { current, ranks: vec![NONE; lines], read: 0, edges: Vec::new() }
    }

    fn read(&mut self, node: u32) -> u32 {
        if self.ranks[node as usize] == NONE {
            self.ranks[node as usize] = self.read;
            self.read += 1;
        }
        node
    }

    /// Gives `line` a new node, of value 0, and returns the old one.
    fn renew(&mut self, line: u32) -> u32 {
        let new = self.ranks.len() as u32;
        self.ranks.push(NONE);
        let old = std::mem::replace(&mut self.current[line as usize], new);
        self.read(old)
    }

    /// A node that holds `line` and can still be added to.
    fn open(&mut self, line: u32) -> u32 {
        if self.ranks[self.current[line as usize] as usize] != NONE {
            let old = self.renew(line);
            self.edges.push((old, self.current[line as usize], R::one()));
        }
        self.current[line as usize]
    }

    fn multiply(&mut self, step: &Step<R>, transposed: bool, inverted: bool) {
        match step {
            &Step::Add { target, source, ref factor } => {
                let (from, to) = if transposed { (source, target) } else { (target, source) };
                let edge = (self.read(self.current[from as usize]), self.open(to));
                let weight = if inverted { factor.negated() } else { factor.clone() };
                self.edges.push((edge.0, edge.1, weight));
            }
            Step::Scale { line, unit } => {
                let weight = if inverted { R::one().divide_exactly(unit) } else { unit.clone() };
                let old = self.renew(*line);
                self.edges.push((old, self.current[*line as usize], weight));
            }
            Step::Mix(mix) => {
                let Mix { lines, forward, inverse } = &**mix;
                let matrix = if inverted { inverse } else { forward };
                let old: Vec<_> = lines.iter().map(|&line| self.renew(line)).collect();
                for (i, row) in matrix.as_ref().expect("it was asked for").rows().enumerate() {
                    for (j, x) in row.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                        let (from, to) = if transposed { (j, i) } else { (i, j) };
                        self.edges.push((old[from], self.current[lines[to] as usize], x.clone()));
                    }
                }
            }
        }
    }

    fn finish(mut self, outputs: Vec<u32>) -> Graph<R> {
        let sinks: Vec<_> = outputs.into_iter().map(|line| self.open(line)).collect();
        let (nodes, inner) = (self.ranks.len(), self.ranks.len() - sinks.len());
        (inner as u32..).zip(sinks).for_each(|(rank, sink)| self.ranks[sink as usize] = rank);
        (0..nodes as u32).for_each(|node| _ = self.read(node));
        let rank = |node: &u32| self.ranks[*node as usize] as usize;
        let edges = self.edges.iter().map(|(from, to, weight)| (rank(from), rank(to), weight));
        let edges = Rows::gather((inner, nodes), edges);
        self.ranks.truncate(self.current.len());
        Graph { inputs: self.ranks, words: edges.try_map(Word::of), edges }
    }
}

impl<R: GcdDomain> Replay<R> {
    /// The products of the rows of `vectors`.
    #[inline(never)]
    pub(crate) fn apply(&self, vectors: Rows<R>) -> Vectors<R> {
        let graph = Arc::clone(&self.0);
        let shape = (vectors.nrows(), graph.edges.ncols - graph.edges.nrows());
        // A batch costs a pass over the nodes, so it grows until its result is as large.
        let (mut done, mut size) = (0, 32);
        let batches = std::iter::from_fn(move || {
            let mut sources = Rows::new(graph.edges.ncols);
            for i in (done..vectors.nrows()).take(size) {
                sources
                    .push_row(vectors.row(i).map(|(j, x)| (graph.inputs[j] as usize, x.clone())));
            }
            done += sources.nrows();
            let batch = (sources.nrows() > 0).then(|| graph.run(&sources))?;
            let terms = batch.iter().flatten().map(|row| row.len() + 1).sum::<usize>();
            size *= if terms < graph.edges.ncols.max(1 << 16) { 2 } else { 1 };
            Some(batch)
        });
        Vectors::new(
            shape,
            batches.flat_map(|batch| match batch {
                Ok(rows) => rows.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            }),
        )
    }

    /// Multiplication by the transposed matrix: the edges reversed, and a new sink for each input.
    #[inline(never)]
    pub(crate) fn transposed(&self) -> Result<Self> {
        let Graph { inputs, edges, .. } = &*self.0;
        memory::require(memory::array::<[Step<R>; 2]>(edges.nnz() + edges.ncols, 1))?;
        let (nodes, one) = (edges.ncols, R::one());
        let back = move |node: usize| nodes - 1 - node;
        let mut reversed = Vec::with_capacity(edges.nnz() + inputs.len());
        for from in 0..edges.nrows() {
            reversed.extend(edges.row(from).map(|(to, x)| (back(to), back(from), x)));
        }
        reversed.extend((nodes..).zip(inputs).map(|(sink, &k)| (back(k as usize), sink, &one)));
        let shape = (nodes, nodes + inputs.len());
        let inputs = (edges.nrows()..nodes).map(|sink| back(sink) as u32).collect();
        let edges = Rows::gather(shape, reversed.iter().copied());
        Ok(Self(Arc::new(Graph { inputs, words: edges.try_map(Word::of), edges })))
    }

    /// These rows of the matrix itself.
    pub(crate) fn rows(&self, lines: &[u32]) -> Vectors<R> {
        let mut units = Rows::new(self.0.inputs.len());
        lines.iter().for_each(|&line| units.push_row([(line as usize, R::one())]));
        self.apply(units)
    }
}

impl<R: GcdDomain> Graph<R> {
    fn run(&self, sources: &Rows<R>) -> Result<Vec<Vec<(usize, R)>>> {
        let inner = self.edges.nrows();
        if let Some((edges, sources)) = self.words.as_ref().zip(sources.try_map(Word::of)) {
            match flow(edges, &sources, inner) {
                Err(Error::Overflow) => {}
                words => return Ok(images(&words?, Word::image)),
            }
        }
        Ok(images(&flow(&self.edges, sources, inner)?, R::clone))
    }
}

fn images<E, R: GcdDomain>(rows: &Rows<E>, image: impl Fn(&E) -> R) -> Vec<Vec<(usize, R)>> {
    let row = |i| {
        let mut terms: Vec<_> = rows.row(i).map(|(j, x)| (j, image(x))).collect();
        terms.retain(|(_, x)| !x.is_zero());
        terms
    };
    (0..rows.nrows()).map(row).collect()
}
