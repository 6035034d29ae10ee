/** The top entity, with its generics and ports. */
import { unsupported } from "../../diagnostics/diagnostic.js";
import type { ObjectDeclaration } from "../../vhdl/typed/index.js";
import { conform } from "../code/checks.js";
import type { Context } from "../code/context.js";
import { duringElaboration, storage } from "../code/declarations.js";
import { Interpreter } from "../code/interpreter.js";
import { read } from "../code/names.js";
import { once, Scope, type Place } from "../code/scope.js";
import { shapeOf } from "../code/subtypes.js";
import type { Design } from "./design.js";
import { netsOf } from "./leaves.js";
import { assumeOfGenerics, elaborateOptions, noteAssumptions, type Options } from "./options.js";
import { elaborateRegion } from "./regions.js";
import type { TopGenerics } from "./top-generics.js";

function topPort(design: Design, generics: TopGenerics, outside: Context, port: ObjectDeclaration): Place {
  const context = duringElaboration(outside);
  const shape = generics.withLengths(context, port.name, shapeOf(context, port.subtype));
  if (port.mode === "in") design.inputs.add(port);
  const source = port.mode === "in" ? undefined : port.value;
  return storage(
    context,
    port,
    shape,
    source && conform(context, context.evaluate(source, shape), shape, port.name, source.span),
  );
}

/** An `inout` port is taken only as an output that can be read: nothing outside may have a reason to drive it. */
function requireOutput(design: Design, context: Context, port: ObjectDeclaration): void {
  const driven = new Set(
    design.behaviours.flatMap(({ drives }) => drives.flatMap(({ net, stretch }) => (stretch ? [] : [net]))),
  );
  const nets = netsOf(design, read(context, context.bindingOf(port).meaning()));
  if (design.releases || !nets.every((net) => driven.has(net))) {
    throw unsupported(
      `the bidirectional port ${port.name}`,
      port.span,
      "check the entity that has separate inputs and outputs",
    );
  }
}

export function elaborateTop(design: Design, generics: TopGenerics): Options {
  const { top } = design.request;
  const scope = new Scope(design.root);
  const context = new Interpreter(design, scope);
  for (const generic of top.generics)
    scope.objects.set(generic, { isStatic: true, meaning: once(() => generics.valueOf(context, generic)) });
  for (const port of top.ports)
    scope.objects.set(port, { isStatic: false, meaning: once(() => topPort(design, generics, context, port)) });
  const insist = (objects: readonly ObjectDeclaration[]): void =>
    objects.forEach((object) => design.attempt(() => void context.bindingOf(object).meaning()));
  noteAssumptions(design);
  elaborateRegion(design, top.region, scope, {
    beforeGuards() {
      insist(top.generics);
      assumeOfGenerics(design, context);
    },
    afterGuards: () => insist(top.ports),
  });

  for (const port of top.ports.filter(({ mode }) => mode === "inout"))
    design.attempt(() => requireOutput(design, context, port));
  return elaborateOptions(design, context);
}
