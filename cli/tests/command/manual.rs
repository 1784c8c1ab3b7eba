//! The help pages, the completions, and the recipes of docs/command.md.

use crate::support::{Done, PROGRAM, file};
use std::process::Command;

#[test]
fn each_help_page_is_short_and_opens_with_an_example() {
    for kind in ["dna", "intervals", "events", "values", "bits"] {
        let page = file("a", "").run(&format!("{kind} --help")).out;
        assert!(page.starts_with(&format!("Examples:\n  jumbled {kind} ")), "{page}");
        assert!(page.lines().count() <= 60 && page.lines().all(|line| line.len() <= 100), "{page}");
    }
    assert!(file("a", "").run("completions bash").out.contains("--date-format"));
}

/// In a `console` block, `$ cat FILE` shows a file, and any other line is run.
#[test]
#[cfg(unix)]
fn the_recipes_print_what_the_manual_shows() {
    let (mut folder, mut runs) = (file("a", ""), 0);
    for block in include_str!("../../../docs/command.md").split("```console").skip(1) {
        for step in block.split("\n```").next().unwrap().split("\n$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(name) = line.strip_prefix("cat ") {
                folder = folder.and(name, shown);
                continue;
            }
            let script = format!("jumbled() {{ \"$0\" \"$@\" --to table 2>&1; }}; {line}");
            let done = Done::of(
                Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(folder.0.path()),
            );
            assert_eq!(done.out.trim_end(), shown, "{line}");
            runs += 1;
        }
    }
    assert!(runs >= 12);
}

#[test]
#[cfg(unix)]
fn the_command_is_installed_with_its_completions() {
    let folder = file("a", "");
    let script = |action| {
        let mut command = Command::new("sh");
        command.args([concat!(env!("CARGO_MANIFEST_DIR"), "/install.sh"), action, PROGRAM]);
        command.env("DESTDIR", folder.0.path()).env("PREFIX", "/my tools").env_remove("BINDIR");
        Done::of(&mut command).is_quiet();
    };
    script("install");
    let program = folder.0.path().join("my tools/bin/jumbled");
    assert!(Done::of(Command::new(&program).arg("--version")).out.starts_with("jumbled "));
    let completions = [
        "my tools/share/bash-completion/completions/jumbled",
        "my tools/share/zsh/site-functions/_jumbled",
        "my tools/share/fish/vendor_completions.d/jumbled.fish",
    ];
    assert!(completions.iter().all(|name| folder.read(name).contains("date-format")));
    script("uninstall");
    assert!(!program.exists() && !completions.iter().any(|it| folder.0.path().join(it).exists()));
}
