import type { Locale } from "@/protocol/content/locale";
import type { Reading } from "@/server/spreadsheet/reading";

export interface InviteFlags extends Omit<Reading, "headerRow"> {
  form: string;
  list: string;
  dryRun?: boolean;
  reference?: string;
  askIfEmpty?: boolean;
  skipProblems?: boolean;
  headerRow?: string;
  url?: string;
  name?: string;
  expiresAt?: string;
  pinLength?: string;
  autoAccept?: boolean;
  language?: Locale;
  letter?: string;
  letters?: string;
  byHand?: boolean;
  emailColumn?: string;
  timeZone?: string;
  pinSheets?: string;
}
