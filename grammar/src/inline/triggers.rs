//! Finds the next byte that an inline rule may want.

/// For each ASCII byte, the bytes after which it starts something.
pub(crate) struct Triggers {
    is_first: [bool; 256],
    /// Bit 127 stands for all bytes beyond ASCII, and for the end of the text.
    seconds: [u128; 128],
}

impl Default for Triggers {
    fn default() -> Self {
        Self { is_first: [false; 256], seconds: [0; 128] }
    }
}

impl Triggers {
    pub(crate) fn insert(&mut self, first: u8, seconds: &str) {
        let listed = seconds.bytes().fold(0, |set, byte| set | 1 << byte);
        self.is_first[usize::from(first)] = true;
        self.seconds[usize::from(first)] |= if seconds.is_empty() { u128::MAX } else { listed };
    }

    #[inline]
    pub(super) fn next(&self, text: &[u8], mut from: usize) -> Option<usize> {
        loop {
            from += text[from..].iter().position(|byte| self.is_first[usize::from(*byte)])?;
            let second = text.get(from + 1).map_or(127, |byte| *byte.min(&127));
            if self.seconds[usize::from(text[from] & 127)] >> second & 1 == 1 {
                return Some(from);
            }
            from += 1;
        }
    }
}
