import { expect, it, vi } from "vitest";
import { WebAssembly } from "../../../src/smt/wasm/api.js";
import { withTrampolines } from "../../../src/smt/wasm/trampolines.js";
import { Context, hasAborted, loadZ3 } from "../../../src/smt/z3.js";

const STACK = 4096;
const nothing = (): void => {};

function connected(original: Record<string, unknown>, exports: object, target?: unknown): Record<string, unknown> {
  const table = new WebAssembly.Table({ element: "anyfunc", initial: 1 });
  table.set(0, target ?? null);
  const { env, connect } = withTrampolines(original);
  connect({
    exports: { _emscripten_stack_restore: nothing, setThrew: nothing, __indirect_function_table: table, ...exports },
  });
  return env;
}

/** Calls a target that throws this through `__cxa_throw`, and gives the calls that the trampoline then makes. */
function invokeThrowing(error: Error): unknown[][] {
  const [restore, setThrew] = [vi.fn(), vi.fn()];
  // A table takes only functions of WebAssembly. This one begins by asking for the stack, and so throws.
  const target = connected({ invoke_j: nothing }, { emscripten_stack_get_current: () => env.__cxa_throw() }).invoke_j;
  const env = connected(
    { invoke_ji: nothing, __cxa_throw: vi.fn().mockThrow(error) },
    { emscripten_stack_get_current: () => STACK, _emscripten_stack_restore: restore, setThrew },
    target,
  ) as Record<string, (...args: number[]) => unknown>;
  expect(env.invoke_ji(0, 0)).toBe(0n);
  return [...restore.mock.calls, ...setThrew.mock.calls];
}

it("catches a C++ exception, puts the stack back and says so", () => {
  expect(invokeThrowing(Object.assign(new Error("C++"), { excPtr: 8 }))).toEqual([[STACK], [1, 0]]);
});

it("lets any other error through", () => {
  expect(() => invokeThrowing(new Error("Aborted"))).toThrow("Aborted");
});

it("lets Z3 catch its own exceptions", async () => {
  await loadZ3();
  const context = new Context();
  expect(() => context.run(["(assert undeclared)"])).toThrow(/unknown constant undeclared/);
  expect(hasAborted()).toBe(false);
  expect(context.run(["(assert false)(check-sat)"])).toBe("unsat\n");
  context.close();
});
