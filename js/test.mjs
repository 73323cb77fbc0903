// Runs the *.test.ts files with Node's own test runner. They are bundled first, since Node cannot
// resolve the source's imports, which have no extensions.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";

const folder = mkdtempSync(join(tmpdir(), "dynwidget-tests-"));
try {
  await build({
    entryPoints: ["src/**/*.test.ts"],
    entryNames: "[name]-[hash]",
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    platform: "node",
    format: "esm",
    sourcemap: "inline",
  });
  const files = readdirSync(folder).map((name) => join(folder, name));
  const flags = ["--enable-source-maps", "--test", "--test-reporter=dot"];
  // A zone far from UTC shows any date that is wrongly written in the browser's own.
  const env = { ...process.env, TZ: "Pacific/Auckland" };
  const { status } = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit", env });
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
