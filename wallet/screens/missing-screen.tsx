import { SearchX } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { commonMessages } from "../messages/common";
import { ButtonLink } from "../ui/link";
import { Screen } from "../ui/screen";

export function MissingScreen() {
  const t = useMessages(commonMessages);
  return (
    <Screen symbol={{ icon: SearchX, tone: "neutral" }} title={t.missing}>
      <ButtonLink to={{ screen: "news" }}>{t.toOverview}</ButtonLink>
    </Screen>
  );
}
