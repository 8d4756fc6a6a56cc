import { ContactsPage } from "@/components/contacts/list/contacts-page";

export default function Page() {
  return <ContactsPage />;
}
