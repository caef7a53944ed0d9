// The cost of the fields: npm run bench -- fields [float64|operations].
import { Decimal } from "decimal.js";
import { bigfloat } from "tendsto/field";
import { bestTime, printTable } from "./support/measure.js";
import { runParts } from "./support/parts.js";
import { pari } from "./support/peers.js";
import { LOOPS } from "./support/plain-loops.js";

/** Each operation by its name in decimal.js and its text in PARI/GP. */
const OPERATIONS = {
  add: ["add", "x + y"],
  mul: ["mul", "x*y"],
  div: ["div", "x/y"],
  sqrt: ["sqrt", "sqrt(x)"],
  exp: ["exp", "exp(x)"],
  log: ["ln", "log(x)"],
};
/** Past this, decimal.js takes about a minute for exp, and lacks the digits of log 10 for log. */
const DECIMAL_FUNCTION_DIGITS = 1000;

/** Microseconds a call, from runs of calls that are long enough for the clock. */
function microseconds(operation) {
  const repeated = (count) => () => {
    let result;
    for (let i = 0; i < count; i++) result = operation();
    return result;
  };
  const count = Math.ceil(Math.min(10_000, 2 / bestTime(operation, 0.02)));
  return (1000 * bestTime(repeated(count), 0.15)) / count;
}

const inPari = (digits, code) => `
default(realprecision, ${digits}); x = sqrt(3); y = sqrt(5); ${code};
{
  count = 1;
  until(ms > 150, count *= 2; began = getwalltime(); for(i = 1, count, ${code}); ms = getwalltime() - began);
  printf("%.5f", 1000.*ms/count)
}
`;

function operations() {
  const gp = pari();
  const rows = [100, 1000, 10_000].flatMap((digits) => {
    const F = bigfloat(digits);
    const [x, y] = [3, 5].map((n) => F.sqrt(F.from(n)));
    const Peer = Decimal.clone({ defaults: true, precision: digits });
    const [u, v] = [x, y].map((value) => new Peer(F.format(value, digits)));
    return Object.entries(OPERATIONS).map(([name, [method, code]]) => {
      const own = microseconds(() => F[name](x, y));
      const isInReach = digits <= DECIMAL_FUNCTION_DIGITS || !["exp", "log"].includes(name);
      const decimal = isInReach ? microseconds(() => u[method](v)) / own : undefined;
      return [
        `${name}, ${digits} digits`,
        own,
        decimal,
        Number(gp?.run(inPari(digits, code))) / own || undefined,
      ];
    });
  });
  printTable(
    "bigfloat on √3 and √5: each peer's time over ours",
    ["operation", "ours, µs", "decimal.js", "PARI/GP"],
    rows,
  );
}

function float64() {
  const rows = Object.entries(LOOPS).map(([name, [generic, plain]]) => {
    if (!(Math.abs(generic() / plain() - 1) < 1e-9)) throw new Error(`${name}: the two loops disagree`);
    const [genericTime, plainTime] = [bestTime(generic), bestTime(plain)];
    return [name, genericTime, plainTime, genericTime / plainTime];
  });
  printTable(
    "float64 against plain numbers; the target is a ratio of at most 3",
    ["algorithm", "generic, ms", "plain, ms", "ratio"],
    rows,
  );
}

// float64 comes first: code that has met several fields in one process is compiled less well.
runParts({ float64, operations });
