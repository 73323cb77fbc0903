// Prints the benchmarks' script.
import { build } from "esbuild";
import { options } from "../bundler.mjs";
import { shrink } from "../shrink.mjs";

const { outputFiles } = await build({ ...options, entryPoints: ["bench/index.ts"] });
process.stdout.write(await shrink(outputFiles[0].text));
