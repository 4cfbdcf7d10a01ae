//! The cliques of a graph.

use edr_matrix::{memory, progress};

use crate::simplicial::incidence::{Sets, intersection};
use crate::{Error, FACE_LIMIT, Result};

/// The increasing neighbours of each vertex.
#[derive(Clone)]
pub(super) struct Graph(Sets);

impl Graph {
    /// `ends` has the two vertices of each edge.
    pub(super) fn new(vertices: usize, ends: &[u32]) -> Self {
        let mut neighbours = vec![Vec::new(); vertices];
        for &[u, v] in ends.as_chunks().0 {
            neighbours[u as usize].push(v);
            neighbours[v as usize].push(u);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        Self(neighbours)
    }

    fn joins(&self, u: u32, v: u32) -> bool {
        self.0[u as usize].binary_search(&v).is_ok()
    }

    pub(super) fn is_clique(&self, vertices: &[u32]) -> bool {
        vertices.iter().enumerate().all(|(k, &u)| vertices[..k].iter().all(|&v| self.joins(u, v)))
    }

    /// A subgraph whose cliques have the same homotopy type. An edge can go if its link is a cone:
    /// one of the common neighbours of its ends is joined to all the others (Boissonnat and Pritam).
    pub(super) fn collapsed(&self) -> Result<Self> {
        let (mut graph, count) = (self.clone(), self.0.len());
        let mut edges = self.0.iter().map(Vec::len).sum::<usize>() / 2;
        let _step = super::step("collapsing edges", (count, edges));
        let (mut is_near, mut common) = (vec![false; count], Vec::new());
        loop {
            let before = edges;
            for u in 0..count {
                if u % 64 == 0 {
                    progress::report("collapsing edges", u, count)?;
                }
                let near = graph.0[u].clone();
                near.iter().for_each(|&v| is_near[v as usize] = true);
                for &v in &near {
                    // Each edge is seen from its busier end, so that the shorter list is read.
                    let list = &graph.0[v as usize];
                    if (list.len(), v as usize) > (near.len(), u) {
                        continue;
                    }
                    common.clear();
                    common.extend(list.iter().filter(|&&w| is_near[w as usize]));
                    // What refuted one apex is likely to refute the next.
                    let mut witness = v;
                    let is_apex = |&w: &u32| {
                        let misses = |&x: &u32| x != w && !graph.joins(w, x);
                        !misses(&witness)
                            && common
                                .iter()
                                .copied()
                                .find(misses)
                                .inspect(|&x| witness = x)
                                .is_none()
                    };
                    if common.iter().any(is_apex) {
                        graph.0[v as usize].retain(|&w| w as usize != u);
                        (is_near[v as usize], edges) = (false, edges - 1);
                    }
                }
                graph.0[u].retain(|&v| std::mem::take(&mut is_near[v as usize]));
            }
            if before - edges <= before / 64 {
                return Ok(graph);
            }
        }
    }

    /// Cliques, by dimension, whose faces are all those of up to dimension `top`.
    pub(super) fn cliques(&self, top: usize) -> Result<Sets> {
        let mut found = Cliques { graph: self, top, lists: Vec::new(), total: 0, checked: 0 };
        for (u, near) in (0..).zip(&self.0) {
            found.extend(&mut vec![u], &near[near.partition_point(|&v| v < u)..])?;
        }
        Ok(found.lists)
    }

    /// The size of a largest clique.
    pub(super) fn clique_number(&self) -> Result<usize> {
        let mut best = 0;
        for (u, near) in (0..).zip(&self.0) {
            let is_later = |&v: &u32| (self.0[v as usize].len(), v) > (near.len(), u);
            self.improve(1, near.iter().copied().filter(is_later).collect(), &mut best)?;
        }
        Ok(best)
    }

    /// Branch and bound (Tomita and Seki): a clique has one vertex of each colour at most.
    fn improve(&self, size: usize, mut candidates: Vec<u32>, best: &mut usize) -> Result<()> {
        *best = size.max(*best);
        if size + candidates.len() <= *best {
            return Ok(());
        }
        progress::report("finding a largest clique", *best, *best + 1)?;
        let mut colours: Sets = Vec::new();
        for &v in &candidates {
            match colours.iter_mut().find(|colour| colour.iter().all(|&w| !self.joins(v, w))) {
                Some(colour) => colour.push(v),
                None => colours.push(vec![v]),
            }
        }
        if colours.len() == candidates.len() {
            *best = size + candidates.len();
        }
        for (k, colour) in colours.iter().enumerate().rev() {
            for &v in colour {
                if size + k < *best {
                    return Ok(());
                }
                candidates.retain(|&w| w != v);
                self.improve(size + 1, intersection(&candidates, &self.0[v as usize]), best)?;
            }
        }
        Ok(())
    }
}

struct Cliques<'a> {
    graph: &'a Graph,
    top: usize,
    lists: Sets,
    /// The vertices listed so far, and how many there may be before the next look at the memory.
    total: usize,
    checked: usize,
}

impl Cliques<'_> {
    /// The `candidates` are the later vertices that are joined to all of the `clique`.
    fn extend(&mut self, clique: &mut Vec<u32>, candidates: &[u32]) -> Result<()> {
        let size = clique.len();
        if size > self.top || candidates.is_empty() {
            self.lists.resize(self.lists.len().max(size), Vec::new());
            self.lists[size - 1].extend(&*clique);
            self.total += size;
            if self.total > self.checked {
                self.checked += 1 << 22;
                progress::report("listing cliques", clique[0] as usize, self.graph.0.len())?;
                // Their boundary maps will take several times as much.
                memory::require(memory::array::<u32>(self.total, 6))?;
            }
            let fits = self.total <= FACE_LIMIT && size <= 32;
            return if fits {
                Ok(())
            } else {
                Err(Error::TooManyFaces { largest_facet: self.lists.len() })
            };
        }
        for (k, &v) in candidates.iter().enumerate() {
            let rest = if size < self.top { &candidates[k + 1..] } else { &[] };
            clique.push(v);
            self.extend(clique, &intersection(rest, &self.graph.0[v as usize]))?;
            clique.pop();
        }
        Ok(())
    }
}
