"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Avatar } from "@/components/ui/avatar";
import { Button, IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { CopyButton } from "@/components/ui/copy-button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { ErrorText } from "@/components/ui/notice";
import type { PracticePerson } from "@/server/features/sandbox/sandbox";
import { walletMessages } from "./messages";

interface PeopleCardProps {
  people: readonly PracticePerson[];
  current?: string;
  onChoose: (address: string) => void;
}

export function PeopleCard({ people, current, onChoose }: PeopleCardProps) {
  const t = useMessages(walletMessages);
  const trpc = useTRPC();
  const queryClient = useQueryClient();
  const [name, setName] = useState("");
  const [wasBlank, setWasBlank] = useState(false);
  const add = useMutation(
    trpc.wallet.addPerson.mutationOptions({
      onSuccess(person) {
        // At once, so that the phone never shows someone else in the meantime.
        queryClient.setQueryData(
          trpc.wallet.people.queryKey(),
          (known) => known && { ...known, people: [...people, person] },
        );
        setName("");
        onChoose(person.address);
      },
    }),
  );

  const remove = useMutation(trpc.wallet.removePerson.mutationOptions());

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setWasBlank(name.trim() === "");
    if (name.trim() && !add.isPending) add.mutate({ name: name.trim() });
  }

  return (
    <Card flush title={t.people}>
      <ul className="flex flex-col gap-0.5 border-b p-2 empty:hidden">
        {people.map((person) => (
          <li
            key={person.address}
            className="flex items-center rounded-lg pr-2 hover:bg-subtle has-aria-pressed:bg-accent-soft"
          >
            <button
              type="button"
              aria-pressed={person.address === current}
              className="flex min-w-0 flex-1 items-center gap-3 rounded-lg px-3 py-2 text-left font-medium"
              onClick={() => onChoose(person.address)}
            >
              <Avatar name={person.name} />
              <span className="truncate">{person.name}</span>
            </button>
            <CopyButton iconOnly value={person.address} label={t.copyAddress(person.name)} />
            <Confirm
              title={t.removeTitle(person.name)}
              description={t.removeText}
              confirmLabel={t.remove}
              onConfirm={() => remove.mutateAsync({ person: person.address })}
              trigger={<IconButton icon={Trash2} label={t.removePerson(person.name)} />}
            />
          </li>
        ))}
      </ul>
      <form className="flex flex-col items-start gap-3 p-5" onSubmit={submit}>
        <Field
          className="w-full"
          label={t.name}
          error={wasBlank ? t.nameMissing : add.error && <ErrorText error={add.error} />}
        >
          <Input
            autoComplete="off"
            maxLength={100}
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </Field>
        <Button
          type="submit"
          variant={people.length === 0 ? "primary" : "secondary"}
          loading={add.isPending}
        >
          {t.add}
        </Button>
      </form>
    </Card>
  );
}
