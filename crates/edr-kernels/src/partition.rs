//! Union–find, and the connected components of a matrix.

use crate::rows::Rows;
pub struct Partition {
    parent: Vec<u32>,
    size: Vec<u32>,
}

impl Partition {
    pub fn new(n: usize) -> Self {
        Self { parent: (0..n as u32).collect(), size: vec![1; n] }
    }

    #[inline]
    pub fn root(&mut self, mut x: usize) -> usize {
        while self.parent[x] as usize != x {
            self.parent[x] = self.parent[self.parent[x] as usize];
            x = self.parent[x] as usize;
        }
        x
    }

    /// Joins two classes. If they were apart, returns the root and the size of their union.
    #[inline]
    pub fn join(&mut self, x: usize, y: usize) -> Option<(usize, usize)> {
        let (x, y) = (self.root(x), self.root(y));
        (x != y).then(|| {
            let (small, large) = if self.size[x] < self.size[y] { (x, y) } else { (y, x) };
            self.parent[small] = large as u32;
            self.size[large] += self.size[small];
            (large, self.size[large] as usize)
        })
    }

    /// The number of classes, and the class of each element, numbered by their first elements.
    pub fn classes(mut self) -> (usize, Vec<usize>) {
        let (mut count, mut numbers) = (0, vec![None; self.parent.len()]);
        let classes = (0..numbers.len()).map(|x| {
            *numbers[self.root(x)].get_or_insert_with(|| {
                count += 1;
                count - 1
            })
        });
        let classes = classes.collect();
        (count, classes)
    }
}

/// A submatrix, with its rows and its columns.
pub type Summand<E> = (Rows<E>, [Vec<u32>; 2]);

/// The matrices of which `rows`, which has no zero row or column, is the direct sum, if there are
/// several, and at `most` so many.
#[inline(never)]
pub fn summands<E: Clone>(rows: &Rows<E>, most: usize) -> Option<Vec<Summand<E>>> {
    let first = |i| rows.columns[rows.starts[i]] as usize;
    let mut linked = Partition::new(rows.ncols);
    rows.triplets().for_each(|(i, j, _)| _ = linked.join(first(i), j));
    let (count, classes) = linked.classes();
    if count == 1 || count > most {
        return None;
    }
    // Columns keep their order, so that a symmetric summand stays symmetric.
    let mut summands = vec![(Rows::new(0), [Vec::new(), Vec::new()]); count];
    let place = |(j, &class): (u32, &usize)| {
        let (summand, [_, columns]) = &mut summands[class];
        columns.push(j);
        summand.ncols += 1;
        summand.ncols - 1
    };
    let places: Vec<_> = (0..).zip(&classes).map(place).collect();
    for i in 0..rows.nrows() {
        let (summand, [lines, _]) = &mut summands[classes[first(i)]];
        summand.push_row(rows.row(i).map(|(j, value)| (places[j], value.clone())));
        lines.push(i as u32);
    }
    Some(summands)
}
