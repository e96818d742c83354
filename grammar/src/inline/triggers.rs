//! Finds the next byte that an inline rule may want.

#[cfg(target_arch = "x86_64")]
mod avx2;

/// The pairs of bytes that inline rules start with.
pub(crate) struct Triggers {
    is_first: [bool; 256],
    /// For each ASCII byte, those that may follow it. Bit 127 also stands for all beyond ASCII.
    seconds: [u128; 128],
    #[cfg(target_arch = "x86_64")]
    sieve: Option<avx2::Sieve>,
}

impl Default for Triggers {
    fn default() -> Self {
        Self {
            is_first: [false; 256],
            seconds: [0; 128],
            #[cfg(target_arch = "x86_64")]
            sieve: avx2::Sieve::if_supported(),
        }
    }
}

impl Triggers {
    /// Adds `first` followed by one of `seconds`, or by anything if that is empty.
    pub(crate) fn insert(&mut self, first: u8, seconds: &str) {
        let listed = seconds.bytes().fold(0, |set, byte| set | 1 << byte);
        self.is_first[usize::from(first)] = true;
        self.seconds[usize::from(first)] |= if seconds.is_empty() { u128::MAX } else { listed };
        #[cfg(target_arch = "x86_64")]
        if let Some(sieve) = &mut self.sieve {
            sieve.insert(first, seconds);
        }
    }

    /// The first trigger in `from..end`. Bytes after `end` only let whole vectors be loaded.
    #[inline]
    pub(super) fn next(&self, bytes: &[u8], mut from: usize, end: usize) -> Option<usize> {
        loop {
            #[cfg(target_arch = "x86_64")]
            if let Some(sieve) = &self.sieve {
                from = sieve.skip(bytes, from, end);
            }
            let text = &bytes[..end];
            from += text.get(from..)?.iter().position(|byte| self.is_first[usize::from(*byte)])?;
            let second = text.get(from + 1).map_or(127, |byte| *byte.min(&127));
            if self.seconds[usize::from(text[from] & 127)] >> second & 1 == 1 {
                return Some(from);
            }
            from += 1;
        }
    }
}

#[test]
fn every_trigger_is_found_wherever_it_lies() {
    let mut triggers = Triggers::default();
    [(b'*', ""), (b'.', "."), (b':', "ab"), (b' ', "\n")]
        .into_iter()
        .for_each(|(first, seconds)| triggers.insert(first, seconds));
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        let pieces =
            ["*", ".", ":", " ", "\n", "a", "ª", "words and more words that start nothing"];
        let text: String = (0..random.usize(..40)).map(|_| pieces[random.usize(..8)]).collect();
        let (bytes, end) = (text.as_bytes(), random.usize(..=text.len()));
        let is_trigger = |at: &usize| {
            ["*", "..", ":a", ":b", " \n"]
                .iter()
                .any(|it| bytes[*at..end].starts_with(it.as_bytes()))
        };
        let first = triggers.next(bytes, 0, end);
        let found = std::iter::successors(first, |at| triggers.next(bytes, at + 1, end));
        assert_eq!(found.collect::<Vec<_>>(), (0..end).filter(is_trigger).collect::<Vec<_>>());
    }
}
