import { fail } from "./error.js";

/** The time that one request may take. Every loop whose length depends on the input calls `check`. */
export class Budget {
  private readonly started = performance.now();
  private readonly seconds: number;
  private readonly onCheck: ((elapsed: number) => void) | undefined;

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
    if (elapsed > this.seconds) fail("timeout", `ran out of time after ${this.seconds} s; raise the timeout`);
    this.onCheck?.(elapsed);
  }
}

export const UNLIMITED = /* @__PURE__ */ new Budget(Infinity);
