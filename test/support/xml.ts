import { SaxesParser } from "saxes";

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[];
  text: string;
}

/** All elements, in the order of the document. It throws unless the XML is well-formed. */
export function parseXml(xml: string): XmlElement[] {
  const all: XmlElement[] = [];
  const open: XmlElement[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { tag: name, attributes: { ...attributes }, children: [], text: "" };
    open.at(-1)?.children.push(element);
    open.push(element);
    all.push(element);
  });
  parser.on("text", (text) => open.slice(-1).forEach((element) => (element.text += text)));
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return all;
}

/** Each test case of a JUnit file as `name: outcome`. */
export const testCasesOf = (xml: string): string[] =>
  parseXml(xml)
    .filter(({ tag }) => tag === "testcase")
    .map(({ attributes, children }) => `${attributes.name}: ${children[0]?.tag ?? "passed"}`);
