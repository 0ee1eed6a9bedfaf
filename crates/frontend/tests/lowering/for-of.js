function find(items) {
  for (const item of items) {
    if (item.first) return 1;
    if (item.second) return 2;
    if (item.last) break;
  }
}
