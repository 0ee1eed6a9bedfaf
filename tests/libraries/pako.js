// Compresses text and binary data at several levels, and restores it.
const pako = require("pako");

const text = Array.from({ length: 3000 }, (_, n) => `line ${n}: ${"naïve € ".repeat(n % 5)}${(n * n) % 997}`).join("\n");
const noise = Uint8Array.from({ length: 30000 }, (_, n) => (Math.imul(n, n + 12345) >>> 7) & (n % 3 ? 15 : 255));

const digest = (bytes) => `${bytes.length} bytes, ${bytes.reduce((sum, byte) => (sum * 31 + byte) | 0, 0)}`;

module.exports = function () {
  const lines = [];
  for (const level of [1, 6]) {
    const zipped = pako.gzip(text, { level });
    lines.push(digest(zipped), pako.ungzip(zipped, { to: "string" }) === text);
    const raw = pako.deflateRaw(noise, { level });
    lines.push(digest(raw), digest(pako.inflateRaw(raw)));
  }
  try {
    pako.inflate(noise);
  } catch (error) {
    lines.push(error);
  }
  return lines.join("\n");
};
