"use client";

import { Pencil, QrCode, Redo2, Send, SquareTerminal, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { textAt } from "@/components/content/draft";
import { useMessages } from "@/components/i18n/messages";
import { Button, IconButton } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { toast, toastError } from "@/components/ui/toast";
import { templateCall } from "./document/curl";
import { FormMenu } from "./forms/form-menu";
import { MAX_NAME_LENGTH } from "./forms/use-create-form";
import { builderMessages } from "./messages";
import { publishMessages } from "./publish/messages";
import { PublishDialog } from "./publish/publish-dialog";
import { SendDialog } from "./publish/send-dialog";
import { SaveState } from "./save-state";
import type { FormEditor } from "./use-form-editor";

interface BuilderHeaderProps {
  editor: FormEditor;
  readOnly: boolean;
  /** Called instead of publishing or sending while the form has problems. */
  onUnfinished: () => void;
}

export function BuilderHeader({ editor, readOnly, onUnfinished }: BuilderHeaderProps) {
  const t = useMessages(builderMessages);
  const verbs = useMessages(publishMessages);
  const router = useRouter();
  const [dialog, setDialog] = useState<"rename" | "publish" | "send">();
  const close = () => setDialog(undefined);
  const ifFinished = (next: typeof dialog) => () =>
    editor.problems.length > 0 ? onUnfinished() : setDialog(next);
  const { id, name, content } = editor;

  function copyAsCurl() {
    const call = templateCall(window.location.origin, content);
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(call))
      .then(() => toast(t.curlCopied), toastError);
  }

  const badge = !readOnly && (
    <>
      <IconButton
        icon={Pencil}
        label={t.rename}
        className="-ml-2"
        onClick={() => setDialog("rename")}
      />
      <SaveState saving={editor.saving} />
    </>
  );
  const actions = (
    <>
      <div className="flex">
        {!readOnly && (
          <IconButton icon={Undo2} label={t.undo} disabled={!editor.undo} onClick={editor.undo} />
        )}
        {!readOnly && (
          <IconButton icon={Redo2} label={t.redo} disabled={!editor.redo} onClick={editor.redo} />
        )}
        <FormMenu
          form={{ id, name }}
          loadContent={() => Promise.resolve(content)}
          onDeleted={() => router.push("/forms")}
        >
          <MenuItem icon={SquareTerminal} onSelect={copyAsCurl}>
            {t.copyCurl}
          </MenuItem>
        </FormMenu>
      </div>
      {!readOnly && (
        <div className="flex gap-2">
          <Button icon={Send} onClick={ifFinished("send")}>
            {verbs.send}
          </Button>
          <Button variant="primary" icon={QrCode} onClick={ifFinished("publish")}>
            {verbs.publish}
          </Button>
        </div>
      )}
    </>
  );

  return (
    <>
      <PageHeader
        title={name}
        back={{ href: "/forms", label: t.forms }}
        badge={badge}
        actions={actions}
      />
      {dialog === "rename" && <RenameDialog editor={editor} onClose={close} />}
      {dialog === "publish" && <PublishDialog editor={editor} onClose={close} />}
      {dialog === "send" && <SendDialog editor={editor} onClose={close} />}
    </>
  );
}

function RenameDialog({ editor, onClose }: { editor: FormEditor; onClose: () => void }) {
  const t = useMessages(builderMessages);
  function rename(data: FormData) {
    editor.rename(textAt(data.get("name")).trim() || editor.name);
    onClose();
  }
  return (
    <Dialog open onOpenChange={onClose} size="sm" title={t.rename}>
      <form action={rename} className="flex flex-col gap-4">
        <Field label={t.name} hint={t.nameHint}>
          <Input
            name="name"
            required
            maxLength={MAX_NAME_LENGTH}
            autoComplete="off"
            defaultValue={editor.name}
          />
        </Field>
        <DialogFooter>
          <Button type="submit" variant="primary">
            {t.rename}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
