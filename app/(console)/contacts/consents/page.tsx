import { ConsentsPage } from "@/components/contacts/consents/consents-page";

export default function Page() {
  return <ConsentsPage />;
}
