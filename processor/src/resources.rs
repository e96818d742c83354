use std::io;

/// Where the files that a document names come from: a manuscript folder, a cache, or memory.
pub trait Resources {
    /// The bytes at `location`, which is a path or URL as the author wrote it.
    ///
    /// # Errors
    ///
    /// When there is no such resource, or it may not be read. The message is shown to the author.
    fn read(&self, location: &str) -> io::Result<Vec<u8>>;
}

/// For a document that has no files beside it.
#[derive(Debug, Clone, Copy, Default)]
pub struct NoResources;

impl Resources for NoResources {
    fn read(&self, _: &str) -> io::Result<Vec<u8>> {
        Err(io::Error::new(io::ErrorKind::NotFound, "this document has no resource folder"))
    }
}
