import { z } from "zod";
import { consoleApi } from "@/server/api/downloads/app";
import { v2, v7 } from "@/server/api/rest/apis";
import { appRouter } from "@/server/api/trpc/router";
import { dump } from "@/server/backup/testing/stores";
import type { Reader } from "@/server/db/client";
import type { TestBrowser, TestServer } from "@/server/runtime/testing/test-server";
import { oneOfEachKind, spread, validInputs, type Material } from "./valid-inputs";

// The calls are found by walking the routers, so that a new one is covered without a change here.

export interface Call {
  /** The procedure, or the method and the route. */
  name: string;
  method: string;
  url: string;
  body?: string;
  writes: boolean;
}

export interface Answer extends Call {
  status: number;
  text: string;
}

interface Procedure {
  _def: { type: string; inputs: z.ZodType[] };
}

/** The ids of an Identity's rows in every table: the newest and the oldest few of each. */
export async function idsIn(
  db: Reader,
  isWanted: (identityId: unknown) => boolean,
): Promise<string[]> {
  const ids = Object.entries(await dump(db))
    .filter(([table]) => table !== "Event")
    .flatMap(([, rows]) => {
      const wanted = rows.filter((row) => "identityId" in row && isWanted(row.identityId));
      return [...wanted.slice(0, 2), ...wanted.slice(-2)].flatMap((row) => [row.id, row.peer]);
    });
  return [...new Set(ids.filter((id) => typeof id === "string"))];
}

/** Every procedure with valid inputs. `unreached` names those for which none could be made up. */
export function procedureCalls(material: Material) {
  const calls: Call[] = [];
  const unreached: string[] = [];
  const procedures = appRouter._def.procedures as unknown as Record<string, Procedure>;
  for (const [name, { _def }] of Object.entries(procedures)) {
    const [first = [{}], ...others] = _def.inputs.map((schema) => validInputs(schema, material));
    const rest = Object.assign({}, ...others.map((inputs) => inputs[0])) as object;
    if (first.length === 0) unreached.push(name);
    for (const input of first) {
      const body = JSON.stringify(typeof input === "object" ? { ...rest, ...input } : input);
      calls.push(
        _def.type === "mutation"
          ? { name, method: "POST", url: `/trpc/${name}`, body, writes: true }
          : {
              name,
              method: "GET",
              url: `/trpc/${name}?input=${encodeURIComponent(body)}`,
              writes: false,
            },
      );
    }
  }
  return { calls, unreached };
}

/** Every download of the console, with each id in its path or its query. */
export function downloadCalls(server: TestServer, { ids }: Material): Call[] {
  const paths = consoleApi(server)
    .routes.filter(({ method }) => method === "GET")
    .map(({ path }) => path);
  return [...new Set(paths)].flatMap((path) => {
    const urls = path.includes(":")
      ? oneOfEachKind(ids).map((id) => path.replace(":number", "1").replace(/:\w+/g, id))
      : [path, ...ids.filter((id) => id.startsWith("FRM")).map((id) => `${path}?form=${id}`)];
    return urls.map((url) => ({
      name: `GET ${path}`,
      method: "GET",
      url: `/console-api${url}`,
      writes: false,
    }));
  });
}

/** What the id in a route's path begins with, by the word before it. */
const prefixes: Record<string, string> = {
  Attachments: "FIL",
  Attributes: "ATT",
  Files: "FIL",
  Forms: "FRM",
  Groups: "GRP",
  InvitationLists: "INV",
  Sendings: "SND",
  Shared: "ATT",
  ThirdParty: "ATT",
  Incoming: "REQ",
  Messages: "MSG",
  Outgoing: "REQ",
  Relationships: "REL",
  RelationshipTemplates: "RLT",
  Tokens: "TOK",
};

/** Every route of both REST APIs but uploads and streams, with valid bodies. */
export function restCalls(material: Material) {
  const calls: Call[] = [];
  const unreached: string[] = [];
  for (const { base, routes } of [v7, v2(200)]) {
    for (const route of routes) {
      if (route.type === "stream" || ("multipart" in route && route.multipart)) continue;
      const { method, path } = route;
      const name = `${method} ${base}${path}`;
      const bodies = route.body ? validInputs(route.body, material) : [undefined];
      const queries = validInputs(route.query ?? z.object({}), material) as Record<
        string,
        string
      >[];
      if (bodies.length === 0 || queries.length === 0) unreached.push(name);

      const fill = (choice: number) =>
        path.replace(/(\w+)\/\{(\w+)\}/g, (_, word: string, parameter: string) => {
          if (parameter === "row" || parameter === "number") return `${word}/2`;
          const prefix = /peer|address/i.test(parameter) ? "did:" : prefixes[word];
          const ids = material.ids.filter((id) =>
            prefix ? id.startsWith(prefix) : !/^(ATT|MSG|RE[LQ]|did:)/.test(id),
          );
          return `${word}/${ids[choice % ids.length] ?? `${prefix}`.padEnd(20, "x")}`;
        });
      const paths = [...new Set(material.ids.map((_, choice) => fill(choice)))];
      const add = (
        filled: string | undefined,
        query: Record<string, string> | undefined,
        body: unknown,
      ) =>
        calls.push({
          name,
          method,
          url: `${base}${filled}?${new URLSearchParams(query).toString()}`,
          body: JSON.stringify(body),
          writes: method !== "GET",
        });
      for (const filled of spread(paths, 3)) add(filled, queries[0], bodies[0]);
      for (const query of spread(queries.slice(1), 2)) add(paths[0], query, bodies[0]);
      for (const body of spread(bodies.slice(1), 3)) add(paths[0], queries[0], body);
    }
  }
  return { calls, unreached };
}

export async function answersTo(caller: TestBrowser, calls: Call[]): Promise<Answer[]> {
  const answers = [];
  for (const call of calls) {
    const headers = { "Content-Type": "application/json" };
    const response = await caller.request(call.url, {
      method: call.method,
      body: call.body,
      headers,
    });
    answers.push({ ...call, status: response.status, text: await textOf(response) });
  }
  return answers;
}

/** A subscription never ends, so it is read for a moment. */
async function textOf(response: Response): Promise<string> {
  if (!response.headers.get("content-type")?.includes("event-stream")) return response.text();
  let text = "";
  const signal = AbortSignal.timeout(300);
  const collect = new WritableStream<Uint8Array>({
    write: (chunk) => void (text += Buffer.from(chunk).toString()),
  });
  await response.body?.pipeTo(collect, { signal }).catch(() => undefined);
  return text;
}

/** Which answers hold one of these values although their question did not. */
export function disclosures(answers: Answer[], values: Record<string, string>): string[] {
  const found = answers.flatMap(({ name, url, body = "", text }) =>
    Object.entries(values)
      .filter(
        ([, value]) => text.includes(value) && !(decodeURIComponent(url) + body).includes(value),
      )
      .map(([label]) => `${name} shows ${label}`),
  );
  return [...new Set(found)];
}
