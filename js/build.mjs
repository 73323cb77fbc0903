// Builds the committed bundle. With --check, fails if the committed one is stale instead.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { options } from "./bundler.mjs";
import { shrink } from "./shrink.mjs";

// The bundle is sent to the browser once for every widget.
const MOST_BYTES = 200_000;

const { outputFiles } = await build({
  ...options,
  entryPoints: [
    { in: "src/index.ts", out: "widget" },
    { in: "src/style.css", out: "widget" },
  ],
  outdir: "../dynwidget/static",
  format: "esm",
});

const files = await Promise.all(
  outputFiles.map(async ({ path, text }) => {
    return { path, text: path.endsWith(".js") ? await shrink(text) : text };
  }),
);

const bytes = files.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0);
if (bytes > MOST_BYTES)
  throw new Error(`The bundle has ${bytes} bytes; the limit is ${MOST_BYTES}.`);

for (const { path, text } of files) {
  if (!process.argv.includes("--check")) writeFileSync(path, text);
  else if (readFileSync(path, "utf8") !== text) {
    throw new Error(`${basename(path)} is stale. Run "make bundle" and commit the result.`);
  }
}
console.log(`Bundle: ${bytes} bytes`);
