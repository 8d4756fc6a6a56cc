import { AttributesPage } from "@/components/attributes/attributes-page";

export default function Page() {
  return <AttributesPage />;
}
