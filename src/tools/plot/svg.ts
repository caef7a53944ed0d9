type Attributes = Readonly<Record<string, string | number>>;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML cannot hold control characters or lone surrogates at all, even escaped. */
export function escapeXml(text: string): string {
  return text
    .replace(/\s/g, " ")
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** An element around children that are markup already. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  const inside = children.length > 1 ? `\n${children.join("\n")}\n` : children.join("");
  return `<${name}${written.join("")}${inside ? `>${inside}</${name}>` : "/>"}`;
}

export function text(content: string, attributes: Attributes): string {
  return element("text", attributes, escapeXml(content));
}

/** The mean width of a sans-serif character, in font sizes, on the generous side. */
const CHARACTER_WIDTH = 0.58;

export function textWidth(content: string, fontSize: number): number {
  return Array.from(content).length * fontSize * CHARACTER_WIDTH;
}

export function fitText(content: string, fontSize: number, width: number): string {
  const characters = Array.from(content);
  const room = Math.floor(width / (fontSize * CHARACTER_WIDTH));
  return characters.length <= room ? content : `${characters.slice(0, room - 1).join("")}…`;
}
