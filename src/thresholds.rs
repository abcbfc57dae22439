//! The sizes at which one method takes over from another.
//!
//! Those that depend on the processor are `Tunable`: `benches/tune.rs` finds them again.

use crate::tunable::Tunable;

// Dense polynomials over a field. Lengths are for vector kernels; `for_cost` scales them to other fields.

/// The length that stands for `length` in a field whose products cost `cost`, where schoolbook methods lose sooner.
#[inline]
pub fn for_cost(length: usize, cost: usize) -> usize {
    match cost {
        ..=1 => length,
        2..DEAR_PRODUCT => (length >> cost.ilog2().min(3)).max(16),
        _ => (length >> 4).max(6),
    }
}

/// The cost of a product from which even short polynomials are multiplied by transforms.
const DEAR_PRODUCT: usize = 100;
/// Products of residues that a vector kernel adds up in a nanosecond, roughly.
pub const PRODUCTS_A_NANOSECOND: usize = 3;
/// Length of the shorter factor from which a product is not schoolbook.
pub static KARATSUBA_LENGTH: Tunable = Tunable::new(128);
/// Length of a divisor and a quotient from which division is by Newton's iteration.
pub static NEWTON_LENGTH: Tunable = Tunable::new(1500);
/// Degree from which a gcd is by halves.
pub static HALF_GCD_DEGREE: Tunable = Tunable::new(2000);
/// Degree down to which a half-gcd recurses.
pub static HALF_GCD_BASE: Tunable = Tunable::new(400);
/// Cost of scaling a remainder past which a step of Euclid's algorithm pays for an inversion instead.
pub static FRACTION_FREE_WORK: Tunable = Tunable::new(4000);
/// Products that an inversion costs at least, in a field where they are dear.
pub const INVERSION_PRODUCTS: usize = 16;
/// Difference of degrees up to which a remainder is taken without an inversion.
pub const FRACTION_FREE_GAP: usize = 20;
/// Length from which a polynomial over GF(2) is packed for a gcd or to be factored, and degree up to which for a gcd.
pub const BINARY_LENGTH: usize = 24;
pub const BINARY_GCD_DEGREE: usize = 1 << 22;
/// Length, a power of two, up to which linear factors are multiplied in one at a time.
pub const HORNER_LENGTH: usize = 32;
/// Number of points from which evaluation goes down a tree of remainders.
pub const MULTIPOINT_LENGTH: usize = 4096;
/// Degree up to which a modulus keeps a matrix for reduction.
pub static REDUCTION_MATRIX_DEGREE: Tunable = Tunable::new(64);
/// Degree up to which the Frobenius map is a matrix.
pub static FROBENIUS_MATRIX_DEGREE: Tunable = Tunable::new(160);
/// Elements in the table of powers of a modular composition, past which it grows only slowly.
pub const COMPOSITION_TABLE: usize = 1 << 22;
/// Degree up to which Hensel lifting keeps three square matrices.
pub const LIFT_MATRIX_DEGREE: usize = 1500;
/// Degree from which roots are found by Graeffe transforms, where the field allows.
pub const GRAEFFE_DEGREE: u64 = 4;
/// Roots of unity that Graeffe's method may try for each root.
pub const GRAEFFE_POINTS: u64 = 64;
/// Length from which a polynomial is evaluated at a geometric progression by one product.
pub const CHIRP_LENGTH: usize = 400;

// Fields.

/// Terms whose powers a `Wide` field tabulates at a time.
pub const WIDE_TERM_BLOCK: usize = 128;
/// Powers of one element that a `Wide` field tabulates, at most.
pub const WIDE_BABY_STEPS: usize = 16;
/// Limbs in the shorter factor from which a product over a prime of several limbs is taken modulo word primes.
pub const RESIDUE_PRODUCT_LIMBS: usize = 64;
/// Rough nanoseconds for each coordinate of each coefficient in a product by Kronecker's substitution.
pub const KRONECKER_COORDINATE: usize = 30;
/// Degree of an extension from which one of its products may be taken by transforms.
pub const EXTENSION_TRANSFORM_DEGREE: usize = 400;
/// Terms from which a sum in a `Zech` field is taken in vector lanes.
pub const ZECH_LONG_SUM: usize = 8;
/// Terms that a `Zech` field takes through all points of a progression at a time.
pub const ZECH_TERM_BLOCK: usize = 2048;
/// Size up to which an extension's embedding in a larger field is a table.
pub const EMBEDDING_TABLE: u64 = 1 << 12;
/// The greatest prime factor of `q − 1` that gives a digit of a discrete logarithm.
pub const LOGARITHM_PRIME: u64 = 1 << 20;
/// The greatest product of small primes that makes one digit of a discrete logarithm.
pub const LOGARITHM_RADIX: usize = 1 << 11;
/// The range that a cheap discrete logarithm searches for each query, and at most.
pub const LOGARITHM_SEARCH: (u64, u64) = (1 << 16, 1 << 24);
/// Baby steps in one table of discrete logarithms, at most.
pub const LOGARITHM_BABY_STEPS: u64 = 1 << 19;

// Univariate factoring over the integers and number fields.

/// Modular factors up to which subsets are searched, instead of reducing a lattice. Below 32.
pub const SUBSET_FACTORS: usize = 24;
/// Roots modulo a prime from which they are first tried as rational roots.
pub const LINEAR_FACTORS: usize = 6;
/// Bits of a lift up to which its prime is the shortest, since factoring modulo a longer one costs more than it spares.
pub const SHORT_PRIME_BITS: usize = 300;
/// Degree from which factoring modulo a prime is done by transforms.
pub const TRANSFORM_DEGREE: usize = 400;
/// Further primes may cost one part in this many of the lifting and the lattice that they might spare.
pub const PRIME_SEARCH_SHARE: usize = 6;
/// Degree from which a polynomial that shows a sign of cyclotomic factors is first searched for them.
pub const CYCLOTOMIC_DEGREE: usize = 12;
/// Degree from which any polynomial is.
pub const CYCLOTOMIC_SEARCH_DEGREE: usize = 400;
/// Degree of `g(t^d)` from which power residues are tried before it is factored.
pub const POWER_RESIDUE_DEGREE: usize = 24;
/// Residues that must be powers before it is.
pub const POWER_RESIDUE_TESTS: usize = 8;
/// Lovász's constant. Less makes a reduction quicker and its vectors longer.
pub const LOVASZ: f64 = 0.9;
/// Places in a row that may rule out no degree of a factor, over a field of degree 1, before one is lifted.
pub const PATTERN_PATIENCE: usize = 2;
/// Degree in the generator from which an algebraic number is inverted modulo primes.
pub const MODULAR_INVERSE_DEGREE: usize = 6;

/// Whether a polynomial of degree `n` over a number field of degree `d` is factored by its norm, which spares a lattice
/// of dimension `d`.
pub fn norms_pay(n: usize, d: usize) -> bool {
    d >= 40 && n * 12 <= d
}

/// Whether a gcd of inputs with `terms` terms in all, over a number field of degree `d`, is taken at all the prime
/// ideals over each prime, which spares that lattice too.
pub fn ideals_pay(terms: usize, d: usize) -> bool {
    d >= 16 && terms <= d * d / 2
}

// Kernels modulo a word.

/// Slices from this length run in vector lanes, modulo a prime below 2^50.
pub const VECTOR_LENGTH: u8 = 3;
/// Slices from this length run in vector lanes, modulo a larger prime.
pub const WIDE_VECTOR_LENGTH: u8 = 6;
/// Integers from this many limbs are reduced in IFMA lanes.
#[cfg(target_arch = "x86_64")]
pub const VECTOR_LIMBS: usize = 20;
/// Power sums from this many outputs use baby steps and giant steps, in IFMA lanes.
pub static GIANT_STEP_OUTPUTS: Tunable = Tunable::new(48);
/// The same takes this many terms, to pay for adding up the lanes.
pub static GIANT_STEP_TERMS: Tunable = Tunable::new(128);
/// Power sums from this many outputs use baby steps and giant steps, without vectors.
pub const SCALAR_GIANT_STEP_OUTPUTS: usize = 12;
/// No product with a shorter operand is worth pricing by transforms.
pub const TRANSFORM_SHORTEST: usize = 48;
/// Past this length of the shorter operand, polls would cut even a narrow window of a schoolbook product too finely.
pub const SCHOOLBOOK_LONGEST: usize = 1 << 14;
/// Picoseconds for each coefficient of the operands, to pack them in pairs and to unpack their product.
pub const PACKING_PICOSECONDS: usize = 2500;
/// Length of the shorter operand from which lanes of doubles convert both once, before their product.
pub const TILED_LENGTH: usize = 24;
/// Nanoseconds to find the roots of unity and the buffers for a product modulo one prime.
pub const TRANSFORM_SETUP_NS: usize = 1000;

// Sparse evaluation and interpolation.

/// Terms that are sorted by slice together, so that their weights and nodes stay in the second cache.
pub static CHUNK_TERMS: Tunable = Tunable::new(1 << 14);
/// The least terms of a chunk for each slice, which pay for the sums across a vector.
pub static CHUNK_TERMS_A_SLICE: Tunable = Tunable::new(64);
/// The least and the most entries in a table of monomial values; between them, half the number of terms.
pub const TABLE_ENTRIES: (usize, usize) = (64, 2048);
/// Products in one kernel call, which cannot poll.
pub const UNPOLLED_WORK: usize = 1 << 21;
/// The most values of all slices, and the most points, in one batch of evaluations.
pub const BATCH_VALUES: usize = 1 << 20;
pub const BATCH_POINTS: usize = 256;
/// A term of an input that has the right node is believed if chance would give it that node this seldom.
pub const CHANCE_MATCH_ODDS: u64 = 256;
/// Bits of a modulus that a reconstructed coefficient must leave unused.
pub const RECONSTRUCTION_SLACK: usize = 8;

/// The bits that a residue must leave unused in a product of smooth primes, where `least` would do for other primes.
/// Modulo these `1/2^k` always looks like an integer that is `k` bits short, so the slack must outgrow `k`.
pub fn reconstruction_slack(least: usize, modulus_bits: usize) -> usize {
    least + modulus_bits.saturating_sub(50) / 12
}

/// Whether to try a reconstruction after `count` primes. One that fails is quadratic, so among many primes only every
/// 16th part is tried.
pub fn is_guess_due(count: usize) -> bool {
    count.is_multiple_of((count / 32 + 1).next_power_of_two())
}

/// Whether a reconstruction then also searches for denominators.
pub fn is_search_due(count: usize) -> bool {
    count.is_multiple_of((count / 8 + 1).next_power_of_two())
}

/// The first prime of a call is drawn from this many.
pub const FIRST_PRIMES: u64 = 32;

/// Terms for each slice from which a single image is tried before a progression.
pub static PROBE_TERMS_A_SLICE: Tunable = Tunable::new(16);

// Gcds. Costs are in rough nanoseconds, over a word prime.

/// The least and the most entries that a table of monomial values at one point may have.
pub const POINT_TABLE_ENTRIES: (usize, usize) = (16, 1024);
/// Between those, the terms for each entry.
pub const POINT_TABLE_SHARE: usize = 8;
/// Monomials in the box of a support for each of its terms, from which inspection is likely to succeed.
pub const INSPECTION_ROOM: f64 = 32.0;
/// The multiple of the cost of the gcd through a weight after which the iterative gcd gives way to it.
pub const ITERATIVE_PATIENCE: f64 = 4.0;

/// Bits in the coefficients of the inputs for each place that their gcd needs.
pub const INPUT_BITS_A_PLACE: usize = 100;
/// The cost of a univariate gcd up to which it is taken once only to find its degree.
pub const REPEATED_EUCLID: f64 = 15_000.0;
/// How much dearer images are in an extension of a field that has too few points: by tables, and without.
pub const EXTENSION_DEARNESS: (f64, f64) = (8.0, 20.0);

/// The expected cost of a cofactor that swells to fill a box of this volume.
pub fn swelling_risk(volume: f64) -> f64 {
    0.2 * volume.min(1e10)
}

/// The cost of a trial division of inputs with `terms` terms in all, by a divisor of `divisor` terms.
pub fn division_cost(terms: f64, divisor: f64, quotient: f64) -> f64 {
    100.0 + 2.0 * terms + quotient * (5.0 + divisor)
}

/// The cost of an image along each variable, without their gcds.
pub fn degrees_cost(terms: f64, variables: f64, widest: f64) -> f64 {
    400.0 + terms * (3.0 + 0.7 * variables) + 2.0 * widest
}

/// Where the box leaves the terms little room, many products of two terms meet, and inspection seldom succeeds.
pub fn gcd_inspection_price(terms: f64, has_room: bool) -> f64 {
    (2000.0 + 4.0 * terms) * if has_room { 1.0 } else { 50.0 }
}

pub fn gcd_polygons_price(terms: f64) -> f64 {
    8000.0 + 40.0 * terms
}

pub fn gcd_separation_price(terms: f64) -> f64 {
    30_000.0 + 200.0 * terms
}

pub fn gcd_lattice_price(terms: f64) -> f64 {
    20_000.0 + 100.0 * terms
}

pub fn lacunary_price(terms: f64) -> f64 {
    20.0 * LACUNARY_GAP as f64 * terms
}

/// The cost of interpolating a divisor of `likely` terms under a weight, from `points` images of degree `ecart`.
pub fn weights_cost(terms: f64, likely: f64, points: f64, ecart: f64) -> f64 {
    20_000.0 + 60.0 * terms + 300.0 * likely + points * gcd_point_cost(terms, ecart)
}

/// The cost of Euclid's algorithm on images of these degrees, whose gcd has the degree `common`.
pub fn euclid_cost(degrees: [u32; 2], common: u32) -> f64 {
    let (low, high) = (f64::from(degrees[0].min(degrees[1])), f64::from(degrees[0].max(degrees[1])));
    let steps = (low + high) / 2.0 - f64::from(common) + 1.0;
    30.0 + steps * (30.0 + 0.5 * (low + f64::from(common)).min(4000.0))
}

/// Whether sorting terms by slice costs less than adding each to its slice at every one of these points.
pub fn sorting_pays(terms: usize, slices: usize, points: usize) -> bool {
    (points - 1) * terms > 3 * terms + (20 + points) * slices
}

// Shortcuts.

/// The terms that a quotient may have in a step that is only tried, on an input of `terms` terms.
pub fn unswollen_terms(terms: usize) -> usize {
    4 * terms + 1000
}

/// The search for anchors compares coefficients at one term in this many, at most.
pub const ANCHOR_TRIAL_SHARE: usize = 32;
/// Inspection gives up if a shift carries this many of a sample of so many terms onto others by chance.
pub const CROWD_MATCHES: usize = 10;
pub const CROWD_SAMPLE: usize = 64;

/// How many times longer than the inputs the operands of all gcds of their separated factors may be.
pub const SEPARATED_GCD_GROWTH: usize = 4;
/// The degree for each term from which a univariate gcd tries sparse remainders.
pub const LACUNARY_GAP: usize = 256;
/// The degree up to which such a remainder may be dense.
pub const LACUNARY_DIVISOR: usize = 2048;
/// Elements below which a field is likely to need an extension for an image.
pub const SMALL_FIELD: u64 = 1 << 16;
/// The cost of a product past which an image in the domain is dear.
pub const DEAR_DOMAIN_COST: usize = 20;

/// Terms up to which a Newton polygon is tried before an image of about this degree.
pub fn polygon_terms(degree: usize, is_dear: bool) -> usize {
    (if is_dear { 20_000 } else { 1200 }) + degree.min(1 << 12).pow(2) / 64
}

/// Rough nanoseconds that the search for a summand of a polygon may take.
pub fn polygon_effort(terms: usize, degree: usize) -> usize {
    (30_000 + 10 * terms + 20 * degree.min(1 << 12).pow(2)).min(1 << 24)
}

// The steps of factoring. Costs and prices are in rough nanoseconds.

/// The price of a search for factors in disjoint variables.
pub const SEPARATION_PRICE: f64 = 50_000.0;
/// The most images with which a proof of irreducibility is tried.
pub const MOST_PATTERNS: usize = 8;

/// The least field whose own points serve for a survey, and the most coefficients in all its planes.
pub const SURVEY_FIELD: u64 = 100;
pub const SURVEY_CELLS: f64 = 1e6;
/// Terms up to which square-free parts come from gcds with derivatives.
pub const SQUAREFREE_GCD_TERMS: usize = 300;

/// The images that such a proof is likely to need at this degree.
pub fn likely_patterns(degree: usize) -> usize {
    (degree.pow(3).ilog2() as usize / 2).max(3)
}

/// One image of `terms` terms.
pub fn pass_cost(terms: usize, variables: usize) -> f64 {
    (200 + 50 * variables + terms * (3 + variables)) as f64
}

/// The degrees of the factors of an image over a field of so many bits.
pub fn pattern_cost(degree: f64, bits: f64) -> f64 {
    (degree - 1.0) * (300.0 + bits * (6.0 + 0.2 * degree) + degree * (15.0 + 0.15 * degree))
}

/// The share of the cost of a seed that other images may take, for an input of this degree whose image costs `pass`.
pub fn seed_cost(pass: f64, variables: usize, degree: f64, bits: f64, unit: f64) -> f64 {
    let setup = if variables == 1 { 8000.0 } else { 15_000.0 };
    setup + unit * (4.0 * pass + 0.7 * pattern_cost(degree, bits))
}

/// The chance that the support shows the factors, or that there are none, where `terms` terms lie in a box of this volume.
fn scatter(terms: f64, volume: f64) -> f64 {
    (volume / (100.0 * terms)).min(0.3)
}

/// None for an input so dense that products of terms must meet.
pub fn inspection_price(terms: f64, volume: f64) -> Option<f64> {
    (terms >= 4.0 && volume > 2.0 * terms).then(|| (300.0 + 3.0 * terms) / scatter(terms, volume))
}

pub fn polygon_price(terms: f64, volume: f64) -> f64 {
    (1500.0 + 30.0 * terms) / scatter(terms, volume)
}

pub fn lattice_price(terms: f64) -> f64 {
    6000.0 + 90.0 * terms
}

/// Whether a variable of this degree is so narrow that it may serve better than a weight of this ecart.
pub fn is_narrow(degree: u64, ecart: u64) -> bool {
    ecart >= 64.max(16 * degree)
}

/// The terms up to which an input of `terms` terms is made monic in that variable. Lifting it is quadratic in them.
pub fn monic_terms(terms: usize, degree: u64, ecart: u64) -> usize {
    let cost = moment_cost(terms as f64, 2.0, ecart as f64) / 20.0;
    ((cost / (0.1 + 0.08 * degree as f64)).sqrt() as usize).min(1 << 22)
}

/// The least range of a variable from which a sparse support is searched for a narrower direction.
pub const SLANT_DEGREE: u32 = 48;

// Weights and lattices.

/// Single variables that are tried as a weight, and weights tried before one that regularizes only some inputs will do.
pub const WEIGHT_TRIES: usize = 6;
/// The growth of the ecart from one random weight to the next.
pub const WEIGHT_GROWTH: f64 = 1.06;
/// The degree in a variable from which the lattice of the support is worth finding.
pub const LATTICE_DEGREE: usize = 32;

/// Rough nanoseconds for one point of a gcd: evaluating `terms` terms, and Euclid's algorithm at degree `ecart`.
pub fn gcd_point_cost(terms: f64, ecart: f64) -> f64 {
    0.12 * terms + ecart * (40.0 + 0.12 * ecart)
}

/// Rough nanoseconds for moment lifting: factoring an image of degree `ecart`, then `points` orders.
pub fn moment_cost(terms: f64, points: f64, ecart: f64) -> f64 {
    ecart * ecart * (250.0 + 2.0 * ecart) + points * (0.2 * terms + ecart * (0.3 * ecart + 0.3 * points))
}

// Luck.

/// Elements from which a field never gives way to a larger one.
pub const AMPLE_FIELD: u64 = 1 << 40;
/// The least field that sparse methods work in, and the elements that they want for each term of a divisor.
pub const SMALLEST_FIELD: f64 = 2000.0;
pub const POINTS_A_TERM: f64 = 16.0;
/// How much larger a field iterated lifting wants, since no coefficient may vanish at any of its steps.
pub const ITERATED_FIELD_FACTOR: f64 = 16.0;
/// Unlucky points after which a small field gives way.
pub const SMALL_FIELD_ATTEMPTS: u32 = 4;
/// Attempts after which failure can only be a bug.
pub const ATTEMPTS: u32 = 100;
/// Bad primes in a row after which the first is suspected instead.
pub const PRIME_ATTEMPTS: usize = 8;
/// The multiple of the expected precision at which moment lifting first doubts its seed.
pub const MOMENT_PATIENCE: f64 = 8.0;
/// A lift that has used one part in this many of its patience reviews its weight and its seed.
pub const MOMENT_REVIEW: usize = 6;
/// Terms evaluated in all, up to which a seed is grouped along a line rather than along monomials.
pub const LINE_SECTION_TERMS: usize = 5000;
/// Rounds after which a seed is grouped along a line whatever that costs.
pub const MONOMIAL_SECTION_ROUNDS: u32 = 2;

// Sparse products and quotients. Costs are in rough nanoseconds.

/// Limbs of two integers up to which their products are summed in slots of one length.
pub const SUM_LIMBS: usize = 64;
/// Cost of clearing or of passing one word of a slot, in a box that has a slot for every monomial.
pub const DIRECT_SLOT_COST: f64 = 0.15;
/// Words in all those slots, at most.
pub const DIRECT_WORDS: usize = 1 << 23;
/// Words in the slots of a product beyond one for each product of two terms, at most. More would stay nearly empty.
pub const SPARE_DIRECT_WORDS: usize = 1 << 16;
/// Terms of a product for which room is made before their number is known.
pub const FIRST_TERMS: usize = 4096;
/// Products of terms up to which all are merged at once.
pub const MERGED_PRODUCTS: usize = 4096;
/// Steps of merging for each term of a product, past which a table is better.
pub const MERGED_MEETING: usize = 16;
/// Products of words after which a division reviews its course.
pub const WATCH_WORK: usize = 4096;
/// Terms in a block, at least.
pub static BLOCK_LENGTH: Tunable = Tunable::new(4096);
/// Terms in a block for each term of the shorter operand.
pub static BLOCK_RUN: Tunable = Tunable::new(4);
/// Sampled products for each block of a multiplication.
pub const BLOCK_SAMPLES: usize = 8;
/// Cost of finding the slot of a product of two terms.
pub const TERM_PRODUCT_COST: usize = 3;
/// Cost of putting a product of two terms in order, where it has no place in a box.
pub const SORTED_TERM_COST: usize = 3;
/// Cost of making a term of a product or a quotient.
pub const NEW_TERM_COST: usize = 40;
/// Products of terms up to which short factors are multiplied together before they meet a long product.
pub const BATCH_TERMS: usize = 16;
/// Work that a division does, beyond what its dividend explains, before it looks for a remainder in an image.
pub const REVIEW_WORK: usize = 200_000;
/// Degree of a number field up to which a coefficient multiplies by a matrix.
pub const MULTIPLICATION_MATRIX_DEGREE: usize = 16;
/// Terms of the shorter factor from which a product may be dense.
pub static DENSE_TERMS: Tunable = Tunable::new(24);
/// Cost of a sparse product from which a dense one is considered.
pub const DENSE_WORK: usize = 20_000;
/// The least cost of a dense product, for each of its terms.
pub const DENSE_TERM_COST: usize = 30;
/// Places in the array of a dense product, at most.
pub const DENSE_POINTS: usize = 1 << 26;
/// Primes for a dense product over the integers, at most.
pub const DENSE_PRIMES: usize = 2048;
/// Total degree up to which a dense product may be by values on a grid.
pub const GRID_DEGREE: u64 = 400;

// The methods of the paper, and its tools.

/// Terms by which the largest slice of one factor must exceed the others', beyond a half, to be left to a division.
pub const OUTSIZED_SLICE: usize = 2;
/// Lines of a homotopy that are evaluated together, at least.
pub const HOMOTOPY_LINES: usize = 16;
/// Ways to scale the other variables that projective lifting tries with each main variable.
pub const PROJECTIONS: u64 = 6;
/// Rounds after which projective lifting gives up: where no polygon serves, and where one was only unlucky.
pub const PROJECTIVE_ROUNDS: (u32, u32) = (MONOMIAL_SECTION_ROUNDS + 1, 12);
/// Terms and points from which power sums are the expansion of a fraction, and terms up to which a fraction is not halved.
pub const EXPANSION_LENGTH: usize = 1 << 14;
pub const EXPANSION_LEAF: usize = 512;
/// Steps of Berlekamp and Massey's algorithm that are not halved.
pub const RECURRENCE_LEAF: usize = 128;
/// Different exponents of one variable up to which its degree in a black box is probed.
pub const BOX_PROBE_TERMS: u64 = 64;
/// The bits of all the primes at which a black box is compared with its interpolant, at least.
pub const BOX_CHECK_BITS: u32 = 96;
/// Failed attempts after which a black box is no polynomial: in an ample field, and in a smaller one.
pub const BOX_ATTEMPTS: (u32, u32) = (3, 16);
/// Refusals in a row after which an attempt starts again, and such attempts after which the box has failed.
pub const BOX_REFUSALS: (u32, u32) = (8, 32);
/// Later primes that may show new terms of a black box.
pub const BOX_SEARCHES: usize = 16;
/// Rough nanoseconds for each monomial of a product by cyclic projections.
pub const INTERPOLATED_TERM_COST: usize = 3000;

// Fractions.

/// The sum of its degrees, beyond twice its terms, up to which a polynomial in a fraction has dense images.
pub const IMAGE_SLACK: usize = 512;
/// Terms, bytes in each, and the degree in each variable, up to which a new denominator is factored.
pub const FACTORED_TERMS: usize = 20_000;
pub const FACTORED_TERM_BYTES: usize = 96;
pub const FACTORED_DEGREE: usize = 100;
/// Irreducible factors of earlier denominators that are tried on a new one.
pub const RECENT_FACTORS: usize = 64;
/// Bases of a fraction, and searches among them, up to which they are scanned and not hashed.
pub const SCANNED_BASES: usize = 48;
/// Limbs in a coefficient of a flat polynomial, at most.
pub const FLAT_LIMBS: usize = 128;
/// Limbs of both factors up to which flat coefficients are multiplied row by row, in place.
pub const FLAT_ROW_LIMBS: usize = 12;
/// Terms of a factor or a divisor up to which flat polynomials stay flat: with short coefficients, and with long ones.
pub const FLAT_FACTOR_TERMS: [usize; 2] = [8, 12];
/// The exponent up to which a power is multiplied in one factor at a time.
pub const REPEATED_EXPONENT: u32 = 12;
/// Terms of a factor up to which it counts as short in a product.
pub const SHORT_FACTOR: usize = 32;
/// Terms of all the factors of a dense product up to which it is not taken by halves.
pub const SERIAL_TERMS: u64 = 128;
/// Short factors from which a product is kept, and the number of such products.
pub const KEPT_PRODUCT_FACTORS: u64 = 12;
pub const KEPT_PRODUCTS: usize = 4;
/// Terms of a denominator up to which it is factored before it has met a gcd.
pub const SHORT_DENOMINATOR: usize = 12;

/// The gcds that a derivative counts as, for the choice to factor a denominator.
pub const DERIVATIVE_GCDS: u32 = 24;

/// About how many gcds cost as much as factoring a denominator, of this greatest degree in one variable.
pub fn gcds_per_factorization(terms: usize, degree: u32, is_univariate: bool) -> u32 {
    match (degree, is_univariate) {
        (..=4, true) => 0,
        (_, true) => 2 + degree / 4,
        (..=32, false) => u32::from(terms > SHORT_DENOMINATOR),
        (_, false) => degree,
    }
}

/// Primes, and images at each, in the search for a proof that an input is absolutely irreducible.
pub const CONJUGATE_PLACES: usize = 2;
pub const CONJUGATE_IMAGES: usize = 10;
/// The greatest degree of such an image.
pub const CONJUGATE_IMAGE_DEGREE: u32 = 1 << 11;
/// The degree past which edges are looked at before such images.
pub const EDGES_FIRST_DEGREE: u32 = 24;
/// Edges that are looked at for a small field over which an input splits.
pub const EDGES: usize = 8;
/// The greatest length of such an edge, and the greatest degree of such a field.
pub const EDGE_LENGTH: u32 = 16;
pub const EDGE_FIELD_DEGREE: usize = 5;
/// Sections in two variables from which that field is guessed, before the whole input is taken for the guess.
pub const SECTIONS: u64 = 3;
