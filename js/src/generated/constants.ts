// Generated from Python by `make bundle`. Do not edit.

export const LIGHT_THEME = {
  paper: "#ffffff",
  ink: "#1f2328",
  muted: "#667080",
  rule: "#d5d9df",
  grid: "#eef0f3",
  faded: "#c9ced6",
  between: "#6b7280",
  accent: "#0964d1",
} as const;

export const DARK_THEME = {
  paper: "#14161a",
  ink: "#e6e8eb",
  muted: "#9aa3b0",
  rule: "#383d46",
  grid: "#22252b",
  faded: "#454b56",
  between: "#a3abb8",
  accent: "#6dbbf1",
} as const;
