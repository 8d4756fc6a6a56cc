import { isUnset } from "@/server/api/rest/spare-fields";
import { isObject, noCounterpart, type JsonObject } from "./json";

// What version 7 has nothing for. It is refused with a way out, as dropping it would go unnoticed.

const VALIDITY =
  "Attributes no longer have a period of validity. Leave it out, and succeed or delete the Attribute when it stops being true.";
const CHILDREN = "The parts of a complex Attribute are no longer Attributes of their own.";

const RETIRED_FIELDS: Record<string, string> = {
  validFrom: VALIDITY,
  validTo: VALIDITY,
  parentId: `${CHILDREN} Read them from the value of the whole.`,
};

/** The former value types of parts, with a value type that holds each. */
const WHOLE_OF: Record<string, string> = {
  BirthDay: "BirthDate",
  BirthMonth: "BirthDate",
  BirthYear: "BirthDate",
  BirthCity: "BirthPlace",
  BirthState: "BirthPlace",
  BirthCountry: "BirthPlace",
  Street: "StreetAddress",
  HouseNumber: "StreetAddress",
  ZipCode: "StreetAddress",
  City: "StreetAddress",
  State: "StreetAddress",
  Country: "StreetAddress",
  AffiliationOrganization: "Affiliation",
  AffiliationRole: "Affiliation",
  AffiliationUnit: "Affiliation",
};

/** Checks an Attribute or a query, and hands it back. */
export function refuseRetired(subject: JsonObject): JsonObject {
  for (const [field, advice] of Object.entries(RETIRED_FIELDS)) {
    if (!isUnset(subject[field])) throw noCounterpart([field], advice);
  }
  refusePart(subject.valueType, "valueType");
  if (isObject(subject.value)) refusePart(subject.value["@type"], "value", "@type");
  return subject;
}

function refusePart(type: unknown, ...path: string[]): void {
  if (typeof type !== "string" || !Object.hasOwn(WHOLE_OF, type)) return;
  throw noCounterpart(path, `${CHILDREN} Use ${WHOLE_OF[type]} instead of ${type}.`);
}

export function refuseRetiredFilters(names: string[]): void {
  for (const name of names) {
    const [, advice] = Object.entries(RETIRED_FIELDS).find(([field]) => name.endsWith(field)) ?? [];
    if (advice) throw noCounterpart([name], advice);
  }
}

export function refuseListener(item: JsonObject): void {
  if (item["@type"] !== "RegisterAttributeListenerRequestItem") return;
  throw noCounterpart(
    ["@type"],
    "Attribute listeners no longer exist. Ask with a ReadAttributeRequestItem; later changes arrive as consumption.attributeSucceeded.",
  );
}

/** A group's own `mustBeAccepted` can go only where its items already say the same. */
export function dropGroupRule({ mustBeAccepted, ...group }: JsonObject): JsonObject {
  const items: unknown[] = Array.isArray(group.items) ? group.items : [];
  const isRequired = items.some((item) => isObject(item) && item.mustBeAccepted === true);
  if (isUnset(mustBeAccepted) || mustBeAccepted === isRequired) return group;
  throw noCounterpart(
    ["mustBeAccepted"],
    "A group is no longer required or optional as a whole. Leave this out, and set mustBeAccepted on its items.",
  );
}

const ALWAYS_MANUAL: unknown[] = ["AuthenticationRequestItem", "ConsentRequestItem"];

/** `requireManualDecision` can go only where it asks for what holds anyway. */
export function dropManualDecision({ requireManualDecision, ...item }: JsonObject): JsonObject {
  if (!requireManualDecision || ALWAYS_MANUAL.includes(item["@type"])) return item;
  throw noCounterpart(
    ["requireManualDecision"],
    "Peers no longer read this. Leave it out, and add an Authentication or Consent item: a Request with one is never decided automatically.",
  );
}
