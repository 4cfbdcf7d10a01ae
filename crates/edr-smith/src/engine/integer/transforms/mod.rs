//! The Smith form with transforms whose entries are within about Hadamard's bound.
//!
//! On the columns of a maximal minor, write the matrix as `A·H`, with H the basis of the
//! [saturation](super::lattice::saturation), and let the [massager](massager) of A give `Q₀`. Then
//! `S·Q₀⁻¹·H` is a basis of the row lattice, and P is the transform that reaches it; `A·Q₀` is a
//! basis of the column lattice, and Q reaches that. Each is one exact solve, and the inverses
//! need none.

mod massager;

use edr_kernels::Route;
use edr_matrix::modular::{MaximalMinor, Side};
use edr_matrix::{BigInt, Matrix, Result};
use edr_ring::{DvdRing, One};
use massager::Massager;

use super::lattice::congruences::coordinates_in;
use super::lattice::on_all_columns;
use super::lattice::saturation::Torsion;
use crate::{SmithForm, Transforms};

pub(crate) fn smith_form(matrix: &Matrix<BigInt>, wanted: Transforms) -> Result<SmithForm<BigInt>> {
    crate::engine::estimate::integer_transforms(matrix, wanted)?;
    // With the columns the shorter side, a matrix of full rank needs no saturation.
    if matrix.nrows() < matrix.ncols() {
        return Ok(smith_form(&matrix.transpose(), wanted.transposed())?.transposed());
    }
    let _step = Route::Massager.start(matrix.shape());
    let minor = MaximalMinor::new(matrix)?;
    let (r, full) = (minor.rank(), minor.rank() == matrix.ncols());
    // The torsion will need it, and the determinant then takes no lifting of its own.
    minor.random_solution(Side::Right)?;
    let torsion = Torsion::new(&minor, &minor.determinant()?.canonical())?;
    let mut form = SmithForm::new(torsion.invariant_factors(r));
    let Torsion { rows, columns, saturation, summands } = torsion;
    let massager = Massager::new(summands, r)?;
    let wants = |kind| wanted.contains(kind);

    // Q₀⁻¹·H: the first rows of Q⁻¹, on the columns of the minor.
    let generators =
        || saturation.iter().try_fold(massager.q_inverse()?, |product, h| product.try_mul(h));
    // These rows of A·Q₀: the first columns of M·Q.
    let images =
        |rows: Matrix<BigInt>| saturation.iter().fold(rows, coordinates_in).try_mul(&massager.q());

    if wants(Transforms::P) || wants(Transforms::P_INVERSE) {
        let mut basis = generators()?;
        let factors =
            || form.invariant_factors.iter().enumerate().filter(|(_, factor)| !factor.is_one());
        factors().for_each(|(i, factor)| basis.scale_row(i, factor));
        let coordinates = wants(Transforms::P_INVERSE).then(|| {
            let mut images = images(matrix.select_columns(minor.pivots(Side::Right)))?;
            factors()
                .for_each(|(j, factor)| (0..matrix.nrows()).for_each(|i| images[(i, j)] /= factor));
            Ok(images)
        });
        [form.p, form.p_inverse] =
            rows.transforms(&basis, wants(Transforms::P), coordinates.transpose()?)?;
    }
    if full {
        form.q = wants(Transforms::Q).then(|| massager.q());
        form.q_inverse = wants(Transforms::Q_INVERSE).then(generators).transpose()?;
    } else if wants(Transforms::Q) || wants(Transforms::Q_INVERSE) {
        let basis = images(minor.vectors(Side::Left, minor.pivots(Side::Left)))?.transpose();
        let coordinates = wants(Transforms::Q_INVERSE)
            .then(|| Ok(on_all_columns(&minor, generators()?)?.transpose()));
        let transposes =
            columns.transforms(&basis, wants(Transforms::Q), coordinates.transpose()?)?;
        [form.q, form.q_inverse] =
            transposes.map(|transpose| transpose.map(Matrix::into_transpose));
    }
    Ok(form)
}
