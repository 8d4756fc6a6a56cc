import type { Locale } from "@/protocol/content/locale";
import type { Surroundings } from "../../email/outbox";
import { dayAt, lastDayOf } from "../expiry";
import { wording, type Letter } from "./wording";

export type Frame = ReturnType<typeof letterFrame>;

/** What Pairline puts around the office's text: in the PDF, in the e-mail and in the console's preview. */
export function letterFrame({
  organisation: { name, postalAddress, phone, email, website, privacyNoticeUrl },
  isForBrowser,
  language,
  hasPin,
}: Surroundings & { language: Locale; hasPin: boolean }) {
  const words = wording[language];
  const way = isForBrowser ? words.inBrowser : words.inApp;
  const address =
    postalAddress
      ?.split("\n")
      .map((line) => line.trim())
      .filter(Boolean) ?? [];
  // An address that begins with the name does not need it twice.
  const sender = [...new Set([name ?? [], address].flat())];
  const joined = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" · ");

  return {
    name,
    returnAddress: joined(...sender),
    heading: words.heading,
    steps: [way.first, `${way.second}${hasPin ? ` ${words.enterPin}` : ""}`, words.third],
    personal: words.personal,
    pin: hasPin ? words.pinFollows : undefined,
    typeLink: way.typeLink,
    openLink: way.openLink,
    help: words.help([phone, email].flatMap((one) => one ?? [])),
    reference: words.reference,
    date: words.date,
    footer: [
      joined(...sender),
      joined(website, privacyNoticeUrl && `${words.privacy}: ${privacyNoticeUrl}`),
    ].filter(Boolean),
  };
}

/** A text that ends with the usual closing is signed with the organisation's name. */
export function signed(
  { text }: Letter,
  { name }: Pick<Surroundings["organisation"], "name">,
): string {
  const isOpen = Object.values(wording).some(({ closing }) => text.trimEnd().endsWith(closing));
  // The name goes through the same filling as the text, so it must not look like a placeholder.
  return name && isOpen ? `${text.trimEnd()}\n${name.replaceAll("{{", "{ {")}` : text;
}

const dayFormats = new Map<Locale, Intl.DateTimeFormat>();

/** A day in ISO 8601 as a letter writes it. */
export function formatDay(day: string, language: Locale): string {
  const format =
    dayFormats.get(language) ??
    new Intl.DateTimeFormat(wording[language].locale, { dateStyle: "long", timeZone: "UTC" });
  dayFormats.set(language, format);
  return format.format(new Date(day));
}

/** Names the last whole day, or the minute for a code that has no whole day left. */
export function answerBy(
  expiresAt: Date,
  { language, timeZone, now }: { language: Locale; timeZone?: string; now: Date },
): string {
  const { locale, answerBy: sentence } = wording[language];
  const lastDay = lastDayOf(expiresAt, timeZone);
  if (lastDay >= dayAt(now.getTime(), timeZone)) return sentence(formatDay(lastDay, language));
  return sentence(
    expiresAt.toLocaleString(locale, { dateStyle: "long", timeStyle: "short", timeZone }),
  );
}
