// Bounds on sizes and errors are binary logarithms in doubles, which are quick and cannot overflow. Arithmetic on
// them rounds either way, so it gives a bare number, and only `atMost` makes a bound of that again.

/** log₂ of a rigorous upper bound on an absolute value: −Infinity for 0, and Infinity where none is known. */
export type UpperBound = number & { readonly isRoundedUp: true };

export const NO_ERROR = -Infinity as UpperBound;
export const UNBOUNDED = Infinity as UpperBound;

/** Rounds up, by more than a few steps in doubles can err. Where those cancelled, `scale` is their largest term. */
export function atMost(log2: number, scale = log2): UpperBound {
  const size = scale < 0 ? -scale : scale;
  const raised = log2 + 1e-8 + (size < 1e300 ? size : 1e300) * 1e-12;
  return (raised <= Infinity ? raised : Infinity) as UpperBound;
}

/** A bound on 2^a + 2^b. */
export function boundOfSum(a: number, b: number): UpperBound {
  const larger = a > b ? a : b;
  const gap = a > b ? b - a : a - b;
  return atMost(gap < -40 || (a === -Infinity && b === a) ? larger : larger + Math.log2(1 + 2 ** gap));
}

/** A bound on 2^a·2^b, where 0 times a number too large to bound is 0. */
export function boundOfProduct(a: number, b: number): UpperBound {
  return a === -Infinity || b === -Infinity ? NO_ERROR : atMost(a + b, Math.abs(a) + Math.abs(b));
}
