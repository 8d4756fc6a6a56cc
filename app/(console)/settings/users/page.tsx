import { UsersPage } from "@/components/access/users-page";

export default function Page() {
  return <UsersPage />;
}
