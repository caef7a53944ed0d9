// Each front door is called with one thing wrong at a time, in every place of a sound call.
import { describe, expect, test } from "vitest";
import { TendstoError } from "../src/field/index.js";
import { take } from "../src/methods/iterate/index.js";
import { F, FRONT_DOORS } from "./front-doors.js";

const SOLVERS =
  "random linear polynomial roots differences approximate vector ode grid projection optimize spectrum models";

const isElement = (x) => typeof x === "object" && "mantissa" in x;
const isContainer = (x) => typeof x === "object" && !isElement(x);

/** What the call does: "accepted", a refusal with its message, or a crash. A lazy result is started. */
function verdictOn(door, args) {
  try {
    const result = door(...args);
    if (result?.[Symbol.toStringTag] === "Generator") take(result, 3);
    return "accepted";
  } catch (error) {
    return `${error instanceof TendstoError ? error.code : "crash"}: ${error.message}`;
  }
}

/** Every part of a value at any depth, with its path and a function that gives the value with that part replaced. */
function* partsOf(value, path = "") {
  for (const [key, part] of Object.entries(value)) {
    const replace = (other) =>
      Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: other });
    yield { part, path: `${path}/${key}`, replace };
    if (isContainer(part))
      for (const inner of partsOf(part, `${path}/${key}`))
        yield { ...inner, replace: (other) => replace(inner.replace(other)) };
  }
}

const asPlain = (result) => (Array.isArray(result) ? result.map(asPlain) : 0.5);

const REFUSED = /^invalid: /;
const NOT_AN_ELEMENT = /^invalid: .*(element|bigfloat)/;
/** A part may be optional, and a call without it may have no answer. */
const NO_CRASH = /^(?!crash)/;

/** `[what is wrong, the arguments, the verdict to expect]`. */
function* faultsOf(args, options) {
  yield ["no field", [...args, options], /^invalid: .*a field/];
  for (const bad of [null, 1e-9, [0, 1]])
    yield [`options ${bad}`, [F, ...args, bad], /^invalid: the options/];
  for (const [key, bad] of Object.entries({ check: 5, digits: "9", places: null }))
    yield [key, [F, ...args, { ...options, [key]: bad }], new RegExp(`^invalid: ${key} must`)];
  for (const { part, path, replace } of partsOf([...args, options])) {
    const instead = (other) => [F, ...replace(other)];
    yield [`${path} missing`, instead(undefined), NO_CRASH];
    yield [`${path} null`, instead(null), NO_CRASH];
    if (isElement(part)) yield [`${path} a plain number`, instead(0.5), NOT_AN_ELEMENT];
    if (isContainer(part)) yield [`${path} a number`, instead(5), REFUSED];
    if (typeof part !== "function") continue;
    yield [`${path} no function`, instead("x + 1"), /^invalid: .*"x \+ 1"/];
    yield [`${path} gives a plain number`, instead((...given) => asPlain(part(...given))), NOT_AN_ELEMENT];
    yield [`${path} gives nothing`, instead(() => undefined), REFUSED];
  }
}

describe("bad input", () => {
  test.each(FRONT_DOORS.map((row) => [row[0].name, ...row]))(
    "%s names the cause",
    (_, door, args, options) => {
      expect(verdictOn(door, [F, ...args, options])).toBe("accepted");
      const wrong = [...faultsOf(args, options)].flatMap(([fault, faulty, expected]) => {
        const verdict = verdictOn(door, faulty);
        return expected.test(verdict) ? [] : [`${fault} → ${verdict}`];
      });
      expect(wrong).toEqual([]);
    },
  );

  test.each(SOLVERS.split(" "))(
    "every function of %s asks for its field and its arguments",
    async (folder) => {
      const exported = Object.values(await import(/* @vite-ignore */ `tendsto/${folder}`));
      const methods = exported.filter((method) => /^function\*? \w+\(F\b/.test(String(method)));
      expect(methods.length).toBeGreaterThan(0);
      const wrong = methods.flatMap((method) => {
        const [withoutField, alone] = [[[1, 2]], [F]].map((args) => verdictOn(method, args));
        return /^invalid: .*a field/.test(withoutField) && NO_CRASH.test(alone)
          ? []
          : [`${method.name} → ${withoutField}; ${alone}`];
      });
      expect(wrong).toEqual([]);
    },
  );
});
