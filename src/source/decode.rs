//! From the bytes of a file to text.

use std::io::{self, Read};
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, WINDOWS_1252};

/// The most bytes that a program may have.
pub const SIZE_LIMIT: usize = 16 << 20;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("there is no such file")]
    Missing,
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is larger than the limit of {} MiB", .0 >> 20)]
    TooLarge(usize),
    #[error("it holds NUL bytes, so it is not text, or is UTF-16 with no byte-order mark; save it as UTF-8")]
    Binary,
    #[error("it is a {0} file, not plain text; save the program from a text editor")]
    Document(&'static str),
    #[error("{0}")]
    Io(io::Error),
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::Missing,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::Io(error),
        }
    }
}

/// Reads everything, but gives up on an endless stream once it passes `limit`.
pub fn read_limited(reader: impl Read, limit: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit { Err(ReadError::TooLarge(limit)) } else { Ok(bytes) }
}

const DOCUMENTS: [(&[u8], &str); 4] =
    [(b"%PDF-", "PDF"), (b"{\\rtf", "rich text"), (b"PK\x03\x04", "zip or Word"), (b"\x1f\x8b", "gzip")];

/// A stray byte in a file should not garble all its symbols.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (symbols, strays) = bytes.utf8_chunks().fold((0, 0), |(symbols, strays), chunk| {
        (symbols + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), strays + chunk.invalid().len())
    });
    symbols > strays
}

/// Follows a byte-order mark; with none, reads UTF-8 if it can and Windows-1252 if not.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    if let Some((_, kind)) = DOCUMENTS.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(ReadError::Document(kind));
    }
    let text = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (None, Ok(text)) => text.to_owned(),
        (None, Err(_)) if is_mostly_utf8(bytes) => {
            let piece = |chunk: Utf8Chunk| {
                chunk.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
            };
            bytes.utf8_chunks().map(piece).collect()
        }
        _ => WINDOWS_1252.decode(bytes).0.into_owned(),
    };
    if text.contains('\0') { Err(ReadError::Binary) } else { Ok(text) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_spoils_nothing_else() {
        assert_eq!(decode(&["◦ ≺ 9 # caf".as_bytes(), b"\xe9"].concat()).unwrap(), "◦ ≺ 9 # café");
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let forms: [&[u8]; 5] = [
            b"1\xc3\x972",
            b"\xef\xbb\xbf1\xc3\x972",
            b"\xff\xfe1\0\xd7\x002\0",
            b"\xfe\xff\x001\0\xd7\x002",
            b"1\xd72",
        ];
        for bytes in forms {
            assert_eq!(decode(bytes).unwrap(), "1×2");
        }
    }

    #[test]
    fn what_is_not_text_is_named() {
        assert!(matches!(decode(b"1\0+\0"), Err(ReadError::Binary)));
        assert!(matches!(decode(b"%PDF-1.7"), Err(ReadError::Document("PDF"))));
    }

    #[test]
    fn an_endless_stream_stops_at_the_limit() {
        assert!(matches!(read_limited(io::repeat(b' '), 8), Err(ReadError::TooLarge(8))));
        assert_eq!(read_limited(&b"12345678"[..], 8).unwrap().len(), 8);
    }
}
