//! From bytes to lines of text, whatever the encoding and the line endings.

use std::borrow::Cow;
use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use power_residue::limits::MAX_TEXT_BYTES;

const READ_SIZE: usize = 1 << 16;

pub enum Line<'a> {
    /// The bytes of a line, and those that have arrived after it.
    Text {
        bytes: &'a [u8],
        ahead: &'a [u8],
    },
    TooLong,
}

/// Windows-1252 text that is not ASCII is practically never valid UTF-8.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

pub struct Lines {
    /// UTF-8, or bytes of Windows-1252.
    source: Box<dyn Read + Send>,
    raw_bytes: Arc<AtomicU64>,
    buffer: Vec<u8>,
    /// The unread part of the buffer is `start..end`, and has no line ending before `searched`.
    start: usize,
    searched: usize,
    end: usize,
    after_return: bool,
    in_long_line: bool,
    at_end: bool,
}

/// Counts the bytes of the file itself, which is what its length is in.
struct Counted<R>(R, Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| _ = self.1.fetch_add(count as u64, Ordering::Relaxed))
    }
}

impl Lines {
    pub fn new(source: impl Read + Send + 'static) -> io::Result<Self> {
        let raw_bytes = Arc::new(AtomicU64::new(0));
        let (mut source, mut head) = (Counted(source, raw_bytes.clone()), vec![0; READ_SIZE]);
        // Only what has arrived is looked at, so that no answer waits for more.
        let count = source.read(&mut head)?;
        head.truncate(count);
        if head != b"\n" && count == 1 {
            source.by_ref().take(1).read_to_end(&mut head)?;
        }
        // Without a byte-order mark, UTF-16 shows by the zero byte of each ASCII character.
        let sample = &head[..head.len().min(64)];
        let zeros = |parity: usize| {
            sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let utf_16 = match head[..] {
            [0xff, 0xfe, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] => Some(UTF_16BE),
            _ if 8 * zeros(0).max(zeros(1)) <= sample.len() => None,
            _ => Some(if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }),
        };
        let at_end = head.is_empty();
        let source = Cursor::new(head).chain(source);
        let source: Box<dyn Read + Send> = match utf_16 {
            Some(_) => Box::new(DecodeReaderBytesBuilder::new().encoding(utf_16).build(source)),
            None => Box::new(source),
        };
        let (start, searched, end) = (0, 0, 0);
        Ok(Self {
            source,
            raw_bytes,
            buffer: Vec::new(),
            start,
            searched,
            end,
            after_return: false,
            in_long_line: false,
            at_end,
        })
    }

    /// About how many bytes of the file the lines so far took.
    pub fn bytes_done(&self) -> u64 {
        self.raw_bytes.load(Ordering::Relaxed).saturating_sub((self.end - self.start) as u64)
    }

    /// Lets `take` have whole lines that end in a line feed. It returns their length.
    pub fn offer_arrived(&mut self, take: impl FnOnce(&[u8]) -> usize) {
        if self.after_return && self.buffer[self.start..self.end].starts_with(b"\n") {
            (self.start, self.after_return) = (self.start + 1, false);
        }
        if !self.after_return && !self.in_long_line {
            self.start += take(&self.buffer[self.start..self.end]);
        }
        self.searched = self.searched.max(self.start);
    }

    /// The next line, if all of it has arrived.
    pub fn next_arrived(&mut self) -> Option<Line<'_>> {
        // Only the two kinds of skipping go round, and both consume input.
        loop {
            let ending = memchr::memchr2(b'\n', b'\r', &self.buffer[self.searched..self.end])
                .map(|at| self.searched + at);
            let (start, stop) = (self.start, ending.unwrap_or(self.end));
            let is_long = self.in_long_line || stop - start > MAX_TEXT_BYTES;
            self.searched = stop;
            if ending.is_none() && (start == stop || !is_long && !self.at_end) {
                return None;
            }
            self.start = ending.map_or(stop, |at| at + 1);
            self.searched = self.start;
            let ending = ending.map(|at| self.buffer[at]);
            let after_return = std::mem::replace(&mut self.after_return, ending == Some(b'\r'));
            let was_reported =
                std::mem::replace(&mut self.in_long_line, is_long && ending.is_none());
            if was_reported || after_return && start == stop && ending == Some(b'\n') {
                continue;
            }
            if is_long {
                return Some(Line::TooLong);
            }
            let ahead = &self.buffer[self.start..self.end];
            return Some(Line::Text { bytes: &self.buffer[start..stop], ahead });
        }
    }

    /// Waits for more input. Returns false if there will be none, and the last line has been taken.
    pub fn wait(&mut self) -> io::Result<bool> {
        if self.at_end {
            return Ok(false);
        }
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.searched, self.end) =
                (0, self.searched - self.start, self.end - self.start);
        }
        self.buffer.resize(self.buffer.len().max(self.end + READ_SIZE), 0);
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(count) => (self.end, self.at_end) = (self.end + count, count == 0),
            Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
            Err(cause) => {
                // Part of a line must not pass for a row.
                (self.searched, self.end, self.at_end) = (0, 0, true);
                return Err(cause);
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    fn lines_of(source: impl Read + Send + 'static) -> Vec<String> {
        let (mut lines, mut found) = (Lines::new(source).unwrap(), Vec::new());
        loop {
            lines.offer_arrived(|_| 0);
            while let Some(Line::Text { bytes, .. }) = lines.next_arrived() {
                found.push(decode(bytes).into_owned());
            }
            if !lines.wait().unwrap() {
                return found;
            }
        }
    }

    proptest! {
        #![proptest_config(super::super::seeded())]

        #[test]
        fn lines_do_not_depend_on_how_the_bytes_arrive(
            pieces in vec(select(&["1", "ζ", ";", "\n", "\r", "\r\n"][..]), 0..20),
            chunk in 1usize..5,
            wide in any::<bool>(),
        ) {
            let text = pieces.concat();
            let utf_16 = || {
                [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
            };
            let bytes = if wide { utf_16() } else { text.clone().into_bytes() };
            let join = |source: Box<dyn Read + Send>, part: &[u8]| {
                Box::new(source.chain(Cursor::new(part.to_vec()))) as _
            };
            let source = bytes.chunks(chunk).fold(Box::new(io::empty()) as _, join);
            let plain = text.replace("\r\n", "\n").replace('\r', "\n");
            prop_assert_eq!(lines_of(source), plain.lines().collect::<Vec<_>>());
        }
    }
}
