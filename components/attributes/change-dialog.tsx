"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import { valueLabel } from "@/protocol/content/format-value";
import { messages } from "./messages";
import { ValueForm } from "./value-form";

interface ChangeDialogProps {
  attribute: Outputs["attributes"]["get"]["current"];
  /** Whether anyone holds it who is not told by the change itself. */
  hasHolders: boolean;
  onTell: (successorId: string) => void;
  onClose: () => void;
}

export function ChangeDialog({
  attribute: { id, content },
  hasHolders,
  onTell,
  onClose,
}: ChangeDialogProps) {
  const t = useMessages(messages);
  const [tell, setTell] = useState(true);
  const change = useMutation(
    useTRPC().attributes.change.mutationOptions({
      onSuccess({ successor }) {
        toast(t.changed);
        if (hasHolders && tell) onTell(successor.id);
        onClose();
      },
    }),
  );
  const tags = "tags" in content ? content.tags : undefined;

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={t.changeTitle(valueLabel(content.value, useLocale()))}
    >
      <ValueForm
        type={content.value["@type"]}
        initial={content.value}
        saving={change}
        onSave={(value) => change.mutate({ attributeId: id, successorContent: { value, tags } })}
      >
        {hasHolders && (
          <Checkbox label={t.tell} hint={t.tellHint} checked={tell} onCheckedChange={setTell} />
        )}
      </ValueForm>
    </Dialog>
  );
}
