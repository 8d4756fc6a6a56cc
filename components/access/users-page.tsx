"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { RotateCcw, Trash2, UserPlus } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { type Outputs, useTRPC } from "@/components/trpc/client";
import { useSession } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Menu, MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { Select } from "@/components/ui/select";
import { type Column, DataTable } from "@/components/ui/table";
import { RelativeTime } from "@/components/ui/time";
import { toast, toastError } from "@/components/ui/toast";
import type { Role } from "@/server/auth/roles";
import { userMessages } from "./admin-messages";
import { InviteUserForm, type Link, roleChoices } from "./invite-user-form";
import { roleMessages } from "./messages";
import { SecretDialog } from "./secret-dialog";

type User = Outputs["access"]["users"][number];

export function UsersPage() {
  const t = useMessages(userMessages);
  const trpc = useTRPC();
  const users = useQuery(trpc.access.users.queryOptions());
  const ownName = useSession()?.user?.name;
  const [inviting, setInviting] = useState(false);
  const [link, setLink] = useState<Link>();

  function showLink(created: Link) {
    setInviting(false);
    setLink(created);
  }

  const columns: Column<User>[] = [
    {
      header: t.name,
      cell: ({ name }) => (
        <span className="flex items-center gap-2 font-medium wrap-anywhere">
          {name} {name === ownName && <Badge>{t.you}</Badge>}
        </span>
      ),
    },
    { header: t.role, cell: (user) => <RoleCell user={user} fixed={user.name === ownName} /> },
    {
      header: t.signIn,
      wide: true,
      cell: ({ signIn, totp }) =>
        signIn === "invited" ? (
          <Badge tone="warning">{t.invited}</Badge>
        ) : (
          t[totp ? "passwordAndCode" : signIn]
        ),
    },
    {
      header: t.lastSignIn,
      wide: true,
      cell: ({ lastSignInAt }) => (lastSignInAt ? <RelativeTime value={lastSignInAt} /> : t.never),
    },
    {
      header: t.actions,
      actions: true,
      cell: (user) => user.name !== ownName && <UserActions user={user} onReset={showLink} />,
    },
  ];

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          <Dialog
            title={t.invite}
            trigger={
              <Button variant="primary" icon={UserPlus}>
                {t.invite}
              </Button>
            }
            open={inviting}
            onOpenChange={setInviting}
          >
            <InviteUserForm onInvited={showLink} />
          </Dialog>
        }
      />
      <DataTable
        label={t.title}
        query={users}
        columns={columns}
        rowKey={({ name }) => name}
        empty={null}
      />
      {link && (
        <SecretDialog
          title={t.linkTitle(link.name)}
          description={t.linkDescription}
          secret={link.url}
          onClose={() => setLink(undefined)}
        />
      )}
    </>
  );
}

function RoleCell({ user: { name, role, signIn }, fixed }: { user: User; fixed: boolean }) {
  const t = useMessages(userMessages);
  const roles = useMessages(roleMessages);
  const trpc = useTRPC();
  const setRole = useMutation(
    trpc.access.setRole.mutationOptions({
      onSuccess: () => toast(t.roleChanged),
      onError: toastError,
    }),
  );
  if (fixed || signIn === "oidc") return roles[role];

  return (
    <Select
      aria-label={t.roleOf(name)}
      className="w-40"
      value={role}
      onChange={(event) => setRole.mutate({ name, role: event.target.value as Role })}
    >
      {roleChoices.map((choice) => (
        <option key={choice} value={choice}>
          {roles[choice]}
        </option>
      ))}
    </Select>
  );
}

function UserActions({
  user: { name, signIn },
  onReset,
}: {
  user: User;
  onReset: (link: Link) => void;
}) {
  const t = useMessages(userMessages);
  const trpc = useTRPC();
  const [asking, setAsking] = useState<"reset" | "remove">();
  const reset = useMutation(
    trpc.access.resetUser.mutationOptions({ onSuccess: ({ url }) => onReset({ name, url }) }),
  );
  const remove = useMutation(trpc.access.removeUser.mutationOptions());

  return (
    <>
      <Menu label={t.actionsFor(name)}>
        {signIn !== "oidc" && (
          <MenuItem icon={RotateCcw} onSelect={() => setAsking("reset")}>
            {t.reset}
          </MenuItem>
        )}
        <MenuItem icon={Trash2} danger onSelect={() => setAsking("remove")}>
          {t.remove}
        </MenuItem>
      </Menu>
      {asking && (
        <Confirm
          open
          onOpenChange={() => setAsking(undefined)}
          title={t[`${asking}Title`](name)}
          description={t[`${asking}Description`]}
          confirmLabel={t[asking]}
          onConfirm={() => ({ reset, remove })[asking].mutateAsync({ name })}
        />
      )}
    </>
  );
}
