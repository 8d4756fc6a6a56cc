import { NewListPage } from "@/components/invitations/new/new-list-page";

export default function Page() {
  return <NewListPage />;
}
