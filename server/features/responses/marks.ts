import { createHash } from "node:crypto";
import type { Step } from "@/server/core/context";
import { together } from "@/server/core/together";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { CurrentAnswer } from "./current-answers";

/** One thing to count about a participant, perhaps with a number to add up. */
export type Mark = [name: string, amount?: number];

/** They came through a personal invitation, so that row of its list is no longer outstanding. */
export const INVITED = "invited";

export const stateMark = (state: string) => `state ${state}`;
export const emptyMark = (question: string) => `${question} empty`;
export const withdrawnMark = (question: string) => `${question} withdrawn`;
export const givenMark = (question: string) => `${question} given`;

/** By its hash, as an option may be longer than an index entry. */
export function choiceMark(question: string, choice: string | number | boolean): string {
  const hash = createHash("sha256").update(String(choice).normalize()).digest("hex");
  return `${question} ${hash.slice(0, 12)}`;
}

/** Only choices and numbers of form fields are counted. No text and no Attribute is copied. */
export function marksOf({ key, item, accepted, value, withdrawnAt }: CurrentAnswer): Mark[] {
  if (withdrawnAt) return [[withdrawnMark(key)]];
  if (!accepted) return [[emptyMark(key)]];
  const given = givenMark(key);
  if (!("settings" in item) || value === undefined) return [[given]];

  const isChoice = /^(Selection|Boolean|Rating)/.test(item.settings["@type"]);
  const choices = isChoice ? [value].flat().filter((one) => typeof one !== "object") : [];
  return [
    typeof value === "number" ? [given, value] : [given],
    ...[...new Set(choices.map((choice) => choiceMark(key, choice)))].map((name): Mark => [name]),
  ];
}

type Marked = Pick<Row<"FormParticipant">, "formId" | "marks">;

interface Change {
  formId: string;
  mark: string;
  count: number;
  sum: number;
}

/** Takes the marks of `removed` off their forms' tallies, and adds those of `added`. */
export async function adjustTallies(
  step: Step,
  removed: readonly Marked[],
  added: readonly Marked[] = [],
): Promise<void> {
  const changes = new Map<string, Change>();
  for (const [participants, sign] of [
    [removed, -1],
    [added, 1],
  ] as const) {
    for (const { formId, marks } of participants) {
      for (const [mark, amount = 0] of fromJson<Mark[]>(marks)) {
        const { count = 0, sum = 0 } = changes.get(formId + mark) ?? {};
        changes.set(formId + mark, {
          formId,
          mark,
          count: count + sign,
          sum: sum + sign * clamp(amount),
        });
      }
    }
  }

  const moved = [...changes.values()].filter(({ count, sum }) => count !== 0 || sum !== 0);
  await together(...moved.map((change) => adjustTally(step, change)));
}

async function adjustTally({ db, identity }: Step, { count, sum, ...key }: Change): Promise<void> {
  const where = { identityId: identity.id, ...key };
  const stored = await db.formTally.findFirst({ where });
  const data = { count: (stored?.count ?? 0) + count, sum: (stored?.sum ?? 0) + sum };
  if (data.count <= 0) await db.formTally.deleteMany({ where });
  else if (stored) await db.formTally.updateMany({ where, data });
  else await db.formTally.create({ data: { ...where, ...data } });
}

/** A huge answer would swallow the others' digits, and leave the sum wrong once it is taken off. */
function clamp(amount: number): number {
  return Math.max(-1e12, Math.min(1e12, amount));
}
