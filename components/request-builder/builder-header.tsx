"use client";

import { ChevronLeft, Pencil, QrCode, Redo2, Send, SquareTerminal, Undo2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { textAt } from "@/components/content/draft";
import { useMessages } from "@/components/i18n/messages";
import { Button, IconButton } from "@/components/ui/button";
import { copyText } from "@/components/ui/clipboard";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { MenuItem } from "@/components/ui/menu";
import { uiMessages } from "@/components/ui/messages";
import { usePageTitle } from "@/components/ui/page-header";
import { tabClass } from "@/components/ui/tab-links";
import { toast, toastError } from "@/components/ui/toast";
import { templateCall } from "./document/curl";
import { FormMenu } from "./forms/form-menu";
import { MAX_NAME_LENGTH } from "./forms/use-create-form";
import { builderMessages } from "./messages";
import { publishMessages } from "./publish/messages";
import { SaveState } from "./save-state";
import type { FormEditor } from "./use-form-editor";

export const formTabs = ["build", "share", "responses"] as const;
export type FormTab = (typeof formTabs)[number];

interface BuilderHeaderProps {
  editor: FormEditor;
  readOnly: boolean;
  tab: FormTab;
  onTab: (tab: FormTab) => void;
  onShare: (way: "publish" | "send") => void;
}

/** The form's name, and below it the bar that stays in view: its three parts, Send and Publish. */
export function BuilderHeader({ editor, readOnly, tab, onTab, onShare }: BuilderHeaderProps) {
  const t = useMessages(builderMessages);
  const verbs = useMessages(publishMessages);
  const { copyFailed } = useMessages(uiMessages);
  const router = useRouter();
  const [isRenaming, setIsRenaming] = useState(false);
  const { id, name, content } = editor;
  usePageTitle(name);

  async function copyAsCurl() {
    if (await copyText(templateCall(window.location.origin, content))) toast(t.curlCopied);
    else toastError(copyFailed);
  }

  return (
    <>
      <header className="flex flex-wrap items-center gap-x-2 gap-y-1 lg:-mt-3">
        <Link
          href="/forms"
          prefetch={false}
          aria-label={t.forms}
          title={t.forms}
          className="-ml-2 rounded-lg p-1.5 text-muted hover:bg-subtle hover:text-ink"
        >
          <ChevronLeft aria-hidden className="size-5" />
        </Link>
        <h1 className="min-w-0 text-[26px]/8 font-semibold tracking-[-0.03em] wrap-anywhere max-sm:flex-1 max-sm:basis-56">
          {name}
        </h1>
        {!readOnly && (
          <IconButton icon={Pencil} label={t.rename} onClick={() => setIsRenaming(true)} />
        )}
        {!readOnly && <SaveState saving={editor.saving} />}
        <div className="ml-auto flex">
          {!readOnly && tab === "build" && (
            <>
              <IconButton
                icon={Undo2}
                label={t.undo}
                disabled={!editor.undo}
                onClick={editor.undo}
              />
              <IconButton
                icon={Redo2}
                label={t.redo}
                disabled={!editor.redo}
                onClick={editor.redo}
              />
            </>
          )}
          <FormMenu
            form={{ id, name }}
            loadContent={() => Promise.resolve(content)}
            onDeleted={() => router.push("/forms")}
          >
            <MenuItem icon={SquareTerminal} onSelect={() => void copyAsCurl()}>
              {t.copyCurl}
            </MenuItem>
          </FormMenu>
        </div>
      </header>
      <div className="sticky top-0 z-20 -mx-2 mb-6 flex items-end justify-between gap-3 border-b bg-canvas px-2 pt-2">
        <nav aria-label={t.parts} className="-mb-px flex gap-4 sm:gap-6">
          {formTabs.map((value) => (
            <button
              key={value}
              type="button"
              aria-current={value === tab ? "page" : undefined}
              className={`${tabClass} h-11 sm:text-[15px]`}
              onClick={() => onTab(value)}
            >
              {t.tabs[value]}
            </button>
          ))}
        </nav>
        {!readOnly && (
          <div className="mb-2 flex gap-2">
            <Button icon={Send} onClick={() => onShare("send")}>
              <span className="max-sm:sr-only">{verbs.send}</span>
            </Button>
            <Button variant="primary" icon={QrCode} onClick={() => onShare("publish")}>
              <span className="max-sm:sr-only">{verbs.publish}</span>
            </Button>
          </div>
        )}
      </div>
      {isRenaming && <RenameDialog editor={editor} onClose={() => setIsRenaming(false)} />}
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
