import type { Step } from "@/server/core/context";
import { recipientColumns } from "@/server/core/messages/get";
import type { Message } from "@/server/core/object-schemas";
import { fromJson, setHas } from "@/server/db/columns";
import { byPeer, type Person } from "./declare";

/** Stands in a Mail's `to` and `cc` for a recipient who was erased. */
const ERASED_ADDRESS = `did:e:erased.invalid:dids:${"0".repeat(22)}`;

/** Deletes a person's Messages. One to several recipients stays for the others. */
export async function eraseMessages(step: Step, person: Person): Promise<void> {
  const { db } = step;
  const { identityId, address: peer } = person;
  const shared = await db.message.findMany({
    where: {
      identityId,
      furtherRecipients: { gt: "" },
      OR: [{ peer }, { furtherRecipients: setHas(peer) }],
    },
  });
  for (const { seq, id, recipients, content, peer: first } of shared) {
    const others = fromJson<Message["recipients"]>(recipients).filter(
      ({ address }) => address !== peer,
    );
    const data = { ...recipientColumns(others), content: content.replaceAll(peer, ERASED_ADDRESS) };
    await db.message.update({ where: { seq }, data });
    await step.forgetEvents({ peer: first, subjects: [id] });
  }
  await db.message.deleteMany({ where: byPeer(person) });
}
