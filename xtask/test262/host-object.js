// The part of INTERPRETING.md's `$262` that the target set uses.
Object.defineProperty(globalThis, "$262", {
  writable: true,
  configurable: true,
  value: {
    global: globalThis,
    detachArrayBuffer(buffer) {
      if (!buffer.detached) buffer.transfer(0);
    },
  },
});
