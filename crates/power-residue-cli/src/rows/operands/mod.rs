//! From a line to its operands. A file has one of two layouts: [`whole`], in which every cell is an
//! operand, or [`picked`] under `--columns`.

mod layout;
mod picked;
mod plain;
mod unfinished;
mod whole;

use super::header::{Column, Headers};
use crate::job::Job;
pub use layout::{EMPTY_CELL, Gap, Layout, Reading};
#[cfg(test)]
pub use plain::take_rows;
pub use unfinished::{Progress, Unfinished};

pub fn layout(job: &dyn Job, columns: Vec<Column>, headers: Headers) -> Box<dyn Layout + '_> {
    if columns.is_empty() {
        return Box::new(whole::WholeRows::new(job, headers));
    }
    Box::new(picked::Table::new(job, columns, headers))
}
