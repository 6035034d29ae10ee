/** From VHDL sources to the typed tree. Only what the top entity reaches is parsed and analysed, and only on demand. */
import type { Reader } from "./expressions/operand.js";
import { readerOf } from "./expressions/reader.js";
import { Catalogue, type LoadOptions } from "./library/catalogue.js";
import { Entities } from "./library/entities.js";
import { genericValue } from "./library/generic-values.js";
import { sourcesOf, type Input, type LibrarySource } from "./library/inputs.js";
import { analysisOrder } from "./library/order.js";
import { topRequest } from "./library/top.js";
import { checkVunits } from "./library/vunits.js";
import type { AnalysedEntity } from "./statements/instances.js";
import type { LeftOutRegion } from "./syntax/ast.js";
import { parseExpression } from "./syntax/parse.js";
import type { DesignEntity, Expression, ObjectDeclaration } from "./typed/index.js";

export type { Input, LibrarySource, LoadOptions };

export interface Libraries {
  /** `name` is as for `--top`. Without it, the only entity that nothing instantiates. */
  top(name?: string): DesignEntity;
  /** A boolean, read in the scope of the top architecture. `option` names the text in messages. */
  condition(top: DesignEntity, option: string, text: string): Expression;
  expression(top: DesignEntity, option: string, text: string): Expression;
  /** The value of `-g`. */
  genericValue(top: DesignEntity, generic: ObjectDeclaration, text: string): Expression;
  /** The sources needed so far, with those that they name, in an order that a compiler accepts. */
  usedSources(): LibrarySource[];
  /** The code between `translate_off` and `translate_on` in the sources needed so far. */
  leftOut(): LeftOutRegion[];
}

export function loadLibraries(inputs: readonly Input[], options: LoadOptions = {}): Libraries {
  const catalogue = new Catalogue(sourcesOf(inputs), options);
  const entities = new Entities(catalogue);
  const tops = new Map<DesignEntity, AnalysedEntity>();
  const analysed = (top: DesignEntity): AnalysedEntity => {
    const found = tops.get(top);
    if (!found) throw new Error(`${top.name} is not a top entity of these libraries`);
    return found;
  };
  const reader = (top: DesignEntity): Reader => readerOf(analysed(top).scope, "option");
  return {
    top(name) {
      const top = entities.entity(topRequest(catalogue, entities, name));
      checkVunits(catalogue);
      tops.set(top.entity, top);
      return top.entity;
    },
    condition: (top, path, text) => reader(top).condition(parseExpression({ path, text })),
    expression: (top, path, text) => reader(top).alone(parseExpression({ path, text })),
    genericValue: (top, generic, text) => genericValue(analysed(top).context, generic, text),
    usedSources: () => analysisOrder(catalogue),
    leftOut: () => [...catalogue.parsed.values()].flatMap(({ leftOut }) => leftOut),
  };
}
