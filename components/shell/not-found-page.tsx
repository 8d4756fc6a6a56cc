"use client";

import { useMessages } from "@/components/i18n/messages";
import { ButtonLink } from "@/components/ui/button";
import { CenteredPage } from "@/components/ui/centered-page";
import { messages } from "./messages";

export function NotFoundPage() {
  const t = useMessages(messages);
  return (
    <CenteredPage title={t.notFound} description={t.notFoundHint}>
      <ButtonLink href="/" variant="primary">
        {t.goHome}
      </ButtonLink>
    </CenteredPage>
  );
}
