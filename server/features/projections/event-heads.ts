import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
import type { EventName } from "@/server/events/catalogue";

/** A transaction takes as many events as it can, as each peer's are worked off together. */
const MAX_EVENTS = 800;
const MAX_PEERS = 100;

const headColumns = ["seq", "name", "subject", "peer", "actor", "createdAt"] as const;

/** An event without its data, which may be megabytes. */
export type EventHead = Omit<Pick<Row<"Event">, (typeof headColumns)[number]>, "name"> & {
  name: EventName;
};

const stretchAfter = compiledOnce((identityId: number, after: number) =>
  sql
    .selectFrom(logAfter(identityId, after).select("seq").limit(MAX_EVENTS).as("stretch"))
    .select(({ fn }) => [fn.max<number | null>("seq").as("end"), fn.countAll().as("count")]),
);

export const headsBetween = compiledOnce(
  (identityId: number, after: number, end: number, names: EventName[]) =>
    logAfter(identityId, after)
      .select(headColumns)
      .where("seq", "<=", end)
      .where("name", "in", names)
      .$narrowType<{ name: EventName }>(),
);

function logAfter(identityId: number, after: number) {
  const log = sql.selectFrom("Event").where("identityId", "=", identityId);
  return log.where("seq", ">", after).orderBy("seq");
}

/** The next events of these kinds, and where in the log they end. */
export async function headsAfter({ db, identity }: ReadContext, names: EventName[], after: number) {
  const [stretch] = await db.query(stretchAfter(identity.id, after));
  if (!stretch?.end) return { relevant: [], end: after, isLast: true };
  const heads = await db.query(headsBetween(identity.id, after, stretch.end, names));

  const peers = new Set<string | null>();
  const tooMany = heads.find(({ peer }) => peers.add(peer).size > MAX_PEERS);
  const end = tooMany ? tooMany.seq - 1 : stretch.end;
  const isLast = !tooMany && Number(stretch.count) < MAX_EVENTS;
  return { relevant: heads.filter(({ seq }) => seq <= end), end, isLast };
}

/** An event's data. Read it only for kinds whose data is small. */
export async function dataOf<Data>({ db }: ReadContext, { seq }: EventHead): Promise<Data> {
  const { data } = await db.event.findFirstOrThrow({ where: { seq }, select: { data: true } });
  return fromJson<Data>(data);
}
