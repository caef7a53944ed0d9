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

/** Options that say how to compute, and not what. */
const IDLE_OPTIONS =
  /^(?:WorkingPrecision|PrecisionGoal|AccuracyGoal|Method|MaxRecursion|MinRecursion|MaxPoints|NSumTerms|NProductFactors)$/;

/** The first range is the outermost. */
function overRanges(name: "sum" | "product" | "integral"): (call: ForeignCall) => string {
  return ({ args: [body, ...rest], formula, list, refuse }) => {
    const settings = rest.filter(isSetting).filter(({ key }) => !IDLE_OPTIONS.test(key));
    const isPrincipal = settings.some(
      ({ key, value }) => name === "integral" && key === "PrincipalValue" && value === "1",
    );
    if (settings.length > Number(isPrincipal)) refuse(`the option ${settings[0].key} is not known here`);
    const ranges = rest.filter((argument) => !isSetting(argument));
    return (ranges.length ? ranges : [undefined]).reduceRight<string>((inner, range) => {
      const [variable, ...bounds] = name === "integral" ? list(range, 3, 4, 5, 6, 7) : list(range, 2, 3);
      return applied(
        isPrincipal ? "pvintegral" : name,
        inner,
        variable,
        ...(bounds.length === 1 ? ["1"] : []),
        ...bounds,
      );
    }, formula(body));
  };
}

/** Direction -> 1 means towards larger values, and so from below. */
const SIDES = new Map<Argument, string[]>([
  ["-1", ["1"]],
  ["1", ["-1"]],
  ['"FromAbove"', ["1"]],
  ['"FromBelow"', ["-1"]],
  ['"TwoSided"', []],
]);

function limit({ args: [body, point, direction], formula, refuse }: ForeignCall): string {
  if (!isSetting(point)) return refuse("a limit is written Limit[f, x -> a]");
  const side = !direction
    ? []
    : isSetting(direction) && direction.key === "Direction" && SIDES.get(direction.value);
  return applied(
    "limit",
    formula(body),
    point.key,
    formula(point.value),
    ...(side || refuse("this option of Limit is not known here")),
  );
}

/** Mathematica's Zeta and LerchPhi take the absolute value of a negative k + a. */
function withPositiveOffset(name: string, instead: string): (call: ForeignCall) => string {
  return ({ args, formula, refuse }) =>
    formula(args.at(-1)).includes("-")
      ? refuse(`ambiguous: this has another meaning where its last argument is negative; write ${instead}`)
      : applied(name, ...args.map(formula));
}

export const MATHEMATICA: CodeDialect = {
  words:
    /(?:\d+\.?\d*|\.\d+)(?:`+[\d.]*)?(?:\*\^[+-]?\d+)?|π|[\p{L}∞][\p{L}\d]*|"[^"]*"|->|\/\.(?!\d)|\/\/|[<>=!]=|&&|\|\||!!|\S/gu,
  callBrackets: ["[", "]"],
  listBrackets: ["{", "}"],
  setter: "->",
  multipliesByJuxtaposition: true,
  logic: { and: ["&&"], or: ["||"], not: ["!"] },
  constants: {
    Pi: "pi",
    E: "exp(1)",
    Infinity: "inf",
    EulerGamma: "euler",
    Catalan: "catalan",
    GoldenRatio: "phi",
    Degree: "(pi/180)",
    True: "1",
    False: "0",
  },
  functions: {
    ...renamings(`
      Sqrt/1 Exp/1 Log/1 Log2/1 Log10/1 Abs/1 Sign/1 Floor/1 Ceiling/1:ceil IntegerPart/1:trunc Mod/2 If/3 CubeRoot/1:cbrt
      Surd/2:nthroot Re/1 Im/1 Arg/1 Conjugate/1:conj Sin/1 Cos/1 Tan/1 Cot/1 Sec/1 Csc/1 Sinh/1 Cosh/1 Tanh/1 Coth/1 Sech/1
      Csch/1 Sinc/1 ArcSin/1:asin ArcCos/1:acos ArcTan/1:atan ArcCot/1:acot ArcSec/1:asec ArcCsc/1:acsc ArcSinh/1:asinh
      ArcCosh/1:acosh ArcTanh/1:atanh ArcCoth/1:acoth ArcSech/1:asech ArcCsch/1:acsch Gamma/1 Gamma/2:gammainc
      Gamma/3:gammainc LogGamma/1 PolyGamma/1:digamma PolyGamma/2 Beta/2 Pochhammer/2:rf BarnesG/1 Factorial/1
      Factorial2/1:doublefactorial Binomial/2 HarmonicNumber/1:harmonic HarmonicNumber/2:harmonic Zeta/1 HurwitzZeta/2:zeta
      PolyLog/2 HurwitzLerchPhi/3:lerchphi DirichletEta/1:altzeta StieltjesGamma/1:stieltjes PrimeZetaP/1:primezeta Prime/1
      PrimeQ/1:isprime MoebiusMu/1:moebius BernoulliB/1:bernoulli Fibonacci/1 Erf/1 Erfc/1 Erfi/1 InverseErf/1:erfinv
      FresnelS/1 FresnelC/1 ExpIntegralEi/1:ei ExpIntegralE/2:expint LogIntegral/1:li SinIntegral/1:si CosIntegral/1:ci
      SinhIntegral/1:shi CoshIntegral/1:chi BesselJ/2 BesselY/2 BesselI/2 BesselK/2 HankelH1/2:hankel1 HankelH2/2:hankel2
      BesselJZero/2 AiryAi/1 AiryBi/1 Hypergeometric0F1/2:hyp0f1 Hypergeometric1F1/3:hyp1f1 Hypergeometric2F1/4:hyp2f1
      HypergeometricU/3:hyperu LegendreP/2:legendre ChebyshevT/2:chebyt ChebyshevU/2:chebyu HermiteH/2:hermite
      LaguerreL/3:laguerre JacobiP/4:jacobi GegenbauerC/3:gegenbauer EllipticK/1:ellipk EllipticE/1:ellipe
      EllipticE/2:ellipe EllipticF/2:ellipf EllipticPi/2:ellippi EllipticPi/3:ellippi EllipticTheta/3:jtheta
      ArithmeticGeometricMean/2:agm ProductLog/1:lambertw ZetaZero/1`),
    "Log/2": "log($2, $1)",
    "ArcTan/2": "atan2($2, $1)",
    "ProductLog/2": "lambertw($2, $1)",
    "Beta/3": "betainc($2, $3, 0, $1)",
    "LaguerreL/2": "laguerre($1, 0, $2)",
    "Power/2": "$1^$2",
    "Rational/2": "$1/$2",
    "Quotient/2": "floor($1/$2)",
    "FractionalPart/1": "$1 - trunc($1)",
    // A half goes to the even neighbour.
    "Round/1": "if(frac($1) == 1/2, 2*round($1/2), round($1))",
    "CatalanNumber/1": "binomial(2*$1, $1)/($1 + 1)",
    "EvenQ/1": "mod($1, 2) == 0",
    "OddQ/1": "mod($1, 2) == 1",
    "Boole/1": "$1",
    "N/1": "$1",
    "N/2": "$1",
    "Zeta/2": withPositiveOffset("zeta", "HurwitzZeta"),
    "LerchPhi/3": withPositiveOffset("lerchphi", "HurwitzLerchPhi"),
    Max: variadic("max"),
    Min: variadic("min"),
    GCD: variadic("gcd"),
    Sum: overRanges("sum"),
    NSum: overRanges("sum"),
    Product: overRanges("product"),
    NProduct: overRanges("product"),
    Integrate: overRanges("integral"),
    NIntegrate: overRanges("integral"),
    "Limit/2": limit,
    "Limit/3": limit,
    "DiscreteLimit/2": ({ args: [body, point], formula, refuse }) =>
      isSetting(point) && point.value === "inf"
        ? applied("seqlimit", formula(body), point.key)
        : refuse("write DiscreteLimit[f, n -> Infinity]"),
    "Residue/2": ({ args, formula, list }) => applied("residue", formula(args[0]), ...list(args[1], 2)),
    "InverseLaplaceTransform/3": "invlaplace($1, $2, $3)",
    "ContinuedFractionK/3": ({ args, formula, list }) =>
      applied("contfrac", formula(args[0]), formula(args[1]), ...list(args[2], 3)),
    "HypergeometricPFQ/3": ({ args, formula, list }) =>
      `hyper([${list(args[0]).join(", ")}], [${list(args[1]).join(", ")}], ${formula(args[2])})`,
    Piecewise({ args: [cases, otherwise = "0"], formula, list, refuse }) {
      const pairs =
        typeof cases === "object" && "list" in cases ? cases.list : refuse("Piecewise needs a list of cases");
      return piecewise(
        pairs.map((pair) => list(pair, 2)),
        formula(otherwise),
      );
    },
    "D/2"({ args: [body, by], formula, list }) {
      const [variable, ...order] = typeof by === "string" ? [by] : list(by, 2);
      return {
        variable,
        at: (point: string) => applied("derivative", formula(body), variable, point, ...order),
      };
    },
    "ReplaceAll/2": ({ args: [open, rule], formula, refuse }) =>
      typeof open === "object" && "at" in open && isSetting(rule) && rule.key === open.variable
        ? open.at(formula(rule.value))
        : refuse("/. is known here only after D[f, x]; give other variables their values with --at"),
  },
};
