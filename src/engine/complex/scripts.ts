// Recurrences and continued fractions are solved over the reals only, and must mean the same in a complex problem.
import { isRealPair } from "../../algebra/complex/pairs.js";
import { notComplex } from "../../algebra/complex/readings.js";
import { fail } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { bodiesOf, fractionStep, variable } from "../../language/build.js";
import { rulesFrom } from "../../language/rules.js";
import { integerIn, isBinder, isCall, type RecursiveCall, type Tree } from "../../language/tree.js";
import { freeVariables, someNode, substitute } from "../../language/walk.js";
import type { BinderSplit, Posed } from "./splitter.js";

function realArguments({ node, args }: Posed): Tree[] {
  return args.map((z, j) => (!z ? node.args[j] : isRealPair(z) ? z.re : notComplex(`a ${node.name}`)));
}

/** The real root of a negative number is not the principal one. */
function hasOddRoot(tree: Tree): boolean {
  return someNode(tree, (node) => {
    const degree = isCall(node) && FUNCTIONS.get(node.name).rootDegree?.(...node.args);
    return degree ? (integerIn(degree) ?? 1n) % 2n !== 0n : isBinder(node) && hasOddRoot(node.body);
  });
}

export const splitRecurrence: BinderSplit = (posed) => {
  const {
    splitter: { P },
    node,
  } = posed;
  if (
    rulesFrom((node as RecursiveCall).rule).some(({ clauses }) =>
      clauses.some(({ body }) => hasOddRoot(body)),
    )
  )
    fail(
      "unsupported",
      "a recurrence is real even in a complex problem, so it cannot hold cbrt or nthroot there",
    );
  return P.of(P.T.binder({ ...node, args: realArguments(posed) }));
};

/** Its a and b are split apart, since the form of its body must stay. */
export const splitFraction: BinderSplit = (posed) => {
  const { splitter, name } = posed;
  const [node, args] = [posed.filled(), realArguments(posed)];
  const [a, b] = bodiesOf(node).map((part) => {
    const tree = substitute(part, node.variable, variable(name));
    const names = freeVariables(tree);
    const z = splitter.within(name, { ends: args, isWhole: true }, () =>
      splitter.pairOf(
        tree,
        names,
        names.map((each) => splitter.variable(each)),
      ),
    );
    return isRealPair(z) ? z.re : notComplex(node.name);
  });
  return splitter.P.of(
    splitter.P.T.binder({ ...node, variable: name, body: fractionStep(a, b, name), args }),
  );
};
