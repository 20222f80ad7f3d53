//! A temporary file that only grows, which threads read while it is written. Text is kept there and not in memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone)]
pub struct Spool(Arc<Mutex<Content>>);

struct Content {
    file: File,
    length: u64,
}

impl Spool {
    pub fn new() -> io::Result<Self> {
        Ok(Spool(Arc::new(Mutex::new(Content { file: comseg_files::temporary_file()?, length: 0 }))))
    }

    pub fn length(&self) -> u64 {
        self.content().length
    }

    pub fn reader(&self, offset: u64) -> SpoolReader {
        SpoolReader { spool: self.clone(), offset }
    }

    fn content(&self) -> MutexGuard<'_, Content> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Content { file, length } = &mut *self.content();
        file.seek(SeekFrom::Start(*length))?;
        file.write_all(bytes)?;
        *length += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub struct SpoolReader {
    spool: Spool,
    offset: u64,
}

impl Read for SpoolReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let file = &mut self.spool.content().file;
        file.seek(SeekFrom::Start(self.offset))?;
        file.read(buffer).inspect(|&count| self.offset += count as u64)
    }
}

impl Seek for SpoolReader {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        let offset = match place {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(distance) => self.spool.length().checked_add_signed(distance),
            SeekFrom::Current(distance) => self.offset.checked_add_signed(distance),
        };
        self.offset = offset.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.offset)
    }
}
