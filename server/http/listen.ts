import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener, type HttpBindings } from "@hono/node-server";
import { PairlineError } from "@/protocol/content/errors";

const DRAIN_MS = 20_000;

/** Longer than load balancers keep a connection, so that we never close one that they are reusing. */
const KEEP_ALIVE_MS = 65_000;

export interface App {
  fetch: (request: Request, bindings: HttpBindings) => Response | Promise<Response>;
}

export interface Listener {
  readonly server: Server;
  readonly port: number;
  readonly closing: AbortSignal;
  /** Until this is called, only the liveness probe is answered. */
  serve(app: App): void;
  /** Takes no more calls, and waits for those that are open. */
  close(): Promise<void>;
}

export interface Binding {
  host: string;
  port: number;
  /** The variable that sets the port, for the message if it is taken. */
  variable: string;
}

/** Takes the port before anything else happens, so that a start that cannot work changes nothing. */
export async function listen(binding: Binding): Promise<Listener> {
  let handle: (request: IncomingMessage, response: ServerResponse) => unknown = whileStarting;
  const open = new Set<ServerResponse>();
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    open.add(response);
    response.once("close", () => open.delete(response));
    handle(request, response);
  });

  await once(server.listen(binding.port, binding.host), "listening").catch((error: unknown) => {
    throw cannotListen(binding, error);
  });
  const address = server.address() as AddressInfo;

  const closing = new AbortController();

  async function close() {
    closing.abort();
    const closed = once(server.close(), "close");
    const deadline = Date.now() + DRAIN_MS;
    const sweep = setInterval(() => {
      // A stream never ends by itself. Its client reconnects and resumes.
      for (const response of open) if (isEventStream(response)) response.destroy();
      if (open.size === 0 || Date.now() > deadline) server.closeAllConnections();
      else server.closeIdleConnections();
    }, 20);
    await closed;
    clearInterval(sweep);
  }

  return {
    server,
    port: address.port,
    closing: closing.signal,
    serve(app) {
      handle = getRequestListener((request, bindings) =>
        app.fetch(request, bindings as HttpBindings),
      );
    },
    close,
  };
}

function whileStarting(request: IncomingMessage, response: ServerResponse): void {
  if (request.url === "/health/live") response.end();
  else response.writeHead(503, { "Retry-After": "1" }).end("Pairline is starting.\n");
}

function isEventStream(response: ServerResponse): boolean {
  const type = response.getHeader("content-type") ?? response.req.headers.accept;
  return String(type).startsWith("text/event-stream");
}

export function cannotListen({ host, port, variable }: Binding, cause: unknown): PairlineError {
  const { code = "" } = cause as NodeJS.ErrnoException;
  const messages: Record<string, string> = {
    EADDRINUSE: `Port ${port} on ${host} is in use; stop what listens there, or set ${variable}.`,
    EACCES: `This user may not listen on port ${port}; set ${variable} to one above 1023.`,
  };
  const message =
    messages[code] ??
    `Pairline cannot listen on ${host}:${port} (${code}); check HOST and ${variable}.`;
  return new PairlineError("error.pairline.cannotListen", message, { cause });
}
