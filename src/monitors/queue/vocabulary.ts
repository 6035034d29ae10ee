/** The words of port and generic names, by what they mean. */
const VOCABULARY = {
  write: "w wr write we wen wren push put enq enqueue store insert",
  read: "r rd read re ren rden pop get got deq dequeue load take remove",
  strobe: "en ena enable req request inc stb strobe",
  valid: "valid vld val dv",
  ready: "ready rdy",
  full: "full ful",
  empty: "empty",
  room: "free room space",
  available: "avail available",
  data: "data dat d q din dout di do word payload value",
  level: "level lvl count cnt fill used usedw occupancy occupied words entries",
  clock: "clk clock ck",
  clockEnable: "ce cen",
  reset: "rst reset res",
  clear: "clear clr flush purge",
  interfere: "drop discard peek",
  polarity: "polarity pol active",
  depth: "depth size capacity length len slots",
  address: "aw addr address adr awidth log log2 abits",
  negation: "n b l not no",
  source: "s slave src source sink up in input rx",
  destination: "m master dst dest down out output tx",
  /** Such a port is never the plain handshake or flag. */
  qualifier:
    "almost alm afull aempty af ae prog half near nearly threshold thresh err error overflow underflow ack last user keep strb id mode",
  filler: "i o t a axi axis fifo if is flag sync async sys p",
} as const;

export type Meaning = keyof typeof VOCABULARY;

const MEANINGS = new Map(
  Object.entries(VOCABULARY).flatMap(([meaning, words]) =>
    words.split(" ").map((word) => [word, meaning as Meaning] as const),
  ),
);

const MAX_PIECES = 3;

/** The fewest known words that make up `text`, as in `wrst`, `tvalid` and `aresetn`. */
function pieces(text: string, limit: number): Meaning[] | undefined {
  const whole = MEANINGS.get(text);
  if (whole || limit === 1) return whole && [whole];
  const splits = [...MEANINGS].flatMap(([word, meaning]) => {
    const rest = text.startsWith(word) ? pieces(text.slice(word.length), limit - 1) : undefined;
    return rest ? [[meaning, ...rest]] : [];
  });
  return splits.sort((a, b) => a.length - b.length)[0];
}

/** What the words of a name mean. */
export class Reading {
  private readonly meanings: readonly Meaning[];
  /** The number of its words that mean nothing here. */
  readonly unknown: number;

  constructor(name: string) {
    const words = name
      .replace(/([a-z0-9])([A-Z])/g, "$1_$2")
      .toLowerCase()
      .split(/[^a-z]+/)
      .filter(Boolean);
    const read = words.map((word) => pieces(word, MAX_PIECES));
    this.meanings = read.flatMap((meanings) => meanings ?? []);
    this.unknown = read.filter((meanings) => !meanings).length;
  }

  has(...meanings: Meaning[]): boolean {
    return meanings.some((meaning) => this.meanings.includes(meaning));
  }
}
