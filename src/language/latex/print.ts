import { negateRatio, type Ratio } from "../../number/ratio.js";
import { bodiesOf } from "../build.js";
import { connectiveOf, isComparison, isConditional } from "../conditions.js";
import { writeLiteral } from "../text/literal.js";
import {
  type Binder,
  type Call,
  infinitySign,
  integerIn,
  isRecursiveCall,
  operatorOf,
  type Tree,
} from "../tree.js";
import { COMMANDS, FAMILIES, GREEK, isIndexLetter, keyFor, RELATIONS, SEQUENCES } from "./names.js";

/** How tightly the outermost operation binds. A sum, limit or integral is `OPEN`: it would take in a factor after it. */
const [OR, AND, NOT, RELATION, SUM, OPEN, PRODUCT, SIGN, POWER, QUOTIENT, ATOM] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11,
];

type Typeset = readonly [text: string, binding: number];

/** A tree in LaTeX, for math mode with amsmath. The reader of LaTeX gives the same formula back. */
export function printLatex(tree: Tree): string {
  return operand(tree, SUM);
}

function parenthesized(text: string): string {
  return /\\(?:frac|binom|sum|prod|int|lim|left|begin|sqrt)/.test(text)
    ? `\\left(${text}\\right)`
    : `(${text})`;
}

/** A condition that stands for 1 or 0 gets Iverson's brackets. */
function enclose([text, binding]: Typeset, least: number): string {
  return binding >= least
    ? text
    : binding < SUM && least >= SUM
      ? `\\left[${text}\\right]`
      : parenthesized(text);
}

const operand = (tree: Tree, least: number): string => enclose(typeset(tree), least);
const listed = (args: readonly string[]): string => parenthesized(args.join(", "));

/** Text from outside, in which nothing can act as a command. */
function escaped(text: string): string {
  return text.replace(/[^\p{L}\d …().,/+-]/gu, (mark) => ("_#$%&{}".includes(mark) ? `\\${mark}` : "?"));
}

function nameOf(name: string): string {
  const [, letter, index] = /^(.)(\d*)$/u.exec(name) ?? [];
  const command = keyFor(GREEK, letter);
  if (!command && !/^[a-z]$/i.test(letter ?? "")) return `\\mathit{${escaped(name)}}`;
  // A bare d would begin a differential.
  return (command ? `\\${command}` : letter === "d" ? "{d}" : letter) + (index && `_{${index}}`);
}

function numberOf(value: Ratio): Typeset {
  if (value.num < 0n) return [`-${numberOf(negateRatio(value))[0]}`, PRODUCT];
  const [mantissa, tens] = writeLiteral(value)?.split("e") ?? [];
  if (!mantissa) return [`\\frac{${value.num}}{${value.den}}`, QUOTIENT];
  return !tens
    ? [mantissa, ATOM]
    : mantissa === "1"
      ? [`10^{${tens}}`, POWER]
      : [`${mantissa} \\cdot 10^{${tens}}`, PRODUCT];
}

/** A factor after a sign or another factor, where it may be open but not signed. */
function trailing(tree: Tree): Typeset {
  const inner = typeset(tree);
  return inner[1] === OPEN && tree.kind === "binder" ? inner : [enclose(inner, POWER), ATOM];
}

function typeset(tree: Tree): Typeset {
  switch (tree.kind) {
    case "number":
      return numberOf(tree.value);
    case "variable":
      return [nameOf(tree.name), ATOM];
    case "infinity":
      return ["\\infty", ATOM];
    case "call":
      return typesetCall(tree);
    case "binder":
      return typesetBinder(tree);
    case "external":
      return [
        `\\text{${escaped(tree.label)}}${tree.args.length ? listed(tree.args.map(printLatex)) : ""}`,
        ATOM,
      ];
    case "operation": {
      const [left, right] = tree.args;
      if (tree.operator === "/") return [`\\frac{${printLatex(left)}}{${printLatex(right)}}`, QUOTIENT];
      if (tree.operator === "^") {
        const [base, exponent] = [operand(left, ATOM), printLatex(right)];
        // After a harmonic number, a parenthesis would begin its order.
        const isMistakable = base.startsWith("H_") && /^(?:\\left)?\(/.test(exponent);
        return [`${isMistakable ? parenthesized(base) : base}^{${exponent}}`, POWER];
      }
      if (tree.operator === "+" || tree.operator === "-") {
        const term = operand(right, OPEN);
        return [
          `${operand(left, SUM)} ${tree.operator} ${term.startsWith("-") ? parenthesized(term) : term}`,
          SUM,
        ];
      }
      const [last, binding] = trailing(right ?? left);
      if (tree.operator === "negate") return [`-${last}`, Math.min(binding, SIGN)];
      const first = operand(left, PRODUCT);
      const needsDot =
        /^(?:\d|\\frac)/.test(last) || (/^(?:\(|\\left)/.test(last) && !/(?:^[\d.]+|\))$/.test(first));
      return [
        `${first}${needsDot ? " \\cdot " : first.endsWith(")") ? " \\, " : " "}${last}`,
        Math.min(binding, PRODUCT),
      ];
    }
  }
}

const CONSTANTS: Readonly<Record<string, string>> = {
  pi: "\\pi",
  e: "e",
  i: "i",
  euler: "\\gamma",
  phi: "\\varphi",
  catalan: "G",
};

/** By name and number of arguments. #1 is the first argument, and (#1) the same in parentheses. */
const NOTATIONS: Readonly<Record<string, string>> = {
  "sqrt/1": "\\sqrt{#1}",
  "cbrt/1": "\\sqrt[3]{#1}",
  "nthroot/2": "\\sqrt[{#2}]{#1}",
  "abs/1": "\\left|#1\\right|",
  "floor/1": "\\left\\lfloor #1\\right\\rfloor",
  "ceil/1": "\\left\\lceil #1\\right\\rceil",
  "conj/1": "\\overline{#1}",
  "binomial/2": "\\binom{#1}{#2}",
  "log/2": "\\log_{#2}(#1)",
  "log2/1": "\\log_{2}(#1)",
  "log10/1": "\\log_{10}(#1)",
  "polylog/2": "\\operatorname{Li}_{#1}(#2)",
  ...Object.fromEntries([...SEQUENCES].map(([name, letter]) => [`${name}/1`, `${letter}_{#1}`])),
  ...Object.fromEntries([...FAMILIES].map(([name, letter]) => [`${name}/2`, `${letter}_{#1}(#2)`])),
};

function typesetCondition(tree: Call): Typeset | undefined {
  if (isComparison(tree)) return [tree.args.map(printLatex).join(` ${RELATIONS.get(tree.name)} `), RELATION];
  const [word, left, right] = connectiveOf(tree) ?? [];
  if (left && !right) return [`\\lnot ${operand(left, NOT)}`, NOT];
  const binding = word === "and" ? AND : OR;
  if (left && right) return [`${operand(left, binding)} \\l${word} ${operand(right, binding + 1)}`, binding];
  if (!isConditional(tree)) return undefined;
  const rows: string[] = [];
  let rest: Tree = tree;
  for (; isConditional(rest) && !connectiveOf(rest); rest = rest.args[2])
    rows.push(`${printLatex(rest.args[1])} & \\text{if } ${operand(rest.args[0], OR)}`);
  return [
    `\\begin{cases} ${[...rows, `${printLatex(rest)} & \\text{otherwise}`].join(" \\\\ ")} \\end{cases}`,
    SUM,
  ];
}

function typesetCall(tree: Call): Typeset {
  const { name, args } = tree;
  const condition = typesetCondition(tree);
  if (condition) return condition;
  if (args.length === 0) return [CONSTANTS[name] ?? `\\mathrm{${name}}`, ATOM];
  if (name === "factorial" || name === "doublefactorial")
    return [operand(args[0], ATOM) + (name === "factorial" ? "!" : "!!"), POWER];
  if (name === "mod") return [parenthesized(args.map((arg) => operand(arg, POWER)).join(" \\bmod ")), ATOM];
  const notation = NOTATIONS[`${name}/${args.length}`]?.replace(
    /\(#(\d)\)|#(\d)/g,
    (_, inside?: string, bare?: string) =>
      inside ? parenthesized(printLatex(args[Number(inside) - 1])) : printLatex(args[Number(bare) - 1]),
  );
  return [notation ?? (COMMANDS.get(name) ?? `\\operatorname{${name}}`) + listed(args.map(printLatex)), ATOM];
}

function limitSign({ name, variable, args: [point, side] }: Binder): string | undefined {
  const x = nameOf(variable);
  if (name === "seqlimit")
    return `\\lim_{${isIndexLetter(variable) ? "" : "\\mathbb{N} \\ni "}${x} \\to \\infty}`;
  const isBelow = side && operatorOf(side) === "negate";
  if (side && integerIn(isBelow ? side.args[0] : side) !== 1n) return undefined;
  const reals = isIndexLetter(variable) && infinitySign(point) > 0 ? "\\mathbb{R} \\ni " : "";
  return `\\lim_{${reals}${x} \\to ${side ? `${operand(point, ATOM)}^{${isBelow ? "-" : "+"}}` : printLatex(point)}}`;
}

function typesetBinder(tree: Binder): Typeset {
  if (isRecursiveCall(tree)) {
    const { name, parameters } = tree.rule;
    return [nameOf(name) + listed(tree.args.slice(0, parameters.length).map(printLatex)), ATOM];
  }
  const x = nameOf(tree.variable);
  const [a, b] = tree.args.map(printLatex);
  const [body, below] = bodiesOf(tree);
  const before = (sign: string, least = OPEN): Typeset => [`${sign} ${operand(body, least)}`, OPEN];
  const primes = `_{\\substack{${x} = ${a} \\\\ ${x} \\text{ prime}}}^{${b}}`;
  const integral = (): string => `\\int_{${a}}^{${b}} ${operand(body, OPEN)} \\,\\mathrm{d}${x}`;
  switch (tree.name) {
    case "sum":
      return before(`\\sum_{${x} = ${a}}^{${b}}`);
    case "product":
      return before(`\\prod_{${x} = ${a}}^{${b}}`, POWER);
    case "primesum":
      return before(`\\sum${primes}`);
    case "primeproduct":
      return before(`\\prod${primes}`, POWER);
    case "borelsum":
      return before(`\\operatorname{Borel} \\sum_{${x} = ${a}}^{\\infty}`);
    case "integral":
      return [integral(), OPEN];
    case "pvintegral":
      return [`\\operatorname{PV} ${integral()}`, OPEN];
    case "contfrac":
      return [
        `\\operatorname*{K}_{${x} = ${a}}^{${b}} \\frac{${printLatex(body)}}{${printLatex(below)}}`,
        OPEN,
      ];
    case "residue":
      return before(`\\operatorname*{Res}_{${x} = ${a}}`);
    case "root":
      return before(`\\operatorname*{root}_{${x} ${b ? `\\in [${a}, ${b}]` : `\\approx ${a}`}}`);
    case "invlaplace":
      return before(`\\mathcal{L}^{-1}_{${x} \\to ${a}}`);
    case "derivative": {
      const order = b ? `^{${b}}` : "";
      return [
        `\\left.\\frac{\\mathrm{d}${order}}{\\mathrm{d}${x}${order}} ${operand(body, OPEN)}\\right|_{${x} = ${a}}`,
        OPEN,
      ];
    }
    default: {
      const sign = limitSign(tree);
      return sign ? before(sign) : [`\\operatorname{limit}${listed([printLatex(body), x, a, b])}`, ATOM];
    }
  }
}
