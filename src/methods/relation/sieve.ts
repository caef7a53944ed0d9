import { twoTo } from "../../number/double.js";
import { absolute, log2Integer } from "../../number/integer.js";

/** Bits fed to the lattice at a time: few enough for doubles to reduce it. */
const BITS_PER_PASS = 24;
/** The binary places of a scaled residual that go into its double. */
const KEPT_PLACES = 100;
const LOVASZ = 0.9;
/** Past this size the integers of a basis may have been rounded. */
const MAX_ENTRY = 2 ** 46;
/** A row this much shorter than the next is unlikely to be so by chance. */
const GAP = 2;
/** A shorter list is done before a look at the clock would pay. */
const LONG_LIST = 16;

/**
 * Guesses integer relations among many short lists of numbers, in microseconds each: LLL reduction in doubles,
 * fed the exact residuals a few bits at a time. It proves nothing; the caller must check what it proposes.
 *
 * @see A. K. Lenstra, H. W. Lenstra and L. Lovász, Math. Ann. 261 (1982), 515–534.
 */
export class Sieve {
  private readonly size: number;
  /** Each row holds `size` integers, then its scaled residual. */
  private readonly rows: Float64Array[];
  private readonly orthogonal: Float64Array[];
  private readonly shares: Float64Array[];
  private readonly squares: Float64Array;

  private readonly check: (() => void) | undefined;

  constructor(size: number, check?: () => void) {
    const matrix = (): Float64Array[] => Array.from({ length: size }, () => new Float64Array(size + 1));
    this.size = size;
    this.check = size < LONG_LIST ? undefined : check;
    [this.rows, this.orthogonal, this.shares] = [matrix(), matrix(), matrix()];
    this.squares = new Float64Array(size);
  }

  /**
   * A short a with a[0] ≠ 0 and Σ a[i]·x[i] ≈ 0, if one stands out. The x[i] are scaled integers with
   * `places` binary places; the first `bits` of the places are used.
   */
  propose(x: readonly bigint[], places: number, bits: number): number[] | undefined {
    const { size, rows } = this;
    rows.forEach((row, i) => (row.fill(0)[i] = 1));
    const largest = x.reduce((a, b) => (absolute(b) > absolute(a) ? b : a));
    for (let used = places - Math.ceil(log2Integer(largest)); used < bits;) {
      this.check?.();
      used = Math.min(used + BITS_PER_PASS, bits);
      const dropped = Math.max(0, places - used - KEPT_PLACES);
      for (const row of rows)
        row[size] = Number(residual(row, x) >> BigInt(dropped)) * twoTo(used - places + dropped);
      // A long list may outgrow doubles after its relation has come to the top.
      if (!this.reduce()) return size >= LONG_LIST && rows[0][0] !== 0 ? integersOf(rows[0]) : undefined;
    }
    // Relations among the other numbers alone may come first.
    const index = rows.findIndex((row) => row[0] !== 0);
    const isShort = index === size - 1 || this.squares[index] * GAP ** 2 < this.squares[size - 1];
    return isShort && index >= 0 ? integersOf(rows[index]) : undefined;
  }

  /** False if rounding got the better of it. */
  private reduce(): boolean {
    const { size, rows, shares, squares } = this;
    for (let k = 0, visitsLeft = 400 * size * size; k < size; visitsLeft--) {
      this.orthogonalise(k);
      if (visitsLeft === 0 || !this.shorten(k)) return false;
      if (k > 0 && squares[k] < (LOVASZ - shares[k][k - 1] ** 2) * squares[k - 1]) {
        const row = rows[k];
        rows[k] = rows[k - 1];
        rows[--k] = row;
      } else k++;
    }
    return true;
  }

  private orthogonalise(k: number): void {
    const { size, orthogonal, squares } = this;
    const v = orthogonal[k];
    const row = this.rows[k];
    for (let i = 0; i <= size; i++) v[i] = row[i];
    for (let j = 0; j < k; j++) {
      const u = orthogonal[j];
      let share = 0;
      for (let i = 0; i <= size; i++) share += v[i] * u[i];
      this.shares[k][j] = share /= squares[j];
      for (let i = 0; i <= size; i++) v[i] -= share * u[i];
    }
    let square = 0;
    for (let i = 0; i <= size; i++) square += v[i] * v[i];
    squares[k] = square;
  }

  private shorten(k: number): boolean {
    const { size, rows, shares } = this;
    const row = rows[k];
    const own = shares[k];
    for (let j = k - 1; j >= 0; j--) {
      const multiple = Math.floor(own[j] + 0.5);
      if (multiple === 0) continue;
      const other = rows[j];
      for (let i = 0; i <= size; i++) row[i] -= multiple * other[i];
      for (let i = 0; i < j; i++) own[i] -= multiple * shares[j][i];
      own[j] -= multiple;
    }
    for (let i = 0; i < size; i++) if (!(Math.abs(row[i]) < MAX_ENTRY)) return false;
    return true;
  }
}

function integersOf(row: Float64Array): number[] | undefined {
  const integers = Array.from(row.subarray(0, -1));
  return integers.every(Number.isSafeInteger) ? integers : undefined;
}

function residual(row: Float64Array, x: readonly bigint[]): bigint {
  let total = 0n;
  for (let i = 0; i < x.length; i++) if (row[i] !== 0) total += BigInt(row[i]) * x[i];
  return total;
}
