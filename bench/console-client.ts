import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { request } from "undici";
import type { PairlineProcess } from "@/e2e/support/pairline-process";

export type ConsoleClient = Awaited<ReturnType<typeof signIn>>;

/** Makes the calls of a console that is open in the admin's browser. */
export async function signIn({ url, adminPassword }: PairlineProcess) {
  let cookie = "";

  async function send(path: string, json?: object) {
    const headers = { cookie, "content-type": "application/json" };
    const answer = await request(url + path, {
      method: json ? "POST" : "GET",
      headers,
      body: JSON.stringify(json),
    });
    if (answer.statusCode !== 200)
      assert.fail(`${path} answered ${answer.statusCode}: ${await answer.body.text()}`);
    return answer;
  }

  const { headers, body } = await send("/trpc/session.signIn", {
    name: "admin",
    password: adminPassword,
  });
  await body.dump();
  cookie = String(headers["set-cookie"]).replace(/;.*/, "");

  async function call<Result>(procedure: string, input: object): Promise<Result> {
    const answer = await (await send(`/trpc/${procedure}`, input)).body.json();
    return (answer as { result: { data: Result } }).result.data;
  }

  return {
    call,
    async untilIndexed() {
      while (!(await call<{ isIndexed: boolean }>("contacts.list", {})).isIndexed)
        await setTimeout(200);
    },
    get: async (path: string) => (await send(path)).body,
    /** Gives the answer as text, and throws unless that holds `expected`. */
    async query(procedure: string, input: object, expected = ""): Promise<string> {
      const text = await (await send(`/trpc/${procedure}`, input)).body.text();
      assert(text.includes(expected), `The answer of ${procedure} lacks ${expected}.`);
      return text;
    },
  };
}
