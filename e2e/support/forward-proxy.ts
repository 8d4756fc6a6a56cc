import { once } from "node:events";
import { createServer, request } from "node:http";
import { type AddressInfo, connect } from "node:net";

/**
 * An office's outgoing proxy. It sends every name to this machine, so a name that resolves nowhere,
 * such as `backbone.test`, can be reached only through it.
 */
export async function startForwardProxy() {
  const calls: { target: string; authorization?: string }[] = [];
  const server = createServer((incoming, outgoing) => {
    const { url = "", method, headers } = incoming;
    calls.push({ target: url, authorization: headers["proxy-authorization"] });
    const { port, pathname, search } = new URL(url);
    const options = { host: "127.0.0.1", port, path: pathname + search, method, headers };
    const forwarded = request(options, (answer) => {
      outgoing.writeHead(answer.statusCode ?? 502, answer.headers).flushHeaders();
      answer.pipe(outgoing);
    });
    outgoing.on("close", () => forwarded.destroy());
    incoming.pipe(forwarded.on("error", () => outgoing.destroy()));
  });
  server.on("connect", ({ url = "", headers }, client) => {
    calls.push({ target: url, authorization: headers["proxy-authorization"] });
    const upstream = connect(Number(url.split(":").at(-1)), "127.0.0.1", () => {
      client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
      client.pipe(upstream).pipe(client);
    });
    upstream.on("error", () => client.destroy());
    client.on("error", () => upstream.destroy()).on("close", () => upstream.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls,
    close: () => server.close().closeAllConnections(),
  };
}
