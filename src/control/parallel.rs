//! Work shared among the threads of a call.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, TryRecvError};
use std::time::{Duration, Instant};

use super::Control;
use super::pool::{PATIENCE, Pool};
use crate::error::{Error, Result};

/// The least work for each thread, in rough nanoseconds, while the threads sleep and while they are awake.
const SHARE: (usize, usize) = (150_000, 15_000);
/// Pieces for each thread that a loop is cut into, so that all end together even if one is slowed.
const PIECES: usize = 32;
/// How often the calling thread polls while it waits for the others.
const WAIT_STEP: Duration = Duration::from_millis(2);

impl Control {
    /// How many threads `work`, in rough nanoseconds, would be spread over.
    pub fn threads_for(&self, work: usize) -> usize {
        if self.settings.threads == 1 || self.in_parallel.get() {
            return 1;
        }
        let is_awake = self.pool.borrow().as_ref().is_some_and(Pool::is_awake);
        self.settings.threads.min(work / if is_awake { SHARE.1 } else { SHARE.0 }).max(1)
    }

    /// Wakes the threads for several passes that will take `work` in all.
    pub fn expect_work(&self, work: usize) {
        if work >= 2 * SHARE.0 {
            self.wake(self.threads_for(work));
        }
    }

    /// Runs `task` on every item and returns the results in order. `work` is the cost of all, in rough nanoseconds.
    ///
    /// Items may be `&mut` parts of a buffer. The first failure stops the rest.
    pub fn map<I: Send, T: Send>(
        &self,
        items: impl IntoIterator<Item = I>,
        work: usize,
        task: impl Fn(I, &Control) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.map_erased(&mut items.into_iter(), work, &task)
    }

    /// Compiled once for each type of item and result, and not for each closure.
    #[inline(never)]
    fn map_erased<I: Send, T: Send>(
        &self,
        items: &mut dyn Iterator<Item = I>,
        work: usize,
        task: &(dyn Fn(I, &Control) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        let threads = self.threads_for(work).min(items.size_hint().1.unwrap_or(usize::MAX));
        let mut results = self.with_capacity(items.size_hint().0)?;
        if threads <= 1 {
            for item in items {
                results.push(task(item, self)?);
            }
            return Ok(results);
        }
        let mut slots = self.with_capacity(items.size_hint().0)?;
        for item in items {
            slots.push(Mutex::new((Some(item), None)));
        }
        self.each_index(slots.len(), threads, &|index, control| {
            let (item, result) = &mut *locked(&slots[index]);
            *result = Some(task(item.take().expect("an index is handed out once"), control)?);
            Ok(())
        })?;
        for slot in &slots {
            results.push(locked(slot).1.take().expect("every task has succeeded"));
        }
        Ok(results)
    }

    /// Takes a `step` for each index below `len`, on a state that each thread makes for itself by `start`. Returns the
    /// states: at least one if there is an index. Which steps went into which depends on chance.
    pub fn fold<S: Send>(
        &self,
        len: usize,
        work: usize,
        start: &(dyn Fn(&Control) -> Result<S> + Sync),
        step: &(dyn Fn(&mut S, usize, &Control) -> Result<()> + Sync),
    ) -> Result<Vec<S>> {
        let threads = self.threads_for(work).min(len).max(1);
        let (next, run, states) =
            (AtomicUsize::new(0), len.div_ceil(PIECES * threads), Mutex::new(Vec::new()));
        self.on_threads(threads, &|control| {
            let mut runs = std::iter::repeat_with(|| next.fetch_add(run, Relaxed))
                .take_while(|&first| first < len)
                .peekable();
            if runs.peek().is_some() {
                let mut state = start(control)?;
                runs.flat_map(|first| first..len.min(first + run))
                    .try_for_each(|index| step(&mut state, index, control))?;
                locked(&states).push(state);
            }
            Ok(())
        })?;
        Ok(std::mem::take(&mut locked(&states)))
    }

    fn each_index(
        &self,
        len: usize,
        threads: usize,
        task: &(dyn Fn(usize, &Control) -> Result<()> + Sync),
    ) -> Result<()> {
        let next = AtomicUsize::new(0);
        self.on_threads(threads, &|control| {
            let mut indices =
                std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < len);
            indices.try_for_each(|index| task(index, control))
        })
    }

    /// Runs `job` on the calling thread and on up to `threads - 1` others.
    fn on_threads(&self, threads: usize, job: &(dyn Fn(&Control) -> Result<()> + Sync)) -> Result<()> {
        if threads <= 1 {
            return job(self);
        }
        self.wake(threads);
        let pool = self.pool.borrow();
        let Some(workers) = pool.as_ref().and_then(|pool| pool.workers.as_ref()) else { return job(self) };
        let failure = Mutex::new(None);
        let note = |control: &Control, outcome: Result<()>| {
            if let Err(error) = outcome {
                locked(&failure).get_or_insert(error);
                control.shared.abandoned.store(true, Relaxed);
            }
        };
        self.in_parallel.set(true);
        workers.in_place_scope(|scope| {
            // Nothing is sent: the channel closes when the last worker ends.
            let (running, ended) = mpsc::channel::<()>();
            for _ in 1..threads {
                let settings = super::Settings { seed: self.random(), ..self.settings.clone() };
                let (shared, deadline, running, note) =
                    (self.shared.clone(), self.deadline, running.clone(), &note);
                scope.spawn(move |_| {
                    let control = Control { deadline, ..Control::new(settings, shared) };
                    control.in_parallel.set(true);
                    note(&control, super::quietly(|| job(&control)));
                    control.report_held();
                    drop(running);
                });
            }
            drop(running);
            note(self, super::quietly(|| job(self)));
            let done = Instant::now();
            while ended.try_recv() == Err(TryRecvError::Empty) && done.elapsed() < PATIENCE {
                std::thread::yield_now();
            }
            while ended.recv_timeout(WAIT_STEP) == Err(RecvTimeoutError::Timeout) {
                note(self, self.poll_now());
            }
        });
        self.in_parallel.set(false);
        self.shared.abandoned.store(false, Relaxed);
        locked(&failure).take().map_or(Ok(()), Err::<(), Error>)
    }

    fn wake(&self, threads: usize) {
        if threads > 1 {
            let (mut pool, workers) = (self.pool.borrow_mut(), self.settings.threads - 1);
            pool.take_if(|pool| !pool.has(workers));
            pool.get_or_insert_with(|| Pool::new(workers)).wake(threads - 1);
        }
    }
}

/// A poisoned lock guards nothing here that a panic could leave half made.
fn locked<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    fn on_three_threads() -> Control {
        let mut control = Control::default();
        control.settings.threads = 3;
        control
    }

    #[test]
    fn results_keep_the_order_of_the_items() {
        let squares = on_three_threads().map(0..1000u64, usize::MAX, |n, _| Ok(n * n)).unwrap();
        assert_eq!(squares, (0..1000).map(|n| n * n).collect::<Vec<_>>());
    }

    #[test]
    fn one_failure_stops_the_other_threads_and_is_the_one_reported() {
        let control = on_three_threads();
        let outcome = control.map(0..3, usize::MAX, |n, control| -> Result<()> {
            if n == 1 {
                return Err(Error::invalid("item 1"));
            }
            loop {
                control.tick(1000)?;
            }
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::InvalidArgument);
        control.poll_now().unwrap();
    }

    #[test]
    fn a_panic_in_a_task_is_an_internal_error() {
        let outcome =
            on_three_threads().map(0..8, usize::MAX, |n, _| if n == 5 { panic!("five") } else { Ok(()) });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Internal);
    }
}
