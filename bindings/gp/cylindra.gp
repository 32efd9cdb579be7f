\\ Cylindra in PARI/GP. The environment variable CYLINDRA_GP is the path of libcylindra-gp.so, if not the current folder.
{
  my(library = getenv("CYLINDRA_GP"), functions = [
    ["cad", "GGDG", "(inputs, vars, {part}): the real cells, each [index, signs, bounds, sample]. An input is a polynomial p or a constraint such as [p, \"<=\"]; vars lists the variables, lowest first. A part [i, n] is the i-th of n."],
    ["ccd", "GG", "(inputs, vars): the paths of the complex tree, each a vector of one node a variable: [p, \"=\"] or [factors, \"!=\"]."],
    ["cells", "GGDG", "(formula, vars, {part}): the cells, as for cyl_cad, where a quantifier-free formula holds."],
    ["forcell", "vGGVIDG", "(set, vars, c, seq, {part}): evaluates seq with c set to each cell in turn, and keeps none. A set is a formula, or inputs as for cyl_cad."],
    ["polys", "GG", "(set, vars): the polynomials that the signs of the set's cells are about."],
    ["summary", "GGDG", "(set, vars, {part}): [signs, cells, dimension, Euler characteristic] for each vector of signs that occurs."],
    ["locate", "GGG", "(inputs, vars, point): the cell that holds the point, or 0 if that fails a constraint."],
    ["qe", "GGDGD0,L,", "(formula, vars, {assumption}, {flag = 0}): a formula without quantifiers that is equivalent where the assumption holds; with flag 1, in indexed roots. A formula is a string, 0, 1, [p, \"<=\"], [a, \"<=\", b], [\"and\", f, ...], [\"or\", f, ...], [\"not\", f], [\"=>\", f, g], [\"<=>\", f, g], [\"exists\", vars, f] or [\"forall\", vars, f]; the manual has more."],
    ["issat", "lGGD&", "(formula, vars, {&point}): 1 if the formula holds somewhere, and then sets point to such a place; otherwise 0. A coordinate is a rational, or [p, k] for polrootsreal(p)[k]."],
    ["sat", "GG", "(formula, vars): the point of cyl_issat, or 0 if there is none. GP takes the origin for 0 as well, so test with cyl_issat."],
    ["solve", "GG", "(formula, vars): an equivalent formula that bounds each variable in terms of those before it."],
    ["limits", "GG", "(formula, vars): the open cells of cyl_solve, each with [lower, upper] for each variable."],
    ["count", "GGDG", "(formula, vars, {unknowns = vars}): [n, condition on the other variables] for each number n of real solutions, which may be +oo."],
    ["min", "GGGDGDG", "(term, formula, vars, {unknowns}, {t}): [result, infimum, point], where result is \"attained\", \"not attained\", \"unbounded\" or \"infeasible\". With unknowns, the other variables are parameters, and it gives [result, formula] for each case, in which the new variable t is the infimum."],
    ["max", "GGGDGDG", "(term, formula, vars, {unknowns}, {t}): like cyl_min, the supremum."],
    ["adjacency", "GG", "(set, vars): [cells, boundaries], where boundaries[i] has the positions of the other cells that meet the closure of cells[i]."],
    ["components", "GGD0,L,", "(set, vars, {flag = 0}): [dimension, Euler characteristic, is bounded, sample, signs] for each connected component; with flag 1, also its formula."],
    ["component", "GGG", "(set, vars, point): the position among cyl_components of the one that holds the point, or 0."],
    ["path", "GGGG", "(set, vars, start, goal): a chain of adjacent cells of one component between two points, or [] if there is none."],
    ["svg", "GGD0,L,DG", "(set, vars, {flag = 0}, {view}): a picture in one or two variables, as a string. The bits of flag: 1 for the walls of cells, 2 for a colour a component. A view is [xmin, xmax, ymin, ymax]."],
    ["number", "G", "(term): the value of a term without variables: a rational, or [p, k] with p minimal."],
    ["cmp", "GG", "(a, b): the exact sign of a - b, for terms without variables."],
    ["sign", "GGG", "(p, vars, point): the exact sign of a polynomial at a point."],
    ["eval", "GGG", "(p, vars, point): the exact value of a polynomial at a point."],
    ["roots", "GGG", "(p, vars, point): the distinct real roots of p in the last variable, at a point of the others."],
    ["read", "G", "(text): [formula, vars, bare polynomials, objective] of an input in any format. The objective is [], [\"minimize\", term] or [\"maximize\", term]."],
    ["str", "GG", "(formula, vars): the formula as a string that reads well, and that every function accepts."],
    ["memory", "DG", "({bytes}): sets the memory that each later call may use outside PARI's stack, and returns it. +oo, the default, is no limit."]
  ]);
  if (!library, library = "./libcylindra-gp.so");
  foreach(functions, f,
    my(name = Str("cyl_", f[1]));
    eval(Str("install(\"cylgp_", f[1], "\", \"", f[2], "\", ", name, ", library)"));
    eval(Str("addhelp(", name, ", Str(name, f[3]))")));
}

cyl_real(value) = if (type(value) == "t_VEC", polrootsreal(value[1])[value[2]], value * 1.);
addhelp(cyl_real, "cyl_real(value): a coordinate of a sample or a witness, as a real number of the current precision.");

cyl_formula(cell, vars) =
{
  my(atoms = List(["and"]));
  for (i = 1, #vars,
    my(relations = if (cell[1][i] % 2, [">", "<"], ["="]));
    for (side = 1, #relations,
      my(bound = cell[3][i][side]);
      if (type(bound) == "t_VEC", listput(atoms, [vars[i], relations[side], ["root", bound[1], bound[2]]]))));
  Vec(atoms);
}
addhelp(cyl_formula, "cyl_formula(cell, vars): a formula that holds on the cell and nowhere else.");

cyl_merge(summaries) =
{
  my(merged = Map(), key = row -> apply(sign -> if (sign === [], 2, sign), row[1]));
  foreach(concat(concat([[]], summaries)), row,
    my(old = [0, 0, 0, 0]);
    mapisdefined(merged, row[1], &old);
    mapput(merged, row[1], [row[1], old[2] + row[2], max(old[3], row[3]), old[4] + row[4]]));
  vecsort([mapget(merged, signs) | signs <- Vec(merged)], (a, b) -> lex(key(a), key(b)));
}
addhelp(cyl_merge, "cyl_merge(summaries): the summary of disjoint parts together, from a vector of their results of cyl_summary.");
