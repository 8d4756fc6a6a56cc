"use client";

import { useMutation } from "@tanstack/react-query";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Radio } from "@/components/ui/checkbox";
import { DialogFooter } from "@/components/ui/dialog";
import { Field, Fieldset } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import type { Role } from "@/server/auth/roles";
import { userMessages } from "./admin-messages";
import { Form } from "./form";
import { roleMessages } from "./messages";

export const roleChoices: Role[] = ["viewer", "operator", "admin"];

export interface Link {
  name: string;
  url: string;
}

export function InviteUserForm({ onInvited }: { onInvited: (link: Link) => void }) {
  const t = useMessages(userMessages);
  const roles = useMessages(roleMessages);
  const trpc = useTRPC();
  const invite = useMutation(
    trpc.access.inviteUser.mutationOptions({
      onSuccess: ({ url }, { name }) => onInvited({ name, url }),
    }),
  );

  return (
    <Form onSubmit={(field) => invite.mutate({ name: field("name"), role: field("role") as Role })}>
      <Field label={t.name} hint={t.nameHint} error={problemAt(invite.error, "name")}>
        <Input name="name" autoComplete="off" autoCapitalize="none" spellCheck={false} required />
      </Field>
      <Fieldset label={t.role}>
        {roleChoices.map((role) => (
          <Radio
            key={role}
            name="role"
            value={role}
            label={roles[role]}
            hint={roles[`${role}Hint`]}
            defaultChecked={role === "operator"}
          />
        ))}
      </Fieldset>
      <FormError error={invite.error} fields={["name"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={invite.isPending}>
          {t.createLink}
        </Button>
      </DialogFooter>
    </Form>
  );
}
