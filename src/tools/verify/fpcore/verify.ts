import { badArgument, catching, fail, MAX_TERMS, requireInteger, TendstoError } from "../../../base/index.js";
import type { Request } from "../../../engine/request.js";
import { excerpt } from "../../../language/text/error.js";
import { fitsIn, FLOAT64, type Format } from "../formats.js";
import { formatOf } from "../formula.js";
import { measure } from "../measure.js";
import { withVerdict, type Judged, sidesOf } from "../options.js";
import { roundedToDouble } from "../rounding.js";
import type { Box } from "../search/box.js";
import { subjectOf } from "../subject.js";
import { sweep, type Swept } from "../sweep.js";
import type { Inputs } from "../truth.js";
import type { VerifyOptions, VerifyResult } from "../types.js";
import { contextWith } from "./contexts.js";
import { constantOf, sideUnder } from "./domain.js";
import { type Form, headOf, malformed, readForms, printForm, withProperties } from "./forms.js";
import { type Core, programOfForm, type CoreSetting } from "./translate.js";

/** Options of `verifyFPCore`. `over` and `at` narrow the variables that they name, and `type` is the default precision. */
export interface FPCoreOptions extends Omit<VerifyOptions, "claim" | "pairs" | "program"> {
  /** Takes only the FPCores with this name. */
  readonly name?: string;
  /** The most turns that the loops of one run may take; by default 10,000. */
  readonly iterations?: number;
}

/** The result for one FPCore. */
export interface FPCoreResult extends VerifyResult {
  /** Its `:name`, else its identifier, else its line. Left out where the fault lies in the whole text. */
  readonly name?: string;
}

const DEFAULT_ITERATIONS = 10_000;

const identifierOf = ({ items = [] }: Form): string | undefined =>
  items[1] && !items[1].items ? items[1].source : undefined;
const afterIdentifier = (form: Form): readonly Form[] =>
  (form.items ?? []).slice(identifierOf(form) === undefined ? 1 : 2);

function nameOfCore(form: Form): string {
  const written = withProperties(afterIdentifier(form).slice(1)).properties.get(":name")?.source;
  return (
    written?.replace(/^"|"$/g, "").replace(/\\(["\\])/g, "$1") ?? identifierOf(form) ?? `line ${form.line}`
  );
}

function coreOf(form: Form): Core {
  const [list, ...others] = afterIdentifier(form);
  const { properties, rest } = withProperties(others);
  if (headOf(form) !== "FPCore" || !list?.items || rest.length !== 1)
    malformed(form, `expected (FPCore (arguments) properties body), not ${excerpt(printForm(form))}`);
  const parameters = list.items.map((parameter) => {
    const annotated = withProperties(
      headOf(parameter) === "!" ? (parameter.items ?? []).slice(1) : [parameter],
    );
    if (annotated.rest.length !== 1 || annotated.rest[0].items)
      fail("unsupported", `tensors are not supported: ${excerpt(printForm(parameter))}`);
    return { name: annotated.rest[0].source, properties: annotated.properties };
  });
  if (new Set(parameters.map(({ name }) => name)).size < parameters.length)
    malformed(list, "two arguments have the same name");
  return { parameters, properties, body: rest[0] };
}

function narrow(format: Format): Format {
  return fitsIn(format, FLOAT64)
    ? format
    : fail("unsupported", `inputs and results must fit in binary64, which ${format.name} does not`);
}

/** The input that `:example` gives. A variable that it leaves out is as near 1 as it may be. */
function examplesOf(request: Request, { properties }: Core, box: Box, setting: CoreSetting): Inputs[] {
  const clauses = properties.get(":example")?.items;
  const point = box.map(({ format, from, to }, i) => {
    const form = clauses?.find((clause) => headOf(clause) === setting.variables[i])?.items?.[1];
    const value = form && constantOf(request, form, setting);
    return Math.max(from, Math.min(to, value ? roundedToDouble(format, value) : 1));
  });
  return clauses ? [point] : [];
}

function verifyCore(request: Request, core: Core, forms: readonly Form[], options: FPCoreOptions): Swept {
  const { iterations = DEFAULT_ITERATIONS, over = {}, at = {} } = options;
  requireInteger("iterations", iterations, 1, MAX_TERMS);
  const context = contextWith({ format: formatOf(options), rounding: "nearest" }, core.properties);
  const variables = core.parameters.map(({ name }) => name);
  const formats = core.parameters.map(({ properties }) => narrow(contextWith(context, properties).format));
  const callee = (identifier: string): Core | undefined => {
    const form = forms.find((other) => identifierOf(other) === identifier);
    return form && coreOf(form);
  };
  const setting = { variables, context, iterations, callee };
  const test = core.properties.get(":pre");
  const [program, precondition] = [
    programOfForm(core.body, "number", setting),
    test && programOfForm(test, "test", setting),
  ];
  const subject = subjectOf(
    request,
    { format: narrow(context.format), variables, program, precondition },
    options,
  );
  const given = sidesOf(request, { over, at }, (name) => formats[variables.indexOf(name)] ?? FLOAT64);
  const box = variables.map((name, i) => {
    const side = given.get(name) ?? sideUnder(request, name, formats[i], test, setting);
    return side ?? fail("undefined", `the precondition allows no value of ${name}`);
  });
  if (variables.length === 0) return measure(subject, [], subject.run([]));
  return sweep(subject, box, options, examplesOf(request, core, box, setting));
}

/** `verifyFPCore`, a result at a time, with what the command line needs besides. */
export function* judgeCores(
  text: string,
  options: FPCoreOptions,
): Generator<Judged<Swept> & { result: FPCoreResult }> {
  const chosen = catching(["invalid"], () => {
    if (typeof text !== "string") badArgument("the FPCore", text, "text");
    const forms = readForms(text);
    const named = forms.filter((form) => options?.name === undefined || nameOfCore(form) === options.name);
    if (named.length === 0)
      fail(
        "invalid",
        forms.length
          ? `no FPCore has the name "${excerpt(String(options.name))}"`
          : "the text holds no FPCore",
      );
    const parameters = named
      .flatMap((form) => afterIdentifier(form)[0]?.items ?? [])
      .map((form) => (form.items?.at(-1) ?? form).source);
    const stray = Object.keys({ ...options?.over, ...options?.at }).find(
      (name) => !parameters.includes(name),
    );
    if (stray !== undefined) fail("invalid", `no FPCore has the argument ${excerpt(stray)}`);
    return { forms, named };
  });
  if (chosen instanceof TendstoError)
    return yield { result: { status: "invalid", reason: chosen.message, seconds: 0 } };
  for (const form of chosen.named) {
    const judged = withVerdict(options, (request) =>
      verifyCore(request, coreOf(form), chosen.forms, options),
    );
    yield { ...judged, result: { name: nameOfCore(form), ...judged.result } };
  }
}

/**
 * `verify` for each FPCore of a text, over the inputs that its precondition allows. The truth is its body with no
 * rounding. The timeout is for each.
 */
export function verifyFPCore(text: string, options: FPCoreOptions = {}): FPCoreResult[] {
  return [...judgeCores(text, options)].map(({ result }) => result);
}
