import type { Step } from "@/server/core/context";
import type { NewRow, Prisma } from "@/server/db/client";
import { wasWithdrawn } from "@/server/features/forms/withdraw";
import { dataOf } from "@/server/features/projections/event-heads";
import type { Projection } from "@/server/features/projections/projection";
import { groupsBySize } from "@/server/features/stored-sizes";
import { standingsOf } from "./counted";
import { withCurrentAnswers } from "./current-answers";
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
    "pairline.consentWithdrawn",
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

/** Derives these people's rows from their Requests anew. Returns those whose Request or state is new. */
async function recount(step: Step, peers: string[]): Promise<Participant[]> {
  if (peers.length === 0) return [];
  const where = { identityId: step.identity.id, peer: { in: [...new Set(peers)] } };
  const stored = new Map(
    (await step.db.formParticipant.findMany({ where })).map((row) => [row.formId + row.peer, row]),
  );
  const storedOf = ({ formId, peer }: Participant) => stored.get(formId + peer);
  const differs = (column: "marks" | "state") => (participant: Participant) =>
    storedOf(participant)?.requestId !== participant.requestId ||
    storedOf(participant)?.[column] !== participant[column];

  const changed = (await deriveParticipants(step, peers)).filter(differs("marks"));
  const replaced = changed.flatMap((participant) => storedOf(participant) ?? []);
  await adjustTallies(step, replaced, changed);
  if (replaced.length > 0)
    await step.db.formParticipant.deleteMany({
      where: { seq: { in: replaced.map(({ seq }) => seq) } },
    });
  await step.db.insert("FormParticipant", changed);
  return changed.filter(differs("state"));
}

async function deriveParticipants(step: Step, peers: string[]): Promise<Participant[]> {
  const standings = await standingsOf(step, peers);
  const counted = standings.flatMap(({ counted }) => counted);
  const requests = new Map<number, Omit<Participant, "marks"> & { marks: Mark[] }>();

  for (const seqs of await groupsBySize(step, "Request", counted)) {
    const rows = await step.db.request.findMany({ where: { seq: { in: seqs } } });
    for (const row of await withCurrentAnswers(step, rows, "en")) {
      const state = stateOf(row);
      requests.set(row.seq, {
        identityId: row.identityId,
        formId: row.formId ?? "",
        peer: row.peer,
        requestId: row.id,
        state,
        askedAt: row.createdAt,
        dueAt: row.expiresAt,
        marks: [[stateMark(state)], ...(state === "Answered" ? row.answers.flatMap(marksOf) : [])],
      });
    }
  }

  return standings.flatMap(({ counted, invitations }) => {
    const theirs = counted.flatMap((seq) => requests.get(seq) ?? []);
    const marks = [
      ...theirs.flatMap(({ marks }) => marks),
      ...Array.from({ length: invitations }, (): Mark => [INVITED]),
    ];
    return theirs[0] ? { ...theirs[0], marks: JSON.stringify(marks) } : [];
  });
}

function stateOf(row: NewRow<"Request">): ParticipantState {
  if (row.responseResult) return row.responseResult === "Accepted" ? "Answered" : "Declined";
  if (row.status === "Open") return "Open";
  return wasWithdrawn(row) ? "Withdrawn" : "Expired";
}
