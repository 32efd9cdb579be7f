//! Words that mean something in other systems. None is taken for a variable, unless the text shows it to be one.

/// Functions and constants, in any letter case. They are variables only if they are declared.
const RESERVED: &str = "sin cos tan cot sec csc asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln sqrt \
    cbrt surd abs sign sgn floor ceil ceiling min max mod xor rootof pi π infinity oo nan";

/// Constants and domains, as they are spelt. They too are variables only if they are declared.
const CONSTANTS: &str = "inf Inf infty zoo ComplexInfinity Indeterminate undefined Undefined EulerGamma Catalan \
    GoldenRatio Degree Reals Integers Rationals Complexes Naturals ℝ ℤ ℚ ℂ ℕ ℯ ⅇ ⅈ";

/// Functions, of which a call on a whole number would look like a variable with a subscript.
const FUNCTIONS: &str = "factorial binomial fibonacci erf erfc exp2 log2 log10 acot asec acsc arccot asinh acosh atanh \
    arcsinh arccosh arctanh coth sech csch cuberoot isqrt round trunc frac float real evalf sympify nsimplify \
    lambertw productlog heaviside unitstep diracdelta conjugate inv";

/// Operators, commands and types, in any letter case. They are variables if they occur other than beside an operand.
const OPERATORS: &str = "impl repl equiv neq leq geq eq ne lt le gt ge nand nor xnor div rem quo over times plus minus \
    by union intersect subset in notin is isa if then else elif fi when where while unless for from to do od end with \
    without given assuming assume provided such that st subject suchthat let def define set declare var vars \
    variable variables variable_group function ex all some any every each no unique exist there least most many \
    exactly closure interior boundary solve prove show find check simplify expand factor eliminate \
    minimize maximize minimise maximise return print ring ideal poly int integer nat natural real reals rational \
    complex bool boolean positive negative nonnegative nonzero odd even rlset rlqe rlcad rlsimpl load load_package \
    import using on off syms symbols";

const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta iota kappa lambda lamda lam mu nu xi rho sigma \
    tau upsilon phi chi psi omega";

fn is_in(list: &str, word: &str) -> bool {
    word.len() > 1 && list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// A name without its subscript in brackets.
pub(super) fn stem(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or(name)
}

/// What to write in the place of a name that is no variable unless it is declared.
pub(super) fn advice_on_reserved(name: &str) -> Option<&'static str> {
    let stem = stem(name);
    if name.starts_with("_root_") {
        return Some("write `root(p, k)`");
    } else if stem == "S" && name[1..].starts_with('(') {
        return Some("for SymPy's number, write the number by itself; for a variable, list it after `vars:`");
    } else if stem.contains(|c: char| c.is_ascii_digit()) && stem == name {
        return None;
    }
    let is_constant = CONSTANTS.split(' ').any(|known| known == stem);
    if !is_in(RESERVED, stem) && !is_constant && (stem == name || !is_in(FUNCTIONS, stem)) {
        return None;
    }
    Some(match &stem.to_lowercase()[..] {
        "sqrt" | "abs" | "sign" | "sgn" | "min" | "max" => "write its arguments in brackets after it",
        "cbrt" | "surd" | "cuberoot" => "write `x^(1/3)`, or `sign(x)*abs(x)^(1/3)` if `x` may be negative",
        "rootof" => "write `algebraic(t^3 - 2, 1)` for the first real root of that polynomial",
        "sin" | "cos" => "for a sine and cosine, write `s` and `c` with `s^2 + c^2 = 1`",
        "pi" | "π" => "write a rational number, or list it after `vars:`",
        "inf" | "infty" => "for infinity write `oo`, and for a variable list it after `vars:`",
        "xor" => "write `xor(a, b)`",
        _ if is_constant => "all variables are real, and one of this name must be listed after `vars:`",
        _ => "write a new variable in its place, and constrain that with polynomials",
    })
}

pub(super) fn is_operator(word: &str) -> bool {
    is_in(OPERATORS, word)
}

/// Whether a name looks more like a word than like a symbol of mathematics.
pub(super) fn is_wordlike(name: &str) -> bool {
    name.len() > 1 && name.bytes().all(|b| b.is_ascii_alphabetic()) && !is_in(GREEK, name)
}
