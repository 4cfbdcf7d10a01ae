//! What the places of the zeros in a dense matrix show. This is shared with edr-smith and is not
//! public API.

use edr_ring::IntegralDomain;

use crate::Matrix;
use crate::bits::{Bits, ones, pack};
use crate::reduction::transpositions;

const NONE: usize = usize::MAX;

/// The rows and the columns of a submatrix.
#[derive(Debug, Default)]
pub struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The connected blocks, lines ascending, of which `matrix` is the direct sum but for its zero
/// lines; or `None` if it is one such block itself.
///
/// Each row joins the columns that it meets. Once they are all joined, which in a dense matrix takes
/// a few rows, a row is read only as far as its first nonzero entry.
pub fn summands<R: IntegralDomain>(matrix: &Matrix<R>) -> Option<Vec<Block>> {
    if matrix.entries().is_empty() {
        return None;
    }
    let mut parts = Parts::new(matrix.ncols());
    let mut join = |row: &[R]| {
        let first = row.iter().position(|x| !x.is_zero())?;
        for j in (first + 1..row.len()).take(if parts.count > 1 { usize::MAX } else { 0 }) {
            if !row[j].is_zero() && parts.labels[j] != parts.labels[first] {
                parts.join(first, j);
            }
        }
        Some(first)
    };
    let firsts: Vec<Option<usize>> = matrix.rows().map(&mut join).collect();
    if parts.count == 1 && !firsts.contains(&None) {
        return None;
    }
    let (mut blocks, mut places) = (Vec::<Block>::new(), vec![NONE; matrix.ncols()]);
    for (i, label) in (0..).zip(firsts).filter_map(|(i, j)| Some((i, parts.labels[j?]))) {
        if places[label] == NONE {
            places[label] = blocks.len();
            blocks.push(Block::default());
        }
        blocks[places[label]].rows.push(i);
    }
    for (j, &label) in parts.labels.iter().enumerate().filter(|&(_, &l)| places[l] != NONE) {
        blocks[places[label]].columns.push(j);
    }
    Some(blocks)
}

/// A partition in which the part of a member is one lookup away.
struct Parts {
    labels: Vec<usize>,
    /// The members of each part, in a cycle.
    next: Vec<usize>,
    /// By label.
    sizes: Vec<usize>,
    count: usize,
}

impl Parts {
    fn new(count: usize) -> Self {
        let labels = Vec::from_iter(0..count);
        Self { next: labels.clone(), labels, sizes: vec![1; count], count }
    }

    /// Of two different parts, the smaller takes the label of the other.
    fn join(&mut self, a: usize, b: usize) {
        let size = |member: usize| self.sizes[self.labels[member]];
        let (mut member, other) = if size(a) < size(b) { (a, b) } else { (b, a) };
        let (moved, label) = (size(member), self.labels[other]);
        for _ in 0..moved {
            self.labels[member] = label;
            member = self.next[member];
        }
        self.next.swap(a, b);
        self.sizes[label] += moved;
        self.count -= 1;
    }
}

/// The finest block triangular form of a square matrix, after Dulmage and Mendelsohn.
#[derive(Debug)]
pub(crate) enum Triangular {
    /// The matrix is one block.
    Irreducible,
    /// Every term of the determinant has a zero factor.
    Singular,
    /// The determinant is the product of those of these blocks, negated if `odd`.
    Blocks { blocks: Vec<Block>, odd: bool },
}

/// A perfect matching puts nonzero entries on the diagonal. The blocks are then the strong
/// components of the matrix as a directed graph.
pub(crate) fn triangular<R: IntegralDomain>(matrix: &Matrix<R>) -> Triangular {
    let n = matrix.nrows();
    let pattern = Bits::from_rows((n, n), &|i, words| {
        pack([matrix.row(i), &[]], words, |x| u64::from(!x.is_zero()));
    });
    let length = |i| pattern.row(i).iter().map(|word| word.count_ones() as usize).sum::<usize>();
    // Two blocks have at least n − 1 zeros between them.
    if (0..n).map(|i| n - length(i)).sum::<usize>() + 1 < n {
        return Triangular::Irreducible;
    }
    // Short rows have the least choice.
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by_cached_key(|&i| length(i));
    let Some(owners) = perfect_matching(&pattern, order) else { return Triangular::Singular };
    let graph = Bits::from_rows((n, n), &|j, words| words.copy_from_slice(pattern.row(owners[j])));
    let components = kosaraju(&graph);
    if components.len() == 1 {
        return Triangular::Irreducible;
    }
    let odd = transpositions(&owners, 0).len() % 2 == 1;
    let block =
        |columns: Vec<usize>| Block { rows: columns.iter().map(|&j| owners[j]).collect(), columns };
    Triangular::Blocks { blocks: components.into_iter().map(block).collect(), odd }
}

/// The strong components, each ascending, of the directed graph on `0..n` with these edges.
pub fn strong_components(n: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph = Bits::zeros((n, n));
    edges.for_each(|(i, j)| graph.row_mut(i)[j / 64] |= 1 << (j % 64));
    kosaraju(&graph)
}

fn kosaraju(graph: &Bits) -> Vec<Vec<usize>> {
    let finished = search(graph, 0..graph.shape.0).concat();
    let mut components = search(&graph.transpose(), finished.into_iter().rev());
    components.iter_mut().for_each(|component| component.sort_unstable());
    components
}

/// Takes out of `set` the first member that `among` has too.
fn take_first(set: &mut [u64], among: &[u64]) -> Option<usize> {
    let word = set.iter().zip(among).position(|(a, b)| a & b != 0)?;
    let bit = ones(set[word] & among[word]).next()?;
    set[word] ^= 1 << bit;
    Some(64 * word + bit)
}

/// A row for each column, all different, by shortest augmenting paths from the rows in this `order`.
fn perfect_matching(pattern: &Bits, order: Vec<usize>) -> Option<Vec<usize>> {
    let n = order.len();
    let [mut owners, mut owned, mut reached_from] = [(); 3].map(|()| vec![NONE; n]);
    let [mut free, mut unreached] = [(); 2].map(|()| vec![u64::MAX; n.div_ceil(64)]);
    let mut queue = Vec::new();
    for start in order {
        unreached.fill(u64::MAX);
        queue.clear();
        queue.push(start);
        let mut next = 0;
        let mut column = loop {
            let i = *queue.get(next)?;
            next += 1;
            if let Some(j) = take_first(&mut free, pattern.row(i)) {
                reached_from[j] = i;
                break j;
            }
            while let Some(j) = take_first(&mut unreached, pattern.row(i)) {
                reached_from[j] = i;
                queue.push(owners[j]);
            }
        };
        while column != NONE {
            owners[column] = reached_from[column];
            column = std::mem::replace(&mut owned[reached_from[column]], column);
        }
    }
    Some(owners)
}

/// The trees of a depth-first search from these `roots`, each in the order in which it finishes.
fn search(graph: &Bits, roots: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let (mut unseen, mut trees) = (vec![u64::MAX; graph.shape.0.div_ceil(64)], Vec::new());
    for root in roots {
        if unseen[root / 64] >> (root % 64) & 1 == 0 {
            continue;
        }
        unseen[root / 64] ^= 1 << (root % 64);
        let (mut path, mut tree) = (vec![root], Vec::new());
        while let Some(&node) = path.last() {
            match take_first(&mut unseen, graph.row(node)) {
                Some(next) => path.push(next),
                None => tree.extend(path.pop()),
            }
        }
        trees.push(tree);
    }
    trees
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each vertex, the least that it reaches and that reaches it, by Warshall's closure.
    fn components(n: usize, edge: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let mut reaches = Matrix::from_fn(n, n, |i, j| i == j || edge(i, j));
        for (k, i) in (0..n).flat_map(|k| (0..n).map(move |i| (k, i))) {
            (0..n).for_each(|j| reaches[(i, j)] |= reaches[(i, k)] && reaches[(k, j)]);
        }
        (0..n).map(|i| (0..n).find(|&j| reaches[(i, j)] && reaches[(j, i)]).unwrap()).collect()
    }

    fn classes(labels: &[usize]) -> Vec<Vec<usize>> {
        let class = |label| Vec::from_iter((0..labels.len()).filter(|&i| labels[i] == label));
        (0..labels.len()).map(class).filter(|class| !class.is_empty()).collect()
    }

    #[test]
    fn summands_are_the_connected_components() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let (m, n, rarity) = (rng.usize(1..15), rng.usize(1..15), rng.usize(1..12));
            let matrix = Matrix::from_fn(m, n, |_, _| i64::from(rng.usize(..rarity) == 0));
            let meets = |i: usize, j: usize| i < m && j >= m && matrix[(i, j - m)] != 0;
            let mut expected = classes(&components(m + n, |i, j| meets(i, j) || meets(j, i)));
            let is_whole = expected.len() == 1;
            expected.retain(|class| class.len() > 1);
            let lines = |b: Block| b.rows.into_iter().chain(b.columns.into_iter().map(|j| m + j));
            let found =
                summands(&matrix).map(|all| all.into_iter().map(|b| lines(b).collect()).collect());
            assert_eq!(found, (!is_whole).then_some(expected), "{matrix}");
        }
    }

    #[test]
    fn diagonal_blocks_are_the_strong_components_in_any_order_of_the_rows() {
        let mut rng = fastrand::Rng::with_seed(2);
        for n in [1, 2, 5, 9, 63, 64, 65, 100].repeat(4) {
            let rarity = rng.usize(n / 4 + 1..=n);
            let matrix =
                Matrix::from_fn(n, n, |i, j| i64::from(i == j || rng.usize(..rarity) == 0));
            let expected = classes(&components(n, |i, j| matrix[(i, j)] != 0));
            let mut order = Vec::from_iter(0..n);
            rng.shuffle(&mut order);
            let mut found = match triangular(&matrix.select_rows(&order)) {
                Triangular::Blocks { blocks, .. } => {
                    blocks.into_iter().map(|b| b.columns).collect()
                }
                Triangular::Irreducible => vec![Vec::from_iter(0..n)],
                Triangular::Singular => Vec::new(),
            };
            found.sort();
            assert_eq!(found, expected);
        }
    }
}
