//! Buffers that ask the budget first, and whose failure is a status.

use std::sync::atomic::Ordering::Relaxed;

use super::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::allocator;

impl Control {
    /// Fails unless the call may hold `bytes` more. For memory that others allocate, such as a big integer's.
    #[inline]
    pub fn ask(&self, bytes: usize) -> Result<()> {
        match self.settings.memory_limit {
            None => Ok(()),
            Some(limit) => self.ask_within(limit, bytes),
        }
    }

    fn ask_within(&self, limit: usize, bytes: usize) -> Result<()> {
        if usize::try_from(self.report_held()).unwrap_or(0).saturating_add(bytes) <= limit {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::MemoryLimit,
            format!("the call needs more than its memory limit of {limit} bytes"),
        ))
    }

    /// Adds what this thread has allocated since it last reported, and returns the call's total.
    pub(super) fn report_held(&self) -> isize {
        let now = allocator::held_by_thread();
        let added = now.wrapping_sub(self.metered.replace(now));
        self.shared.held.fetch_add(added, Relaxed) + added
    }

    /// An empty vector with room for `capacity` items.
    #[inline]
    pub fn with_capacity<T>(&self, capacity: usize) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.grow(&mut items, capacity)?;
        Ok(items)
    }

    /// `len` copies of `value`.
    #[inline]
    pub fn vec<T: Clone>(&self, value: T, len: usize) -> Result<Vec<T>> {
        let mut items = self.with_capacity(len)?;
        self.resize(&mut items, len, value)?;
        Ok(items)
    }

    /// A copy of `items`.
    #[inline]
    pub fn copy<T: Clone>(&self, items: &[T]) -> Result<Vec<T>> {
        let mut copy = self.with_capacity(items.len())?;
        for chunk in items.chunks(FILL_STEP) {
            self.tick(size_of_val(chunk) / 4)?;
            copy.extend_from_slice(chunk);
        }
        Ok(copy)
    }

    /// Like `Vec::resize`.
    #[inline]
    pub fn resize<T: Clone>(&self, items: &mut Vec<T>, len: usize, value: T) -> Result<()> {
        self.reserve(items, len.saturating_sub(items.len()))?;
        while len.saturating_sub(items.len()) > FILL_STEP {
            self.tick(FILL_STEP * size_of::<T>() / 4)?;
            items.resize(items.len() + FILL_STEP, value.clone());
        }
        items.resize(len, value);
        Ok(())
    }

    /// Makes room for `additional` items, growing geometrically.
    #[inline]
    pub fn reserve<T>(&self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        if items.capacity() - items.len() >= additional {
            return Ok(());
        }
        self.grow(items, additional.max(items.len() / 2).max(4))
    }

    /// Appends one item.
    #[inline]
    pub fn push<T>(&self, items: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    #[inline]
    fn grow<T>(&self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        let bytes = additional.saturating_mul(size_of::<T>());
        self.ask(bytes)?;
        items.try_reserve_exact(additional).map_err(|_| refused(bytes))?;
        allocator::prefer_huge_pages(items.spare_capacity_mut());
        Ok(())
    }
}

/// Items written between two ticks.
const FILL_STEP: usize = 1 << 16;

#[cold]
fn refused(bytes: usize) -> Error {
    Error::new(ErrorKind::MemoryLimit, format!("the system refused an allocation of {bytes} bytes"))
}
