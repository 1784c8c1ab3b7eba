//! The command line. The comments on its fields are the help pages.

mod condition;
mod limit;
mod period;

mod question;

mod tables;

mod events;
mod values;

pub use condition::{Column, Condition, Test};
pub use events::Events;
pub use limit::{Limit, Relation};
pub use period::{Belongs, ClockPeriod, Per, Period};
pub use question::{Common, Question, Style};
pub use tables::{IntervalFormat, Intervals, Reading, RepeatedHour};
pub use values::{Missing, ValueFormat, Values};

use clap::{Args, Parser, Subcommand, ValueEnum};

/// A help page opens with its examples.
const PAGE: &str = "{before-help}{about}\n\n{usage-heading} {usage}\n\n{all-args}{after-help}";

const QUESTIONS: &str = "Questions and output";

const SEQUENCE_LENGTHS: &str = "Such as 50, 3kb or 1.5Mb. By default a spread of all lengths";

/// The least and the greatest sum of a window, at every length, and where.
#[derive(Parser)]
#[command(
    name = "jumbled",
    version,
    help_template = PAGE,
    override_usage = "jumbled KIND [OPTION...] FILE [LENGTH...]",
    subcommand_help_heading = "Kinds",
    subcommand_value_name = "KIND",
    disable_help_subcommand = true,
    before_help = "Examples:
  jumbled dna genome.fa.gz 100 10kb
  jumbled intervals incidents.csv 1h 1d 30d --invert
  jumbled values ride.csv 5s 1m 20m --value watts",
    after_help = "`jumbled KIND --help` has more. `jumbled completions SHELL` prints completions."
)]
pub struct Command {
    #[command(subcommand)]
    pub kind: Kind,
}

#[derive(Subcommand)]
pub enum Kind {
    /// G and C in FASTA, FASTQ or GenBank. Unknown bases are gaps, which no window spans
    #[command(help_template = PAGE, before_help = "Examples:
  jumbled dna genome.fa.gz 100 10kb
  jumbled dna plasmid.gb 50 --circular --below 30% --above 70%
  jumbled dna reads.fastq --pool --longest --at-least 80%")]
    #[command(mut_arg("lengths", |lengths| lengths.help(SEQUENCE_LENGTHS)))]
    Dna(Dna),

    /// How much is covered, in BED, bedGraph, GFF3, GTF or a table of starts and ends
    #[command(help_template = PAGE, before_help = "Examples:
  jumbled intervals incidents.csv 1h 1d 30d --invert --where 'impact!=maintenance'
  jumbled intervals pauses.csv --duration pause_ms --invert --longest --at-most 50%
  jumbled intervals genes.gff3 10kb 1Mb --where type=exon")]
    Intervals(Intervals),

    /// How many events there are, or their total amount, in a table of times or any log
    #[command(help_template = PAGE, before_help = r"Examples:
  jumbled events packets.csv 1ms 1s --unit s --amount bytes --plot bursts.svg
  jumbled events requests.csv 1m --by client --above 100
  jumbled events can.log --counts 2 10 --match '\((?<time>[\d.]+)\) \S+ (?<id>\w+)#' --by id")]
    Events(Events),

    /// The total of the values, in bedGraph or a table with a number for each step
    #[command(help_template = PAGE, before_help = "Examples:
  jumbled values ride.csv 5s 1m 20m --value watts --unit s --missing zero
  jumbled values meter.csv 15m --counter --per month
  jumbled values rain.txt 1d --step 5m --top 10")]
    Values(Values),

    /// The 1s in a text of 0s and 1s
    #[command(help_template = PAGE, before_help = "Examples:
  jumbled bits string.txt 5 100
  echo 010101110011 | jumbled bits - --find 1,4")]
    #[command(mut_arg("lengths", |lengths| lengths.help(SEQUENCE_LENGTHS)))]
    Bits(Bits),

    /// Print the script that completes this command in a shell
    #[command(hide = true)]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Dna {
    /// Count these of A, C, G and T, in place of G, C and S. Then S and W are gaps
    #[arg(long, value_parser = parse_bases)]
    pub bases: Option<String>,
    /// Let windows wrap, as they do in a GenBank record that says 'circular'
    #[arg(long)]
    pub circular: bool,
    /// Let no window wrap
    #[arg(long, conflicts_with = "circular")]
    pub linear: bool,
    /// fasta, fastq or genbank, if the file does not show it
    #[arg(long, value_name = "FORMAT", hide_possible_values = true)]
    pub from: Option<SequenceFormat>,
    #[command(flatten)]
    pub find: Find,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Bits {
    /// Let windows wrap
    #[arg(long)]
    pub circular: bool,
    #[command(flatten)]
    pub find: Find,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Find {
    /// One window with exactly so many 0s and 1s
    #[arg(long, value_name = "ZEROS,ONES", value_parser = parse_pair, help_heading = QUESTIONS)]
    #[arg(conflicts_with_all = ["lengths", "limits", "longest", "shortest", "mean"])]
    #[arg(conflicts_with_all = ["top", "bottom", "breakpoints", "per"])]
    pub find: Option<(u64, u64)>,
}

impl Find {
    pub fn question(&self, common: &Common) -> crate::report::Result<Question> {
        match self.find {
            Some((zeros, ones)) => Ok(Question::Find { zeros, ones }),
            None => common.question(question::Allowed::SEQUENCE),
        }
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SequenceFormat {
    Fasta,
    Fastq,
    Genbank,
}

fn parse_bases(text: &str) -> Result<String, &'static str> {
    let bases = text.to_uppercase().replace(',', "").replace('U', "T");
    let valid = !bases.is_empty() && bases.chars().all(|base| "ACGT".contains(base));
    if valid { Ok(bases) } else { Err("give some of A, C, G and T, such as AG") }
}

fn parse_pair(text: &str) -> Result<(u64, u64), &'static str> {
    let count = |text: &str| text.trim().parse().ok().filter(|&count| count <= jumbled::MAX_LENGTH);
    let pair = text.split_once(',').and_then(|(zeros, ones)| count(zeros).zip(count(ones)));
    pair.ok_or("give two whole numbers, such as 8,12")
}

#[cfg(test)]
#[test]
fn the_definition_is_consistent() {
    <Command as clap::CommandFactory>::command().debug_assert();
}
