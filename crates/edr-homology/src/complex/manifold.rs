//! The fundamental class, after a check that the complex is a closed oriented homology manifold.
//!
//! That is so if each cell lies in a top one, each ridge in two of these with opposite signs, and the
//! link of each face has the homology of a sphere. If the link of a vertex can be shelled it is a
//! sphere (Danaraj and Klee), and so are the links within it. A greedy shelling nearly always works,
//! and only where it does not is any homology computed.

use std::collections::VecDeque;

use edr_matrix::{BigInt, progress};

use super::cells::{Sum, place};
use super::morse::Morse;
use super::simplices::{Simplices, each, steps};
use super::{Chain, Complex, Shape, unsuitable};
use crate::simplicial::faces::Skeleton;
use crate::{Error, Options, Result, compute};

impl Complex {
    /// The sum of the top cells of a closed oriented manifold, each with its sign. In each component,
    /// the cell that is written first has the sign +.
    ///
    /// ```
    /// use edr_homology::Complex;
    ///
    /// let circle = Complex::from_facets([[0, 1], [1, 2], [2, 0]])?;
    /// assert_eq!(circle.fundamental_class()?, [(vec![0, 1], 1), (vec![0, 2], -1), (vec![1, 2], 1)]);
    /// # Ok::<(), edr_homology::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAManifold`], which names the place. A link counts as a sphere if it has the
    /// homology of one.
    pub fn fundamental_class(&self) -> Result<Chain<i64>> {
        let (morse, n, class) = self.oriented()?;
        let names = morse.names(n, &mut class.iter().map(|term| term.0))?;
        Ok(names.into_iter().map(|(name, sign, k)| (name, sign * class[k].1)).collect())
    }

    /// The cells, their dimension, and the fundamental class.
    pub(super) fn oriented(&self) -> Result<(Morse, usize, Sum<i64>)> {
        let Some(n) = self.dimension()?.filter(|_| !self.is_pair()) else {
            return unsuitable("not a closed oriented manifold: the complex is empty, or a pair");
        };
        let (morse, _) = self.morse(n, true)?;
        let (cells, mut sides, mut both) = (&*morse.cells, Vec::new(), Vec::new());
        let fault =
            |name: &[u32], fault: String| Err(Error::NotAManifold { cell: self.show(name), fault });
        let top = cells.list(n, false)?;
        let _step = super::step("checking the manifold", (top.len(), n + 1));
        for degree in (0..n).rev() {
            progress::report("checking the manifold", n - degree, n)?;
            for cell in cells.list(degree, false)? {
                cells.sides(degree, cell, true, &mut sides);
                let what = match sides.drain(..).map(|(_, x)| x.abs()).sum() {
                    0 => format!("lies in no cell of dimension {n}"),
                    1 if degree + 1 == n => {
                        format!("lies on the boundary, in only one cell of dimension {n}")
                    }
                    count @ 3.. if degree + 1 == n => {
                        format!("lies in {count} cells of dimension {n}")
                    }
                    _ => continue,
                };
                return fault(&cells.name(degree, cell).0, what);
            }
        }
        let Shape::Listed(pair) = &self.shape else {
            return unsuitable("not a closed oriented manifold: the image is empty");
        };
        if let Some(mut face) = singular_face(&pair.space)? {
            face.sort_unstable();
            return fault(&face, "is singular: its link is not a sphere".to_owned());
        }
        let mut signs = vec![0; top.len()];
        for root in 0..top.len() {
            if signs[root] != 0 {
                continue;
            }
            let (mut component, mut done) = (vec![root], 0);
            signs[root] = 1;
            while let Some(&k) = component.get(done) {
                cells.sides(n, top[k], false, &mut sides);
                for (ridge, x) in sides.drain(..) {
                    both.clear();
                    cells.sides(n - 1, ridge, true, &mut both);
                    let other = both
                        .iter()
                        .find(|side| side.0 != top[k])
                        .map(|&(cell, y)| (place(&top, cell), -signs[k] * x * y));
                    match other {
                        Some((l, sign)) if signs[l] == sign => {}
                        Some((l, sign)) if signs[l] == 0 => {
                            signs[l] = sign;
                            component.push(l);
                        }
                        _ => return fault(&cells.name(n - 1, ridge).0, "lies between cells whose orientations cannot agree: it is not orientable".to_owned()),
                    }
                }
                done += 1;
            }
            let named = component.iter().map(|&k| (cells.name(n, top[k]), signs[k]));
            let ((_, written), first) = named.min().expect("it has its root");
            component.iter().for_each(|&k| signs[k] *= written * first);
        }
        Ok((morse, n, top.into_iter().zip(signs).collect()))
    }
}

/// A face, in the user's numbers, whose link is no homology sphere. Each ridge lies in two cells.
fn singular_face(space: &Simplices) -> Result<Option<Vec<u32>>> {
    let skeleton = space.skeleton(usize::MAX)?;
    if space.polygons.is_empty() {
        return Ok(singular(&skeleton)?.map(|face| space.named(&face)));
    }
    // A polygon becomes the cone on its sides.
    let triangles = each(&skeleton.faces).filter(|face| face.len() == 3).map(<[_]>::to_vec);
    let ours = |v| space.number(v).expect("it is a vertex");
    let cones = space.polygons.iter().zip(space.vertices.len() as u32..);
    let cones = cones
        .flat_map(|(polygon, apex)| steps(polygon).map(move |[u, v]| vec![ours(u), ours(v), apex]));
    let (vertices, lists) = Simplices::numbered(&mut triangles.chain(cones))?;
    let found = singular(&Skeleton::new(vertices.len(), lists)?)?
        .map(|face| vertices[face[0] as usize] as usize);
    Ok(found.map(|v| match v.checked_sub(space.vertices.len()) {
        Some(k) => space.polygons[k].clone(),
        None => vec![space.vertices[v]],
    }))
}

/// The same for a pure simplicial complex.
fn singular(skeleton: &Skeleton) -> Result<Option<Vec<u32>>> {
    let n = skeleton.boundaries.len();
    if n < 2 {
        return Ok(None);
    }
    let (mut shelling, mut stars) = (Shelling::new(skeleton), vec![Vec::new(); skeleton.count(0)]);
    for facet in 0..skeleton.count(n) {
        skeleton.face(n, facet).iter().for_each(|&v| stars[v as usize].push(facet as u32));
    }
    for (v, star) in (0..).zip(&stars) {
        if v % 1024 == 0 {
            progress::report("checking links", v as usize, stars.len())?;
        }
        if shelling.covers(v, star) {
            continue;
        }
        let base = |&facet: &u32| {
            skeleton.face(n, facet as usize).iter().copied().filter(|&w| w != v).collect()
        };
        let (vertices, lists) = Simplices::numbered(&mut star.iter().map(base))?;
        let link = Skeleton::new(vertices.len(), lists)?;
        let groups = compute::groups(
            vertices.len(),
            &link.boundaries,
            |&x| BigInt::from(x),
            Options::new().reduced(true),
        )?;
        if groups
            .iter()
            .any(|(h, _)| !h.torsion.is_empty() || h.free_rank != usize::from(h.degree + 1 == n))
        {
            return Ok(Some(vec![v]));
        } else if let Some(face) = singular(&link)? {
            return Ok(Some(face.iter().map(|&w| vertices[w as usize]).chain([v]).collect()));
        }
    }
    Ok(None)
}

struct Shelling<'a> {
    skeleton: &'a Skeleton,
    /// For each facet and each of its vertices, the facet across the ridge that lacks that vertex.
    across: Vec<u32>,
    /// For each facet, the last vertex whose shelling took it, plus 1.
    taken: Vec<u32>,
    /// For each vertex, the facets taken so far that hold it.
    holders: Vec<Vec<u32>>,
}

impl<'a> Shelling<'a> {
    fn new(skeleton: &'a Skeleton) -> Self {
        let map = skeleton.boundaries.last().expect("there are edges");
        // The two facets of a ridge, added bit by bit, give either from the other.
        let mut both = vec![0; map.ncols()];
        map.triplets().for_each(|(facet, ridge, _)| both[ridge] ^= facet as u32);
        let mut across =
            Vec::from_iter(map.triplets().map(|(facet, ridge, _)| both[ridge] ^ facet as u32));
        // The later the vertex left out, the earlier the ridge.
        across.chunks_mut(skeleton.faces.len()).for_each(<[_]>::reverse);
        Self {
            skeleton,
            across,
            taken: vec![0; map.nrows()],
            holders: vec![Vec::new(); skeleton.count(0)],
        }
    }

    /// Whether the whole `star` of v gets shelled. A facet may come next if no earlier one holds all
    /// its vertices that are opposite to earlier neighbours.
    fn covers(&mut self, v: u32, star: &[u32]) -> bool {
        let Self { skeleton, across, taken, holders } = self;
        let size = skeleton.faces.len();
        let vertices = |facet: u32| skeleton.face(size - 1, facet as usize);
        let (mut queue, mut opposite, mut count) = (VecDeque::from([star[0]]), Vec::new(), 0);
        while let Some(facet) = queue.pop_front() {
            if taken[facet as usize] == v + 1 {
                continue;
            }
            let sides = || {
                vertices(facet)
                    .iter()
                    .zip(&across[facet as usize * size..])
                    .filter(|side| *side.0 != v)
            };
            opposite.clear();
            opposite.extend(
                sides().filter(|side| taken[*side.1 as usize] == v + 1).map(|side| *side.0),
            );
            let fewest =
                opposite.iter().map(|&w| &holders[w as usize]).min_by_key(|list| list.len());
            if fewest
                .into_iter()
                .flatten()
                .any(|&other| opposite.iter().all(|w| vertices(other).contains(w)))
            {
                continue;
            }
            (taken[facet as usize], count) = (v + 1, count + 1);
            for (&w, &other) in sides() {
                holders[w as usize].push(facet);
                queue.extend((taken[other as usize] != v + 1).then_some(other));
            }
        }
        star.iter().flat_map(|&facet| vertices(facet)).for_each(|&w| holders[w as usize].clear());
        count == star.len()
    }
}
