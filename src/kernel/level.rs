//! Which vector unit this process uses, and a way to compile plain loops for it.

use std::sync::LazyLock;

/// A set of instructions. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Portable,
    /// AVX2, FMA, BMI1, BMI2, LZCNT, POPCNT and PCLMUL.
    Avx2,
    /// AVX-512 F, DQ, BW, VL and IFMA.
    Avx512,
}

impl Level {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The best level of this processor, capped by `SPF_SIMD`. It is fixed at the first call.
    #[inline]
    pub fn current() -> Self {
        static CURRENT: LazyLock<Level> =
            LazyLock::new(|| Level::detect().capped(std::env::var("SPF_SIMD").ok().as_deref()));
        *CURRENT
    }

    /// The levels up to the current one.
    #[cfg(any(test, feature = "internals"))]
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|&level| level <= Self::current())
    }

    /// The value of `SPF_SIMD` that asks for this level.
    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    fn capped(self, cap: Option<&str>) -> Self {
        Self::ALL.into_iter().find(|level| Some(level.name()) == cap).map_or(self, |cap| self.min(cap))
    }

    fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
            }
            if has!("avx2", "fma", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq") {
                let wide = has!("avx512f", "avx512dq", "avx512bw", "avx512vl", "avx512ifma");
                return if wide { Self::Avx512 } else { Self::Avx2 };
            }
        }
        Self::Portable
    }
}

/// Runs `body` compiled for the widest vector unit that this run may use, so that its plain loops are vectorized.
///
/// Only code inlined into `body` gains: mark the closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<T>(body: impl FnOnce() -> T) -> T {
    match Level::current() {
        // SAFETY: the current level is one that the processor has.
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => unsafe { with_avx512(body) },
        // SAFETY: likewise.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => unsafe { with_avx2(body) },
        _ => body(),
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
fn with_avx2<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,lzcnt,popcnt,pclmulqdq")]
#[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma")]
fn with_avx512<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[cfg(test)]
mod tests {
    use super::Level;

    #[test]
    fn a_cap_lowers_the_level_and_never_raises_it() {
        assert_eq!(Level::Avx512.capped(Some("avx2")), Level::Avx2);
        assert_eq!(Level::Avx2.capped(Some("portable")), Level::Portable);
        assert_eq!(Level::Avx2.capped(Some("avx512")), Level::Avx2);
        assert_eq!(Level::Avx2.capped(Some("unknown")), Level::Avx2);
        assert_eq!(Level::Avx512.capped(None), Level::Avx512);
    }
}
