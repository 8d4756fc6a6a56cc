import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { z } from "zod";
import { localAttributeObject, successionObject } from "@/protocol/attributes/local-attribute";
import { automationConfigSchema } from "@/server/core/automation/config";
import * as objects from "@/server/core/object-schemas";
import { brokersConfigSchema } from "@/server/events/brokers/config";
import { eventCatalogue } from "@/server/events/catalogue";
import { webhooksConfigSchema } from "@/server/events/webhooks/config";

const [events, automation] = ["events", "automation"].map((name) =>
  readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8"),
);

/** The rows of the table under a heading, by their first cell. */
function table(heading) {
  const section = events.split(/^## /m).find((text) => text.startsWith(heading));
  const rows = section.match(/^\|.*/gm).slice(2);
  return Object.fromEntries(
    rows.map((row) =>
      row
        .split("|")
        .slice(1, 3)
        .map((cell) => cell.trim().replace(/^`([\w.]+)`$/, "$1")),
    ),
  );
}

const examples = (page) =>
  [...page.matchAll(/```json\n(.*?)```/gs)].map(([, json]) => JSON.parse(json).modules);

it("docs/events.md lists every event with its payload", () => {
  expect(table("Every event")).toEqual(eventCatalogue);
  expect(new Set(Object.keys(table("Payloads")))).toEqual(new Set(Object.values(eventCatalogue)));
});

it.each(
  Object.entries({
    Relationship: objects.relationshipObject,
    Message: objects.messageObject,
    RelationshipTemplate: objects.templateObject.omit({ passwordProtection: true }),
    File: objects.fileObject.omit({ ownershipToken: true }),
    LocalRequest: objects.localRequestObject,
    SetAside: objects.setAsideObject.omit({ content: true }),
    LocalAttribute: localAttributeObject,
    Succession: successionObject.pick({ predecessor: true, successor: true }),
  }),
)("docs/events.md has the fields of %s", (name, { shape }) => {
  const documented = [...table("Payloads")[name].matchAll(/`(.+?)`/g)].map(([, field]) => field);
  const actual = Object.entries(shape).map(([field, type]) =>
    z.safeParse(type, undefined).success ? `${field}?` : field,
  );
  expect(documented.sort()).toEqual(actual.sort());
});

it("the configuration examples are valid, with no key that would be ignored", () => {
  const [[{ webhooks }, { messageBrokerPublisher }], [{ decider }]] = [
    examples(events),
    examples(automation),
  ];

  expect(webhooksConfigSchema.parse(webhooks)).toMatchObject(webhooks);
  expect(brokersConfigSchema.parse(messageBrokerPublisher)).toEqual(messageBrokerPublisher);
  expect(automationConfigSchema.parse(decider.automationConfig)).toEqual(decider.automationConfig);
});
