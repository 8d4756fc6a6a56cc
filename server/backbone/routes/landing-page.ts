import { openRoute } from "@/server/backbone/route";

const texts = {
  en: {
    title: "This code is for an enmeshed wallet",
    paragraphs: [
      "It was made on the Backbone, the relay server, at this address. Backbones are not connected to each other, so only a wallet that uses this same Backbone can open it. The enmeshed App from the app stores uses a different one.",
      "If you were meant to open it with an app, ask the sender for a code made on that app’s Backbone.",
      "If you are trying out Pairline, copy this page’s whole address and paste it into the sandbox wallet in the console.",
    ],
  },
  de: {
    title: "Dieser Code ist für eine enmeshed-Wallet bestimmt",
    paragraphs: [
      "Er wurde auf dem Backbone, dem Vermittlungsserver, unter dieser Adresse erstellt. Backbones sind nicht miteinander verbunden. Nur eine Wallet, die denselben Backbone nutzt, kann ihn öffnen. Die enmeshed-App aus den App-Stores nutzt einen anderen.",
      "Wenn Sie ihn mit einer App öffnen sollten, bitten Sie den Absender um einen Code vom Backbone dieser App.",
      "Wenn Sie Pairline ausprobieren, kopieren Sie die ganze Adresse dieser Seite und fügen Sie sie in der Konsole in die Übungs-Wallet ein.",
    ],
  },
};

type Language = keyof typeof texts;

const STYLE = `
  :root { color-scheme: light dark; font: 1.0625rem/1.55 system-ui, sans-serif }
  main { max-width: 34rem; margin: 2.5rem auto; padding: 0 1.25rem }
  h1, h2 { font-size: 1.35rem; line-height: 1.25 }
  section + section { margin-top: 2.5rem; padding-top: 1.25rem; border-top: 1px solid #8886 }`;

/** For someone who scanned a QR code with a camera. It is the same for every id, known or not. */
export const landingPageRoutes = [
  openRoute("GET /r/:id", ({ headers }) => ({
    status: 200,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy":
        "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
      vary: "accept-language",
    },
    body: headers["accept-language"]?.startsWith("de") ? page("de", "en") : page("en", "de"),
  })),
];

function page(first: Language, second: Language): string {
  return `<!doctype html>
<html lang="${first}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${texts[first].title}</title>
<style>${STYLE}</style>
<main>${section(first, "h1")}${section(second, "h2")}</main>
</html>`;
}

function section(language: Language, heading: string): string {
  const { title, paragraphs } = texts[language];
  const body = paragraphs.map((text) => `<p>${text}</p>`).join("");
  return `<section lang="${language}"><${heading}>${title}</${heading}>${body}</section>`;
}
