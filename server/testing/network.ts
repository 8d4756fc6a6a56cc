import { once } from "node:events";
import { createServer, request, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

/** What happens to a call instead of going through. */
export type Fault =
  | "dropRequest"
  | "dropAnswer"
  /** Answers as a Backbone would, without asking it. */
  | { status: number; code: string; data?: unknown }
  | { status: number; result: unknown }
  /** A proxy's own error page. */
  | { status: number; html: true }
  /** Takes the call, says nothing for so long, and hangs up. */
  | { silentMs: number }
  /** Holds the call back until this has finished. */
  | (() => Promise<unknown>);

export type Network = Awaited<ReturnType<typeof startNetwork>>;

/** A proxy between one Connector and its Backbone, which counts calls and can spoil them. */
export async function startNetwork(backbonePort: number) {
  const calls: string[] = [];
  let faults: { pattern: RegExp; fault: Fault; times: number }[] = [];

  async function handle(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method, url: path, headers } = incoming;
    const call = `${method} ${path?.replace("/api/v2", "")}`;
    calls.push(call);
    const rule = faults.find(({ pattern, times }) => times > 0 && pattern.test(call));
    if (rule) rule.times--;
    const fault = rule?.fault;

    if (fault === "dropRequest") return void outgoing.destroy();
    if (typeof fault === "function") await fault();
    if (typeof fault === "object") {
      if ("silentMs" in fault) return void setTimeout(() => outgoing.destroy(), fault.silentMs);
      if ("html" in fault)
        return void outgoing
          .writeHead(fault.status, { "content-type": "text/html" })
          .end("<h1>Blocked</h1>");
      const { status, ...body } = fault;
      const error = { ...body, message: "Refused by the test's network." };
      return void outgoing.writeHead(status).end(JSON.stringify("code" in body ? { error } : body));
    }

    const upstream = request(
      { host: "127.0.0.1", port: backbonePort, method, path, headers },
      (answer) => {
        if (fault === "dropAnswer") return void outgoing.destroy();
        answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
      },
    );
    upstream.on("error", () => outgoing.destroy());
    outgoing.on("close", () => outgoing.writableFinished || upstream.destroy());
    incoming.pipe(upstream);
  }

  const server = createServer({ keepAliveTimeout: 0 }, (...call) => void handle(...call));
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}`,
    /** Such as `POST /Messages`. */
    calls,
    spoil(pattern: RegExp, fault: Fault, times = 1) {
      faults.push({ pattern, fault, times });
    },
    heal() {
      faults = [];
    },
    cutConnections: () => server.closeAllConnections(),
    async close() {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}
