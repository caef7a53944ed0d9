import type { BinderName, Tree } from "../tree.js";

/** What the parser knows of a function. */
export interface Signature {
  /** The main spelling, in lower case. */
  readonly name: string;
  /** As in "x[, base]". "x, y[, …]" takes any number, and joins them in pairs; "" makes a constant. */
  readonly parameters: string;
  /** Other spellings, parted by blanks, each of which has one meaning wherever it is in use. */
  readonly aliases?: string;
  /** Its names elsewhere, which may mean something slightly different: they are refused, with a hint. */
  readonly foreignNames?: string;
  /** For a constant, the function that its name may mean; for a function, the constant. */
  readonly namesake?: string;
  /** Mathematica, whose square brackets are accepted, takes its two arguments in the other order. */
  readonly hasRivalOrder?: boolean;
  /** Mathematica has a function of this name with other values, so square brackets are left to its reader. */
  readonly hasRivalMeaning?: boolean;
  /** For a shorthand, the tree that stands in its place. */
  readonly readAs?: (...args: Tree[]) => Tree;
}

export interface Meaning extends Signature {
  readonly kind: "constant" | "function" | "binder" | "infinity" | "keyword";
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  /** For a binder, how many of the arguments after the variable may be infinite. */
  readonly bounds?: number;
  /** For a binder, how many arguments come before the variable; by default 1. */
  readonly bodies?: number;
  /** Whether a script has defined it. */
  readonly isDefined?: boolean;
  /** Whether a variable of the same name hides it. A reserved name is refused as ambiguous instead. */
  readonly yields: boolean;
}

type BinderSignature = Signature & Pick<Meaning, "bounds" | "bodies"> & { readonly name: BinderName };

const BINDERS: readonly BinderSignature[] = [
  { name: "sum", parameters: "f, k, a, b", bounds: 2, aliases: "Σ ∑" },
  { name: "product", parameters: "f, k, a, b", bounds: 2, aliases: "Π ∏ prod" },
  { name: "integral", parameters: "f, x, a, b[, …]", bounds: Infinity, aliases: "∫ integrate" },
  { name: "limit", parameters: "f, x, a[, side]", bounds: 1, aliases: "lim" },
  { name: "seqlimit", parameters: "f, n", bounds: 0 },
  { name: "derivative", parameters: "f, x, a[, order]", bounds: 0 },
  { name: "root", parameters: "f, x, a[, b]", bounds: 0 },
];

/** These yield to a variable, as added functions do. */
const ADDED_BINDERS: readonly BinderSignature[] = [
  { name: "pvintegral", parameters: "f, x, a, b", bounds: 2 },
  { name: "residue", parameters: "f, z, a", bounds: 0 },
  { name: "invlaplace", parameters: "F, s, t", bounds: 0 },
  { name: "primesum", parameters: "f, p, a, b", bounds: 2 },
  { name: "primeproduct", parameters: "f, p, a, b", bounds: 2 },
  { name: "contfrac", parameters: "a, b, k, m, n", bounds: 2, bodies: 2 },
  { name: "borelsum", parameters: "f, k, m", bounds: 0 },
];

/** The functions that are written after their argument. */
export const POSTFIX = { "!": "factorial", "!!": "doublefactorial" } as const;

function meaningFrom(signature: Signature, yields: boolean, kind?: Meaning["kind"]): Meaning {
  const { parameters } = signature;
  const count = (list: string): number => (list ? list.split(",").length : 0);
  const arity = [
    count(parameters.split("[")[0]),
    parameters.includes("…") ? Infinity : count(parameters),
  ] as const;
  return { ...signature, kind: kind ?? (parameters ? "function" : "constant"), arity, yields };
}

/** Every known name. `added` are those that released programs may be using for variables. */
export class Vocabulary {
  /** Main spellings first, Latin ones in lower case. */
  readonly meanings = new Map<string, Meaning>();

  constructor(reserved: readonly Signature[], added: readonly Signature[]) {
    const all = [
      meaningFrom({ name: "inf", parameters: "", aliases: "∞ oo infinity" }, false, "infinity"),
      ...BINDERS.map((signature) => meaningFrom(signature, false, "binder")),
      ...ADDED_BINDERS.map((signature) => meaningFrom(signature, true, "binder")),
      ...["and", "or", "not"].map((name) => meaningFrom({ name, parameters: "" }, true, "keyword")),
      ...reserved.map((signature) => meaningFrom(signature, false)),
      ...added.map((signature) => meaningFrom(signature, true)),
    ];
    for (const meaning of all) this.meanings.set(meaning.name, meaning);
    for (const meaning of all)
      for (const alias of meaning.aliases?.split(" ") ?? []) this.meanings.set(alias, meaning);
  }

  /** Latin names match in any letter case. Greek ones do not: Γ is not γ. */
  meaningOf(name: string): Meaning | undefined {
    const lower = name.toLowerCase();
    return this.meanings.get(lower === name || /^\w+$/.test(name) ? lower : name);
  }
}

export function isCallable(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "function" || meaning?.kind === "binder";
}
