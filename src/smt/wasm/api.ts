/** Node has WebAssembly, but TypeScript declares it only for browsers. This is the part that is used. */

export type Imports = Record<string, Record<string, unknown>>;

export interface Instance {
  readonly exports: Record<string, unknown>;
}

interface Api {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: Imports) => Instance;
  Table: new (type: { element: "anyfunc"; initial: number }) => { set(index: number, value: unknown): void };
  Tag: new (type: { parameters: [] }) => object;
  Exception: new (tag: object, values: []) => object;
  compile(bytes: Uint8Array): Promise<object>;
  instantiate(module: object, imports: Imports): Promise<Instance>;
}

export const { WebAssembly } = globalThis as unknown as { WebAssembly: Api };
