// Makes minified code smaller still. A notebook sends the bundle uncompressed, so every repeat of a
// long word costs its full length. Nothing is renamed that the page or Python could see.
import { parse } from "acorn";
import { minify } from "terser";

// What a variable's name costs once it is minified, and its declaration besides the value.
const NAME_BYTES = 2;
const DECLARATION_BYTES = 4;
// Hot loops read this, and the engines are quickest with it spelled out.
const UNPOOLED_PROPERTY = "length";
const GLOBAL = /^(Math\.\w+|(Float|Int|Uint)\d+Array|String|Number|Object|document)$/;

/** Calls `visit` with each node of a syntax tree, and goes into those for which it returns true. */
function walk(node, visit, parent = null) {
  if (!visit(node, parent)) return;
  for (const child of Object.values(node).flat()) {
    if (child?.type) walk(child, visit, node);
  }
}

/** Returns the stretches of code that a variable could replace: its value, and what goes round it. */
function findCandidates(code) {
  const candidates = [];
  walk(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (node, parent) => {
    const { type, start, end } = node;
    const isKey = parent?.key === node && !parent.computed;
    const isProperty = parent?.property === node && parent.computed === false;
    const text = code.slice(start, end);
    if (type === "Literal" && typeof node.value === "string" && !isKey) {
      candidates.push({ start, end, value: JSON.stringify(node.value), around: ["(", ")"] });
    } else if (isProperty && type === "Identifier" && text !== UNPOOLED_PROPERTY) {
      const from = parent.optional ? start : start - 1;
      candidates.push({ start: from, end, value: `"${text}"`, around: ["[", "]"] });
    } else if (isKey && type === "Identifier" && !parent.shorthand && text !== "constructor") {
      candidates.push({ start, end, value: `"${text}"`, around: ["[", "]"] });
    } else if (!isKey && type !== "TemplateElement" && GLOBAL.test(text)) {
      candidates.push({ start, end, value: text, around: ["(", ")"] });
      return false;
    }
    return true;
  });
  return candidates;
}

/** Returns the code with one variable for each text, property name and global that is worth it. */
function poolRepeats(code) {
  const savingOf = ({ start, end, around }) => {
    // The minifier takes parentheses away again.
    return end - start - NAME_BYTES - (around[0] === "[" ? 2 : 0);
  };
  const usesOfValue = new Map();
  for (const use of findCandidates(code).filter((candidate) => savingOf(candidate) > 0)) {
    usesOfValue.set(use.value, [...(usesOfValue.get(use.value) ?? []), use]);
  }
  const declarations = [];
  const edits = [];
  for (const [value, uses] of usesOfValue) {
    const saving = uses.reduce((sum, use) => sum + savingOf(use), 0);
    if (saving <= value.length + DECLARATION_BYTES) continue;
    const name = `pooled${declarations.length}`;
    declarations.push(`${name}=${value}`);
    edits.push(...uses.map((use) => ({ ...use, text: use.around.join(name) })));
  }
  const parts = [`const ${declarations.join()};`];
  let copiedTo = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    parts.push(code.slice(copiedTo, start), text);
    copiedTo = end;
  }
  return parts.join("") + code.slice(copiedTo);
}

export async function shrink(code) {
  const options = { module: true, ecma: 2020 };
  const compress = { passes: 2, unsafe_arrows: true };
  const compressed = await minify(code, { ...options, compress });
  return (await minify(poolRepeats(compressed.code), { ...options, compress: false })).code;
}
