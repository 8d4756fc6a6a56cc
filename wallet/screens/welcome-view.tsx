import { ScanLine, Smartphone } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useHost, useSnapshot } from "../host";
import { deviceMessages } from "../messages/device";
import { Confirm } from "../ui/confirm";
import { ButtonLink } from "../ui/link";
import { Screen } from "../ui/screen";

/** The overview of a wallet that holds nothing: not yet, or not any more. */
export function WelcomeView() {
  const t = useMessages(deviceMessages);
  const { device } = useHost();
  const isRetired = useSnapshot().status === "retired";
  return (
    <Screen
      symbol={{ icon: isRetired ? Smartphone : ScanLine, tone: "info" }}
      title={isRetired ? t.retired : t.welcome}
      lead={isRetired ? t.retiredText : t.welcomeText}
    >
      <div className="flex flex-col gap-3">
        {isRetired ? (
          <StartAgain />
        ) : (
          <ButtonLink variant="primary" to={{ screen: "scan" }}>
            {t.scanTitle}
          </ButtonLink>
        )}
        {device && <ButtonLink to={{ screen: "recover" }}>{t.haveCode}</ButtonLink>}
      </div>
    </Screen>
  );
}

export function StartAgain() {
  const t = useMessages(deviceMessages);
  const { device } = useHost();
  return device && <Confirm wording={t.startAgain} onConfirm={device.deleteWallet} />;
}
