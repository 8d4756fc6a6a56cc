import { parse } from "@/protocol/content/parse";
import type { Context } from "@/server/core/context";
import { presentRequest } from "@/server/core/requests/get";
import { sync } from "@/server/core/sync/sync";
import { answerWith, askFor, connect } from "@/server/testing/flows";
import type { World } from "@/server/testing/world";
import { saveRecord } from "./edit-record";
import { listContacts, listContactsSchema } from "./list-contacts";
import { awaitRegister } from "./selection";

interface Extras {
  reference?: string;
  items?: object[];
  answers?: object[];
}

/** An active contact with this name, who has answered any further items. */
export async function enrol(world: World, office: Context, name: string, extras: Extras = {}) {
  const { reference, items = [], answers = [] } = extras;
  const [given = "", ...surname] = name.split(" ");
  const person = await world.person();
  const id = await connect(
    office,
    person,
    [askFor("GivenName"), askFor("Surname"), ...items] as never,
    [answerWith("GivenName", given), answerWith("Surname", surname.join(" ")), ...answers] as never,
  );
  if (reference) await saveRecord(office, { id, reference, fields: [] });
  return { person, id, peer: person.identity.address };
}

export async function listed(office: Context, input: object) {
  await awaitRegister(office);
  return (await listContacts(office, parse(listContactsSchema, input))).items;
}

/** The Requests that have reached a person by Message, oldest first. */
export async function requestsOf(person: Context) {
  await sync(person);
  const rows = await person.db.request.findMany({
    where: { identityId: person.identity.id, sourceType: "Message" },
    orderBy: { seq: "asc" },
  });
  return rows.map(presentRequest);
}
