import { type Budget, fail } from "../../../base/index.js";

const WORK_BETWEEN_CHECKS = 4096;

/** Counts the instructions that runs take. Effort is shared out by this count, so that a seed fixes the result. */
export class Meter {
  work = 0;
  /** Work past this is refused. */
  limit = Infinity;
  private readonly budget: Budget;
  private checked = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  spend(instructions: number): void {
    this.work += instructions;
    if (this.work > this.limit) fail("unsupported", "a loop is too long to follow");
    if (this.work - this.checked < WORK_BETWEEN_CHECKS) return;
    this.checked = this.work;
    this.budget.check();
  }
}
