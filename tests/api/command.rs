//! The `cylindra` command, as a user runs it.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

/// Its tree has 2^7 paths, and it has 33^7 cells.
fn endless() -> String {
    (0..7).map(|i| format!("(((x{i}^2 - 2)^2 - 2)^2 - 2)^2 - 2\n")).collect()
}

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cylindra"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn start_with(arguments: &str, input: &str) -> Child {
    let mut child = start(arguments);
    // After bad usage, nothing reads the input.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit code, the output and the errors.
fn finish(child: Child) -> (i32, String, String) {
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[track_caller]
fn text(arguments: &str, input: &str) -> String {
    let (code, output, errors) = finish(start_with(arguments, input));
    // The degenerate inputs of these tests are warned about.
    let degenerate = ["the input has no polynomial", "a polynomial by itself"];
    let errors = errors.lines().filter(|line| !degenerate.iter().any(|warning| line.contains(warning)));
    assert_eq!((code, Vec::from_iter(errors)), (0, Vec::new()), "{arguments}");
    output
}

#[track_caller]
fn document(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"), input)).unwrap()
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn the_complex_tree_of_a_parabola() {
    let found = document("ccd examples/parabola.poly", "");
    assert_eq!((&found["vars"], &found["polys"]), (&json!(["x", "y"]), &json!(["x", "y", "y^2 + x"])));
    let above = |p: usize| json!([{"equation": p, "vanishes": [true]}, {"inequation": [p], "vanishes": [false]}]);
    assert_eq!(
        found["tree"],
        json!([{"equation": 0, "children": above(1)}, {"inequation": [0], "children": above(2)}])
    );
    let points = document("ccd examples/parabola-and-lines.poly --eqs --summary", "");
    assert_eq!(points, json!({"vars": ["x", "y"], "paths": 2, "dimension": 0, "points": "2"}));
}

#[test]
fn the_cells_of_a_parabola() {
    let found = document("cad examples/parabola.poly", "");
    let (cell, one) = (&found["cells"][1], json!({"lo": "-1", "hi": "-1"}));
    assert_eq!(column(&found["cells"], "signs"), json!([[1], [0], [-1], [0], [1], [1], [0], [1], [1]]));
    assert_eq!((&cell["index"], &cell["sample"]), (&json!([1, 2]), &json!([one, one])));
    assert_eq!(
        cell["bounds"],
        json!([{"lower": null, "upper": {"poly": 0, "root": 1}}, {"section": {"poly": 1, "root": 1}}])
    );
    assert_eq!(found["polys"], json!(["x", "y^2 + x", "y"]));
    let conditions = &document("cad examples/parabola.poly --summary", "")["sign_conditions"];
    let columns = ["signs", "dimension", "euler"].map(|field| column(conditions, field));
    assert_eq!(columns, [json!(["-", "0", "+"]), json!([2, 1, 2]), json!([1, -1, 1])]);
    assert_eq!(document("cad examples/parabola.poly --summary --open", "")["cells"], 4);
}

#[test]
fn degenerate_inputs() {
    for (input, paths, signs) in [
        ("", 1, json!([[]])),
        ("0, -2", 1, json!([[0, -1]])),
        ("1 = 0", 0, json!([])),
        ("vars: x, unused\n1 = 0", 0, json!([])),
        ("vars: unused, x\nx, -x, x", 2, json!([[-1, 1, -1], [0, 0, 0], [1, -1, 1]])),
        ("x, x < 0 or x < 0, 3", 0, json!([[-1, -1, -1, 1]])),
    ] {
        assert_eq!(column(&document("cad -", input)["cells"], "signs"), signs, "{input}");
        assert!(text("cad -", input).contains(&format!("{} cell", signs.as_array().unwrap().len())));
        if !input.contains(" or ") {
            assert_eq!(document("ccd -", input)["paths"], paths, "{input}");
            assert!(text("ccd -", input).contains(&format!("{paths} path")));
        }
    }
}

#[test]
fn a_variable_that_does_not_occur_is_part_of_the_space() {
    assert_eq!(text("count -", "vars: x, y; x^2 = 1"), "infinite: true\n");
    assert_eq!(text("count -", "exists y. x^2 = 1 and y > x"), "2: true\n");
    let cells = &document("solve -", "vars: x, y; x = 1")["cells"];
    assert_eq!((&cells[0]["dimension"], column(&cells[0]["bounds"], "var")), (&json!(1), json!(["x", "y"])));
}

#[test]
fn a_variable_that_a_condition_binds_is_no_part_of_the_space() {
    let point = "Piecewise((1, exists y. y^2 = x), (0, true)) = x";
    assert_eq!(text("count -", point), "1: true\n");
    assert_eq!(text("sat -", point), "sat\nx = 1\n");
    assert_eq!(document("cad -", point)["vars"], json!(["x"]));
    assert_eq!(column(&document("solve -", point)["cells"], "dimension"), json!([0]));
    assert_eq!(column(&document("components -", point)["components"], "dimension"), json!([0]));
    assert_eq!(finish(start_with("qe - --assume y>0", point)).0, 2);
    // The objective's variable is free, whatever a constraint binds.
    let (_, optimum, _) = finish(start_with("optimize - --assume x>=1", "minimize: x; exists x. x < 0"));
    assert_eq!(optimum, "attained\ninfimum = 1\nx = 1\n");
}

#[test]
fn a_formula_selects_cells() {
    let euler = |flag: &str| -> i64 {
        let summary = document(&format!("cad - --summary{flag}"), "x^2 + y^2 <= 1 or x*y = 4");
        column(&summary["sign_conditions"], "euler").as_array().unwrap().iter().filter_map(Value::as_i64).sum()
    };
    assert_eq!([euler(""), euler(" --truth-invariant")], [-1, -1]);
    let shadow = document("cad -", "exists y. x^2 + y^2 < 1");
    assert_eq!((&shadow["vars"], column(&shadow["cells"], "index")), (&json!(["x"]), json!([[3]])));
}

#[test]
fn the_order_is_named_and_can_be_overridden() {
    assert_eq!(document("cad examples/parabola.poly --summary --order y,x", "")["cells"], 3);
    assert!(text("ccd - --order b,a", "a*b").starts_with("vars: b, a\n"));
    assert_eq!(document("ccd - --summary", "b")["vars"], json!(["b"]));
}

#[test]
fn digits_are_rounded() {
    let roots = text("cad - --eqs --digits 3", "(x^2 - 2)*(10^12*x^2 - 3)*(x^2 - 99999999)*(x^2 - 10001)*(500x^2 - 1)");
    for near in ["(~-1.41)", "(~1.73e-6)", "(~1.00e4)", "(~100)", "(~0.0447)"] {
        assert!(roots.contains(near), "{near} in {roots}");
    }
}

#[test]
fn answers_can_be_read_back() {
    let question = "exists y. x^2 + y^2 < 5 and x + y > 0";
    for flag in ["", " --roots"] {
        let answer = text(&format!("qe -{flag}"), question);
        assert_eq!(text("qe -", &format!("forall x. ({}) <=> {question}", answer.trim())), "true\n");
    }
    let term = text("qe - --smtlib", question);
    assert_eq!(text("sat -", &format!("{term} (< x (- 2))")), "unsat\n");
    let witness = text("sat -", "x^2 = 2 and x*y = 1 and y < 0");
    assert_eq!(witness, "sat\nx = root(x^2 - 2, 1)  # ~-1.41421\ny = root(2*y^2 - 1, 1)  # ~-0.707107\n");
    assert_eq!(text("sat -", &format!("{} x*y != 1", &witness[4..])), "unsat\n");
    assert_eq!(document("sat -", "exists x. 2x = 1")["witness"][0]["value"], json!({"lo": "1/2", "hi": "1/2"}));
}

#[test]
fn names_stay_text() {
    assert_eq!(text("optimize -", "minimize: 2*infimum; infimum >= 1"), "attained\ninfimum_ = 2\ninfimum = 1\n");
    let input = r#"vars: "<a&b>", "\"\\" ; "<a&b>" * "\"\\" - 1"#;
    assert_eq!(document("cad -", input)["vars"], json!(["<a&b>", "\"\\"]));
    assert!(text("plot -", input).contains(">&lt;a&amp;b&gt;</text>"));
    assert!(text("ccd - --dot", input).contains(r#"[label="\"<a&amp;b>\" = 0"];"#));
}

#[test]
fn pictures_have_a_shape_for_each_cell() {
    for (input, areas, curves, points) in
        [("y^2 - x^3", 4, 4, 1), ("y^2 - x^3 + x^2", 5, 6, 2), ("x^2 < 2", 3, 0, 2), ("vars: x, y", 1, 0, 0)]
    {
        let svg = text("plot -", input);
        let count = |tag| svg.lines().filter(|line| line.starts_with(tag) && line.contains("<title>cell")).count();
        assert_eq!(["<polygon", "<polyline", "<circle"].map(count), [areas, curves, points], "{input}");
    }
}

#[test]
fn a_drawn_circle_is_round_and_closed() {
    let svg = text("plot -", "(x - 100)^2 + y^2 - 2");
    let arcs = svg.lines().filter(|line| line.contains("class=\"curve\"><title>"));
    let vertices = arcs.flat_map(|line| line.split('"').nth(1).unwrap().split(' '));
    let vertices: Vec<Vec<f64>> = vertices.map(|pair| pair.split(',').map(|n| n.parse().unwrap()).collect()).collect();
    let (left, right) = (&vertices[0], &vertices[vertices.len() - 1]);
    let radius = (right[0] - left[0]) / 2.0;
    assert!(vertices.len() > 40 && radius > 100.0);
    assert!(vertices.iter().all(|v| ((v[0] - left[0] - radius).hypot(v[1] - left[1]) - radius).abs() < 0.2));
}

#[test]
fn bad_usage_and_input_exit_with_2() {
    for (arguments, input, words) in [
        (
            "cad -",
            "x\ny + * 2",
            "line 2, column 5: expected a number, a variable or `(`, found `*`\n  y + * 2\n      ^\n",
        ),
        ("cad -", "x^99999999999", "degree"),
        ("cad nowhere.poly", "", "cannot read nowhere.poly"),
        ("cad - --order x", "x*y", "`y`"),
        ("cad - --order x,x", "x", "twice"),
        ("cad - --max-memory lots", "", "500M"),
        ("cad - --timeout soon", "", "seconds"),
        ("cad - --threads 0", "", "--threads"),
        ("ccd -", "x > 0 or x < 0", "conjunction"),
        ("sat -", "x", "--eqs"),
        ("sat -", "(declare-const n Int)(assert (> n 0))", "`Int`"),
        ("plot -", "x*y*z", "has 3"),
    ] {
        let (code, output, errors) = finish(start_with(arguments, input));
        assert!(code == 2 && errors.contains(words), "{arguments}: {code} {errors}");
        assert!(output.is_empty() || output.starts_with("(error "));
    }
    assert_eq!(finish(start_with("plot - -o nowhere/out.svg", "x")).0, 1);
}

#[test]
fn a_limit_exits_with_3_and_leaves_nothing_that_looks_whole() {
    for flags in ["--json", "--summary", "--threads 1"] {
        let (code, output, errors) = finish(start_with(&format!("cad - --timeout 0.2 {flags}"), &endless()));
        assert!(code == 3 && errors.contains("time limit") && errors.contains("--order auto"), "{errors}");
        assert!(output.is_empty() || output.ends_with("\n... incomplete\n"));
    }
    for (arguments, input) in [("sat - --timeout 0", "x^3 = 2"), ("sat - --max-memory 1k", "(x + 1)^99 = 2")] {
        let (code, output, _) = finish(start_with(arguments, input));
        assert_eq!((code, &output[..]), (3, "unknown\n"));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start_with("cad - --json --timeout 60", &endless());
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    assert_eq!(finish(child), (0, String::new(), String::new()));
}

#[test]
#[cfg(unix)]
fn ctrl_c_exits_with_130() {
    let mut child = start_with("cad - --json --timeout 60", &endless());
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 100]).unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let (code, _, errors) = finish(child);
    assert_eq!((code, &errors[..]), (130, ""));
}

#[test]
fn a_script_is_answered_as_it_arrives() {
    let mut child = start("sat -");
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (command, response) in [
        ("(set-option :print-success true)", "success"),
        ("(check-sat)", "sat"),
        ("(assert false)\n", "success"),
        ("(check-sat)", "unsat"),
        ("(exit)", "success"),
    ] {
        input.write_all(command.as_bytes()).unwrap();
        assert_eq!(output.next().unwrap().unwrap(), response);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn threads_do_not_change_the_output() {
    let run = |threads: usize| text(&format!("cad - --json --threads {threads}"), "x^2 + y^2 + z^2 - 2, x*y - z");
    assert_eq!(run(1), run(3));
}

#[test]
fn the_summaries_of_all_parts_merge_and_no_others() {
    let (problem, folder) = ("x^2 + y^2 + z^2 - 4, x*y - z, x + y + z > 0", env!("CARGO_TARGET_TMPDIR"));
    let write = |name: &str, part: &str, problem: &str| {
        let summary = text(&format!("cad - --summary --json --part {part}"), problem);
        std::fs::write(format!("{folder}/{name}.json"), summary).unwrap();
    };
    (1..=3).for_each(|number| write(&number.to_string(), &format!("{number}/3"), problem));
    write("other", "3/3", &problem.replace('>', "<"));
    let merge = |names: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cylindra"));
        command.current_dir(folder).arg("merge").args(names.iter().map(|name| format!("{name}.json")));
        finish(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    };
    assert_eq!(merge(&["3", "1", "2"]), (0, text("cad - --summary --json", problem), String::new()));
    for (names, words) in
        [(&["1", "3"][..], "part 2 of 3 is missing"), (&["1", "1"], "twice"), (&["1", "other"], "another")]
    {
        let (code, output, errors) = merge(names);
        assert!(code == 2 && output.is_empty() && errors.contains(words), "{errors}");
    }
}

#[test]
fn a_fingerprint_tells_apart_two_trees_of_one_set() {
    let (ring, limits) = (cylindra::Ring::new(["x", "y"]).unwrap(), cylindra::Limits::new());
    let circle = [(ring.parse("x^2 + y^2 - 1").unwrap(), Some(cylindra::Relation::Eq))];
    let build = || cylindra::Tree::decompose(&ring, &circle, &limits).unwrap();
    let mut finer = build();
    finer.intersect(&ring.parse("x").unwrap(), &limits).unwrap();
    let [first, again, other] = [build(), build(), finer].map(|tree| tree.cells(&limits).fingerprint());
    assert!(first == again && first != other);
}

#[test]
fn a_formula_and_its_assumptions_may_be_arguments() {
    assert_eq!(text("qe -e -x^2*y<0 --assume x>0 --assume y!=0 --smtlib", ""), "(> y 0)\n");
    assert_eq!(text("sat -e x^2=4 --assume x<0", ""), "sat\nx = -2\n");
    let (code, _, errors) = finish(start_with("qe -e x>0 --assume x>", ""));
    assert!(code == 2 && errors.starts_with("cylindra: --assume: "), "{errors}");
}

#[test]
fn what_may_be_a_slip_gets_a_warning_and_its_answer() {
    for (input, words) in [("", "no polynomial"), ("exists u. u^2 = t, u > 3", "`u`")] {
        let (code, output, errors) = finish(start_with("qe -", input));
        assert!(code == 0 && !output.is_empty() && errors.contains("warning") && errors.contains(words), "{errors}");
    }
}

#[test]
fn the_manual_page_and_the_completions_know_every_command() {
    for arguments in ["manual", "completions bash", "completions zsh", "completions fish"] {
        let output = text(arguments, "").replace("\\-", "-");
        assert!(
            ["optimize", "components", "merge", "max-memory"].iter().all(|word| output.contains(word)),
            "{arguments}"
        );
    }
}
