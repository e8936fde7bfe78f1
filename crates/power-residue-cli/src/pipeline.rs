//! Answers rows on several threads, in order and in constant memory.
//!
//! Each thread takes a block of rows, answers it and hands it in. A block holds only rows that have
//! already arrived, so no answer waits for later input.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::sync::{Condvar, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use crate::answers::Answers;
use crate::block::Block;
use crate::format::Format;
use crate::job::{Job, Kind};
use crate::output::Output;
use crate::rows::Rows;

/// The work that a block aims at: long beside a lock and a write, short beside a run.
const BLOCK_TIME: Duration = Duration::from_millis(8);
/// Enough to fill the library's vector lanes, and few enough to stay in the cache.
const MOST_ROWS: usize = 1 << 9;
const MOST_LONG_ANSWERS: usize = 8;
/// Finished blocks, for each thread, that may wait for a slower one before them.
const WAITING_BLOCKS: usize = 16;

struct Finished {
    /// By block number, with the bytes of input up to its end.
    waiting: BTreeMap<u64, (Answers, u64)>,
    next: u64,
    output: Output,
}

const NO_PANIC: &str = "no thread panics";

pub fn run(rows: Rows<'_>, job: &Job, format: &Format, output: Output, threads: usize) -> ExitCode {
    let rows = Mutex::new(rows);
    let finished = Mutex::new(Finished { waiting: BTreeMap::new(), next: 0, output });
    let has_room = Condvar::new();
    let hand_in = |block: &Block, answers: Answers| {
        let mut guard = finished.lock().expect(NO_PANIC);
        let Finished { waiting, next, output } = &mut *guard;
        waiting.insert(block.number, (answers, block.bytes_done));
        while let Some((answers, bytes_done)) = waiting.remove(next) {
            output.write(&answers);
            output.show_progress(bytes_done);
            *next += 1;
            has_room.notify_all();
        }
        // The thread with the next block is never here before it has handed that in.
        drop(has_room.wait_while(guard, |all| all.waiting.len() > WAITING_BLOCKS * threads));
    };
    let most = if matches!(job.kind, Kind::Lists(_)) { MOST_LONG_ANSWERS } else { MOST_ROWS };
    let work = || {
        let (mut block, mut wanted) = (Block::new(job.arity()), 1);
        while rows.lock().expect(NO_PANIC).fill(&mut block, wanted) {
            let start = Instant::now();
            let answers = block.answer(job, format);
            let was_quick = start.elapsed() < BLOCK_TIME;
            wanted = if was_quick { most.min(2 * wanted) } else { wanted.div_ceil(2) };
            hand_in(&block, answers);
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system grants no more threads, the others do the work.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    finished.into_inner().expect(NO_PANIC).output.finish()
}
