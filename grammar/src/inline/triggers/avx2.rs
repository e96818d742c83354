//! Skips text that holds no trigger, 32 bytes at a time.

use std::arch::x86_64::*;

const LANES: usize = 32;

/// A set of ASCII bytes: for each low half of a byte, a bit for each high half.
#[derive(Default, Clone, Copy)]
struct ByteSet([u8; 16]);

impl ByteSet {
    fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte & 15)] |= 1 << (byte >> 4);
    }
}

/// Stops at every trigger, and at a few other bytes. One exists only if the processor has AVX2.
pub(super) struct Sieve {
    alone: ByteSet,
    /// First and second bytes. Spaces are so common that they have a pair of sets to themselves.
    pairs: [(ByteSet, ByteSet); 2],
}

impl Sieve {
    pub(super) fn if_supported() -> Option<Self> {
        is_x86_feature_detected!("avx2")
            .then(|| Self { alone: ByteSet::default(), pairs: Default::default() })
    }

    pub(super) fn insert(&mut self, first: u8, seconds: &str) {
        if seconds.is_empty() {
            return self.alone.insert(first);
        }
        let (firsts, followers) = &mut self.pairs[usize::from(first.is_ascii_whitespace())];
        firsts.insert(first);
        seconds.bytes().for_each(|second| followers.insert(second));
    }

    /// The first candidate from `from` on; or an offset past `end`, or too near the end of `bytes`.
    #[inline]
    #[allow(
        unsafe_code,
        reason = "a byte shuffle has no safe form that is chosen at run time; see docs/performance.md"
    )]
    pub(super) fn skip(&self, bytes: &[u8], from: usize, end: usize) -> usize {
        // SAFETY: `if_supported`, the only constructor, found AVX2. The callee itself is safe code.
        unsafe { self.skip_vectors(bytes, from, end) }
    }

    #[target_feature(enable = "avx2")]
    fn skip_vectors(&self, bytes: &[u8], mut from: usize, end: usize) -> usize {
        while from < end
            && let Some(window) = bytes.get(from..from + LANES + 1)
        {
            let (first, second) = (Bytes::load(&window[..LANES]), Bytes::load(&window[1..]));
            let mut found = first.among(self.alone);
            for (firsts, followers) in self.pairs {
                found |= first.among(firsts) & second.among(followers);
            }
            if found != 0 {
                return from + found.trailing_zeros() as usize;
            }
            from += LANES;
        }
        from
    }
}

struct Bytes {
    bytes: __m256i,
    /// For each byte, the bit that its high half has in a [`ByteSet`].
    bits: __m256i,
}

impl Bytes {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn load(lanes: &[u8]) -> Self {
        let word = |index: usize| i64::from_le_bytes(lanes.as_chunks().0[index]);
        let bytes = _mm256_setr_epi64x(word(0), word(1), word(2), word(3));
        let high_halves = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        let bit_of_half = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
        Self { bytes, bits: _mm256_shuffle_epi8(bit_of_half, high_halves) }
    }

    /// A bit for each byte that is in `set`. The shuffle yields nothing for bytes beyond ASCII.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn among(&self, set: ByteSet) -> u32 {
        let half = |index: usize| i64::from_le_bytes(set.0.as_chunks().0[index]);
        let table = _mm256_setr_epi64x(half(0), half(1), half(0), half(1));
        let rows = _mm256_and_si256(_mm256_shuffle_epi8(table, self.bytes), self.bits);
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(rows, self.bits)) as u32
    }
}
