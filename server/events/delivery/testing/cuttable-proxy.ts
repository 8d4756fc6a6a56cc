import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** A TCP proxy in front of a port on loopback, whose line can go silent and be cut. */
export async function startCuttableProxy(targetPort: number) {
  const sockets = new Set<Socket>();
  let state: "open" | "silent" | "cut" = "open";
  let swallowed = "";

  const server = createServer((client) => {
    if (state === "cut") return void client.destroy();
    const target = connect(targetPort, "127.0.0.1");
    for (const [from, to] of [
      [client, target],
      [target, client],
    ] as const) {
      sockets.add(from);
      from.on("data", (chunk) =>
        state === "open" ? to.write(chunk) : (swallowed += chunk.toString()),
      );
      from.on("error", () => undefined);
      from.on("close", () => {
        sockets.delete(from);
        to.destroy();
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  function cut() {
    state = "cut";
    for (const socket of sockets) socket.destroy();
  }

  return {
    port: (server.address() as AddressInfo).port,
    openSockets: () => sockets.size,
    /** What was written into the silent line, and so never arrived. */
    swallowed: () => swallowed,
    silence: () => void (state = "silent"),
    mend: () => void (state = "open"),
    cut,
    async close() {
      cut();
      await once(server.close(), "close");
    },
  };
}
