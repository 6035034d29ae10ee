import { unsupported } from "../../diagnostics/diagnostic.js";
import type { Expression, ObjectDeclaration, Sequential } from "../../vhdl/typed/index.js";
import type { Shape, Value } from "../values/value.js";
import { outermostFrame, type Context, type Frame, type Surroundings } from "./context.js";
import { lastingBinding } from "./declarations.js";
import { evaluate } from "./expressions.js";
import type { Binding, Scope } from "./scope.js";
import { execute } from "./statements.js";
import { Thread } from "./thread.js";

/** Ties the knot between expressions, statements and declarations, which all need each other. */
export class Interpreter implements Context {
  constructor(
    readonly design: Surroundings,
    readonly scope: Scope = design.root,
    readonly thread = new Thread(design.atElaboration, true),
    readonly frame: Frame = outermostFrame(),
  ) {}

  evaluate(expression: Expression, expected?: Shape): Value {
    return evaluate(this, expression, expected);
  }

  execute(statements: readonly Sequential[]): void {
    execute(this, statements);
  }

  bindingOf(object: ObjectDeclaration): Binding {
    const known = this.scope.declaring(object)?.objects.get(object);
    if (known) return known;
    if (!object.global) throw unsupported(`a use of ${object.name} outside its own scope`, object.span);
    const binding = lastingBinding(new Interpreter(this.design), object);
    this.design.root.objects.set(object, binding);
    return binding;
  }

  with({
    scope = this.scope,
    thread = this.thread,
    frame = this.frame,
  }: Partial<Pick<Context, "scope" | "thread" | "frame">>): Context {
    return new Interpreter(this.design, scope, thread, frame);
  }
}
