"use client";

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter, type DialogProps } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { startMessages } from "./messages";

export function HandOutDialog(dialog: Pick<DialogProps, "trigger" | "open" | "onOpenChange">) {
  const t = useMessages(startMessages);
  const router = useRouter();
  const create = useMutation(
    useTRPC().sendings.createHandOut.mutationOptions({
      onSuccess: ({ id }) => router.push(`/sendings/${id}`),
    }),
  );

  return (
    <Dialog title={t.handOut} description={t.handOutText} {...dialog}>
      <Form
        onSubmit={(field) =>
          create.mutate({ title: field("title"), description: field("description") })
        }
      >
        <Field
          label={t.handOutTitle}
          hint={t.handOutTitleHint}
          error={problemAt(create.error, "title")}
        >
          <Input name="title" required maxLength={200} />
        </Field>
        <Field optional label={t.handOutMessage}>
          <Textarea name="description" maxLength={500} />
        </Field>
        <FormError error={create.error} fields={["title"]} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={create.isPending || create.isSuccess}>
            {t.next}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
