import { SignInPage } from "@/components/access/sign-in-page";

export default function Page() {
  return <SignInPage />;
}
