import { fill } from "./expressions.js";
import { SOLID_LENGTHS } from "./lengths.js";
import { HEADER, pickForm, someVector } from "./scope.js";
import { plainSignal, type PartMaker } from "./signals.js";

const WORD = "std_logic_vector($L - 1 downto 0)";
const ZEROS = "(others => '0')";
const atEdge = (code: string): string => `process (clk) begin if rising_edge(clk) then ${code} end if; end process;`;

/** Declarations, statements and entities, with `|||` between them. They drive `@`, which is `$L - 1 downto 0`. */
const IDIOMS = [
  // Gray pointers
  `signal @_count : unsigned($L - 1 downto 0) := ${ZEROS}; signal @_code, @_late : ${WORD} := ${ZEROS}; |||
    ${atEdge(`if {c} then @_count <= @_count + 1; @_code <= to_gray(std_logic_vector(@_count + 1)); end if;`)}
    @_late <= @_code when rising_edge(clk2); @ <= from_gray(@_late);`,
  `signal @_plain : ${WORD} := ${ZEROS}; ||| @_plain <= {v}; @($L - 1) <= @_plain($L - 1);
    @_all : for i in 0 to $L - 2 generate @(i) <= @_plain(i) xor @_plain(i + 1); end generate;`,
  `signal @_code : ${WORD} := ${ZEROS}; ||| @_code <= {v}; @($L - 1) <= @_code($L - 1);
    @_all : for i in $L - 2 downto 0 generate @(i) <= @(i + 1) xor @_code(i); end generate;`,
  // Words side by side in one vector
  `signal @_flat : std_logic_vector(D * $L - 1 downto 0) := ${ZEROS}; |||
    ${atEdge("if {c} then @_flat((n mod D + 1) * $L - 1 downto (n mod D) * $L) <= {v}; end if;")}
    @ <= @_flat((k mod D) * $L + $L - 1 downto (k mod D) * $L);`,
  `signal @_flat : std_logic_vector((Z + 1) * $L - 1 downto 0) := ${ZEROS}; |||
    ${atEdge("@_flat <= @_flat(Z * $L - 1 downto 0) & {v};")} @ <= @_flat(@_flat'high downto Z * $L);`,
  // Memories
  `type @_entry is record valid : std_logic; age : natural range 0 to 9; word : ${WORD}; end record;
    type @_table is array (0 to D - 1) of @_entry; signal @_ram : @_table := (others => ('1', 3, ${ZEROS})); |||
    ${atEdge("if {c} then @_ram({n} mod D) <= ({b}, n, {v}); end if; if {c} then @_ram({k} mod D).valid <= {b}; end if;")}
    @ <= @_ram(k mod D).word when @_ram(n mod D).valid = '1' else std_logic_vector(to_unsigned(@_ram(0).age, $L));`,
  `type @_table is array (natural range <>) of std_logic_vector;
    signal @_ram : @_table(2 ** lg(D) - 1 downto 0)($L - 1 downto 0) := (others => ${ZEROS});
    signal @_at : unsigned(lg(D) - 1 downto 0) := ${ZEROS}; |||
    ${atEdge("if {c} then @_ram(to_integer(@_at)) <= {v}; @_at <= @_at + 1; end if; @ <= @_ram(to_integer(@_at - n));")}`,
  `type @_table is array (1 to D) of ${WORD}; |||
    process (clk) variable ram : @_table := (others => ${ZEROS}); begin if rising_edge(clk) then
      ram(1 + {n} mod D) := {v}; ram(1 + {k} mod D)({n} mod $L) := {b}; @ <= ram(1 + {n} mod D); end if; end process;`,
  `type @_table is array (0 to D) of ${WORD}; signal @_line : @_table := (others => ${ZEROS}); ||| @_line(0) <= {v};
    @_all : for i in 1 to D generate @_line(i) <= @_line(i - 1) when rising_edge(clk); end generate; @ <= @_line(D);`,
  `type @_table is array (0 to D - 1) of ${WORD}; signal @_ram : @_table := (others => ${ZEROS}); |||
    @_all : for i in @_ram'range generate @_ram(i) <= {v} when rising_edge(clk) and n = i; end generate;
    process (all) begin @ <= ${ZEROS}; for i in @_ram'range loop if i = k then @ <= @_ram(i); end if; end loop; end process;`,
  `type @_table is array (0 to D - 1) of ${WORD};
    function @_filled return @_table is variable rom : @_table;
    begin for i in rom'range loop rom(i) := std_logic_vector(to_unsigned(3 * i + {g}, $L)); end loop; return rom; end;
    signal @_ram : @_table := @_filled; constant @_rom : @_table := @_filled; |||
    ${atEdge("if {c} then @_ram({n} mod D) <= {v}; end if;")} @ <= @_ram(n mod D) xor @_rom(k mod D);`,
  // Aggregates and aliases
  `signal @_carry : std_logic := '0'; signal @_sum : std_logic_vector($L downto 0) := ${ZEROS}; |||
    @_sum <= std_logic_vector(('0' & {u}) + {u}); @_carry <= @_sum($L); @ <= @_sum($L - 1 downto 0) xor @_carry;`,
  `signal @_x, @_y : std_logic := '0'; ||| ${atEdge("(@_x, @_y) <= std_logic_vector'({b} & @_x);")}
    @ <= {v} when @_y = '1' else (others => @_x);`,
  `signal @_wide : std_logic_vector($L + 1 downto 0) := ${ZEROS};
    alias @_view : std_logic_vector(1 to $L) is @_wide($L downto 1); |||
    ${atEdge("@_view <= {v}; @_view(1 + {n} mod $L) <= {b};")} @ <= @_wide($L + 1 downto 1)($L - 1 + 1 downto 1);`,
  `signal @_sum : signed($L - 1 downto 0) := to_signed(-{g}, $L); |||
    ${atEdge("if @_sum < {k} then @_sum <= @_sum + {s}; else @_sum <= shift_right(@_sum, 1) - 1; end if;")}
    @ <= std_logic_vector(@_sum);`,
  `signal @_carry : std_logic_vector($L downto 0) := ${ZEROS}; signal @_x : ${WORD} := ${ZEROS}; ||| @_x <= {v};
    @_carry(0) <= {b}; @_all : for i in 0 to minimum($L, 6) - 1 generate
      @_carry(i + 1) <= @_carry(i) and @_x(i); @(i) <= @_carry(i) xor @_x(i); end generate;`,
  // Instances
  `signal @_x : std_logic_vector(2 to $L + 1) := ${ZEROS};
    component $unit_@ is port (x : in std_logic_vector; y : out std_logic_vector); end component; |||
    @_x <= {v}; @_unit : $unit_@ port map (y => @, x => @_x); |||
    ${HEADER} entity $unit_@ is port (x : in std_logic_vector; y : out std_logic_vector); end;
    architecture rtl of $unit_@ is begin
      each : for i in x'range generate y(y'low + i - x'low) <= x(i) xor x(x'left); end generate; end;`,
  `signal @_x : ${WORD} := ${ZEROS}; ||| @_x <= {v};
    @_unit : entity work.$unit_@ generic map (N => $L) port map (clk => clk, x => @_x, p(0) => e, p(1) => f, y => @, z => open); |||
    ${HEADER} entity $unit_@ is generic (N : positive; M : natural := N / 2);
      port (clk : in std_logic; x : in std_logic_vector(1 to N); p : in std_logic_vector(1 downto 0); g : in std_logic := '1';
        y : buffer std_logic_vector(N downto 1) := (others => '1'); z : out std_logic); end;
    architecture rtl of $unit_@ is begin z <= p(0);
      y <= y(M downto 1) & x(M + 1 to N) when rising_edge(clk) and p(1) = g; end;`,
];

/** The ways in which real designs put several constructs together. */
export const idiom: PartMaker = (outer, name) => {
  const scope = { ...outer, mayFail: false, depth: Math.min(outer.depth, 2) };
  const place = { ...someVector(scope, name, scope.random.pick(SOLID_LENGTHS)), low: 0, descending: true };
  const text = fill(scope, pickForm(scope, "idiom", IDIOMS), place.length).replaceAll("@", name);
  const [declarations, code, units] = text.split("|||");
  return { signal: plainSignal(scope, name, place), declarations, code, units };
};
