//! `cylindra ccd`: the complex tree as text, JSON or a Graphviz graph.

use std::io::Write;

use cylindra::{Limits, Node, Polynomial, Problem, Tree};

use crate::args::{Args, Order, Task, flag, json_flag, summary_flag};
use crate::failure::{Failure, Result};
use crate::json::{self, Table};
use crate::outline::{self, Outline, count};
use crate::output::Output;

pub const TASK: Task = Task {
    name: "ccd",
    about: "Decompose complex space into a cylindrical tree",
    examples: &["echo 'y^2 + x, y^2 + y' | cylindra ccd - --order x,y", "cylindra ccd system.poly --eqs --summary"],
    options: || {
        vec![
            json_flag(),
            summary_flag(),
            flag("dot", "Write the tree for Graphviz").conflicts_with_all(["json", "summary"]),
        ]
    },
    order: Order::Automatic,
};

pub fn run(problem: &Problem, args: &Args, limits: &Limits, out: &mut Output) -> Result<()> {
    let advice = "ccd takes polynomials and a conjunction of constraints; for other formulas, use cad, sat or qe";
    let inputs = problem.inputs().ok_or_else(|| Failure::Usage(advice.into()))?;
    let tree = &*crate::leak(Tree::decompose(problem.ring(), &inputs, limits)?);
    let variables = outline::variables(tree.ring())?;
    let inputs: Vec<Polynomial> = inputs.into_iter().map(|(p, _)| p).collect();
    let mut writer = Writer { tree, variables: &variables, limits, out };
    if args.json {
        return writer.json(args.flag("summary"));
    }
    if args.flag("dot") {
        return writer.dot(&inputs);
    }
    if args.flag("summary") {
        outline::heading(writer.out, &variables)?;
    } else {
        let mut outline = Outline::new(writer.out, tree.ring(), &variables, &inputs)?;
        if tree.dimension().is_some() {
            writer.text(&tree.root(), &mut outline)?;
        }
        outline.flush(writer.out)?;
    }
    let dimension = tree.dimension().map_or("the set is empty".into(), |dimension| format!("dimension {dimension}"));
    let points = tree.point_count().map_or(String::new(), |points| format!(", {}", count(points, "point")));
    Ok(writeln!(out, "{}, {dimension}{points}", count(tree.path_count(), "path"))?)
}

struct Writer<'a> {
    tree: &'a Tree,
    variables: &'a [String],
    limits: &'a Limits,
    out: &'a mut Output,
}

impl Writer<'_> {
    fn is_leaf(&self, node: &Node) -> bool {
        node.level() == self.variables.len()
    }

    fn vanishing(&self, leaf: &Node) -> Result<Vec<Option<bool>>> {
        (0..self.tree.inputs().len()).map(|input| Ok(leaf.vanishes(input)?)).collect()
    }

    fn condition(&self, node: &Node) -> Result<String> {
        let Some(variable) = node.level().checked_sub(1) else { return Ok("the point".into()) };
        Ok(match &node.polynomials(self.limits)?[..] {
            [] => format!("any {}", self.variables[variable]),
            [p] if node.is_equation() => format!("{p} = 0"),
            factors => factors.iter().map(|p| format!("{p} != 0")).collect::<Vec<_>>().join(" and "),
        })
    }

    /// What the inputs, which have these names, do at a leaf.
    fn facts(&self, leaf: &Node, names: &[String]) -> Result<Vec<String>> {
        let fact =
            |(name, zero): (_, Option<bool>)| zero.map(|zero| format!("{name} {} 0", if zero { "=" } else { "!=" }));
        Ok(names.iter().zip(self.vanishing(leaf)?).filter_map(fact).collect())
    }

    fn text(&mut self, node: &Node, outline: &mut Outline) -> Result<()> {
        if self.is_leaf(node) {
            outline.leaf(node.level(), &self.condition(node)?, self.facts(node, &outline.inputs)?.join(", "));
        } else if node.level() > 0 {
            let condition = self.condition(node)?;
            outline.branch(self.out, node.level(), &condition)?;
        }
        node.children().iter().try_for_each(|child| self.text(child, outline))
    }

    fn json(&mut self, summary: bool) -> Result<()> {
        let (tree, mut table) = (self.tree, Table::default());
        json::open(self.out, tree.ring())?;
        let (dimension, points) =
            (json::or_null(tree.dimension()), json::or_null(tree.point_count().map(json::string)));
        write!(self.out, r#", "paths": {}, "dimension": {dimension}, "points": {points}"#, tree.path_count())?;
        if summary {
            return Ok(writeln!(self.out, "}}")?);
        }
        write!(self.out, ",\n \"tree\": ")?;
        self.json_children(&tree.root(), &mut table)?;
        // Without variables, the root is the only leaf.
        if self.variables.is_empty() && tree.dimension().is_some() {
            self.json_leaf(&tree.root())?;
        }
        Ok(table.close(self.out)?)
    }

    fn json_children(&mut self, node: &Node, table: &mut Table) -> Result<()> {
        write!(self.out, "[")?;
        for (i, child) in node.children().iter().enumerate() {
            write!(self.out, "{}\n{:indent$}", if i > 0 { "," } else { "" }, "", indent = 1 + child.level())?;
            let positions: Vec<usize> = child.polynomials(self.limits)?.iter().map(|p| table.position(p)).collect();
            if child.is_equation() {
                write!(self.out, r#"{{"equation": {}"#, positions[0])?;
            } else {
                write!(self.out, r#"{{"inequation": "#)?;
                json::list(self.out, positions)?;
            }
            if self.is_leaf(child) {
                self.json_leaf(child)?;
            } else {
                write!(self.out, r#", "children": "#)?;
                self.json_children(child, table)?;
            }
            write!(self.out, "}}")?;
        }
        Ok(write!(self.out, "]")?)
    }

    fn json_leaf(&mut self, leaf: &Node) -> Result<()> {
        write!(self.out, r#", "vanishes": "#)?;
        let vanishing = self.vanishing(leaf)?;
        Ok(json::list(self.out, vanishing.into_iter().map(json::or_null))?)
    }

    fn dot(&mut self, inputs: &[Polynomial]) -> Result<()> {
        let (names, mut caption) = outline::input_names(self.tree.ring(), inputs);
        caption.insert(0, format!("vars: {}", self.variables.join(", ")));
        writeln!(self.out, "digraph tree {{\n  rankdir=LR;\n  label={};", dot_label(&caption))?;
        writeln!(self.out, "  node [shape=box, style=rounded];\n  0 [shape=point];")?;
        self.dot_children(&self.tree.root(), &mut 0, &names)?;
        Ok(writeln!(self.out, "}}")?)
    }

    /// Writes what is above `node`, which has the number `last`.
    fn dot_children(&mut self, node: &Node, last: &mut u64, names: &[String]) -> Result<()> {
        let parent = *last;
        for child in node.children() {
            *last += 1;
            let condition = dot_label(&[self.condition(&child)?]);
            writeln!(self.out, "  {last} [label={condition}];\n  {parent} -> {last};")?;
            if self.is_leaf(&child) && !names.is_empty() {
                let facts = dot_label(&self.facts(&child, names)?);
                writeln!(
                    self.out,
                    "  -{last} [shape=plain, label={facts}];\n  {last} -> -{last} [style=dotted, dir=none];"
                )?;
            }
            self.dot_children(&child, last, names)?;
        }
        Ok(())
    }
}

fn dot_label(lines: &[String]) -> String {
    let escape = |line: &String| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join(r"\n"))
}
