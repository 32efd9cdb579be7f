//! The commands' JSON and refusals. The manual's examples test their text.

use std::process::Command;

use serde_json::{Value, json};

/// The exit code, and the output followed by the errors.
fn run(command: &str, formula: &str, options: &str) -> (i32, String) {
    let mut process = Command::new(env!("CARGO_BIN_EXE_cylindra"));
    let output = process.args([command, "-e", formula]).args(options.split_whitespace()).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn document(command: &str, formula: &str, options: &str) -> Value {
    serde_json::from_str(&run(command, formula, &format!("--json --order x,y {options}")).1).unwrap()
}

#[test]
fn documents() {
    let parts = document("components", "x^2 = 2 and y = 0", "--at x=sqrt(2),y=0 --exact --formulas");
    let own = &parts["components"][0];
    assert_eq!(
        (&parts["count"], &own["number"], &own["dimension"], &own["euler"]),
        (&json!(2), &json!(2), &json!(0), &json!(1))
    );
    assert_eq!((&own["bounded"], &own["witness"][0]["polynomial"]), (&json!(true), &json!("x^2 - 2")));
    assert!(own["formula"].is_string());

    let graph = document("adjacency", "x^2 + y^2 = 1", "");
    let boundaries = Value::from_iter(graph["cells"].as_array().unwrap().iter().map(|cell| cell["boundary"].clone()));
    assert_eq!(boundaries, json!([[], [0, 3], [0, 3], []]));
    assert_eq!(run("adjacency", "x^2 + y^2 = 1", "--dot").1.matches(" -> ").count(), 4);

    let path = document("path", "x^2 + y^2 = 1", "--from x=-1,y=0 --to y=0,x=1");
    assert_eq!((&path["connected"], path["cells"].as_array().unwrap().len()), (&json!(true), 3));
    let path = document("path", "x*y = 1", "--from x=-1,y=-1 --to x=1,y=0");
    assert_eq!((&path["connected"], &path["from"], &path["to"]), (&json!(false), &json!(1), &Value::Null));
}

#[test]
fn a_name_in_a_point_may_have_a_comma() {
    let (code, text) = run("components", r#"x[1,2]^2 > 1 and "a,(" = 0"#, r#"--at "a,("=0,x[1,2]=2"#);
    assert!(code == 0 && text.contains("\n2: dimension 1"), "{text}");
}

#[test]
fn refusals() {
    for (command, options, words) in [
        ("components", "--at x=1", "`y` needs a value"),
        ("components", "--at x=1,y>0", "one value"),
        ("components", "--at x=1,x=2", "twice"),
        ("components", "--at x=1,t=2", "no variable `t`"),
        ("components", "--at x=1,y=*", "--at"),
        ("plot", "-o picture.PNG", "picture.svg"),
        ("plot", "--view 0,1", "LOW:HIGH"),
        ("plot", "--view 0:1", "each of x and y"),
    ] {
        let (code, output) = run(command, "x < y", options);
        assert!(code == 2 && output.contains(words), "{options}: {output}");
    }
    assert!(run("plot", "x^2 < 1", "--assume x>0").1.contains("x &gt; 0</text>"));
    assert!(run("plot", "# a disc\n(x-1)^2 + y^2 < 1", "").1.contains(">(x-1)^2 + y^2 &lt; 1</text>"));
}
