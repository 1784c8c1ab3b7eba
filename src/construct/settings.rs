//! What a user can choose about a build.

use crate::error::{Cause, Result};
use crate::search::{Job, Tuning};
use crate::sequence::Kind;
use crate::strategy::{self, Algorithm, Build, Profile, Route};
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use fearless_simd::Level;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub algorithm: Algorithm,
    /// The one route to take whatever the algorithm, for the tests and the benchmark.
    pub route: Option<Route>,
    pub witnesses: bool,
    pub threads: usize,
    pub level: Level,
    pub tuning: Tuning,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            route: None,
            witnesses: false,
            threads: 1,
            level: crate::system::cpu::level(),
            tuning: Tuning::default(),
        }
    }
}

impl Settings {
    /// The job of a whole build.
    pub fn job<'b>(&'b self, budget: &'b MemoryBudget) -> Job<'b> {
        let Self { witnesses, threads, level, ref tuning, .. } = *self;
        Job { witnesses, threads, level, tuning, budget, work_limit: None, share: 1.0 }
    }

    /// Fails if these settings cannot build from this kind of input.
    pub fn check(&self, kind: Option<Kind>) -> Result<()> {
        match (kind, self.algorithm) {
            (_, Algorithm::Auto) => Ok(()),
            (Some(kind @ (Kind::Values | Kind::Events)), _) => {
                Err(Cause::OnlyAuto { held: kind.name() }.into())
            }
            (_, Algorithm::RunPairsCompact) if self.witnesses => {
                Err(Cause::CompactWitnesses.into())
            }
            _ => Ok(()),
        }
    }

    /// Has the strategy choose among the routes that these settings allow.
    pub(super) fn run<T>(
        &self,
        profile: Profile,
        budget: &MemoryBudget,
        progress: &mut Progress,
        build: Build<T>,
    ) -> Result<T> {
        let allowed =
            |route: Route| self.route.map_or(route.belongs_to(self.algorithm), |it| it == route);
        let built = strategy::run(profile, &allowed, self.job(budget), progress, build)?;
        // Every algorithm has a route for what it takes, so only a forced route can lack one.
        Ok(built.ok_or(Cause::OnlyAuto { held: "this input" })?)
    }
}
