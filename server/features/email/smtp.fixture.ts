import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export interface Received {
  to: string[];
  /** Unfolded, and still encoded. */
  headers: string;
  body: string;
}

/** What the server does with the next e-mail: answer with this code, or take it and hang up. */
type Mishap = { at: "recipient" | "data"; code: number } | "hangUp";

/** A real mail server on loopback, for tests. */
export async function startMailServer() {
  const received: Received[] = [];
  const mishaps: Mishap[] = [];
  const refusal = (responseCode: number) => Object.assign(new Error("No"), { responseCode });

  const server = new SMTPServer({
    allowInsecureAuth: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _, done) =>
      password === "p@ss word" ? done(null, { user: username }) : done(refusal(535)),
    onRcptTo(_address, _session, done) {
      const [next] = mishaps;
      if (typeof next !== "object" || next.at !== "recipient") return done();
      mishaps.shift();
      done(refusal(next.code));
    },
    onData(stream, { envelope }, done) {
      void text(stream).then((raw) => {
        const mishap = mishaps.shift();
        if (typeof mishap === "object") return done(refusal(mishap.code));
        received.push({ to: envelope.rcptTo.map(({ address }) => address), ...parseMail(raw) });
        if (!mishap) return done();
        for (const connection of server.connections as Set<{ close(): void }>) connection.close();
      });
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address() as AddressInfo;

  return {
    url: `smtp://office:p%40ss%20word@127.0.0.1:${port}`,
    received,
    mishaps,
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}

function parseMail(raw: string): Omit<Received, "to"> {
  const split = raw.indexOf("\r\n\r\n");
  const headers = raw.slice(0, split).replace(/\r\n[ \t]+/g, " ");
  let body = raw.slice(split + 4);
  if (/^Content-Transfer-Encoding: quoted-printable/im.test(headers))
    body = decodeURIComponent(
      body.replaceAll("=\r\n", "").replaceAll("%", "%25").replaceAll("=", "%"),
    );
  return { headers, body: body.replaceAll("\r\n", "\n") };
}
