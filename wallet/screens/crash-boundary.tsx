import { CircleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { commonMessages } from "../messages/common";
import { Button } from "../ui/button";
import { Screen } from "../ui/screen";

/** A screen that throws leaves a sentence and a way on, rather than an empty page. */
export class CrashBoundary extends Component<{ children: ReactNode }, { hasCrashed: boolean }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError() {
    return { hasCrashed: true };
  }

  override render() {
    return this.state.hasCrashed ? <CrashView /> : this.props.children;
  }
}

export function CrashView() {
  const t = useMessages(commonMessages);
  return (
    <Screen symbol={{ icon: CircleAlert, tone: "warning" }} title={t.crashed} lead={t.crashedText}>
      <Button variant="primary" onClick={() => location.reload()}>
        {t.reload}
      </Button>
    </Screen>
  );
}
