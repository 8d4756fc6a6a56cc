import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import type { Context } from "@/server/core/context";
import { changeRelationship } from "@/server/core/relationships/change";
import { sendRequest } from "@/server/core/requests/send";
import { sync } from "@/server/core/sync/sync";
import { getTemplate } from "@/server/core/templates/get";
import { loadTemplate } from "@/server/core/templates/load";
import type { Connector } from "@/server/features/connector";
import { wordingIdOf } from "@/server/features/consents/history";
import { recordWithdrawal } from "@/server/features/consents/withdraw";
import { saveRecord } from "@/server/features/contacts/edit-record";
import { publishForm } from "@/server/features/forms/publish";
import { changeMembers, createGroup } from "@/server/features/groups/edit";
import { sendMail } from "@/server/features/inbox/correspondence";
import { createList, createOptionsSchema } from "@/server/features/invitations/create";
import { saveOrganisation } from "@/server/features/organisation/edit";
import { queueProjection } from "@/server/features/home/queue-projection";
import { awaitProjection } from "@/server/features/projections/projection";
import { participantsProjection } from "@/server/features/responses/participants";
import * as forms from "./forms";
import { answerNewest, move, uploadSlip } from "./parent";
import { pupils, school, waitingList, type Family } from "./school";
import { handOutReports, saveForm, selectionOf, sendForm, sendWelcome } from "./sendings";

const DAY = 86_400_000;

/**
 * Fills a new installation with an invented school, whose families are practice people in the
 * sandbox. Call it before the workers start. An installation that has a form is left as it is.
 */
export async function fillDemo(connector: Connector): Promise<void> {
  const office = connector.operator({ kind: "user", name: "Sample clerk" });
  if (await office.db.form.findFirst({ select: { id: true } })) return;

  await saveOrganisation(office, school);
  await inviteWaitingList(office);
  const families = await enrol(office, connector);
  const enrolled = families.filter(({ group }) => group);
  for (const group of ["5a", "5b"]) {
    const { id } = await createGroup(office, { name: `Class ${group}` });
    await changeMembers(office, {
      id,
      add: selectionOf(enrolled.filter((family) => family.group === group)),
    });
  }

  await sendWelcome(office, enrolled);

  const reported = enrolled.filter(({ group }) => group === "5a");
  await handOutReports(office, reported);
  for (const { parent } of reported.slice(0, 3)) await answerNewest(parent, [{ accept: true }]);

  await sendForm(office, forms.survey, enrolled);
  for (const [index, { parent }] of enrolled.slice(0, 9).entries())
    await answerNewest(parent, forms.surveyAnswers(index));

  const travelling = enrolled.filter(({ group }) => group === "5b");
  await sendForm(office, { ...forms.trip, expiresAt: inDays(office, 10) }, travelling);
  for (const [index, { parent, name }] of travelling.slice(0, 5).entries())
    await answerNewest(parent, forms.tripAnswers(index, await uploadSlip(parent, name)));

  await fillQueue(office, enrolled);
  await sync(office);
  for (const projection of [queueProjection, participantsProjection])
    await awaitProjection(office, projection);
}

const inDays = ({ now }: Context, days: number) =>
  new Date(now().getTime() + days * DAY).toISOString();

async function inviteWaitingList(office: Context) {
  const { id: formId } = await saveForm(office, forms.waitingListForm);
  const options = parse(createOptionsSchema, { formId, suggest: true });
  await createList(office, {
    file: Buffer.from(waitingList),
    filename: "Waiting list.csv",
    options,
  });
}

async function enrol(office: Context, { sandbox }: Connector): Promise<Family[]> {
  const form = await saveForm(office, forms.enrolment);
  const code = await publishForm(office, { id: form.id, expiresAt: inDays(office, 90) });
  const { reference } = await getTemplate(office, code.id);

  const families: Family[] = [];
  for (const [index, pupil] of pupils.entries()) {
    const { address: peer } = await sandbox.add(pupil.name);
    const parent = await sandbox.person(peer);
    await loadTemplate(parent, { reference: reference.url });
    await answerNewest(parent, forms.enrolmentAnswers(pupil, index));
    await sync(office);

    const { id } = await office.db.relationship.findFirstOrThrow({
      where: { identityId: office.identity.id, peer },
    });
    if (pupil.group) {
      await changeRelationship(office, id, "accept");
      await saveRecord(office, { id, reference: pupil.reference, fields: [] });
    }
    families.push({ ...pupil, parent, id });
  }
  return families;
}

/** One entry of each kind that a school sees in an ordinary week. */
async function fillQueue(office: Context, families: Family[]) {
  const peer = office.identity.address;
  const write = (from: Context, to: string, subject: string, body: string) =>
    sendMail(from, { peer: to, subject, body, bodyFormat: "Markdown", attachments: [] });

  for (const family of families) {
    const { givenName, parent, id } = family;
    if (givenName === "Amira") {
      await write(
        office,
        parent.identity.address,
        "Parents' evening",
        "Your appointment is on **Tuesday at 18:00**, in room 12.",
      );
      await write(
        parent,
        peer,
        "Re: Parents' evening",
        "Thank you! Could we come **half an hour later**?\n\nKind regards\nSamira Haddad",
      );
    }
    if (givenName === "Clara")
      await move(
        parent,
        peer,
        forms.addressOf({ ...family, street: "Kastanienallee", houseNo: "18" }),
      );
    if (givenName === "Ida")
      await recordWithdrawal(office, {
        id,
        wordingId: wordingIdOf(forms.photoConsent),
        note: "By phone",
      });
    if (givenName === "Luca")
      await sendRequest(parent, { peer, content: parse(requestSchema, forms.certificateRequest) });
    if (givenName === "Noah")
      await write(
        parent,
        peer,
        "Noah is ill today",
        "He has a fever, and will stay at home until Thursday.",
      );
  }
}
