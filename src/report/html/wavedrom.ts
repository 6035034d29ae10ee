/** WaveDrom draws the lanes of a waveform from bricks, which the page defines once. */
import { createRequire } from "node:module";
import { element, type Attributes, type Element } from "../markup.js";

type JsonMl = readonly [tag: string, ...rest: (Attributes | JsonMl | string)[]];
type Skins = Readonly<Record<string, JsonMl>>;

interface WaveDrom {
  renderAny(index: number, source: object, skins: Skins, omitsBricks: boolean): JsonMl;
}

/** A lane in WaveJSON: a character for each slot, and a label for each value of a bus. */
export interface Lane {
  readonly wave: string;
  readonly labels: readonly string[];
}

export const SLOT_WIDTH = 20;
export const LANE_HEIGHT = 20;

/** Only a page with a waveform pays for loading it. */
const load = createRequire(import.meta.url);
const skins = (): Skins => load("wavedrom/skins/narrow.js");

const isTree = (part: Attributes | JsonMl | string): part is JsonMl => Array.isArray(part);

function elementOf([tag, ...rest]: JsonMl): Element {
  const attributes = rest.find((part): part is Attributes => typeof part === "object" && !isTree(part)) ?? {};
  const children = rest.map((part) => (isTree(part) ? elementOf(part) : typeof part === "string" && part));
  return element(tag, attributes, children);
}

function found(node: string | Element, isWanted: (element: Element) => boolean): Element[] {
  if (typeof node === "string") return [];
  return isWanted(node) ? [node] : node.children.flatMap((child) => found(child, isWanted));
}

/** The bricks of a steady value, which look the same when stretched. */
const STEADY_BRICKS = new Set<unknown>(["#000", "#111", "#vvv-2"]);

const brickOf = (node?: string | Element): unknown => typeof node === "object" && node.attributes["xlink:href"];

/** One stretched brick for each steady run keeps the page of a whole library small. */
function merged(nodes: Element["children"]): Element["children"] {
  return nodes.flatMap((node, i) => {
    const brick = brickOf(node);
    if (typeof node === "string" || !STEADY_BRICKS.has(brick)) return node;
    if (brickOf(nodes[i - 1]) === brick) return [];
    let count = 1;
    while (brickOf(nodes[i + count]) === brick) count++;
    return element("use", { ...node.attributes, transform: `${node.attributes.transform ?? ""} scale(${count},1)` });
  });
}

/** The lane's drawing, with its origin at the top left. */
export function drawnLane({ wave, labels }: Lane): Element["children"] {
  // WaveDrom reads markup in a label that is a string, and passes on one that is a tree.
  const signal = [{ name: "lane", wave, data: labels.map((label) => ["tspan", {}, label]) }];
  const drawing = elementOf((load("wavedrom") as WaveDrom).renderAny(0, { signal }, skins(), true));
  return merged(found(drawing, ({ attributes }) => attributes.id === "wavelane_draw_0_0")[0].children);
}

/** The definitions of the bricks that the content uses. */
export function bricksFor(content: Element): Element | undefined {
  const used = new Set(found(content, ({ tag }) => tag === "use").map(({ attributes }) => attributes["xlink:href"]));
  if (used.size === 0) return undefined;
  const bricks = found(elementOf(skins().narrow), ({ attributes }) => used.has(`#${attributes.id}`));
  return element("svg", { class: "bricks", "aria-hidden": "true" }, element("defs", {}, bricks));
}
