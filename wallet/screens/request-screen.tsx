import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import type { Answers } from "@/components/request-form/answer";
import type { Decision } from "@/protocol/content/decisions";
import type { RequestView } from "../engine/api";
import { isCodeDead, WalletError } from "../engine/problems";
import { isSameForm } from "../engine/state";
import { useHost, useSnapshot } from "../host";
import { answeringMessages } from "../messages/answering";
import { Confirm } from "../ui/confirm";
import { ErrorNotice } from "../ui/notice";
import { useDraft } from "../use-draft";
import { FormView } from "./form-view";
import { MissingScreen } from "./missing-screen";
import { OutcomeView } from "./outcome-view";
import { ForSomeoneElse } from "./wallet-switch";

/** A Request's form while it can be answered, and after that its outcome. */
export function RequestScreen({ id, fromCode }: { id: string; fromCode?: RequestView }) {
  const request = useSnapshot().requests.find((stored) => stored.id === id) ?? fromCode;
  // An answer is stored as waiting before it is sent. The form stays until that has had its try.
  const [sending, setSending] = useState<RequestView>();
  if (!request) return <MissingScreen />;
  const isScanned = fromCode !== undefined;
  if (!sending && request.status !== "open" && request.status !== "failed")
    return (
      <OutcomeView
        request={request}
        notice={isScanned && fromCode.status !== "open" && <ForSomeoneElse />}
      />
    );
  return <OpenRequest request={sending ?? request} isScanned={isScanned} onSending={setSending} />;
}

interface OpenRequestProps {
  request: RequestView;
  isScanned: boolean;
  onSending: (request: RequestView | undefined) => void;
}

function OpenRequest({ request, isScanned, onSending }: OpenRequestProps) {
  const { id, sender } = request;
  // Why an earlier answer was refused. The form shows what goes wrong from now on.
  const [problem] = useState(request.problem);
  const t = useMessages(answeringMessages);
  const { wallet, drafts, go, device } = useHost();
  const { contacts, requests } = useSnapshot();
  // What was typed for a code that turned out to be dead is there again with its replacement.
  const refused = requests.find((other) => other.status === "failed" && isSameForm(other, request));
  const [answers, setAnswers] = useDraft<Answers>(id, {}, refused?.id);
  const isFromContact = contacts.some(
    ({ address, status }) => address === sender.address && status === "active",
  );
  const canDecline = isFromContact && !isCodeDead(request.problem);

  async function send(decision: Decision) {
    onSending(request);
    await wallet.answer(id, decision).finally(() => onSending(undefined));
    if (refused && refused.id !== id) drafts.remove(refused.id);
    // A spent code leaves the address bar, so that a reload shows the outcome.
    go({ screen: "request", id }, { replace: true });
  }

  async function discard() {
    await wallet.decline(id);
    drafts.remove(id);
    go({ screen: "news" }, { replace: true });
  }

  return (
    <>
      <FormView
        request={request}
        notice={
          <>
            {problem && <ErrorNotice error={new WalletError(problem)} />}
            {isScanned && isFromContact && <ForSomeoneElse />}
          </>
        }
        autofill={device !== undefined}
        answers={answers}
        onChange={setAnswers}
        onSubmit={send}
      />
      {canDecline && (
        <Confirm variant="quiet" wording={t.decline} onConfirm={() => wallet.decline(id)} />
      )}
      {!canDecline && request.status === "failed" && (
        <Confirm variant="quiet" wording={t.discard} onConfirm={discard} />
      )}
    </>
  );
}
