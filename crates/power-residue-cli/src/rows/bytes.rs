//! From a file in any encoding to bytes in which ASCII is ASCII.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

pub const READ_SIZE: usize = 1 << 16;
/// How a zip archive starts, which .xlsx and .ods files are, and how an .xls file does.
const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

/// The file as UTF-8 or Windows-1252, and how many of its own bytes make an ASCII character.
pub fn open(mut source: impl Read + Send + 'static) -> io::Result<(Box<dyn Read + Send>, u64)> {
    // Only what has arrived is looked at, if that can tell, so that no answer waits for more.
    let mut head = vec![0; READ_SIZE];
    let count = source.read(&mut head)?;
    head.truncate(count);
    let is_too_short = |head: &[u8]| {
        head.len() == 1 && head != b"\n" || WORKBOOKS.iter().any(|mark| mark[..3].starts_with(head))
    };
    if head.is_empty() {
        return Ok((Box::new(io::empty()), 1));
    }
    while is_too_short(&head) && source.by_ref().take(1).read_to_end(&mut head)? > 0 {}
    if WORKBOOKS.iter().any(|mark| head.starts_with(mark)) {
        return Err(io::Error::other("it is a workbook or an archive; save the sheet as CSV"));
    }
    // Without a byte-order mark, UTF-16 shows by the zero byte of each ASCII character.
    let sample = &head[..head.len().min(64)];
    let [even, odd] = [0, 1].map(|i| sample.iter().skip(i).step_by(2).filter(|b| **b == 0).count());
    let utf_16 = match head[..] {
        [0xff, 0xfe, ..] => UTF_16LE,
        [0xfe, 0xff, ..] => UTF_16BE,
        _ if 8 * even.max(odd) > sample.len() => [UTF_16BE, UTF_16LE][usize::from(odd > even)],
        _ => return Ok((Box::new(Cursor::new(head).chain(source)), 1)),
    };
    let whole = Cursor::new(head).chain(source);
    Ok((Box::new(DecodeReaderBytesBuilder::new().encoding(Some(utf_16)).build(whole)), 2))
}

/// The text of a line. Windows-1252 text that is not ASCII is practically never valid UTF-8.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
