import { Check, Copy, Download, KeyRound } from "lucide-react";
import { useState } from "react";
import { saveAs } from "@/components/content/save-file";
import { useMessages } from "@/components/i18n/messages";
import { copyText } from "@/components/ui/clipboard";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { useHost, useSnapshot } from "../host";
import { deviceMessages } from "../messages/device";
import { Button } from "../ui/button";
import { Confirm } from "../ui/confirm";
import { ButtonLink } from "../ui/link";
import { ErrorNotice } from "../ui/notice";
import { Screen, Section } from "../ui/screen";
import { useAction } from "../ui/use-action";

/** Shown for as long as a wallet has something to lose, and no recovery code. */
export function RecoveryOffer() {
  const t = useMessages(deviceMessages);
  const { device, go } = useHost();
  const { status, recovery, contacts } = useSnapshot();
  if (!device || status !== "ready" || contacts.length === 0 || recovery !== "none") return null;
  return (
    <div className="rounded-2xl bg-accent-soft p-4">
      <Section title={t.offer}>
        <p>{t.offerText}</p>
        <Button variant="primary" icon={KeyRound} onClick={() => go({ screen: "recovery" })}>
          {t.createCode}
        </Button>
      </Section>
    </div>
  );
}

export function RecoveryScreen() {
  const t = useMessages(deviceMessages);
  const { device } = useHost();
  const { recovery } = useSnapshot();
  const [code, setCode] = useState<string>();
  const create = async () => setCode(await device?.createRecoveryCode());
  const first = useAction(create);
  if (code) return <CodeView code={code} />;

  const lead = { none: t.recoveryText, current: t.hasCode, behind: t.copyBehind }[recovery];
  return (
    <Screen symbol={{ icon: KeyRound, tone: "info" }} title={t.recovery} lead={lead}>
      <ErrorNotice error={first.error} />
      {recovery === "none" || first.running ? (
        <Button variant="primary" running={first.running} onClick={first.run}>
          {t.showCode}
        </Button>
      ) : (
        <Confirm wording={t.replace} onConfirm={create} />
      )}
    </Screen>
  );
}

function CodeView({ code }: { code: string }) {
  const t = useMessages(deviceMessages);
  const { hrefOf } = useHost();
  const [isCopied, setIsCopied] = useState(false);
  const url = new URL(hrefOf({ screen: "recover" }), location.href).href;

  return (
    <Screen title={t.yourCode} lead={t.yourCodeText}>
      <code
        translate="no"
        className="rounded-2xl border-2 border-dashed border-accent bg-surface p-5 text-center text-xl/9 font-semibold text-balance wrap-anywhere select-all"
      >
        {code}
      </code>
      <div className="flex flex-col gap-3">
        <Button
          aria-live="polite"
          icon={isCopied ? Check : Copy}
          onClick={() => void copyText(code).then(setIsCopied)}
        >
          {isCopied ? t.copied : t.copy}
        </Button>
        <Button
          icon={Download}
          onClick={() => saveAs(`${location.hostname}.txt`, new Blob([t.fileText(url, code)]))}
        >
          {t.saveFile}
        </Button>
        <ButtonLink variant="primary" to={{ screen: "news" }}>
          {t.kept}
        </ButtonLink>
      </div>
    </Screen>
  );
}

export function RecoverScreen() {
  const t = useMessages(deviceMessages);
  const { device, go } = useHost();
  const [code, setCode] = useState("");
  const [wasBlank, setWasBlank] = useState(false);
  const recover = useAction(async () => {
    setWasBlank(code.trim() === "");
    if (code.trim() === "") return;
    await device?.recover(code);
    go({ screen: "news" }, { replace: true });
  });

  return (
    <Screen symbol={{ icon: KeyRound, tone: "info" }} title={t.recover} lead={t.recoverText}>
      <form noValidate className="flex flex-col gap-4" onSubmit={recover.run}>
        <Field label={t.recovery} error={wasBlank && t.codeMissing}>
          <Textarea
            rows={2}
            maxLength={200}
            autoComplete="off"
            autoCapitalize="characters"
            autoCorrect="off"
            spellCheck={false}
            className="font-mono"
            value={code}
            onChange={({ target }) => setCode(target.value)}
          />
        </Field>
        <ErrorNotice error={recover.error} />
        <Button type="submit" variant="primary" running={recover.running}>
          {t.recoverNow}
        </Button>
      </form>
      <Section title={t.lostCode}>
        <p>{t.lostCodeText}</p>
        <ButtonLink to={{ screen: "scan" }}>{t.scanTitle}</ButtonLink>
      </Section>
    </Screen>
  );
}
