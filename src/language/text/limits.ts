/** Characters in one expression. */
export const MAX_LENGTH = 200_000;

/** Characters in one formula of another notation. */
export const MAX_PASTED_LENGTH = 10_000;

/** Brackets, signs and powers open at one place. */
export const MAX_NESTING = 150;

/** Levels of a tree. Node's default stack holds over ten ordinary frames for each. */
export const MAX_DEPTH = 600;

/** Nodes of a tree, a shared one counted at each use: `cot(x)` uses x twice. */
export const MAX_TREE_SIZE = 200_000;

/** The size of the exponent of a literal. */
export const MAX_EXPONENT = 1e14;

/** Up to this size the exponent of a literal is multiplied out. */
export const MAX_EXPANDED_EXPONENT = 1000;

export const TOO_LARGE = `written out, the expression has more than ${MAX_TREE_SIZE} parts`;

export const TOO_DEEP = `the expression is more than ${MAX_DEPTH} operations deep; group its terms in parentheses, or use sum or product`;
