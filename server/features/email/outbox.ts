import { PairlineError } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import type { Config } from "@/server/config/config";
import type { Context, Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import type { Organisation } from "../organisation/profile";

export const EMAILS_DUE = "emails";

export type EmailRow = Row<"Email">;

export interface Draft {
  to: string;
  subject: string;
  /** One text for each language that it is sent in. The line on how to stop is added to each. */
  texts: [Locale, string][];
}

export interface Surroundings {
  organisation: Organisation;
  /** People answer in the browser, and not in the App of an external Backbone. */
  isForBrowser: boolean;
}

export interface EmailKind {
  name: "notice" | "invitation";
  /** Further e-mails wait until there is room again. */
  limit: { count: number; perMs: number; each: "peer" | "addressKey" };
  /** Writes the e-mail when it is due, or gives the reason why it is not to be sent after all. */
  compose(
    ctx: Context,
    email: EmailRow,
    around: Surroundings,
  ): Promise<Draft | "noAddress" | "outdated">;
}

type NewEmail = Pick<EmailRow, "subject"> & Partial<Pick<EmailRow, "peer" | "listSeq" | "row">>;

/** Adds e-mails to the outbox, but none whose subject has had one. Tells how many that were. */
export async function queueEmails(
  step: Step,
  kind: EmailKind["name"],
  emails: NewEmail[],
): Promise<number> {
  if (emails.length === 0) return 0;
  const identityId = step.identity.id;
  const known = await step.db.email.findMany({
    where: { identityId, subject: { in: emails.map(({ subject }) => subject) } },
    select: { subject: true },
  });
  const taken = new Set(known.map(({ subject }) => subject));
  const now = step.now();
  const rows = emails
    .filter(({ subject }) => !taken.has(subject))
    .map((email) => ({
      ...email,
      identityId,
      kind,
      status: "Waiting",
      runAt: now,
      createdAt: now,
    }));
  await step.db.insert("Email", rows);
  step.signal(EMAILS_DUE);
  return rows.length;
}

export function assertCanSendEmail({ smtp }: Pick<Config, "smtp">): void {
  if (smtp) return;
  throw new PairlineError(
    "error.pairline.email.notConfigured",
    localized(
      "No mail server is set up. An administrator sets PAIRLINE_SMTP_URL and PAIRLINE_SMTP_FROM.",
      "Es ist kein Mailserver eingerichtet. Dazu setzt die Administration PAIRLINE_SMTP_URL und PAIRLINE_SMTP_FROM.",
    ),
    { status: 409 },
  );
}

/** One plain address, which cannot be read as two or as a further header. */
export const isEmailAddress = (text: string): boolean =>
  text.length <= 254 && /^[\w.!#$%&'*+/=?^`{|}~-]{1,64}@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+$/u.test(text);
