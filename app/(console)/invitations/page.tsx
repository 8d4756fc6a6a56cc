import { InvitationsPage } from "@/components/invitations/invitations-page";

export default function Page() {
  return <InvitationsPage />;
}
