import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** A TCP relay in front of a PostgreSQL server, which can delay each way and fall silent. */
export async function startRelay({ hostname, port }: URL, delayMs = 0) {
  const sockets = new Set<Socket>();
  const silent = new WeakSet<Socket>();

  function forward(from: Socket, to: Socket): void {
    // Timers of one duration fire in the order in which they were set.
    const pass = (work: () => unknown) => {
      if (!silent.has(from)) void (delayMs > 0 ? setTimeout(work, delayMs) : work());
    };
    sockets.add(from);
    from.on("data", (chunk) => pass(() => to.write(chunk)));
    from.on("error", () => undefined);
    from.on("end", () => pass(() => to.end()));
    from.on("close", () => pass(() => to.destroy()));
  }

  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    const target = connect({ host: hostname, port: Number(port || 5432), noDelay: true });
    forward(client, target);
    forward(target, client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    host: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** As after a fail-over: new connections work, and the open ones never answer or end. */
    silenceOpenConnections: () => sockets.forEach((socket) => silent.add(socket)),
    close: async () => {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}
