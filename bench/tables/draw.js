// Random tables. A family takes random parameters, and gives its limit (undefined if there is none), its values as a
// function that is called in order, and what they are listed against: k = 1, 2, …, "steps" h, or "doublings" of n.
import { bigfloat } from "tendsto";

export const F = bigfloat(60);
export const n = (x) => (typeof x === "object" ? x : F.from(x));
export const over = (x, y) => F.div(n(x), n(y));
export const power = (x, p) => F.pow(n(x), n(p));
export const total = (parts) => parts.reduce(F.add, F.zero);
export const primes = Array.from({ length: 400 }, (_, i) => i + 2).filter((p, _, all) =>
  all.every((d) => d >= p || p % d),
);

export function running(term) {
  let sum = F.zero;
  return (k) => (sum = F.add(sum, term(k)));
}

export function iterated(start, step) {
  let x = start;
  return (k) => (x = step(x, k));
}

/** A source of numbers in [0, 1) that a seed fixes. */
export function generator(seed) {
  let state = BigInt(seed);
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const mixed = BigInt.asUintN(64, (state ^ (state >> 29n)) * 0xbf58476d1ce4e5b9n);
    return Number(mixed >> 11n) / 2 ** 53;
  };
}

export function randomSource(seed) {
  const random = generator(seed);
  return {
    random,
    between: (low, high) => low + (high - low) * random(),
    pick: (list) => list[Math.floor(random() * list.length)],
  };
}

/** A table from a family, of random length and rounded to a random number of digits, with its limit. */
export function randomTable(family, seed) {
  const { random, between, pick } = randomSource(seed);
  const c = () => n(pick([-1, 1]) * between(0.2, 3));
  const [limit, f, against] = family({ limit: n(between(-5, 5)), c, between, pick });
  const digits = Math.floor(between(5, pick([17, 17, 40])));
  const isRagged = random() < 0.15;
  const write = (x) => F.format(x, isRagged ? Math.max(4, digits - Math.floor(between(0, 4))) : digits);
  const list = (least, most, entry) =>
    Array.from({ length: Math.floor(between(least, most)) }, (_, i) => entry(i));
  if (!against) return { limit, text: list(8, pick([20, 60]), (i) => write(f(i + 1))).join("\n") };
  const ratio = pick([0.5, 0.5, 0.8, 0.25]);
  const [name, abscissas] =
    against === "steps"
      ? ["h", list(3, 9, (i) => F.format(F.mul(n(0.5), power(ratio, i)), 20))]
      : ["n", list(5, 13, (i) => 2 ** (i + 1))];
  return { limit, text: [`${name},value`, ...abscissas.map((x) => `${x},${write(f(x))}`)].join("\n") };
}

/** A table from a family of `rounded.js`. */
export function roundedTable(family, seed) {
  const [limit, name, rows] = family(randomSource(seed));
  return { limit, text: [[name, "value"], ...rows].map((row) => row.join(" ")).join("\n") };
}

/** Terms from a family of `series.js`, with what is known of them. */
export function randomSeries(family, seed) {
  const source = randomSource(seed);
  const [limit, terms] = family(Math.floor(source.between(12, 50)), source);
  const digits = source.pick([12, 17, 30, 50]);
  return { limit, text: terms.map((term) => F.format(term, digits)).join("\n") };
}

/** `count` tables from the families in turn. */
export function* randomTables(families, count, firstSeed, draw = randomTable) {
  const names = Object.keys(families);
  for (let i = 0; i < count; i++) {
    const [family, seed] = [names[i % names.length], firstSeed + i];
    yield { family, seed, ...draw(families[family], seed) };
  }
}

/** The claimed error over the true one: below 1 the claim is false. */
export function errorRatio({ value, error }, limit) {
  return 2 ** (F.log2Abs(n(error)) - F.log2Abs(F.sub(n(value), limit)));
}
