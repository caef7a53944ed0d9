// Hard problems with known answers, by solver and kind. Each gives `[outcome, truth]`.
// The answers are closed forms, or are built into the problem.
import * as accelerate from "../../src/methods/accelerate/index.js";
import { converge, partialSums, sequence } from "../../src/methods/iterate/index.js";
import { solveIteratively } from "../../src/methods/linear/index.js";
import { adaptiveGauss, romberg, tanhSinh } from "../../src/methods/quadrature/index.js";
import { findRoot, solveSystem } from "../../src/methods/roots/index.js";
import { solveBoundaryProblem, solveOde } from "../../src/solvers/ode/index.js";
import { gradientDescentIterates, minimize, settle } from "../../src/solvers/optimize/index.js";
import { fixedPoint } from "../../src/solvers/vector/index.js";
import { posed } from "./claims.js";

/** `[term in k from 0, sum, parameters]`. */
const SERIES = {
  scaled: (d) => [
    "s*q^k + q^(2*k)/s",
    "s/(1 - q) + 1/(s*(1 - q^2))",
    { s: d.size(-12, 12), q: d.real(-0.9, 0.8) },
  ],
  flat(d) {
    const m = d.integer(1, 8);
    // Σ C(k − 1, m)·qᵏ, whose terms from 1 to m are 0.
    const falling = Array.from({ length: m }, (_, j) => `(k - ${j + 1})`).join("*");
    return [`${falling}*q^k`, `${m}!*((-1)^${m} + (q/(1 - q))^${m + 1})`, { q: d.real(0.2, 0.6) }];
  },
  aliased(d) {
    const turn = d.pick("pi/2", "pi/3", "2*pi/3");
    const every = d.integer(2, 7);
    return d.pick(
      [`sin(${turn}*(k + 1))/(k + 1)`, `(pi - ${turn})/2`, {}],
      [`(floor(k/${every}) - floor((k - 1)/${every}))*q^k`, `1/(1 - q^${every})`, { q: d.real(-0.8, 0.8) }],
    );
  },
  noisy: (d) => ["(-c)^k/k!", "exp(-c)", { c: d.real(1, 4) }],
};

const summing = (kind) => (d) => {
  const [term, sum, parameters] = SERIES[kind](d);
  const [{ F }, { formula, truth }] = [d, posed(d.F, parameters)];
  const f = formula(term, "k");
  const sums = partialSums(
    F,
    sequence((k) => f(F.from(k))),
  );
  const name = d.pick("wynnEpsilon", "wynnEpsilon", "levin", "brezinskiTheta", "iteratedAitken", undefined);
  return [converge(F, name ? accelerate[name](F, sums) : sums, { ...d.options, maxSteps: 80 }), truth(sum)];
};

/** `[integrand in x, from, to, integral, parameters]`. */
const INTEGRALS = {
  scaled(d) {
    const parameters = { s: d.size(-6, 3), b: d.size(1, 9) };
    return d.pick(
      ["exp(-x/s)", "0", "s*b", "s*(1 - exp(-b))", parameters],
      ["x*exp(x/s)", "-s*b", "0", "s^2*((1 + b)*exp(-b) - 1)", parameters],
      ["exp(-(x/s)^2)", "-s*b", "2.3*s*b", "s*sqrt(pi)*(erf(b) + erf(2.3*b))/2", parameters],
      ["x/(s*b^2) + exp(-x/s)", "0", "s*b", "s*(3/2 - exp(-b))", parameters],
    );
  },
  flat(d) {
    const parameters = { c: d.real(0.1, 0.9), w: d.real(0.01, 0.1) };
    return d.pick(
      ["max(0, w^2 - (x - c)^2)", "0", "1", "4*w^3/3", parameters],
      ["1 + x^n", "0", "1", "1 + 1/(n + 1)", { n: Math.round(d.size(1, 6)) }],
    );
  },
  aliased(d) {
    const parameters = { n: d.pick(1, 1, 3, 5) * 2 ** d.integer(3, 8), s: d.size(-8, 0) };
    return d.pick(
      ["cos(n*x)^2", "0", "pi", "pi/2", parameters],
      ["exp(x) + s*sin(n*pi*x)^2", "0", "1", "e - 1 + s/2", parameters],
    );
  },
  noisy: (d) => ["(s + cos(x)) - s", "0", "b", "sin(b)", { s: d.size(0, 8), b: d.real(0.5, 2.5) }],
};

const integrating = (kind) => (d) => {
  const [integrand, from, to, integral, parameters] = INTEGRALS[kind](d);
  const [{ F }, { formula, constant, truth }] = [d, posed(d.F, parameters)];
  const [rule, maxSteps] = d.pick([adaptiveGauss, 60], [adaptiveGauss, 60], [romberg, 12], [tanhSinh, 7]);
  const outcome = rule(F, formula(integrand, "x"), constant(from), constant(to), { ...d.options, maxSteps });
  return [outcome, truth(integral)];
};

/** Functions of u whose one root is 0. */
const SHAPES = {
  scaled: (d) => d.pick("1e-30*u", "exp(20*u) - 1", "1e20*atan(1e6*u)", "u + 1e9*u^3"),
  flat: (d) => d.pick("u^3", "u^5", "u*abs(u)", "u^3 + 1e-9*u"),
  aliased: (d) => d.pick("u + sin(1000*u)/1001", "u + 0.9*sin(u)", "u + floor(8*u + 0.5)/4"),
  noisy: (d) =>
    d.pick(
      "exp(u) - 1 - u - u^2/2",
      "u - sin(u)",
      "sinh(u) - u - u^3/6",
      "exp(u) - 1 - u - u^2/2 - u^3/6 - u^4/24",
      "u + 1e4*((1e4 + u) - 1e4 - u)",
      "u*(cosh(u) - 1)",
      "((u + 1)^3 - 3*(u + 1)^2 + 3*(u + 1)) - 1",
    ),
};

const at = (shape, u) => shape.replace(/\bu\b/g, `(${u})`);

const bracketing = (kind) => (d) => {
  const { formula, constant, truth } = posed(d.F, { r: d.real(-3, 3), a: d.size(-2, 0.5), b: d.size(-2, 1) });
  const f = formula(at(SHAPES[kind](d), "x - r"), "x");
  return [findRoot(d.F, f, constant("r - a"), constant("r + b"), d.options), truth("r")];
};

const solving = (kind) => (d) => {
  const s = kind === "scaled" ? d.size(-12, 12) : 1;
  const parameters = { p: d.real(0.5, 3), q: d.real(0.5, 3), s, a: d.real(-0.4, 0.4) };
  const { formula, constant, truth } = posed(d.F, parameters);
  const first = kind === "scaled" ? "x^2 - p^2" : at(SHAPES[kind](d), "x - p");
  const f = formula(`[${first}, y^2 - (s*q)^2 + s^2*(x - p)/9]`, ["x", "y"]);
  const options = { ...d.options, ...d.pick({}, { jacobian: f.derivative }) };
  return [solveSystem(d.F, f, constant("[p + a, s*q*(1 + a)]"), options), truth("[p, s*q]")];
};

/** What an iteration takes away from x, as a function of its distance u from the fixed point. */
const PULLS = {
  scaled: (d) => `${d.size(-7, 0)}*u`,
  flat: (d) => d.pick("u^3", "u - sin(u)", "u*abs(u)", "u - atan(u)", "u^2", "u - log(1 + u)", "u^5"),
  aliased: (d) => `(u + sin(${d.integer(10, 300)}*u)/400)/2`,
  noisy: (d) => "((s + u) - s)/9".replaceAll("s", d.size(0, 6)),
};

const iterating = (kind) => (d) => {
  const parameters = { p: d.pick(d.real(0.5, 3), d.size(1, 3)), q: d.real(0.5, 3), a: d.real(0.05, 0.6) };
  const { formula, constant, truth } = posed(d.F, parameters);
  const first = `x - (${at(PULLS[kind](d), "x - p")})`;
  const [texts, names, start, point] = d.pick(
    [[first], ["x"], "[p + a]", "[p]"],
    [[first, "q + (y - q)/2 + (x - p)/4"], ["x", "y"], "[p + a, q - a]", "[p, q]"],
    [[first, "q + (y - q)/2", "z/2"], ["x", "y", "z"], "[p + a, q + a, a]", "[p, q, 0]"],
  );
  const method = d.pick("safeguarded", "anderson", "sea", "rre", "mpe", "vea");
  const options = { ...d.options, method, maxSteps: 300 };
  return [fixedPoint(d.F, formula(texts, names), constant(start), options), truth(point)];
};

/** `[right side in t and y, t0, y0, t1, y(t1), parameters]`. */
const EQUATIONS = {
  scaled(d) {
    const [integrand, from, to, integral, parameters] = INTEGRALS.scaled(d);
    const slope = integrand.replace(/\bx\b/g, "t");
    return d.pick(
      [slope, from, "s", to, `s + ${integral}`, parameters],
      ["t*exp(-t)*y", "0", "s", "b", "s*exp(1 - (1 + b)*exp(-b))", parameters],
    );
  },
  flat: (d) =>
    d.pick(
      ["-y^3", "0", "1", "b", "1/sqrt(1 + 2*b)", { b: d.size(0, 9) }],
      ["n*t^(n - 1)", "0", "1", "1", "2", { n: Math.round(d.size(1, 5)) }],
      ["y*(1 - y)", "0", "s", "-log(s)", "1/(2 - s)", { s: d.size(-30, -1) }],
    ),
  aliased: (d) => ["y*sin(n*pi*t)^2", "0", "1", "1", "exp(1/2)", { n: d.pick(8, 12, 16, 24, 32) }],
  noisy: (d) => ["s - (s + y)", "0", "1", "b", "exp(-b)", { s: d.size(0, 5), b: d.real(0.5, 3) }],
};

const marching = (kind) => (d) => {
  const [slope, from, start, to, end, parameters] = EQUATIONS[kind](d);
  const { formula, constant, truth } = posed(d.F, parameters);
  const options = { digits: 8, ...d.options, stiff: d.pick(false, false, true), maxSteps: 300 };
  const f = formula([slope], "t", ["y"]);
  return [solveOde(d.F, f, constant(from), constant([start]), constant(to), options), truth([end])];
};

const bounding = (kind) => (d) => {
  const [slope, start, end, parameters] = {
    scaled: () => ["u^2/s", "s/2", "s", { s: d.size(-12, 12) }],
    flat: () => ["n*t^(n - 1)", "1", "2", { n: Math.round(d.size(0.5, 4)) }],
    aliased: () => ["s*sin(n*pi*t)^2", "1", "1 + s/2", { n: d.integer(1, 12), s: d.size(-6, 0) }],
    noisy: () => ["s - (s + u)", "1", "exp(-1)", { s: d.size(0, 6) }],
  }[kind]();
  const [{ F }, { formula, constant, truth }] = [d, posed(d.F, parameters)];
  const [sum, guess] = [constant(`${start} + ${end}`), constant([`(${start} + ${end})/2`])];
  const conditions = (u) => [F.sub(F.add(u(F.zero)[0], u(F.one)[0]), sum)];
  const problem = { f: formula([slope], "t", ["u"]), interval: [F.zero, F.one], conditions };
  const outcome = solveBoundaryProblem(
    F,
    problem,
    { start: guess, end: guess },
    { ...d.options, maxSteps: 6 },
  );
  return [{ ...outcome, value: outcome.value?.end }, truth([end])];
};

/** Functions of u and v whose one minimum is at 0. */
const BOWLS = {
  scaled: (d) => `u^2 + ${d.size(-14, 0)}*v^2`,
  flat: (d) => d.pick("u^2 + v^4", "u^4 + v^6", "u^2 + 1 - exp(-v^2/1e9)"),
  aliased: (d) => `u^2 + v^2 + sin(${d.integer(5, 40)}*v)^2/4000`,
  noisy: (d) => d.pick(`${d.size(0, 9)} + u^2 + v^2`, "u^2 + cosh(v) - 1 - v^2/2"),
};

function bowl(d, kind) {
  const { formula, constant, truth } = posed(d.F, {
    p: d.real(0.5, 3),
    q: d.real(0.5, 3),
    c: d.pick(0, 0.5),
  });
  const text = at(BOWLS[kind](d), "x - p + c*(y - q)").replace(/\bv\b/g, "(y - q - c*(x - p))");
  return {
    f: formula(text, ["x", "y"]),
    start: constant(`[p + ${d.real(-0.4, 0.4)}, q + ${d.real(0.05, 0.4)}]`),
    truth,
  };
}

const minimizing = (kind) => (d) => {
  const { f, start, truth } = bowl(d, kind);
  const options = { ...d.options, maxSteps: 60, ...d.pick({}, { gradient: f.derivative }) };
  return [minimize(d.F, f, start, options), truth("[p, q]")];
};

const descending = (kind) => (d) => {
  const { f, start, truth } = bowl(d, kind);
  const iterates = gradientDescentIterates(d.F, f.derivative, start, { step: d.F.from(d.real(0.1, 0.35)) });
  return [settle(d.F, iterates, { ...d.options, maxSteps: 600 }), truth("[p, q]")];
};

const relaxing = (kind) => (d) => {
  const [s, c] = {
    scaled: [d.size(-12, 0), 0],
    flat: [1, 1 - d.size(-6, -1)],
    aliased: [1, -0.9],
    noisy: [1, 0.5],
  }[kind];
  const { formula, constant, truth } = posed(d.F, { s, c, n: kind === "noisy" ? d.size(0, 6) : 0 });
  const A = formula("[x + c*y + n - n, c*x + s*y]", ["x", "y"]);
  const outcome = solveIteratively(d.F, A, constant("[1, s]"), { ...d.options, maxSteps: 200 });
  return [outcome, truth("[s*(1 - c)/(s - c^2), (s - c)/(s - c^2)]")];
};

export const KINDS = ["scaled", "flat", "aliased", "noisy"];

/** Each with its share of the calls, which is larger where they are cheap. The shares add up to 50. */
export const FAMILIES = [
  ["converge", summing, 9],
  ["quadrature", integrating, 3],
  ["findRoot", bracketing, 9],
  ["solveSystem", solving, 9],
  ["solveIteratively", relaxing, 9],
  ["fixedPoint", iterating, 4],
  ["solveOde", marching, 1],
  ["solveBoundaryProblem", bounding, 1],
  ["minimize", minimizing, 2.5],
  ["settle", descending, 2.5],
];
