//! The paper's examples, and the edges of the interface.

use crate::control::Context;
use crate::{ErrorKind, Limits, Node, Relation, Ring, Tree};

/// Each path as its conditions, then `0`, `*` or `?` for each input; sorted.
pub fn paths(tree: &Tree) -> Vec<String> {
    let mut paths: Vec<_> = tree.nodes(tree.ring().len()).unwrap().map(|leaf| describe(tree, &leaf)).collect();
    paths.sort();
    paths
}

fn describe(tree: &Tree, leaf: &Node) -> String {
    let mark = |i| leaf.vanishes(i).unwrap().map_or('?', |zero| if zero { '0' } else { '*' });
    let mut text: String = (0..tree.inputs().len()).map(mark).collect();
    for node in std::iter::successors(Some(leaf.clone()), Node::parent).filter(|node| node.level() > 0) {
        let mut polys: Vec<_> = node.polynomials(&Limits::new()).unwrap().iter().map(|p| p.to_string()).collect();
        polys.sort();
        text =
            format!("{}{} {text}", if node.is_equation() { "=" } else { "!" }, format_args!("[{}]", polys.join(", ")));
    }
    text
}

fn decompose(names: &[&str], polys: &[&str], relation: Option<Relation>) -> Tree {
    let ring = Ring::new(names.iter().copied()).unwrap();
    let inputs: Vec<_> = polys.iter().map(|p| (ring.parse(p).unwrap(), relation)).collect();
    Tree::decompose(&ring, &inputs, &Limits::new()).unwrap()
}

#[test]
fn example_1() {
    let tree = decompose(&["x", "y"], &["y^2 + x", "y^2 + y"], None);
    let expected = [
        "![x, x + 1] ![y, y + 1, y^2 + x] **",
        "![x, x + 1] =[y + 1] *0",
        "![x, x + 1] =[y] *0",
        "![x, x + 1] =[y^2 + x] 0*",
        "=[x + 1] ![y, y + 1, y - 1] **",
        "=[x + 1] =[y + 1] 00",
        "=[x + 1] =[y - 1] 0*",
        "=[x + 1] =[y] *0",
        "=[x] ![y, y + 1] **",
        "=[x] =[y + 1] *0",
        "=[x] =[y] 00",
    ];
    assert_eq!(paths(&tree), expected);
    assert_eq!([0, 1, 2].map(|level| tree.nodes(level).unwrap().count()), [1, 3, 11]);
}

#[test]
fn example_2() {
    let mut tree = decompose(&["x", "y"], &["y^2 + x"], None);
    assert_eq!(paths(&tree), ["![x] ![y^2 + x] *", "![x] =[y^2 + x] 0", "=[x] ![y] *", "=[x] =[y] 0"]);
    let path = tree.nodes(2).unwrap().find(|leaf| describe(&tree, leaf) == "=[x] ![y] *").unwrap();
    let p = tree.ring().parse("y^2 + y").unwrap();
    assert_eq!(tree.intersect_path(&p, &path, &Limits::new()), Ok(1));
    let expected =
        ["![x] ![y^2 + x] *?", "![x] =[y^2 + x] 0?", "=[x] ![y, y + 1] **", "=[x] =[y + 1] *0", "=[x] =[y] 0?"];
    assert_eq!(paths(&tree), expected);
}

#[test]
fn example_4() {
    let tree = decompose(&["x", "y"], &["y^2 + x", "y^2 + y"], Some(Relation::Eq));
    assert_eq!(paths(&tree), ["=[x + 1] =[y + 1] 00", "=[x] =[y] 00"]);
    assert_eq!((tree.dimension(), tree.point_count()), (Some(0), Some(2.into())));
}

#[test]
fn constants_duplicates_and_unused_variables() {
    let tree = decompose(&["x", "y"], &["0", "-3", "y", "2*y"], None);
    assert_eq!(paths(&tree), ["![] ![y] 0***", "![] =[y] 0*00"]);
    assert_eq!(paths(&decompose(&["x"], &[], None)), ["![] "]);
    assert_eq!(paths(&decompose(&[], &["0"], Some(Relation::Eq))), ["0"]);
}

#[test]
fn an_empty_set_stays_empty() {
    let mut tree = decompose(&["x"], &["x", "x - 1"], Some(Relation::Eq));
    tree.intersect(&tree.ring().parse("x + 1").unwrap(), &Limits::new()).unwrap();
    assert_eq!((tree.path_count(), tree.dimension(), tree.point_count()), (0.into(), None, Some(0.into())));
    assert!(tree.root().children().is_empty() && paths(&tree).is_empty());
}

#[test]
fn bad_arguments_are_errors() {
    let mut tree = decompose(&["x"], &["x"], None);
    let foreign = Ring::new(["x"]).unwrap().parse("x").unwrap();
    assert_eq!(tree.intersect(&foreign, &Limits::new()).unwrap_err().kind(), ErrorKind::RingMismatch);
    assert_eq!(tree.root().vanishes(1).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert!(tree.nodes(2).is_err());
}

#[test]
fn the_suggested_order_puts_light_variables_last_within_their_blocks() {
    let ring = Ring::new(["a", "b", "c", "d"]).unwrap();
    let inputs = ["a + b^2 + c^2*d", "d^3 + b + c"].map(|p| (ring.parse(p).unwrap(), None));
    let order = |blocks: &[usize]| ring.suggest_order(&inputs, blocks).map(|ring| ring.names().concat());
    assert_eq!(order(&[]).unwrap(), "dcba");
    assert_eq!(order(&[2]).unwrap(), "badc");
    assert_eq!(order(&[1, 0, 2, 1]).unwrap(), "acbd");
    assert_eq!(order(&[3, 2]).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

/// Above `y = 0` and `y = x`, every question has the same answer, and the cofactor is written out modulo each.
#[test]
fn a_cofactor_of_many_operands_is_written_out_for_its_own_base() {
    let ring = Ring::new(["x", "y", "z"]).unwrap();
    let product: Vec<_> = (0..12).map(|i| format!("(z - y - {i})")).collect();
    let mut inputs = vec![("y*(y - x)".to_string(), Some(Relation::Eq)), (product.join("*") + " + y*(y - x)", None)];
    inputs.extend((0..10).map(|i| (format!("z - y - {i}"), None)));
    let mut tree = Tree::new(&ring);
    for (p, relation) in inputs {
        tree.add(&ring.parse(&p).unwrap(), relation, &Context::unlimited()).unwrap();
    }
    super::audit(&tree);
    let found = paths(&tree);
    for rest in ["![x] =[y] =[z - 11] 00*", "![x] =[y - x] =[z - x - 11] 00*"] {
        assert!(found.iter().any(|path| path.starts_with(rest)), "{rest} in {found:#?}");
    }
}

#[test]
fn a_call_that_runs_out_of_memory_gives_it_back() {
    let mut tree = decompose(&["x", "y", "z"], &["x^2 + y^2 + z^2 - 4", "x*z^3 - y*z + x^2 - 1"], None);
    let (before, p) = (tree.bytes(), tree.ring().parse("(x + 2*y + 3*z - 4)^3 + x*y*z^2 - 1").unwrap());
    let error = tree.intersect(&p, &Limits::new().with_memory(before + 200_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    assert!(tree.bytes() < before + 20_000);
}

#[test]
fn a_propagated_resultant_keeps_the_lower_factors() {
    let tree = decompose(&["x", "y"], &["x*(y - 1)", "y - 2"], Some(Relation::Eq));
    assert_eq!(paths(&tree), ["=[x] =[y - 2] 00"]);
}
