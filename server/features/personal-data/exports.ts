import { consentWithdrawalSchema } from "@/protocol/content/conventions";
import { formatValue, valueLabel } from "@/protocol/content/format-value";
import { localized, type Locale } from "@/protocol/content/locale";
import {
  contentOf,
  presentAttribute,
  presentForwarding,
} from "@/protocol/attributes/local-attribute";
import { ownRow, type ReadContext } from "@/server/core/context";
import { presentFile } from "@/server/core/files/get";
import { presentMessage } from "@/server/core/messages/get";
import { presentRelationship } from "@/server/core/relationships/get";
import { presentRequest } from "@/server/core/requests/get";
import { presentSetAside } from "@/server/core/set-aside";
import { presentTemplate } from "@/server/core/templates/get";
import { presentToken } from "@/server/core/tokens/get";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { withAnswers } from "../responses/answers";
import type { Export, Line } from "./declare";
import { dateText, statusText, words } from "./words";

const relationships: Export<"Relationship"> = {
  name: "relationships",
  title: localized("Your contact with us", "Ihr Kontakt mit uns"),
  present: presentRelationship,
  describe: (row, locale) => [
    [words.since[locale], dateText(row.createdAt, locale)],
    [words.status[locale], statusText(row.status, locale)],
  ],
};

const attributes: Export<"Attribute"> = {
  name: "attributes",
  title: localized("Your details", "Ihre Angaben"),
  present: presentAttribute,
  describe: (row, locale) => [attributeLine(row, row.createdAt, locale)],
};

const attributeOf = (scope: ReadContext, { attributeId }: Row<"Forwarding">) =>
  scope.db.attribute.findUniqueOrThrow({ where: ownRow(scope, attributeId) });

const sharedWithThem: Export<"Forwarding"> = {
  name: "sharedWithThem",
  title: localized("What we shared with you", "Was wir mit Ihnen geteilt haben"),
  present: async (row, scope) => ({
    ...presentForwarding(row),
    attributeId: row.attributeId,
    content: contentOf(await attributeOf(scope, row)),
  }),
  describe: async (row, locale, scope) => [
    attributeLine(await attributeOf(scope, row), row.sharedAt, locale),
  ],
};

const requests: Export<"Request"> = {
  name: "requests",
  title: localized("Requests and answers", "Anfragen und Antworten"),
  present: presentRequest,
  async describe(row, locale, scope) {
    const answers = (await withAnswers(scope, [row], locale)).flatMap(({ answers }) => answers);
    return [
      [words[row.isOwn ? "fromUs" : "fromYou"][locale], dateText(row.createdAt, locale)],
      [words.title[locale], row.title ?? ""],
      [words.status[locale], statusText(row.responseResult ?? row.status, locale)],
      ...answers.map(({ item, label, text }): Line => [
        "consent" in item ? item.consent : label,
        text,
      ]),
    ];
  },
};

const messages: Export<"Message"> = {
  name: "messages",
  title: localized("Messages", "Nachrichten"),
  present(row, _scope, { addresses }) {
    const message = presentMessage(row);
    if (!message.isOwn) return message;
    // The other recipients' Relationships and receipts are not this person's data.
    return {
      ...message,
      recipients: message.recipients.filter((to) => addresses.includes(to.address)),
    };
  },
  // The other Messages carry Requests, Responses, changed details and withdrawn consents, which
  // have their own sections.
  describe: (row, locale) =>
    row.contentType === "Mail" ||
    (row.contentType === "ArbitraryMessageContent" && !isWithdrawal(row))
      ? [
          [words[row.isOwn ? "fromUs" : "fromYou"][locale], dateText(row.createdAt, locale)],
          [words.subject[locale], row.subject ?? ""],
          [words.text[locale], row.body ?? row.content],
        ]
      : [],
};

function isWithdrawal({ content }: Row<"Message">): boolean {
  return consentWithdrawalSchema.safeParse(fromJson<{ value?: unknown }>(content).value).success;
}

const files: Export<"File"> = {
  name: "files",
  title: localized("Files", "Dateien"),
  present: (row, scope) => withoutSecrets(presentFile(scope, row)),
  describe: (row, locale) => [[dateText(row.createdAt, locale), row.filename]],
};

const templates: Export<"Template"> = {
  name: "templates",
  title: localized("Personal codes", "Persönliche Codes"),
  present: (row, scope) => withoutSecrets(presentTemplate(scope, row)),
  describe: (row, locale) => [[dateText(row.createdAt, locale), row.title ?? row.id]],
};

const tokens: Export<"Token"> = {
  name: "tokens",
  title: localized("Personal links", "Persönliche Links"),
  present: (row, scope) => withoutSecrets(presentToken(scope, row)),
  describe: (row, locale) => [[dateText(row.createdAt, locale), row.id]],
};

const identityMetadata: Export<"IdentityMetadata"> = {
  name: "identityMetadata",
  title: localized("What our systems noted", "Vermerke unserer Systeme"),
  present: ({ key, value }) => ({ key: key || undefined, value: fromJson<unknown>(value) }),
  describe: ({ key, value }) => [[key, value]],
};

const setAside: Export<"SetAside"> = {
  name: "setAside",
  title: localized("What could not be processed", "Was sich nicht verarbeiten ließ"),
  present: presentSetAside,
  describe: (row, locale) => [[dateText(row.createdAt, locale), row.content ?? row.reason]],
};

// An event's data repeats the objects above, and its actor is another person.
const events: Export<"Event"> = {
  name: "events",
  title: localized("Technical log", "Technisches Protokoll"),
  present: ({ name, subject, createdAt }) => ({ name, subject: subject ?? undefined, createdAt }),
  describe: () => [],
};

/** How the Connector's own objects are exported. In the JSON file, they look as in the REST API. */
export const coreExports = {
  relationships,
  attributes,
  sharedWithThem,
  requests,
  messages,
  files,
  templates,
  tokens,
  identityMetadata,
  setAside,
  events,
};

function attributeLine(row: Row<"Attribute">, since: Date, locale: Locale): Line {
  const { value } = contentOf(row);
  const age = words[row.succeededBy ? "earlierValue" : "since"][locale].toLowerCase();
  // A File's reference holds its key. The File itself is listed with its name.
  const text = value["@type"].endsWith("FileReference")
    ? words.file[locale]
    : formatValue(value, locale);
  return [valueLabel(value, locale), `${text} (${age} ${dateText(since, locale)})`];
}

/** A reference holds the object's key, and an export travels by less safe ways than a Message. */
function withoutSecrets<T extends { reference: unknown }>(object: T) {
  return {
    ...object,
    reference: undefined,
    passwordProtection: undefined,
    ownershipToken: undefined,
  };
}
