//! Subcomplexes, maps between complexes, and the morphisms that they induce.

use std::sync::Arc;

use edr_fpmod::Morphism;
use edr_matrix::SparseMatrix;
use edr_smith::ElementaryDivisorRing;
use foldhash::HashMap;

use super::cells::{Cell, Sum, times};
use super::cubical::Image;
use super::listed::Pair;
use super::simplices::{Simplices, without_stays};
use super::site::Site;
use super::{Complex, Homology, Kind, Shape, unsuitable};
use crate::{Error, Result};

/// The image of each vertex that has one. There are none between images, whose cubes stay in place.
type Images = HashMap<u32, u32>;

impl Complex {
    /// The pair of this complex and a subcomplex, whose groups are the relative ones. `images` has the
    /// vertex here of each vertex of `sub`, from 0; by default it is the one with the same label.
    ///
    /// ```
    /// use edr_homology::{Complex, Options};
    ///
    /// let (disc, rim) = (Complex::from_facets([[0, 1, 2]])?, Complex::from_facets([[0, 1], [1, 2], [2, 0]])?);
    /// let groups = disc.relative_to(&rim, None)?.groups::<i64>(None, Options::new())?;
    /// assert_eq!(Vec::from_iter(groups.iter().map(|h| h.free_rank)), [0, 0, 1]);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotASubcomplex`], which names a cell, and [`Error::Unsuitable`] if either is a pair
    /// already, or only one is an image.
    pub fn relative_to(&self, sub: &Self, images: Option<&[u32]>) -> Result<Self> {
        if self.is_pair() || sub.is_pair() {
            return unsuitable(
                "a pair is made of two complexes, and one of these is a pair already",
            );
        }
        let images = sub.map_to(self, images, true)?;
        let shape = match (&self.shape, &sub.shape) {
            (Shape::Listed(whole), Shape::Listed(part)) => {
                let Simplices { vertices, facets, polygons, .. } = &*part.space;
                let renamed = |cell: &Vec<u32>| Vec::from_iter(cell.iter().map(|v| images[v]));
                let mut distinct = renamed(vertices);
                distinct.sort_unstable();
                if let Some(two) = distinct.windows(2).find(|two| two[0] == two[1]) {
                    return unsuitable(format!(
                        "two vertices of the subcomplex are both {}",
                        self.show(&two[..1])
                    ));
                }
                let part = Simplices::new(
                    renamed(vertices),
                    facets.clone(),
                    polygons.iter().map(renamed).collect(),
                );
                Shape::Listed(Arc::new(Pair::new(whole.space.clone(), Some(part.into()))))
            }
            (Shape::Image(whole), Shape::Image(part)) => {
                Shape::Image(Arc::new(Image::new(whole.voxels.clone(), Some(part.voxels.clone()))?))
            }
            _ => unreachable!("there is a map between them"),
        };
        Ok(Self { shape, ..self.clone() })
    }

    pub(super) fn is_pair(&self) -> bool {
        match &self.shape {
            Shape::Listed(pair) => pair.dropped.is_some(),
            Shape::Image(image) => image.dropped.is_some(),
        }
    }

    /// Whether the two have the same cells under the same numbers, whatever their subcomplexes.
    pub(super) fn is_same_space(&self, other: &Self) -> bool {
        match (&self.shape, &other.shape) {
            (Shape::Listed(a), Shape::Listed(b)) => Arc::ptr_eq(&a.space, &b.space),
            (Shape::Image(a), Shape::Image(b)) => a.voxels == b.voxels,
            _ => false,
        }
    }

    /// Whether its subcomplex lies in that of one of the `others`, which are of the same space.
    pub(super) fn drops_no_more_than(&self, others: [&Self; 2]) -> bool {
        let is_clone = |other: &&Self| match (&self.shape, &other.shape) {
            (Shape::Listed(a), Shape::Listed(b)) => Arc::ptr_eq(a, b),
            _ => false,
        };
        !self.is_pair()
            || others.iter().any(is_clone)
            || others.iter().any(|other| self.map_to(other, None, true).is_ok())
    }

    /// The images of the vertices, once they are seen to take cells to cells, and the subcomplex into
    /// that of the `target`.
    pub(super) fn map_to(
        &self,
        target: &Self,
        given: Option<&[u32]>,
        is_inclusion: bool,
    ) -> Result<Images> {
        let outside = |cell: Vec<u32>| Err(Error::NotASubcomplex { cell: self.show(&cell) });
        let (from, to) = match (&self.shape, &target.shape) {
            (Shape::Listed(from), Shape::Listed(to)) => (from, to),
            (Shape::Image(from), Shape::Image(to)) => {
                let (ours, theirs) = (&from.voxels.shape, &to.voxels.shape);
                if given.is_some() {
                    return unsuitable("images have no map of vertices: only their inclusions");
                } else if ours != theirs {
                    return unsuitable(format!(
                        "the images have two shapes, {ours:?} and {theirs:?}"
                    ));
                }
                let of_sub = || from.dropped.as_ref()?.outside(to.dropped.as_ref());
                return from
                    .voxels
                    .outside(Some(&to.voxels))
                    .or_else(of_sub)
                    .map_or(Ok(Images::default()), outside);
            }
            _ => {
                return unsuitable("an image has no cell in common with a complex of another kind");
            }
        };
        let labelled =
            given.is_none().then(|| to.space.vertices.iter().map(|&w| (target.label(w), w)));
        let by_label: HashMap<String, u32> = labelled.into_iter().flatten().collect();
        let image = |v: u32| match given {
            Some(given) => given.get(v as usize).copied(),
            None => by_label.get(&self.label(v)).copied(),
        };
        let images: Images =
            from.space.vertices.iter().filter_map(|&v| Some((v, image(v)?))).collect();
        let image = |v: u32| images.get(&v).copied();
        let is_identity = given.is_none() && self.is_same_space(target);
        let mut torn = if is_identity { None } else { from.space.torn(&to.space, &image)? };
        if let (None, Some(sub)) = (&torn, &from.dropped) {
            torn = match &to.dropped {
                Some(other) => sub.torn(other, &image)?,
                None => sub.vertices.first().map(|&v| vec![v]),
            };
        }
        let Some(cell) = torn else { return Ok(images) };
        let image = cell.iter().map(|&v| image(v).filter(|&w| to.space.number(w).is_some()));
        match image.collect::<Option<Vec<_>>>().map(|image| target.show(&image)) {
            Some(image) if !is_inclusion && image != self.show(&cell) => {
                Err(Error::NotSimplicial { simplex: self.show(&cell), image })
            }
            _ => outside(cell),
        }
    }
}

impl Site {
    /// The cell here that a `cell` of the same degree in `source` goes to, unless it is flattened.
    fn image(&self, source: &Self, cell: Cell, images: &Images) -> Result<Option<(Cell, i64)>> {
        let (mut name, sign) = source.morse.cells.name(self.degree, cell);
        if self.complex()?.kind() == Kind::Vertices {
            let is_polygon = name.len() > self.degree + 1;
            name = without_stays(name.iter().map(|v| images[v]).collect());
            let repeats = !is_polygon && (1..name.len()).any(|k| name[..k].contains(&name[k]));
            if repeats || name.len() <= self.degree {
                return Ok(None);
            }
        }
        self.find(&name).map(|(cell, other)| Some((cell, sign * other)))
    }
}

impl<R: ElementaryDivisorRing> Homology<R> {
    /// The morphism to the homology `target`, of the same degree, that a map of complexes or of pairs
    /// induces. `images` has the image of each vertex, from 0; by default the map is the inclusion.
    ///
    /// ```
    /// use edr_homology::{Complex, Matrix, Options};
    ///
    /// let polygon = |n: u32| Complex::from_facets((0..n).map(|k| [k, (k + 1) % n]))?.group::<i64>(1, Options::new());
    /// let twice = polygon(6)?.induced(&polygon(3)?, Some(&[0, 1, 2, 0, 1, 2]))?;
    /// assert_eq!(twice.matrix()[(0, 0)].abs(), 2);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotASubcomplex`] and [`Error::NotSimplicial`], which name a cell, and
    /// [`Error::Unsuitable`] unless both are homology groups of one degree.
    pub fn induced(&self, target: &Self, images: Option<&[u32]>) -> Result<Morphism<R>> {
        self.check_beside(target, 0)?;
        let images =
            self.site.complex()?.map_to(target.site.complex()?, images, images.is_none())?;
        self.carried(target, &images, &|cycle| Ok(cycle))
    }

    /// The connecting morphism from the homology of a pair to that of its subcomplex, which is the
    /// `target`, a degree lower. `images` is as for [`relative_to`](Complex::relative_to).
    ///
    /// # Errors
    /// [`Error::Unsuitable`] for other groups, and [`Error::NotACell`] for another subcomplex.
    pub fn connecting(&self, target: &Self, images: Option<&[u32]>) -> Result<Morphism<R>> {
        self.check_beside(target, 1)?;
        let (whole, sub) = (self.site.complex()?, target.site.complex()?);
        let images = sub.map_to(whole, images, true)?;
        let back: Images = images.into_iter().map(|(v, w)| (w, v)).collect();
        self.carried(target, &back, &|cycle| {
            let mut sides =
                super::cells::collected(self.site.morse.sides(self.degree(), &cycle, false)?)?;
            sides.retain(|(_, x)| !self.modulus.as_ref().is_some_and(|n| n.divides(x)));
            for (cell, _) in sides.iter().filter(|_| whole.kind() == Kind::Vertices) {
                let (name, _) = self.site.morse.cells.name(target.degree(), *cell);
                if !name.iter().all(|v| back.contains_key(v)) {
                    return Err(Error::NotACell {
                        degree: target.degree(),
                        cell: whole.show(&name),
                    });
                }
            }
            Ok(sides)
        })
    }

    fn check_beside(&self, target: &Self, drop: usize) -> Result<()> {
        if self.site.options.cohomology || target.site.options.cohomology {
            return unsuitable("maps are induced on homology, not on cohomology");
        } else if self.degree().checked_sub(drop) != Some(target.degree())
            || self.modulus != target.modulus
        {
            return unsuitable("the degrees or the rings of the two groups do not match");
        }
        Ok(())
    }

    /// The map that takes each generator through `first`, and then by the `images` to the `target`.
    fn carried(
        &self,
        target: &Self,
        images: &Images,
        first: &dyn Fn(Sum<R>) -> Result<Sum<R>>,
    ) -> Result<Morphism<R>> {
        let mut rows = SparseMatrix::zeros(0, target.site.critical[1].len())?;
        for k in 0..self.orders().len() {
            let mut image = Vec::new();
            for (cell, x) in first(self.cycle(&[(k, R::one())])?)? {
                if let Some((cell, sign)) = target.site.image(&self.site, cell, images)? {
                    image.push((cell, times(&x, sign)?));
                }
            }
            rows.push_row(
                target.projected(image)?.0.row(0).map(|(j, x)| (j, x.clone())).collect(),
            )?;
        }
        target.classes.map_from(self.module(), &rows)
    }
}
