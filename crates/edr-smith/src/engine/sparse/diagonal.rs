//! The Smith form of a diagonal matrix, kept up to date as entries arrive.

use std::collections::VecDeque;

use edr_ring::GcdDomain;

/// A direct sum of cyclic modules `R/(order)`, each order dividing the next, with a generator of
/// type `G` for each. Summands of unit order are only counted.
pub(crate) struct Diagonal<R, G = ()> {
    pub(crate) units: usize,
    pub(crate) summands: VecDeque<(R, G)>,
}

impl<R: GcdDomain, G> Diagonal<R, G> {
    pub(crate) fn new() -> Self {
        Self { units: 0, summands: VecDeque::new() }
    }

    /// Adds a summand of nonzero order. `exchange` turns the generators of two summands, whose
    /// orders it is given, into those of the gcd and the lcm of these.
    pub(crate) fn insert_with(
        &mut self,
        (order, mut generator): (R, G),
        mut exchange: impl FnMut((&R, &mut G), (&R, &mut G)),
    ) {
        let mut order = order.canonical();
        while !order.is_unit() {
            // The summands that `order` divides are the last ones, and stay as they are.
            let below = self.summands.partition_point(|(other, _)| !order.divides(other));
            let Some((other, its_generator)) = below.checked_sub(1).map(|k| &mut self.summands[k])
            else {
                self.summands.push_front((order, generator));
                return;
            };
            exchange((&order, &mut generator), (other, its_generator));
            (order, *other) = (order.gcd(other), order.lcm(other));
        }
        self.units += 1;
    }
}

impl<R: GcdDomain> Diagonal<R> {
    /// Adds a diagonal entry that is not zero.
    pub(crate) fn insert(&mut self, entry: R) {
        self.insert_with((entry, ()), |_, _| ());
    }

    pub(crate) fn rank(&self) -> usize {
        self.units + self.summands.len()
    }

    pub(crate) fn non_units(self) -> impl Iterator<Item = R> {
        self.summands.into_iter().map(|(order, ())| order)
    }
}
