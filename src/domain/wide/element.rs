//! The storage of an element, and the rows of words that arithmetic unpacks it to.

use std::ops::IndexMut;

use smallvec::SmallVec;

/// Words that an element holds without the heap.
pub const INLINE: usize = 4;

/// An element of a [`Wide`](super::Wide) field: words whose meaning is the field's. All of them are 0 in zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) low: [u64; INLINE],
    /// The further words, unless all are 0.
    high: Option<Box<High>>,
}

/// Boxed once more, so that it takes one word of each element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct High(Box<[u64]>);

impl Element {
    pub(super) const ZERO: Self = Self { low: [0; INLINE], high: None };

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        self.low == [0; INLINE] && self.high.is_none()
    }

    /// Copies the element to `words`, which are 0 and as many as its field uses.
    #[inline(always)]
    pub(super) fn read(&self, words: &mut [u64]) {
        let (low, high) = words.split_at_mut(words.len().min(INLINE));
        low.copy_from_slice(&self.low[..low.len()]);
        if let (false, Some(stored)) = (high.is_empty(), &self.high) {
            high.copy_from_slice(&stored.0);
        }
    }

    /// Overwrites an element of the same field, which uses as many words as are given.
    #[inline(always)]
    pub(super) fn write(&mut self, words: &[u64]) {
        let (low, high) = words.split_at(words.len().min(INLINE));
        self.low[..low.len()].copy_from_slice(low);
        if !high.is_empty() {
            self.write_high(high);
        }
    }

    fn write_high(&mut self, high: &[u64]) {
        match &mut self.high {
            stored if high.iter().all(|&word| word == 0) => *stored = None,
            Some(stored) => stored.0.copy_from_slice(high),
            stored => *stored = Some(Box::new(High(high.into()))),
        }
    }
}

/// A short vector. One loop over it serves arrays, for which the compiler unrolls it, and lengths known at run time.
pub trait Row<T>:
    AsRef<[T]> + AsMut<[T]> + IndexMut<usize, Output = T> + Clone + Send + Sync + 'static
{
    /// `len` zeros; an array has its own length.
    fn zeroed(len: usize) -> Self;
}

impl<T: Copy + Default + Send + Sync + 'static, const N: usize> Row<T> for [T; N] {
    #[inline(always)]
    fn zeroed(_: usize) -> Self {
        [T::default(); N]
    }
}

/// A row of any length.
pub type Long<T> = SmallVec<[T; 20]>;

impl<T: Copy + Default + Send + Sync + 'static> Row<T> for Long<T> {
    #[inline]
    fn zeroed(len: usize) -> Self {
        Self::from_elem(T::default(), len)
    }
}
