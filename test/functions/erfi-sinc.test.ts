import { expect, test } from "vitest";
import { bigfloat, complex, evaluate, expand, float64, toFunction } from "../../src/index.js";
import { areExact, haveNoValue } from "../engine/answers.js";
import { gradeAgainst } from "../engine/grading.js";

// The values are from mpmath at 70 digits, by a closed form wherever there is one.
test.each([
  ["erfi(1/3)", "0.390533904393396573948616184215548520646284010"],
  ["erfi(-4.9)", "-3149283850.00445078624156118967476658597440295"],
  ["erfi(17)", "1.07853952401556611539838730558656711087537803e+124"],
  ["erfi(40)", "1.04874992009183733469655247671495447484703125e+693"],
  ["erfi(1e-60)", "1.12837916709551257389615890312154517168810126e-60"],
  ["erfi(1000*pi)", "9.64353741974196815307237278418129773316178914e+4286310"],
  ["sum(erfi(1/k)/k, k, 1, inf)", "2.41119177615880151496526953086105911894751829"],
  ["sum((-1)^k*exp(-k^2)*erfi(k), k, 1, inf)", "-0.385848852737379238737151479746565041134416903"],
  ["product(1 + erfi(2^-k), k, 1, inf)", "2.72648080853931075648062717239180920731635772"],
  ["integral(erfi(x), x, -1, 3)", "318.191521787389883161945226572770060246655619"],
  ["integral(erfi(x)/x^(3/2), x, 0, 1)", "2.43712402068894020574932011516074305379172674"],
  ["integral(exp(-2*x^2)*erfi(x), x, 0, inf)", "0.351617188691167058347185932841756728324878949"],
  ["integral(exp(-x^2)*erfi(x)/x, x, 0, inf)", "1.57079632679489661923132169163975144209858470"],
  ["limit(x*exp(-x^2)*erfi(x), x, -inf)", "0.564189583547756286948079451560772585844050629"],
  [
    "limit(x^2*(sqrt(pi)*x*exp(-x^2)*erfi(x) - 1) + pi, x, inf)",
    "3.64159265358979323846264338327950288419716940",
  ],
  ["limit((erfi(x) - erf(x))/x^3, x, 0)", "0.752252778063675049264105935414363447792067506"],
  ["derivative(erfi(x^2), x, 1, 3)", "220.842186157978880421775724577013788068009107"],
  ["root(erfi(x) - 2, x, 0, 3)", "1.10232825899834417134017513358115984926857446"],
  ["sinc(1e-20)", "0.999999999999999999999999999999999999999983333"],
  ["sinc(-100)", "-0.00506365641109758793656557610459785432065032721"],
  ["sum(sinc(k), k, -inf, inf)", "3.14159265358979323846264338327950288419716940"],
  ["sum(sinc(k - 3)^2, k, 0, inf)", "2.98778795952917674536302114605941108991227191"],
  ["sum(1 - sinc(1/k), k, 1, inf)", "0.265335429258384918953925901261634307614933369"],
  ["product(sinc(pi/2^k), k, 1, inf)", "0.553771275888810095344217416344548881284886643"],
  ["integral(sinc(x), x, -1, 2)", "2.55149604716987786351807346202176859866092138"],
  ["integral(sinc(x), x, -inf, inf)", "3.14159265358979323846264338327950288419716940"],
  ["integral(sinc(x - 7)^2, x, -inf, inf)", "3.14159265358979323846264338327950288419716940"],
  ["integral(sinc(x)*sinc(x/3)*sinc(x/5), x, 0, inf)", "1.57079632679489661923132169163975144209858470"],
  ["integral(sinc(1/x), x, 0, 1)", "0.378530017124161309881735275628351909534313368"],
  ["integral(log(sinc(x)), x, 0, pi)", "-2.63226843644296709012404726660447144451059359"],
  ["integral(sinc(x), x, 0, 10^6)", "1.57079539004311908146220820114212855672504137"],
  ["limit(sinc(x)^(1/x^2), x, 0)", "0.846481724890614074044917399798754576888291624"],
  ["limit(sinc(x)/(x - pi), x, pi)", "-0.318309886183790671537767526745028724068919291"],
  ["derivative(sinc(x), x, 1e-30, 2)", "-0.333333333333333333333333333333333333333333333"],
  ["derivative(sinc(x), x, 2, 5)", "-0.159946072191448117623231985431493305401591992"],
  ["root(sinc(x) - 1/2, x, -1, 3)", "1.89549426703398094714403573809360169175134663"],
  ["root(derivative(sinc(t), t, x), x, 4, 5)", "4.49340945790906417530788092728032208221558387"],
])("%s", (text, truth) => expect(gradeAgainst(evaluate(text, { digits: 35 }), truth)).toBe("right"));

areExact([
  ["sinc(0) + erfi(0) + sinc(3*pi)", "1"],
  ["erfi(pi) + erfi(-pi)", "0"],
  ["derivative(sinc(x), x, 0, 4)", "1/5"],
  ["limit((1 - sinc(x))/x^2, x, 0)", "1/6"],
  ["root(erfi(x), x, -1, 2)", "0"],
]);

haveNoValue([
  ["sum(erfi(1/k), k, 1, inf)", "diverges", "does not fall fast enough"],
  ["integral(exp(-x^2)*erfi(x), x, 0, inf)", "diverges", "does not fall fast enough"],
  ["integral(1/sinc(x), x, 0, 4)", "diverges", "3.14159"],
  ["limit(x*sinc(x), x, inf)", "diverges", "oscillating"],
  ["root(sinc(x), x, -3, 3)", "undefined", "no root"],
]);

test("integrals over a finite range are proven, through 0 too", () => {
  expect(["erfi", "sinc"].map((f) => evaluate(`integral(${f}(x), x, -1, 2)`).status)).toEqual([
    "proven",
    "proven",
  ]);
});

test("they expand, and run in fields", () => {
  expect(expand("sinc(1/n)", { order: 4 }).coefficients.map((c) => c.formula)).toEqual([
    "1",
    "0",
    "-1/6",
    "0",
    "1/120",
  ]);
  expect([0, 2].map((x) => toFunction(float64, "sinc(x)")(x))).toEqual([1, 0.45464871341284085]);
  const C = complex(bigfloat(20));
  expect(C.parts.toNumber(toFunction(C, "sinc(x)")(C.i).re)).toBeCloseTo(Math.sinh(1), 14);
});
