"use client";

import { Form } from "@/components/access/form";
import { ConsentText } from "@/components/content/value-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { Dialog, DialogFooter, type DialogProps } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { SendButton, useStartSending, type Audience } from "./audience";
import { startMessages } from "./messages";

interface AskConsentProps extends Pick<DialogProps, "trigger" | "open" | "onOpenChange"> {
  wording: Outputs["contacts"]["consents"][number];
  audience: Audience;
}

export function AskConsentDialog({ wording, audience, ...dialog }: AskConsentProps) {
  const t = useMessages(startMessages);
  const locale = useLocale();
  const start = useStartSending();
  const asking = { kind: "Consent", wordingId: wording.id, to: audience.to, locale } as const;

  return (
    <Dialog title={t.askConsent} description={t.askConsentText} {...dialog}>
      <Form onSubmit={(field) => start.mutate({ ...asking, description: field("description") })}>
        <p className="rounded-lg border bg-canvas p-4">
          <ConsentText {...wording} />
        </p>
        <Field optional label={t.explanation}>
          <Textarea name="description" maxLength={500} />
        </Field>
        <FormError error={start.error} />
        <DialogFooter>
          <SendButton audience={audience} start={start} />
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
