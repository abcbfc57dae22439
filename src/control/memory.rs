//! Buffers that ask the budget first, and whose failure is a status.

use std::sync::atomic::Ordering::Relaxed;

use super::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::allocator;

impl Control {
    /// Fails unless the call may hold `bytes` more. For memory that others allocate, such as a big integer's.
    #[inline]
    pub fn ask(&self, bytes: usize) -> Result<()> {
        #[cfg(test)]
        super::faults::request()?;
        if bytes < UNPROBED && self.settings.memory_limit.is_none() {
            Ok(())
        } else {
            self.check_memory(bytes)
        }
    }

    pub(super) fn check_memory(&self, bytes: usize) -> Result<()> {
        let held = match self.settings.memory_limit {
            Some(limit) if !allocator::is_metered() => self.shared.estimate.held_before(bytes, limit),
            _ => usize::try_from(self.report_held()).unwrap_or(0),
        };
        let wanted = held.saturating_add(bytes);
        if let Some(limit) = self.settings.memory_limit.filter(|&limit| wanted > limit) {
            let message = format!("the call needs more than its memory limit of {limit} bytes");
            return Err(Error::new(ErrorKind::MemoryLimit, message));
        }
        if wanted < UNPROBED + self.shared.probed.load(Relaxed) { Ok(()) } else { self.probe(wanted, bytes) }
    }

    /// Fails unless the system has `bytes` and some headroom to give. A small allocation that fails would abort, so a
    /// call that grows must end before the last megabytes are gone.
    #[cold]
    fn probe(&self, wanted: usize, bytes: usize) -> Result<()> {
        let headroom = HEADROOM + wanted / 16;
        let bytes = bytes.saturating_add(headroom);
        if !allocator::could_give(bytes) {
            return Err(refused(bytes));
        }
        if self.in_parallel.get() && !allocator::has_room_for_threads(self.settings.threads) {
            return Err(Error::new(
                ErrorKind::MemoryLimit,
                "the system has too little address space left for threads",
            ));
        }
        self.shared.probed.store(wanted + headroom / 8, Relaxed);
        Ok(())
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
        let bytes = capacity.saturating_mul(size_of::<T>());
        self.ask(bytes)?;
        let mut items = allocator::try_with_capacity(capacity).ok_or_else(|| refused(bytes))?;
        allocator::prefer_huge_pages(&mut items);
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
    #[inline(always)]
    pub fn reserve<T>(&self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        if items.capacity() - items.len() >= additional {
            return Ok(());
        }
        self.grow(items, additional.max(items.len() / 2).max(4))
    }

    /// Appends one item.
    #[inline(always)]
    pub fn push<T>(&self, items: &mut Vec<T>, item: T) -> Result<()> {
        match allocator::push_within_capacity(items, item) {
            Ok(()) => Ok(()),
            Err(item) => self.grow_and_push(items, item),
        }
    }

    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(&self, items: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    #[inline(never)]
    fn grow<T>(&self, items: &mut Vec<T>, additional: usize) -> Result<()> {
        if items.capacity() == 0 {
            return self.with_capacity(additional).map(|new| *items = new);
        }
        let bytes = additional.saturating_mul(size_of::<T>());
        self.ask(bytes)?;
        items.try_reserve_exact(additional).map_err(|_| refused(bytes))?;
        allocator::prefer_huge_pages(items);
        Ok(())
    }
}

/// Bytes that a call may add before it makes sure of its headroom.
const UNPROBED: usize = 1 << 20;
/// Bytes that the system must still have to give, at least, whenever a call has grown.
const HEADROOM: usize = 8 << 20;
/// Items written between two ticks.
const FILL_STEP: usize = 1 << 16;

#[cold]
fn refused(bytes: usize) -> Error {
    Error::new(ErrorKind::MemoryLimit, format!("the system refused an allocation of {bytes} bytes"))
}
