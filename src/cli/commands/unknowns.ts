// The flags that `solve`, `minimize` and `ode` share.
import { badArgument, fail } from "../../base/index.js";
import { addAssignment, addEntries, type Assignments } from "../arguments.js";

/** Adds `NAME=VALUE, NAME=VALUE…` to those before it. */
function assignments(flag: string): (text: string, earlier?: Assignments) => Assignments {
  return (text, earlier = {}) =>
    addEntries(text).reduce((all, entry) => {
      const name =
        /^([^=]+)=/.exec(entry)?.[1].trim() ?? badArgument(flag, entry, "NAME=VALUE, such as x=1/3");
      return Object.hasOwn(all, name)
        ? fail("invalid", `${flag} gives ${name} twice`)
        : addAssignment(entry, all);
    }, earlier);
}

export const START_FLAG = [
  "--start <name=value,…>",
  "the unknowns, and where to start; may be repeated",
  assignments("--start"),
] as const;

export const PARAMETERS_FLAG = [
  "--at <name=value,…>",
  "give parameters their values; may be repeated",
  assignments("--at"),
] as const;

type Ranges = Readonly<Record<string, readonly [string, string]>>;

/** Adds `NAME=A..B, …` to those before it. */
export function addRanges(text: string, earlier: Ranges = {}): Ranges {
  return Object.entries(assignments("--over")(text)).reduce((all, [name, range]) => {
    const ends = range.split("..");
    if (ends.length !== 2 || range.includes("...")) badArgument("--over", text, "NAME=A..B, such as x=0..1");
    return Object.hasOwn(all, name)
      ? fail("invalid", `--over gives ${name} twice`)
      : { ...all, [name]: [ends[0], ends[1]] };
  }, earlier);
}
