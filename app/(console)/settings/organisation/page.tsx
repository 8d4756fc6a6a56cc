import { OrganisationPage } from "@/components/organisation/organisation-page";

export default function Page() {
  return <OrganisationPage />;
}
