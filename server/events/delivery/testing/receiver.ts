import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Post {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Returns a status, or nothing after handling the response itself. */
export type Responder = (post: Post, response: ServerResponse) => number | undefined;

export type Receiver = Awaited<ReturnType<typeof startReceiver>>;

/** A webhook target on loopback that remembers what it was sent. */
export async function startReceiver(respond: Responder = () => 204) {
  const server = createServer((request, response) => {
    text(request).then(
      (body) => {
        const post = { path: request.url ?? "", headers: request.headers, body };
        receiver.posts.push(post);
        const status = receiver.respond(post, response);
        if (status) response.writeHead(status).end();
      },
      () => response.destroy(),
    );
  });
  server.on("connection", () => receiver.connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;

  const receiver = {
    port,
    url: `http://127.0.0.1:${port}`,
    posts: [] as Post[],
    connections: 0,
    respond,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return receiver;
}
