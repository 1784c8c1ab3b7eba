//! Words of bits. The least significant bit comes first.

/// A word with its `count` lowest bits set, for a count up to 64.
#[inline(always)]
pub(crate) fn low_bits(count: u64) -> u64 {
    if count < 64 { (1 << count) - 1 } else { !0 }
}

/// A word of 64 copies of `bit`.
#[inline(always)]
pub(crate) fn word_of(bit: bool) -> u64 {
    u64::from(bit).wrapping_neg()
}

/// The number of 1s in a word.
#[inline(always)]
pub(crate) fn ones(word: u64) -> u64 {
    word.count_ones().into()
}

/// The 64 bits from `position` on, with 0s past the last word.
#[inline(always)]
pub(crate) fn word_at(words: &[u64], position: u64) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    let index = (position / 64) as usize;
    ((word(index + 1) << 64 | word(index)) >> (position % 64)) as u64
}

/// The positions of a word's 1s, in order.
#[inline(always)]
pub(crate) fn positions(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then_some(word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}

/// Up to 8 bytes as a word.
#[inline]
pub(crate) fn word_from(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(whole) => u64::from_le_bytes(*whole),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// One bit for each of up to 64 bytes, set where the byte is not 0.
#[inline]
pub(crate) fn pack(bytes: &[u8]) -> u64 {
    const LOW: u64 = 0x7f7f_7f7f_7f7f_7f7f;
    bytes.chunks(8).enumerate().fold(0, |word, (index, chunk)| {
        let eight = word_from(chunk);
        // Adding carries into the top bit of each non-zero byte; multiplying lines those bits up.
        let tops = (((eight & LOW) + LOW) | eight) & !LOW;
        word | (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) << (8 * index)
    })
}

/// A growing string of bits. Bits past the end are 0.
#[derive(Default)]
pub(crate) struct Bits {
    pub words: Vec<u64>,
    pub length: u64,
}

impl Bits {
    /// How many more words `count` more bits take.
    pub fn words_for(&self, count: u64) -> u64 {
        (self.length + count).div_ceil(64) - self.words.len() as u64
    }

    /// Appends the `count` bits of `word`, 1 to 64 of them. The caller has made room.
    #[inline(always)]
    pub fn push(&mut self, word: u64, count: u64) {
        debug_assert!(self.words_for(count) <= (self.words.capacity() - self.words.len()) as u64);
        let used = self.length % 64;
        match self.words.last_mut() {
            Some(last) if used > 0 => {
                *last |= word << used;
                if used + count > 64 {
                    self.words.push(word >> (64 - used));
                }
            }
            _ => self.words.push(word),
        }
        self.length += count;
    }
}
