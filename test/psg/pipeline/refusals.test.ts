import { expect, test } from "vitest";
import { pipelineFor } from "../../../src/verify/processor.js";
import { designOf } from "../../support/instances.js";
import { ROLES, smallCore, type Variant } from "../replay/small-core.js";

const SECOND = 'signal pc2, ir2, total : unsigned(15 downto 0) := x"0000";';

const CASES: [string, Variant, Partial<typeof ROLES>, RegExp][] = [
  ["a wire as the program counter", {}, { pc: "stall" }, /stall is not a register/],
  ["a register that never steps", {}, { pc: "rd" }, /no pipeline found: rd never moves on/],
  [
    "a second pipeline",
    { declarations: SECOND, clocked: "pc2 <= pc2 + 1; ir2 <= pc2; if ir2 = 9 then total <= pc2; end if;" },
    { arch: ["rf", "total"] },
    /total can change without an instruction from pc/,
  ],
  [
    "a visible timer",
    { declarations: SECOND, clocked: "total <= total + 1;" },
    { arch: ["rf", "total"] },
    /total can change without/,
  ],
  [
    "an operand in the next word",
    { isWriter: "ir(15) = '1' and instr = 0" },
    {},
    /reads the word that is being fetched/,
  ],
  [
    "an immediate in the next word",
    {
      declarations: "signal k : unsigned(7 downto 0);",
      clocked: "k <= instr(7 downto 0); if wen then rf(0) <= k; end if;",
    },
    {},
    /reads the word that is being fetched/,
  ],
  [
    "an asynchronous clear",
    { clocked: "end if; if irq = '1' then wen <= false;" },
    {},
    /wen changes between clock edges/,
  ],
];

test.each(CASES)("%s is refused", async (_, variant, roles, message) => {
  const found = await designOf({ files: [smallCore(variant)] })
    .elaborate(Infinity)
    .next();
  expect(() => pipelineFor(found!.model, { ...ROLES, ...roles })).toThrow(message);
});
