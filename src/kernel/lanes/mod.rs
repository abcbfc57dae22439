//! Residues side by side in a register: all that the slice algorithms know of a processor.
//!
//! A value of a `Lanes` type proves that its instructions exist. Its methods, and all code between them and the
//! `target_feature` wrapper, must be `#[inline(always)]`, or each instruction becomes a call.
//!
//! A vector is *reduced* unless it is said to be *loose*, which means congruent and within a few multiples of `p`.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
pub mod portable;

/// Moduli below this leave room for loose values in 52 bits. The others are called wide.
pub const NARROW_LIMIT: u64 = 1 << 50;

/// The greatest `WIDTH`.
pub const WIDEST: usize = 8;

pub trait Lanes: Copy {
    const WIDTH: usize;
    /// Products that a `Sum` holds.
    const CAPACITY: usize;
    /// Whether a vector differs from its words, so that `keep` and `resume` are quicker than `store` and `load`.
    const CONVERTS: bool = false;

    type Vector: Copy;
    /// A vector made ready to multiply by.
    type Factor: Copy;
    /// A sum of products, not yet reduced.
    type Sum: Copy;
    type Mask: Copy;

    /// Selects the lanes `from..to`, where neither exceeds `WIDTH`.
    fn mask(self, from: usize, to: usize) -> Self::Mask;
    /// # Safety
    /// `WIDTH` words must be readable.
    unsafe fn read(self, source: *const u64) -> Self::Vector;
    /// The other lanes are 0.
    ///
    /// # Safety
    /// The selected words must be readable.
    unsafe fn read_masked(self, source: *const u64, mask: Self::Mask) -> Self::Vector;
    /// Writes the first `count` lanes, at most `WIDTH`.
    ///
    /// # Safety
    /// That many words must be writable.
    unsafe fn write(self, target: *mut u64, count: usize, a: Self::Vector);
    fn splat(self, residue: u64) -> Self::Vector;
    /// Fills the lanes with copies of `words`, of which there are 2, 4 or 8 and at most `WIDTH`.
    fn repeat(self, words: &[u64]) -> Self::Vector;

    /// The last lane of `previous`, then all but the last of `a`.
    fn shift_in(self, previous: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// The two halves of `a[0], b[0], a[1], b[1], …`.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn prepare(self, a: Self::Vector) -> Self::Factor;
    /// A loose product. `a` may be such a product, or the `tally` of one and a reduced vector.
    fn mul_loosely(self, a: Self::Vector, b: Self::Factor) -> Self::Vector;
    /// Reduces a result of `mul_loosely`.
    fn correct(self, a: Self::Vector) -> Self::Vector;
    /// A loose sum, of at most `max(WIDTH, 6)` loose products or tallies.
    fn add_loosely(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds a loose sum to a running total, whose lanes may take 4,096 loose products between them.
    fn tally(self, total: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// Reduces any loose vector.
    fn tighten(self, a: Self::Vector) -> Self::Vector;

    /// A sum that begins with `a`, which may be a loose product.
    fn sum(self, a: Self::Vector) -> Self::Sum;
    /// `sum + a·b`, where `a` and `b` may be loose products.
    fn mul_add(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    fn merge(self, a: Self::Sum, b: Self::Sum) -> Self::Sum;
    fn reduce(self, sum: Self::Sum) -> Self::Vector;
    /// The residue of the sum of all lanes.
    fn total(self, sum: Self::Sum) -> u64;

    /// Lane `i` is the total of `sums[i]`, or 0 past their end.
    #[inline(always)]
    fn totals(self, sums: &[Self::Sum]) -> Self::Vector {
        let mut reduced = [self.zero(); WIDEST];
        for (reduced, &sum) in reduced.iter_mut().zip(sums) {
            *reduced = self.reduce(sum);
        }
        self.tally_totals(&reduced)
    }

    /// Lane `i` is the total of `tallies[i]`, of which there are at least `WIDTH`.
    #[inline(always)]
    fn tally_totals(self, tallies: &[Self::Vector]) -> Self::Vector {
        let mut rows = [self.zero(); WIDEST];
        rows[..Self::WIDTH].copy_from_slice(&tallies[..Self::WIDTH]);
        self.tighten(self.add_across(
            rows,
            #[inline(always)]
            |a, b| self.add_loosely(a, b),
        ))
    }

    /// Lane `i` is the sum, by `add`, of the lanes of `rows[i]`.
    #[inline(always)]
    fn add_across(
        self,
        mut rows: [Self::Vector; WIDEST],
        add: impl Fn(Self::Vector, Self::Vector) -> Self::Vector,
    ) -> Self::Vector {
        for round in 1..=Self::WIDTH.ilog2() {
            for i in 0..Self::WIDTH >> round {
                let (even, odd) = self.unzip(rows[2 * i], rows[2 * i + 1]);
                rows[i] = add(even, odd);
            }
        }
        rows[0]
    }

    /// `Σ a[i]·b[i]`.
    fn combine(self, a: [Self::Vector; 3], b: [Self::Factor; 3]) -> Self::Vector;

    #[inline(always)]
    fn zero(self) -> Self::Vector {
        self.splat(0)
    }

    #[inline(always)]
    fn mul_by(self, a: Self::Vector, b: Self::Factor) -> Self::Vector {
        self.correct(self.mul_loosely(a, b))
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.mul_by(a, self.prepare(b))
    }

    /// `(a + b·root, a − b·root)`, or if not `FORWARD` its transpose. If `CONVERTS`, the results are loose, and may be the
    /// operands of the next butterfly.
    #[inline(always)]
    fn butterfly<const FORWARD: bool>(
        self,
        (a, b): (Self::Vector, Self::Vector),
        root: Self::Factor,
    ) -> (Self::Vector, Self::Vector) {
        if FORWARD {
            let b = self.mul_by(b, root);
            (self.add(a, b), self.sub(a, b))
        } else {
            (self.add(a, b), self.mul_by(self.sub(a, b), root))
        }
    }

    /// Stores a vector, or a result of `butterfly`, in a form that only `resume` reads. Zero stays zero.
    #[inline(always)]
    fn keep(self, words: &mut [u64], a: Self::Vector) {
        self.store(words, a);
    }

    #[inline(always)]
    fn resume(self, words: &[u64]) -> Self::Vector {
        self.load(words)
    }

    /// `splat` for a word that `keep` has written.
    #[inline(always)]
    fn resume_splat(self, word: u64) -> Self::Vector {
        self.splat(word)
    }

    /// The first `WIDTH` words.
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        // SAFETY: the slice has that many.
        unsafe { self.read(words[..Self::WIDTH].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], a: Self::Vector) {
        // SAFETY: the slice has that many.
        unsafe { self.write(words[..Self::WIDTH].as_mut_ptr(), Self::WIDTH, a) }
    }

    /// The words from `at` on, and zeros past their end.
    #[inline(always)]
    fn load_part(self, words: &[u64], at: usize) -> Self::Vector {
        let mask = self.mask(0, words.len().saturating_sub(at).min(Self::WIDTH));
        // SAFETY: the mask ends where the slice does.
        unsafe { self.read_masked(words.as_ptr().wrapping_add(at), mask) }
    }

    /// Stores the lanes that have a place, from `at` on.
    #[inline(always)]
    fn store_part(self, words: &mut [u64], at: usize, a: Self::Vector) {
        let count = words.len().saturating_sub(at).min(Self::WIDTH);
        // SAFETY: the count ends where the slice does.
        unsafe { self.write(words.as_mut_ptr().wrapping_add(at), count, a) }
    }
}
