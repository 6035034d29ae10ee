/** The `.g` format. As in VHDL, the case of a name does not matter. */
import { InputError } from "../../diagnostics/diagnostic.js";
import type { Source, Span } from "../../diagnostics/source.js";
import type { GraphSignal, Place, Transition, TransitionGraph } from "./graph.js";

interface Word {
  readonly text: string;
  readonly span: Span;
}

const DIRECTIVES = ".model, .inputs, .outputs, .internal, .graph, .marking and .end";
const NAME = /^[a-z_][\w.()]*$/i;
const TRANSITION = /^(.+)([+-])(?:\/\d+)?$/;

const keyOf = (text: string): string => text.toLowerCase().replace(/\s+/g, "");

/** The lines that hold any words. */
function linesOf(source: Source): Word[][] {
  const lines: Word[][] = [[]];
  for (const { 0: text, index: start } of source.text.matchAll(/#.*|\n|[{}]|<[^<>#\n]*>[^\s<{}#]*|[^\s{}#]+/g)) {
    if (text === "\n") lines.push([]);
    else if (!text.startsWith("#"))
      lines[lines.length - 1].push({ text, span: { source, start, end: start + text.length } });
  }
  return lines.filter((line) => line.length > 0);
}

class Reader {
  private readonly signals = new Map<string, GraphSignal>();
  private readonly transitions = new Map<string, Transition>();
  private readonly places = new Map<string, Place>();
  private readonly arcLines: Word[][] = [];
  private marking?: Word[];
  private section: "header" | "graph" | "marking" | "end" = "header";

  read(source: Source): TransitionGraph {
    for (const line of linesOf(source)) this.readLine(line);
    const end = { source, start: source.text.trimEnd().length, end: source.text.length };
    for (const [from, ...successors] of this.arcLines) {
      if (successors.length === 0) throw new InputError(`${from.text} has no successor on this line`, from.span);
      for (const to of successors) this.connect(from, to);
    }
    if (this.transitions.size === 0)
      throw new InputError("the graph has no transitions", end, "list them after .graph");
    if (!this.marking) throw new InputError("the graph has no .marking, and so no token", end);
    const [signals, transitions, places] = [this.signals.values(), this.transitions.values(), this.places.values()];
    return {
      signals: [...signals],
      transitions: [...transitions],
      places: [...places],
      marked: this.marked(this.marking),
    };
  }

  private readLine(line: Word[]): void {
    const [first, ...rest] = line;
    if (this.section === "end") throw new InputError("there is text after .end", first.span);
    if (first.text.startsWith(".")) this.readDirective(first, rest);
    else if (this.section === "graph") this.arcLines.push(line);
    else if (this.section === "marking") this.marking?.push(...line);
    else throw new InputError("expected a directive, such as .inputs or .graph", first.span);
  }

  private readDirective(directive: Word, words: Word[]): void {
    const name = keyOf(directive.text).slice(1);
    this.section = "header";
    if (name === "inputs" || name === "outputs" || name === "internal") {
      for (const word of words) this.declare(word, name === "inputs");
    } else if (name === "marking") {
      if (this.marking) throw new InputError("the graph has a second .marking", directive.span);
      [this.section, this.marking] = [name, [directive, ...words]];
    } else if (name === "graph" || name === "end") {
      if (words.length > 0) throw new InputError(`${directive.text} stands on a line of its own`, words[0].span);
      this.section = name;
    } else if (name !== "model" && name !== "name") {
      throw new InputError(`${directive.text} is not supported`, directive.span, `the directives are ${DIRECTIVES}`);
    }
  }

  private declare({ text, span }: Word, isInput: boolean): void {
    if (!NAME.test(text)) throw new InputError("expected the name of a signal", span);
    if (this.signals.has(keyOf(text))) throw new InputError(`${text} is declared twice`, span);
    this.signals.set(keyOf(text), { name: text, isInput, span });
  }

  private transition({ text, span }: Word): Transition | undefined {
    const [, name, sign] = TRANSITION.exec(text) ?? [];
    if (name === undefined) return undefined;
    const signal = this.signals.get(keyOf(name));
    if (!signal) throw new InputError(`${name} is not declared`, span, "list it under .inputs, .outputs or .internal");
    const transition = this.transitions.get(keyOf(text)) ?? { name: text, signal, rises: sign === "+", span };
    this.transitions.set(keyOf(text), transition);
    return transition;
  }

  private place({ text, span }: Word): Place {
    const place = this.places.get(keyOf(text)) ?? { name: text, from: new Set(), to: new Set(), span };
    this.places.set(keyOf(text), place);
    return place;
  }

  private namedPlace(word: Word): Place {
    if (NAME.test(word.text) && !this.signals.has(keyOf(word.text))) return this.place(word);
    throw new InputError("expected a transition, such as req+ or req-/2, or the name of a place", word.span);
  }

  private connect(source: Word, target: Word): void {
    const [from, to] = [this.transition(source), this.transition(target)];
    if (!from && !to) throw new InputError("an arc cannot join two places", target.span, "a transition ends in + or -");
    const place =
      from && to
        ? this.place({ ...target, text: `<${from.name},${to.name}>` })
        : this.namedPlace(from ? target : source);
    if (from) place.from.add(from);
    if (to) place.to.add(to);
  }

  private marked([directive, ...words]: readonly Word[]): Set<Place> {
    if (words.at(0)?.text !== "{" || words.at(-1)?.text !== "}") {
      throw new InputError("a marking is a list of places between { and }", directive.span);
    }
    const marked = new Set<Place>();
    for (const { text, span } of words.slice(1, -1)) {
      const [, name, count = "1"] = /^(.*?)(?:=([1-9]\d*))?$/s.exec(text) ?? [];
      const place = this.places.get(keyOf(name));
      if (!place) throw new InputError(`the marking names ${name}, which is no place of the graph`, span);
      if (marked.has(place) || count !== "1") throw new InputError(`${name} starts with two tokens or more`, span);
      marked.add(place);
    }
    return marked;
  }
}

export const readGraph = (source: Source): TransitionGraph => new Reader().read(source);
