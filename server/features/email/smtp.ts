import { Readable } from "node:stream";
import MailComposer from "nodemailer/lib/mail-composer";
import { encodeWord } from "nodemailer/lib/mime-funcs";
import SMTPConnection from "nodemailer/lib/smtp-connection";

export interface Outgoing {
  from: { name: string; address: string };
  replyTo?: string;
  to: string;
  subject: string;
  text: string;
  /** Unset where people can reach no page of ours. A reply then has to do. */
  stopUrl?: string;
}

/** `Unknown`: the server has the whole text, and its answer was lost. */
export type Outcome =
  { status: "Sent" | "Unknown" } | { status: "Failed" | "Waiting"; reason: string };

export type Smtp = Awaited<ReturnType<typeof connect>>;

const TIMEOUT_MS = 60_000;

/** One connection for several e-mails. Nodemailer's transports do not tell how far a failed one got. */
export async function connect(url: string, signal: AbortSignal) {
  const { protocol, hostname, port, username, password } = new URL(url);
  const host = hostname.replace(/^\[|\]$/g, "");
  const secure = protocol === "smtps:";
  const isLoopback = ["localhost", "127.0.0.1", "::1"].includes(host);
  const connection = new SMTPConnection({
    host,
    port: Number(port) || (secure ? 465 : 587),
    secure,
    // A password and people's links cross no network in the clear.
    requireTLS: !isLoopback,
    ignoreTLS: isLoopback,
    connectionTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });

  let fail: (error: Error) => void = () => undefined;
  connection.on("error", (error: Error) => fail(error));
  connection.on("end", () => setImmediate(() => fail(new Error("The connection has ended."))));
  const call = (start: (done: (error?: Error | null) => void) => void) =>
    new Promise<void>((resolve, reject) => {
      fail = reject;
      start((error) => (error ? reject(error) : resolve()));
    });

  const close = () => connection.close();
  signal.addEventListener("abort", close);
  try {
    await call((done) => connection.connect(done));
    if (username) {
      const [user, pass] = [username, password].map(decodeURIComponent);
      await call((done) => connection.login({ user, pass }, done));
    }
  } catch (error) {
    close();
    throw error;
  } finally {
    signal.removeEventListener("abort", close);
  }

  async function send(email: Outgoing): Promise<Outcome> {
    const message = await compose(email);
    let isHandedOver = false;
    const body = new Readable({
      read() {
        isHandedOver = true;
        this.push(message);
        this.push(null);
      },
    });
    try {
      await call((done) =>
        connection.send({ from: email.from.address, to: [email.to] }, body, done),
      );
      return { status: "Sent" };
    } catch (error) {
      const { responseCode, command } = error as SmtpError;
      if (!responseCode && isHandedOver) return { status: "Unknown" };
      // A refused sender is a fault of the settings, and holds for every e-mail until they are mended.
      const isFinal = (responseCode ?? 0) >= 500 && responseCode !== 530 && command !== "MAIL FROM";
      return { status: isFinal ? "Failed" : "Waiting", reason: reasonOf(error) };
    }
  }
  return { send, quit: () => (connection.destroyed ? undefined : connection.quit()), close };
}

type SmtpError = { code?: string; responseCode?: number; command?: string };

/** Only codes, as a server's own words often repeat the address. */
export function reasonOf(error: unknown): string {
  const { code = "ECONNECTION", responseCode } = error as SmtpError;
  return responseCode ? `${code} ${responseCode}` : code;
}

function compose({ from, replyTo, to, subject, text, stopUrl }: Outgoing): Promise<Buffer> {
  const stopByReply = `<mailto:${encodeURIComponent(replyTo ?? from.address).replace("%40", "@")}?subject=Stop>`;
  return new MailComposer({
    from: { ...from, name: headerText(from.name) },
    replyTo: replyTo && { name: "", address: replyTo },
    to: { name: "", address: to },
    subject: headerText(subject),
    text,
    disableFileAccess: true,
    disableUrlAccess: true,
    headers: {
      "Auto-Submitted": "auto-generated",
      "List-Unsubscribe": { prepared: true, value: stopUrl ? `<${stopUrl}>` : stopByReply },
      ...(stopUrl && { "List-Unsubscribe-Post": "List-Unsubscribe=One-Click" }),
    },
  })
    .compile()
    .build();
}

/** One line. What looks like an encoded word is encoded itself, or a mail program would decode it. */
function headerText(text: string): string {
  const line = text
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim()
    .slice(0, 300);
  return line.includes("=?") ? encodeWord(line, "B", 52) : line;
}
