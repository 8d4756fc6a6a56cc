import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, request, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

/** Stands between the Connectors and the Backbone, shows every call, and loses some. */
export async function startLossyProxy(backboneUrl: string, random: () => number) {
  const calls = new EventEmitter<{ call: [route: string, body: Buffer] }>();
  const state = { lossRate: 0, lostRequests: 0, lostAnswers: 0 };

  async function forward(incoming: IncomingMessage, outgoing: ServerResponse) {
    const { method, url: path, headers } = incoming;
    const body = await buffer(incoming);
    calls.emit("call", `${method} ${path}`, body);

    const luck = random();
    if (luck < state.lossRate / 2) {
      state.lostRequests++;
      return void outgoing.destroy();
    }
    const upstream = request(
      { host: "127.0.0.1", port: new URL(backboneUrl).port, method, path, headers },
      (answer) => {
        if (luck < state.lossRate) {
          state.lostAnswers++;
          return void outgoing.destroy();
        }
        answer.on("error", () => outgoing.destroy());
        answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
      },
    );
    upstream.on("error", () => outgoing.destroy());
    outgoing.on("close", () => outgoing.writableFinished || upstream.destroy());
    upstream.end(body);
  }

  const server = createServer({ keepAliveTimeout: 0 }, (incoming, outgoing) => {
    forward(incoming, outgoing).catch(() => outgoing.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return Object.assign(state, {
    url: `http://localhost:${(server.address() as AddressInfo).port}`,
    calls,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  });
}
