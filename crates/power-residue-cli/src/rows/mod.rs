//! Row files as people save them. `docs/tables.md` describes the format.
//!
//! [`lines`] finds the lines, and [`reader`] puts them into a block as a [`layout`] reads them. The
//! layout is [`whole_rows`] if every cell is an operand, and [`table`] under `--columns`.

mod cells;
mod columns;
mod csv;
mod header;
mod heading;
mod layout;
mod lines;
mod pairs;
mod plain;
mod reader;
mod table;
mod unfinished;
mod whole_rows;

use std::io::{self, Read};

use power_residue::limits::Limit;

use crate::block::Block;
use crate::job::Job;
pub use columns::Column;
pub use layout::Headers;
use lines::{Line, Lines};
use reader::Reader;
use table::Table;
use whole_rows::WholeRows;

/// A block takes no further row once it has this much text.
const MOST_BYTES: usize = 1 << 18;

pub struct Rows<'a> {
    lines: Lines,
    reader: Reader<'a>,
    /// A file has arrived as a whole, so a read never waits for another program.
    is_file: bool,
    blocks: u64,
}

impl<'a> Rows<'a> {
    pub fn new(
        source: impl Read + Send + 'static,
        is_file: bool,
        job: &'a dyn Job,
        columns: Vec<Column>,
        headers: Headers,
    ) -> io::Result<Self> {
        let reader = Reader::new(if columns.is_empty() {
            Box::new(WholeRows::new(job, headers))
        } else {
            Box::new(Table::new(job, columns, headers))
        });
        Ok(Self { lines: Lines::new(source)?, reader, is_file, blocks: 0 })
    }

    /// Refills the block with at least one row and about `wanted`, as far as they have arrived.
    /// Returns false at the end of the input.
    pub fn fill(&mut self, block: &mut Block, wanted: usize) -> bool {
        block.clear();
        while block.len() < wanted && block.bytes() < MOST_BYTES && !self.reader.is_done() {
            let room = wanted - block.len();
            self.lines.offer_arrived(|text| self.reader.plain_lines(text, room, block));
            if block.len() == wanted {
                break;
            }
            match self.lines.next_arrived() {
                Some(Line::Text { bytes, ahead }) => self.reader.line(bytes, ahead, block),
                Some(Line::TooLong) => self.reader.unreadable(Limit::Text.to_string(), block),
                None if block.len() > 0 && !self.is_file => break,
                None => match self.lines.wait() {
                    Ok(true) => {}
                    Ok(false) => self.reader.finish(block),
                    Err(cause) => {
                        self.reader.unreadable(format!("cannot read the input: {cause}"), block);
                    }
                },
            }
        }
        (block.number, block.bytes_done) = (self.blocks, self.lines.bytes_done());
        self.blocks += 1;
        block.len() > 0
    }
}

#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
