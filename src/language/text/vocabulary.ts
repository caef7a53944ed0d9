import { call } from "../build.js";
import type { BinderName, ConstantName, FunctionName, Tree } from "../tree.js";
import { binary, integer } from "./nodes.js";

interface Callable {
  /** The main spelling. */
  readonly name: string;
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  /** The arguments, for messages: "x[, base]". */
  readonly parameters: string;
}

export interface FunctionMeaning extends Callable {
  readonly kind: "function";
  readonly build: (args: readonly Tree[]) => Tree;
}

export interface BinderMeaning extends Callable {
  readonly kind: "binder";
  readonly name: BinderName;
  /** How many of the arguments after the variable may be infinite. */
  readonly bounds: number;
}

export type Meaning =
  | { readonly kind: "constant"; readonly name: ConstantName }
  | { readonly kind: "infinity"; readonly name: "inf" }
  | FunctionMeaning
  | BinderMeaning;

const CONSTANTS: readonly ConstantName[] = ["pi", "e", "euler", "catalan", "phi"];

// prettier-ignore
const PARAMETERS: Readonly<Record<FunctionName, string>> = {
  sqrt: "x", cbrt: "x", nthroot: "x, n",
  exp: "x", expm1: "x", log: "x[, base]", log1p: "x", log10: "x", log2: "x",
  sin: "x", cos: "x", tan: "x", asin: "x", acos: "x", atan: "x",
  sinh: "x", cosh: "x", tanh: "x", asinh: "x", acosh: "x", atanh: "x",
  abs: "x", sign: "x", floor: "x", ceil: "x", min: "x, y[, …]", max: "x, y[, …]",
  factorial: "n", doublefactorial: "n", binomial: "n, k",
  gamma: "x", lgamma: "x", digamma: "x", harmonic: "n",
  zeta: "s[, a]", erf: "x", erfc: "x", polylog: "s, z", lerchphi: "z, s, a",
};

const BINDERS: Readonly<Record<BinderName, readonly [parameters: string, bounds: number]>> = {
  sum: ["f, k, a, b", 2],
  product: ["f, k, a, b", 2],
  integral: ["f, x, a, b", 2],
  limit: ["f, x, a[, side]", 1],
  seqlimit: ["f, n", 0],
  derivative: ["f, x, a[, order]", 0],
  root: ["f, x, a, b", 0],
};

const reciprocal = (x: Tree): Tree => binary(integer(1), "/", x);

/** Functions of one argument that are read as others. The inverses follow DLMF 4.23 and 4.37. */
const DERIVED: Readonly<Record<string, (x: Tree) => Tree>> = {
  ln: (x) => call("log", x),
  sec: (x) => reciprocal(call("cos", x)),
  csc: (x) => reciprocal(call("sin", x)),
  // Not 1/tan(x), which is undefined at π/2.
  cot: (x) => binary(call("cos", x), "/", call("sin", x)),
  sech: (x) => reciprocal(call("cosh", x)),
  csch: (x) => reciprocal(call("sinh", x)),
  coth: (x) => reciprocal(call("tanh", x)),
  asec: (x) => call("acos", reciprocal(x)),
  acsc: (x) => call("asin", reciprocal(x)),
  acot: (x) => call("atan", reciprocal(x)),
  asech: (x) => call("acosh", reciprocal(x)),
  acsch: (x) => call("asinh", reciprocal(x)),
  acoth: (x) => call("atanh", reciprocal(x)),
  "∜": (x) => call("nthroot", x, integer(4)),
};

/** Other spellings, each of which has one meaning wherever it is in use. */
const SYNONYMS: Readonly<Record<string, string>> = {
  pi: "π",
  euler: "γ eulergamma",
  phi: "φ goldenratio",
  inf: "∞ oo infinity",
  sqrt: "√",
  cbrt: "∛",
  abs: "fabs",
  sign: "sgn",
  ceil: "ceiling",
  csc: "cosec",
  binomial: "binom",
  gamma: "Γ",
  digamma: "ψ psi",
  zeta: "ζ",
  sum: "Σ ∑",
  product: "Π ∏ prod",
  integral: "∫ integrate",
  limit: "lim",
};

function callable(name: string, parameters: string): Callable {
  const count = (list: string): number => list.split(",").length;
  const most = parameters.includes("…") ? Infinity : count(parameters);
  return { name, parameters, arity: [count(parameters.split("[")[0]), most] };
}

function collectMeanings(): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>([["inf", { kind: "infinity", name: "inf" }]]);
  const define = (name: string, parameters: string, build: FunctionMeaning["build"]): void => {
    meanings.set(name, { kind: "function", ...callable(name, parameters), build });
  };
  for (const name of CONSTANTS) meanings.set(name, { kind: "constant", name });
  for (const name of Object.keys(BINDERS) as BinderName[]) {
    const [parameters, bounds] = BINDERS[name];
    meanings.set(name, { kind: "binder", ...callable(name, parameters), name, bounds });
  }
  for (const name of Object.keys(PARAMETERS) as FunctionName[]) {
    const inPairs = PARAMETERS[name].includes("…");
    define(name, PARAMETERS[name], (args) =>
      inPairs ? args.reduce((x, y) => call(name, x, y)) : call(name, ...args),
    );
  }
  for (const [name, build] of Object.entries(DERIVED)) define(name, "x", ([x]) => build(x));
  define("pow", "x, y", ([x, y]) => binary(x, "^", y));

  for (const [name, meaning] of [...meanings]) {
    for (const synonym of SYNONYMS[name]?.split(" ") ?? []) meanings.set(synonym, meaning);
    const inverted = /^a((?:sin|cos|tan|sec|csc|cot)(h?))$/.exec(name);
    if (inverted) meanings.set(`arc${inverted[1]}`, meaning);
    if (inverted?.[2]) meanings.set(`ar${inverted[1]}`, meaning);
  }
  return meanings;
}

/** Every known name, main spellings first, Latin ones in lower case. */
export const MEANINGS: ReadonlyMap<string, Meaning> = /* @__PURE__ */ collectMeanings();

/** Latin names match in any letter case. Greek ones do not: Γ is not γ. */
export function meaningOf(name: string): Meaning | undefined {
  const lower = name.toLowerCase();
  return MEANINGS.get(lower === name || /^\w+$/.test(name) ? lower : name);
}

export function isCallable(meaning: Meaning | undefined): meaning is FunctionMeaning | BinderMeaning {
  return meaning?.kind === "function" || meaning?.kind === "binder";
}
