import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { createParty, type Input, operations, Refused } from "./party";

interface Report {
  complaint?: string;
  number?: number;
  value?: unknown;
  error?: { code: string; message: string };
}

interface OfficialOptions {
  /** Where it keeps its Identity, as the official Connector does. By default in memory. */
  mongodb?: { url: string; name: string };
  /** By default Notification, Decider and Request. */
  modules?: string[];
}

/** Starts the official Runtime 7.0.0 on this Backbone, until `stop`. */
export async function startOfficialPeer(
  backbone: { backboneUrl: string; clientId: string; clientSecret: string },
  options: OfficialOptions = {},
) {
  const child = fork(
    fileURLToPath(new URL("official-runtime.mjs", import.meta.url)),
    [backbone.backboneUrl, backbone.clientId, backbone.clientSecret, JSON.stringify(options)],
    // An empty environment keeps its HTTP client from finding a proxy there.
    {
      execArgv: [],
      env: {} as NodeJS.ProcessEnv,
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    },
  );
  const exited = once(child, "exit");
  const complaints: string[] = [];
  const waiting = new Map<number, (report: Report) => void>();
  let calls = 0;

  const reportOf = (number: number) =>
    new Promise<Report>((resolve) => waiting.set(number, resolve));
  child.on("message", ({ number = 0, ...report }: Report) => {
    if (report.complaint) return void complaints.push(report.complaint);
    waiting.get(number)?.(report);
    waiting.delete(number);
  });
  child.on("exit", () => {
    const error = {
      code: "exited",
      message: `The official Runtime ended. ${complaints.join("\n")}`,
    };
    for (const resolve of waiting.values()) resolve({ error });
  });

  async function resultOf(number: number): Promise<unknown> {
    const { value, error } = await reportOf(number);
    if (error) throw new Refused(error.code, error.message);
    return value;
  }

  /** `useCase` is a facade and its method, such as `account.getSyncInfo`. */
  function call(useCase: string, input: Input = {}): Promise<unknown> {
    child.send({ number: ++calls, useCase, input });
    return resultOf(calls);
  }

  await resultOf(0);
  return {
    ...(await createParty((operation, input) => call(operations[operation][1], input))),
    call,
    pid: child.pid ?? 0,
    /** What it has logged as errors. */
    complaints,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
