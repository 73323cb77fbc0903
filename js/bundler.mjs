// How the front end is bundled, for the widget and for the benchmarks alike.
import { readFileSync } from "node:fs";
import { compileString } from "assemblyscript/asc";

const assemblyScript = {
  name: "assemblyscript",
  setup(build) {
    build.onResolve({ filter: /^wasm:/ }, ({ path }) => ({ path, namespace: "wasm" }));
    build.onLoad({ filter: /./, namespace: "wasm" }, async ({ path }) => {
      const source = readFileSync(`wasm/${path.replace("wasm:", "")}.ts`, "utf8");
      const { error, stderr, binary } = await compileString(source, {
        enable: ["simd"],
        runtime: "stub",
        optimizeLevel: 3,
        importMemory: true,
      });
      if (error) throw new Error(stderr.toString());
      return { contents: binary, loader: "base64" };
    });
  },
};

export const options = {
  bundle: true,
  minify: true,
  target: "es2022",
  write: false,
  plugins: [assemblyScript],
};
