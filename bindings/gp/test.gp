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

\\ An alarm takes the same way as Ctrl-C.
{
  endless = [x^7 + y^6*z + z^5*w^2 + w^7 - 3*x*y*z*w + 1, w^6*x + z^7 - y^5*w + x^3*y^3 - 2*z + 5,
             w^5*y^2 + z^6*x - x^6 + y^7 + w*z - 7];
}
expect(errname(alarm(1, cyl_cad(endless, [x, y, z, w]))), "e_ALARM");
expect(#cyl_cad(x, [x]), 3);

print("gp: ", passed, " passed, 0 failed");
quit(0);
