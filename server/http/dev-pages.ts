import { type IncomingMessage, request, type ServerResponse } from "node:http";
import { connect } from "node:net";
import { pipeline } from "node:stream/promises";
import type { Listener } from "./listen";

export type Render = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** In development, `next dev` runs as a process of its own, and survives restarts of this one. */
export function forwardTo(origin: string): Render {
  return async (incoming, outgoing) => {
    const { method, headers, url: path } = incoming;
    const answer = await new Promise<IncomingMessage>((resolve, reject) => {
      incoming.pipe(request(origin, { method, headers, path }, resolve).on("error", reject));
    });
    outgoing.writeHead(answer.statusCode ?? 502, answer.headers);
    await pipeline(answer, outgoing).catch(() => outgoing.destroy());
  };
}

/** Passes on the socket over which Next announces changed pages. */
export function forwardHotReload({ server, closing }: Listener, origin: string): void {
  const { hostname, port } = new URL(origin);

  server.on("upgrade", ({ url, headers }, socket, head) => {
    const upstream = connect(Number(port), hostname);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}`);
    upstream.write([`GET ${url} HTTP/1.1`, ...lines, "", ""].join("\r\n"));
    upstream.write(head);
    pipeline(socket, upstream, socket, { signal: closing }).catch(() => socket.destroy());
  });
}
