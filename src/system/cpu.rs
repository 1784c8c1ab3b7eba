//! The instruction level, chosen at run time.

use fearless_simd::Level;
use std::sync::OnceLock;

/// The best level of this CPU, or the lower one that the `JUMBLED_SIMD` variable names.
pub(crate) fn level() -> Level {
    static LEVEL: OnceLock<Level> = OnceLock::new();
    *LEVEL.get_or_init(|| {
        let wanted = std::env::var_os("JUMBLED_SIMD").unwrap_or_default();
        levels().find(|(name, _)| wanted == *name).map_or_else(Level::new, |(_, level)| level)
    })
}

/// Every level that this CPU has, by name.
pub(crate) fn levels() -> impl Iterator<Item = (&'static str, Level)> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let optional = {
        let best = Level::new();
        [
            ("sse4.2", best.as_sse4_2().map(Level::Sse4_2)),
            ("avx2", best.as_avx2().map(Level::Avx2)),
            ("avx512", best.as_avx512().map(Level::Avx512)),
        ]
    };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let optional: [(&str, Option<Level>); 0] = [];

    let present = optional.into_iter().filter_map(|(name, level)| Some((name, level?)));
    std::iter::once(("portable", Level::baseline())).chain(present)
}
