//! Generates the C header and its plain declarations into `OUT_DIR`. `include/jumbled.h` and
//! `include/jumbled.cdef` are committed copies of them.

use cbindgen::{Config, DocumentationStyle, Language, Style};
use std::{env, error::Error, fs, path::PathBuf};

/// The files of `src/ffi` that export something, in the order of the header, with their headings.
const SECTIONS: [(&str, &str); 9] = [
    ("handles", "Types"),
    ("status", "Version and errors"),
    ("symbols", "Input of symbols, for an index or a curve"),
    ("series", "Input of gaps, values and events, for a curve"),
    ("settings", "Settings and building"),
    ("index", "Queries of an index"),
    ("curve", "Queries of a curve"),
    ("summaries", "Summaries, for input that keeps coming or lies on many machines"),
    ("storage", "Storage"),
];

/// Stands on a line of its own before each function.
const API: &str = "\
/* On Windows functions come from jumbled.dll. Define JUMBLED_STATIC to link statically. */
#if defined(_WIN32) && !defined(JUMBLED_STATIC)
#define JUMBLED_API __declspec(dllimport)
#else
#define JUMBLED_API
#endif

";

const PLAIN_PREAMBLE: &str = "\
/*
 * The constants, types and functions of jumbled.h, which explains them, as plain declarations.
 * Pass this text as it is to ffi.cdef, in cffi or in LuaJIT.
 *
 * A constant of LuaJIT has at most 32 bits, so two are left out. Write them in your own language:
 *
 *     constant            Python    LuaJIT
 *     JUMBLED_MAX_LENGTH  2**62     2ULL^62
 *     JUMBLED_MISSING     -2**63    -2LL^63
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`.
 */
";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/ffi");
    // The tests build C programs with `cc`, which needs to know the target.
    println!("cargo::rustc-env=JUMBLED_TARGET={}", env::var("TARGET")?);
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        // `nodelete` keeps the library mapped after dlclose. A host thread that has saved a file or
        // built with threads keeps a destructor of Rust's run-time library until it ends. That
        // destructor lies in this library, so without the flag the thread would crash as it ends.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
    }
    let (folder, header) = (PathBuf::from(env::var("OUT_DIR")?), header()?);
    fs::write(folder.join("jumbled.cdef"), plain_declarations(&header))?;
    fs::write(folder.join("jumbled.h"), header)?;
    Ok(())
}

fn header() -> Result<String, Box<dyn Error>> {
    let mut config = Config {
        language: Language::C,
        style: Style::Both,
        documentation_style: DocumentationStyle::Doxy,
        no_includes: true,
        usize_is_size_t: true,
        line_length: 100,
        ..Config::default()
    };
    config.export.rename.insert("c_bool".into(), "bool".into());
    // One run, so that cbindgen knows every type; then each declaration goes to its section.
    let sources = SECTIONS.map(|(name, _)| format!("src/ffi/{name}.rs"));
    let builder = cbindgen::Builder::new().with_config(config);
    let mut generated = Vec::new();
    sources.iter().fold(builder, cbindgen::Builder::with_src).generate()?.write(&mut generated);
    let generated = String::from_utf8(generated)?;

    let mut header = fs::read_to_string("src/ffi/preamble.h")?;
    header += "\n#ifndef JUMBLED_H\n#define JUMBLED_H\n\n";
    header += "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n";
    header += API;
    header += "#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n";
    header += "/** The version of this header. `jumbled_version` gives the library's. */\n";
    for part in ["MAJOR", "MINOR", "PATCH"] {
        let number = env::var(format!("CARGO_PKG_VERSION_{part}"))?;
        header += &format!("#define JUMBLED_VERSION_{part} {number}\n");
    }
    header += "\n/** The length of the longest string. */\n";
    header += "#define JUMBLED_MAX_LENGTH (UINT64_C(1) << 62)\n\n";

    let declarations: Vec<_> = generated.split("\n\n").map(str::trim).collect();
    for ((_, heading), source) in SECTIONS.iter().zip(&sources) {
        header += &format!("/* {:=<94} */\n\n", format!("==== {heading} "));
        for name in exported_names(&fs::read_to_string(source)?) {
            let declaration = declarations.iter().find(|declaration| declares(declaration, name));
            header += &tidy(declaration.ok_or(format!("cbindgen left out {name}"))?);
        }
    }
    header += "#ifdef __cplusplus\n}\n#endif\n\n#undef JUMBLED_API\n\n#endif /* JUMBLED_H */\n";
    Ok(["builder", "index", "curve"].iter().fold(header, |header, handle| {
        header.replace(&format!("struct jumbled_{handle} *"), &format!("jumbled_{handle} *"))
    }))
}

/// The header without comments and without anything that needs a preprocessor. Its constants become
/// one `enum`, but for those that are not a plain number of 32 bits.
fn plain_declarations(header: &str) -> String {
    let (mut constants, mut declarations) = (String::new(), String::new());
    let is_comment = |line: &str| line.starts_with("/*") || line.starts_with(" *");
    for line in header.lines().filter(|line| !is_comment(line)) {
        let definition = line.strip_prefix("#define ").and_then(|rest| rest.split_once(' '));
        if let Some((name, value)) = definition
            && let Ok(value) = value.trim_matches(['(', ')']).parse::<i32>()
        {
            constants += &format!("    {name} = {value},\n");
        } else if !line.starts_with('#') && line.ends_with([',', ';']) {
            declarations += &format!("{line}\n");
        }
    }
    format!("{PLAIN_PREAMBLE}\nenum {{\n{constants}}};\n\n{declarations}")
}

/// Marks a function for import, and puts a short comment on one line and a negative constant in
/// parentheses.
fn tidy(declaration: &str) -> String {
    let mut lines: Vec<_> = declaration.lines().map(String::from).collect();
    let code = lines.iter().position(|line| line == " */").map_or(0, |end| end + 1);
    if !lines[code].starts_with("#define") && !lines[code].starts_with("typedef") {
        lines.insert(code, "JUMBLED_API".into());
    }
    if lines.len() > 2 && lines[2] == " */" && lines[1].len() < 97 {
        lines.splice(..3, [format!("/*{} */", lines[1].trim_start())]);
    }
    if let Some(last) = lines.last_mut()
        && let Some((head, digits)) = last.split_once(" -")
    {
        *last = format!("{head} (-{digits})");
    }
    lines.join("\n") + "\n\n"
}

/// The names of the constants, types and functions that a source file exports, in its order.
fn exported_names(source: &str) -> impl Iterator<Item = &str> {
    const ITEMS: [&str; 5] = [
        "pub const ",
        "pub type ",
        "pub struct ",
        "pub extern \"C\" fn ",
        "pub unsafe extern \"C\" fn ",
    ];
    source
        .lines()
        .filter_map(|line| ITEMS.iter().find_map(|item| line.strip_prefix(item)))
        .filter_map(|rest| words(rest).next())
}

/// Whether `name` is what a C declaration declares: the last word before its parameters or value.
fn declares(declaration: &str, name: &str) -> bool {
    let code = declaration.rsplit("*/").next().unwrap_or_default().trim().replace("(*", " ");
    match code.strip_prefix("#define ") {
        Some(definition) => words(definition).next() == Some(name),
        None => code.split('(').next().and_then(|head| words(head).last()) == Some(name),
    }
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}
