//! Finding the generators of one group, among the critical cells.
//!
//! Over Z/n the work is done over Z, with n times each cell among the boundaries.

use std::borrow::Cow;

use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::IntegralDomain;
use edr_smith::ElementaryDivisorRing;
use edr_smith::sparse::SparseSmithExt;
use edr_smith::zn::Zn;

use super::cells::Sum;
use super::short::Short;
use super::site::{Maps, Site};
use super::{Complex, Homology};
use crate::module::Classes;
use crate::zn::{self, stacked};
use crate::{ChainComplex, Error, Options, Result};

impl Site {
    /// The short cycles, if they are asked for and words hold the work.
    fn short(&self, maps: &Maps<i64>) -> Result<Option<Short>> {
        if !self.options.short || self.degree != 1 {
            return Ok(None);
        }
        let integral = Homology::<BigInt>::new(self.clone(), embedded(maps))?;
        match Short::new(&integral) {
            Err(Error::Matrix(edr_matrix::Error::Overflow)) => Ok(None),
            short => short.map(Some),
        }
    }
}

fn embedded<R: IntegralDomain>(maps: &Maps<i64>) -> Maps<R> {
    maps.each_ref().map(|map| map.map(|&n| R::from_integer(n)))
}

impl Complex {
    /// The homology over `R` in one degree, or what else `options` asks for. Above the dimension it
    /// is zero.
    ///
    /// # Errors
    /// Those of [`groups`](Self::groups), and [`Error::Unsuitable`] for short cocycles.
    pub fn group<R: ElementaryDivisorRing>(
        &self,
        degree: usize,
        options: Options,
    ) -> Result<Homology<R>> {
        let (site, maps) = Site::new(self, degree, options)?;
        match site.short(&maps)? {
            Some(short) => Homology::on(site, embedded(&maps), None, short),
            None => Homology::new(site, embedded(&maps)),
        }
    }

    /// As [`group`](Self::group), over Z/n. The [module](Homology::module) is the abelian group, so a
    /// free summand has the order n.
    ///
    /// # Errors
    /// The same.
    pub fn group_modulo(
        &self,
        ring: &Zn,
        degree: usize,
        options: Options,
    ) -> Result<Homology<BigInt>> {
        let (site, maps) = Site::new(self, degree, options)?;
        match site.short(&maps)? {
            Some(short) => Homology::on(site, embedded(&maps), Some(ring.modulus().clone()), short),
            None => Homology::modulo(ring, site, embedded(&maps)),
        }
    }
}

impl<R: ElementaryDivisorRing> ChainComplex<R> {
    /// As [`Complex::group`]. A cell is written as its one number, from 0.
    ///
    /// # Errors
    /// Those of [`homology_with`](Self::homology_with).
    pub fn group(&self, degree: usize, options: Options) -> Result<Homology<R>> {
        self.check_augmented(options)?;
        let (site, maps) = Site::of_maps(self.boundaries(), degree, options)?;
        Homology::new(site, maps)
    }
}

impl Homology<BigInt> {
    /// As [`Complex::group_modulo`], for the complex over Z/n with the boundary maps D₁, D₂, ….
    ///
    /// # Errors
    /// Those of [`homology_modulo`](crate::homology_modulo).
    pub fn of_maps_modulo(
        ring: &Zn,
        boundaries: &[SparseMatrix<BigInt>],
        degree: usize,
        options: Options,
    ) -> Result<Self> {
        if !boundaries.is_empty() {
            zn::check(ring.modulus(), boundaries, options)?;
        }
        let (site, maps) = Site::of_maps(boundaries, degree, options)?;
        Self::modulo(ring, site, maps)
    }

    fn modulo(ring: &Zn, site: Site, maps: Maps<BigInt>) -> Result<Self> {
        let (maps, n) = (site.directed(maps), ring.modulus());
        let (module, cycles) = zn::quotient(ring, &maps[0], &maps[1], true)?;
        let mut orders = module.torsion().to_vec();
        orders.resize(orders.len() + module.free_rank(), n.clone());
        Self::assembled(site, maps, Some(n.clone()), orders, cycles.expect("they were asked for"))
    }
}

impl<R: ElementaryDivisorRing> Homology<R> {
    /// The cokernel of the incoming map is the homology plus a free module. So its torsion generators
    /// are cycles, and the rest is the kernel of the outgoing map on its free ones.
    fn new(site: Site, maps: Maps<R>) -> Result<Self> {
        let maps = site.directed(maps);
        let cokernel = maps[1].cokernel()?;
        let (all, mut orders) = (cokernel.generators()?, cokernel.torsion().to_vec());
        let mut parts =
            [SparseMatrix::zeros(0, all.ncols())?, SparseMatrix::zeros(0, all.ncols())?];
        for i in 0..all.nrows() {
            parts[usize::from(i >= orders.len())]
                .push_row(all.row(i).map(|(j, x)| (j, x.clone())).collect())?;
        }
        let [torsion, mut free] = parts;
        let sides = free.try_mul(&maps[0])?;
        if !sides.is_zero() {
            free = sides.left_kernel()?.try_mul(&free)?;
        }
        orders.resize(orders.len() + free.nrows(), R::zero());
        Self::assembled(site, maps, None, orders, stacked(&torsion, &free)?)
    }

    /// H₀ is free, so H₁ over any ring is that over Z, tensored with the ring.
    fn on(site: Site, maps: Maps<R>, modulus: Option<R>, short: Short) -> Result<Self> {
        let (mut orders, mut chains) = (Vec::new(), Vec::new());
        let mut cycles = SparseMatrix::zeros(0, site.critical[1].len())?;
        for (order, chain) in short.cycles {
            let order = R::from_integer(order).gcd(modulus.as_ref().unwrap_or(&R::zero()));
            if !order.is_unit() {
                let chain =
                    Sum::from_iter(chain.into_iter().map(|(cell, x)| (cell, R::from_integer(x))));
                cycles
                    .push_row(site.terms(site.morse.flow(1, chain.clone(), false)?[0].clone()))?;
                orders.push(order.canonical());
                chains.push(chain);
            }
        }
        let group = Self::assembled(site, maps, modulus, orders, cycles)?;
        Ok(Self { chosen: Some((chains, short.is_shortest)), ..group })
    }

    fn assembled(
        site: Site,
        [outgoing, mut incoming]: Maps<R>,
        modulus: Option<R>,
        orders: Vec<R>,
        cycles: SparseMatrix<R>,
    ) -> Result<Self> {
        if let Some(n) = &modulus {
            (0..incoming.ncols()).try_for_each(|j| incoming.push_row(vec![(j, n.clone())]))?;
        }
        let classes = Classes::new(orders, cycles, Cow::Owned(incoming));
        Ok(Self { site, modulus, outgoing, classes, chosen: None })
    }
}
