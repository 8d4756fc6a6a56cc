import { UserPlus } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { MAX_WALLETS, useHost, useSnapshot } from "../host";
import { commonMessages } from "../messages/common";
import { deviceMessages } from "../messages/device";
import { Button } from "../ui/button";
import { Confirm } from "../ui/confirm";
import { ButtonLink } from "../ui/link";
import { Screen, Section } from "../ui/screen";
import { MissingScreen } from "./missing-screen";

export function MoreScreen() {
  const t = useMessages(deviceMessages);
  const { tabs } = useMessages(commonMessages);
  const { device } = useHost();
  const { status, recovery, isStored } = useSnapshot();
  if (!device) return <MissingScreen />;

  return (
    <Screen title={tabs.more}>
      <Section title={t.recovery}>
        <p>{{ none: t.offerText, current: t.hasCode, behind: t.copyBehind }[recovery]}</p>
        {status === "ready" ? (
          <ButtonLink to={{ screen: "recovery" }}>
            {recovery === "none" ? t.createCode : t.replace.label}
          </ButtonLink>
        ) : (
          <ButtonLink to={{ screen: "recover" }}>{t.haveCode}</ButtonLink>
        )}
      </Section>
      {!device.isInstalled && (
        <Section title={t.install}>
          <p>{t.installText}</p>
          {device.install ? (
            <Button onClick={device.install}>{t.installNow}</Button>
          ) : (
            <p className="text-muted">{t.installByHand}</p>
          )}
        </Section>
      )}
      {status !== "empty" && isStored && (
        <Section title={t.several}>
          <p>{t.severalText(MAX_WALLETS)}</p>
          {device.addWallet && (
            <Button icon={UserPlus} onClick={device.addWallet}>
              {t.addWallet}
            </Button>
          )}
        </Section>
      )}
      <Section title={t.deleting}>
        <Confirm variant="danger" wording={t.remove} onConfirm={device.deleteWallet} />
      </Section>
    </Screen>
  );
}
