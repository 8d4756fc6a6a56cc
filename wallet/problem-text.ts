import { useFormat } from "@/components/i18n/format";
import { useLocale } from "@/components/i18n/messages";
import { WalletError, type Problem } from "./engine/problems";
import { problemMessages } from "./messages/problems";

export function problemIn(error: unknown): Problem {
  return error instanceof WalletError
    ? error.problem
    : { kind: "unexpected", detail: String(error) };
}

/** Words a problem: what happened, and what the person can do. */
export function useProblemText(): (problem: Problem) => { title: string; text: string } {
  const locale = useLocale();
  const format = useFormat();
  const t = problemMessages[locale];

  return (problem) => {
    switch (problem.kind) {
      case "pinWrong":
        return t.pinWrong(problem.triesLeft);
      case "pinLocked":
        return t.pinLocked(format.dateTime(problem.retryAt));
      case "tooBusy":
        return t.tooBusy(problem.retryAt && format.dateTime(problem.retryAt));
      case "fileTooLarge":
        return t.fileTooLarge(format.bytes(problem.maxBytes));
      case "invalid":
        return t.invalid(problem.fields[0]?.message[locale] ?? "");
      default:
        return t[problem.kind];
    }
  };
}
