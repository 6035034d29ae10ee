import { expect, test } from "vitest";
import { builtinPackage, builtinPackageNames } from "../../../src/vhdl/builtin/packages.js";
import { sameProfile } from "../../../src/vhdl/names/overloading.js";
import { show, valueOf } from "../analysis.js";

test.each([...builtinPackageNames("std"), ...builtinPackageNames("ieee")])("%s declares no homographs", (name) => {
  const namespace = builtinPackage(name);
  const twice = [...new Set(namespace.names())].filter((key) => {
    const overloads = namespace
      .members(key)
      .flatMap((found) => (found.kind === "subprogram" ? [found.subprogram] : []));
    return overloads.some((one, at) => overloads.slice(at + 1).some((other) => sameProfile(one, other)));
  });
  expect(twice).toEqual([]);
});

test.each([
  ["math_real", "integer", "integer(ceil(log2(real(5))))", "integer(math_real.ceil(math_real.log2(real(5))))"],
  ["math_real", "real", "2.0 ** math_pi", "math_real.**(2.00, 3.14)"],
  ["std_logic_misc", "std_logic", "or_reduce(v)", "std_logic_misc.or_reduce(v)"],
  ["std_logic_signed", "integer", "conv_integer(v)", "std_logic_signed.conv_integer(v)"],
  ["numeric_std_unsigned", "boolean", "v = 3", "numeric_std_unsigned.=(v, 3)"],
  ["numeric_bit", "unsigned", 'resize(unsigned\'("01"), 4)', "numeric_bit.resize(unsigned'(unsigned[01]), 4)"],
])("%s", (name, subtype, text, expected) => {
  const context = `library ieee; use ieee.std_logic_1164.all; use ieee.${name}.all;`;
  expect(show(valueOf(subtype, text, { context, declarations: "signal v : std_logic_vector(3 downto 0);" }))).toBe(
    expected,
  );
});
