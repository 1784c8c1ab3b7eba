//! From bytes of text to symbols.

use super::bits::{low_bits, pack};
use crate::error::{Cause, Result};

// What a byte is, as flags that `translate` can gather without a branch.
const ZERO: u8 = 0;
const ONE: u8 = 1;
const SKIP: u8 = 2;
const FOREIGN: u8 = 4;
/// Beside one of the others, which it overrules.
const GAP: u8 = 8;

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
    classes: [u8; 256],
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
        let mut classes = [if zeros.is_some() { FOREIGN } else { ZERO }; 256];
        for (class, bytes) in [(SKIP, skip), (ZERO, zeros.unwrap_or_default()), (ONE, ones)] {
            bytes.iter().for_each(|&byte| classes[usize::from(byte)] = class);
        }
        Self { classes }
    }

    /// Makes these bytes, and no others, gaps of one position.
    pub(crate) fn set_gaps(&mut self, gaps: impl IntoIterator<Item = u8>) {
        self.classes = self.classes.map(|class| class & !GAP);
        gaps.into_iter().for_each(|byte| self.classes[usize::from(byte)] |= GAP);
    }

    pub(crate) fn gaps(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&byte| self.classes[usize::from(byte)] & GAP != 0)
    }

    /// Reads up to 64 bytes, which `offset` places in their text. Returns the 1s and the gaps among
    /// the positions that they make, as words, and how many those are. A gap may be among the 1s.
    #[inline]
    pub(crate) fn translate(&self, bytes: &[u8], offset: usize) -> Result<(u64, u64, u32)> {
        let (mut classes, mut seen) = ([ZERO; 64], 0);
        for (class, &byte) in classes.iter_mut().zip(bytes) {
            *class = self.classes[usize::from(byte)];
        }
        classes.iter().for_each(|class| seen |= class);
        let word = |flag| if seen & flag == 0 { 0 } else { pack(&classes.map(|it| it & flag)) };

        let (mut ones, mut gaps) = (word(ONE), word(GAP));
        let (mut skipped, foreign) = (word(SKIP) & !gaps, word(FOREIGN) & !gaps);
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
