// How long a chunk is follows from the formula and the precision alone, never from a clock or from the
// number of threads. Work is counted roughly, in products.
import { COSTS, PRIME_TABLE_COST } from "../../functions/record.js";
import { traitsOf } from "../../functions/traits.js";
import { integerIn, isCall, isVariable, operandsOf, type Tree } from "../../language/tree.js";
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

const plain = (work: number): Work => ({ fresh: work, stepped: work, restart: 0 });
const stepped = (fresh: number, restart: number): Work => ({ fresh, stepped: 2, restart });

function workOf(node: Tree, bits: number): Work {
  if (isVariable(node) || isClosed(node)) return plain(0);
  const { cost = COSTS.special, recurrence } = traitsOf(node);
  if (isCall(node)) return recurrence ? stepped(cost, recurrence.restart(bits)) : plain(cost);
  const [base, exponent] = operandsOf(node, "^");
  if (!base) return plain(1);
  if (isClosed(base)) return stepped(COSTS.elementary, 2 * COSTS.elementary);
  if (integerIn(exponent) !== undefined) return plain(2);
  return isClosed(exponent) ? stepped(COSTS.elementary, PRIME_TABLE_COST) : plain(2 * COSTS.elementary);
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
  if (kind === "terms" && total("fresh") < COSTS.elementary) return Infinity;
  const productWork = 1 + (bits / 1024) ** 2;
  const toFill = CHUNK_WORK / ((total("fresh") + 1) * productWork);
  const toAmortize = kind === "points" ? 0 : (AMORTIZATION * total("restart")) / (total("stepped") + 1);
  return Math.ceil(Math.max(SHORTEST_CHUNK, toFill, toAmortize));
}
