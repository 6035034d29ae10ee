type Paint = (text: string) => string;

export type Style = Readonly<Record<"proved" | "failed" | "unknown" | "strong" | "faint", Paint>>;

const unpainted: Paint = (text) => text;

function ansi(code: string): Paint {
  return (text) => `\x1b[${code}m${text}\x1b[0m`;
}

export const PLAIN: Style = {
  proved: unpainted,
  failed: unpainted,
  unknown: unpainted,
  strong: unpainted,
  faint: unpainted,
};

export const COLOURED: Style = {
  proved: ansi("32"),
  failed: ansi("1;31"),
  unknown: ansi("33"),
  strong: ansi("1"),
  faint: ansi("2"),
};
