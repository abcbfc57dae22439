//! Remainders of half-words without a branch or a division, so that loops over them are vectorized.

/// A modulus from 2 to 2^31.
#[derive(Clone, Copy, Debug)]
pub struct SmallModulus {
    p: u32,
    /// `⌊2^32 / p⌋`.
    reciprocal: u32,
}

impl SmallModulus {
    pub fn new(p: u32) -> Self {
        Self { p, reciprocal: ((1 << 32) / u64::from(p)) as u32 }
    }

    #[inline(always)]
    pub fn get(self) -> u32 {
        self.p
    }

    /// The remainder of `n < 2p`.
    #[inline(always)]
    pub fn once(self, n: u32) -> u32 {
        n.min(n.wrapping_sub(self.p))
    }

    /// The remainder of any `n`.
    #[inline(always)]
    pub fn reduce(self, n: u32) -> u32 {
        let quotient = ((u64::from(n) * u64::from(self.reciprocal)) >> 32) as u32;
        self.once(n.wrapping_sub(quotient.wrapping_mul(self.p)))
    }
}
