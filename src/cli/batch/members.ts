/**
 * The members of a valid JSON object, each value as its source text and repeated keys kept.
 * JSON.parse would round numbers to doubles, which changes a long id and falsifies a long value.
 */
export function members(object: string): [key: string, source: string][] {
  const found: [string, string][] = [];
  let [depth, start, colon] = [0, 0, -1];
  let inString = false;
  for (let index = 0; index < object.length; index++) {
    const character = object[index];
    if (inString) {
      if (character === "\\") index++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === "{" || character === "[") {
      if (depth++ === 0) start = index + 1;
    } else if (depth > 1) {
      if (character === "}" || character === "]") depth--;
    } else if (character === ":") colon = index;
    else if ((character === "," || character === "}") && colon > start) {
      found.push([JSON.parse(object.slice(start, colon)) as string, object.slice(colon + 1, index).trim()]);
      start = index + 1;
    }
  }
  return found;
}
