//! One group of a complex, and the questions about its cycles.

use std::fmt;

use edr_fpmod::{Element, Module};
use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;

use super::Chain;
use super::cells::{Cell, Fate, Sum, collected, plus_product, times};
use super::morse::next;
use super::site::Site;
use crate::Result;
use crate::module::Classes;

/// The homology or the cohomology of a [`Complex`](crate::Complex) in one degree, as a module that knows the class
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
    pub(super) chosen: Option<(Vec<Sum<R>>, bool)>,
}

impl<R: ElementaryDivisorRing> Homology<R> {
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

    /// Whether [short](crate::Options::short) generators were asked for, and it is proved that no basis of
    /// the homology over Z has fewer edges in all.
    pub fn is_shortest(&self) -> bool {
        self.chosen.as_ref().is_some_and(|chosen| chosen.1)
    }

    /// The cycle that stands for generator `k`. It is computed on each call.
    ///
    /// # Errors
    /// [`Error::Matrix`](crate::Error::Matrix) if it does not fit `R` or memory.
    ///
    /// # Panics
    /// If there is no such generator.
    pub fn generator(&self, k: usize) -> Result<Chain<R>> {
        self.written(self.degree(), self.cycle(&[(k, R::one())])?)
    }

    /// A cycle in the class of `element`: its combination of the [generators](Self::generator).
    ///
    /// # Errors
    /// [`Error::Module`](crate::Error::Module) if it is not in the [module](Self::module).
    pub fn representative(&self, element: &Element<R>) -> Result<Chain<R>> {
        self.written(self.degree(), self.cycle_of(element)?)
    }

    /// The class of `cycle`. Each coefficient is reduced modulo the order of its generator. In a pair,
    /// the cells of the subcomplex count as zero.
    ///
    /// # Errors
    /// [`Error::NotACell`](crate::Error::NotACell), [`Error::NotACycle`](crate::Error::NotACycle) and [`Error::NotACocycle`](crate::Error::NotACocycle), which name the cell.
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

impl<R: Clone + fmt::Debug> fmt::Debug for Homology<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Homology");
        fields
            .field("degree", &self.site.degree)
            .field("orders", &self.classes.orders)
            .finish_non_exhaustive()
    }
}
