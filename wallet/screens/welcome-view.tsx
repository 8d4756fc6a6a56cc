import { ScanLine, Smartphone } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useHost, useSnapshot } from "../host";
import { deviceMessages } from "../messages/device";
import { Confirm } from "../ui/confirm";
import { ButtonLink } from "../ui/link";
import { Screen, Section } from "../ui/screen";

/** The overview of a wallet that holds nothing: not yet, or not any more. */
export function WelcomeView() {
  const t = useMessages(deviceMessages);
  const { device } = useHost();
  const isRetired = useSnapshot().status === "retired";
  const recover = <ButtonLink to={{ screen: "recover" }}>{t.haveCode}</ButtonLink>;

  if (isRetired) {
    return (
      <Screen symbol={{ icon: Smartphone, tone: "info" }} title={t.retired} lead={t.retiredText}>
        <div className="flex flex-col gap-3">
          <StartAgain />
          {recover}
        </div>
      </Screen>
    );
  }
  return (
    <Screen symbol={{ icon: ScanLine, tone: "info" }} title={t.welcome} lead={t.welcomeText}>
      <ButtonLink variant="primary" to={{ screen: "scan" }}>
        {t.scanTitle}
      </ButtonLink>
      {device && (
        <Section title={t.notHere}>
          <p>{t.notHereText}</p>
          {recover}
        </Section>
      )}
    </Screen>
  );
}

export function StartAgain() {
  const t = useMessages(deviceMessages);
  const { device } = useHost();
  return device && <Confirm wording={t.startAgain} onConfirm={device.deleteWallet} />;
}
