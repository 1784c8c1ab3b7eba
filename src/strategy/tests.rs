//! The route that each family of input takes. Work is counted, so this holds on every machine.

use super::log;
use crate::Builder;
use fastrand::Rng;

#[test]
fn random_symbols_take_the_search_on_bits() {
    let (mut builder, mut rng) = (Builder::new(), Rng::with_seed(1));
    builder.append_bytes(&(0..100_000).map(|_| rng.u8(..2)).collect::<Vec<_>>()).unwrap();
    builder.build().unwrap();
    assert_eq!(log::attempts(), log::name(super::Route::Bits));
}
