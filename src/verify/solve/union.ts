/** Short disjunctions. A file that lists every case of a test which does not matter should not seem to depend on it. */
import { groupBy } from "../../group-by.js";
import { all, evaluator, int, ne, some, substitute, subterms, TRUE, variable, type Term } from "../../logic/index.js";
import { partsOf } from "./guards.js";

/** For the number of guards times that of the terms which they test. */
const MAX_WORK = 20_000;

const SUBJECT = variable("#subject", "int");

/** The term that a comparison, or its negation, compares with a constant. Any other condition is its own subject. */
function subjectOf(part: Term): Term {
  const atom = part.op === "not" ? part.args[0] : part;
  return atom.op === "le" || atom.op === "eq" ? atom.args[0] : atom;
}

/** Recognises conditions on one subject that together leave out one of its values, or none. */
function unionOn(subject: Term, conditions: readonly Term[]): Term {
  const union = some(conditions);
  if (subject.sort === "bool") return union;
  const plain = substitute(union, new Map([[subject, SUBJECT]]));
  const limits = subterms([plain]).flatMap(({ op, args }) => (op === "le" || op === "eq" ? args[1].value : []));
  const samples = new Set(limits.flatMap((limit) => [limit - 1n, limit, limit + 1n]));
  const missing = [...samples].filter((value) => evaluator(() => value)(plain) === 0n);
  if (limits.length === 0 || missing.length > 1) return union;
  if (missing.length === 0) return TRUE;
  return limits.includes(missing[0]) ? ne(subject, int(missing[0])) : union;
}

/** Merges the guards that differ only in what they say of one subject. */
function mergedOn(subject: Term, guards: readonly Term[]): Term[] {
  const split = guards.map((guard) => ({
    guard,
    own: partsOf(guard).filter((part) => subjectOf(part) === subject),
    rest: partsOf(guard).filter((part) => subjectOf(part) !== subject),
  }));
  return [...groupBy(split, ({ rest }) => rest.map(({ id }) => id).join()).values()].map((group) =>
    group.length === 1
      ? group[0].guard
      : all([
          ...group[0].rest,
          unionOn(
            subject,
            group.map(({ own }) => all(own)),
          ),
        ]),
  );
}

function shortened(guards: readonly Term[]): readonly Term[] {
  const subjects = [...new Set(guards.flatMap(partsOf).map(subjectOf))];
  if (guards.length < 2 || guards.length * subjects.length > MAX_WORK) return guards;
  const merged = subjects.reduce((current, subject) => mergedOn(subject, current), guards);
  return merged.length < guards.length ? shortened(merged) : guards;
}

const known = new Map<string, Term>();

/** The disjunction, with the conjuncts that all share in front. */
export function anyOf(guards: readonly Term[]): Term {
  if (guards.length < 2) return some(guards);
  const key = guards
    .map(({ id }) => id)
    .sort()
    .join();
  let union = known.get(key);
  if (!union) {
    const parts = shortened(guards).map((guard) => new Set(partsOf(guard)));
    const common = new Set([...parts[0]].filter((part) => parts.every((each) => each.has(part))));
    union = all([...common, some(parts.map((each) => all([...each].filter((part) => !common.has(part)))))]);
    known.set(key, union);
  }
  return union;
}
