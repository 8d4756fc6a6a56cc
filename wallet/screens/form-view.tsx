import { Lock } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { AnswerForm } from "@/components/request-form/answer-form";
import type { RequestView } from "../engine/api";
import { answeringMessages } from "../messages/answering";
import { commonMessages } from "../messages/common";
import { onlyGives } from "../only-gives";
import { problemIn } from "../problem-text";
import { Button } from "../ui/button";
import { ErrorNotice } from "../ui/notice";
import { Screen } from "../ui/screen";
import { Letterhead, PrivacyNotice } from "../ui/sender";

type FormViewProps = Pick<
  ComponentProps<typeof AnswerForm>,
  "answers" | "onChange" | "onSubmit" | "autofill"
> & {
  request: Pick<RequestView, "sender" | "title" | "content" | "offers">;
  /** Stands above the questions. */
  notice?: ReactNode;
};

/** A form under its sender's name. It needs no wallet, so the builder's preview shows it too. */
export function FormView({ request, notice, ...form }: FormViewProps) {
  const { sender, content, offers } = request;
  const t = useMessages(answeringMessages);
  const common = useMessages(commonMessages);
  const locale = useLocale();
  const format = useFormat();

  function problemOf(error: unknown) {
    const problem = problemIn(error);
    const [field] = problem.kind === "invalid" ? problem.fields : [];
    return field && { path: field.path, message: field.message[locale] };
  }
  const asksNothing = onlyGives(content);
  const deadline = content.expiresAt && t.answerBy(format.date(content.expiresAt));

  return (
    <Screen
      above={<Letterhead sender={sender} />}
      title={content.title || request.title || (asksNothing ? t.forYou : t.untitled)}
      lead={[content.description, deadline].filter(Boolean).join("\n")}
    >
      <PrivacyNotice sender={sender} />
      {notice}
      <AnswerForm request={content} offers={offers} problemOf={problemOf} {...form}>
        {({ running, error }) => (
          <div className="flex flex-col gap-3">
            <ErrorNotice error={error} />
            <Button type="submit" variant="primary" running={running}>
              {asksNothing ? t.accept : common.send}
            </Button>
            {!asksNothing && (
              <p className="flex gap-2 text-sm wrap-anywhere text-muted">
                <Lock aria-hidden className="mt-0.5 size-4 shrink-0" />
                {t.onlyTo(sender.name ?? common.unnamed)}
              </p>
            )}
          </div>
        )}
      </AnswerForm>
    </Screen>
  );
}
