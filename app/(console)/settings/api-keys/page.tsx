import { ApiKeysPage } from "@/components/access/api-keys-page";

export default function Page() {
  return <ApiKeysPage />;
}
