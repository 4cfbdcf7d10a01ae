//! A basis of H₁ over Z with few edges, by de Pina's method.
//!
//! Keep a basis of the cocycles that vanish on the cycles chosen so far. Take one, φ, and choose a
//! shortest cycle on which it is not zero. That passes through the support of φ, and is a loop that
//! one edge closes in a breadth-first tree from there (Erickson and Whittlesey). No basis over Q is
//! shorter than one found in this way. Over Z a cycle is taken only if the cocycles have coprime
//! values on it, so that it extends to a basis; Euclid's algorithm then leaves one of them to drop.
//!
//! For a torsion summand, a loop is taken if its last nonzero coordinate is there, and is a unit. The
//! change of basis is then triangular. Where no loop will do, a longer cycle stands in.

use std::borrow::Cow;

use edr_kernels::partition::Partition;
use edr_matrix::{BigInt, Error::Overflow, SparseMatrix, memory, progress};
use edr_ring::GcdDomain;
use edr_smith::sparse::SparseSmithExt;
use foldhash::HashMap;

use super::Homology;
use super::cells::{Cell, Cells, Fate, Sum, collected, place};
use crate::Result;
use crate::module::Classes;

/// The edges that the searches may look at, about two seconds' worth. Each has its share, or
/// `LEAST_WORK` if that is more, and then starts no further tree.
const WORK: usize = 1 << 28;
const LEAST_WORK: usize = 1 << 17;

pub(super) struct Short {
    /// The order and the cycle of each summand.
    pub(super) cycles: Vec<(i64, Sum<i64>)>,
    pub(super) is_shortest: bool,
}

/// Edges by their places, each with its direction.
type Loop = Vec<(u32, i64)>;

fn word(x: &BigInt) -> Result<i64> {
    Ok(i32::try_from(x).map_err(|_| Overflow)?.into())
}

impl Short {
    pub(super) fn new(group: &Homology<BigInt>) -> Result<Self> {
        let orders = group.orders().iter().map(word).collect::<Result<Vec<_>>>()?;
        let (count, torsion) = (orders.len(), orders.partition_point(|&order| order != 0));
        if count == 0 {
            return Ok(Self { cycles: Vec::new(), is_shortest: true });
        }
        let mut graph = Graph::new(&*group.site.morse.cells, (WORK / count).max(LEAST_WORK))?;
        let _step = super::step("short cycles", (graph.edges.len(), count));
        let mut cocycles = Cocycles::new(group, &graph.edges)?;
        let usual = |terms: &[(usize, BigInt)]| -> Result<Sum<i64>> {
            group
                .tidied(1, group.cycle(terms)?)?
                .iter()
                .map(|(cell, x)| Ok((*cell, word(x)?)))
                .collect()
        };
        let (mut cycles, mut is_shortest) = (Vec::new(), torsion == 0);
        for (k, &order) in orders[..torsion].iter().enumerate() {
            let is_fit = |found: &Loop| {
                let mut values = cocycles.values(found);
                values.retain(|&(j, x)| j >= torsion || x % orders[j] != 0);
                values.last().is_some_and(|&(j, x)| j == k && x.gcd(&order) == 1)
            };
            let (found, own) =
                (graph.search(&cocycles.all[k], order, &is_fit)?.0, usual(&[(k, 1.into())])?);
            cycles.push((
                order,
                found
                    .filter(|found| found.len() < own.len())
                    .map_or(own, |found| graph.chain(&found)),
            ));
        }
        cocycles.all[..torsion].fill_with(HashMap::default);
        for k in torsion..count {
            while !cocycles.all[k].is_empty() {
                progress::report("shortening cycles", cycles.len(), count)?;
                let is_fit = |found: &Loop| {
                    cocycles.values(found).iter().fold(0, |gcd, (_, x)| x.gcd(&gcd)) == 1
                };
                let (found, is_proved) = graph.search(&cocycles.all[k], 0, &is_fit)?;
                is_shortest &= is_proved;
                let Some(found) = found else { break };
                cocycles.vanish_on(&found)?;
                cycles.push((0, graph.chain(&found)));
            }
        }
        // The cocycles that are left get a dual basis among the sums of the usual generators.
        let left = Vec::from_iter((0..count).filter(|&k| !cocycles.all[k].is_empty()));
        if !left.is_empty() {
            let mut values = SparseMatrix::zeros(0, left.len())?;
            for k in 0..count {
                let cycle = usual(&[(k, 1.into())])?
                    .into_iter()
                    .map(|(cell, x)| (place(&graph.edges, cell) as u32, x));
                let row = cocycles.values(&cycle.collect()).into_iter();
                values.push_row(
                    row.map(|(j, x)| (left.partition_point(|&other| other < j), BigInt::from(x)))
                        .collect(),
                )?;
            }
            let dual = values
                .solve_left(&SparseMatrix::identity(left.len())?)?
                .expect("they are part of a basis");
            for i in 0..left.len() {
                cycles.push((0, usual(&Vec::from_iter(dual.row(i).map(|(k, x)| (k, x.clone()))))?));
            }
        }
        cycles[torsion..].sort_by_key(|(_, cycle)| cycle.len());
        Ok(Self { cycles, is_shortest })
    }
}

/// For each summand, a cochain whose value on a cycle is that coordinate of its class.
struct Cocycles {
    /// The value on each edge. It may be zero, and a cocycle that has been dropped has none.
    all: Vec<HashMap<u32, i32>>,
    /// For each edge, those that have had a value on it.
    holders: HashMap<u32, Vec<usize>>,
}

impl Cocycles {
    /// With a spanning forest counted as zero, each critical edge has a class.
    fn new(group: &Homology<BigInt>, edges: &[Cell]) -> Result<Self> {
        let (Classes { orders, cycles, incoming, .. }, ends) = (&group.classes, &group.outgoing);
        let (mut relations, mut trees) =
            (incoming.clone().into_owned(), Partition::new(ends.ncols() + 1));
        for edge in 0..ends.nrows() {
            let mut vertices = ends.row(edge).map(|(v, _)| v);
            let [u, v] = [(); 2].map(|()| vertices.next().unwrap_or(ends.ncols()));
            if trees.root(u) != trees.root(v) {
                trees.join(u, v);
                relations.push_row(vec![(edge, 1.into())])?;
            }
        }
        let contracted = Classes::new(orders.clone(), cycles.clone(), Cow::Owned(relations));
        let coordinates = contracted.classes(&SparseMatrix::identity(ends.nrows())?)?.transpose();
        let mut this =
            Self { all: vec![HashMap::default(); orders.len()], holders: HashMap::default() };
        for k in 0..orders.len() {
            let critical =
                coordinates.row(k).map(|(j, x)| Ok((group.site.critical[1][j], word(x)?)));
            let cocycle = group.site.morse.lift(1, critical.collect::<Result<_>>()?, true)?;
            this.add(
                k,
                &mut cocycle.into_iter().map(|(cell, x)| (place(edges, cell) as u32, x)),
                1,
            )?;
        }
        Ok(this)
    }

    fn add(
        &mut self,
        k: usize,
        terms: &mut dyn ExactSizeIterator<Item = (u32, i64)>,
        factor: i64,
    ) -> Result<()> {
        memory::require(memory::array::<[u64; 8]>(terms.len() + self.holders.len() / 4, 1))?;
        for (edge, x) in terms.filter(|term| term.1 != 0) {
            let value = self.all[k].entry(edge).or_insert_with(|| {
                self.holders.entry(edge).or_default().push(k);
                0
            });
            *value = (i128::from(*value) + i128::from(x) * i128::from(factor))
                .try_into()
                .map_err(|_| Overflow)?;
        }
        Ok(())
    }

    /// Those that are not zero on a cycle, in order, with their values.
    fn values(&self, cycle: &Loop) -> Vec<(usize, i64)> {
        let mut sums = std::collections::BTreeMap::new();
        for (edge, sign) in cycle {
            for &k in self.holders.get(edge).into_iter().flatten() {
                if let Some(&x) = self.all[k].get(edge) {
                    *sums.entry(k).or_insert(0) += sign * i64::from(x);
                }
            }
        }
        sums.into_iter().filter(|sum| sum.1 != 0).collect()
    }

    fn vanish_on(&mut self, cycle: &Loop) -> Result<()> {
        let mut values = self.values(cycle);
        loop {
            let &(pivot, least) = values
                .iter()
                .min_by_key(|(k, x)| (x.abs(), self.all[*k].len()))
                .expect("they are coprime");
            let terms = std::mem::take(&mut self.all[pivot]);
            for (k, x) in values.iter_mut().filter(|value| value.0 != pivot) {
                self.add(*k, &mut terms.iter().map(|(&edge, &x)| (edge, x.into())), -(*x / least))?;
                *x %= least;
            }
            values.retain(|value| value.1 != 0);
            if values.len() == 1 {
                return Ok(());
            }
            self.all[pivot] = terms;
        }
    }
}

/// The edges and the vertices, of which those of a subcomplex are the last one.
struct Graph {
    edges: Vec<Cell>,
    /// The tail and the head of each edge. Half-edge `2e + i` leaves `ends[2e + i]`.
    ends: Vec<u32>,
    /// For each vertex in turn, the half-edges that leave it, with their other ends.
    starts: Vec<usize>,
    exits: Vec<[u32; 2]>,
    budget: usize,
    /// The values of the cocycle of a search, and its tree.
    values: Vec<i32>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    depth: u32,
    /// The half-edge that led here, and the value of the cocycle on the way.
    entry: u32,
    value: i64,
}

const UNSEEN: u32 = u32::MAX;
/// An earlier root, all of whose loops have been seen.
const SPENT: u32 = u32::MAX - 1;

impl Graph {
    fn new(cells: &dyn Cells, budget: usize) -> Result<Self> {
        let (vertices, edges) = (cells.list(0, false)?, cells.list(1, false)?);
        memory::require(memory::array::<[u64; 4]>(vertices.len() + edges.len(), 1))?;
        if vertices.len().max(edges.len()) >= 1 << 31 {
            return Err(edr_matrix::Error::TooLarge { shape: (edges.len(), vertices.len()) }.into());
        }
        let (mut ends, mut sides) = (vec![vertices.len() as u32; 2 * edges.len()], Vec::new());
        for (ends, &edge) in ends.chunks_mut(2).zip(&edges) {
            cells.sides(1, edge, false, &mut sides);
            for (v, x) in sides.drain(..).filter(|&(v, _)| cells.fate(0, v) != Fate::Dropped) {
                ends[usize::from(x > 0)] = place(&vertices, v) as u32;
            }
        }
        let (mut starts, mut exits) = (vec![0; vertices.len() + 3], vec![[0; 2]; ends.len()]);
        ends.iter().for_each(|&v| starts[v as usize + 2] += 1);
        (1..starts.len()).for_each(|v| starts[v] += starts[v - 1]);
        for (half, &v) in ends.iter().enumerate() {
            exits[starts[v as usize + 1]] = [half as u32, ends[half ^ 1]];
            starts[v as usize + 1] += 1;
        }
        let nodes = vec![Node { depth: UNSEEN, entry: 0, value: 0 }; vertices.len() + 1];
        Ok(Self { values: vec![0; edges.len()], edges, ends, starts, exits, budget, nodes })
    }

    fn chain(&self, cycle: &Loop) -> Sum<i64> {
        let terms = cycle.iter().map(|&(edge, x)| (self.edges[edge as usize], x));
        collected(terms.collect()).expect("no edge comes twice")
    }

    /// The loop that this half-edge closes in the tree.
    fn closed_by(&self, half: u32) -> Loop {
        let term = |half: u32| (half / 2, 1 - 2 * i64::from(half % 2));
        let (mut cycle, mut at) =
            (vec![term(half)], [half, half ^ 1].map(|half| self.ends[half as usize]));
        while at[0] != at[1] {
            let nodes = at.map(|v| self.nodes[v as usize]);
            let side = usize::from(nodes[1].depth > nodes[0].depth);
            cycle.push(term(nodes[side].entry ^ side as u32));
            at[side] = self.ends[nodes[side].entry as usize];
        }
        cycle
    }

    /// The shortest fit loop found on which the `cocycle` is not zero modulo `order`, and whether no
    /// shorter cycle has such a value.
    fn search(
        &mut self,
        cocycle: &HashMap<u32, i32>,
        order: i64,
        is_fit: &dyn Fn(&Loop) -> bool,
    ) -> Result<(Option<Loop>, bool)> {
        let support = cocycle.iter().filter(|&(_, &x)| x != 0);
        support.clone().for_each(|(&edge, &x)| self.values[edge as usize] = x);
        let mut roots = Vec::from_iter(support.map(|(&edge, _)| self.ends[2 * edge as usize]));
        roots.sort_unstable();
        roots.dedup();
        // If the work runs out, the roots tried are spread over the support.
        roots.sort_by_key(|&root| root.wrapping_mul(0x9e37_79b9));
        let (mut best, mut length, mut unfit, mut work, mut tried) =
            (None, usize::MAX, usize::MAX, 0, 0);
        let mut queue = Vec::new();
        while let Some(&root) = roots.get(tried).filter(|_| work <= self.budget) {
            if work > 1 << 20 {
                progress::report("shortening a cycle", tried, roots.len())?;
            }
            self.nodes[root as usize] = Node { depth: 0, entry: 0, value: 0 };
            queue.push(root);
            let mut done = 0;
            while let Some(&u) = queue.get(done) {
                let Node { depth, value, .. } = self.nodes[u as usize];
                if 2 * depth as usize + 1 >= length {
                    break;
                }
                let exits = self.starts[u as usize]..self.starts[u as usize + 1];
                (done, work) = (done + 1, work + exits.len());
                for &[half, v] in &self.exits[exits] {
                    let x = i64::from(self.values[half as usize / 2]);
                    let (value, node) =
                        (if half % 2 == 0 { value + x } else { value - x }, self.nodes[v as usize]);
                    if node.depth == UNSEEN {
                        self.nodes[v as usize] = Node { depth: depth + 1, entry: half, value };
                        queue.push(v);
                    } else if node.value != value
                        && node.depth != SPENT
                        && (depth + node.depth) as usize + 1 < length
                        && (order == 0 || (node.value - value) % order != 0)
                    {
                        let found = self.closed_by(half);
                        work += 16 * found.len();
                        if is_fit(&found) {
                            (length, best) = (found.len(), Some(found));
                        } else {
                            unfit = unfit.min(found.len());
                        }
                    }
                }
            }
            queue.drain(..).for_each(|v| self.nodes[v as usize].depth = UNSEEN);
            (self.nodes[root as usize].depth, tried) = (SPENT, tried + 1);
        }
        roots.iter().for_each(|&root| self.nodes[root as usize].depth = UNSEEN);
        cocycle.keys().for_each(|&edge| self.values[edge as usize] = 0);
        Ok((best, tried == roots.len() && length <= unfit && length < usize::MAX))
    }
}
