/** A file of `wasm/`, which the build compiles, in base 64. */
declare module "wasm:*" {
  const code: string;
  export default code;
}
