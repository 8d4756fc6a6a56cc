import { AccountPage } from "@/components/access/account-page";

export default function Page() {
  return <AccountPage />;
}
