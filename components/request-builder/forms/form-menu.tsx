"use client";

import { useMutation } from "@tanstack/react-query";
import { Copy, Download, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Draft } from "@/components/content/draft";
import { saveFile } from "@/components/content/save-file";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Confirm } from "@/components/ui/confirm";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import { formsMessages } from "./messages";
import { useCreateForm } from "./use-create-form";

interface FormMenuProps {
  form: { id: string; name: string };
  loadContent: () => Promise<Draft>;
  onDeleted?: () => void;
  children?: ReactNode;
}

export function FormMenu({ form: { id, name }, loadContent, onDeleted, children }: FormMenuProps) {
  const t = useMessages(formsMessages);
  const canEdit = useCan("operator");
  const create = useCreateForm(toastError);
  const remove = useMutation(useTRPC().forms.delete.mutationOptions({ onSuccess: onDeleted }));
  const [isDeleting, setIsDeleting] = useState(false);

  async function exportForm() {
    const text = JSON.stringify({ name, content: await loadContent() }, null, 2);
    saveFile(name, "json", new Blob([`${text}\n`], { type: "application/json" }));
  }

  return (
    <>
      <Menu label={t.actionsFor(name)}>
        <MenuItem icon={Download} onSelect={() => void exportForm().catch(toastError)}>
          {t.export}
        </MenuItem>
        {children}
        {canEdit && (
          <>
            <MenuItem
              icon={Copy}
              onSelect={() =>
                create.mutate(async () => ({
                  name: t.copyName(name),
                  content: await loadContent(),
                }))
              }
            >
              {t.duplicate}
            </MenuItem>
            <MenuSeparator />
            <MenuItem icon={Trash2} danger onSelect={() => setIsDeleting(true)}>
              {t.delete}
            </MenuItem>
          </>
        )}
      </Menu>
      <Confirm
        open={isDeleting}
        onOpenChange={setIsDeleting}
        title={t.deleteTitle(name)}
        description={t.deleteText}
        confirmLabel={t.delete}
        onConfirm={() => remove.mutateAsync({ id })}
      />
    </>
  );
}
