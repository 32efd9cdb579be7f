use super::{read, refused};
use crate::{Limits, Problem};

#[test]
fn files() {
    for (typed, expected) in [
        ("[] (a,x,y) 1 (Ex)(E y)[ a x^2 /= 1/2 y ].", "a x y: exists x, y. -1/2*y + a*x^2 != 0"),
        (
            "[ [nested] #1 ]\n(x,y)\n0\n(A x)(E y)[~ x\ny > 0 \\/ FALSE].\ngo go\nfinish",
            "x y: forall x. exists y. not (x*y > 0) or false",
        ),
        ("[](x)1[[x > 0 ==> x > 1] <==> [x = 0 <== x = 1]].", "x: (x > 0 => x - 1 > 0) <=> (x - 1 = 0 => x = 0)"),
        ("[](e,or) 2 [2e-1 > or (1)].\nsolution T\nd-cell (1,2)", "e or: -\"or\" + 2*e - 1 > 0"),
        ("(x,y)\n2\n[y > _root_2 y^2 - x /\\ x > 1].", "x y: y > root(y^2 - x, 2) and x - 1 > 0"),
    ] {
        assert_eq!(read(typed), expected, "{typed}");
    }
}

#[test]
fn assumptions() {
    let text = "[](a,x) 1 (E x)[a x = 1].\nfull-cad assume [a > 0].\nassume[a < 2]\nfinish";
    let problem = Problem::read(text, &Limits::new()).unwrap();
    assert_eq!(problem.assumption().unwrap().to_string(), "a > 0 and a - 2 < 0");
    assert_eq!(problem.formula().to_string(), "(exists x. a*x - 1 = 0) and a > 0 and a - 2 < 0");
    assert!(problem.is_ordered());
}

#[test]
fn refusals() {
    refused("[](x) 0 (‸X x)[x > 0].", "a number");
    refused("[ Why? ] ‸stray words\n(x)\n1\n[x > 0].", "the description ends");
    refused("[](x,y) ‸3 [x > 0].", "between 0 and 2");
    refused("[](x,y) 1 ‸[x > 0].", "`(E y)`");
    refused("[](x,y) 2 (‸E y)[x > 0].", "none is left");
    refused("[](x,y) 1 (E ‸x)[x > 0].", "is free");
    refused("[](x,y) 2 [‸xy > 0].", "`x*y`");
    refused("[](x,y) 2 ‸[x > 0.\nfinish", "needs a `]`");
    refused("[](x,y) 1 (E y)[x > y]. ‸assume [y > 0]", "`y` is quantified");
    refused("[](x) 1 [x > 0].\n‸asume [x > 1]", "`asume`");
}
