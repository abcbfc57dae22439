//! The few costly objects, such as a field's tables, that a context keeps from call to call.

use std::any::Any;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Control;
use crate::error::Result;

/// Objects that a context keeps, at most.
const ENTRIES: usize = 32;
/// Bytes that they hold together, at most.
const BYTES: usize = 64 << 20;

/// The least recently used entry is the first.
#[derive(Default)]
pub(super) struct Cache(Vec<Entry>);

struct Entry {
    key: Vec<u64>,
    bytes: usize,
    value: Box<dyn Any + Send>,
}

impl Cache {
    fn get<T: Any + Clone>(&mut self, key: &[u64]) -> Option<T> {
        let found = self.0.iter().rposition(|entry| entry.value.is::<T>() && entry.key == key)?;
        self.0[found..].rotate_left(1);
        self.0.last()?.value.downcast_ref().cloned()
    }

    fn insert(&mut self, entry: Entry) {
        if entry.bytes <= BYTES {
            self.0.push(entry);
        }
        while self.0.len() > ENTRIES || self.0.iter().map(|entry| entry.bytes).sum::<usize>() > BYTES {
            self.0.remove(0);
        }
    }
}

/// An object that calls change. Only its context uses it, so the lock is never contended.
pub struct Shared<T>(Arc<Mutex<T>>);

impl<T> Shared<T> {
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Control {
    /// The one `T` that the context keeps, which holds `bytes` at most.
    pub fn shared<T: Any + Default + Send>(&self, bytes: usize) -> Result<Shared<T>> {
        // The key is not empty, since `memcmp` can be slow on empty slices.
        self.cached(&[0], bytes, || Ok(Arc::default())).map(Shared)
    }

    /// The `T` kept under `key`, or else the one that `build` makes, which keeps about `bytes` alive.
    ///
    /// `build` has a fixed random sequence and one thread, so neither its result nor the rest of the call depends on what
    /// was kept.
    pub fn cached<T: Any + Clone + Send>(
        &self,
        key: &[u64],
        bytes: usize,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if let Some(kept) = self.cache.borrow_mut().get(key) {
            return Ok(kept);
        }
        let random = self.random.borrow().clone();
        self.reseed(0);
        let was_alone = self.alone.replace(true);
        let built = build();
        self.alone.set(was_alone);
        self.random.replace(random);
        let value = built?;
        let bytes = bytes.saturating_add(size_of_val(key));
        self.cache.borrow_mut().insert(Entry { key: key.to_vec(), bytes, value: Box::new(value.clone()) });
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_built_once_for_its_key_and_type() {
        let control = Control::default();
        assert_eq!(control.cached(&[1], 0, || Ok(10u32)), Ok(10));
        assert_eq!(control.cached(&[1], 0, || Ok(11u32)), Ok(10));
        assert_eq!(control.cached(&[2], 0, || Ok(12u32)), Ok(12));
        assert_eq!(control.cached(&[1], 0, || Ok(13u64)), Ok(13));
    }

    #[test]
    fn the_least_recently_used_value_makes_way() {
        let control = Control::default();
        let fetch = |key, fresh| control.cached(&[key], BYTES / 3, || Ok(fresh)).unwrap();
        assert_eq!([fetch(1, 'a'), fetch(2, 'b'), fetch(1, 'x'), fetch(3, 'c')], ['a', 'b', 'a', 'c']);
        assert_eq!([fetch(1, 'x'), fetch(2, 'd')], ['a', 'd']);
    }

    #[test]
    fn building_leaves_the_random_sequence_alone() {
        let (control, untouched) = (Control::default(), Control::default());
        control.cached(&[], 0, || Ok(control.random())).unwrap();
        assert_eq!(control.random(), untouched.random());
    }
}
