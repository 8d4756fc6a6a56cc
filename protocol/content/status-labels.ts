import { localized, type Localized } from "./locale";

// Statuses in a clerk's words, for the console and for its exports.

export const contactStatusLabels = {
  Pending: localized("Not yet accepted", "Noch nicht angenommen"),
  Active: localized("Active", "Aktiv"),
  Rejected: localized("Rejected", "Abgelehnt"),
  Revoked: localized("Withdrawn", "Zurückgezogen"),
  Terminated: localized("Ended", "Beendet"),
  DeletionProposed: localized("They erased us", "Von Gegenseite gelöscht"),
  ReadyForDeletion: localized("Erased", "Gelöscht"),
};

/** A Request's statuses, and the results that stand for `Completed` where the Response is at hand. */
export const requestOutcomeLabels = {
  Draft: localized("Not sent", "Nicht gesendet"),
  Open: localized("Awaiting an answer", "Wartet auf Antwort"),
  DecisionRequired: localized("Needs a decision", "Entscheidung nötig"),
  ManualDecisionRequired: localized("Needs your decision", "Ihre Entscheidung nötig"),
  Decided: localized("Answer on its way", "Antwort unterwegs"),
  Completed: localized("Completed", "Abgeschlossen"),
  Expired: localized("Expired", "Abgelaufen"),
  Accepted: localized("Answered", "Beantwortet"),
  Rejected: localized("Declined", "Abgelehnt"),
};

const labels: Partial<Record<string, Localized>> = {
  ...requestOutcomeLabels,
  ...contactStatusLabels,
};

/** For a German message: „Aktiv“ oder „Beendet“. The English ones name statuses as the API does. */
export function inGerman(...statuses: readonly string[]): string {
  return statuses.map((status) => `„${labels[status]?.de ?? status}“`).join(" oder ");
}
