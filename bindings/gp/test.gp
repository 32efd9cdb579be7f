\\ Run as: gp -q -f -D recover=0 cylindra.gp test.gp < /dev/null
passed = 0;
expect(got, wanted) = if (got === wanted, passed++, print("got ", got, ", wanted ", wanted); quit(1));
refuses(job) = expect(iferr(job(); 0, failure, 1), 1);

cells = cyl_cad(y^2 + x, [x, y]);
expect(#cells, 9);
expect(cells[2], [[1, 2], [0], [[-oo, [x, 1]], [[y^2 + x, 1], [y^2 + x, 1]]], [-1, -1]]);
foreach(cells, cell, expect(sign(substvec(y^2 + x, [x, y], cell[4])), cell[2][1]));
expect(#cyl_cad([y^2 + x], [y, x]), 3);
expect(#cyl_cad([x^2 + y^2 + z^2 - 1], [x, y, z]), 25);
expect(#cyl_cad([0, 1/2, 0 * x], [x]), 1);

expect(#cyl_ccd([y^2 + x], [x, y]), 4);
expect(cyl_ccd([[x * y - 1, "="]], [x, y]), [[[[x], "!="], [x * y - 1, "="]]]);

point = cyl_cad([[x^2 + y^2 - 1, "="], [x - y, "="], [x, ">"]], [x, y])[1][4];
expect(point, [[2 * x^2 - 1, 2], [2 * y^2 - 1, 2]]);
expect(abs(cyl_real(point[1]) - sqrt(1/2)) < 1e-30, 1);
expect(cyl_sat([x + 3^500/7, "="], [x]), [-3^500/7]);

expect(cyl_sat([x^2 + 1, "<"], [x]), 0);
expect(cyl_sat(["and", [x^3 - 2, "="], ["not", [x, "<"]]], [x]), [[x^3 - 2, 1]]);
expect(#cyl_cells(["or", [x + 1, "<"], [x - 1, ">"]], [x]), 2);
answer = cyl_qe(["exists", [x], ["and", [x^2 + b * x + c, "="], [x, ">"]]], [b, c, x]);
known = ["or", [c, "<"], ["and", [b, "<"], [b^2 - 4 * c, ">="]]];
expect(cyl_qe(["forall", [b, c], ["<=>", answer, known]], [b, c]), 1);
expect(cyl_qe(["forall", x, ["=>", [x, ">"], [x - 1, ">"]]], [x]), 0);

refuses(() -> cyl_cad([x + 0.5], [x]));
refuses(() -> cyl_cad([1 / x], [x]));
refuses(() -> cyl_cad([x + y], [x]));
refuses(() -> cyl_cad([x], [x, x]));
refuses(() -> cyl_cad([x], [2 * x]));
refuses(() -> cyl_cad([[x, "=="]], [x]));
refuses(() -> cyl_qe(["xor", 1, 0], [x]));

\\ A witness at the origin.
expect(cyl_issat([x^2 + y^2, "="], [x, y], &point), 1);
expect(point, [0, 0]);
expect([cyl_issat(1, []), cyl_issat([x^2, "<"], [x], &point), point], [1, 0, [0, 0]]);

\\ Loops.
seen = List(); cyl_forcell(y^2 + x, [x, y], cell, listput(seen, cell));
expect(Vec(seen), cells);
seen = 0; cyl_forcell("x^2 > 1", [x], u, cyl_forcell([x], [x], v, if (v[1] == [2], next); seen++));
expect(seen, 4);
seen = 0; cyl_forcell(x, [x], u, cyl_forcell(x, [x], v, seen++; break(2)));
expect(seen, 1);
first(set) = cyl_forcell(set, [x], cell, if (cell[2] == [0], return(cell[4])));
expect(first(x^2 - 2), [[x^2 - 2, 1]]);
refuses(() -> cyl_forcell(x, [x], cell, error("stop")));
expect(errname(alarm(1, cyl_forcell(x, [x], cell, while (1, )))), "e_ALARM");
\\ These cells would not fit on PARI's stack together.
grid = concat([[x - i, y - i] | i <- [1..100]]);
seen = 0; used = 0; cyl_forcell(grid, [x, y], cell, seen++; used = max(used, getstack()));
expect([seen, used < 10^6], [201^2, 1]);

\\ Parts and summaries.
curves = [x^2 + y^2 - 2, x * y - 1];
expect(vecsort(concat([cyl_cad(curves, [x, y], [i, 3]) | i <- [1..3]]), 1, 0), cyl_cad(curves, [x, y]));
expect(cyl_merge([cyl_summary(curves, [x, y], [i, 3]) | i <- [1..3]]), cyl_summary(curves, [x, y]));
expect(cyl_summary(y^2 + x, [x, y]), [[[-1], 1, 2, 1], [[0], 3, 1, -1], [[1], 5, 2, 1]]);
expect(cyl_polys(["or", [x, "<", 1], [y, ">"]], [x, y]), [x - 1, y]);
refuses(() -> cyl_cad(x, [x], [0, 2]));

\\ Terms.
same(f, g, vars) = expect(cyl_issat(["not", ["<=>", f, g]], vars), 0);
same([x / y, ">", 1], "x*y > y^2", [x, y]);
same([1 / (x + y), "!="], [x + y, "!="], [x, y]);
same([["+", ["sqrt", x], ["-", ["abs", y]]], "=", ["min", 0, oo]], [x, "=", y^2], [x, y]);
same([["^", x, -1/2], "<", ["max", -oo, ["*", [t^2 - 2, 2], "sqrt(2)"]]], [x, ">", 1/4], [x]);
same([["if", [x, "<"], -x, x], "<", ["/", 1, ["-", 3, 1]]], "4*x^2 < 1", [x]);
same([["if", [x, "<"], 1], ">"], [x, "<"], [x]);
same(["exactly", x, [x^2, "=", y], 2], [y, ">"], [y, x]);
same(["almostall", [x], [x^2, ">", y]], [y, "<="], [y, x]);
same(["boundary", [x], "0 < x <= 1"], [x^2, "=", x], [x]);
same(cyl_qe("exists y. y^2 = x^3 - 2", [x, y], , 1), [x, ">=", ["root", x^3 - 2, 1]], [x, y]);
expect(cyl_qe("exists y. y^2 = x", [x, y], [x, ">"]), 1);
expect(cyl_str(["and", [x - 1, ">"], [3 * x - 4, "<"]], [x]), "1 < x < 4/3");
foreach(["closure x. abs(x)/y < x^(1/3)", "exists y. not y < root(y^2 - x, 2) <=> max(x, y) < oo"], text, same(cyl_read(text)[1], text, [x, y]));
expect(cyl_read("vars: y, x; x*y; minimize: x")[2..4], [[y, x], [x * y], ["minimize", x]]);
foreach([[x, "<", 0.5], [["sin", x], ">"], [["sqrt", x, x], ">"], [2 * x, "<", ["root", x, 1]], ["exactly", x, 1], "x <"], f, refuses(() -> cyl_qe(f, [x])));

\\ Numbers and points.
expect(cyl_number(["+", [t^2 - 2, 2], ["sqrt", 3]]), [x^4 - 10 * x^2 + 1, 4]);
expect(cyl_cmp([x^2 - 2, 2], 14142/10000), 1);
expect([cyl_sign(x^2 - y, [x, y], ["sqrt(2)", 2]), cyl_eval(x * y, [x, y], ["sqrt(2)", "sqrt(8)"])], [0, 4]);
expect(cyl_roots(y^2 - x, [x, y], [[x^2 - 2, 2]]), [[y^4 - 2, 1], [y^4 - 2, 2]]);
foreach(cells, cell, expect(cyl_locate(y^2 + x, [x, y], cell[4]), cell));
expect([#cyl_cells(["and", cyl_formula(cell, [x, y]), [y^2 + x, "="]], [x, y]) > 0 | cell <- cells], [cell[2] == [0] | cell <- cells]);
foreach([x, oo, "1/0", [x^2 + 1, 1]], value, refuses(() -> cyl_number(value)));
refuses(() -> cyl_sign(x, [x, y], [1]));

\\ Solved forms, optima and counts.
same(cyl_solve("x^2 + y^2 < 1 and x + y > 0", [x, y]), "x^2 + y^2 < 1 and x + y > 0", [x, y]);
expect(cyl_limits("x^2 <= y <= 1 or y = 5", [x, y]), [[[-1, 1], [x^2, 1]]]);
expect(cyl_max(x + y, "x^2 + y^2 <= 2", [x, y]), ["attained", 2, [1, 1]]);
expect([cyl_min(1 / x, [x, ">"], [x]), cyl_min(x, 1, [x]), cyl_min(x, 0, [x])], [["not attained", 0, []], ["unbounded", -oo, []], ["infeasible", oo, []]]);
cases = cyl_min(x^2 - 2 * b * x, 1, [b, x], x, t);
expect([#cases, cases[1][1]], [1, "attained"]);
same(cases[1][2], [t + b^2, "="], [b, t]);
expect(cyl_count([x^2, "<=", t], [t, x], x), [[0, [t, "<"]], [1, [t, "="]], [oo, [t, ">"]]]);
expect(cyl_count("x^3 = x", [x]), [[3, 1]]);

\\ Topology.
expect(cyl_adjacency(x, [x]), [cyl_cad(x, [x]), [[2], [], [2]]]);
curve = [y^2, "=", x^3 - x^2];
expect([piece[1..3] | piece <- cyl_components(curve, [x, y])], [[0, 1, 1], [1, -1, 0]]);
same(cyl_components(curve, [x, y], 1)[1][6], [x^2 + y^2, "="], [x, y]);
expect(vecsort([piece[5] | piece <- cyl_components([x^2 - 1, [x, ">"]], [x])]), [[-1], [0], [1]]);
expect([cyl_component(curve, [x, y], place) | place <- [[0, 0], [2, 2], [1, 1]]], [1, 2, 0]);
expect([#cyl_path(curve, [x, y], [2, 2], goal) | goal <- [[2, -2], [0, 0]]], [3, 0]);
expect(#cyl_components("exists z. x*z = 1", [z, x])[1][4], 1);
expect(#strsplit(cyl_svg(curve, [x, y], 3, [-1, 2, -2, 2]), "</svg>") > 1, 1);
refuses(() -> cyl_svg(x + y + z, [x, y, z]));

expect(cyl_str([x/y, ">", 1], [x, y]), "1/y*x > 1");

\\ Nesting beyond the C stack is refused.
repeated(piece, doublings) = for (i = 1, doublings, piece = Str(piece, piece)); piece;
deep = Str("(declare-const a Bool)(assert", repeated("(let((a(not a)))", 16), "a", repeated(")", 16), ")");
refuses(() -> cyl_read(deep));

\\ An alarm takes the same way as Ctrl-C.
{
  endless = [x^7 + y^6*z + z^5*w^2 + w^7 - 3*x*y*z*w + 1, w^6*x + z^7 - y^5*w + x^3*y^3 - 2*z + 5,
             w^5*y^2 + z^6*x - x^6 + y^7 + w*z - 7];
}
expect(errname(alarm(1, cyl_cad(endless, [x, y, z, w]))), "e_ALARM");
expect(cyl_memory(10^5), 10^5);
expect(#strsplit(iferr(cyl_cad(endless, [x, y, z, w]), failure, Str(failure)), "memory") > 1, 1);
expect([cyl_memory(), cyl_memory(oo)], [10^5, oo]);
expect(#cyl_cad(x, [x]), 3);

print("gp: ", passed, " passed, 0 failed");
quit(0);
