//! The memory limits of Linux's control groups, which containers and services run in.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::ffi::OsStringExt;
use std::path::{Component, Path, PathBuf};

const UNLIMITED: u64 = u64::MAX;

#[derive(Clone, Copy, PartialEq)]
enum Version {
    One,
    Two,
}

/// The bytes of memory and swap that the process's groups and their ancestors allow together.
/// `root` is the folder that holds `proc` and `sys`. What cannot be read sets no limit.
pub(super) fn memory_limit(root: &Path) -> u64 {
    let swap = field(&root.join("proc/meminfo"), "SwapTotal:");
    let swap = swap.map_or(0, |kibibytes| kibibytes.saturating_mul(1024));
    let groups = Vec::from_iter(lines(&root.join("proc/self/cgroup")).filter_map(group));
    let mut least = UNLIMITED;
    for mount in lines(&root.join("proc/self/mountinfo")).filter_map(mount) {
        for (_, path) in groups.iter().filter(|(version, _)| *version == mount.version) {
            // A group outside the process's namespace has `..` in its path, and cannot be seen.
            let Ok(inside) = path.strip_prefix(&mount.group) else { continue };
            if inside.components().any(|part| part == Component::ParentDir) {
                continue;
            }
            let top = root.join(mount.folder.strip_prefix("/").unwrap_or(&mount.folder));
            let folders = Vec::from_iter(inside.ancestors().map(|it| top.join(it)));
            least = least.min(match mount.version {
                Version::One => limit_of_version_1(&folders, swap),
                Version::Two => limit_of_version_2(&folders, swap),
            });
        }
    }
    least
}

/// `folders` are a group's and then its ancestors'. One limit is on memory, and one on the sum.
fn limit_of_version_1(folders: &[PathBuf], swap: u64) -> u64 {
    let own = &folders[0];
    let counts_children = |it: &&PathBuf| number(&it.join("memory.use_hierarchy")) != Some(0);
    let folders = &folders[..=folders[1..].iter().take_while(counts_children).count()];
    // The statistics also know the ancestors above the mount.
    let limit = |file, statistic| {
        least(folders, file).min(field(&own.join("memory.stat"), statistic).unwrap_or(UNLIMITED))
    };
    let swap = if number(&own.join("memory.swappiness")) == Some(0) { 0 } else { swap };
    let memory = limit("memory.limit_in_bytes", "hierarchical_memory_limit");
    limit("memory.memsw.limit_in_bytes", "hierarchical_memsw_limit")
        .min(memory.saturating_add(swap))
}

/// One limit is on memory, and one on swap.
fn limit_of_version_2(folders: &[PathBuf], swap: u64) -> u64 {
    least(folders, "memory.max").saturating_add(least(folders, "memory.swap.max").min(swap))
}

/// The least number in the files of this name. One that says `max` has none.
fn least(folders: &[PathBuf], file: &str) -> u64 {
    folders.iter().filter_map(|it| number(&it.join(file))).min().unwrap_or(UNLIMITED)
}

fn number(file: &Path) -> Option<u64> {
    fs::read_to_string(file).ok()?.trim().parse().ok()
}

/// The number that follows `name` at the start of a line.
fn field(file: &Path, name: &str) -> Option<u64> {
    lines(file).find_map(|line| {
        let mut words = str::from_utf8(&line).ok()?.split_ascii_whitespace();
        words.next().filter(|&first| first == name).and(words.next())?.parse().ok()
    })
}

/// As bytes, because paths need not be UTF-8.
fn lines(file: &Path) -> impl Iterator<Item = Vec<u8>> + use<> {
    let file = File::open(file).into_iter();
    file.flat_map(|file| BufReader::new(file).split(b'\n').map_while(Result::ok))
}

fn names_memory(list: &[u8]) -> bool {
    list.split(|&byte| byte == b',').any(|name| name == b"memory")
}

/// Reads `4:memory:/path` or `0::/path`, if that is a group that can limit memory.
fn group(line: Vec<u8>) -> Option<(Version, PathBuf)> {
    let mut parts = line.splitn(3, |&byte| byte == b':');
    let version = match parts.nth(1)? {
        [] => Version::Two,
        controllers => names_memory(controllers).then_some(Version::One)?,
    };
    Some((version, OsString::from_vec(parts.next()?.to_vec()).into()))
}

/// A `folder` that shows a `group` and those below it.
struct Mount {
    version: Version,
    group: PathBuf,
    folder: PathBuf,
}

/// Reads `ID PARENT DEVICE GROUP FOLDER OPTIONS... - TYPE SOURCE OPTIONS`.
fn mount(line: Vec<u8>) -> Option<Mount> {
    let mut words = line.split(|&byte| byte == b' ');
    let (group, folder) = (words.nth(3)?, words.next()?);
    words.find(|&word| word == b"-")?;
    let version = match words.next()? {
        b"cgroup2" => Version::Two,
        b"cgroup" if names_memory(words.nth(1)?) => Version::One,
        _ => return None,
    };
    Some(Mount { version, group: unescape(group), folder: unescape(folder) })
}

/// The list of mounts writes a space as `\040`, and so a tab, a line end and a backslash.
fn unescape(mut word: &[u8]) -> PathBuf {
    let mut path = Vec::new();
    loop {
        let byte;
        (byte, word) = match *word {
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => {
                ((a & 7) << 6 | (b & 7) << 3 | c & 7, &word[4..])
            }
            [byte, ..] => (byte, &word[1..]),
            [] => return OsString::from_vec(path).into(),
        };
        path.push(byte);
    }
}

#[cfg(test)]
mod tests;
