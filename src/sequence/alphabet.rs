//! From bytes of text to symbols.

use super::bits::low_bits;
use super::byte_set::{ByteSet, Bytes};
use crate::error::{Cause, Result};
use fearless_simd::Simd;

const WHITE_SPACE: &[u8] = b" \t\n\x0b\x0c\r";

/// Says which bytes of a text are 0s, which are 1s and which are skipped.
///
/// The default reads `0` and `1` and skips ASCII white space.
///
/// ```
/// use jumbled::{Alphabet, Builder};
///
/// let mut builder = Builder::new();
/// builder.set_alphabet(Alphabet::new(Some(b"AT"), b"GC", None)?);
/// builder.append_text("GATT ACA")?;
/// assert_eq!(builder.build()?.ones(), 2);
/// # Ok::<(), jumbled::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet {
    ones: ByteSet,
    skipped: ByteSet,
    foreign: ByteSet,
    /// These overrule the others. A byte in no set is a 0.
    gaps: ByteSet,
}

impl Alphabet {
    /// An alphabet from three sets of bytes. Any other byte in a text is an error.
    ///
    /// Without `zeros`, every byte that is not a 1 or skipped is a 0. Without `skip`, ASCII white
    /// space is skipped unless `zeros` or `ones` names it.
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) if a byte is in two of the sets.
    pub fn new(zeros: Option<&[u8]>, ones: &[u8], skip: Option<&[u8]>) -> Result<Self> {
        let sets = [
            ("zeros", zeros.unwrap_or_default()),
            ("ones", ones),
            ("skip", skip.unwrap_or_default()),
        ];
        for (a, b) in [(0, 1), (0, 2), (1, 2)] {
            let ((first, bytes), (second, others)) = (sets[a], sets[b]);
            if let Some(&byte) = bytes.iter().find(|byte| others.contains(byte)) {
                return Err(Cause::AlphabetClash { byte, first, second }.into());
            }
        }
        Ok(Self::of(zeros, ones, skip.unwrap_or(WHITE_SPACE)))
    }

    fn of(zeros: Option<&[u8]>, ones: &[u8], skip: &[u8]) -> Self {
        let (ones, named) =
            (ByteSet::of(ones.iter().copied()), zeros.map(|it| ByteSet::of(it.iter().copied())));
        let is_new =
            |&byte: &u8| !ones.contains(byte) && named.is_none_or(|zeros| !zeros.contains(byte));
        let skipped = ByteSet::of(skip.iter().copied().filter(is_new));
        let foreign =
            named.map_or(ByteSet::of([]), |zeros| ByteSet::outside([zeros, ones, skipped]));
        Self { ones, skipped, foreign, gaps: ByteSet::of([]) }
    }

    /// Makes these bytes, and no others, gaps of one position.
    pub(crate) fn set_gaps(&mut self, gaps: &[u8]) {
        self.gaps = ByteSet::of(gaps.iter().copied());
    }

    pub(crate) fn with_gaps_of(self, other: &Self) -> Self {
        Self { gaps: other.gaps, ..self }
    }

    /// Reads up to 64 bytes, which `offset` places in their text. Returns the 1s and the gaps among
    /// the positions that they make, as words, and how many those are. A gap may be among the 1s.
    #[inline(always)]
    pub(crate) fn translate<S: Simd>(
        &self,
        simd: S,
        bytes: &[u8],
        offset: usize,
    ) -> Result<(u64, u64, u32)> {
        let text = Bytes::new(simd, bytes);
        let mut words = [0; 4];
        // A loop, since each look-up is long where the CPU has no instruction for it.
        for (word, set) in
            words.iter_mut().zip([&self.ones, &self.gaps, &self.skipped, &self.foreign])
        {
            *word = text.among(set);
        }
        let [mut ones, mut gaps, skipped, foreign] = words;
        let (mut skipped, foreign) = (skipped & !gaps, foreign & !gaps);
        if foreign != 0 {
            let at = foreign.trailing_zeros() as usize;
            return Err(Cause::Byte { byte: bytes[at], offset: offset + at }.into());
        }
        let mut count = bytes.len() as u32;
        while skipped != 0 {
            let before = low_bits(skipped.trailing_zeros().into());
            let close_up = |word: u64| word & before | word >> 1 & !before;
            (ones, gaps, skipped) = (close_up(ones), close_up(gaps), close_up(skipped));
            count -= 1;
        }
        Ok((ones, gaps, count))
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::of(Some(b"0"), b"1", WHITE_SPACE)
    }
}
