import fc from "fast-check";
import { UNARY } from "../../src/field/unary.js";
import { atan2, cosPi, sinPi } from "../../src/number/circular.js";
import { nthroot, pow } from "../../src/number/exponential.js";
import { ratio } from "../../src/number/ratio.js";
import { testEnclosure } from "./enclosures.js";
import { anySize, between } from "./numbers.js";

const moderate = fc.oneof(between(-1, 1), between(-30, 30), anySize(3));
const any = fc.oneof(moderate, anySize(40));
const integer = (most: number) => fc.integer({ min: -most, max: most }).map((n) => ratio(n, 1));

for (const [name, f] of Object.entries({ ...UNARY, sinPi, cosPi })) {
  testEnclosure(name, f, /^(exp|expm1|sinh|cosh|tan)$/.test(name) ? moderate : any);
}
for (const name of ["add", "sub", "mul", "div", "min", "max"] as const) {
  testEnclosure(name, (R, x, y) => R[name](x, y), any, any);
}
for (const name of ["abs", "square", "roundDown"] as const) testEnclosure(name, (R, x) => R[name](x), any);
testEnclosure("atan2", atan2, any, any);
testEnclosure("pow", pow, any, fc.oneof(integer(40), between(-5, 5)));
testEnclosure("nthroot", nthroot, any, fc.oneof(integer(9), integer(2000)));
