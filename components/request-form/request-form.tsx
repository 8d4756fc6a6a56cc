"use client";

import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { problemOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { FormError } from "@/components/ui/notice";
import type { Decision } from "@/protocol/content/decisions";
import type { Request } from "@/protocol/content/requests";
import type { Answers, Offer } from "./answer";
import { AnswerForm } from "./answer-form";
import { toDecision } from "./decide";
import { requestFormMessages } from "./messages";

interface RequestFormProps {
  request: Request;
  offers?: readonly (readonly Offer[])[];
  onAccept: (decision: Decision) => unknown;
  onReject: (decision: Decision) => unknown;
}

/** Lets a clerk accept or reject a Request that the organisation has received. */
export function RequestForm({ request, offers, onAccept, onReject }: RequestFormProps) {
  const t = useMessages(requestFormMessages);
  const [answers, setAnswers] = useState<Answers>({});
  return (
    <AnswerForm
      {...{ request, offers, answers, problemOf }}
      onChange={setAnswers}
      onSubmit={onAccept}
    >
      {({ running, error }) => (
        <>
          <FormError error={error} />
          <div className="grid grid-cols-2 gap-2 @md:flex @md:justify-end">
            <Confirm
              title={t.rejectTitle}
              description={t.rejectText}
              confirmLabel={t.reject}
              onConfirm={() => onReject(toDecision(request, []))}
              trigger={<Button>{t.reject}</Button>}
            />
            <Button type="submit" variant="primary" loading={running}>
              {t.accept}
            </Button>
          </div>
        </>
      )}
    </AnswerForm>
  );
}
