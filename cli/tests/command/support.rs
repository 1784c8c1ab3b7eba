//! A folder of files, and runs of the command in it.

use flate2::{Compression, write::GzEncoder};
use regex::Regex;
use std::io::Write;
use std::process::{Command, Stdio};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_jumbled");

pub struct Folder(pub tempfile::TempDir);

#[derive(Debug)]
pub struct Done {
    pub line: String,
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

/// A folder with one file.
pub fn file(name: &str, content: impl AsRef<[u8]>) -> Folder {
    Folder(tempfile::tempdir().unwrap()).and(name, content)
}

/// Runs a line such as `events 2 --counts`, on a file without an extension.
pub fn run(content: impl AsRef<[u8]>, line: &str) -> Done {
    let (kind, rest) = line.split_once(' ').unwrap_or((line, ""));
    file("input", content).run(&format!("{kind} input {rest}"))
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

impl Folder {
    pub fn and(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The arguments lie between spaces, or in single quotes.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        for (at, part) in line.split('\'').enumerate() {
            if at % 2 == 0 {
                command.args(part.split_whitespace())
            } else {
                command.arg(part)
            };
        }
        command.current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, line: &str) -> Done {
        Done::of(&mut self.command(line))
    }
}

impl Done {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Self { line: format!("{command:?}"), status: output.status.code(), out, err }
    }

    /// The rows of a run that went well, without the header.
    #[track_caller]
    pub fn rows(&self) -> Vec<Vec<&str>> {
        assert_eq!(self.status, Some(0), "{self:#?}");
        self.out.lines().skip(1).map(|line| line.split('\t').collect()).collect()
    }

    /// Compares with the likes of `all 5 0; all 10 _ 0.5`: the first cells of each row, and `_` for any.
    #[track_caller]
    pub fn gives(&self, expected: &str) -> &Self {
        let (rows, expected) = (self.rows(), expected.split_terminator(';').collect::<Vec<_>>());
        let fits = |(row, right): (&Vec<&str>, &&str)| {
            let mut right = right.split_whitespace().enumerate();
            right.all(|(at, cell)| cell == "_" || row.get(at) == Some(&cell))
        };
        let is_right = rows.len() == expected.len() && rows.iter().zip(&expected).all(fits);
        assert!(is_right, "not {expected:?}: {self:#?}");
        self
    }

    #[track_caller]
    pub fn same_as(&self, other: &Self) {
        assert_eq!(self.rows(), other.rows(), "{self:#?}");
    }

    #[track_caller]
    pub fn notes(&self, pattern: &str) -> &Self {
        assert_eq!(self.status, Some(0), "{self:#?}");
        self.says(pattern)
    }

    #[track_caller]
    pub fn is_quiet(&self) {
        assert_eq!((self.status, &self.err[..]), (Some(0), ""), "{self:#?}");
    }

    /// Bad input gets one message and no table.
    #[track_caller]
    pub fn stops(&self, pattern: &str) {
        assert_eq!((self.status, self.err.lines().count()), (Some(1), 1), "{self:#?}");
        assert_eq!(self.says(pattern).out, "");
    }

    #[track_caller]
    pub fn is_misuse(&self, pattern: &str) {
        assert_eq!(self.says(pattern).status, Some(2), "{self:#?}");
    }

    #[track_caller]
    fn says(&self, pattern: &str) -> &Self {
        assert!(Regex::new(pattern).unwrap().is_match(&self.err), "no {pattern:?} in {self:#?}");
        self
    }
}
