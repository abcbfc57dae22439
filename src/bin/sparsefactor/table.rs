//! Rewrites the entries of a text on several threads, and writes them in their order.
//!
//! Each worker takes the next batch from the feed, computes, and hands in the result. Whoever hands in the batch that
//! is due writes it, and those that waited for it. So memory follows the largest entry, times the number of threads.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::arguments::Rewriting;
use crate::entry::{Job, Rewrite};
use crate::failure::{Failure, guarded, lock};
use crate::feed::{Batch, Feed};
use crate::input::{self, Source};
use crate::output::Output;
use crate::session::{Run, Session};
use crate::syntax::{Note, Piece, Position, Scanner};

/// Bytes of results that may wait for an earlier one before the workers pause.
const WAITING: usize = 16 << 20;
/// A batch grows while it takes less time than this, so that workers seldom meet at a lock, and yet end together.
const BATCH_TIME: Duration = Duration::from_micros(500);
const WORKERS: usize = 256;
/// The stack of a worker, as large as the main thread's usually is.
const STACK: usize = 8 << 20;

/// The output for a batch.
#[derive(Default)]
struct Done {
    text: Vec<u8>,
    notes: Vec<(Position, Note)>,
    /// The entries and the bytes of input that it stands for.
    entries: usize,
    read: usize,
    /// How the work ends, if it does here.
    outcome: Option<Result<(), Failure>>,
}

impl Done {
    fn size(&self) -> usize {
        2 * size_of::<Self>() + self.text.capacity() + size_of_val(&*self.notes)
    }
}

struct Order {
    output: Output<'static>,
    due: u64,
    waiting: BTreeMap<u64, Done>,
    waiting_bytes: usize,
    /// Once there is one, nothing more is written.
    outcome: Option<Result<(), Failure>>,
}

struct Shared {
    run: &'static Run,
    job: Job<'static>,
    feed: Mutex<Feed>,
    order: Mutex<Order>,
    /// Signals that there is room again, or an outcome.
    changed: Condvar,
}

pub fn rewrite(run: &'static Run, rewriting: &'static Rewriting) -> Result<(), Failure> {
    let (form, table) = rewriting.parts();
    let Source { origin, reader, len } = input::open(table.input.argument(), "the polynomial")?;
    let mut feed = Feed::new(Scanner::new(reader, table.lines), origin.clone());
    // Threads that have no entry of their own help with the others'.
    let threads = run.threads().min(WORKERS);
    let workers = if table.lines { threads } else { feed.count_ahead(threads) };
    run.start(len, !table.lines || len.is_some());
    let output = Output::new(&run.progress, table.lines);
    let order = Order { output, due: 0, waiting: BTreeMap::new(), waiting_bytes: 0, outcome: None };
    let (job, changed) = (Job { form, table, origin }, Condvar::new());
    let shared = Arc::new(Shared { run, job, feed: feed.into(), order: order.into(), changed });
    let spawn = |_: &usize| {
        let shared = shared.clone();
        thread::Builder::new().stack_size(STACK).spawn(move || shared.work(threads / workers)).is_ok()
    };
    if workers == 1 || (0..workers).filter(spawn).count() == 0 {
        shared.work(threads);
    }
    let mut order = shared.wait(|order| order.outcome.is_none());
    let outcome = order.outcome.replace(Ok(())).unwrap_or(Ok(())).and_then(|()| order.output.finish());
    outcome.inspect_err(|_| order.output.abandon())
}

impl Shared {
    fn wait(&self, condition: impl FnMut(&mut Order) -> bool) -> MutexGuard<'_, Order> {
        self.changed.wait_while(lock(&self.order), condition).unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, threads: usize) {
        let outcome = guarded(|| {
            let (mut session, mut wanted) = (Session::new(self.run, threads)?, 1);
            loop {
                let Some(Batch { number, pieces, outcome }) = lock(&self.feed).take(wanted) else {
                    return Ok(());
                };
                let (start, len, mut done) = (Instant::now(), pieces.len(), Done::default());
                let computed =
                    pieces.into_iter().try_for_each(|piece| self.compute(piece, &mut session, &mut done));
                done.outcome = if computed.is_err() { Some(computed) } else { outcome };
                // On a pipe, a second piece may come only after the first has been answered.
                wanted = if start.elapsed() < BATCH_TIME && !self.job.table.lines {
                    2 * len
                } else {
                    len.div_ceil(2)
                };
                if !self.hand_in(number, done) {
                    return Ok(());
                }
            }
        });
        if outcome.is_err() {
            lock(&self.order).outcome.get_or_insert(outcome);
            self.changed.notify_all();
        }
    }

    fn compute(
        &self,
        Piece { kept, entry }: Piece,
        session: &mut Session,
        done: &mut Done,
    ) -> Result<(), Failure> {
        done.read += kept.len();
        if !self.run.options.json {
            done.text.extend(kept);
        }
        let Some(entry) = entry else { return Ok(()) };
        (done.entries, done.read) = (done.entries + 1, done.read + entry.text.len());
        let Rewrite { text, notes } = self.job.rewrite(entry, session)?;
        if done.text.is_empty() {
            done.text = text.into();
        } else {
            done.text.extend(text.as_bytes());
        }
        done.notes.extend(notes);
        Ok(())
    }

    /// Tells whether to go on, once there is room to.
    fn hand_in(&self, number: u64, done: Done) -> bool {
        let (mut guard, is_last) = (lock(&self.order), done.outcome.is_some());
        let order = &mut *guard;
        let was_full = order.waiting_bytes > WAITING;
        order.waiting_bytes += done.size();
        order.waiting.insert(number, done);
        while let Some(done) = order.waiting.remove(&order.due).filter(|_| order.outcome.is_none()) {
            (order.due, order.waiting_bytes) = (order.due + 1, order.waiting_bytes - done.size());
            order.outcome = self.write(done, &mut order.output);
        }
        if was_full || order.outcome.is_some() {
            self.changed.notify_all();
        }
        drop(guard);
        !is_last
            && self.wait(|order| order.outcome.is_none() && order.waiting_bytes > WAITING).outcome.is_none()
    }

    fn write(&self, done: Done, output: &mut Output) -> Option<Result<(), Failure>> {
        self.run.progress.advance(done.entries, done.read);
        for (at, note) in done.notes {
            self.run.note(&self.job.origin, at, note);
        }
        let written = output.write(&done.text);
        if written.is_err() || output.is_closed { Some(written) } else { done.outcome }
    }
}
