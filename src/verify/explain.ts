/** Puts an invariant into the design's own names. */
import type { Proof } from "../engine/certify/index.js";
import { POSITION } from "../engine/prove/system.js";
import { conjuncts, isConstant, print, variablesOf, type Term } from "../logic/index.js";
import { RUNNING, type Format, type Net } from "../rules/index.js";
import { literal } from "../witness/values.js";

const MONITOR_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^#queue\.words$/, "<words in the queue>"],
  [/^#queue\.stored$/, "<the watched word is in the queue>"],
  [/^#queue\.older$/, "<words older than the watched one>"],
  [/^#queue\.word$/, "<the watched word>"],
  [/^#queue\.underway\.(\d+)$/, "<the watched word is at read stage $1>"],
  [/^#queue\.quiet\.(\d+)\.(\d+)$/, "<clock $2 has ticked in quiet round $1>"],
  [/^#ticks\.(\d+)$/, "<ticks of clock $1 in the reset>"],
  [/^#first$/, "<power-up>"],
];

/** A longer conjunct, such as a table of all states, explains nothing. */
const MAX_CONJUNCT_SIZE = 400;

/** The number of nodes that the term has when it is written out. */
function sizeOf(term: Term, sizes = new Map<Term, number>()): number {
  const size = sizes.get(term) ?? term.args.reduce((sum, arg) => sum + sizeOf(arg, sizes), 1);
  sizes.set(term, size);
  return size;
}

class Wording {
  private readonly formats: ReadonlyMap<string, Format>;

  constructor(nets: readonly Net[]) {
    this.formats = new Map(nets.map(({ variable, format }) => [variable.name, format]));
  }

  sentence(claim: Term): string {
    const variables = variablesOf(claim);
    if (sizeOf(claim) > MAX_CONJUNCT_SIZE)
      return `<a long condition on ${variables.map((each) => this.text(each)).join(", ")}>`;
    return `${variables.includes(POSITION) ? "for every <i>: " : ""}${this.text(claim)}`;
  }

  private text(term: Term): string {
    return print(term, (part) => (part.op === "not" ? this.atom(part.args[0], false) : this.atom(part, true)));
  }

  private atom(term: Term, holds: boolean): string | undefined {
    if (term.op === "eq" || term.op === "le") return this.comparison(term, holds);
    if (term.op !== "var") return undefined;
    if (term === POSITION) return "<i>";
    if (term === RUNNING) return holds ? "<the first reset is over>" : "<in the first reset>";
    const name = this.name(term.name);
    if (term.sort === "bool" && this.isBit(term.name)) return `${name} = '${Number(holds)}'`;
    return holds ? name : undefined;
  }

  private comparison({ op, args: [subject, value] }: Term, holds: boolean): string | undefined {
    const format = this.formats.get((subject.op === "select" ? subject.args[0] : subject).name);
    if (format?.kind !== "enumeration" || !isConstant(value)) return undefined;
    const relation = (op === "eq" ? ["/=", "="] : [">", "<="])[Number(holds)];
    return `${this.text(subject)} ${relation} ${literal(value.value, format)}`;
  }

  /** The variable that a reduction made this one from, and the suffix that it added. */
  private origin(name: string): { whole: string; part: string } | undefined {
    const [, whole, part] = /^(.+)#(binary|field\d+|\d+)$/s.exec(name) ?? [];
    const isDerived = whole !== undefined && !this.formats.has(name) && (this.formats.has(whole) || this.origin(whole));
    return isDerived ? { whole, part } : undefined;
  }

  private isBit(name: string): boolean {
    const kind = this.formats.get(name)?.kind;
    return kind === "bit" || kind === "vector" || this.origin(name) !== undefined;
  }

  private name(name: string): string {
    const origin = this.origin(name);
    if (!origin) return MONITOR_WORDS.reduce((text, [pattern, words]) => text.replace(pattern, words), name);
    const [whole, { part }] = [this.name(origin.whole), origin];
    if (part === "binary") return `from_gray(${whole})`;
    return part.startsWith("field") ? `field(${whole}, ${part.slice("field".length)})` : `bit(${whole}, ${part})`;
  }
}

/** The conjuncts of the invariants behind one property. One that not all its cases have says where it holds. */
export function explainProofs(proofs: readonly Proof[], netsOf: (proof: Proof) => readonly Net[] = () => []): string[] {
  const cases = proofs.map((proof) => {
    const wording = new Wording(netsOf(proof));
    const claims = proof.certificate.invariant.flatMap(conjuncts).map((claim) => wording.sentence(claim));
    return { where: wording.sentence(proof.automaton.legal), claims };
  });
  const isCommon = (claim: string): boolean => cases.every(({ claims }) => claims.includes(claim));
  const lines = cases.flatMap(({ where, claims }) =>
    claims.map((claim) => (isCommon(claim) ? claim : `where ${where}: ${claim}`)),
  );
  return [...new Set(lines)];
}
