// Prints the benchmarks' script.
import { build } from "esbuild";
import { options } from "../bundler.mjs";

const { outputFiles } = await build({ ...options, entryPoints: ["bench/index.ts"] });
process.stdout.write(outputFiles[0].text);
