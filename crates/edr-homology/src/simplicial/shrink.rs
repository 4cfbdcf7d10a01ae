//! A complex of the same homotopy type with far fewer faces, found from the facets alone.
//!
//! A vertex is *dominated* by another that lies in all of its facets. Sending it there is a
//! retraction r, contiguous to the identity; repeating that leads to the *core*. A cycle of the core
//! is one of the complex, and a cocycle is pulled back along r.
//!
//! The *nerve* of the core has a vertex for each facet, and a facet for each vertex: the facets that
//! hold it. Write c(S) for the least vertex in all the facets of a simplex S of the nerve. Then
//! `ψ(S) = c(S) ∗ ψ(∂S)` is a chain map to the core, carried by the union of those facets, which is a
//! cone. So it is the equivalence of the nerve theorem, and takes cycles back. Unrolled, it sends
//! `[F₀, …, Fₖ]` to the signed sum, over all orders of the Fᵢ, of `[c(F₀), c(F₀F₁), …]`. The core is
//! the nerve of its nerve, and the same map the other way round pulls cocycles back.

use edr_matrix::{Result, memory, progress};
use edr_ring::IntegralDomain;

use super::chains::{Chain, add, side};
use super::collapse::collapses;
use super::incidence::{Sets, first_common, intersection, maximal_above, transposed};
use crate::FlatGenerator;

/// Listing so many vertices of faces takes under a millisecond.
const NEGLIGIBLE: f64 = 2e4;

/// Shrinking takes about as long as listing so many of them for each vertex of each facet.
const EFFORT: f64 = 200.0;

/// The bounds on the numbers of faces are rough, so only this factor counts as a gain.
const GAIN: f64 = 2.0;

/// A long chain of facets loses only its ends in a pass, so after so many, vertices go one at a time.
const PASSES: u32 = 4;

#[derive(Debug)]
pub(crate) struct Shrinking {
    /// For each vertex, the facets that hold it.
    pub(super) stars: Sets,
    /// For each vertex outside the core, the pass that removed it and the vertex that dominated it.
    pub(super) removals: Vec<Option<(u32, u32)>>,
    /// For each vertex of the core, those that r sends to it.
    fibres: Sets,
    /// If the nerve is taken, the facets of the core, and for each vertex those that hold it.
    pub(super) nerve: Option<[Sets; 2]>,
}

/// At least the sum of the sizes of the faces of facets of these sizes, on so many vertices.
fn cost(sizes: impl Iterator<Item = usize>, vertices: usize) -> f64 {
    sizes.map(super::estimate::weight).sum::<f64>().min(super::estimate::weight(vertices))
}

fn cost_of(facets: &[Vec<u32>], stars: &[Vec<u32>]) -> f64 {
    cost(facets.iter().map(Vec::len), stars.iter().filter(|star| !star.is_empty()).count())
}

impl Shrinking {
    /// The way back and the new facets, if there is much to gain. Facets are listed by dimension,
    /// one after another.
    pub(crate) fn new(vertices: usize, lists: &[Vec<u32>]) -> Result<Option<(Self, Sets)>> {
        let given = || (1..).zip(lists).flat_map(|(size, list)| list.chunks_exact(size));
        let (before, length) = (cost(given().map(<[_]>::len), vertices), given().flatten().count());
        let is_cheap = |cost: f64| cost <= NEGLIGIBLE.max(EFFORT * length as f64);
        if is_cheap(before) {
            return Ok(None);
        }
        let mut facets: Sets = given().map(<[_]>::to_vec).collect();
        let stars = transposed(&facets, vertices);
        let mut images: Vec<u32> = (0..vertices as u32).collect();
        let (mut passes, mut removals) = (0, vec![None; vertices]);
        let core_stars = loop {
            passes += 1;
            let mut above = (0..).zip(maximal_above(&facets, vertices)?);
            facets.retain(|_| above.next().is_some_and(|(k, maximal)| k == maximal));
            let stars = transposed(&facets, vertices);
            let mut above = maximal_above(&stars, facets.len())?;
            if (0..).zip(&above).all(|(v, &dominating)| v == dominating) {
                break stars;
            }
            if passes <= PASSES {
                for (v, &dominating) in above.iter().enumerate().filter(|&(v, &w)| v != w as usize)
                {
                    removals[v] = Some((passes, dominating));
                }
            } else {
                let order = collapses(facets.clone(), stars)?;
                above = (0..vertices as u32).collect();
                for (k, &(v, dominating)) in order.iter().enumerate().rev() {
                    removals[v as usize] = Some((passes + k as u32, dominating));
                    above[v as usize] = above[dominating as usize];
                }
                passes += order.len() as u32;
            }
            images.iter_mut().for_each(|v| *v = above[*v as usize]);
            facets.iter_mut().for_each(|facet| facet.retain(|&v| above[v as usize] == v));
        };
        let (of_core, of_nerve) = (cost_of(&facets, &core_stars), cost_of(&core_stars, &facets));
        let is_nerve = of_nerve * GAIN < of_core;
        if !is_nerve && of_core * GAIN > before {
            return Ok(None);
        }
        let new = if is_nerve { &core_stars } else { &facets };
        let mut lists = vec![Vec::new(); new.iter().map(Vec::len).max().unwrap_or(0)];
        new.iter().filter(|set| !set.is_empty()).for_each(|set| lists[set.len() - 1].extend(set));
        let fibres = transposed(&images.into_iter().map(|v| vec![v]).collect::<Sets>(), vertices);
        Ok(Some((
            Self { stars, removals, fibres, nerve: is_nerve.then_some([facets, core_stars]) },
            lists,
        )))
    }

    /// A bound on the numbers of the new vertices.
    pub(crate) fn vertices(&self) -> usize {
        self.nerve.as_ref().map_or(self.stars.len(), |[facets, _]| facets.len())
    }

    /// Takes a cycle or a cocycle on simplices of this `size` back from the shrunken complex.
    pub(super) fn lift<R: IntegralDomain>(
        &self,
        FlatGenerator { cells, coefficients, .. }: &mut FlatGenerator<R>,
        size: usize,
        is_cocycle: bool,
    ) -> Result<()> {
        let chain = cells.chunks(size).map(<[u32]>::to_vec).zip(coefficients.drain(..)).collect();
        let chain = if is_cocycle { self.cocycle(chain) } else { self.cycle(chain) }?;
        *cells = chain.keys().flatten().copied().collect();
        *coefficients = chain.into_values().collect();
        Ok(())
    }

    fn cycle<R: IntegralDomain>(&self, cycle: Chain<R>) -> Result<Chain<R>> {
        let Some([facets, _]) = &self.nerve else { return Ok(cycle) };
        transport(&cycle, &|simplex, term| orders(facets, simplex, &mut Vec::new(), true, term))
    }

    fn cocycle<R: IntegralDomain>(&self, mut cocycle: Chain<R>) -> Result<Chain<R>> {
        if let Some([facets, stars]) = &self.nerve {
            cocycle = transport(&cocycle, &|simplex, term| {
                // Vertex i is in facet i and in all the later ones.
                let mut choices: Sets =
                    simplex.iter().map(|&k| facets[k as usize].clone()).collect();
                for i in (1..choices.len()).rev() {
                    choices[i - 1] = intersection(&choices[i - 1], &choices[i]);
                }
                let fits = |i: usize, common: &[u32]| common.first() == Some(&simplex[i]);
                Search { stars, choices: &choices, fits: &fits }.run(&mut Vec::new(), &[], term)
            })?;
        }
        transport(&cocycle, &|simplex, term| {
            let choices: Sets = simplex.iter().map(|&v| self.fibres[v as usize].clone()).collect();
            let fits = |_, common: &[u32]| !common.is_empty();
            Search { stars: &self.stars, choices: &choices, fits: &fits }.run(
                &mut Vec::new(),
                &[],
                term,
            )
        })
    }
}

/// Is given distinct vertices in any order, and whether their sign is +.
type Term<'a> = &'a mut dyn FnMut(&[u32], bool) -> Result<()>;

/// The image of `chain` under the linear map that gives these terms for each simplex.
fn transport<R: IntegralDomain>(
    chain: &Chain<R>,
    image: &dyn Fn(&[u32], Term) -> Result<()>,
) -> Result<Chain<R>> {
    let (mut sum, mut terms) = (Chain::<R>::new(), 0_usize);
    for (done, (simplex, x)) in chain.iter().enumerate() {
        image(simplex, &mut |vertices, is_plus| {
            terms += 1;
            if terms % (1 << 16) == 0 {
                progress::report("lifting generators", done, chain.len())?;
                memory::require(memory::array::<([u32; 16], R)>(sum.len(), 1))?;
            }
            add(&mut sum, vertices.to_vec(), x, is_plus)
        })?;
    }
    Ok(sum)
}

/// The terms of `apexes ∗ ψ(simplex)`.
fn orders(
    facets: &[Vec<u32>],
    simplex: &[u32],
    apexes: &mut Vec<u32>,
    is_plus: bool,
    term: Term,
) -> Result<()> {
    if simplex.is_empty() {
        return term(apexes, is_plus);
    }
    let apex = first_common(facets, simplex).expect("it is a simplex of the nerve");
    // The apexes never increase, and a simplex that repeats one is zero.
    if apexes.last() == Some(&apex) {
        return Ok(());
    }
    apexes.push(apex);
    for i in 0..simplex.len() {
        orders(facets, &side(simplex, i), apexes, is_plus == (i % 2 == 0), term)?;
    }
    apexes.pop();
    Ok(())
}

/// For the tuples with one vertex from each of the `choices`, such that the facets common to the
/// first i + 1 of them fit i.
struct Search<'a> {
    stars: &'a [Vec<u32>],
    choices: &'a [Vec<u32>],
    fits: &'a dyn Fn(usize, &[u32]) -> bool,
}

impl Search<'_> {
    fn run(&self, chosen: &mut Vec<u32>, common: &[u32], term: Term) -> Result<()> {
        let i = chosen.len();
        let Some(choices) = self.choices.get(i) else { return term(chosen, true) };
        for &vertex in choices {
            let star = &self.stars[vertex as usize];
            let common = if i == 0 { star.clone() } else { intersection(common, star) };
            if (self.fits)(i, &common) {
                chosen.push(vertex);
                self.run(chosen, &common, term)?;
                chosen.pop();
            }
        }
        Ok(())
    }
}
