import fc from "fast-check";

/**
 * A function that is positive and smooth for x ≥ 1, as text in `#`, with its derivative and its limit at
 * infinity, all built by the rules of calculus. The limit is text, "0" or "inf".
 */
export interface Smooth {
  readonly f: string;
  readonly slope: string;
  readonly limit: string;
}

export const at = (text, x) => text.replaceAll("#", `(${x})`);

const small = fc.constantFrom("1", "2", "3", "(1/2)", "(1/3)", "(5/4)", "7", "sqrt(2)", "(pi/3)");
const exponent = fc.constantFrom("1", "2", "3", "(1/2)", "(3/2)", "(1/3)", "sqrt(2)");

/** [f(u), f′(u)] for u > 0. */
const RULES = {
  exp: (u) => [`exp(${u})`, `exp(${u})`],
  expm1: (u) => [`expm1(${u})`, `exp(${u})`],
  log1p: (u) => [`log(1+${u})`, `(1/(1+${u}))`],
  sqrt: (u) => [`sqrt(${u})`, `(1/(2*sqrt(${u})))`],
  cbrt: (u) => [`cbrt(${u})`, `(1/(3*cbrt(${u})^2))`],
  atan: (u) => [`atan(${u})`, `(1/(1+${u}^2))`],
  tanh: (u) => [`tanh(${u})`, `(1/cosh(${u})^2)`],
  sinh: (u) => [`sinh(${u})`, `cosh(${u})`],
  cosh: (u) => [`cosh(${u})`, `sinh(${u})`],
  asinh: (u) => [`asinh(${u})`, `(1/sqrt(1+${u}^2))`],
  sin: (u) => [`(2+sin(${u}))`, `cos(${u})`],
  cos: (u) => [`(2+cos(${u}))`, `(-sin(${u}))`],
  erf: (u) => [`erf(${u})`, `(2/sqrt(pi)*exp(-${u}^2))`],
  erfc: (u) => [`erfc(${u})`, `(-2/sqrt(pi)*exp(-${u}^2))`],
  gamma: (u) => [`gamma(1+${u})`, `(gamma(1+${u})*digamma(1+${u}))`],
  harmonic: (u) => [`harmonic(${u})`, `zeta(2, 1+${u})`],
  hurwitz: (u) => [`zeta(2, 1+${u})`, `(-2*zeta(3, 1+${u}))`],
  decay: (u) => [`exp(-${u})`, `(-exp(-${u}))`],
  inverse: (u) => [`(1/(1+${u}))`, `(-1/(1+${u})^2)`],
};

const AT_INFINITY = {
  log1p: "inf",
  sqrt: "inf",
  cbrt: "inf",
  asinh: "inf",
  harmonic: "inf",
  atan: "(pi/2)",
  tanh: "1",
  erf: "1",
  erfc: "0",
  hurwitz: "0",
  decay: "0",
  inverse: "0",
};
const VANISH_AT_ZERO = ["expm1", "log1p", "sqrt", "cbrt", "atan", "tanh", "sinh", "asinh", "erf", "harmonic"];

function apply(name, { f, slope, limit }: Smooth): Smooth | undefined {
  const [value, derivative] = RULES[name](f);
  const end =
    limit === "inf"
      ? AT_INFINITY[name]
      : limit === "0" && VANISH_AT_ZERO.includes(name)
        ? "0"
        : RULES[name](limit)[0];
  return end && { f: value, slope: `(${derivative}*${slope})`, limit: end };
}

function add(a: Smooth, b: Smooth): Smooth {
  const limit = [a.limit, b.limit].includes("inf")
    ? "inf"
    : a.limit === "0"
      ? b.limit
      : `(${a.limit}+${b.limit})`;
  return { f: `(${a.f}+${b.f})`, slope: `(${a.slope}+${b.slope})`, limit };
}

function multiply(a: Smooth, b: Smooth): Smooth | undefined {
  const [isLarge, isSmall] = ["inf", "0"].map((end) => [a.limit, b.limit].includes(end));
  const limit = isLarge ? "inf" : isSmall ? "0" : `(${a.limit}*${b.limit})`;
  return isLarge && isSmall
    ? undefined
    : { f: `(${a.f}*${b.f})`, slope: `(${a.slope}*${b.f}+${a.f}*${b.slope})`, limit };
}

const leaves = fc.oneof(
  fc
    .tuple(small, exponent)
    .map(([a, p]) => ({ f: `((#+${a})^${p})`, slope: `(${p}*(#+${a})^(${p}-1))`, limit: "inf" })),
  fc
    .tuple(small, exponent)
    .map(([a, p]) => ({ f: `(${a}/#^${p})`, slope: `(-${a}*${p}/#^(${p}+1))`, limit: "0" })),
  fc
    .tuple(small, small)
    .map(([a, b]) => ({ f: `((#+${a})/(2*#+${b}))`, slope: `((${b}-2*${a})/(2*#+${b})^2)`, limit: "(1/2)" })),
  exponent.map((p) => ({
    f: `(log(#+1)/#^${p})`,
    slope: `(1/((#+1)*#^${p})-${p}*log(#+1)/#^(${p}+1))`,
    limit: "0",
  })),
  small.map((a) => ({
    f: `((2+sin(${a}*#)/#)/2)`,
    slope: `((${a}*cos(${a}*#)/#-sin(${a}*#)/#^2)/2)`,
    limit: "1",
  })),
  small.map((a) => ({
    f: `((1+${a}/#)^#)`,
    slope: `((1+${a}/#)^#*(log(1+${a}/#)-${a}/(#+${a})))`,
    limit: `exp(${a})`,
  })),
);

function smooth(depth): fc.Arbitrary<Smooth> {
  if (depth === 0) return leaves;
  const inner = smooth(depth - 1);
  return fc
    .oneof(
      {
        weight: 4,
        arbitrary: fc.tuple(fc.constantFrom(...Object.keys(RULES)), inner).map(([name, u]) => apply(name, u)),
      },
      { weight: 1, arbitrary: fc.tuple(inner, inner).map(([a, b]) => add(a, b)) },
      { weight: 1, arbitrary: fc.tuple(inner, inner).map(([a, b]) => multiply(a, b)) },
    )
    .filter((result) => result !== undefined);
}

export const smoothFunctions = fc.oneof(smooth(1), smooth(2), smooth(2), smooth(3));
export const convergentFunctions = smoothFunctions.filter(({ limit }) => limit !== "inf");
