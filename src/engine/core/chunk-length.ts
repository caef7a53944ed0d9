// How long a chunk is follows from the formula and the precision alone, never from a clock or from the
// number of threads. Work is counted roughly, in products.
import type { FunctionName, Tree } from "../../language/tree.js";
import { isClosed, nodesOf } from "../../language/walk.js";
import type { Chunk } from "./chunk.js";

interface Work {
  /** For a point on its own. */
  readonly fresh: number;
  /** The least for an integer that follows another, where `stepping` may know a recurrence. */
  readonly stepped: number;
  /** To start that recurrence again. */
  readonly restart: number;
}

const ELEMENTARY = 30;
const SPECIAL = 300;
/** Logarithms and powers of integers come from a table of their prime factors, which each chunk fills anew. */
const PRIME_TABLE = 4096;

const CHEAP_CALLS: readonly FunctionName[] = ["abs", "sign", "floor", "ceil", "min", "max"];
const STEPPED_CALLS: readonly FunctionName[] = ["exp", "sin", "cos", "atan"];
const GAMMA_CALLS: readonly FunctionName[] = ["gamma", "factorial", "binomial", "digamma", "harmonic"];
const SPECIAL_CALLS: readonly FunctionName[] = ["lgamma", "zeta", "erf", "erfc", "polylog", "lerchphi"];

const plain = (work: number): Work => ({ fresh: work, stepped: work, restart: 0 });
const stepped = (fresh: number, restart: number): Work => ({ fresh, stepped: 2, restart });

function workOf(node: Tree, bits: number): Work {
  if (node.kind === "variable" || isClosed(node)) return plain(0);
  if (node.kind === "call") {
    if (node.name === "log") return stepped(ELEMENTARY, PRIME_TABLE);
    if (STEPPED_CALLS.includes(node.name)) return stepped(ELEMENTARY, 2 * ELEMENTARY);
    if (GAMMA_CALLS.includes(node.name)) return stepped(SPECIAL, 4 * bits);
    return plain(
      CHEAP_CALLS.includes(node.name) ? 1 : SPECIAL_CALLS.includes(node.name) ? SPECIAL : ELEMENTARY,
    );
  }
  if (node.kind !== "binary" || node.operator !== "^") return plain(1);
  const { left, right } = node;
  if (isClosed(left)) return stepped(ELEMENTARY, 2 * ELEMENTARY);
  if (right.kind === "number" && right.value.den === 1n) return plain(2);
  return isClosed(right) ? stepped(ELEMENTARY, PRIME_TABLE) : plain(2 * ELEMENTARY);
}

/** A chunk is this many products of short numbers: a few milliseconds. */
const CHUNK_WORK = 2 ** 13;
/** A chunk is this many times the work of starting it. */
const AMORTIZATION = 32;
/** The first point of a chunk may be evaluated twice, to find how much cancels. */
export const SHORTEST_CHUNK = 8;

/** The points in a chunk of a tree with no sampled part; Infinity if values cost less to make than to copy. */
export function chunkLength(tree: Tree, bits: number, kind: Chunk["kind"]): number {
  const parts = Array.from(nodesOf(tree), (node) => workOf(node, bits));
  const total = (key: keyof Work): number => parts.reduce((sum, part) => sum + part[key], 0);
  if (kind === "terms" && total("fresh") < ELEMENTARY) return Infinity;
  const productWork = 1 + (bits / 1024) ** 2;
  const toFill = CHUNK_WORK / ((total("fresh") + 1) * productWork);
  const toAmortize = kind === "points" ? 0 : (AMORTIZATION * total("restart")) / (total("stepped") + 1);
  return Math.ceil(Math.max(SHORTEST_CHUNK, toFill, toAmortize));
}
