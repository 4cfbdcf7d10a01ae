//! Gaussian elimination, one vector at a time.

use edr_ring::Field;

/// A basis in echelon form of the vectors inserted so far.
pub(in crate::polynomial) struct Echelon<K> {
    width: usize,
    /// Whether each row goes on, past `width`, with its coordinates in the vectors kept.
    with_coordinates: bool,
    /// The column of each row's leading 1, and the row from there on.
    rows: Vec<(usize, Vec<K>)>,
    /// The product of the entries that were scaled to 1.
    scale: K,
}

impl<K: Field> Echelon<K> {
    pub(in crate::polynomial) fn new(width: usize, with_coordinates: bool) -> Self {
        Self { width, with_coordinates, rows: Vec::new(), scale: K::one() }
    }

    pub(in crate::polynomial) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The columns of the leading entries, in the order the vectors came.
    pub(super) fn pivots(&self) -> Vec<usize> {
        self.rows.iter().map(|&(pivot, _)| pivot).collect()
    }

    /// Keeps `vector` if it is independent of those kept, `v₀, v₁, …`. Otherwise returns the
    /// coordinates `t`, if they are tracked, of the relation `vector + Σ tᵢ·vᵢ = 0`.
    pub(in crate::polynomial) fn insert(&mut self, vector: &[K]) -> Option<Vec<K>> {
        let mut rest = vector.to_vec();
        if self.with_coordinates {
            rest.resize(self.width + self.rank(), K::zero());
        }
        for (pivot, row) in &self.rows {
            if !rest[*pivot].is_zero() {
                let factor = rest[*pivot].negated();
                K::add_scaled(&mut rest[*pivot..], &factor, row);
            }
        }
        let Some(pivot) = rest[..self.width].iter().position(|c| !c.is_zero()) else {
            return Some(rest.split_off(self.width));
        };
        rest.extend(self.with_coordinates.then(K::one));
        let mut row = vec![K::zero(); rest.len() - pivot];
        K::add_scaled(&mut row, &rest[pivot].canonical_unit(), &rest[pivot..]);
        self.scale = self.scale.times(&rest[pivot]);
        self.rows.push((pivot, row));
        None
    }

    /// The determinant of the vectors kept, when there are `width` of them.
    pub(super) fn determinant(&self) -> K {
        let pivots = self.pivots();
        let inversions = |(k, pivot)| pivots[..k].iter().filter(|&earlier| earlier > pivot).count();
        let odd = pivots.iter().enumerate().map(inversions).sum::<usize>() % 2 == 1;
        if odd { self.scale.negated() } else { self.scale.clone() }
    }
}
