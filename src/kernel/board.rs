//! A board on which a thread lends a job to any other that comes by.
//!
//! Unlike the owner of a scope of spawned tasks, the lender waits only for those that have started on its job, and so
//! never for a thread that the system has yet to run.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Takes pieces of some work until none is left. Its argument is whatever the helper brings along.
pub type Job<'a, A> = dyn Fn(Option<&A>) + Sync + 'a;

pub struct Board<A: 'static> {
    /// The oldest first.
    notices: Mutex<Vec<Notice<A>>>,
    /// Counts the jobs that were posted and the helpers that have left. It changes under the lock.
    events: AtomicU64,
    changed: Condvar,
    /// Threads that wait for a change, or are about to take the lock in order to.
    sleepers: AtomicUsize,
}

struct Notice<A: 'static> {
    number: u64,
    /// None once it has no pieces left.
    job: Option<&'static Job<'static, A>>,
    helpers: usize,
}

/// Runs its closure when dropped.
struct Finally<F: FnMut()>(F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        self.0();
    }
}

impl<A> Default for Board<A> {
    fn default() -> Self {
        Self {
            notices: Mutex::default(),
            events: AtomicU64::new(0),
            changed: Condvar::new(),
            sleepers: AtomicUsize::new(0),
        }
    }
}

impl<A> Board<A> {
    /// Offers `job` while `meanwhile` runs, which is told its number, and then waits for those who took it.
    pub fn lend(&self, job: &Job<A>, meanwhile: &mut dyn FnMut(u64)) {
        // SAFETY: only `help` calls the job, and it counts itself among the helpers for as long as it does. The guard
        // below withdraws the job and waits until there are none before this borrow ends, even in a panic.
        let job = unsafe { std::mem::transmute::<&Job<A>, &'static Job<'static, A>>(job) };
        let mut notices = self.lock();
        let number = self.events() + 1;
        notices.push(Notice { number, job: Some(job), helpers: 0 });
        let _withdrawal = Finally(|| {
            while let seen = self.events()
                && !self.withdraw(number)
            {
                self.sleep(seen, Duration::from_secs(1));
            }
        });
        self.announce(notices);
        meanwhile(number);
    }

    /// Lets nobody else start on a job, and returns whether all who did have left.
    pub fn withdraw(&self, number: u64) -> bool {
        let mut notices = self.lock();
        let Some(index) = notices.iter().position(|notice| notice.number == number) else { return true };
        notices[index].job = None;
        let is_left = notices[index].helpers == 0;
        if is_left {
            notices.remove(index);
        }
        is_left
    }

    /// Runs the oldest job with a number above `after`, if there is one.
    pub fn help(&self, after: u64, with: Option<&A>) -> bool {
        let taken = self.lock().iter_mut().filter(|notice| notice.number > after).find_map(|notice| {
            let job = notice.job?;
            notice.helpers += 1;
            Some((notice.number, job))
        });
        let Some((number, job)) = taken else { return false };
        let _departure = Finally(|| {
            let mut notices = self.lock();
            for notice in notices.iter_mut().filter(|notice| notice.number == number) {
                (notice.job, notice.helpers) = (None, notice.helpers - 1);
            }
            self.announce(notices);
        });
        job(with);
        true
    }

    /// A count that changes whenever there may be a new job, or one helper fewer.
    pub fn events(&self) -> u64 {
        self.events.load(Relaxed)
    }

    /// Sleeps until that count is no longer `seen`, or for about `limit`.
    pub fn sleep(&self, seen: u64, limit: Duration) {
        self.sleepers.fetch_add(1, Relaxed);
        drop(self.changed.wait_timeout_while(self.lock(), limit, |_| self.events() == seen));
        self.sleepers.fetch_sub(1, Relaxed);
    }

    fn announce(&self, notices: MutexGuard<Vec<Notice<A>>>) {
        self.events.fetch_add(1, Relaxed);
        drop(notices);
        // A thread that took the lock before this one counted itself first. One that takes it later sees the event.
        if self.sleepers.load(Relaxed) > 0 {
            self.changed.notify_all();
        }
    }

    /// No code that can panic runs under the lock.
    fn lock(&self) -> MutexGuard<'_, Vec<Notice<A>>> {
        self.notices.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
