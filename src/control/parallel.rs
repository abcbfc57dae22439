//! Work shared among the threads of a call.

use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, RecvTimeoutError, TryRecvError};
use std::time::{Duration, Instant};

use super::Control;
use super::pool::{PATIENCE, Pool};
use crate::error::{Error, Result};

/// The least work for each thread, in rough nanoseconds, while the threads sleep and while they are awake.
const SHARE: (usize, usize) = (150_000, 15_000);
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
        items: impl IntoIterator<Item = I, IntoIter: Send>,
        work: usize,
        task: impl Fn(I, &Control) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let items = items.into_iter();
        let threads = self.threads_for(work).min(items.size_hint().1.unwrap_or(usize::MAX));
        if threads <= 1 {
            return items.map(|item| task(item, self)).collect();
        }
        let (queue, results) = (Mutex::new(items.enumerate()), Mutex::new(Vec::new()));
        self.on_threads(threads, &|control| {
            loop {
                let Some((index, item)) = locked(&queue).next() else { return Ok(()) };
                let result = task(item, control)?;
                locked(&results).push((index, result));
            }
        })?;
        let mut results = std::mem::take(&mut *locked(&results));
        results.sort_unstable_by_key(|&(index, _)| index);
        Ok(results.into_iter().map(|(_, result)| result).collect())
    }

    /// Runs `job` on the calling thread and on up to `threads - 1` others.
    fn on_threads(&self, threads: usize, job: &(dyn Fn(&Control) -> Result<()> + Sync)) -> Result<()> {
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
