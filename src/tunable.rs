//! A threshold that the tuner may move. Without the `tuning` feature it is a constant.

#[cfg(not(feature = "tuning"))]
pub struct Tunable(usize);

#[cfg(not(feature = "tuning"))]
impl Tunable {
    pub const fn new(value: usize) -> Self {
        Self(value)
    }

    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0
    }
}

#[cfg(feature = "tuning")]
pub struct Tunable(std::sync::atomic::AtomicUsize);

#[cfg(feature = "tuning")]
impl Tunable {
    pub const fn new(value: usize) -> Self {
        Self(std::sync::atomic::AtomicUsize::new(value))
    }

    #[inline(always)]
    pub fn get(&self) -> usize {
        self.0.load(std::sync::atomic::Ordering::Relaxed)
    }

    /// Only between calls.
    pub fn set(&self, value: usize) {
        self.0.store(value, std::sync::atomic::Ordering::Relaxed);
    }
}
