//! From bytes to lines, as they arrive and whatever their endings.

use std::borrow::Cow;
use std::io::{self, ErrorKind, Read};
use std::mem::replace;

use power_residue::limits::MAX_TEXT_BYTES;

use super::bytes::{self, READ_SIZE};

pub enum Line<'a> {
    Text { bytes: &'a [u8], ahead: &'a [u8] },
    TooLong,
}

/// The lines in `ahead`, the bytes that have arrived after some line. The last may be a mere start.
pub fn below(ahead: &[u8]) -> impl DoubleEndedIterator<Item = Cow<'_, str>> {
    ahead.split(|byte| b"\n\r".contains(byte)).map(bytes::decode)
}

pub struct Lines {
    /// Gone once it has ended.
    source: Option<Box<dyn Read + Send>>,
    /// The bytes of the file to one in the buffer.
    width: u64,
    dropped: u64,
    /// The unread part is `start..end`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    after_return: bool,
    in_long_line: bool,
}

impl Lines {
    pub fn new(source: impl Read + Send + 'static) -> io::Result<Self> {
        let (source, width) = bytes::open(source).map(|(s, n)| (Some(s), n))?;
        let (dropped, buffer, start, end, after_return, in_long_line) = Default::default();
        Ok(Self { source, width, dropped, buffer, start, end, after_return, in_long_line })
    }

    /// About how many bytes of the file the lines so far took.
    pub fn bytes_done(&self) -> u64 {
        (self.dropped + self.start as u64) * self.width
    }

    /// Lets `take` have whole lines that end in a line feed. It returns their length.
    pub fn offer_arrived(&mut self, take: impl FnOnce(&[u8]) -> usize) {
        if self.start < self.end && replace(&mut self.after_return, false) {
            self.start += usize::from(self.buffer[self.start] == b'\n');
        }
        if !self.in_long_line {
            self.start += take(&self.buffer[self.start..self.end]);
        }
    }

    /// The next line, if all of it has arrived.
    pub fn next_arrived(&mut self) -> Option<Line<'_>> {
        self.offer_arrived(|_| 0);
        let (start, unread) = (self.start, &self.buffer[self.start..self.end]);
        let ending = memchr::memchr2(b'\n', b'\r', unread);
        let length = ending.unwrap_or(unread.len());
        let is_long = self.in_long_line || length > MAX_TEXT_BYTES;
        if ending.is_none() && (length == 0 || !is_long && self.source.is_some()) {
            return None;
        }
        self.start += length + usize::from(ending.is_some());
        self.after_return = unread.get(length) == Some(&b'\r');
        // A long line is reported as soon as it is too long, and the rest of it is dropped.
        if replace(&mut self.in_long_line, is_long && ending.is_none()) {
            return self.next_arrived();
        }
        let (bytes, ahead) = self.buffer[start..self.end].split_at(length);
        Some(if is_long { Line::TooLong } else { Line::Text { bytes, ahead } })
    }

    /// Waits for more input. Returns false if there will be none, and the last line has been taken.
    pub fn wait(&mut self) -> io::Result<bool> {
        let Some(source) = &mut self.source else { return Ok(false) };
        self.buffer.copy_within(self.start..self.end, 0);
        self.dropped += self.start as u64;
        self.end -= replace(&mut self.start, 0);
        self.buffer.resize(self.buffer.len().max(self.end + READ_SIZE), 0);
        match source.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.source = None,
            Ok(count) => self.end += count,
            Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
            Err(cause) => {
                // Part of a line must not pass for a row.
                (self.end, self.source) = (0, None);
                return Err(cause);
            }
        }
        Ok(true)
    }
}
