// Every reading of every record is held against the record's enclosure, and that against itself.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bulks, isBulk } from "../../src/algebra/bulks.js";
import { variableDisc } from "../../src/algebra/disc.js";
import { discs } from "../../src/algebra/discs.js";
import { enclose } from "../../src/algebra/exact/constant.js";
import { Constants } from "../../src/algebra/exact/constants.js";
import { formulas } from "../../src/algebra/formulas.js";
import { reals } from "../../src/algebra/reals.js";
import { roughDisc, roughDiscs } from "../../src/algebra/rough-discs.js";
import { stepping } from "../../src/algebra/stepping.js";
import { Budget } from "../../src/base/budget.js";
import { catching, NO_ENCLOSURE, TendstoError, unless } from "../../src/base/error.js";
import { FUNCTIONS, parse, RECORDS } from "../../src/functions/table.js";
import { singularitiesOf, taylorOf } from "../../src/functions/traits.js";
import { call, minus, number, over, plus, power, times, variable } from "../../src/language/build.js";
import { compile } from "../../src/language/compile.js";
import { print } from "../../src/language/text/print.js";
import { substitute } from "../../src/language/walk.js";
import { entryOf, integersFrom } from "../../src/number/bulk/bulk.js";
import { int, ratio } from "../../src/number/ratio.js";
import { estimate, log2Lower, log2Upper } from "../../src/number/real.js";
import { holdsZero, isNegative, isPositive, isZero } from "../../src/number/sign.js";
import { remainderOf } from "../algebra/asymptotic/remainder.js";
import { attempt, within } from "../language/modest.js";
import { testEnclosure } from "../number/enclosures.js";
import { between } from "../number/numbers.js";
import { argument, argumentsOf, aritiesOf, callsOf, checkAll, expectOverlap, valueOf } from "./samples.js";

const inX = (text) => parse(text, { variables: ["x"] });
const constants = () => new Constants(FUNCTIONS, new Budget(0.5), 200);

/** Arguments that grow, vanish, near a special point from either side, or swing. */
const APPROACHES = [
  "x",
  "-x",
  "x/3 + 1",
  "sqrt(x)",
  "1/x",
  "-1/x",
  "1 + 1/x",
  "1 - 1/x",
  "-1 + 1/x",
  "-2 - 1/x",
  "1/3 + 1/x",
  "5/2 - 1/x",
  "1/2 + sin(x)/4",
  "2 + sin(x)/4",
].map(inX);

/** The series at `centre`, summed at the complex point centre + 2^log2Radius·e^(iπ·step/8), less its first term. */
function changeOnRim(tree, centre, log2Radius, step) {
  const R = within(160);
  const terms = attempt(() => taylorOf(reals(FUNCTIONS, R), tree, 28, centre, R.scale(R.one, log2Radius)));
  if (!terms || terms.some((c) => log2Upper(c) > 900)) return undefined;
  if (terms.slice(25).some((c) => log2Upper(c) > log2Upper(terms[1]) - 12)) return undefined;
  const part = (wave) =>
    terms.reduce((sum, c, j) => sum + (j && estimate(c) * wave((Math.PI * step * j) / 8)), 0);
  return {
    centre: estimate(terms[0]),
    slope: estimate(terms[1] ?? R.zero),
    re: part(Math.cos),
    im: part(Math.sin),
  };
}
const RIM = [argument, fc.integer({ min: -6, max: 1 }), fc.nat(8)];
/** What the cut series of `changeOnRim` may be off by. */
const SLACK = 1.002;

function testAnalysis(record) {
  test("its series forecasts its values nearby", () =>
    checkAll([callsOf(record), argument, fc.boolean()], (tree, x, isExact) => {
      const [R, K] = [within(400), constants()];
      const series = attempt(() =>
        isExact
          ? taylorOf(K, tree, 4, K.number(x)).map((c) => enclose(R, c))
          : taylorOf(reals(FUNCTIONS, R), tree, 4, x),
      );
      if (!series) return false;
      const size = Math.max(0, ...series.map(log2Upper));
      for (const h of [R.scale(int(1), -60), R.scale(int(-1), -60)]) {
        const actual = valueOf(R, tree, R.add(x, h));
        const forecast = series.reduceRight((inner, c) => R.add(c, R.mul(inner, h)));
        if (actual) expect(log2Upper(R.sub(actual, forecast))).toBeLessThan(size - 4 * 60 + 30);
      }
    }));

  test("its series over a ball holds that at each point", () =>
    checkAll(
      [callsOf(record), argument, fc.integer({ min: -12, max: 0 }), fc.integer({ min: -4, max: 4 })],
      (tree, x, width, place) => {
        const R = within(100);
        const seriesAt = (point) => attempt(() => taylorOf(reals(FUNCTIONS, R), tree, 4, point));
        const [wide, narrow] = [
          R.widen(x, R.scale(R.one, width)),
          R.add(x, R.scale(int(place), width - 2)),
        ].map(seriesAt);
        if (!wide || !narrow) return false;
        for (let j = 0; j < 4; j++) expectOverlap(R, wide[j] ?? R.zero, narrow[j] ?? R.zero);
      },
      { factor: 2 },
    ));

  test("its bound on a disc holds on the rim", () =>
    checkAll(
      [callsOf(record), ...RIM],
      (tree, x, log2Radius, step) => {
        const R = within(100);
        let isGuess = false;
        const D = discs(FUNCTIONS, R, reals(FUNCTIONS, R), () => (isGuess = true));
        const w = attempt(() => compile(D, tree)(variableDisc(x, log2Radius)));
        if (!w) return false;
        expectOverlap(R, w.centre, valueOf(R, tree, x));
        for (const side of [-1, 1]) {
          const end = valueOf(R, tree, R.add(x, R.scale(int(side), log2Radius)));
          if (end) expect(log2Lower(R.sub(end, w.centre))).toBeLessThanOrEqual(w.spread);
        }
        const rim = !isGuess && changeOnRim(tree, x, log2Radius, step);
        if (!rim) return;
        const { centre, slope, re, im } = rim;
        expect(Math.hypot(re, im)).toBeLessThanOrEqual(SLACK * 2 ** w.spread);
        expect(Math.hypot(centre + re, im)).toBeLessThanOrEqual(SLACK * 2 ** w.height);
        const angle = (Math.PI * step) / 8;
        const bend = Math.hypot(re - slope * Math.cos(angle), im - slope * Math.sin(angle));
        if (w.tangent) expect(bend).toBeLessThanOrEqual(SLACK * 2 ** w.tangent.bend + 1e-6 * Math.abs(slope));
      },
      { factor: 2 },
    ));

  test("so does its bound in doubles", () =>
    checkAll(
      [callsOf(record), ...RIM],
      (tree, x, log2Radius, step) => {
        const w = compile(
          roughDiscs(FUNCTIONS, reals(FUNCTIONS, within(64))),
          tree,
        )(roughDisc(estimate(x), 2 ** log2Radius));
        const rim = w.radius < 1e100 && changeOnRim(tree, x, log2Radius, step);
        if (!rim) return false;
        expect(Math.hypot(rim.centre + rim.re - w.centre, rim.im)).toBeLessThanOrEqual(SLACK * w.radius);
      },
      { mayBeIdle: !record.roughDisc },
    ));

  test("its expansions stay within their remainders", () =>
    checkAll(
      [
        callsOf(record, fc.constantFrom(...APPROACHES)),
        fc.integer({ min: 1, max: 6 }),
        fc.constantFrom(1, 1, 3, 50),
      ],
      (tree, order, factor) => {
        const measured = remainderOf(tree, order, false, factor);
        if (!measured) return false;
        expect(measured.miss).toBeLessThanOrEqual(measured.bound);
      },
      { factor: 2 },
    ));

  test("it has no series only at a singularity that it declares", () =>
    checkAll(
      [callsOf(record), argument],
      (tree, x) => {
        const R = within(100);
        const nearby = [-1, 1].some((side) =>
          attempt(() => taylorOf(reals(FUNCTIONS, R), tree, 2, R.add(x, ratio(side, 1000)))),
        );
        if (!nearby) return false;
        const isDeclared = singularitiesOf(tree).some(({ argument, values }) => {
          const value = valueOf(R, argument, x);
          if (!value || values === "zero") return !value || holdsZero(value);
          return R.holdsInteger(value) && (values === "integers" || !isPositive(value));
        });
        const series = catching([...NO_ENCLOSURE, "timeout"], () =>
          taylorOf(reals(FUNCTIONS, within(100)), tree, 2, x),
        );
        if (series instanceof TendstoError && series.code === "timeout") return false;
        expect(isDeclared || !(series instanceof TendstoError), print(tree)).toBe(true);
      },
      { factor: 3 },
    ));

  test("its quick ways through a run of points agree with it", () =>
    checkAll(
      [callsOf(record), fc.integer({ min: 1, max: 30 }), fc.constantFrom(1, 1, 2, 7, 40)],
      (inner, first, divisor) => {
        const [R, tree] = [within(128), substitute(inner, "x", over(variable("x"), number(divisor)))];
        const A = reals(FUNCTIONS, R);
        const together = attempt(() => compile(bulks(FUNCTIONS, R, A), tree)(integersFrom(BigInt(first), 8)));
        const stepped = compile(A, tree, { apply: stepping(FUNCTIONS, R) });
        for (let i = 0; i < 8; i++) {
          const [fresh, next] = [valueOf(R, tree, int(first + i)), attempt(() => stepped(int(first + i)))];
          if (!fresh || !next) return false;
          expectOverlap(R, next, fresh);
          if (together) expectOverlap(R, isBulk(together) ? entryOf(together, i) : together, fresh);
        }
      },
      { factor: record.bulk || record.recurrence ? 1 : 0.5 },
    ));
}

/** Trees that each trait of a record declares equal to its call. */
function equalsOf(record, args, isPositiveFirst) {
  const tree = call(record.name, ...args);
  const [x] = args;
  const at = (point) => call(record.name, point);
  const [one, twoPi] = [number(1), inX("2*pi")];
  return [
    record.formula?.(
      formulas(() => undefined),
      ...args,
    ),
    record.isExponential && times(at(minus(x, one)), at(one)),
    record.wave && record.wave !== "damped" && at(plus(x, twoPi)),
    record.wave === "sinusoid" && over(plus(at(plus(x, one)), at(minus(x, one))), inX("2*cos(1)")),
    record.logBase && over(call("log", x), call("log", record.logBase(...args))),
    record.rounds && (record.rounds === "down" ? call("floor", x) : call("ceil", x)),
    isPositiveFirst && record.rootDegree && power(x, over(one, record.rootDegree(...args))),
    isPositiveFirst && record.unitRatio && over(at(plus(x, one)), record.unitRatio(x)),
    ...record
      .singularities(...args)
      .map(
        ({ kind, argument, below, above }) =>
          kind === "kink" && (isNegative(valueOf(within(64), argument)) ? below : above),
      ),
  ].filter((other) => other && other !== tree);
}

describe.each(
  RECORDS.filter(({ name, isOnIntegers }) => name !== "i" && !isOnIntegers).map((record) => [
    record.name,
    record,
  ]),
)("%s", (name, record) => {
  for (const count of aritiesOf(record))
    testEnclosure(
      `of ${count}`,
      record.enclose,
      ...Array(count).fill(
        fc.oneof(
          argument,
          fc.constantFrom(3, 25, 60).chain((n) => between(-n, n)),
        ),
      ),
    );

  test("its exact value, its formula and its shapes agree with it", () =>
    checkAll(
      [argumentsOf(record)],
      (args) => {
        const [R, K] = [within(120), constants()];
        const tree = call(name, ...args.map(number));
        const value = valueOf(R, tree);
        const exact = catching([...NO_ENCLOSURE, "timeout"], () => enclose(R, K.evaluate(tree)));
        if (value && exact instanceof TendstoError)
          expect(["undefined", "complex"]).not.toContain(exact.code);
        if (!value) return false;
        if (!(exact instanceof TendstoError)) expectOverlap(R, exact, value);
        for (const other of equalsOf(record, tree.args, args[0]?.num > 0n))
          expectOverlap(R, valueOf(R, other) ?? value, value);
        const zeros = record.zeros?.(...tree.args).map((part) => valueOf(R, part));
        if (zeros) expect(zeros.some(isZero)).toBe(isZero(value));
        const double = unless(["invalid"], () => record.inDoubles?.(...args.map(estimate)));
        if (Number.isFinite(double))
          expect(Math.abs(double - estimate(value))).toBeLessThanOrEqual(1e-9 * Math.abs(double) + 1e-15);
      },
      { factor: 2 },
    ));

  if (record.parameters) testAnalysis(record);
});
