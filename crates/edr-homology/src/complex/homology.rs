//! One group of a complex, and the questions about its cycles.
//!
//! Over Z/n the work is done over Z, with n times each cell among the boundaries.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use edr_fpmod::{Element, Module};
use edr_matrix::{BigInt, SparseMatrix};
use edr_ring::IntegralDomain;
use edr_smith::ElementaryDivisorRing;
use edr_smith::sparse::SparseSmithExt;
use edr_smith::zn::Zn;

use super::cells::{Cell, Fate, Numbered, Sum, collected, place, plus_product, times};
use super::groups::Reduced;
use super::morse::{Morse, next};
use super::short::Short;
use super::{Chain, Complex, unsuitable};
use crate::module::Classes;
use crate::zn::{self, stacked};
use crate::{ChainComplex, Error, Options, Result, compute};

/// The homology or the cohomology of a [`Complex`] in one degree, as a module that knows the class
/// of each cycle. For cohomology, read "cocycle" for "cycle". Its generators are the same on every run.
///
/// ```
/// use edr_homology::{Complex, Options};
///
/// // A filled triangle beside a hollow one.
/// let complex = Complex::from_facets([vec![1, 2, 3], vec![2, 4], vec![3, 4]])?;
/// let h1 = complex.group::<i64>(1, Options::new())?;
/// let path = |[a, b, c]: [u32; 3]| [(vec![a, b], 1), (vec![b, c], 1), (vec![c, a], 1)];
/// let class = h1.class_of(&path([2, 3, 4]))?;
/// assert_eq!(h1.class_of(&h1.representative(&class)?)?, class);
/// assert_eq!(h1.bounding_chain(&path([1, 3, 2]))?, Some(vec![(vec![1, 2, 3], -1)]));
/// # Ok::<(), edr_homology::Error>(())
/// ```
pub struct Homology<R: Clone + 'static> {
    pub(super) site: Site,
    pub(super) modulus: Option<R>,
    /// On the critical cells, as are the classes.
    pub(super) outgoing: SparseMatrix<R>,
    pub(super) classes: Classes<'static, R>,
    /// Generators that were chosen among the cells, and whether they are known to be shortest.
    chosen: Option<(Vec<Sum<R>>, bool)>,
}

/// What a group is of, whatever the ring.
#[derive(Clone)]
pub(super) struct Site {
    /// There is none for a chain complex.
    pub(super) complex: Option<Complex>,
    pub(super) degree: usize,
    pub(super) options: Options,
    pub(super) morse: Morse,
    /// The critical cells below the degree, in it, and above it.
    pub(super) critical: Arc<[Vec<Cell>; 3]>,
}

/// The boundary maps out of a degree and into it.
type Maps<R> = [SparseMatrix<R>; 2];

impl Site {
    fn new(complex: &Complex, degree: usize, options: Options) -> Result<(Self, Maps<i64>)> {
        if options.short && options.cohomology {
            return unsuitable("short generators are cycles: cohomology has none");
        }
        let Some(above) = degree.checked_add(1) else {
            return unsuitable("the degree is too large");
        };
        let Reduced { morse, mut critical, mut maps } =
            complex.reduced(degree.saturating_sub(1)..=above, true)?;
        let options = complex.settled(options);
        if degree == 0 {
            maps.insert(0, compute::lowest(critical[0].len(), options)?);
            critical.insert(0, Vec::new());
        }
        let critical = Arc::new(critical.try_into().expect("there are three degrees"));
        let site = Self { complex: Some(complex.clone()), degree, options, morse, critical };
        Ok((site, maps.try_into().expect("there are two maps")))
    }

    fn of_maps<R: IntegralDomain>(
        all: &[SparseMatrix<R>],
        degree: usize,
        options: Options,
    ) -> Result<(Self, Maps<R>)> {
        if options.short {
            return unsuitable("short generators need edges and vertices, not boundary maps");
        }
        let counts: Vec<_> = all
            .first()
            .map(SparseMatrix::ncols)
            .into_iter()
            .chain(all.iter().map(SparseMatrix::nrows))
            .collect();
        let count = |k: usize| counts.get(k).copied().unwrap_or(0);
        let map = |k: usize| {
            all.get(k).map_or_else(|| SparseMatrix::zeros(0, count(k)), |map| Ok(map.clone()))
        };
        let maps = [
            if degree == 0 { compute::lowest(count(0), options)? } else { map(degree - 1)? },
            map(degree)?,
        ];
        let morse = Morse { cells: Arc::new(Numbered(counts)), is_paired: false };
        let [below, here, above] =
            [degree.wrapping_sub(1), degree, degree.saturating_add(1)].map(|k| morse.critical(k));
        Ok((
            Self {
                complex: None,
                degree,
                options,
                critical: Arc::new([below?, here?, above?]),
                morse,
            },
            maps,
        ))
    }

    /// The maps out of the degree and into it, in the direction of its own differential.
    fn directed<R: IntegralDomain>(&self, [lower, upper]: Maps<R>) -> Maps<R> {
        if self.options.cohomology {
            [upper.transpose(), lower.transpose()]
        } else {
            [lower, upper]
        }
    }

    fn show(&self, cell: &[u32]) -> String {
        match (&self.complex, cell) {
            (Some(complex), _) => complex.show(cell),
            (None, [cell]) => format!("cell {cell} (counting from 0)"),
            (None, _) => format!("{cell:?}"),
        }
    }

    pub(super) fn find(&self, name: &[u32]) -> Result<(Cell, i64)> {
        let fault = || Error::NotACell { degree: self.degree, cell: self.show(name) };
        self.morse.cells.find(self.degree, name).ok_or_else(fault)
    }

    /// The error for a boundary that is not zero on this cell, or on the augmentation.
    fn open_at(&self, side: Option<Cell>) -> Error {
        let side = next(self.degree, self.options.cohomology).zip(side);
        let name = |(degree, cell)| self.show(&self.morse.cells.name(degree, cell).0);
        let cell = side
            .map_or_else(|| "the empty cell: the coefficients must sum to zero".to_owned(), name);
        if self.options.cohomology {
            Error::NotACocycle { cell }
        } else {
            Error::NotACycle { cell }
        }
    }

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

    /// The degree.
    pub fn degree(&self) -> usize {
        self.site.degree
    }

    /// The order of each generator: the torsion, each dividing the next, and then 0 for the free ones.
    pub fn orders(&self) -> &[R] {
        &self.classes.orders
    }

    /// The sum of the cyclic modules of those [orders](Self::orders).
    pub fn module(&self) -> &Module<R> {
        &self.classes.module
    }

    /// Whether [short](Options::short) generators were asked for, and it is proved that no basis of
    /// the homology over Z has fewer edges in all.
    pub fn is_shortest(&self) -> bool {
        self.chosen.as_ref().is_some_and(|chosen| chosen.1)
    }

    /// The cycle that stands for generator `k`. It is computed on each call.
    ///
    /// # Errors
    /// [`Error::Matrix`] if it does not fit `R` or memory.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn generator(&self, k: usize) -> Result<Chain<R>> {
        self.written(self.degree(), self.cycle(&[(k, R::one())])?)
    }

    /// A cycle in the class of `element`: its combination of the [generators](Self::generator).
    ///
    /// # Errors
    /// [`Error::Module`] if it is not in the [module](Self::module).
    pub fn representative(&self, element: &Element<R>) -> Result<Chain<R>> {
        self.written(self.degree(), self.cycle_of(element)?)
    }

    /// The class of `cycle`. Each coefficient is reduced modulo the order of its generator. In a pair,
    /// the cells of the subcomplex count as zero.
    ///
    /// # Errors
    /// [`Error::NotACell`], [`Error::NotACycle`] and [`Error::NotACocycle`], which name the cell.
    pub fn class_of(&self, cycle: &[(Vec<u32>, R)]) -> Result<Element<R>> {
        self.classes.class_of(&self.projected(self.read(cycle)?)?.0)
    }

    /// A chain whose boundary is `cycle`, or `None` if its class is not zero.
    ///
    /// # Errors
    /// As for [`class_of`](Self::class_of).
    pub fn bounding_chain(&self, cycle: &[(Vec<u32>, R)]) -> Result<Option<Chain<R>>> {
        let (row, mut chain) = self.projected(self.read(cycle)?)?;
        let Some(filling) = self.classes.filling(&row)? else { return Ok(None) };
        let (Site { morse, critical, .. }, is_dual) = (&self.site, self.site.options.cohomology);
        let Some(degree) = next(self.degree(), !is_dual) else { return Ok(Some(Vec::new())) };
        let cells = &critical[if is_dual { 0 } else { 2 }];
        let filling = filling.into_iter().filter_map(|(k, x)| Some((*cells.get(k)?, x)));
        chain.extend(morse.lift(degree, filling.collect(), is_dual)?);
        self.written(degree, chain).map(Some)
    }

    pub(super) fn cycle_of(&self, element: &Element<R>) -> Result<Sum<R>> {
        // This checks that the modules are the same.
        self.module().zero_element().try_add(element)?;
        let terms = element.coefficients().iter().cloned().enumerate();
        self.cycle(&Vec::from_iter(terms.filter(|(_, x)| !x.is_zero())))
    }

    /// This combination of the generators, with its terms in no order.
    pub(super) fn cycle(&self, combination: &[(usize, R)]) -> Result<Sum<R>> {
        let (Site { morse, critical, degree, options, .. }, mut sum) = (&self.site, Vec::new());
        for (k, x) in combination {
            let terms: Vec<(Cell, &R)> = match &self.chosen {
                Some((chains, _)) => chains[*k].iter().map(|(cell, y)| (*cell, y)).collect(),
                None => self.classes.cycles.row(*k).map(|(j, y)| (critical[1][j], y)).collect(),
            };
            for (cell, y) in terms {
                sum.push((cell, plus_product(&R::zero(), x, y)?));
            }
        }
        if self.chosen.is_some() {
            Ok(sum)
        } else {
            Ok(morse.lift(*degree, sum, options.cohomology)?)
        }
    }

    fn read(&self, chain: &[(Vec<u32>, R)]) -> Result<Sum<R>> {
        let term = |(name, x): &(Vec<u32>, R)| {
            let (cell, sign) = self.site.find(name)?;
            Ok((cell, times(x, sign)?))
        };
        chain.iter().map(term).collect()
    }

    /// In order, without the terms that are zero in the ring or the pair.
    pub(super) fn tidied(&self, degree: usize, chain: Sum<R>) -> Result<Sum<R>> {
        let mut chain = collected(chain)?;
        chain.iter_mut().for_each(|(_, x)| self.reduce(x));
        chain.retain(|(cell, x)| {
            !x.is_zero() && self.site.morse.cells.fate(degree, *cell) != Fate::Dropped
        });
        Ok(chain)
    }

    fn reduce(&self, x: &mut R) {
        if let Some(n) = &self.modulus {
            *x = x.residue(n);
        }
    }

    /// π of a chain as a row, and h of it, once it is seen to be a cycle.
    pub(super) fn projected(&self, chain: Sum<R>) -> Result<(SparseMatrix<R>, Sum<R>)> {
        let (Site { morse, critical, degree, .. }, is_dual) =
            (&self.site, self.site.options.cohomology);
        let chain = self.tidied(*degree, chain)?;
        if let Some(next) = next(*degree, is_dual)
            && let Some(&(side, _)) =
                self.tidied(next, morse.sides(*degree, &chain, is_dual)?)?.first()
        {
            return Err(self.site.open_at(Some(side)));
        }
        let [image, moved] = morse.flow(*degree, chain, is_dual)?;
        let mut row = SparseMatrix::zeros(0, critical[1].len())?;
        row.push_row(self.site.terms(image))?;
        // The cells know neither the augmentation nor the maps of a chain complex.
        let sides = row.try_mul(&self.outgoing)?;
        match sides.row(0).find(|(_, x)| !self.modulus.as_ref().is_some_and(|n| n.divides(x))) {
            Some((j, _)) => {
                Err(self.site.open_at(critical[if is_dual { 2 } else { 0 }].get(j).copied()))
            }
            None => Ok((row, moved)),
        }
    }

    fn written(&self, degree: usize, chain: Sum<R>) -> Result<Chain<R>> {
        let chain = self.tidied(degree, chain)?;
        let term = |(name, sign, k): (Vec<u32>, i64, usize)| {
            let mut x = times(&chain[k].1, sign)?;
            self.reduce(&mut x);
            Ok((name, x))
        };
        self.site
            .morse
            .names(degree, &mut chain.iter().map(|term| term.0))?
            .into_iter()
            .map(term)
            .collect()
    }
}

impl Site {
    /// A sum of critical cells as the terms of a row.
    fn terms<R>(&self, sum: Sum<R>) -> Vec<(usize, R)> {
        sum.into_iter().map(|(cell, x)| (place(&self.critical[1], cell), x)).collect()
    }
}

impl Morse {
    /// The names of these cells in order, each with its sign and its place among them.
    pub(super) fn names(
        &self,
        degree: usize,
        cells: &mut dyn ExactSizeIterator<Item = Cell>,
    ) -> Result<Vec<(Vec<u32>, i64, usize)>> {
        edr_matrix::memory::require(edr_matrix::memory::array::<[u64; 20]>(cells.len(), 1))?;
        let named = cells.map(|cell| self.cells.name(degree, cell)).zip(0..);
        let mut names = Vec::from_iter(named.map(|((name, sign), k)| (name, sign, k)));
        names.sort_unstable();
        Ok(names)
    }
}

impl<R: Clone + fmt::Debug> fmt::Debug for Homology<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Homology");
        fields
            .field("degree", &self.site.degree)
            .field("orders", &self.classes.orders)
            .finish_non_exhaustive()
    }
}
