import { Hono, type Context } from "hono";
import { html } from "hono/html";
import { chooseLocale } from "@/protocol/content/locale";
import { addressKeys, isStopped, setStopped, type Store } from "./address-keys";

export const STOP_PATH = "/email/stop";

const words = {
  en: {
    sending: [
      "Stop these e-mails?",
      "You stay in contact, but no e-mail will tell you when something waits for you.",
      "Stop e-mails",
    ],
    stopped: [
      "You get no more e-mails",
      "You stay in contact. You can close this page.",
      "Get e-mails again",
    ],
    unknown: [
      "This link is not complete",
      "Copy the whole link from the e-mail, or reply to the e-mail and ask for them to stop.",
    ],
  },
  de: {
    sending: [
      "Diese E-Mails abbestellen?",
      "Sie bleiben in Kontakt, aber keine E-Mail sagt Ihnen mehr, wenn etwas auf Sie wartet.",
      "E-Mails abbestellen",
    ],
    stopped: [
      "Sie erhalten keine E-Mails mehr",
      "Sie bleiben in Kontakt. Sie können diese Seite schließen.",
      "Wieder E-Mails erhalten",
    ],
    unknown: [
      "Dieser Link ist unvollständig",
      "Kopieren Sie den ganzen Link aus der E-Mail, oder antworten Sie auf die E-Mail, um sie abzubestellen.",
    ],
  },
};

const headers = {
  "Content-Security-Policy":
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'",
  "Referrer-Policy": "no-referrer",
  "Cache-Control": "no-store",
};

/**
 * Where the link in every e-mail leads. Opening it changes nothing, as mail filters open links too.
 * A POST stops the e-mails, which is also the one click of RFC 8058.
 */
export function stopRoutes(store: Store, now = () => new Date()): Hono {
  return new Hono().on(["GET", "POST"], `${STOP_PATH}/:token`, async (c) => {
    const key = (await addressKeys(store)).keyIn(c.req.param("token"));
    if (!key) return page(c, "unknown");
    if (c.req.method === "POST")
      await setStopped(store, key, c.req.query("resume") === undefined ? now() : null);
    return page(c, (await isStopped(store, key)) ? "stopped" : "sending");
  });
}

function page(c: Context, state: keyof typeof words.en) {
  const language = chooseLocale(undefined, c.req.header("accept-language") ?? null);
  const [title, text, action] = words[language][state];
  const body = html`<!doctype html>
    <html lang="${language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <meta name="robots" content="noindex" />
        <title>${title}</title>
        <style>
          body {
            font:
              1.0625rem/1.5 system-ui,
              sans-serif;
            max-width: 30rem;
            margin: 12vh auto;
            padding: 0 1.25rem;
          }
          h1 {
            font-size: 1.5rem;
            line-height: 1.25;
          }
          button {
            font: inherit;
            font-weight: 600;
            padding: 0.75rem 1.25rem;
            border: 0;
            border-radius: 0.5rem;
            color: #fff;
            background: #4338ca;
            cursor: pointer;
          }
        </style>
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          <p>${text}</p>
          ${action && html`<form method="post" action="${state === "stopped" ? "?resume" : "?"}"><button>${action}</button></form>`}
        </main>
      </body>
    </html>`;
  return c.html(body, state === "unknown" ? 404 : 200, headers);
}
