import type { Block, Instance } from "../../vhdl/typed/index.js";
import { Scope } from "../code/scope.js";
import { beyondLimit, LIMITS } from "../limits.js";
import { bindInterface } from "./interfaces.js";
import type { Site } from "./site.js";

export function elaborateInstance(site: Site, instance: Instance): void {
  const { design, context } = site;
  const { label, component, span } = instance;
  const [path, instances] = [
    [...context.scope.path, label],
    [...context.scope.instances, label],
  ];
  if (instances.length > LIMITS.instanceDepth) throw beyondLimit("the depth of instances", LIMITS.instanceDepth, span);
  const { entity, binding } = instance.bind();
  const socket = context.with({ scope: new Scope(context.scope, { path: [...path, "component"], isHidden: true }) });
  const connectComponent = component && bindInterface({ design, outer: context, inner: socket, span }, component);
  // An entity with type generics uses declarations of the architecture that instantiates it.
  const scope = new Scope(socket.scope, { path, instances });
  context.scope.children.set(label.toLowerCase(), scope);
  const connect = bindInterface(
    { design, outer: component ? socket : context, inner: context.with({ scope }), span },
    binding,
  );
  site.elaborate(entity.region, scope, { afterGuards: connect });
  connectComponent?.();
}

export function elaborateBlock(site: Site, { label, header, region, span }: Block): void {
  const { design, context } = site;
  const scope = new Scope(context.scope, { path: [...context.scope.path, label] });
  context.scope.children.set(label.toLowerCase(), scope);
  site.elaborate(region, scope, {
    afterGuards: bindInterface({ design, outer: context, inner: context.with({ scope }), span }, header),
  });
}
