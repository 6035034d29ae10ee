import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of `src/` may import only from the folders before it. */
const LAYERS =
  "threads diagnostics logic vhdl rules elaborate monitors clocks automaton smt engine psg formats report witness verify project cli".split(
    " ",
  );

const importDirection = LAYERS.slice(0, -1).map((layer, index) => {
  const later = LAYERS.slice(index + 1);
  // Nothing that works on rules or automata knows VHDL.
  const barred = ["rules", "monitors", "clocks", "automaton", "psg", "smt", "engine", "formats"].includes(layer)
    ? [...later, "vhdl", "elaborate"]
    : later;
  const regex = `^(\\.\\./)+(${barred.join("|")})/`;
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message: "See docs/architecture.md." }] }] },
  };
});

export default tseslint.config(
  { ignores: ["out/", "src/vhdl/syntax/generated/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  importDirection,
);
