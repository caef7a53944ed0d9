interface Entry<V> {
  readonly value: V;
  readonly bits: number;
  readonly size: number;
}

/** About 32 MB for each cache. */
const CAPACITY_BITS = 2 ** 28;
/** What a number takes besides its mantissa. */
const OVERHEAD_BITS = 1024;

/** Tables of numbers by name, within a bound on memory. A more precise table serves a less precise request. */
export class PrecisionCache<V> {
  private readonly entries = new Map<string, Entry<V>>();
  private readonly capacity: number;
  private size = 0;

  constructor(capacityBits = CAPACITY_BITS) {
    this.capacity = capacityBits;
  }

  /** The table `key` of `count` numbers, to at least `bits`. `compute` gives `computedBits`; if it throws, nothing changes. */
  get(key: string, bits: number, count: number, compute: () => V, computedBits = bits): V {
    const known = this.entries.get(key);
    const entry =
      known && known.bits >= bits
        ? known
        : { value: compute(), bits: computedBits, size: count * (computedBits + OVERHEAD_BITS) };
    if (entry.size > this.capacity) return entry.value;
    // A Map keeps the order of insertion, so the least recently used entry comes first.
    this.remove(key);
    this.entries.set(key, entry);
    this.size += entry.size;
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.capacity) break;
      this.remove(oldest);
    }
    return entry.value;
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
