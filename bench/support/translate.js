// Writes an expression of ours for mpmath or PARI/GP, with a given routine for its sums, limits and integrals.
import { create, parseDependencies } from "mathjs";

const { parse } = create(parseDependencies, { number: "BigNumber" });
const BINDERS = ["sum", "product", "integral", "limit", "seqlimit"];

function translate(text, dialect) {
  function write(node) {
    if (node.isParenthesisNode) return write(node.content);
    if (node.isConstantNode) return dialect.number(node.value.toFixed());
    if (node.isSymbolNode) return dialect.names[node.name] ?? node.name;
    const args = node.args.map(write);
    if (node.isOperatorNode)
      return args.length === 1
        ? `(${node.op}${args[0]})`
        : `(${args.join(dialect.names[node.op] ?? node.op)})`;
    return BINDERS.includes(node.name)
      ? dialect.binder(node.name, ...args)
      : `${write(node.fn)}(${args.join()})`;
  }
  return write(parse(text));
}

/** Its binders become calls of `our_sum` and the like, which the script around it defines. */
export function toMpmath(text) {
  return translate(text, {
    names: { "^": "**" },
    number: (digits) => (digits.includes(".") ? `mpf('${digits}')` : `mpf(${digits})`),
    binder: (name, body, variable, ...rest) =>
      `our_${name}(${[`lambda ${variable}: ${body}`, ...rest].join()})`,
  });
}

/** How `intnum` is told what the integrand does at infinity. */
const PARI_ENDS = { decay: "[oo,1]", sine: "[oo,-I]", cosine: "[oo,I]" };

export function toPari(text, routine) {
  function binder(name, body, variable, from, to) {
    const series = (start, term = body) => `${routine}(${variable}=${start},${term})`;
    if (name === "integral") {
      const end = PARI_ENDS[routine];
      return `${end ? "intnum" : routine}(${variable}=${from},${end && to === "oo" ? end : to},${body})`;
    }
    if (name === "seqlimit" || (name === "limit" && from === "oo")) return `limitnum(${variable}->${body})`;
    if (name === "limit") return `limitnum(m->my(${variable}=${from}+1./m);${body})`;
    if (name === "product") return `exp(${series(from, `log(${body})`)})`;
    if (from === "(-oo)") return `(${series(0)}+${series(1, `(${variable}->${body})(-${variable})`)})`;
    return to === "oo" ? series(from) : `(${series(from)}-${series(`${to}+1`)})`;
  }
  return translate(text, {
    names: {
      pi: "Pi",
      inf: "oo",
      lerchphi: "our_lerchphi",
      harmonic: "our_harmonic",
      factorial: "our_factorial",
      binomial: "our_binomial",
    },
    number(digits) {
      const [whole, places] = digits.split(".");
      return places ? `(${BigInt(whole + places)}/${10n ** BigInt(places.length)})` : whole;
    },
    binder,
  });
}
