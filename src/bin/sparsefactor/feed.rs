//! Hands out the pieces of a text in numbered batches.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::Arc;

use crate::failure::Failure;
use crate::syntax::{Piece, Scanner};

/// A batch takes no further piece once it has this many bytes, since a long entry may be long work.
const BATCH_BYTES: usize = 1 << 13;

pub struct Batch {
    pub number: u64,
    pub pieces: Vec<Piece>,
    /// How the text ends, if it does after these.
    pub outcome: Option<Result<(), Failure>>,
}

pub struct Feed {
    /// `None` once it has given its last piece.
    scanner: Option<Scanner<Box<dyn Read + Send>>>,
    origin: Arc<str>,
    ahead: VecDeque<Piece>,
    outcome: Option<Result<(), Failure>>,
    taken: u64,
}

impl Feed {
    pub fn new(scanner: Scanner<Box<dyn Read + Send>>, origin: Arc<str>) -> Self {
        Self { scanner: Some(scanner), origin, ahead: VecDeque::new(), outcome: None, taken: 0 }
    }

    fn scan(&mut self) -> Option<Piece> {
        match self.scanner.as_mut()?.next_piece() {
            Ok(Some(piece)) => return Some(piece),
            last => {
                self.outcome = Some(last.map(drop).map_err(|fault| Failure::in_stream(fault, &self.origin)))
            }
        }
        self.scanner = None;
        None
    }

    /// How many of `threads` the text has entries for; one at least.
    pub fn count_ahead(&mut self, threads: usize) -> usize {
        while self.ahead.len() <= threads {
            let Some(piece) = self.scan() else {
                return self.ahead.iter().filter(|piece| piece.entry.is_some()).count().max(1);
            };
            self.ahead.push_back(piece);
        }
        threads
    }

    /// At most `wanted` pieces. `None` after the last batch.
    pub fn take(&mut self, wanted: usize) -> Option<Batch> {
        let (mut pieces, mut bytes) = (Vec::new(), 0);
        while pieces.len() < wanted && bytes < BATCH_BYTES {
            let Some(piece) = self.ahead.pop_front().or_else(|| self.scan()) else { break };
            bytes += piece.kept.len() + piece.entry.as_ref().map_or(0, |entry| entry.text.len());
            pieces.push(piece);
        }
        let outcome = self.outcome.take_if(|_| self.ahead.is_empty());
        self.taken += 1;
        (outcome.is_some() || !pieces.is_empty()).then(|| Batch { number: self.taken - 1, pieces, outcome })
    }
}
