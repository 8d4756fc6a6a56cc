import type { ServerResponse } from "node:http";
import { EVERYONE } from "@/server/db/signals";
import { randomText } from "@/protocol/crypto/ids";
import { type Backbone, pushChannel } from "@/server/backbone/context";
import { type Call, type Reply, route } from "@/server/backbone/route";

/** Shorter than the idle time after which common gateways close a connection. */
const KEEP_ALIVE_MS = 45_000;

export const pushRoutes = [
  route("GET /api/v1/sse", openStream),
  route("GET /api/v2/sse", openStream),
];

function openStream({ backbone, caller }: Call): Reply {
  return {
    status: 200,
    headers: {
      "content-type": "text/event-stream",
      "cache-control": "no-store",
      "x-accel-buffering": "no",
    },
    stream: (response) => serve(backbone, caller.address, response),
  };
}

/** Frames carry no data: they only tell the client to sync. */
function serve(
  { database: { signals }, stopping }: Backbone,
  address: string,
  response: ServerResponse,
) {
  const send = (event: string) => {
    // A client that has stopped reading has a frame waiting already.
    if (!response.writableNeedDrain) response.write(`event: ${event}\ndata: _\n\n`);
  };
  let pending: NodeJS.Immediate | undefined;
  const push = () => {
    // The events of one commit share one frame.
    pending ??= setImmediate(() => {
      pending = undefined;
      send("ExternalEventCreated");
    });
  };

  // An address has one stream, on whichever replica: the newest replaces the others.
  const self = randomText(12);
  const opened = `backbone.streamOpened.${address}`;
  const subscriptions = [
    signals.on(pushChannel(address), push),
    signals.on(EVERYONE, push),
    signals.on(opened, (stream) => stream !== self && close()),
  ];
  const keepAlive = setInterval(() => send("keep-alive"), KEEP_ALIVE_MS);

  function close() {
    for (const unsubscribe of subscriptions) unsubscribe();
    clearInterval(keepAlive);
    clearImmediate(pending);
    stopping.removeEventListener("abort", close);
    response.end();
  }
  stopping.addEventListener("abort", close);
  response.on("close", close);

  send("ConnectionOpened");
  signals.send(opened, self);
  if (stopping.aborted || response.destroyed) close();
}
