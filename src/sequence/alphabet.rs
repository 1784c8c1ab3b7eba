//! From bytes of text to symbols.

use crate::error::{Cause, Result};

// What a byte is, as flags that `translate` can add up without a branch.
const SKIP: u8 = 0b000;
const ZERO: u8 = 0b010;
const ONE: u8 = 0b011;
const FOREIGN: u8 = 0b100;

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

    /// The symbols of up to 64 bytes, as a word and a count. `offset` places them in their text.
    #[inline]
    pub(crate) fn translate(&self, bytes: &[u8], offset: usize) -> Result<(u64, u64)> {
        let class = |byte: u8| self.classes[usize::from(byte)];
        let (mut word, mut count, mut seen) = (0, 0, 0);
        for class in bytes.iter().map(|&byte| u64::from(class(byte))) {
            word = word << (class >> 1 & 1) | class & 1;
            count += class >> 1 & 1;
            seen |= class;
        }
        if seen as u8 & FOREIGN != 0
            && let Some(at) = bytes.iter().position(|&byte| class(byte) == FOREIGN)
        {
            return Err(Cause::Byte { byte: bytes[at], offset: offset + at }.into());
        }
        Ok((word.reverse_bits().unbounded_shr(64 - count as u32), count))
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self::of(Some(b"0"), b"1", WHITE_SPACE)
    }
}
