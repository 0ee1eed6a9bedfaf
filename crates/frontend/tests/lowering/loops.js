function count(n, closures) {
  outer: for (let i = 0; i < n; i++) {
    closures.push(() => i);
    do {
      if (i) continue outer;
    } while (n);
  }
}

function keys(object) {
  for (const key in object) object[key]++;
}
