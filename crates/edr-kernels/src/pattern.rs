//! What the places of the zeros in a matrix show.

use edr_ring::Zero;

use crate::Array;
use crate::bits::{Bits, ones};
use crate::partition::Partition;
use crate::permutation::{is_odd, order_by, sorted};

const NONE: usize = usize::MAX;

/// The rows and the columns of a submatrix.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The connected blocks, lines ascending, of which `matrix` is the direct sum but for its zero
/// lines; or `None` if it is one such block itself.
///
/// Each row joins the columns that it meets. Once they are all joined, which in a dense matrix takes
/// a few rows, a row is read only as far as its first nonzero entry.
pub fn summands<R: Zero>(matrix: &Array<R>) -> Option<Vec<Lines>> {
    if matrix.entries.is_empty() {
        return None;
    }
    let (mut linked, mut parts) = (Partition::new(matrix.ncols), matrix.ncols);
    let mut join = |row: &[R]| {
        let first = row.iter().position(|x| !x.is_zero())?;
        for j in (first + 1..row.len()).take(if parts > 1 { usize::MAX } else { 0 }) {
            parts -= usize::from(!row[j].is_zero() && linked.join(first, j).is_some());
        }
        Some(first)
    };
    let firsts: Vec<Option<usize>> = matrix.rows().map(&mut join).collect();
    if parts == 1 && !firsts.contains(&None) {
        return None;
    }
    let mut blocks = vec![Lines::default(); parts];
    let classes = linked.classes().1;
    (0..)
        .zip(firsts)
        .for_each(|(i, first)| first.into_iter().for_each(|j| blocks[classes[j]].rows.push(i)));
    (0..).zip(classes).for_each(|(j, class)| blocks[class].columns.push(j));
    blocks.retain(|block| !block.rows.is_empty());
    Some(sorted(blocks, |block| block.rows[0]))
}

/// The finest block triangular form of a square matrix, after Dulmage and Mendelsohn.
#[derive(Debug)]
pub enum Triangular {
    /// The matrix is one block.
    Irreducible,
    /// Every term of the determinant has a zero factor.
    Singular,
    /// The determinant is the product of those of these blocks, negated if `odd`.
    Blocks { blocks: Vec<Lines>, odd: bool },
}

/// A perfect matching puts nonzero entries on the diagonal. The blocks are then the strong
/// components of the matrix as a directed graph.
pub fn triangular(pattern: &Bits) -> Triangular {
    let n = pattern.shape.0;
    let length = |i| pattern.row(i).iter().map(|word| word.count_ones() as usize).sum::<usize>();
    // Two blocks have at least n − 1 zeros between them.
    if (0..n).map(|i| n - length(i)).sum::<usize>() + 1 < n {
        return Triangular::Irreducible;
    }
    // Short rows have the least choice.
    let order = order_by(n, &|i| length(i) as u64);
    let Some(owners) = perfect_matching(pattern, order) else { return Triangular::Singular };
    let graph = Bits::from_rows((n, n), &|j, words| words.copy_from_slice(pattern.row(owners[j])));
    let components = kosaraju(&graph);
    if components.len() == 1 {
        return Triangular::Irreducible;
    }
    let odd = is_odd(owners.iter().copied());
    let block =
        |columns: Vec<usize>| Lines { rows: columns.iter().map(|&j| owners[j]).collect(), columns };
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
    use crate::bits::pack;

    /// For each vertex, the least that it reaches and that reaches it, by Warshall's closure.
    fn components(n: usize, edge: impl Fn(usize, usize) -> bool) -> Vec<usize> {
        let mut reaches = Array::from_fn(n, n, |i, j| i == j || edge(i, j));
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
            let matrix = Array::from_fn(m, n, |_, _| i64::from(rng.usize(..rarity) == 0));
            let meets = |i: usize, j: usize| i < m && j >= m && matrix[(i, j - m)] != 0;
            let mut expected = classes(&components(m + n, |i, j| meets(i, j) || meets(j, i)));
            let is_whole = expected.len() == 1;
            expected.retain(|class| class.len() > 1);
            let lines = |b: Lines| b.rows.into_iter().chain(b.columns.into_iter().map(|j| m + j));
            let found =
                summands(&matrix).map(|all| all.into_iter().map(|b| lines(b).collect()).collect());
            assert_eq!(found, (!is_whole).then_some(expected), "{matrix:?}");
        }
    }

    #[test]
    fn diagonal_blocks_are_the_strong_components_in_any_order_of_the_rows() {
        let mut rng = fastrand::Rng::with_seed(2);
        for n in [1, 2, 5, 9, 63, 64, 65, 100].repeat(4) {
            let rarity = rng.usize(n / 4 + 1..=n);
            let matrix = Array::from_fn(n, n, |i, j| i64::from(i == j || rng.usize(..rarity) == 0));
            let expected = classes(&components(n, |i, j| matrix[(i, j)] != 0));
            let mut order = Vec::from_iter(0..n);
            rng.shuffle(&mut order);
            let mut found = match triangular(&Bits::from_rows((n, n), &|i, words| {
                pack([matrix.row(order[i]), &[]], words, |&x| x as u64);
            })) {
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
