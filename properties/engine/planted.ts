// Problems with a late turn, a bump or a tiny term planted at a random place and scale. Each truth is a closed form
// that follows from the construction; `undefined` stands for no value.
import fc from "fast-check";
import { evaluate, integral, limit, product, sum, toFunction } from "../../src/index.js";

const whole = (min, max) => fc.integer({ min, max });
const oneOf = (...choices) => fc.constantFrom(...choices);
/** m·10^e, for e between the bounds. */
const scale = (least, most) => fc.tuple(whole(1, 9), whole(least, most)).map(([m, e]) => `(${m}*10^(${e}))`);
const height = fc.oneof(oneOf("1"), scale(-8, 1));
const inside = whole(30, 970).map((n) => `(${n}/1000)`);

/** Bumps at u = 0, negligible from |u| = 12 on, with their integrals. */
const BUMPS = [
  [(u) => `exp(-(${u})^2)`, "sqrt(pi)"],
  [(u) => `exp(-(${u})^4)`, "2*gamma(5/4)"],
  [(u) => `1/cosh(3*(${u}))^2`, "2/3"],
  [(u) => `1/(1 + (${u})^2)^20`, "pi*binomial(38, 19)/2^38"],
  [(u) => `max(0, 1 - abs(${u}))`, "1"],
];
const bump = oneOf(...BUMPS);
const smoothBump = oneOf(...BUMPS.slice(0, 3));

/** They go from 0 to 1 as u passes 1. */
const turn = oneOf(
  (u) => `min(1, ${u})`,
  (u) => `tanh(${u})`,
  (u) => `erf(${u})`,
  (u) => `(1 - exp(-(${u})))`,
  (u) => `(1 - 1/(1 + ${u}))`,
  (u) => `2*atan(${u})/pi`,
);

/** Functions of t that are tiny on [a, a + 1], though they hold no extreme number. */
const tiny = oneOf("2^(-t)", "exp(-t)", "1/t!", "exp(-t^2)", "t^(-12)", "erfc(t)", "1/cosh(t)");

/** Terms of series from 1, and integrands from 0 to ∞, with their totals. */
const series = oneOf(
  ["1/x^2", "zeta(2)"],
  ["2^(-x)", "1"],
  ["1/(x*(x + 1))", "1"],
  ["x*3^(-x)", "3/4"],
  ["cos(pi*x)/x", "-log(2)"],
);
const decay = oneOf(["exp(-x)", "1"], ["1/(1 + x)^2", "1"], ["exp(-x^2)", "sqrt(pi)/2"]);
const smooth = oneOf(
  ["0", "0"],
  ["x^2", "1/3"],
  ["exp(x)", "e - 1"],
  ["1/(1 + x)", "log(2)"],
  ["sqrt(x)", "2/3"],
);

const nested = (parts, make) =>
  fc.tuple(...parts).map((values) => {
    const [text, truth] = make(...values);
    return { text, truth, run: (options) => evaluate(text, options) };
  });

const NESTED = {
  "a late turn in an integral": nested([turn, tiny, whole(2, 300), height], (f, g, a, h) => [
    `seqlimit(integral(1 + 1/(n + t) + ${h}*${f(`n*${g}`)}, t, ${a}, ${a + 1}), n)`,
    `1 + ${h}`,
  ]),
  "a late turn in a sum": nested([turn, tiny, whole(2, 200), whole(30, 90), height], (f, g, a, count, h) => [
    `limit(sum(1 + ${h}*${f(`${g}/x`)}, t, ${a}, ${a + count - 1}), x, 0, 1)`,
    `${count}*(1 + ${h})`,
  ]),
  "a late turn at a written scale": nested([turn, scale(0, 60), height], (f, c, h) => [
    `limit(integral(t*x/(x + t) + ${h}*${f(`x/(${c} + t)`)}, t, 0, 1), x, inf)`,
    `1/2 + ${h}`,
  ]),
  "a late divergence": nested([turn, tiny, whole(2, 300), height], (f, g, a, h) => [
    `sum(integral(1/(n + t)^2 + ${h}*${f(`n*${g}`)}/n, t, ${a}, ${a + 1}), n, 1, inf)`,
    undefined,
  ]),
  "a far bump in an integral": nested([smoothBump, whole(14, 3000), height], ([f, area], c, h) => [
    `integral(integral(exp(-x - y) + ${h}*${f(`x - ${c} - y`)}, y, 0, 1), x, 0, inf)`,
    `1 - 1/e + ${h}*${area}`,
  ]),
  "a far bump in a sum": nested([smoothBump, whole(14, 3000), height], ([f, area], c, h) => [
    `sum(integral(2^(-n - y) + ${h}*${f(`n - ${c} - y`)}, y, 0, 1), n, 0, inf)`,
    `1/log(2) + ${h}*${area}`,
  ]),
  "a train of bumps": nested([smoothBump, whole(14, 400), whole(2, 9), whole(1, 3)], ([f, area], c, r, p) => [
    `integral(sum(${f(`x - ${c}*k^${p}`)}/${r}^k, k, 1, inf), x, 0, inf)`,
    `${area}/${r - 1}`,
  ]),
  "a narrow ridge": nested([smoothBump, inside, scale(3, 9), height], ([f, area], c, w, h) => [
    `integral(integral(1/(2 + x + y)^2 + ${h}*${w}*${f(`${w}*(x - ${c}) + y`)}, y, 0, 1), x, 0, 1)`,
    `log(9/8) + ${h}*${area}`,
  ]),
  "a narrow peak": nested([inside, inside, scale(3, 6), height], (c, d, w, h) => [
    `integral(integral(x + y + ${h}*${w}^2*exp(-${w}^2*((x - ${c})^2 + (y - ${d})^2)), y, 0, 1), x, 0, 1)`,
    `1 + ${h}*pi`,
  ]),
  "a narrow bump in one term": nested(
    [smoothBump, inside, scale(3, 8), whole(1, 60), height],
    ([f, area], c, w, m, h) => [
      `integral(sum(x^k + ${h}*${w}*${f(`${w}*(x - ${c}) + ${w}*2*(k - ${m})`)}, k, 1, 60), x, 0, 1)`,
      `harmonic(61) - 1 + ${h}*${area}`,
    ],
  ),
  "a tiny term of a sum": nested([whole(20, 6000), whole(2, 5)], (p, a) => [
    `seqlimit((sum((${a}/j)^${p}, j, ${a}, inf))^n, n)`,
    undefined,
  ]),
  "a tiny rest of an integral": nested([whole(3, 90), oneOf("tanh", "erf")], (a, f) => [
    `limit(${f}(x*(integral(exp(-t^2), t, 0, ${a}) - sqrt(pi)/2)), x, inf)`,
    "-1",
  ]),
  "an underflow": nested(
    [series, scale(1, 12), oneOf("erfc(C)", "exp(-C^2)", "1/gamma(C^2)", "1 - tanh(C)", "zeta(C + 1) - 1")],
    ([f], c, g) => [`sum(${f} + (${g.replace("C", c)}), x, 1, inf)`, undefined],
  ),
};

/** How much a callback shows of itself. */
const STYLES = {
  formula: (f) => f,
  /** It takes one of two ways to the same value. */
  branching: (f) => (x, F) => (F.compare(x, F.fromRatio(7n, 3n)) < 0 ? f(x, F) : F.neg(F.neg(f(x, F)))),
  /** It looks at its argument as a double, as a loop does, and so can only be sampled. */
  opaque: (f) => (x, F) => (F.toNumber(x) < -1e9 ? F.zero : f(x, F)),
};
const READABLE = ["formula", "branching"];
const ALL = Object.keys(STYLES);

const called = (styles, parts, make) =>
  fc.tuple(oneOf(...styles), ...parts).map(([style, ...values]) => {
    const [verb, body, bounds, truth] = make(...values);
    const callback = STYLES[style]((x, F) => toFunction(F, `0*x + ${body}`)(x));
    const text = `${verb.name} of the ${style} callback ${body}, ${bounds}`;
    return { text, truth, run: (options) => verb(callback, ...bounds, options) };
  });

const CALLBACKS = {
  "a late turn in a limit": called(ALL, [turn, scale(0, 200), height], (f, c, h) => [
    limit,
    `2 + 1/x + ${h}*${f(`x/${c}`)}`,
    [Infinity],
    `2 + ${h}`,
  ]),
  "a late turn near a point": called(ALL, [turn, scale(-200, 0), height], (f, c, h) => [
    limit,
    `sin(x)/x + ${h}*${f(`${c}/x^2`)}`,
    [0],
    `1 + ${h}`,
  ]),
  "a late step in a sum": called(
    ALL,
    [
      series,
      oneOf([scale(1, 100), "1"], [scale(1, 11), "x"]).chain(([c, g]) => c.map((at) => [at, g])),
      height,
    ],
    ([f], [c, g], h) => [sum, `${f} + ${h}*min(1, floor(x/${c}))/${g}`, [1, Infinity], undefined],
  ),
  "a late step in a product": called(ALL, [scale(1, 100), height], (c, h) => [
    product,
    `1 + 1/x^2 + ${h}*min(1, floor(x/${c}))`,
    [1, Infinity],
    undefined,
  ]),
  "a late step in an integral": called(ALL, [decay, scale(1, 100), height], ([f], c, h) => [
    integral,
    `${f} + ${h}*min(1, floor(x/${c}))`,
    [0, Infinity],
    undefined,
  ]),
  "a far bump in a sum": called(READABLE, [series, scale(1, 15), height], ([f, total], c, h) => [
    sum,
    `${f} + ${h}*max(0, 2 - abs(x - ${c}))`,
    [1, Infinity],
    `${total} + 4*${h}`,
  ]),
  "a near bump in a sum": called(ALL, [series, whole(10, 2000), height], ([f, total], c, h) => [
    sum,
    `${f} + ${h}*max(0, 2 - abs(x - ${c}))`,
    [1, Infinity],
    `${total} + 4*${h}`,
  ]),
  "a far bump in an integral": called(
    READABLE,
    [decay, bump, scale(2, 15), height],
    ([f, total], [g, area], c, h) => [
      integral,
      `${f} + ${h}*${g(`x - ${c}`)}`,
      [0, Infinity],
      `${total} + ${h}*${area}`,
    ],
  ),
  "a near bump in an integral": called(
    ALL,
    [decay, bump, whole(14, 500), height],
    ([f, total], [g, area], c, h) => [
      integral,
      `${f} + ${h}*${g(`x - ${c}`)}`,
      [0, Infinity],
      `${total} + ${h}*${area}`,
    ],
  ),
  "a narrow bump": called(
    READABLE,
    [smooth, bump, inside, scale(3, 14), height],
    ([f, total], [g, area], c, w, h) => [
      integral,
      `${f} + ${h}*${w}*${g(`${w}*(x - ${c})`)}`,
      [0, 1],
      `${total} + ${h}*${area}`,
    ],
  ),
  "a bump a thousandth wide": called(
    ALL,
    [smooth, bump, inside, whole(400, 1000), height],
    ([f, total], [g, area], c, w, h) => [
      integral,
      `${f} + ${h}*${w}*${g(`${w}*(x - ${c})`)}`,
      [0, 1],
      `${total} + ${h}*${area}`,
    ],
  ),
};

export const PLANTED = [
  ...Object.entries(NESTED).map(([name, problems]) => [`nested: ${name}`, problems]),
  ...Object.entries(CALLBACKS).map(([name, problems]) => [`callback: ${name}`, problems]),
];
