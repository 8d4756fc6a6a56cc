import type { Step } from "@/server/core/context";
import type { NewRow, Prisma } from "@/server/db/client";
import { wasWithdrawn } from "@/server/features/forms/withdraw";
import { dataOf, type Projection } from "@/server/features/projections/projection";
import { groupsBySize } from "@/server/features/stored-sizes";
import { withAnswers } from "./answers";
import { adjustTallies, INVITED, marksOf, stateMark, type Mark } from "./marks";

export const participantStates = ["Answered", "Declined", "Open", "Expired", "Withdrawn"] as const;
export type ParticipantState = (typeof participantStates)[number];

type Participant = Omit<NewRow<"FormParticipant">, "remindedAt" | "wasAutoReminded">;

/** Keeps a row for each person and form, and the form's tallies, so that a summary reads no Response. */
export const participantsProjection: Projection = {
  name: "participants",
  backfills: [
    async (step, { where, ...page }) => {
      const rows = await step.db.request.findMany({
        where: { ...where, isOwn: true },
        select: { seq: true, peer: true, formId: true },
        ...page,
      });
      await recount(
        step,
        rows.flatMap(({ peer, formId }) => (formId ? peer : [])),
      );
      return rows;
    },
  ],
  events: [
    "consumption.outgoingRequestStatusChanged",
    "consumption.outgoingRequestCreatedAndCompleted",
    "pairline.contactReconnected",
  ],
  skipsHistory: true,
  async apply(step, events) {
    // Someone with a new wallet takes their answers along. Those are not announced again.
    for (const event of events.filter(({ name }) => name === "pairline.contactReconnected")) {
      const { peer, previousPeer } = await dataOf<{ peer: string; previousPeer: string }>(
        step,
        event,
      );
      await forgetParticipants(step, { identityId: step.identity.id, peer: previousPeer });
      await recount(step, [peer]);
    }
    for (const { formId, peer, requestId, state } of await recount(
      step,
      events.flatMap(({ peer }) => peer ?? []),
    )) {
      if (state !== "Answered" && state !== "Declined") continue;
      step.emit(
        "pairline.formAnswered",
        { formId, peer, requestId, state },
        { peer, subject: requestId },
      );
    }
  },
};

/** Deletes participants, and takes them out of the tallies. */
export async function forgetParticipants(
  step: Step,
  where: Prisma.FormParticipantWhereInput,
): Promise<void> {
  await adjustTallies(step, await step.db.formParticipant.findMany({ where }));
  await step.db.formParticipant.deleteMany({ where });
}

/** Derives these people's rows from their Requests anew, and returns those that have changed. */
async function recount(step: Step, peers: string[]): Promise<Participant[]> {
  if (peers.length === 0) return [];
  const where = { identityId: step.identity.id, peer: { in: [...new Set(peers)] } };
  const stored = new Map(
    (await step.db.formParticipant.findMany({ where })).map((row) => [row.formId + row.peer, row]),
  );

  const changed: Participant[] = [];
  for (const participant of await deriveParticipants(step, where)) {
    const old = stored.get(participant.formId + participant.peer);
    if (old?.requestId !== participant.requestId || old.marks !== participant.marks)
      changed.push(participant);
  }

  const replaced = changed.flatMap(({ formId, peer }) => stored.get(formId + peer) ?? []);
  await adjustTallies(step, replaced, changed);
  if (replaced.length > 0)
    await step.db.formParticipant.deleteMany({
      where: { seq: { in: replaced.map(({ seq }) => seq) } },
    });
  await step.db.insert("FormParticipant", changed);
  return changed;
}

async function deriveParticipants(
  step: Step,
  where: { identityId: number; peer: { in: string[] } },
): Promise<Participant[]> {
  const all = await step.db.request.findMany({
    where,
    select: {
      seq: true,
      isOwn: true,
      formId: true,
      peer: true,
      status: true,
      createdAt: true,
      responseCreatedAt: true,
      sourceReference: true,
    },
  });
  const asked = all.filter(({ isOwn, formId, status }) => isOwn && formId && status !== "Draft");
  const personal = await personalTemplates(step, asked);

  // The last one wins: the latest answer or open Request, and an expired one only if there is none.
  const counting = new Map<string, number>();
  const invited = new Map<string, number>();
  const rank = (row: (typeof asked)[number]) =>
    row.status === "Expired" ? row.seq : (row.responseCreatedAt ?? row.createdAt).getTime();
  for (const { seq, formId, peer, sourceReference } of asked.sort((a, b) => rank(a) - rank(b))) {
    const key = `${formId}${peer}`;
    counting.set(key, seq);
    if (personal.delete(sourceReference ?? "")) invited.set(key, (invited.get(key) ?? 0) + 1);
  }

  const participants: Participant[] = [];
  for (const seqs of await groupsBySize(step, "Request", [...counting.values()])) {
    const rows = await step.db.request.findMany({ where: { seq: { in: seqs } } });
    for (const row of await withAnswers(step, rows, "en")) {
      const { identityId, peer, id: requestId, createdAt: askedAt, expiresAt: dueAt } = row;
      const formId = row.formId ?? "";
      const state = stateOf(row);
      const marks: Mark[] = [
        [stateMark(state)],
        ...Array.from({ length: invited.get(formId + peer) ?? 0 }, (): Mark => [INVITED]),
        ...(state === "Answered" ? row.answers.flatMap(marksOf) : []),
      ];
      participants.push({
        identityId,
        formId,
        peer,
        requestId,
        state,
        askedAt,
        dueAt,
        marks: JSON.stringify(marks),
      });
    }
  }
  return participants;
}

async function personalTemplates(
  { db, identity }: Step,
  requests: { sourceReference: string | null }[],
): Promise<Set<string>> {
  const ids = requests.flatMap(({ sourceReference: id }) => (id?.startsWith("RLT") ? id : []));
  const templates = await db.template.findMany({
    where: { identityId: identity.id, id: { in: [...new Set(ids)] } },
    select: { id: true, isPersonal: true },
  });
  return new Set(templates.flatMap(({ id, isPersonal }) => (isPersonal ? id : [])));
}

function stateOf(row: NewRow<"Request">): ParticipantState {
  if (row.responseResult) return row.responseResult === "Accepted" ? "Answered" : "Declined";
  if (row.status === "Open") return "Open";
  return wasWithdrawn(row) ? "Withdrawn" : "Expired";
}
