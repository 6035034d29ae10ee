/** Valid texts in the small languages. */

export const NTS_TEXTS = [
  `@origin:string:"by hand"; nts ring;
par n : int;
used : int; full : bool;
init n >= 1 && used = 0;
main {
  states s, t; initial s; final t; error e;
  s -> s { used < n && used' = used + 1 && havoc(used) }
  s -> t { used > 0 and used' = used - 1 and full' = (used = n) }
  t -> s { havoc() }
  s -> e { used > n || used < 0 }
}`,
  `nts halves; // Division by a constant.
main {
  x, y : int; in b : bool;
  initial s0; error odd, negative;
  first: s0 -> s1 { x' = 8 && y' = 0 && !b' }
  s1 -> s2 { exists k : int . (x = 2 * k && x' = k) && y' = y + 1 && (b' <-> not b) }
  s2 -> s1 { (x > 1 -> havoc()) && x != 1 /* goes on */ }
  s2 -> odd { 3 * x - -y = 7 * (y + 1) }
  s1 -> negative { x * y < 0 }
}`,
];

export const HORN_TEXTS = [
  `(set-logic HORN) ; A counter that wraps.
(define-fun twice ((a Int)) Int (* 2 a))
(declare-fun inv (Int Int Bool) Bool)
(declare-fun |the end| (Int) Bool)
(assert (forall ((n Int)) (=> (> n 0) (inv 0 n false))))
(assert (forall ((x Int) (n Int) (b Bool) (y Int))
  (=> (and (inv x n b) (= y (ite (< x n) (+ x 1) 0))) (inv y n (xor b true)))))
(assert (forall ((x Int) (n Int) (b Bool))
  (let ((h (div x 2)) (r (mod x 2))) (=> (and (inv x n b) (distinct r 1)) (|the end| (twice h))))))
(assert (forall ((x Int)) (=> (and (|the end| x) (< (abs x) (- 1))) false)))
(check-sat)
(exit)`,
  `(define-fun twice ((a Int)) Int (+ a a))
(declare-rel loop (Int Int))
(declare-rel bad ())
(declare-var i Int)
(declare-var s Int)
(rule (loop 0 0))
(rule (=> (and (loop i s) (<= 0 i 9)) (loop (+ i 1) (+ s 2))))
(rule (=> (and (loop i s) (not (= s (twice i)))) bad))
(query bad)`,
];

export const STG_TEXTS = [
  `# Return to zero.
.model four_phase
.inputs ack
.outputs req
.graph
req+ ack+
ack+ req-
req- ack-
ack- req+
.marking { <ack-,req+> }
.end`,
  `.inputs ack
.outputs req
.internal seen
.graph
req+/1 ack+ seen+
ack+ req-
seen+ req-
req- ack- seen-
ack- p0
seen- p1
p0 req+/1
p1 req+/1
.marking { p0 p1=1 }
.end`,
];

export const CLOCK_TEXTS = [
  "freq(a) = N * freq(b) && sync(a, b)",
  "freq(a) = 150 MHz && freq(b) = 0.1 GHz && offset(a) = 0 ns && offset(b) - offset(a) = 2 ns",
  "freq(a) >= 3/2 * freq(b) && freq(a) - 2.5 * freq(b) <= 0 Hz && freq(c) <= 4 * freq(a)",
  "(freq(a) = 2 * freq(c) || freq(a) <= (N + 1) * freq(b)) && sync(a, b, c)",
  "2 * freq(a) = 3 * freq(b) && 5 * freq(c) = 2 * freq(b) && offset(a) >= offset(c)",
];

export const TOML_TEXTS = [
  `version = 1
[run]
timeout = 100
out = "results"
[libraries]
work = ["link.vhd", "*.vhd"]
other = { files = "l*.vhd", exclude = ["none.vhd"] }
[defaults]
reset = "rst = '1'"
reset-cycles = 2
[[task]]
name = "flags"
command = "check"
generic = { N = 8, GAIN = 1.5, FAST = true }
error = ["req = '1'", 'seen = "1"']
stg = "link.vhd"
expect = "failed"
[[task]]
name = "queue"
command = "fifo"
capacity = 4
lifo = false
[task.generic]
N = 0x10
[[task]]
name = "core"
command = "hazards"
files = ["link.vhd"]
pc = "pc"
arch = "regs, flags"`,
  `version = 1
vhdl-ls = "vhdl_ls.toml"
task = [{ name = "a", command = "cdc", valid = "true" }, { name = "b", command = "solve", file = "link.vhd" }]`,
];
