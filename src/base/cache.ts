interface Entry<V> {
  readonly value: V;
  readonly reach: number;
  readonly bits: number;
  readonly remove: () => void;
  lastUse: number;
}

/** For all caches together: 128 MB. */
export const CAPACITY_BITS = 2 ** 30;
/** What a number takes besides its mantissa. */
const OVERHEAD_BITS = 1024;

const entries = /* @__PURE__ */ new Set<Entry<unknown>>();
let storedBits = 0;
let clock = 0;

/**
 * Tables of numbers that outlive a request: nodes, weights and constants, but never results. All caches share
 * one bound on memory, within which the table that was used longest ago makes way.
 */
export class Cache<V> {
  private readonly tables = new Map<string, Entry<V>>();

  /** The table `key`, if it reaches as far as is wanted, in precision or in length. */
  get(key: string, reach = 0): V | undefined {
    const entry = this.tables.get(key);
    if (!entry || entry.reach < reach) return undefined;
    entry.lastUse = ++clock;
    return entry.value;
  }

  /** Keeps and gives back a table of `count` numbers of `bitsEach` bits. */
  set(key: string, reach: number, count: number, value: V, bitsEach = reach): V {
    const bits = count * (bitsEach + OVERHEAD_BITS);
    this.tables.get(key)?.remove();
    if (bits > CAPACITY_BITS) return value;
    if (storedBits + bits > CAPACITY_BITS) {
      // Clearing an eighth more than is needed keeps the sorting rare.
      for (const oldest of [...entries].sort((a, b) => a.lastUse - b.lastUse))
        if (storedBits + bits > 0.875 * CAPACITY_BITS) oldest.remove();
    }
    const remove = (): void => {
      this.tables.delete(key);
      entries.delete(entry);
      storedBits -= bits;
    };
    const entry = { value, reach, bits, remove, lastUse: ++clock };
    this.tables.set(key, entry);
    entries.add(entry);
    storedBits += bits;
    return value;
  }

  /** The table `key` of `count` numbers to at least `bits`, computed to `computedBits` if it is not there. */
  fetch(key: string, bits: number, count: number, compute: () => V, computedBits = bits): V {
    return this.get(key, bits) ?? this.set(key, computedBits, count, compute());
  }
}
