import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import type { Answers } from "@/components/request-form/answer";
import type { Decision } from "@/protocol/content/decisions";
import type { RequestView } from "../engine/api";
import { WalletError } from "../engine/problems";
import { useHost, useSnapshot } from "../host";
import { answeringMessages } from "../messages/answering";
import { Confirm } from "../ui/confirm";
import { ErrorNotice } from "../ui/notice";
import { useDraft } from "../use-draft";
import { FormView } from "./form-view";
import { MissingScreen } from "./missing-screen";
import { OutcomeView } from "./outcome-view";

/** A Request's form while it can be answered, and after that its outcome. */
export function RequestScreen({ id, fromCode }: { id: string; fromCode?: RequestView }) {
  const request = useSnapshot().requests.find((stored) => stored.id === id) ?? fromCode;
  // An answer is stored as waiting before it is sent. The form stays until that has had its try.
  const [sending, setSending] = useState<RequestView>();
  if (!request) return <MissingScreen />;
  if (!sending && request.status !== "open" && request.status !== "failed")
    return <OutcomeView request={request} />;
  return <OpenRequest request={sending ?? request} onSending={setSending} />;
}

interface OpenRequestProps {
  request: RequestView;
  onSending: (request: RequestView | undefined) => void;
}

function OpenRequest({ request, onSending }: OpenRequestProps) {
  const { id, sender } = request;
  // Why an earlier answer was refused. The form shows what goes wrong from now on.
  const [problem] = useState(request.problem);
  const t = useMessages(answeringMessages);
  const { wallet, go, device } = useHost();
  const [answers, setAnswers] = useDraft<Answers>(id, {});
  const isFromContact = useSnapshot().contacts.some(
    ({ address, status }) => address === sender.address && status === "active",
  );

  async function send(decision: Decision) {
    onSending(request);
    await wallet.answer(id, decision).finally(() => onSending(undefined));
    // A spent code leaves the address bar, so that a reload shows the outcome.
    go({ screen: "request", id }, { replace: true });
  }

  return (
    <>
      <FormView
        request={request}
        notice={problem && <ErrorNotice error={new WalletError(problem)} />}
        autofill={device !== undefined}
        answers={answers}
        onChange={setAnswers}
        onSubmit={send}
      />
      {isFromContact && (
        <Confirm variant="quiet" wording={t.decline} onConfirm={() => wallet.decline(id)} />
      )}
    </>
  );
}
