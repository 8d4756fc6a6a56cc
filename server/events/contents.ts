import type { Reader, Row } from "@/server/db/client";

// One Request of a peer's is quoted by five events. A large content is therefore stored only with its
// object. Events hold an outline of it, and get the content back when they are delivered.

export const LARGE_EVENT_BYTES = 32 * 1024;
const OMITTED = "@omitted";
const OUTLINE_TEXT_LENGTH = 300;

type Fields = Record<string, unknown>;
type Load = (
  db: Reader,
  where: { identityId: number; id: string },
) => Promise<string | null | undefined>;

/** Where an object of each kind, told by its id, has contents, and which column stores each. */
const places: Record<string, { within?: string; field: string; load: Load }[] | undefined> = {
  MSG: [
    {
      field: "content",
      load: async (db, where) =>
        (await db.message.findFirst({ where, select: { content: true } }))?.content,
    },
  ],
  REQ: [
    {
      field: "content",
      load: async (db, where) =>
        (await db.request.findFirst({ where, select: { content: true } }))?.content,
    },
    {
      within: "response",
      field: "content",
      load: async (db, where) =>
        (await db.request.findFirst({ where, select: { response: true } }))?.response,
    },
  ],
  REL: [
    {
      field: "creationContent",
      load: async (db, where) =>
        (await db.relationship.findFirst({ where, select: { creationContent: true } }))
          ?.creationContent,
    },
  ],
};

/** An event's data as JSON, without contents that make it large. */
export function storedData(data: object): string {
  const whole = JSON.stringify(data);
  if (whole.length <= LARGE_EVENT_BYTES) return whole;
  const copy = JSON.parse(whole) as Fields;
  for (const { holder, field, content } of contentsIn(copy)) {
    if (JSON.stringify(content).length > LARGE_EVENT_BYTES / 4) holder[field] = outline(content);
  }
  return JSON.stringify(copy);
}

export function hasOmissions(data: string): boolean {
  return data.includes(`"${OMITTED}":true`);
}

/** The event as it was emitted. A content whose object has been erased stays an outline. */
export async function withContents<Event extends Pick<Row<"Event">, "identityId" | "data">>(
  db: Reader,
  event: Event,
): Promise<Event> {
  if (!hasOmissions(event.data)) return event;
  const data = JSON.parse(event.data) as Fields;
  for (const { holder, field, content, id, load } of contentsIn(data)) {
    const stored = content[OMITTED] && (await load(db, { identityId: event.identityId, id }));
    if (typeof stored === "string") holder[field] = JSON.parse(stored);
  }
  return { ...event, data: JSON.stringify(data) };
}

function* contentsIn(data: Fields) {
  for (const object of [data, data.message, data.request].filter(isFields)) {
    const id = typeof object.id === "string" ? object.id : "";
    for (const { within, field, load } of places[id.slice(0, 3)] ?? []) {
      const holder = within ? object[within] : object;
      const content = isFields(holder) && holder[field];
      if (isFields(holder) && isFields(content)) yield { holder, field, content, id, load };
    }
  }
}

/** Keeps a content's type, title and the like, and empties its lists. */
function outline(content: Fields, depth = 0): Fields {
  const fields = Object.entries(content)
    .slice(0, 12)
    .map(([name, value]): [string, unknown] => {
      const key = name.slice(0, OUTLINE_TEXT_LENGTH);
      if (typeof value === "string") return [key, value.slice(0, OUTLINE_TEXT_LENGTH)];
      if (Array.isArray(value)) return [key, []];
      return [
        key,
        isFields(value) ? (depth === 0 && name === "response" ? outline(value, 1) : {}) : value,
      ];
    });
  return { ...Object.fromEntries(fields), ...(depth === 0 && { [OMITTED]: true }) };
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
