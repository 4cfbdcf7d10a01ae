//! Homology with coefficients in Z/n.
//!
//! Write the cokernel of the map into a degree as the sum of the Z/oᵢ, with generators the rows of G.
//! The homology is the kernel on that sum of the map D out of the degree, which is `A = G·D`. As oᵢ
//! kills row i of A, that row is n/oᵢ times a row of some B. The dual of the kernel is the same sum
//! modulo the columns of B, and a module over Z/n is isomorphic to its dual. So only generators need
//! a kernel, and that is hardly larger than the homology.
//!
//! A complex over Z with tiny entries goes to the faster engine for Z, by [`universal`] coefficients.

pub(crate) mod universal;

use crate::chain::check_products;
use crate::compute::lowest;
use std::hash::Hash;

use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::{DvdRing, IntegralDomain, Zero};
use edr_smith::zn::{Module, Zn};

use crate::{
    Error, FlatGenerator, Generators, Group, LazyGroups, Options, Result, SimplicialComplex,
};

/// The group in each degree from 0, beside its generators if they were asked for. Those of the
/// torsion come first, and their coefficients are in `0..n`.
pub type ZnGroups = Vec<(Module, Option<Generators<BigInt>>)>;

type Map = SparseMatrix<BigInt>;

/// The groups that `options` asks for, of the complex over Z/n with the boundary maps D₁, D₂, …. Their
/// products need only be zero modulo n.
///
/// ```
/// use edr_homology::edr_smith::zn::Zn;
/// use edr_homology::{Options, SparseMatrix, homology_modulo};
///
/// let two = SparseMatrix::from_triplets(1, 1, [(0, 0, 2.into())])?;
/// let groups = homology_modulo(&Zn::new(4).unwrap(), &[two.clone(), two], Options::new())?;
/// assert_eq!(groups.iter().map(|g| g.0.to_string()).collect::<Vec<_>>(), ["Z/2", "0", "Z/2"]);
/// # Ok::<(), edr_homology::Error>(())
/// ```
///
/// # Errors
/// Those of [`ChainComplex::new`](crate::ChainComplex::new) and of
/// [`homology_with`](crate::ChainComplex::homology_with).
pub fn homology_modulo(ring: &Zn, boundaries: &[Map], options: Options) -> Result<ZnGroups> {
    let Some(points) = boundaries.first().map(Map::ncols) else { return Ok(Vec::new()) };
    let (n, half) = (ring.modulus(), ring.modulus() / 2_u8);
    // Residues nearest zero, since n − 1 is most often written for −1.
    let nearest = |x: &BigInt| match x.magnitude() <= half.magnitude() {
        true => x.clone(),
        false => (x + &half).residue(n) - &half,
    };
    let maps: Vec<_> = boundaries.iter().map(|map| map.map(nearest)).collect();
    let is_tiny = maps.iter().flat_map(Map::triplets).all(|(.., x)| x.bits() <= 1);
    let is_integral = check(n, &maps, options)?;
    let groups = match is_tiny && is_integral {
        true => universal::groups(ring, points, &maps, BigInt::clone, options),
        false => groups(ring, maps, options),
    };
    modules(ring, groups?)
}

impl<V: Ord + Hash + Clone> SimplicialComplex<V> {
    /// As [`homology_lazily`](Self::homology_lazily), with coefficients in Z/n.
    ///
    /// ```
    /// use edr_homology::edr_smith::zn::Zn;
    /// use edr_homology::{Options, SimplicialComplex};
    ///
    /// let facets = ["abc", "acd", "ade", "aef", "abf", "bce", "cdf", "bde", "cef", "bdf"];
    /// let projective_plane = SimplicialComplex::from_facets(facets.map(str::chars))?;
    /// let groups = projective_plane.homology_modulo(&Zn::new(4).unwrap(), Options::new())?;
    /// assert_eq!(groups.iter().map(|g| g.0.to_string()).collect::<Vec<_>>(), ["Z/4", "Z/2", "Z/2"]);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Matrix`] if the work does not fit memory.
    pub fn homology_modulo(&self, ring: &Zn, options: Options) -> Result<ZnGroups> {
        let of_maps = |points, maps: &[SparseMatrix<i64>]| {
            universal::groups(ring, points, maps, |&x| x.into(), options)
        };
        modules(ring, self.in_simplices(options, &of_maps)?)
    }
}

/// Whether the maps form a complex over Z. It is an error if they do not modulo n.
pub(crate) fn check(n: &BigInt, maps: &[Map], options: Options) -> Result<bool> {
    let mut is_integral = true;
    let mut stray = |upper: &Map, lower: &Map| -> Result<_> {
        let product = upper.try_mul(lower)?;
        is_integral &= product.is_zero();
        Ok(product.triplets().find(|(.., x)| !n.divides(x)).map(|(cell, ..)| cell))
    };
    check_products(maps, &mut stray)?;
    if options.reduced
        && let Some(cell) = stray(&maps[0], &lowest(maps[0].ncols(), options)?)?
    {
        return Err(Error::NotAugmented { cell });
    }
    Ok(is_integral)
}

/// The free rank counts the summands Z/n, and the torsion has the orders of the others.
fn groups(ring: &Zn, boundaries: Vec<Map>, options: Options) -> Result<LazyGroups<BigInt>> {
    let has_generators = options.generators || options.torsion_generators;
    let mut maps = vec![lowest(boundaries[0].ncols(), options)?];
    maps.extend(boundaries);
    maps.push(Map::zeros(0, maps[maps.len() - 1].nrows())?);
    let of_degree = |(degree, (lower, upper)): (usize, (&Map, &Map))| {
        let (module, cycles) = match options.cohomology {
            true => quotient(ring, &upper.transpose(), &lower.transpose(), has_generators),
            false => quotient(ring, lower, upper, has_generators),
        }?;
        Ok(group(degree, &module, cycles, options, (0, None)))
    };
    maps.iter().zip(&maps[1..]).enumerate().map(of_degree).collect()
}

/// The sum of `module`, which the rows of `cycles` generate, and of so many `more` free summands.
fn group(
    degree: usize,
    module: &Module,
    cycles: Option<Map>,
    options: Options,
    (more, of_more): (usize, Option<Generators<BigInt>>),
) -> (Group<BigInt>, Option<Generators<BigInt>>) {
    let (free_rank, torsion) = (module.free_rank() + more, module.torsion().to_vec());
    let count = torsion.len() + if options.generators { free_rank } else { 0 };
    let generators = cycles.map(|cycles| {
        let (orders, rows) = (torsion.clone(), 0..cycles.nrows());
        let generator = move |i| {
            let (cells, coefficients) = cycles.row(i).map(|(j, x)| (j as u32, x.clone())).unzip();
            let order = orders.get(i).cloned().unwrap_or_default();
            Ok(FlatGenerator { order, cells, coefficients })
        };
        Generators::new(count, rows.map(generator).chain(of_more.into_iter().flatten()))
    });
    (Group { degree, free_rank, torsion, generators: None }, generators)
}

/// The kernel of `out` modulo the image of `into`, and if asked, a cycle for each summand.
pub(crate) fn quotient(
    ring: &Zn,
    out: &Map,
    into: &Map,
    with_cycles: bool,
) -> Result<(Module, Option<Map>)> {
    let (n, cokernel, g) = (ring.modulus(), ring.module(into)?, ring.summand_generators(into)?);
    let (orders, a) = (cokernel.torsion(), ring.product(&g, out)?);
    let diagonal = orders.iter().enumerate().map(|(i, order)| (i, i, order.clone()));
    let orders_of_g = Map::from_triplets(orders.len(), g.nrows(), diagonal)?;
    if !with_cycles {
        let b = a.triplets().map(|(i, j, x)| (i, j, x * orders.get(i).unwrap_or(n) / n));
        let b = Map::from_triplets(a.nrows(), a.ncols(), b)?;
        return Ok((ring.module(&stacked(&b.transpose(), &orders_of_g)?)?, None));
    }
    let kernel = ring.left_kernel(&a)?;
    let bounding = ring.solve_left(&kernel, &orders_of_g)?.expect("a boundary is a cycle");
    let relations = stacked(&ring.left_kernel(&kernel)?, &bounding)?;
    let cycles =
        ring.product(&ring.product(&ring.summand_generators(&relations)?, &kernel)?, &g)?;
    Ok((ring.module(&relations)?, Some(cycles)))
}

pub(crate) fn stacked<R: IntegralDomain>(
    upper: &SparseMatrix<R>,
    lower: &SparseMatrix<R>,
) -> Result<SparseMatrix<R>> {
    let below = lower.triplets().map(|(i, j, x)| (upper.nrows() + i, j, x));
    let entries = upper.triplets().chain(below).map(|(i, j, x)| (i, j, x.clone()));
    Ok(SparseMatrix::from_triplets(upper.nrows() + lower.nrows(), upper.ncols(), entries)?)
}

/// With its coefficients in `0..n`, which the way back from a shrunken complex does not keep.
fn reduced(generator: FlatGenerator<BigInt>, n: &BigInt) -> FlatGenerator<BigInt> {
    let FlatGenerator { order, cells, coefficients } = generator;
    let width = (cells.len() / coefficients.len().max(1)).max(1);
    let mut kept = FlatGenerator { order, cells: Vec::new(), coefficients: Vec::new() };
    let terms = cells.chunks(width).zip(coefficients.iter().map(|x| x.residue(n)));
    for (cell, x) in terms.filter(|(_, x)| !x.is_zero()) {
        kept.cells.extend(cell);
        kept.coefficients.push(x);
    }
    kept
}

fn modules(ring: &Zn, groups: LazyGroups<BigInt>) -> Result<ZnGroups> {
    let module = |(group, generators): (Group<BigInt>, Option<Generators<BigInt>>)| {
        let torsion = group.torsion.chunk_by(BigInt::eq).map(|run| (run[0].clone(), run.len()));
        let module = ring.sum_of_cyclic(torsion.chain([(BigInt::ZERO, group.free_rank)]))?;
        let n = ring.modulus().clone();
        let reduce = move |generator: Result<_>| Ok(reduced(generator?, &n));
        Ok((module, generators.map(|all| Generators::new(all.len(), all.map(reduce)))))
    };
    groups.into_iter().map(module).collect()
}
