import type { FileStore } from "@/components/content/file-store";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";
import type { Operations } from "./host";

/** The wallet's files, for the shared inputs and views. */
export function walletFileStore(wallet: Operations): FileStore {
  return {
    maxBytes: MAX_FILE_BYTES,
    attach: async (file) => (await wallet.addFile(file)).reference,
    async describe(reference) {
      const { filename, size } = await wallet.describeFile(reference);
      return { filename, filesize: size };
    },
    read: wallet.readFile,
  };
}
