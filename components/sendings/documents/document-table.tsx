"use client";

import { useMutation } from "@tanstack/react-query";
import { FileText, X } from "lucide-react";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { ContactPicker, type Picked } from "@/components/contacts/contact-picker";
import { PersonLabel } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Chips } from "@/components/ui/chips";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { EmptyState } from "@/components/ui/states";
import { Table } from "@/components/ui/table";
import { toastError } from "@/components/ui/toast";
import type { Paging } from "@/components/ui/url-state";
import { documentMessages } from "./messages";

type Documents = Outputs["sendings"]["documents"];
type Document = Documents["items"][number];

interface DocumentTableProps {
  id: string;
  documents: Documents;
  paging: Paging;
  only: string;
  onFilter: (only: string) => void;
}

export function DocumentTable({ id, documents, paging, only, onFilter }: DocumentTableProps) {
  const t = useMessages(documentMessages);
  const canEdit = useCan("operator");
  const [choosing, setChoosing] = useState<Document>();
  const remove = useMutation(
    useTRPC().sendings.removeDocument.mutationOptions({ onError: toastError }),
  );
  const { items, matched, unmatched } = documents;
  const options = [
    { value: "", label: t.all, count: matched + unmatched },
    { value: "matched", label: t.matched, count: matched },
    { value: "unmatched", label: t.unmatched, count: unmatched },
  ];

  const name = ({ number, filename }: Document) =>
    canEdit ? (
      <a href={`/console-api/sendings/${id}/documents/${number}`} className="link">
        {filename}
      </a>
    ) : (
      filename
    );
  const actions = (document: Document) =>
    canEdit && (
      <span className="flex justify-end gap-1">
        <Button
          size="sm"
          aria-label={t.chooseFor(document.filename)}
          onClick={() => setChoosing(document)}
        >
          {t.choosePerson}
        </Button>
        <IconButton
          icon={X}
          label={t.remove(document.filename)}
          onClick={() => remove.mutate({ id, number: document.number })}
        />
      </span>
    );

  return (
    <Card flush title={t.check}>
      {matched + unmatched > 0 && (
        <div className="border-b px-5 py-3">
          <Chips label={t.recipient} options={options} value={only} onChange={onFilter} />
        </div>
      )}
      {items.length === 0 ? (
        <EmptyState icon={FileText} title={t.none} />
      ) : (
        <Table
          label={t.check}
          rows={items}
          rowKey={({ number }) => String(number)}
          columns={[
            { header: t.document, className: "min-w-36 wrap-anywhere", cell: name },
            { header: t.recipient, cell: (document) => <Match document={document} /> },
            { header: t.actions, actions: true, cell: actions },
          ]}
        />
      )}
      <Pager paging={paging} nextCursor={documents.nextCursor} />
      {choosing && (
        <ChooseDialog id={id} document={choosing} onClose={() => setChoosing(undefined)} />
      )}
    </Card>
  );
}

function Match({ document: { status, recipients } }: { document: Document }) {
  const t = useMessages(documentMessages);
  if (status !== "Matched" && status !== "Chosen")
    return <Badge tone="warning">{t.problems[status]}</Badge>;
  return (
    <div className="flex flex-col gap-2">
      {recipients.map((person) => (
        <span key={person.relationshipId} className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <PersonLabel person={person} />
          {!person.hint && <span className="text-muted">{person.reference}</span>}
          {status === "Chosen" && <Badge>{t.byHand}</Badge>}
        </span>
      ))}
    </div>
  );
}

function ChooseDialog({
  id,
  document,
  onClose,
}: {
  id: string;
  document: Document;
  onClose: () => void;
}) {
  const t = useMessages(documentMessages);
  const [picked, setPicked] = useState<Picked[]>([]);
  const choose = useMutation(
    useTRPC().sendings.chooseRecipient.mutationOptions({ onSuccess: onClose }),
  );
  const relationshipId = picked[0]?.id;

  return (
    <Dialog open onOpenChange={onClose} title={t.chooseFor(document.filename)}>
      <Form
        onSubmit={() =>
          relationshipId && choose.mutate({ id, number: document.number, relationshipId })
        }
      >
        <ContactPicker single label={t.recipient} value={picked} onChange={setPicked} />
        <FormError error={choose.error} />
        <DialogFooter>
          <Button
            type="submit"
            variant="primary"
            disabled={!relationshipId}
            loading={choose.isPending}
          >
            {t.assign}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
