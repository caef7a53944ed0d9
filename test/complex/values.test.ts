// Against Arb; values.py writes the file.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ball, bigfloat, complex, complexBall, evaluate, float64, toFunction } from "../../src/index.js";
import * as special from "../../src/special/index.js";
import { expectComplex, Wide } from "./grading.js";

const cases = JSON.parse(readFileSync(new URL("values.json", import.meta.url), "utf8"));
const names = [...new Set(cases.map(([name]) => name))];
const casesOf = (wanted) => cases.filter(([name]) => name === wanted);

test.each(names)("%s is proven at complex points, on each side of its cuts and on them", (name) => {
  for (const [, args, truth] of casesOf(name)) {
    const result = evaluate(`${name}(${args.map(([x, y]) => `${x} + (${y})*i`)})`, {
      digits: 30,
      complex: true,
    });
    expect(result.status).toMatch(/proven|exact/);
    expectComplex(result, truth);
  }
});

const C = complexBall(30);
const inFields = names.filter((name) => name in C || name in special);

test.each(inFields)("%s on complex balls holds the principal value, and tightly", (name) => {
  // The last values of these two are the slowest, and take no path of their own here.
  const cases = casesOf(name).slice(0, ["zeta", "lerchphi"].includes(name) ? -2 : undefined);
  for (const [, args, [re, im]] of cases) {
    const fine = complexBall(90);
    const points = args.map(([x, y]) => fine.of(fine.parts.from(x), fine.parts.from(y)));
    const value = name in C ? C[name](...points) : special[name](C, ...points);
    const truth = complexBall(43).of(...[re, im].map((part) => ball(43).from(part)));
    expect(fine.overlaps(value, truth), `${name} at ${args}`).toBe(true);
    expect(C.log2Abs(C.sub(value, value)) - C.log2Abs(value), `${name} at ${args}`).toBeLessThan(-90);
  }
});

test.each([float64, bigfloat(25)])("the special functions work over complex($name)", (F) => {
  const Z = complex(F);
  for (const name of ["gamma", "loggamma", "digamma", "erf", "polylog"]) {
    const [, args, [re, im]] = casesOf(name)[0];
    const value = special[name](Z, ...args.map(([x, y]) => Z.of(F.from(x), F.from(y))));
    const miss = Wide.hypot(new Wide(F.format(value.re)).minus(re), new Wide(F.format(value.im)).minus(im));
    expect(miss.div(Wide.hypot(re, im)).toNumber()).toBeLessThan(10 ** (1 - F.digits));
  }
  // |Γ(1 + i)|² = π/sinh π.
  const value = toFunction(Z, "abs(gamma(z + i))^2*sinh(pi)/pi - 1")(Z.one);
  expect(Z.log2Abs(value)).toBeLessThan(-45);
});

test.each(names.filter((name) => name in C && name !== "pow"))(
  "%s of a ball holds its value at the corners",
  (name) => {
    const [F, fine] = [C.parts, complexBall(60)];
    for (const [x, y] of [
      ["0.3", "-0.2"],
      ["-1.7", "0.001"],
      ["0.999", "0.01"],
      ["0.001", "-2.5"],
      ["40", "1.57"],
      ["1e-9", "1e-9"],
    ]) {
      const ends = [x, y].map((part) =>
        [-1, 1].map((way) => F.mul(F.from(part), F.add(F.one, F.from(`${way}e-12`)))),
      );
      const value = C[name](C.of(...ends.map((pair) => F.hull(...pair))));
      for (const re of ends[0])
        for (const im of ends[1]) expect(fine.overlaps(value, fine[name](fine.of(re, im)))).toBe(true);
    }
  },
);

test("200 turns by an eighth leave a complex ball narrow", () => {
  const eighth = C.exp(C.mul(C.i, C.div(C.pi(), C.from(4))));
  let z = C.one;
  for (let k = 0; k < 200; k++) z = C.mul(z, eighth);
  expect(C.overlaps(z, C.one)).toBe(true);
  expect(C.log2Abs(C.sub(z, C.one))).toBeLessThan(-85);
});

test("a complex ball across a cut holds both sides", () => {
  const F = C.parts;
  const across = C.of(F.from(-4), F.hull(F.from("-1e-9"), F.from("1e-9")));
  for (const side of [1, -1]) {
    expect(C.overlaps(C.sqrt(across), C.of(F.zero, F.from(2 * side)))).toBe(true);
    expect(C.overlaps(C.log(across), C.of(F.log(F.from(4)), F.mul(F.pi(), F.from(side))))).toBe(true);
  }
});
