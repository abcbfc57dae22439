//! Short-lived buffers that a context lends out again, so that a small call allocates only its result.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::Control;

/// Items in a buffer, at most, for it to be kept.
const KEPT_ITEMS: usize = 1 << 15;
/// Items in a buffer that counts as short.
const SHORT_ITEMS: usize = 1 << 9;

/// The buffers that are not in use.
#[derive(Default)]
pub struct Spares {
    words: RefCell<Vec<Vec<u64>>>,
    indices: RefCell<Vec<Vec<u32>>>,
}

/// A vector that starts empty, and whose memory goes back to the context.
pub struct Scratch<'a, T> {
    items: Vec<T>,
    home: &'a RefCell<Vec<Vec<T>>>,
}

impl Control {
    #[inline]
    pub fn scratch_words(&self) -> Scratch<'_, u64> {
        Scratch::from(&self.spares.words)
    }

    #[inline]
    pub fn scratch_indices(&self) -> Scratch<'_, u32> {
        Scratch::from(&self.spares.indices)
    }

    /// Frees the long buffers that are not in use. For work whose long calls are too few to repay keeping them.
    pub fn release_scratch(&self) {
        self.spares.words.borrow_mut().retain(|buffer| buffer.capacity() <= SHORT_ITEMS);
        self.spares.indices.borrow_mut().retain(|buffer| buffer.capacity() <= SHORT_ITEMS);
    }
}

impl<'a, T> Scratch<'a, T> {
    #[inline]
    fn from(home: &'a RefCell<Vec<Vec<T>>>) -> Self {
        Self { items: home.borrow_mut().pop().unwrap_or_default(), home }
    }
}

impl<T> Drop for Scratch<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if (1..=KEPT_ITEMS).contains(&self.items.capacity()) {
            self.items.clear();
            self.home.borrow_mut().push(std::mem::take(&mut self.items));
        }
    }
}

impl<T> Deref for Scratch<'_, T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T> DerefMut for Scratch<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}
