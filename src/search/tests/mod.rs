//! The searches on their own. `construct` tests whole builds.

mod bounds;
pub(crate) mod families;
pub(crate) mod support;
mod wanted;
mod work;
