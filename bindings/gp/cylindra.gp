\\ Cylindra in PARI/GP. The environment variable CYLINDRA_GP is the path of libcylindra-gp.so, if not the current folder.
{
  my(library = getenv("CYLINDRA_GP"));
  if (!library, library = "./libcylindra-gp.so");
  install("gp_cad", "GG", "cyl_cad", library);
  install("gp_ccd", "GG", "cyl_ccd", library);
  install("gp_cells", "GG", "cyl_cells", library);
  install("gp_qe", "GG", "cyl_qe", library);
  install("gp_sat", "GG", "cyl_sat", library);
}
addhelp(cyl_cad, "cyl_cad(inputs, vars): the real cells, each [index, signs, bounds, sample]. An input is a polynomial p or a constraint such as [p, \"<=\"]; vars lists the variables, lowest first.");
addhelp(cyl_ccd, "cyl_ccd(inputs, vars): the paths of the complex tree, each a vector of one node a variable: [p, \"=\"] or [factors, \"!=\"].");
addhelp(cyl_cells, "cyl_cells(formula, vars): the cells, as for cyl_cad, where a quantifier-free formula holds.");
addhelp(cyl_qe, "cyl_qe(formula, vars): an equivalent formula without quantifiers. A formula is 0, 1, [p, \"<=\"], [\"and\", f, ...], [\"or\", f, ...], [\"not\", f], [\"=>\", f, g], [\"<=>\", f, g], [\"exists\", vars, f] or [\"forall\", vars, f].");
addhelp(cyl_sat, "cyl_sat(formula, vars): a value for each variable at which the formula holds, or 0 if there is none. A value is a rational, or [p, k] for polrootsreal(p)[k].");

cyl_real(value) = if (type(value) == "t_VEC", polrootsreal(value[1])[value[2]], value * 1.);
addhelp(cyl_real, "cyl_real(value): a coordinate of a sample or a witness, as a real number of the current precision.");
