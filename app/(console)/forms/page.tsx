import { FormsPage } from "@/components/request-builder/forms/forms-page";

export default function Page() {
  return <FormsPage />;
}
