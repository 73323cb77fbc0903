// How the front end is bundled, for the widget and for the benchmarks alike.
import { readFileSync } from "node:fs";

// A top-level constant that is made by a call, and one that is read from an object.
const MADE_BY_CALL = /^(const [\w[\], ]+ = )(?=\w+\()/gm;
const READ_FROM_OBJECT = /^(const \w+ = )(\w+(?:\(\w+\))?\.\w+);$/gm;

/** d3 has no side effects, but comes as one file that does not say so. This lets its unused parts go. */
const dropUnusedD3 = {
  name: "drop-unused-d3",
  setup(build) {
    build.onLoad({ filter: /d3-\w+\.mjs$/ }, ({ path }) => {
      const contents = readFileSync(path, "utf8")
        .replace(READ_FROM_OBJECT, "$1/* @__PURE__ */ (() => $2)();")
        .replace(MADE_BY_CALL, "$1/* @__PURE__ */ ");
      return { contents };
    });
  },
};

export const options = {
  bundle: true,
  minify: true,
  plugins: [dropUnusedD3],
  target: "es2022",
  write: false,
};
