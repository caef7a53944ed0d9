// An option that a function does not know is dropped, and its default then answers another question. Programs may pass
// such options and work all the same, so it is a warning and no error. The build puts `warningOfStrays` around each
// export that takes options, with the names from its type; calls inside the library are not watched.
import { nearestName } from "./spelling.js";

/** What other libraries call an option, with the names here that may be meant. */
const FOREIGN_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(bounds|limits|range|domain|box|interval)$/i, "interval domain lower upper"],
  [/^(r(el)?_?tol(erance)?|tol|tolerance|eps|epsilon|precision|prec|accuracy|dps)$/i, "digits"],
  [/^a(bs)?_?tol(erance)?$/i, "places"],
  [/^(max_?(it|iters?|iterations)|iterations|steps)$/i, "maxSteps"],
  [/^(x0|y0|guess|initial|init)$/i, "start"],
  [/^(jac|grad|derivative|fprime)$/i, "jacobian gradient"],
  [/^(t_?eval|max_?step)$/i, "times longestStep"],
  [/^(seed|rng)$/i, "random"],
];

function adviceOn(stray: string, names: readonly string[]): string {
  const [, meant = ""] = FOREIGN_NAMES.find(([pattern]) => pattern.test(stray)) ?? [];
  const synonyms = meant.split(" ").filter((name) => names.includes(name));
  const likely = synonyms.length > 0 ? synonyms : [nearestName(stray, names) ?? []].flat();
  return likely.length > 0
    ? `did you mean ${likely.map((name) => `"${name}"`).join(" or ")}?`
    : `its options are ${names.join(", ")}`;
}

/** The function, which now warns once of each key of its argument at `position` that is not among the `spaced` names. */
export function warningOfStrays<Args extends unknown[], Value>(
  method: (...args: Args) => Value,
  name: string,
  position: number,
  spaced: string,
): (...args: Args) => Value {
  const names = spaced.split(" ");
  const seen = new Set(names);
  function watched(...args: Args): Value {
    const options = args[position];
    if (typeof options === "object" && options !== null && !(Symbol.iterator in options))
      for (const [key, value] of Object.entries(options)) {
        if (value === undefined || seen.has(key)) continue;
        seen.add(key);
        console.warn(`tendsto: ${name} ignores the option ${JSON.stringify(key)}; ${adviceOn(key, names)}`);
      }
    return method(...args);
  }
  return Object.defineProperties(watched, { name: { value: name }, length: { value: method.length } });
}
