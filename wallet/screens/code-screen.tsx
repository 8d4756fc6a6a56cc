import { Check, CircleAlert, CloudOff, LoaderCircle, Wrench } from "lucide-react";
import { useEffect, useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { webUrl } from "@/components/ui/web-url";
import type { CodeView, Contact } from "../engine/api";
import type { Problem } from "../engine/problems";
import { useHost } from "../host";
import { answeringMessages } from "../messages/answering";
import { commonMessages } from "../messages/common";
import { deviceMessages } from "../messages/device";
import { problemIn, useProblemText } from "../problem-text";
import { Button, buttonClass } from "../ui/button";
import { ButtonLink } from "../ui/link";
import { Disclosure, Screen } from "../ui/screen";
import { Letterhead } from "../ui/sender";
import { PinView } from "./pin-view";
import { RequestScreen } from "./request-screen";
import { ForSomeoneElse } from "./wallet-switch";

const mayPass: Problem["kind"][] = [
  "offline",
  "tooBusy",
  "pinLocked",
  "contactPending",
  "storageFailed",
  "unexpected",
];

/** Where a scanned code leads. `id` is the text of the code. */
export function CodeScreen({ id: code }: { id: string }) {
  const t = useMessages(answeringMessages);
  const { wallet } = useHost();
  const [found, setFound] = useState<CodeView | Problem>();

  useEffect(() => {
    if (!found) void wallet.look(code).catch(problemIn).then(setFound);
    if (found?.kind !== "offline") return;
    const again = () => setFound(undefined);
    addEventListener("online", again);
    return () => removeEventListener("online", again);
  }, [wallet, code, found]);

  if (!found) {
    return (
      <p role="status" className="m-auto flex flex-col items-center gap-3 py-24 text-muted">
        <LoaderCircle aria-hidden className="size-7 animate-spin" />
        {t.opening}
      </p>
    );
  }
  switch (found.kind) {
    case "form":
      return <RequestScreen id={found.request.id} fromCode={found.request} />;
    case "known":
      return <KnownView contact={found.contact} />;
    case "pinNeeded":
      return <PinView code={code} needed={found} onResult={setFound} />;
    default:
      return <ProblemView problem={found} onRetry={() => setFound(undefined)} />;
  }
}

function KnownView({ contact }: { contact: Contact }) {
  const t = useMessages(answeringMessages);
  const { unnamed } = useMessages(commonMessages);
  const name = contact.name ?? unnamed;
  return (
    <Screen
      above={<Letterhead sender={contact} />}
      symbol={{ icon: Check, tone: "neutral" }}
      title={t.known}
      lead={contact.status === "active" ? t.knownText(name) : t.status[contact.status](name)}
    >
      <ForSomeoneElse />
      <ButtonLink to={{ screen: "contact", id: contact.address }}>{t.showContact}</ButtonLink>
    </Screen>
  );
}

function ProblemView({ problem, onRetry }: { problem: Problem; onRetry: () => void }) {
  const t = useMessages(answeringMessages);
  const { retry, toOverview } = useMessages(commonMessages);
  const { haveCode } = useMessages(deviceMessages);
  const { device } = useHost();
  const { title, text } = useProblemText()(problem);
  const elsewhere = problem.kind === "codeFromElsewhere" && webUrl(problem.url);
  const icon = problem.kind === "offline" ? CloudOff : CircleAlert;

  return (
    <Screen symbol={{ icon, tone: "warning" }} title={title} lead={text}>
      <div className="flex flex-col gap-3">
        {elsewhere && (
          <a href={elsewhere} rel="noreferrer" className={buttonClass()}>
            {t.openThere(new URL(elsewhere).host)}
          </a>
        )}
        {mayPass.includes(problem.kind) ? (
          <Button variant="primary" onClick={onRetry}>
            {retry}
          </Button>
        ) : problem.kind === "walletGone" ? (
          <ButtonLink to={{ screen: "news" }}>{toOverview}</ButtonLink>
        ) : (
          <ButtonLink to={{ screen: "scan" }}>{t.scanAgain}</ButtonLink>
        )}
        {device && (problem.kind === "codeUsed" || problem.kind === "codeForSomeoneElse") && (
          <ButtonLink variant="quiet" to={{ screen: "recover" }}>
            {haveCode}
          </ButtonLink>
        )}
      </div>
      {["contactPending", "contactEnded"].includes(problem.kind) && <ForSomeoneElse />}
      {problem.kind === "unexpected" && (
        <Disclosure icon={Wrench} label={t.technical}>
          {problem.detail}
        </Disclosure>
      )}
    </Screen>
  );
}
