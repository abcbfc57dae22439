//! Rewrites the entries of a text on several threads, and writes them in their order.
//!
//! Each worker takes the next piece from the scanner, computes, and hands in the result. Whoever hands in the piece that
//! is due writes it, and those that waited for it. So memory follows the largest entry, times the number of threads.

use std::collections::{BTreeMap, VecDeque};
use std::io::Read;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::arguments::Rewriting;
use crate::entry::{Job, Rewrite};
use crate::failure::{Failure, guarded, lock};
use crate::input::{self, Source};
use crate::output::Output;
use crate::session::{Run, Session};
use crate::syntax::{Piece, Scanner};

/// Bytes of results that may wait for an earlier one before the workers pause.
const WAITING: usize = 16 << 20;
const WORKERS: usize = 256;
/// The stack of a worker, as large as the main thread's usually is.
const STACK: usize = 8 << 20;

/// `None` is the end of the text.
type Next<T> = Result<Option<T>, Failure>;

struct Feed {
    scanner: Scanner<Box<dyn Read + Send>>,
    origin: Arc<str>,
    ahead: VecDeque<Next<Piece>>,
    /// Whether the scanner has given its last piece.
    has_ended: bool,
    taken: u64,
}

impl Feed {
    fn scan(&mut self) -> Option<Next<Piece>> {
        (!self.has_ended).then_some(())?;
        let next = self.scanner.next_piece().map_err(|fault| Failure::in_stream(fault, &self.origin));
        self.has_ended = !matches!(next, Ok(Some(_)));
        Some(next)
    }

    /// How many of `threads` the text has entries for.
    fn count_ahead(&mut self, threads: usize) -> usize {
        while self.ahead.len() <= threads {
            let Some(next) = self.scan() else { break };
            self.ahead.push_back(next);
        }
        let entries = self.ahead.iter().filter(|next| matches!(next, Ok(Some(Piece { entry: Some(_), .. }))));
        if self.has_ended { entries.count().max(1) } else { threads.min(self.ahead.len()) }
    }

    fn take(&mut self) -> Option<(u64, Next<Piece>)> {
        let next = self.ahead.pop_front().or_else(|| self.scan())?;
        self.taken += 1;
        Some((self.taken - 1, next))
    }
}

struct Done {
    kept: Vec<u8>,
    rewrite: Option<Rewrite>,
    /// The bytes of input that it stands for.
    read: usize,
}

impl Done {
    fn size(&self) -> usize {
        2 * size_of::<Self>()
            + self.kept.len()
            + self.rewrite.as_ref().map_or(0, |rewrite| rewrite.text.len())
    }
}

struct Order {
    output: Output<'static>,
    due: u64,
    waiting: BTreeMap<u64, Next<Done>>,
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
    let scanner = Scanner::new(reader, table.lines);
    let mut feed =
        Feed { scanner, origin: origin.clone(), ahead: VecDeque::new(), has_ended: false, taken: 0 };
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
            let mut session = Session::new(self.run, threads)?;
            loop {
                let Some((number, next)) = lock(&self.feed).take() else { return Ok(()) };
                let done =
                    next.and_then(|piece| piece.map(|piece| self.compute(piece, &mut session)).transpose());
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

    fn compute(&self, Piece { mut kept, entry }: Piece, session: &mut Session) -> Result<Done, Failure> {
        let read = kept.len() + entry.as_ref().map_or(0, |entry| entry.text.len());
        if self.run.options.json {
            kept.clear();
        }
        Ok(Done { kept, rewrite: entry.map(|entry| self.job.rewrite(entry, session)).transpose()?, read })
    }

    /// Tells whether to go on, once there is room to.
    fn hand_in(&self, number: u64, done: Next<Done>) -> bool {
        let size = |done: &Next<Done>| done.iter().flatten().map(Done::size).sum::<usize>();
        let (mut guard, goes_on) = (lock(&self.order), matches!(done, Ok(Some(_))));
        let order = &mut *guard;
        let was_full = order.waiting_bytes > WAITING;
        order.waiting_bytes += size(&done);
        order.waiting.insert(number, done);
        while let Some(done) = order.waiting.remove(&order.due).filter(|_| order.outcome.is_none()) {
            (order.due, order.waiting_bytes) = (order.due + 1, order.waiting_bytes - size(&done));
            match done.and_then(|done| done.map(|done| self.write(done, &mut order.output)).transpose()) {
                Ok(Some(())) if !order.output.is_closed => {}
                last => order.outcome = Some(last.map(drop)),
            }
        }
        if was_full || order.outcome.is_some() {
            self.changed.notify_all();
        }
        if order.outcome.is_none() && order.waiting_bytes > WAITING {
            drop(guard);
            guard = self.wait(|order| order.outcome.is_none() && order.waiting_bytes > WAITING);
        }
        goes_on && guard.outcome.is_none()
    }

    fn write(&self, Done { kept, rewrite, read }: Done, output: &mut Output) -> Result<(), Failure> {
        self.run.progress.advance(read, rewrite.is_some());
        output.write(&kept)?;
        let Some(Rewrite { text, notes }) = rewrite else { return Ok(()) };
        for (at, note) in notes {
            self.run.note(&self.job.origin, at, note);
        }
        output.write(text.as_bytes())
    }
}
