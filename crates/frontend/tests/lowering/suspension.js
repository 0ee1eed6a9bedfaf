function* generator() {
  return yield 1;
}

async function resources(open) {
  await using resource = await open();
}
