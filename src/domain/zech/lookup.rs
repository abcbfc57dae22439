//! Arithmetic on single logarithms, with no branch and no failing index, so that loops over it are vectorized.

/// Stands for the logarithm of 0: so large that a sum or a difference with a true one is still out of range.
pub const ZERO: u32 = 1 << 30;

/// The logarithm of a product, where there are this many units.
#[inline(always)]
pub fn product(a: u32, b: u32, units: u32) -> u32 {
    let sum = loose_product(a, b, units);
    if sum < units { sum } else { ZERO }
}

/// Like [`product`], but 0 comes out as any number past the true logarithms.
#[inline(always)]
fn loose_product(a: u32, b: u32, units: u32) -> u32 {
    let sum = a.wrapping_add(b);
    sum.min(sum.wrapping_sub(units))
}

/// The tables indexed by a logarithm, in a form from which the compiler sees that every index is in range.
#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    pub units: u32,
    powers: &'a [u32],
    successors: &'a [u32],
}

impl<'a> Lookup<'a> {
    #[inline(always)]
    pub fn new(units: u32, powers: &'a [u32], successors: &'a [u32]) -> Self {
        // The mask changes nothing, but shows that indices fit the signed lanes of a gather.
        let units = units & (ZERO - 1);
        Self { units, powers: &powers[..units as usize + 1], successors: &successors[..units as usize + 1] }
    }

    #[inline(always)]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        product(a, b, self.units)
    }

    /// The packed coordinates of `a`, which may be loose.
    #[inline(always)]
    pub fn coordinates(self, a: u32) -> u32 {
        self.powers[a.min(self.units) as usize]
    }

    /// The packed coordinates of `a·b`.
    #[inline(always)]
    pub fn term(self, a: u32, b: u32) -> u32 {
        self.coordinates(loose_product(a, b, self.units))
    }

    /// Two factors of `a + b`: `g^a + g^b = g^a·(1 + g^(b − a))`.
    #[inline(always)]
    pub fn factor_sum(self, a: u32, b: u32) -> (u32, u32) {
        let (low, high) = (a.min(b), a.max(b));
        (low, self.successors[high.wrapping_sub(low).min(self.units) as usize])
    }

    #[inline(always)]
    pub fn add(self, a: u32, b: u32) -> u32 {
        let (low, cofactor) = self.factor_sum(a, b);
        self.mul(low, cofactor)
    }
}
