//! Turns a stream of UTF-8 or UTF-16 into UTF-8 without a byte-order mark.

use std::io::{self, ErrorKind, Read};

/// Bytes that are read at once.
pub const BLOCK: usize = 1 << 16;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Never waits for more input than a character needs. Text in another encoding is an error of the kind `InvalidData`.
pub struct Decoder<R> {
    source: R,
    encoding: Option<Encoding>,
    raw: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Self { source, encoding: None, raw: Vec::new(), decoded: io::Cursor::default() }
    }

    /// Reads once, and tells whether there was more.
    fn fill(&mut self) -> io::Result<bool> {
        let mut block = [0; BLOCK];
        let len = self.source.read(&mut block)?;
        self.raw.extend_from_slice(&block[..len]);
        Ok(len > 0)
    }

    /// UTF-16 is known by its byte-order mark, or by the zero bytes of its ASCII characters, which UTF-8 has none of.
    fn detect(&mut self) -> io::Result<Encoding> {
        while self.raw.len() < 4 && !self.raw.contains(&b'\n') && self.fill()? {}
        let head = &self.raw[..self.raw.len().min(256)];
        let has_zeros =
            |parity| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() > head.len() / 4;
        let (encoding, mark) = match head {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(invalid("expected UTF-8 or UTF-16, found UTF-32"));
            }
            [0xff, 0xfe, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            _ if has_zeros(1) => (Encoding::Utf16(u16::from_le_bytes), 0),
            _ if has_zeros(0) => (Encoding::Utf16(u16::from_be_bytes), 0),
            _ => (Encoding::Utf8, 0),
        };
        self.raw.drain(..mark);
        Ok(*self.encoding.insert(encoding))
    }

    /// Takes the whole characters from the bytes that have been read.
    fn take_utf16(&mut self, unit: fn([u8; 2]) -> u16) -> io::Result<Vec<u8>> {
        let mut pairs = self.raw.as_chunks().0;
        if let [whole @ .., last] = pairs
            && (0xd800..0xdc00).contains(&unit(*last))
        {
            pairs = whole;
        }
        let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
        self.raw.drain(..2 * pairs.len());
        text.map(String::into_bytes).map_err(|_| invalid("the text is not valid UTF-16"))
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let encoding = self.encoding.map_or_else(|| self.detect(), Ok)?;
        while self.decoded.position() == self.decoded.get_ref().len() as u64 {
            let text = match encoding {
                Encoding::Utf8 if self.raw.is_empty() => return self.source.read(out),
                Encoding::Utf8 => std::mem::take(&mut self.raw),
                Encoding::Utf16(unit) => self.take_utf16(unit)?,
            };
            if text.is_empty() && !self.fill()? {
                let cut = || invalid("the UTF-16 text ends in the middle of a character");
                return if self.raw.is_empty() { Ok(0) } else { Err(cut()) };
            }
            self.decoded = io::Cursor::new(text);
        }
        self.decoded.read(out)
    }
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}
