"use client";

import { createContext, use } from "react";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";
import { saveAs } from "./save-file";

export interface FileInfo {
  filename: string;
  filesize: number;
}

/** Where the files behind values such as IdentityFileReference are kept. */
export interface FileStore {
  maxBytes: number;
  /** Keeps a chosen file, and returns the text that stands for it in a value. */
  attach(file: File): Promise<string>;
  describe(reference: string): Promise<FileInfo>;
  read: (reference: string) => Promise<File>;
}

/** The files of the Identity whose routes lie under `base`: the operator or a practice person. */
export function serverFileStore(base: string): FileStore {
  async function post<Result>(path: string, body: FormData | string): Promise<Result> {
    const headers = typeof body === "string" ? { "Content-Type": "application/json" } : undefined;
    const response = await fetch(`${base}/file-references${path}`, {
      method: "POST",
      headers,
      body,
    });
    if (response.ok) return (await response.json()) as Result;
    throw new Error(((await response.json()) as { error: Error }).error.message);
  }
  const describe = (reference: string) =>
    post<FileInfo & { id: string }>("/load", JSON.stringify({ reference }));

  return {
    maxBytes: MAX_FILE_BYTES,
    describe,
    async attach(file) {
      const body = new FormData();
      body.set("file", file);
      return (await post<{ reference: string }>("", body)).reference;
    },
    async read(reference) {
      const { id, filename } = await describe(reference);
      const response = await fetch(`${base}/files/${id}`);
      if (!response.ok) throw new Error(response.statusText);
      return new File([await response.blob()], filename);
    },
  };
}

export async function downloadFile(store: FileStore, reference: string): Promise<void> {
  const file = await store.read(reference);
  saveAs(file.name, file);
}

export const FileStoreContext = createContext(serverFileStore("/console-api"));

export const useFileStore = () => use(FileStoreContext);
