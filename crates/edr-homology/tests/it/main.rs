//! Homology through the public API.

mod chain;
mod maps;
mod shrinking;
mod simplicial;
mod spaces;
mod zn;

use edr_homology::{ElementaryDivisorRing, Group};

/// The groups as text, such as `1, 1+2, 0` for Z, Z ⊕ Z/2 and 0.
fn summary<R: ElementaryDivisorRing, Cell>(
    groups: edr_homology::Result<Vec<Group<R, Cell>>>,
) -> String {
    let text = |group: &Group<R, Cell>| {
        let runs = group.torsion.chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => format!("+{}", run[0]),
            count => format!("+{}^{count}", run[0]),
        });
        group.free_rank.to_string() + &runs.collect::<String>()
    };
    groups.unwrap().iter().map(text).collect::<Vec<_>>().join(", ")
}
