import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { temporaryDatabase } from "@/server/testing/database";

// Each call is made twice: as it is, and with its condition inside an AND, which only Prisma takes.

const runs = { seed: 9, numRuns: 60 };
const queries = [];
let database;

const text = fc.constantFrom("", "a", "A", "ä", "10", "9", "'; --", "%", "a\0b");
const number = fc.integer({ min: -2, max: 3 });
const date = fc.constantFrom(-1, 0, 1_800_000_000_123).map((time) => new Date(time));
const orNull = (value) => fc.option(value, { freq: 3 });
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const compared = (value) =>
  fc.oneof(value, some({ gt: value, gte: value, lt: value, lte: value, in: fc.array(value) }));

const columns = { kind: text, attempts: number, isOwed: fc.boolean(), runAt: date };
const job = fc
  .record({ ...columns, lastError: orNull(text) })
  .map((varied) => ({ ...varied, ...constant }));
const constant = {
  identityId: 1,
  subject: "",
  peer: "",
  sealedPayload: "",
  isInDoubt: false,
  createdAt: new Date(0),
};
const condition = fc.oneof(
  some({ kind: compared(text), isOwed: fc.boolean(), peer: fc.constant(undefined) }),
  some({ attempts: compared(number), runAt: compared(date) }),
  some({ lastError: orNull(compared(text)) }),
);
const where = fc.oneof(
  condition,
  fc
    .record({ isOwed: fc.boolean(), OR: fc.array(condition, { minLength: 1, maxLength: 3 }) })
    .map((both) => ({ ...both })),
);

beforeAll(async () => {
  vi.stubEnv("TZ", "Asia/Kolkata");
  database = await temporaryDatabase({ onQuery: (sql) => queries.push(sql) });
  await database.transaction((tx) => tx.job.createMany({ data: fc.sample(job, runs) }));
});
afterAll(() => database.close().then(vi.unstubAllEnvs));

/** The call's result and what the table holds after it. Nothing of it is kept. */
async function outcomeOf(operation, input) {
  let outcome;
  const undo = new Error();
  await database
    .transaction(async (tx) => {
      const before = queries.length;
      const result = await tx.job[operation](input);
      const isShortcut = queries[before]?.includes(' "Job"');
      outcome = { isShortcut, result, rows: await tx.job.findMany({ orderBy: { seq: "asc" } }) };
      throw undo;
    })
    .catch((error) => expect(error).toBe(undo));
  return outcome;
}

const orderBy = fc.constantFrom({ seq: "asc" }, { seq: "desc" });
const shape = fc.constantFrom({}, { select: { runAt: true, kind: true } }, { omit: { seq: true } });
const data = some({
  ...columns,
  lastError: orNull(text),
  attempts: fc.oneof(number, fc.constantFrom({ increment: 2 }, { decrement: 1 })),
});

test.each(
  Object.entries({
    findFirst: { orderBy },
    findMany: { orderBy, take: fc.constantFrom(undefined, 1, 7, 0, -3) },
    count: {},
    updateMany: { data },
    deleteMany: {},
  }),
)("%s gives what Prisma gives", async (operation, options) => {
  const property = fc.asyncProperty(
    fc.record({ where, ...options }),
    shape,
    async (input, fields) => {
      const call = { ...input, ...(operation.startsWith("find") && fields) };
      const ours = await outcomeOf(operation, call);
      fc.pre(ours.isShortcut);
      const theirs = await outcomeOf(operation, { ...call, where: { AND: call.where } });
      expect(theirs.isShortcut).toBeFalsy();
      expect([ours.result, ours.rows]).toEqual([theirs.result, theirs.rows]);
    },
  );
  await fc.assert(property, runs);
});

test("create gives what Prisma gives, defaults included", async () => {
  const property = fc.asyncProperty(job, async ({ attempts: _, ...data }) => {
    const ours = await outcomeOf("create", { data });
    const theirs = await outcomeOf("createManyAndReturn", { data });
    expect([ours.isShortcut, ours.result]).toEqual([
      true,
      { ...theirs.result[0], seq: ours.rows.at(-1).seq },
    ]);
  });
  await fc.assert(property, runs);
});

test.each([
  ["an unknown column", { where: { 'kind" = "kind': "a" } }],
  ["a value of another type", { where: { attempts: "1" } }],
  ["an invalid date", { where: { runAt: new Date(NaN) } }],
  ["an unknown comparison", { where: { kind: { toString: "a" } } }],
  ["an unknown direction", { orderBy: { seq: "asc; --" } }],
  ["an unknown option", { limit: 1 }],
])("%s is still refused", async (_, input) => {
  await expect(database.read.job.findMany(input)).rejects.toThrow(/Unknown|Invalid/);
});
