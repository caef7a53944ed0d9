import { type Budget, fail } from "../../../base/index.js";

const WORK_BETWEEN_CHECKS = 4096;

/** The share of the time that a search leaves for its report. */
const RESERVE = 0.1;

export function requireTimeToSearch(budget: Budget): void {
  if (budget.elapsed() > (1 - RESERVE) * budget.seconds) fail("timeout", "out of time");
}

/** Counts the instructions that runs take. Effort is shared out by this count, so that a seed fixes the result. */
export class Meter {
  work = 0;
  /** Work past this is refused. */
  limit = Infinity;
  readonly budget: Budget;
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
