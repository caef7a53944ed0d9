// What the families of problems share. A problem is text, so that it runs in any field and its answer in a wider one.
import { bigfloat, decimal, float64, toFunction } from "../../src/index.js";
import { randomStream } from "../../src/methods/random/index.js";

export const TRUTH = bigfloat(70);
export const DECIMAL = decimal(18);
const FIELDS = [...Array(6).fill(float64), DECIMAL, bigfloat(22)];

/** The choices of one problem. Numbers have three digits, so that a failure is easy to retype. */
export function drawing(seed, field) {
  const random = randomStream(seed);
  const uniform = (low, high) => low + (high - low) * random();
  const short = (x) => (x === 0 ? 0 : Number(x.toPrecision(3)));
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const drawn = pick(...FIELDS);
  const digits = pick(undefined, undefined, 3, 6, 9);
  return {
    F: field ?? drawn,
    options: digits ? { digits } : {},
    random,
    pick,
    integer: (low, high) => Math.floor(uniform(low, high + 1)),
    real: (low, high) => short(uniform(low, high)),
    /** From 10^low to 10^high. */
    size: (low, high) => short(10 ** uniform(low, high)),
  };
}

export const exactly = (F, x) => TRUTH.fromRatio(F.toRatio(x).num, F.toRatio(x).den);

/** A formula and its answer, which sees the parameters as the field has rounded them. */
export function posed(F, given) {
  const entries = Object.entries(given).map(([name, value]) => [name, F.from(value)]);
  const parameters = Object.fromEntries(entries);
  const wide = Object.fromEntries(entries.map(([name, value]) => [name, exactly(F, value)]));
  return {
    formula: (text, ...variables) => toFunction(F, text, { variables, parameters }),
    constant: (text) => toFunction(F, text, { variables: [], parameters })(),
    truth: (text) => toFunction(TRUTH, text, { variables: [], parameters: wide })(),
  };
}

/** log₁₀ of the largest error of an entry. */
export function log10Distance(F, value, truth) {
  const truths = [truth].flat();
  const values = truths.length > 1 || Array.isArray(truth) ? Array.from(value) : [value];
  const sizes = values.map((x, i) => TRUTH.log2Abs(TRUTH.sub(exactly(F, x), truths[i])));
  return Math.max(...sizes) * Math.log10(2);
}
