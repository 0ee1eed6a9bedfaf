// Validates good and bad records against a nested schema.
const { z } = require("zod");

const Address = z.object({ street: z.string().trim().min(3), zip: z.string().regex(/^\d{5}$/) }).strict();
const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), number: z.string().length(16) }),
  z.object({ kind: z.literal("invoice"), due: z.coerce.date() }),
]);
const Category = z.lazy(() => z.object({ name: z.string(), children: z.array(Category).default([]) }));
const Customer = z
  .object({
    id: z.number().int().nonnegative(),
    email: z.string().email().transform((email) => email.toLowerCase()),
    role: z.enum(["admin", "member"]).optional(),
    addresses: z.array(Address).nonempty(),
    payment: Payment,
    interests: Category,
    scores: z.record(z.union([z.number(), z.bigint().transform(Number)])),
  })
  .refine((customer) => customer.role !== "admin" || customer.id < 100, { message: "a late admin", path: ["role"] });

const record = (n) => ({
  id: n % 17 === 16 ? -n / 2 : n,
  email: n % 13 === 12 ? "nobody" : `User${n}@Example.org`,
  role: [undefined, "admin", "member"][n % 3],
  addresses: Array.from({ length: n % 11 ? 2 : 0 }, (_, k) => ({ street: ` ${k} High Street `, zip: String(9990 + n) })),
  payment: n % 2 ? { kind: "card", number: "4".repeat(16) } : { kind: "invoice", due: 86400000 * n },
  interests: { name: "all", children: [{ name: "tea" }, { name: "books", children: [{ name: "maps" }] }] },
  scores: { a: n, b: BigInt(n) },
});

module.exports = function () {
  const results = Array.from({ length: 200 }, (_, n) => Customer.safeParse(record(n)));
  return results.map((result) => JSON.stringify(result.success ? result.data : result.error.flatten())).join("\n");
};
