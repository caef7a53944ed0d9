import {
  type Argument,
  type ForeignCall,
  type CodeDialect,
  isSetting,
  piecewise,
  renamings,
  variadic,
} from "./code.js";
import { applied } from "./cursor.js";

/** The first range is the innermost. */
function overRanges(name: "sum" | "product" | "integral"): (call: ForeignCall) => string {
  return ({ args: [body, ...ranges], formula, list }) =>
    (ranges.length ? ranges : [undefined]).reduce<string>((inner, range) => {
      const [variable, low, high] = list(range, 3);
      const isReversed =
        name !== "integral" && [low, high].every((n) => /^-?\d+$/.test(n)) && BigInt(high) < BigInt(low);
      if (!isReversed) return applied(name, inner, variable, low, high);
      // By Karr's convention a reversed range undoes the terms between its bounds.
      const between = applied(name, inner, variable, `${BigInt(high) + 1n}`, `${BigInt(low) - 1n}`);
      return (name === "sum" ? "-" : "1/") + between;
    }, formula(body));
}

const SIDES = new Map<Argument, string[]>([
  ['"+"', ["1"]],
  ['"-"', ["-1"]],
  ['"+-"', []],
]);

/** By default it is taken from above. */
function limit({ args: [body, variable, point, direction = '"+"'], formula, refuse }: ForeignCall): string {
  const side =
    SIDES.get(isSetting(direction) && direction.key === "dir" ? direction.value : direction) ??
    refuse("the side of a limit is '+', '-' or '+-'");
  return applied(
    "limit",
    formula(body),
    formula(variable),
    formula(point),
    ...(/^-?inf$/.test(formula(point)) ? [] : side),
  );
}

function derivative({ args: [body, by, ...rest], formula, list, refuse }: ForeignCall): Argument {
  const [variable, ...order] = typeof by === "string" ? [by, ...rest.map(formula)] : list(by, 2);
  if (rest.length > order.length || order.length > 1 || !order.every((n) => /^\d+$/.test(n)))
    refuse("a derivative is known here as diff(f, x) or diff(f, x, 2)");
  return { variable, at: (point: string) => applied("derivative", formula(body), variable, point, ...order) };
}

const itself = ({ args }: ForeignCall): Argument => args[0];

/** The number of digits is ours to set. Any other argument, such as subs, could change the value. */
const toDigits = ({ args, formula }: ForeignCall): string => args.map(formula)[0];

export const SYMPY: CodeDialect = {
  words:
    /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|(?:(?:sympy|sym|sp)\.)?(?:S\.)?\p{L}[\p{L}\d_]*|"[^"]*"|'[^']*'|\*\*|\/\/|[<>=!]=|\S/gu,
  callBrackets: ["(", ")"],
  listBrackets: ["[", "]"],
  setter: "=",
  multipliesByJuxtaposition: false,
  logic: { and: ["&"], or: ["|"], not: ["~"] },
  constants: {
    E: "exp(1)",
    oo: "inf",
    EulerGamma: "euler",
    Catalan: "catalan",
    GoldenRatio: "phi",
    True: "1",
    False: "0",
    "S.Half": "(1/2)",
    "S.One": "1",
    "S.Zero": "0",
    "S.NegativeOne": "(-1)",
    "S.Pi": "pi",
    "S.Exp1": "exp(1)",
    "S.Infinity": "inf",
    "S.EulerGamma": "euler",
    "S.Catalan": "catalan",
    "S.GoldenRatio": "phi",
  },
  functions: {
    ...renamings(`
      sqrt/1 exp/1 log/1 log/2 ln/1 Abs/1 abs/1 sign/1 floor/1 ceiling/1:ceil frac/1 Mod/2 real_root/2:nthroot re/1 im/1 arg/1
      conjugate/1:conj sin/1 cos/1 tan/1 cot/1 sec/1 csc/1 sinh/1 cosh/1 tanh/1 coth/1 sech/1 csch/1 sinc/1 asin/1 acos/1 atan/1
      atan2/2 acot/1 asec/1 acsc/1 asinh/1 acosh/1 atanh/1 acoth/1 asech/1 acsch/1 gamma/1 uppergamma/2:gammainc loggamma/1
      digamma/1 polygamma/2 beta/2 rf/2 RisingFactorial/2:rf factorial/1 factorial2/1:doublefactorial binomial/2 harmonic/1
      harmonic/2 zeta/1 zeta/2 polylog/2 lerchphi/3 dirichlet_eta/1:altzeta stieltjes/1 prime/1 isprime/1 mobius/1:moebius gcd/2
      fibonacci/1 erf/1 erfc/1 erfi/1 erfinv/1 fresnels/1 fresnelc/1 Ei/1 E1/1 expint/2 li/1 Si/1 Ci/1 Shi/1 Chi/1 besselj/2
      bessely/2 besseli/2 besselk/2 hankel1/2 hankel2/2 airyai/1 airybi/1 legendre/2 chebyshevt/2:chebyt chebyshevu/2:chebyu
      hermite/2 assoc_laguerre/3:laguerre jacobi/4 gegenbauer/3 elliptic_k/1:ellipk elliptic_e/1:ellipe elliptic_e/2:ellipe
      elliptic_f/2:ellipf elliptic_pi/2:ellippi elliptic_pi/3:ellippi LambertW/1 LambertW/2 residue/3 limit_seq/2:seqlimit
      inverse_laplace_transform/3:invlaplace`),
    "Rational/2": "$1/$2",
    "Pow/2": "$1^$2",
    // These are principal roots.
    "cbrt/1": "$1^(1/3)",
    "root/2": "$1^(1/$2)",
    "lowergamma/2": "gammainc($1, 0, $2)",
    "trigamma/1": "polygamma(1, $1)",
    "laguerre/2": "laguerre($1, 0, $2)",
    "catalan/1": "binomial(2*$1, $1)/($1 + 1)",
    "Eq/2": "$1 == $2",
    "Ne/2": "$1 != $2",
    "bernoulli/1": ({ args, formula, refuse }) =>
      /^(?:2\*\w+(?: \+ \d*[02468])?|\d*[02468])$/.test(formula(args[0]))
        ? applied("bernoulli", formula(args[0]))
        : refuse("ambiguous: the sign of bernoulli(1) depends on the version of SymPy; give an even index"),
    Max: variadic("max"),
    Min: variadic("min"),
    Sum: overRanges("sum"),
    summation: overRanges("sum"),
    Product: overRanges("product"),
    product: overRanges("product"),
    Integral: overRanges("integral"),
    integrate: overRanges("integral"),
    ...{ "limit/3": limit, "limit/4": limit, "Limit/3": limit, "Limit/4": limit },
    ...{ diff: derivative, Derivative: derivative, ".diff": derivative },
    ...{
      "S/1": itself,
      "Integer/1": itself,
      "Rational/1": itself,
      N: toDigits,
      ".doit": itself,
      ".evalf": toDigits,
      ".n": toDigits,
    },
    "hyper/3": ({ args, formula, list }) =>
      `hyper([${list(args[0]).join(", ")}], [${list(args[1]).join(", ")}], ${formula(args[2])})`,
    Piecewise({ args, list, refuse }) {
      const pairs = args.map((pair) => list(pair, 2));
      return pairs.at(-1)?.[1] === "1"
        ? piecewise(pairs, "")
        : refuse("the last condition of Piecewise must be True");
    },
    ".subs/3": ({ args: [open, variable, point], formula, refuse }) =>
      typeof open === "object" && "at" in open && variable === open.variable
        ? open.at(formula(point))
        : refuse("subs is known here only after diff(f, x); give other variables their values with --at"),
  },
};
