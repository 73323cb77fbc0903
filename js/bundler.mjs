// How the front end is bundled, for the widget and for the benchmarks alike.
export const options = {
  bundle: true,
  minify: true,
  target: "es2022",
  write: false,
};
