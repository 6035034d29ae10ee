// VHDL of any size, for the benchmarks of start-up and growth.

const HEAD = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n";

export const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const top = (declarations, statements, uses = "") => `${HEAD}${uses}
entity top is
  generic (LAST : positive);
  port (clk, rst, go : in std_logic; pick : in natural; q : out natural range 0 to LAST);
end;
architecture rtl of top is
${declarations}
begin
${statements}
end;
`;

const clocked = (statements) => `process (clk) begin if rising_edge(clk) then\n${statements}\nend if; end process;`;

const counters = (count) => times(count, (i) => `signal c${i} : natural range 0 to LAST := 0;`);

const step = (i) => `if rst = '1' then c${i} <= 0; elsif go = '1' and c${i} < LAST then c${i} <= c${i} + 1; end if;`;

const checkedStep = (i) => `${step(i)} assert c${i} <= LAST;`;

/** A counter that pulses when it wraps. */
export const divider = (name) => `${HEAD}
entity ${name} is
  generic (LAST : positive);
  port (clk, rst, go : in std_logic; tick : out std_logic := '0');
end;
architecture rtl of ${name} is
  signal count : natural range 0 to LAST := 0;
begin
  process (clk, rst) begin
    if rst = '1' then
      count <= 0;
      tick <= '0';
    elsif rising_edge(clk) then
      tick <= '0';
      if go = '1' and count = LAST then
        count <= 0;
        tick <= '1';
      elsif go = '1' then
        count <= count + 1;
      end if;
    end if;
  end process;
  bounded : assert count <= LAST;
end;
`;

const instance = (label, from, to) =>
  `${label} : entity work.divider generic map (LAST) port map (clk, rst, ${from}, ${to});`;

/** Each makes a design with `size` of something, whose top entity is `top`. */
export const SHAPES = {
  "instances in a chain": (size) =>
    divider("divider") +
    top(
      times(size + 1, (i) => `signal t${i} : std_logic;`),
      `t0 <= go;\n${times(size, (i) => instance(`u${i}`, `t${i}`, `t${i + 1}`))}`,
    ),
  "generated instances": (size) =>
    divider("divider") +
    top(
      `signal ticks : std_logic_vector(0 to ${size});`,
      `ticks(0) <= go; lanes : for i in 1 to ${size} generate ${instance("u", "ticks(i - 1)", "ticks(i)")} end generate;`,
    ),
  processes: (size) =>
    top(
      counters(size),
      times(size, (i) => clocked(checkedStep(i))),
    ),
  "statements of one process": (size) => top(counters(size), clocked(times(size, checkedStep))),
  "choices of a case": (size) =>
    top(
      `signal code : natural range 0 to ${size} := 0;`,
      clocked(`case pick is\n${times(size, (i) => `when ${i} => code <= (code + ${i}) mod 7;`)}
        when others => null; end case;`) + "\nassert code < 7;",
    ),
  "functions of a package": (size) => {
    const head = (i) => `function plus${i}(x : natural) return natural`;
    const bodies = times(size, (i) => `${head(i)} is begin if x > ${i} then return x; end if; return x + 1; end;`);
    return `package sums is\n${times(size, (i) => `${head(i)};`)}\nend;\npackage body sums is\n${bodies}\nend;
      ${top(counters(1), clocked(step(0)) + "\nassert plus0(c0) > 0;", "use work.sums.all;")}`;
  },
};
