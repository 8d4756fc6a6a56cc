"use client";

import { Braces, Download, FolderArchive, Sheet } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { messages } from "./messages";

/** Downloads all that the filter finds, not only the page in view. */
export function ExportMenu({
  filter,
  hasFiles,
}: {
  filter: Record<string, string | undefined>;
  hasFiles?: boolean;
}) {
  const t = useMessages(messages);
  const query = new URLSearchParams(
    Object.entries(filter).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );

  return (
    <Menu
      trigger={
        <Button icon={Download} className="ml-auto">
          {t.export}
        </Button>
      }
    >
      <MenuItem icon={Sheet} href={`/console-api/responses.csv?${query}`}>
        {t.csv}
      </MenuItem>
      <MenuItem icon={Braces} href={`/console-api/responses.json?${query}`}>
        {t.json}
      </MenuItem>
      {hasFiles && (
        <MenuItem icon={FolderArchive} href={`/console-api/responses.zip?${query}`}>
          {t.zip}
        </MenuItem>
      )}
    </Menu>
  );
}
