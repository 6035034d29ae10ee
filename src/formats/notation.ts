import { isConstant, print, subterms, type Term } from "../logic/index.js";
import { STEP, type Format, type Model } from "../rules/index.js";

/** A part that is used twice gets a name once it has this many operators, and any part once it has `LONG`. */
const SHORT = 10;
const LONG = 80;

function literal(value: bigint, format: Format | undefined): string | undefined {
  if (format?.kind === "bit") return `'${value}'`;
  return format?.kind === "enumeration" ? format.literals[Number(value)] : undefined;
}

/** Writes the terms of a model in the design's own words, and in a space that is linear in their size. */
export class Notation {
  private readonly formats = new Map<Term, Format>();
  private readonly edges = new Map<Term, Model["edges"][number]>();
  private readonly names = new Map<Term, string>();

  /** `roots` has each term as often as it will be written. */
  constructor(model: Model, roots: readonly Term[]) {
    for (const { term, format } of model.generics) this.formats.set(term, format);
    for (const { variable, format } of model.nets) this.formats.set(variable, format);
    for (const edge of model.edges) this.edges.set(edge.variable, edge);
    const terms = subterms([...roots, ...model.edges.map((edge) => edge.clock)]);
    const uses = new Map<Term, number>();
    for (const used of [...roots, ...terms.flatMap((term) => term.args)]) uses.set(used, (uses.get(used) ?? 0) + 1);
    const sizes = new Map<Term, number>();
    for (const term of terms) {
      const size = term.args.reduce((total, arg) => total + (sizes.get(arg) ?? 0), 1);
      const named = size >= ((uses.get(term) ?? 0) > 1 ? SHORT : LONG);
      if (named) this.names.set(term, `$${this.names.size + 1}`);
      sizes.set(term, named ? 1 : size);
    }
  }

  /** A constant is written as a literal of the `format`. */
  write(term: Term, format?: Format): string {
    return (isConstant(term) ? literal(term.value, format) : undefined) ?? print(term, (part) => this.nameOf(part));
  }

  /** Each `$n = ...`, after those that it uses. */
  definitions(): string[] {
    return [...this.names].map(
      ([term, name]) => `${name} = ${print(term, (part) => (part === term ? undefined : this.nameOf(part)))}`,
    );
  }

  private nameOf(term: Term): string | undefined {
    const edge = this.edges.get(term);
    if (edge === STEP) return "every_step";
    if (edge) return `${edge.rising ? "rising" : "falling"}_edge(${this.write(edge.clock)})`;
    return this.names.get(term) ?? this.comparison(term);
  }

  private comparison(term: Term): string | undefined {
    const { op, args } = term.op === "not" ? term.args[0] : term;
    const format = op === "eq" ? this.formats.get(args[0].op === "select" ? args[0].args[0] : args[0]) : undefined;
    const value = format && literal(args[1].value, format);
    return value && `${this.write(args[0])} ${term.op === "not" ? "/=" : "="} ${value}`;
  }
}
