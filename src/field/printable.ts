import { fail } from "../base/index.js";

/**
 * What makes a value of our own show as a number in text, in JSON and on the console. It refuses to become a
 * double unasked, or `x * x` and `x < y` would drop its digits in silence.
 */
export abstract class Printable {
  abstract toString(): string;

  toJSON(): string {
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint !== "number") return this.toString();
    return fail(
      "invalid",
      "JavaScript's operators cannot take this value; use its field's methods, or toNumber",
    );
  }
}
