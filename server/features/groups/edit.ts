import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled, text } from "@/protocol/content/primitives";
import { generateId } from "@/protocol/crypto/ids";
import { inBatches } from "@/server/core/attributes/batches";
import { transact, type Context, type Step } from "@/server/core/context";
import {
  awaitRegister,
  findSelected,
  selectContacts,
  selectionSchema,
} from "@/server/features/contacts/selection";
import { keepingTallies } from "@/server/features/contacts/tallies";
import { getGroup, getGroupRow, type Group } from "./get";

const MAX_GROUPS = 1000;

export const groupNameSchema = z.strictObject({
  name: text(100).trim().check(filled("Enter a name.", "Geben Sie einen Namen ein.")),
});

export const changeMembersSchema = z.strictObject({
  add: selectionSchema.optional(),
  remove: selectionSchema.optional(),
});

export function createGroup(ctx: Context, { name }: { name: string }): Promise<Group> {
  return transact(ctx, async (step) => {
    const identityId = step.identity.id;
    if ((await step.db.contactGroup.count({ where: { identityId } })) >= MAX_GROUPS) {
      throw new PairlineError(
        "error.pairline.groups.tooMany",
        localized(
          `There can be at most ${MAX_GROUPS} groups. Delete one first.`,
          `Es kann höchstens ${MAX_GROUPS} Gruppen geben. Löschen Sie zuerst eine.`,
        ),
      );
    }
    const id = generateId("GRP");
    await assertNameFree(step, id, name);
    await step.db.insert("ContactGroup", [{ identityId, id, name, createdAt: step.now() }]);
    return announce(step, id);
  });
}

export function renameGroup(ctx: Context, { id, name }: { id: string; name: string }) {
  return transact(ctx, async (step) => {
    const { seq } = await getGroupRow(step, id);
    await assertNameFree(step, id, name);
    await step.db.contactGroup.updateMany({ where: { seq }, data: { name } });
    return announce(step, id);
  });
}

/** Its contacts stay. */
export function deleteGroup(ctx: Context, id: string): Promise<void> {
  return transact(ctx, async (step) => {
    step.emit("pairline.groupDeleted", await getGroup(step, id), { subject: id });
    const { seq, identityId } = await getGroupRow(step, id);
    await step.db.contactGroup.deleteMany({ where: { seq } });
    await step.db.contactTally.deleteMany({
      where: { identityId, kind: "group", key: String(seq) },
    });
  });
}

/** Adding a member again, or removing someone who is none, changes nothing. */
export async function changeMembers(
  ctx: Context,
  { id, add, remove }: z.output<typeof changeMembersSchema> & { id: string },
): Promise<Group> {
  if (add?.filter || remove?.filter) await awaitRegister(ctx);
  return transact(ctx, async (step) => {
    const { seq: groupSeq } = await getGroupRow(step, id);
    const added = add ? await selectContacts(step, add, "add") : [];
    const removed = remove ? await findSelected(step, remove, "remove") : [];

    const touched = [...added, ...removed].map(({ seq }) => seq);
    await keepingTallies(step, touched, async () => {
      for (const batch of inBatches(touched))
        await step.db.groupMember.deleteMany({ where: { groupSeq, contactSeq: { in: batch } } });
      await step.db.insert(
        "GroupMember",
        added.map(({ seq }) => ({ groupSeq, contactSeq: seq })),
      );
    });
    return announce(step, id);
  });
}

async function assertNameFree({ db, identity }: Step, id: string, name: string): Promise<void> {
  const groups = await db.contactGroup.findMany({ where: { identityId: identity.id } });
  if (!groups.some((group) => group.id !== id && group.name.toLowerCase() === name.toLowerCase()))
    return;
  throw new PairlineError(
    "error.pairline.groups.nameTaken",
    localized("Another group has this name.", "Eine andere Gruppe hat diesen Namen."),
    { status: 409, path: ["name"] },
  );
}

async function announce(step: Step, id: string): Promise<Group> {
  const group = await getGroup(step, id);
  step.emit("pairline.groupChanged", group, { subject: id });
  return group;
}
