let total = 0;
exports.add = (amount) => (total += amount);
exports.each = (count, visit) => {
  for (let i = 0; i < count; i++) visit(i);
};
