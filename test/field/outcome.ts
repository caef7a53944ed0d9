import { TendstoError } from "../../src/base/error.js";

/** The code of the error that `attempt` throws, which must be one of ours, or "answered". */
export function outcomeOf(attempt: () => unknown): string {
  try {
    attempt();
    return "answered";
  } catch (error) {
    if (error instanceof TendstoError) return error.code;
    throw error;
  }
}
