// The notation that the LaTeX printer and reader share.

const LETTERS =
  "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ " +
  "sigma σ tau τ upsilon υ varphi φ chi χ psi ψ omega ω Delta Δ Theta Θ Lambda Λ Xi Ξ Omega Ω phi φ varepsilon ε vartheta θ";

/** From the name of its command to the letter. Where two give the same letter, the first is printed. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  Array.from(LETTERS.matchAll(/(\w+) (.)/g), ([, name, letter]) => [name, letter]),
);

const SAME = "sin cos tan cot sec csc sinh cosh tanh coth exp max min gcd arg zeta".split(" ");

/** From our name of a function to its command. */
export const COMMANDS: ReadonlyMap<string, string> = new Map([
  ...SAME.map((name) => [name, `\\${name}`] as const),
  ["log", "\\ln"],
  ["asin", "\\arcsin"],
  ["acos", "\\arccos"],
  ["atan", "\\arctan"],
  ["gamma", "\\Gamma"],
  ["digamma", "\\psi"],
  ["lerchphi", "\\Phi"],
  ["moebius", "\\mu"],
  ["re", "\\Re"],
  ["im", "\\Im"],
]);

/** Functions whose first argument is a subscript: sequences, and those that take one more in parentheses. */
export const SEQUENCES: ReadonlyMap<string, string> = new Map([
  ["harmonic", "H"],
  ["bernoulli", "B"],
  ["fibonacci", "F"],
]);
export const FAMILIES: ReadonlyMap<string, string> = new Map([
  ["besselj", "J"],
  ["bessely", "Y"],
  ["besseli", "I"],
  ["besselk", "K"],
]);

export const RELATIONS: ReadonlyMap<string, string> = new Map([
  ["<", "<"],
  ["<=", "\\le"],
  ["==", "="],
  ["!=", "\\ne"],
  [">=", "\\ge"],
  [">", ">"],
]);

/** A variable that runs over the integers in a limit at infinity, unless the limit says otherwise. */
export const isIndexLetter = (name: string): boolean => /^[jkmnMN]$/.test(name);

/** The first key that has this value. */
export function keyFor(table: ReadonlyMap<string, string>, value: string): string | undefined {
  return [...table].find(([, each]) => each === value)?.[0];
}
