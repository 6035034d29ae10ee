import { not } from "./boolean.js";
import { linear, linearForm } from "./linear.js";
import { INDEX, int, type Term } from "./term.js";

enum Level {
  Conditional,
  Logical,
  Relation,
  Sum,
  Product,
  Power,
  Primary,
}

type Text = readonly [text: string, level: Level];

/** Writes a term much as VHDL would. `nameOf` may give any subterm a name of its own. */
export function print(root: Term, nameOf: (term: Term) => string | undefined = () => undefined): string {
  const at = (level: Level, term: Term): string => {
    const name = nameOf(term);
    const [text, own] = name === undefined ? render(term) : [name, Level.Primary];
    return own < level ? `(${text})` : text;
  };
  const call = (name: string, args: readonly Term[]): Text => [
    `${name}(${args.map((arg) => at(Level.Conditional, arg)).join(", ")})`,
    Level.Primary,
  ];

  const sum = ({ args, coefficients, value }: Term): Text => {
    const parts = args.map((arg, i) => {
      const size = coefficients[i] < 0n ? -coefficients[i] : coefficients[i];
      return {
        negative: coefficients[i] < 0n,
        text: size === 1n ? at(Level.Product, arg) : `${size} * ${at(Level.Power, arg)}`,
      };
    });
    if (value !== 0n) parts.push({ negative: value < 0n, text: `${value < 0n ? -value : value}` });
    const signed = parts
      .sort((a, b) => Number(a.negative) - Number(b.negative))
      .map((part) => `${part.negative ? "-" : "+"} ${part.text}`);
    return [signed.join(" ").replace(/^\+ /, "").replace(/^- /, "-"), Level.Sum];
  };

  /** Negative terms move to the right, and `x <= y - 1` becomes `x < y`. */
  const relation = ({ op, args: [form, { value }] }: Term, holds: boolean): Text => {
    const { atoms, coefficients } = linearForm(form);
    const left = linear(
      0n,
      atoms,
      coefficients.map((factor) => (factor > 0n ? factor : 0n)),
    );
    const right = linear(0n, [left, form], [1n, -1n]);
    const strict = op === "le" && (right.op === "const" ? !holds : value === -1n);
    const symbols = op === "eq" ? ["/=", "="] : strict ? [">=", "<"] : [">", "<="];
    const limit = linear(0n, [right, int(strict ? value + 1n : value)], [1n, 1n]);
    return [`${at(Level.Sum, left)} ${symbols[Number(holds)]} ${at(Level.Sum, limit)}`, Level.Relation];
  };

  const render = (term: Term): Text => {
    const [a, b, c] = term.args;
    switch (term.op) {
      case "const":
        return [
          term.sort === "bool" ? `${term.value === 1n}` : `${term.value}`,
          term.value < 0n ? Level.Sum : Level.Primary,
        ];
      case "var":
        return [term === INDEX ? "i" : term.name, Level.Primary];
      case "not":
        if (nameOf(a) !== undefined) return [`not ${at(Level.Primary, a)}`, Level.Power];
        if (a.op === "le" || a.op === "eq") return relation(a, false);
        if (a.op === "and" || a.op === "or") {
          return [
            a.args.map((arg) => at(Level.Relation, not(arg))).join(a.op === "and" ? " or " : " and "),
            Level.Logical,
          ];
        }
        return [`not ${at(Level.Primary, a)}`, Level.Power];
      case "and":
      case "or":
      case "xor":
        return [term.args.map((arg) => at(Level.Relation, arg)).join(` ${term.op} `), Level.Logical];
      case "ite":
        return [
          `${at(Level.Logical, b)} when ${at(Level.Logical, a)} else ${at(Level.Conditional, c)}`,
          Level.Conditional,
        ];
      case "le":
      case "eq":
        return relation(term, true);
      case "sum":
        return sum(term);
      case "mul":
      case "div":
      case "mod":
        return [
          `${at(Level.Product, a)} ${{ mul: "*", div: "/", mod: "mod" }[term.op]} ${at(Level.Power, b)}`,
          Level.Product,
        ];
      case "pow2":
        return [`2 ** ${at(Level.Primary, a)}`, Level.Power];
      case "slice": {
        const top = c === int(1) ? "" : `${at(Level.Sum, linear(-1n, [b, c], [1n, 1n]))} downto `;
        return [`${at(Level.Primary, a)}(${top}${at(Level.Sum, b)})`, Level.Primary];
      }
      case "bitand":
      case "bitor":
      case "bitxor":
        return call(term.op, [a, b]);
      case "gray":
      case "ungray":
      case "ones":
        return call(term.op, [a]);
      case "select":
        return call(at(Level.Primary, a), [b]);
      case "lambda":
        return [`(i => ${at(Level.Conditional, a)})`, Level.Primary];
      default:
        return call(term.op, term.args);
    }
  };
  return at(Level.Conditional, root);
}
