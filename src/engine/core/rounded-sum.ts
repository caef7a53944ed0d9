import { log2Upper, type Real } from "../../number/real.js";
import { Accumulator } from "../../number/scaled.js";

/** Rounding stays so far below the tolerance that a run of negligible terms is seen to be negligible. */
const SPARE_BITS = 32;

/** A long sum, kept to `bits` beside the largest of its terms and of a given finite size. */
export class RoundedSum {
  private readonly bits: number;
  private readonly total: Accumulator;
  /** log₂ of the size against which accuracy is measured. */
  size: number;

  constructor(bits: number, size: number) {
    this.bits = bits;
    this.size = size;
    this.total = new Accumulator(bits + SPARE_BITS - size);
  }

  /** If x is itself a sum, `size` is that of its largest term. */
  add(x: Real, size = log2Upper(x)): void {
    this.size = Math.max(this.size, size);
    this.total.coarsen(this.bits + SPARE_BITS - this.size);
    this.total.add(x);
  }

  value(): Real {
    return this.total.value();
  }
}
