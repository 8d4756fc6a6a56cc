import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer, json } from "node:stream/consumers";
import { shuffled } from "./random";

const FAULTS = ["lostRequests", "lostAnswers", "errorPages", "silences"] as const;
/** What gateways answer by themselves. The last two may come after the Backbone has had the call. */
const PAGES = [403, 404, 413, 429, 502, 504];

interface ExternalEvent {
  id: string;
}

/**
 * Stands between the Connectors and the Backbone, and shows every call. It loses some, answers some
 * with a page of its own or not at all, and hands events out late, twice and in any order.
 */
export async function startLossyProxy(
  backboneUrl: string,
  random: () => number,
  silenceMs: number,
) {
  const calls = new EventEmitter<{ call: [route: string, body: Buffer] }>();
  const faults = {
    lostRequests: 0,
    lostAnswers: 0,
    errorPages: 0,
    silences: 0,
    lateEvents: 0,
    repeatedEvents: 0,
  };
  const state = { lossRate: 0 };
  const offered = new Set<string>();
  const pick = <T>(list: readonly T[]) => list[Math.floor(random() * list.length)];

  /** An event that is left out is offered again by the next run. That costs one of its three offers. */
  function disorder(events: ExternalEvent[]): ExternalEvent[] {
    const changed = events.flatMap((event) => {
      const luck = offered.has(event.id) ? 1 : random();
      offered.add(event.id);
      if (luck < 0.15) return (faults.lateEvents++, []);
      return luck < 0.3 ? (faults.repeatedEvents++, [event, event]) : [event];
    });
    return shuffled(changed, random);
  }

  async function forward(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method, url: path = "", headers } = incoming;
    const body = await buffer(incoming);
    calls.emit("call", `${method} ${path}`, body);

    const fault = random() < state.lossRate ? pick(FAULTS) : undefined;
    if (fault) faults[fault]++;
    const page = fault === "errorPages" ? pick(PAGES) : undefined;
    function spoil() {
      if (page) outgoing.writeHead(page, { "content-type": "text/html" }).end("<h1>Blocked</h1>");
      else setTimeout(() => outgoing.destroy(), fault === "silences" ? silenceMs : 0).unref();
    }
    if (fault === "lostRequests" || (page && page < 500)) return spoil();

    const port = new URL(backboneUrl).port;
    const upstream = request({ host: "127.0.0.1", port, method, path, headers });
    upstream.on("error", () => outgoing.destroy());
    outgoing.on("close", () => (outgoing.writableFinished && !fault) || upstream.destroy());
    const [answer] = (await once(upstream.end(body), "response")) as [IncomingMessage];
    answer.on("error", () => outgoing.destroy());
    if (fault) return spoil();

    if (state.lossRate > 0 && answer.statusCode === 200 && path.includes("/ExternalEvents")) {
      const list = (await json(answer)) as { result: ExternalEvent[] };
      outgoing.end(JSON.stringify({ ...list, result: disorder(list.result) }));
    } else {
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    }
  }

  const server = createServer({ keepAliveTimeout: 0 }, (incoming, outgoing) => {
    forward(incoming, outgoing).catch(() => outgoing.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return Object.assign(state, {
    url: `http://localhost:${(server.address() as AddressInfo).port}`,
    calls,
    faults,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  });
}
