//! The cut-offs between methods, in one struct. None of them changes a normal form.
//!
//! Times are in nanoseconds, as in [`cost`](crate::cost), and were measured on two cores with AVX-512.
//! The matrices named are the families of the benchmarks.

use std::cell::Cell;

use crate::route::Routes;

macro_rules! parameters {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $value:expr,)*) => {
        #[derive(Clone, Copy, Debug)]
        pub struct Parameters { $($(#[$doc])* pub $name: $kind,)* }

        impl Parameters {
            pub const TUNED: Self = Self { $($name: $value,)* };
        }
    };
}

parameters! {
    /// The routes that are not taken where there is another.
    closed: Routes = Routes::NONE,
    /// The time from which handing work to another thread saves more than it costs.
    shared_work: usize = 1 << 16,

    /// After so many unlucky primes a method that needs none takes over, as a minor of a megabyte
    /// can be a multiple of them all.
    prime_draws: u64 = 16,

    // Dense matrices over Z.
    /// From a pivot of so many bits on, shared transforms beat two products and a division in a
    /// fraction-free step.
    two_adic_bits: u64 = 3000,

    // Sparse elimination modulo primes.
    /// An entry that a sparse step updates costs as much as so many in the dense kernels. The
    /// optimum is flat: the rank of `relations 10200 10000 20` modulo 32003 takes 0.9 to 1.1 s from
    /// 16 to 128.
    dense_speedup: u64 = 48,
    /// The same where lifting follows, which reads the tail at each step. With 8, 16 and 32 the
    /// factors of `trefethen 2000` take times in the ratio 1.2 : 1 : 1.1, and so do those of
    /// `regular 5000 3`.
    lifting_speedup: u64 = 16,
    /// A product with a matrix in panels is so many times as fast, for an entry, as with a sparse
    /// one: about 0.2 ns against 1.2 in the lifting of `trefethen 2000`.
    panel_speedup: usize = 6,
    /// A row with more entries than so many times the root of the width is eliminated last, as in
    /// AMD.
    long_row: usize = 10,
    /// So many steps of lifting are tried before the determinant is bounded. That finds the kernel
    /// of a Laplacian, and costs less than the bound: 6 ms against 45 on `regular 5000 3`.
    first_steps: usize = 12,
    /// Hadamard's bound is kept if it seems to be no more than so many bits too long. That is two
    /// primes, 0.1 s on `trefethen 2000`, which is what a tighter bound costs there.
    tight_bits: f64 = 44.0,
    /// The most bytes of digits that a lifting keeps by choice: `regular 10000 3` has 90 MB of
    /// them.
    kept_digits: u64 = 256 << 20,

    // Sparse elimination over a ring.
    /// The largest array that is chosen where staying sparse would do.
    largest_array: u64 = 3 << 30,
    /// A matrix with a nonzero entry in this many is eliminated as an array.
    filled: u64 = 8,
    /// A dense matrix with a side under this is not looked at for zeros: its engine takes under 0.2
    /// ms.
    short_side: usize = 32,
    /// A round is worth taking if about this many like it would finish the matrix.
    rounds: usize = 64,
    /// Below this cost, the dense engine is quicker than any sparse work in large entries.
    cheap: f64 = 1e8,
    /// Below this cost, the dense engine is quicker than a search for more pivots.
    trivial: f64 = 1e6,
    /// The most passes of Bézout steps that are spent on making pivots.
    bezout_passes: usize = 6,
    /// Unit pivots in an array stop once the cost of the rest is so many times its least.
    growth: f64 = 1.1,
    /// Below this cost, which is a fraction of a millisecond, a complement is taken whatever its
    /// fill.
    negligible: f64 = 1e5,
    /// A larger one is tried for low rank if one entry in this many of its nonzero lines is
    /// nonzero. In `matching 12 4` and `chess 8 7 5` over half are.
    crowded: f64 = 64.0,
    /// A rank is low if the shorter side is so many times as long: 10 times in `matching 12 4`, and
    /// 32 in `chess 8 7 5`. Without zero lines to suggest it, the search gives up four times
    /// sooner.
    low_rank: usize = 4,
    /// A rank up to this is always looked for. The search takes 50 ms on `matching 12 4`, and the
    /// complement of `matching 11 4`, whose shorter side is 318, has the rank 66.
    tiny_rank: usize = 128,
    /// Lines with fractions for coordinates are dropped from a complement if they hold so many entries, 64 MB
    /// of them.
    unwritten: f64 = 8e6,
    /// A border has at most one line in so many.
    border: usize = 8,
    /// One vector in so many is substituted as a sample. If it reaches one edge in so many, the others go
    /// sixteen at a time, through all the edges, at about the price of one.
    in_lanes: (usize, usize) = (32, 20),
    /// A matrix of so many entries is split into its summands before any round, if they have so many on average.
    early_split: (usize, usize) = (1 << 16, 1 << 10),
    /// Over GF(2), a complement with a side up to this is bit-sliced even if it is sparse: that of
    /// `chess 7 6 4`, of side 3623, takes 9 ms so, and 230 ms by Markowitz's rule.
    bit_sliced: usize = 1 << 13,
    /// A complement with a side under this is left to the dense engine, if it is cheap. That of a
    /// wheel with 5000 spokes has entries of thousands of bits, and takes 8 ms so.
    few_lines: usize = 16,
    /// With more lines, a lifting that is to cost less than this is kept, as its cost errs high: on
    /// `grid 20` it is a fifth faster than the dense engine.
    quick_lifting: f64 = 1e7,
    /// A complement that is filled, with entries this short, is left to the dense engine. They
    /// have 11 bits in `relations 2100 2000 20`, which takes 0.15 s so, and 0.27 s by lifting on
    /// the block.
    short_complement_bits: f64 = 12.0,
    /// The eliminations that the invariant factors take, at small primes and for the determinant: 2
    /// or 3 on a random graph, and about 35 on a torus.
    eliminations: f64 = 16.0,
    /// A step modulo primes is refused if it would take so many times the cost of the dense engine,
    /// which is that of a nearly cyclic cokernel with a tight bound. A large determinant costs it
    /// up to 9 times more.
    lifting_patience: f64 = 8.0,
    /// A complement is written unexamined up to so many times the entries of its block, and so many
    /// more. That of `chess 7 6 4` has about 4 times as many, and that of `matching 12 4` 140
    /// times.
    written: (usize, usize) = (4, 1 << 16),
    /// A matrix is far from full rank with so many dependent lines, and one more in so many. A
    /// connected Laplacian has one, and in the complements of boundary maps 70 to 90% of the lines
    /// are zero.
    dependent: usize = 16,
    /// Up to this side and from these bits a row, the dense engine's Cramer's rule beats lifting:
    /// it takes 40 ms for a band of order 40 and 2000 bits, against 300 ms.
    few_and_long: (usize, f64) = (128, 256.0),
    /// Modulo n, a matrix with up to so many places, or a nonzero entry in so many, is eliminated
    /// as an array.
    residue_array: (usize, usize) = (1 << 11, 16),

    // Dense or sparse.
    /// Up to this side the vectors of a matrix come from the dense engine, which takes milliseconds
    /// and shortens its answers by lattice reduction.
    small_side: usize = 100,
    /// Up to this side the square transforms of a filled matrix take under 100 MB. Beyond it they
    /// are still written down, unless the matrix is oblong.
    modest_side: usize = 1024,
    /// A matrix is oblong if one side is so many times the other.
    oblong: usize = 4,
    /// A matrix of so few entries, each within a word, takes less time than looking for blocks in
    /// it would.
    unexamined: usize = 64,
    /// Between these orders a determinant looks for a block triangular form. Elimination of fewer
    /// rows gains as much from their zeros, and the search is quadratic even if the matrix is
    /// sparse.
    triangular_orders: (usize, usize) = (5, 4096),

    // Plain and modular elimination over Z.
    /// Up to this order, fraction-free elimination inverts faster than lifting. It also finds the
    /// determinant of entries of a word sooner than a prime is found.
    lifting_order: usize = 10,
    /// Up to this order fraction-free elimination solves short entries over Q: 42 µs against 50 for
    /// an 8×10 echelon form.
    rational_order: usize = 8,
    /// The share of its budget that a first try at insertion keeps if the entries of its first rows
    /// grow, as random ones do to six times their length. On random input from 24×24 up it then
    /// ends within a few rows.
    growing_share: f64 = 0.03,
    /// Lifting solves a system with entries of so few bits, unexamined.
    lifted_bits: u64 = 32,
    /// From this order on, Hadamard's bound is loose enough for a floating-point one to pay, which
    /// costs two eliminations.
    cholesky_order: usize = 96,
    /// Each singular value under its shift costs that bound a few bits. With so many, a second one is worth
    /// its six eliminations.
    small_singular_values: f64 = 48.0,
    /// The last invariant factors come from a projection of the inverse if the primes that they may spare cost
    /// so many liftings. It takes about three.
    projected_gain: f64 = 24.0,
    /// From each of these orders on, so many right-hand sides are lifted together for a
    /// denominator.
    lifted_together: [(usize, usize); 3] = [(3000, 12), (800, 6), (400, 4)],

    // Dense matrices over a field.
    /// Over GF(2), from this many entries on, packing bits beats the generic elimination: 1.4 µs at
    /// 12×12.
    packed_entries: usize = 144,
    /// From this shorter side on, so does converting to floating point: about 2 µs at 12×12.
    float_side: usize = 12,
    /// Up to so many products of entries, no method is worth choosing.
    small_product: usize = 512,

    // Dense matrices over extensions, polynomials and quadratic integers.
    /// Over a number field, with no more rows or columns than this, elimination in the field beats
    /// that over Q. Over GF(pᵏ) tables pay from twice the side on.
    extension_side: usize = 3,
    /// Up to this order, fraction-free elimination over `K[x]` is a few products and one division.
    popov_order: usize = 3,
    /// On a dense matrix of order n, Popov reduction and whole products break even at a degree of
    /// about so many times n.
    degree_per_row: f64 = 100.0,
    /// Over `Z[w]`, with no more rows or columns than this, plain elimination is the faster.
    quadratic_side: usize = 6,
    /// For order n, fraction-free elimination also wins there on entries of over n² times so many
    /// bits.
    quadratic_bits: u64 = 16,

    // Kernels, and dense normal forms over Z.
    /// A kernel over Q is reduced as a lattice if it has no more unknowns than this. Those are the
    /// ones a person reads, and they take under 1 ms.
    short_kernel_unknowns: usize = 12,
    /// It must also have no entry of more bits than this.
    short_kernel_bits: u64 = 16,
    /// The longest side tried by Euclid's algorithm in words. Random 8-bit entries overflow from
    /// order 8 on, so past that only sparse and small entries succeed.
    word_side: usize = 32,
    /// With so many more lines than the rank, the gcd of the last minors is nearly always a word.
    spare_lines: usize = 3,
    /// The last minors share all but two lines, and so the contents of those. Past so many bits of
    /// their gcd, a solve for a better modulus costs less than it saves.
    long_gcd: u64 = 2048,
    /// From these mean bits on, transforms may come from plain elimination. Under them the modular
    /// method's are worth their time, being shorter where there is a kernel: short enough for
    /// `i64`.
    long_entries: f64 = 256.0,
    /// Up to this side, and these bits of a minor, fraction-free elimination in fixed width beats
    /// lifting, whose fixed costs are higher: on 8-bit entries the two meet at order 24, in 0.09
    /// ms.
    fixed_width: (usize, u64) = (24, 1536),
    /// The Hermite form of a matrix comes from its pivot columns alone from so many columns a row,
    /// and so many more: the transform then costs less than carrying the other columns along.
    wide: (usize, usize) = (2, 8),
    /// Minors of up to so many bits are faster in fixed width; past that, subquadratic products
    /// win.
    fixed_width_bits: u64 = 1 << 14,
    /// From this width on, a complement with so many times as many lines is compressed. That of
    /// `inclusion 18 5 7` is 24908×1703, and takes an eighth of the time so.
    compressed: (usize, usize) = (256, 4),
    /// A solve for a generator of a group takes as long as so many rows of an elimination modulo a word,
    /// and modulo a longer number.
    generator_rows: (usize, usize) = (32, 4),
    /// So few rows outside a maximal minor are cheaper to solve for than the generators of a group.
    few_others: usize = 3,

    // Characteristic matrices, and the other rings.
    /// Up to this order, the kernels behind a Frobenius basis over Q are reduced as lattices, which
    /// shortens it.
    short_basis_order: usize = 64,
    /// The Krylov method holds a diagonal block densely; past this order only sparse elimination
    /// has a chance.
    krylov_order: usize = 4096,
    /// From this order on, primes of 32 bits do in vector instructions more than twice as much as
    /// primes of 63, unless reducing the entries is the cost.
    narrow_primes_order: usize = 32,
    /// Berkowitz's n⁴/4 products of integers beat primes up to this order, and one more for each
    /// doubling of entries over 2⁸ bits.
    berkowitz_order: usize = 6,
    /// Over `Z + xQ[x]`, with no more rows or columns than this, Kaplansky's reduction gives the
    /// shorter transforms.
    layers_side: usize = 3,

    // Sparse elimination with a log, and sparse Hermite forms.
    /// A block that a logged elimination has left goes to the dense engine up to this side, which
    /// takes microseconds and shortens its answers.
    small_block: usize = 32,
    /// Up to so many targets are solved for by lifting, which takes time for each, where a logged
    /// elimination takes little.
    few_targets: usize = 32,
    /// With more distinct pivots than this, the entries of exchanges pile up: `diag(1, …, 400)`
    /// gets 24,000 bits in Q, for a determinant of 2,900. The dense engine bounds them.
    few_orders: usize = 16,
    /// It is asked to if the pivots that are not units are at most so many.
    most_merged: usize = 512,
    /// A boundary map that has filled in loses no more cells to its neighbours if it has over so
    /// many entries: an array takes its pivots sooner.
    cancelled_entries: usize = 1 << 12,
    /// Modulo a last factor of more bits than this, the kernel that gives a saturation costs more
    /// than the blocks of an elimination do.
    saturation_bits: u64 = 256,
    /// What a product of words in the insertion of sparse rows is charged, against the cost of the
    /// dense engine. A relation matrix of 550×500 gives up after a tenth of the dense time, and
    /// boundary maps finish on a twentieth of their allowance.
    insertion_patience: f64 = 20.0,
    /// It never gives up before so many products, which take a fraction of a millisecond.
    inserted_products: u64 = 1 << 17,
    /// The time that the Hermite form from the cokernel is taken to need, for each entry of the matrix
    /// and each pair of summands. `chess 6 6 4` has 2000 summands, and takes four times as long so.
    cokernel_cost: (f64, f64) = (2000.0, 100.0),
    /// It is given up if elimination leaves more than one line in so many.
    cokernel_share: usize = 2,

}

thread_local! { static CURRENT: Cell<&'static Parameters> = const { Cell::new(&Parameters::TUNED) }; }

/// Those of this thread.
#[inline]
pub fn parameters() -> &'static Parameters {
    CURRENT.get()
}

impl Parameters {
    /// Runs `work` with these, which is how tests send small inputs down every route.
    pub fn scope<T>(&'static self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.replace(self);
        let result = work();
        CURRENT.set(outer);
        result
    }
}
