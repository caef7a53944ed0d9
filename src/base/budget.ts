import { fail } from "./error.js";

/** `spend` reads the clock after this many bits of products: every few milliseconds. */
const BITS_BETWEEN_CHECKS = 2 ** 20;

/** The time that one request may take. Every loop whose length depends on the input calls `check`. */
export class Budget {
  private readonly started = performance.now();
  readonly seconds: number;
  private readonly onCheck: ((elapsed: number) => void) | undefined;
  private uncheckedBits = 0;
  private hasRunOut = false;

  constructor(seconds: number, onCheck?: (elapsed: number) => void) {
    this.seconds = seconds;
    this.onCheck = onCheck;
  }

  /** Seconds since the request began. */
  elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  check(): void {
    if (this.seconds === Infinity && !this.onCheck) return;
    const elapsed = this.elapsed();
    this.hasRunOut = elapsed > this.seconds;
    if (this.hasRunOut) fail("timeout", `ran out of time after ${this.seconds} s; raise the timeout`);
    this.onCheck?.(elapsed);
  }

  /**
   * Counts one product of `bits` bits, and checks now and then. Once the timeout has been thrown it
   * stays silent, so that whoever caught it can still work out a partial answer.
   */
  spend(bits: number): void {
    this.uncheckedBits += bits;
    if (this.uncheckedBits < BITS_BETWEEN_CHECKS) return;
    this.uncheckedBits = 0;
    if (!this.hasRunOut) this.check();
  }
}

export const UNLIMITED = /* @__PURE__ */ new Budget(Infinity);

/** The longest sum or product that a function starts, so that it ends even with no time limit. */
export const MAX_TERMS = 20_000_000;

export function requireFewTerms(count: number): void {
  if (!(count <= MAX_TERMS)) fail("unsupported", "this needs a sum past the limit of 20 million terms");
}
