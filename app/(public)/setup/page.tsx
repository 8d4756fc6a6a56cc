import { SetPasswordPage } from "@/components/access/set-password-page";

export default function Page() {
  return <SetPasswordPage occasion="setup" />;
}
