import { defineMessages } from "@/components/i18n/define-messages";

export const goingLiveMessages = defineMessages({
  en: {
    title: "Going live",
    description: "What it takes until anyone with a phone can answer. Your data stays as it is.",
    reach: {
      thisMachine: "Codes open on this computer only",
      localNetwork: "Codes open on this network only",
      plainHttp: "Codes open without encryption on the way",
      everyone: "Codes lead to a public address",
    },
    leadsTo: (url: string) => `They lead to ${url}.`,
    external: "Codes are for the App of your Backbone",
    externalText: (url: string) =>
      `Pairline uses the Backbone at ${url}. People answer in its App, and nothing needs to be set up here.`,
    tryTitle: "Try it with your own phone",
    tryText:
      "Start Pairline with this command. Phones on the same Wi-Fi can then open codes. The connection is not encrypted, so use invented data only.",
    liveTitle: "Open it to everyone",
    liveText: "Give these steps to whoever looks after your server.",
    names: "Choose two host names, and point both at this server",
    answerHost: "Where people answer",
    answerHint: "Printed in every code, and people's data is stored under it. Keep it for good.",
    consoleHost: "Where the office works",
    consoleHint: "It may stay inside your own network.",
    notAHost: "Enter a host name of at most 46 characters, such as answer.example.org.",
    sameHost: "The two names must differ.",
    settings: "Start Pairline with these settings",
    proxy: "Put Caddy in front, with the same settings",
    proxyHint: "It gets the certificates itself. For nginx or Docker, see docs/going-live.md.",
    reprint: "Print codes again",
    reprintHint:
      "Forms and lists stay. Their codes then show the new address; printed ones keep the old.",
    checks: "Before the first letter",
    done: "Done",
    open: "Open",
    checkAddress: "Codes lead to a public address with HTTPS",
    checkProxy: "Pairline knows of its proxy, so that limits count for each visitor",
    checkConsole: "The console is reached over HTTPS, or on this computer",
    scan: "Scan this with a phone on mobile data. If a page opens, people can reach you.",
    scanLabel: "QR code of the public address",
    remember:
      "Keep a copy of the master key and a backup in another place. Without the key, all contacts are lost.",
  },
  de: {
    title: "Live gehen",
    description:
      "Was nötig ist, bis alle mit einem Handy antworten können. Ihre Daten bleiben erhalten.",
    reach: {
      thisMachine: "Codes öffnen sich nur auf diesem Computer",
      localNetwork: "Codes öffnen sich nur in diesem Netzwerk",
      plainHttp: "Codes öffnen sich ohne verschlüsselte Verbindung",
      everyone: "Codes führen zu einer öffentlichen Adresse",
    },
    leadsTo: (url) => `Sie führen zu ${url}.`,
    external: "Codes sind für die App Ihres Backbones",
    externalText: (url) =>
      `Pairline nutzt den Backbone unter ${url}. Geantwortet wird in dessen App; hier ist nichts einzurichten.`,
    tryTitle: "Mit dem eigenen Handy ausprobieren",
    tryText:
      "Starten Sie Pairline mit diesem Befehl. Handys im selben WLAN können Codes dann öffnen. Die Verbindung ist nicht verschlüsselt: Verwenden Sie nur erfundene Daten.",
    liveTitle: "Für alle öffnen",
    liveText: "Geben Sie diese Schritte an die Person weiter, die Ihren Server betreut.",
    names: "Zwei Hostnamen wählen und beide auf diesen Server richten",
    answerHost: "Hier wird geantwortet",
    answerHint:
      "Steht in jedem Code, und die Daten der Personen hängen daran. Behalten Sie ihn dauerhaft.",
    consoleHost: "Hier arbeitet das Büro",
    consoleHint: "Darf im eigenen Netzwerk bleiben.",
    notAHost: "Geben Sie einen Hostnamen mit höchstens 46 Zeichen ein, etwa antwort.example.org.",
    sameHost: "Die beiden Namen müssen sich unterscheiden.",
    settings: "Pairline mit diesen Einstellungen starten",
    proxy: "Caddy mit denselben Einstellungen davorschalten",
    proxyHint: "Caddy holt die Zertifikate selbst. Für nginx oder Docker siehe docs/going-live.md.",
    reprint: "Codes neu drucken",
    reprintHint:
      "Formulare und Listen bleiben. Ihre Codes zeigen dann die neue Adresse; gedruckte behalten die alte.",
    checks: "Vor dem ersten Brief",
    done: "Erledigt",
    open: "Offen",
    checkAddress: "Codes führen zu einer öffentlichen Adresse mit HTTPS",
    checkProxy: "Pairline kennt seinen Proxy, sodass Grenzen je Besucher gelten",
    checkConsole: "Die Konsole wird über HTTPS oder auf diesem Computer geöffnet",
    scan: "Scannen Sie dies mit einem Handy im Mobilfunknetz. Öffnet sich eine Seite, sind Sie erreichbar.",
    scanLabel: "QR-Code der öffentlichen Adresse",
    remember:
      "Bewahren Sie eine Kopie des Hauptschlüssels und eine Sicherung an einem anderen Ort auf. Ohne den Schlüssel sind alle Kontakte verloren.",
  },
});
