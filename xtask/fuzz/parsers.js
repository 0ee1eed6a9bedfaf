// parsers.js SEED ROUND COUNT: gives generated text to each parser, and prints its name, the text and the result.
"use strict";

const [seed, round, count] = process.argv.slice(2).map(Number);

let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(round + 1, 0x85ebca6b) || 1;

/** A whole number below `limit`, from a 32-bit xorshift generator. */
function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 4) % limit;
}

const pick = (choices) => choices[below(choices.length)];
const words = (text) => text.trim().split(/\s+/);
const several = (most, make, separator = "") => Array.from({ length: below(most + 1) }, make).join(separator);
const digits = (most) => several(most, () => pick("0001234567899"));

const ODD = ["\0", "\n", "\t", " ", "\u00a0", "\u2028", "\ufeff", "\ud83d", "\ude00", "😀", "é", ..."\\\"'()[]{}+-.,:/0"];

/** Sometimes deletes, repeats or replaces part of a text. */
function damaged(text) {
  while (below(4) === 0) {
    const start = below(text.length + 1);
    const end = start + below(3);
    text = text.slice(0, start) + pick(["", pick(ODD), text.slice(start, end).repeat(2)]) + text.slice(end);
  }
  return text;
}

const LETTERS = [..."aaabbbcABkKsS01_- \n", "é", "É", "ſ", "\u212a", "ß", "😀", "\ud83d", "\ude00", "𐐀", "𐐨"];
const ESCAPES = words(String.raw`. \d \D \w \W \s \S \n \0 \01 \8 \cA \c \x41 \x4 \u0061 \u{1F600} \u{110000} \ud83d\ude00
  \p{Lu} \P{Ll} \p{Script=Latin} \p{ASCII} \p{Nope} \p \- \/ \k \a \]`);
const ASSERTIONS = words(String.raw`^ $ \b \B \1 \2 \k<n0>`);
const QUANTIFIERS = words("* + ? *? +? ?? {2} {0} {1,} {0,2} {2,3}? {3,1} {,2} {0,4294967296}");

function characterClass(depth) {
  const member = () => (below(3) ? pick(LETTERS) : pick(ESCAPES));
  const item = () => {
    if (below(4) === 0) return `${member()}-${member()}`;
    if (below(12) > 0 || depth === 0) return member();
    return pick([characterClass(depth - 1), `\\q{${several(3, () => pick(LETTERS))}|a}`, "&&", "--"]);
  };
  return `[${below(4) ? "" : "^"}${several(3, item)}]`;
}

function pattern(depth, names) {
  const group = () => (below(8) ? pick(words("( ( ( (?: (?: (?= (?! (?<= (?<!")) : `(?<n${names.count++}>`);
  const atom = () => {
    const kind = below(12);
    if (kind < 5) return pick(LETTERS);
    if (kind < 7) return pick(kind === 5 ? ESCAPES : ASSERTIONS);
    return kind < 9 || depth === 0 ? characterClass(1) : `${group()}${pattern(depth - 1, names)})`;
  };
  const sequence = () => several(3, () => atom() + (below(3) ? "" : pick(QUANTIFIERS)));
  return below(4) ? sequence() : `${sequence()}|${sequence()}`;
}

function regExpCase() {
  const source = (below(30) ? "" : pick(["(?i:a)", "(?-i:b)", "(?s-m:.$)"])) + damaged(pattern(2, { count: 0 }));
  const flags = several(1, () => pick("gy")) + several(1, () => "i") + several(1, () => pick("msd")) + pick(["", "", "u", "v"]);
  const subject = several(7, () => pick(LETTERS));
  const run = () => {
    const expression = new RegExp(source, flags);
    const match = expression.exec(subject);
    return [expression.source, match, match?.index, match?.groups, match?.indices, subject.replace(expression, "<$&$1>")];
  };
  // Older versions of Node have no modifiers and no repeated names, and depart from the specification under `v`.
  // Under `u`, they also let a negative assertion match between the halves of a surrogate pair.
  const maySplitPair = flags.includes("u") && /\\B|\(\?<?!/.test(source) && /[\u{10000}-\u{10ffff}]/u.test(subject);
  const isComparable = !/\(\?[-ims]/.test(source) && !flags.includes("v") && !maySplitPair;
  return [[source, flags, subject], run, isComparable];
}

function numeral() {
  if (below(8) === 0) return pick(words("0x 0X 0b 0o -0x")) + several(20, () => pick("00117789aF"));
  if (below(30) === 0) return pick(words("Infinity -Infinity +Infinity infinity NaN 1_0 1n"));
  const exponent = pick(words("e E e- e+")) + pick([digits(2), digits(12), 300 + below(30)]);
  const length = pick([3, 3, 18, 25, 400]);
  return pick(["", "", "-", "+"]) + digits(length) + pick(["", `.${digits(length)}`]) + pick(["", exponent]);
}

function numberCase() {
  const text = damaged(numeral());
  const radix = pick([undefined, 2, 8, 10, 16, 32, 37]);
  const places = below(22);
  const run = () => {
    const number = parseFloat(text);
    const formats = [number.toFixed(places), number.toExponential(places), number.toPrecision(places + 1)];
    return [Number(text), number, parseInt(text, radix), formats, attempt(() => BigInt(text))];
  };
  return [[text, radix, places], run, true];
}

function json(depth) {
  const piece = () => pick(below(3) ? LETTERS : words(String.raw`\n \" \\ \/ \u0041 \ud800 \u12 \x \b`));
  const string = () => `"${below(4) ? several(4, piece) : pick(words("0 1 01 4294967295 __proto__ length"))}"`;
  const space = () => pick(["", "", "", " ", "\r\n\t"]);
  switch (below(depth === 0 ? 3 : 6)) {
    case 0:
      return pick(words("true false null 0 -0 1.5 -1e2"));
    case 1:
      return below(2) ? numeral() : String(below(1000));
    case 2:
      return string();
    case 3:
      return `[${several(3, () => space() + json(depth - 1), ",")}]`;
    default:
      return `{${several(3, () => `${string()}${space()}:${json(depth - 1)}${space()}`, ",")}}`;
  }
}

function jsonCase() {
  if (below(2000) === 0) {
    const opening = pick(["[", '{"a":']);
    return [[opening, "nested deeply"], () => JSON.parse(opening.repeat(200000)), false];
  }
  const text = damaged(json(3));
  const reviver = (key, value) => (value === null ? undefined : value);
  return [[text], () => [JSON.stringify(JSON.parse(text), null, 1), JSON.parse(text, reviver)], true];
}

function dateCase() {
  const two = (limit) => String(below(limit)).padStart(2, "0");
  const year = () => pick([1900 + below(200), "0000", "9999", "+275760", "-271821", "-000000", `+0${10000 + below(9999)}`]);
  const time = () => `${two(26)}:${two(62)}` + pick(["", `:${two(62)}`, `:${two(60)}.${1 + below(9999)}`]);
  const zone = () => pick(["", "Z", `${pick("+-")}${two(25)}:${two(61)}`]);
  const parts = words("Jan feb March Dec Mon Tuesday GMT UTC EST PDT AM pm T Z + - / , . : ( ) (x) GMT+0100");
  const iso = year() + pick(["", `-${two(14)}`, `-${two(14)}-${two(33)}`]) + pick(["", `T${time()}${zone()}`]);
  const loose = () => pick([pick(parts), pick(parts), two(32), year(), time(), digits(12)]) + pick([" ", " ", ""]);
  const text = damaged(below(2) ? iso : several(6, loose));
  // Node reads the year -000000, which the specification refuses, and has rules of its own for NUL and line separators.
  // Its arithmetic overflows on an offset of hundreds of thousands of hours.
  const isComparable = !/-000000|[\0\u2028]|\d{6}:|[-+]\d{8}/.test(text);
  return [[text], () => [Date.parse(text), new Date(text).toUTCString()], isComparable];
}

/** The result of `run`, or the name of the error that the specification allows for bad text. */
function attempt(run) {
  try {
    return run();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return error.name;
    throw error;
  }
}

/** JSON that is all ASCII, and that tells apart the numbers that JSON does not. */
function show(value) {
  const spell = (key, item) =>
    Object.is(item, -0) ? "-0" : typeof item === "number" || typeof item === "bigint" ? String(item) : item;
  return JSON.stringify(value, spell).replace(/[^ -~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const PARSERS = Object.entries({ RegExp: regExpCase, Number: numberCase, JSON: jsonCase, Date: dateCase });
const lines = [];
for (let i = 1; i <= count; i++) {
  const [name, makeCase] = pick(PARSERS);
  const [input, run, isComparable] = makeCase();
  const result = attempt(run);
  lines.push(`${name}\t${show(input)}\t${isComparable ? show(result) : "any"}`);
  if (lines.length === 100 || i === count) console.log(lines.splice(0).join("\n"));
}
