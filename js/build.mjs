// Builds the committed bundle. With --check, fails if the committed one is stale instead.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { options } from "./bundler.mjs";
import { shrink } from "./shrink.mjs";

// The bundle is sent to the browser once for every widget.
const MOST_BYTES = 200_000;

/** Returns the licences of the packages that the bundle takes code from, as a comment. */
function licenceNotices() {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const namesOfText = new Map();
  for (const name of Object.keys(dependencies)) {
    const text = readFileSync(`node_modules/${name}/LICENSE`, "utf8");
    namesOfText.set(text, [...(namesOfText.get(text) ?? []), name]);
  }
  const notices = [...namesOfText].map(([text, names]) => `${names.join(", ")}:\n${text}`);
  return `/*! This holds code from ${notices.join("\n")}*/\n`;
}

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
    return { path, text: path.endsWith(".js") ? licenceNotices() + (await shrink(text)) : text };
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
