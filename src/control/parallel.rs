//! Work shared among the threads of a call.

use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rand::Rng;

use super::pool::{Pool, watch};
use super::{Control, Settings, quietly};
use crate::error::{Error, ErrorKind, Result};

/// The least work for each thread, in rough nanoseconds, while the threads sleep and while they are awake.
const SHARE: (usize, usize) = (150_000, 4_000);
/// Pieces for each thread that a loop is cut into, so that all end together even if one is slowed.
const PIECES: usize = 32;
/// How long a thread watches its helpers before it sleeps, which frees its processor for one that has lost its own.
const WATCH: Duration = Duration::from_micros(300);
/// How often the calling thread polls while it waits for the others.
const WAIT_STEP: Duration = Duration::from_millis(2);

impl Control {
    /// How many threads `work`, in rough nanoseconds, would be spread over.
    pub fn threads_for(&self, work: usize) -> usize {
        if self.settings.threads == 1 || work < 2 * SHARE.1 || self.alone.get() {
            return 1;
        }
        let (mut threads, mut is_awake) = (self.settings.threads, false);
        if let Some(pool) = &*self.pool.borrow() {
            is_awake = pool.is_awake();
            threads = if self.in_parallel.get() { 1 + pool.idle.load(Relaxed) } else { threads };
        }
        if !is_awake && work < 2 * SHARE.0 {
            // Many short passes are worth as much as a long one.
            let unshared = self.unshared.get() + work;
            self.unshared.set(if unshared < 4 * SHARE.0 { unshared } else { 0 });
            if unshared < 4 * SHARE.0 {
                return 1;
            }
            self.wake(threads.min(2));
        }
        threads.min(work / if is_awake { SHARE.1 } else { SHARE.0 }).max(1)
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
        self.on_threads(threads, &|control, has_failed| {
            let mut runs = std::iter::repeat_with(|| next.fetch_add(run, Relaxed))
                .take_while(|&first| first < len && !has_failed.load(Relaxed))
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
        self.on_threads(threads, &|control, has_failed| {
            let mut indices = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                .take_while(|&index| index < len && !has_failed.load(Relaxed));
            indices.try_for_each(|index| task(index, control))
        })
    }

    /// Runs `job` on this thread, and on the others that come by before it has ended here. It is told if one has failed.
    fn on_threads(
        &self,
        threads: usize,
        job: &(dyn Fn(&Control, &AtomicBool) -> Result<()> + Sync),
    ) -> Result<()> {
        let has_failed = AtomicBool::new(false);
        let Some(pool) = self.pool_for(threads) else { return job(self, &has_failed) };
        let (is_nested, own_failure) = (self.in_parallel.replace(true), Mutex::new(None));
        // A task may recover from the failure of work that it has shared, so that does not stop the whole call.
        let note = |control: &Control, outcome: Result<()>| {
            if let Err(error) = outcome {
                has_failed.store(true, Relaxed);
                if !is_nested || error.kind() == ErrorKind::Cancelled {
                    locked(&pool.failure).get_or_insert_with(|| error.clone());
                    control.shared.abandoned.store(true, Relaxed);
                }
                locked(&own_failure).get_or_insert(error);
            }
        };
        let run = |control: &Control| note(control, quietly(|| job(control, &has_failed)));
        let (settings, shared, deadline) = (&self.settings, &self.shared, self.deadline);
        // Each job gives its helpers other seeds, and takes nothing from this thread's own sequence.
        let seed = AtomicU64::new(self.random.borrow().clone().next_u64() ^ pool.board.events() << 32);
        let help = |own: Option<&Control>| {
            pool.idle.fetch_sub(1, Relaxed);
            if let Some(control) = own {
                run(control);
            } else {
                let settings = Settings { seed: seed.fetch_add(1, Relaxed), ..settings.clone() };
                let (pool, in_parallel) = (Some(pool.clone()).into(), true.into());
                let control =
                    Control { deadline, pool, in_parallel, ..Control::new(settings, shared.clone()) };
                run(&control);
                control.retire();
            }
            pool.idle.fetch_add(1, Relaxed);
        };
        pool.board.lend(&help, &mut |number| {
            pool.wake(if is_nested { usize::MAX } else { threads - 1 });
            run(self);
            self.await_helpers(&pool, number, &|outcome| note(self, outcome));
        });
        let mut failure = locked(&own_failure).take();
        if !is_nested {
            self.in_parallel.set(false);
            self.shared.abandoned.store(false, Relaxed);
            failure = locked(&pool.failure).take();
        }
        failure.map_or(Ok(()), Err::<(), Error>)
    }

    /// Ends a helper's part in the call, which then no longer holds what the helper kept for itself.
    fn retire(mut self) {
        (self.spares, self.cache) = Default::default();
        self.report_held();
    }

    /// Waits until job `number` has no helpers. Meanwhile it polls, and joins in the work that they share in turn.
    fn await_helpers(&self, pool: &Pool<Self>, number: u64, note: &dyn Fn(Result<()>)) {
        pool.idle.fetch_add(1, Relaxed);
        let (board, mut patience) = (&*pool.board, WATCH);
        while let seen = board.events()
            && !board.withdraw(number)
        {
            if board.help(number, Some(self)) || watch(board, seen, patience) {
                // Others may take every piece that is offered, and this thread alone asks the host whether to stop.
                note(quietly(|| self.tick(2 * SHARE.1)));
                patience = WATCH;
            } else {
                board.sleep(seen, WAIT_STEP);
                note(quietly(|| self.poll_now()));
                patience = Duration::ZERO;
            }
        }
        pool.idle.fetch_sub(1, Relaxed);
    }

    fn wake(&self, threads: usize) {
        if let Some(pool) = self.pool_for(threads) {
            pool.wake(threads - 1);
        }
    }

    /// The pool, unless this thread is enough.
    fn pool_for(&self, threads: usize) -> Option<Arc<Pool<Self>>> {
        if threads <= 1 {
            return None;
        }
        let (mut pool, workers) = (self.pool.borrow_mut(), self.settings.threads - 1);
        pool.take_if(|pool| !self.in_parallel.get() && !pool.has(workers));
        Some(pool.get_or_insert_with(|| Arc::new(Pool::new(workers))).clone())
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
    fn a_fold_takes_every_step_once() {
        for len in [0, 1, 2, 97, 10_000] {
            let step = |taken: &mut Vec<usize>, index, control: &Control| control.push(taken, index);
            let mut taken =
                on_three_threads().fold(len, usize::MAX, &|_| Ok(Vec::new()), &step).unwrap().concat();
            taken.sort_unstable();
            assert_eq!(taken, Vec::from_iter(0..len));
        }
    }

    #[test]
    fn tasks_share_their_own_work_and_may_recover_from_its_failure() {
        let control = on_three_threads();
        for _ in 0..200 {
            let sums = control.map(1..3usize, usize::MAX, |n, control| {
                let refused = control.map(0..50, usize::MAX, |k, _| {
                    if k == 9 { Err(Error::too_large("nine")) } else { Ok(()) }
                });
                assert_eq!(refused.unwrap_err().message(), "nine");
                let parts =
                    control.map(0..100 * n, usize::MAX, |k, control| control.poll_now().map(|()| k))?;
                Ok(parts.iter().sum::<usize>())
            });
            assert_eq!(sums.unwrap(), [4950, 19900]);
        }
    }

    #[test]
    #[cfg(own_allocator)]
    fn the_buffers_of_helpers_that_have_left_do_not_count_against_the_limit() {
        let mut control = on_three_threads();
        control.settings.memory_limit = Some(2 << 20);
        let all_have_come = std::sync::Barrier::new(3);
        for _ in 0..20 {
            let task = |_, control: &Control| {
                all_have_come.wait();
                control.resize(&mut control.scratch_words(), 1 << 15, 0)
            };
            control.map(0..3, usize::MAX, task).unwrap();
        }
    }

    #[test]
    fn the_host_can_stop_work_that_the_calling_thread_only_waits_for() {
        let mut control = on_three_threads();
        control.set_poll(Some(Box::new(|| true)));
        let (caller, all_have_come) = (std::thread::current().id(), std::sync::Barrier::new(3));
        let outcome = control.map(0..3, usize::MAX, |_, control| {
            all_have_come.wait();
            while std::thread::current().id() != caller {
                control.map(0..2, usize::MAX, |_, _| Ok(()))?;
                control.poll_now()?;
            }
            Ok(())
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
    }

    #[test]
    fn a_panic_in_a_task_is_an_internal_error() {
        let outcome =
            on_three_threads().map(0..8, usize::MAX, |n, _| if n == 5 { panic!("five") } else { Ok(()) });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Internal);
    }
}
