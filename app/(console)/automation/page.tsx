import { AutomationPage } from "@/components/automation/automation-page";

export default function Page() {
  return <AutomationPage />;
}
