import { test as base, expect, type BrowserContext } from "@playwright/test";
import {
  startPairline,
  type PairlineProcess,
  type ProcessOptions,
} from "../support/pairline-process";
import { restClient, signIn, type Api, type Rest } from "./client";

export { expect };

interface Installation {
  key: string;
  pairline: PairlineProcess;
  admin: Awaited<ReturnType<typeof signIn>>;
}

interface Fixtures {
  /** Set with `test.use`. */
  pairlineOptions: ProcessOptions;
  /** Whether the page starts with the administrator's session. Set with `test.use`. */
  signedIn: boolean;
  installation: Installation;
  /** A real process. The tests of one file share it, and each file starts with an empty one. */
  pairline: PairlineProcess;
  api: Api;
  rest: Rest;
}

export const test = base.extend<Fixtures, { running: { current?: Installation } }>({
  pairlineOptions: [{}, { option: true }],
  signedIn: [true, { option: true }],

  running: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const running: { current?: Installation } = {};
      await provide(running);
      await running.current?.pairline.stop();
    },
    { scope: "worker" },
  ],

  async installation({ running, pairlineOptions }, provide, { file }) {
    const key = JSON.stringify([file, pairlineOptions]);
    if (running.current?.key !== key) {
      await running.current?.pairline.stop();
      const pairline = await startPairline(pairlineOptions);
      const admin = await signIn(pairline.url, "admin", pairline.adminPassword).catch(
        async (error: unknown) => {
          await pairline.stop();
          throw error;
        },
      );
      running.current = { key, pairline, admin };
    }
    await provide(running.current);
  },

  pairline: ({ installation }, provide) => provide(installation.pairline),
  api: ({ installation }, provide) => provide(installation.admin.api),
  rest: ({ pairline }, provide) => provide(restClient(pairline)),
  baseURL: ({ pairline }, provide) => provide(pairline.url),

  async context({ context, installation, signedIn }, provide) {
    if (signedIn) await context.addCookies([installation.admin.cookie]);
    const faults = await watchForFaults(context, installation.pairline.url);
    await provide(context);
    expect(faults, "requests to other hosts, CSP violations and page errors").toEqual([]);
  },
});

/** Collects what no page may ever do, whatever the test is about. */
async function watchForFaults(context: BrowserContext, url: string): Promise<string[]> {
  const faults: string[] = [];
  context.on("weberror", (failure) => faults.push(`Page error: ${failure.error().stack}`));
  context.on("request", (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol.startsWith("http") && origin !== url) faults.push(`Request to ${origin}`);
  });
  await context.exposeFunction("reportViolation", (what: string) =>
    faults.push(`CSP violation: ${what}`),
  );
  await context.addInitScript(
    `addEventListener("securitypolicyviolation", (e) => reportViolation(e.violatedDirective + " " + e.blockedURI + " " + e.sourceFile))`,
  );
  return faults;
}
