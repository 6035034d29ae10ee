/** Trees of XML and HTML. Every string in them is text, and is escaped when the tree is written. */

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface Element {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (string | Element)[];
}

/** `false`, `undefined` and `""` stand for nothing, so that content can be conditional. */
export type Content = string | Element | false | undefined | readonly Content[];

function flattened(content: Content): (string | Element)[] {
  if (!content) return [];
  return typeof content === "string" || "tag" in content ? [content] : content.flatMap(flattened);
}

export function element(tag: string, attributes: Attributes, ...content: Content[]): Element {
  return { tag, attributes, children: flattened(content) };
}

/** XML cannot hold these even as references. In Unicode mode, `Cs` matches only a surrogate without its partner. */
const FORBIDDEN = /[^\P{Cc}\t\n]|\p{Cs}|\p{Noncharacter_Code_Point}/gu;

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\t": "&#9;",
};

const escaped = (text: string, special: RegExp): string =>
  text.replace(FORBIDDEN, "\uFFFD").replace(special, (character) => REFERENCES[character]);

const VOID_TAGS = new Set(["meta", "input"]);

/** The tree as XML that HTML reads in the same way. */
export function written(node: string | Element): string {
  if (typeof node === "string") return escaped(node, /[&<>]/g);
  const attributes = Object.entries(node.attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escaped(String(value), /[&<>"\n\t]/g)}"`);
  const opening = `<${node.tag}${attributes.join("")}`;
  return VOID_TAGS.has(node.tag) ? `${opening}/>` : `${opening}>${node.children.map(written).join("")}</${node.tag}>`;
}
