//! The C ABI: its header, and the programs in `c-examples` and `tests/c`, built against the shared library.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const HEADER: &str = include_str!("../../include/cylindra.h");

/// Compiles a program strictly and runs it. It must succeed, with nothing on standard error.
fn run(source: &Path) {
    let executable = std::env::current_exe().unwrap();
    let libraries = executable.parent().unwrap();
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c");
    fs::create_dir_all(&directory).unwrap();
    let program = directory.join(source.file_stem().unwrap());
    let is_c = source.extension().is_some_and(|extension| extension == "c");
    let (compiler, standard) = if is_c { ("cc", "-std=c99") } else { ("c++", "-std=c++17") };
    let mut compile = Command::new(compiler);
    compile.current_dir(ROOT).args([standard, "-Wall", "-Wextra", "-Werror", "-pedantic", "-Iinclude", "-Itests/c"]);
    compile.arg(source).arg("-o").arg(&program).arg("-L").arg(libraries).args(["-lcylindra", "-pthread", "-lm"]);
    compile.arg(format!("-Wl,-rpath,{}", libraries.display()));
    // Cargo's search path would put the library of the last `cargo build` first.
    for command in [&mut compile, Command::new(&program).env_remove("LD_LIBRARY_PATH")] {
        let output = command.output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && errors.is_empty(), "{}: {}\n{errors}", source.display(), output.status);
    }
}

fn run_all(folder: &str) {
    let files = fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<PathBuf> = files.filter(|file| file.extension().is_some_and(|e| e == "c" || e == "cpp")).collect();
    assert!(sources.len() >= 5);
    sources.iter().for_each(|source| run(source));
}

fn run_text(name: &str, program: &str) {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&source, program).unwrap();
    run(&source);
}

#[test]
fn the_examples_run() {
    run_all("c-examples");
}

#[test]
fn the_c_tests_pass() {
    run_all("tests/c");
}

#[test]
fn the_programs_in_the_manual_run() {
    for (page, language) in [("README.md", "c"), ("docs/cpp.md", "cpp")] {
        let text = fs::read_to_string(Path::new(ROOT).join(page)).unwrap();
        let (_, rest) = text.split_once(&format!("```{language}\n#include")).unwrap();
        run_text(&format!("guide_{language}.{language}"), &format!("#include{}", rest.split_once("```").unwrap().0));
    }
}

#[cfg(feature = "header")]
#[test]
fn the_committed_header_is_current() {
    let generated = concat!(env!("OUT_DIR"), "/cylindra.h");
    assert!(fs::read_to_string(generated).unwrap() == HEADER, "run: cp {generated} include/");
}

#[test]
fn the_header_has_the_version_of_the_crate() {
    for (part, number) in ["MAJOR", "MINOR", "PATCH"].iter().zip(env!("CARGO_PKG_VERSION").split(['.', '-'])) {
        assert!(HEADER.contains(&format!("#define CYL_VERSION_{part} {number}\n")), "{part}");
    }
}

struct Function {
    comment: String,
    name: String,
    returns_status: bool,
    /// The type and the name of each.
    parameters: Vec<(String, String)>,
}

fn functions() -> Vec<Function> {
    let declared = |text: &str| {
        let (kind, name) = text.split_at(text.rfind([' ', '*']).map_or(0, |end| end + 1));
        (kind.trim().to_string(), name.to_string())
    };
    let function = |block: &str| {
        let block = block.split_whitespace().filter(|word| *word != "*").collect::<Vec<_>>().join(" ");
        let (comment, prototype) = block.split_once("*/").unwrap();
        let (head, parameters) = prototype.split_once(");").unwrap().0.split_once('(').unwrap();
        let (result, name) = declared(head);
        let parameters = parameters.split(", ").map(declared).collect();
        Function { comment: comment.to_string(), name, returns_status: result == "cyl_status", parameters }
    };
    HEADER.split_once("extern \"C\" {").unwrap().1.split("/**").skip(1).map(function).collect()
}

#[test]
fn each_function_states_its_ownership_errors_and_thread_safety() {
    let functions = functions();
    assert_eq!(functions.len(), HEADER.split_once("extern \"C\" {").unwrap().1.matches(");\n").count());
    for Function { comment, name, .. } in functions {
        assert!(["Ownership: ", "Errors: ", "Threads: "].iter().all(|part| comment.contains(part)), "{name}");
    }
}

/// A sound argument for a parameter, and the faulty ones, each with the error that it causes.
fn arguments(kind: &str, name: &str, output: usize) -> (String, Vec<(&'static str, String)>) {
    let null = ("NULL", "NULL".to_string());
    let plain = |sound: &str, error, faulty: &str| (sound.to_string(), vec![(error, faulty.to_string())]);
    let array = |item: &str, error, faulty: &str| {
        let literal = |value| format!("({}[]){{{value}, {value}}}", kind.strip_suffix('*').unwrap());
        (literal(item), vec![null.clone(), (error, literal(faulty))])
    };
    let handle = kind.trim_start_matches("const ").strip_prefix("cyl_").and_then(|rest| rest.split_once(' '));
    match (kind, name, handle) {
        (_, "cx", _) => ("own.context".into(), vec![]),
        (_, "callback" | "data", _) => ("NULL".into(), vec![]),
        ("int32_t", ..) => plain("1", "ENUM", "77"),
        (_, "flags", _) => plain("0", "ENUM", "4"),
        ("size_t", "variable" | "input" | "level" | "condition", _) => plain("0", "INDEX", "3"),
        (_, "relations", _) if kind.starts_with("const") => plain("NULL", "ENUM", "(int32_t[]){-1}"),
        ("const char *", ..) => ("\"1\"".into(), vec![null, ("UTF8", "\"\\xff\"".into())]),
        ("const char *const *", ..) => array("\"x\"", "UTF8", "\"\\xff\""),
        (_, "lengths", _) => plain("(size_t[]){1}", "NULL", "NULL"),
        ("const size_t *", ..) => array("0", "INDEX", "SIZE_MAX"),
        (_, _, Some((handle, "*const *"))) => {
            (format!("&own.{handle}"), vec![null, ("RING", format!("&foreign.{handle}"))])
        }
        (_, _, Some((handle, "*"))) if HEADER.contains(&format!("struct cyl_{handle} cyl_")) => {
            (format!("own.{handle}"), vec![null, ("RING", format!("foreign.{handle}"))])
        }
        _ if kind.starts_with("const") => plain(&format!("({}[]){{1, 1}}", kind.trim_end_matches('*')), "NULL", "NULL"),
        _ if kind.ends_with('*') => plain(&format!("(void *)outputs[{}]", output % 3), "NULL", "NULL"),
        _ => ("1".into(), vec![]),
    }
}

/// Each pointer in turn is null, each index too high, each enum unknown, each string not UTF-8, and each handle from
/// another ring, wherever the function's comment lists that error.
#[test]
fn every_function_refuses_faulty_arguments_and_writes_nothing() {
    let optional =
        [("cyl_context_set_token", "token"), ("cyl_formula_eliminate", "assumption"), ("cyl_solver_witness", "ring")];
    let mut program = String::from("#include \"misuse.h\"\nstatic void faulty_calls(void) {\n");
    for Function { comment, name, parameters, .. } in functions().into_iter().filter(|f| f.returns_status) {
        let listed = comment.split_once("Errors: ").unwrap().1;
        let choices = parameters.iter().enumerate().map(|(i, (kind, name))| arguments(kind, name, i));
        let (sound, faulty): (Vec<_>, Vec<_>) = choices.unzip();
        for (i, faults) in faulty.into_iter().enumerate() {
            for (error, argument) in faults.into_iter().filter(|(error, _)| listed.contains(error)) {
                if error != "NULL" || !optional.contains(&(&name, &parameters[i].1)) {
                    let mut call = sound.clone();
                    call[i] = argument;
                    writeln!(program, "REFUSES({error}, {name}({}));", call.join(", ")).unwrap();
                }
            }
        }
    }
    for error in ["NULL", "INDEX", "ENUM", "UTF8", "RING"] {
        assert!(program.matches(&format!("REFUSES({error},")).count() >= 5, "{error}");
    }
    run_text("misuse.c", &(program + "}\n"));
}
