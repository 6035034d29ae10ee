/** A test bench that drives a design with random inputs and clocks. */
import type { Declared, Entity } from "./entity.js";
import type { Subject } from "./subjects.js";

type Options = NonNullable<Subject["options"]>;

export const RESET_OVER = "the reset is over";
const STEPS = 3000;

export const RANDOM_PACKAGE = `library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.math_real.all;
package dice is
  shared variable first, second : positive := 1;
  impure function fraction return real;
  impure function coin(bias : real := 0.5) return std_ulogic;
  impure function coins(length : natural) return std_ulogic_vector;
  impure function torn(present, past : std_ulogic) return std_ulogic;
  impure function torn(present, past : std_ulogic_vector) return std_ulogic_vector;
  impure function torn(present, past : unsigned) return unsigned;
end package;
package body dice is
  impure function fraction return real is
    variable drawn : real;
  begin uniform(first, second, drawn); return drawn; end;
  impure function coin(bias : real := 0.5) return std_ulogic is
  begin if fraction < bias then return '1'; end if; return '0'; end;
  impure function coins(length : natural) return std_ulogic_vector is
    variable bits : std_ulogic_vector(1 to length);
  begin for i in bits'range loop bits(i) := coin; end loop; return bits; end;
  impure function torn(present, past : std_ulogic) return std_ulogic is
  begin return present xor ((present xor past) and coin); end;
  impure function torn(present, past : std_ulogic_vector) return std_ulogic_vector is
  begin return present xor ((present xor past) and coins(present'length)); end;
  impure function torn(present, past : unsigned) return unsigned is
  begin return unsigned(torn(std_ulogic_vector(present), std_ulogic_vector(past))); end;
end package body;
`;

const isClock = ({ name }: Declared): boolean => /clk|clock/i.test(name);

function drawn({ name, subtype }: Declared, index: number): string {
  const [, low, high] = /range (.*) to (.*)/.exec(subtype) ?? [];
  if (low) return `(${low}) + integer(ieee.math_real.floor(fraction * real((${high}) - (${low}) + 1)))`;
  const [, vector] = /^(\w+)\(/.exec(subtype) ?? [];
  return vector ? `${vector}(coins(${name}'length))` : `coin(biases(${index}))`;
}

/** Judges the state before each edge. It stops where the count of words has lost its meaning. */
function scoreboard({ push, pop, dataIn, dataOut, capacity, full, empty, reset, readLatency }: Options): string {
  const judge = (name: string, condition: string): string => `assert ${condition} report "property ${name}";`;
  const delivered = `if due then ${judge("order", `${dataOut} = taken`)} end if; due := false;`;
  return `
      if ${reset} then
        pushed := 0; popped := 0; due := false;
      else
        ${readLatency ? delivered : ""}
        ${judge("full", `(${full}) = (pushed - popped = ${capacity})`)}
        ${judge("empty", `(${empty}) = (pushed = popped)`)}
        if ${push} then words(pushed) := ${dataIn}; pushed := pushed + 1; end if;
        if ${pop} then taken := words(popped); popped := popped + 1; due := true; end if;
        ${judge("underflow", "popped <= pushed")}
        ${judge("overflow", `pushed - popped <= ${capacity}`)}
        exit when popped > pushed or pushed - popped > ${capacity};
        ${readLatency ? "" : delivered}
      end if;`;
}

const scoreboardVariables = ({ dataIn }: Options): string => `
    type words_t is array (0 to ${STEPS}) of ${dataIn}'subtype;
    variable words : words_t;
    variable taken : ${dataIn}'subtype;
    variable pushed, popped : natural := 0;
    variable due : boolean := false;`;

/** Several clocks tick at random, but none in two steps running, as the crossing models ask. */
function tick({ name }: Declared, index: number, clocks: readonly Declared[]): string {
  if (clocks.length === 1) return `${name} <= '1', '0' after 3 ns;`;
  return `ticked(${index}) := not ticked(${index}) and coin(biases(biases'high - ${index}));
      ${name} <= ticked(${index}), '0' after 3 ns;`;
}

/** Each input has a bias that changes in phases. A step takes 10 ns. */
export function randomBench({ name, context, generics, ports }: Entity, options: Options = {}): string {
  const [, reset, active] = /(\w+) = ('.')/.exec(options.reset ?? "") ?? [];
  const clocks = ports.filter(isClock);
  const draws = ports
    .filter((port) => port.isInput && !isClock(port))
    .map((port, index) => {
      if (port.name === reset) return `${reset} <= ${active} when moment = 0 or fraction < 0.01 else not ${active};`;
      return `${port.name} <= ${drawn(port, index)};`;
    });
  const low = ({ subtype }: Declared): string => (subtype.endsWith(")") ? "(others => '0')" : "'0'");
  const signal = (port: Declared): string => {
    const initial = port.name === reset ? active : low(port);
    return `signal ${port.name} : ${port.subtype}${port.isInput && /logic|signed/.test(port.subtype) ? ` := ${initial}` : ""};`;
  };
  const clause = (keyword: string, items: readonly string[], separator: string, end = ""): string =>
    items.length > 0 ? `${keyword} (${items.join(separator)})${end}` : "";
  const names = (list: readonly Declared[]): string[] => list.map((item) => item.name);
  const formals = [...generics.map((generic) => `${generic.name} : ${generic.subtype}`), "RUN : positive := 1"];
  return `${context}
library ieee;
use ieee.std_logic_1164.all, work.dice.all;
entity bench is ${clause("generic", formals, "; ", ";")} end entity;
architecture random of bench is
  ${ports.map(signal).join("\n  ")}
begin
  dut : entity work.${name} ${clause("generic map", names(generics), ", ")} ${clause("port map", names(ports), ", ")};
  ${(options.error ?? []).map((error) => `postponed assert now = 0 ns or not (${error}) report "property ${error}";`).join("\n")}
  process
    variable biases : real_vector(0 to 15);
    variable ticked : std_ulogic_vector(0 to 3) := "0000";${options.push ? scoreboardVariables(options) : ""}
  begin
    work.dice.first := RUN;
    for moment in 0 to ${STEPS} loop
      if moment mod 50 = 0 then
        for i in biases'range loop biases(i) := fraction ** (1 + moment / 50 mod 3); end loop;
      end if;
      if moment = 1 then report "${RESET_OVER}"; end if;
      ${draws.join("\n      ")}
      wait for 4 ns;${options.push ? scoreboard(options) : ""}
      ${clocks.map(tick).join("\n      ")}
      wait for 6 ns;
    end loop;
    wait;
  end process;
end architecture;
`;
}
